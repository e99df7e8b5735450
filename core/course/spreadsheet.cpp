#include "spreadsheet.hpp"

#include "../automata/limits.hpp"
#include "../automata/sequences.hpp"
#include "../formats/text/decode.hpp"
#include "../formats/text/text.hpp"
#include "../task/names.hpp"

#include <set>

namespace laconic {
namespace {

using Cells = std::vector<std::string>;

/// On one line, with single blanks.
std::string tidied(std::string_view cell) {
  const std::string line = one_line(cell);
  std::string text;
  for (const std::string_view word : words_of(line)) {
    text.append(text.empty() ? "" : " ").append(word);
  }
  return text;
}

/// A row with nothing in it is left out.
std::vector<Cells> rows_of(std::string_view text, char separator) {
  std::vector<Cells> rows;
  Cells row;
  for (std::size_t at = 0; at <= text.size(); ++at) {
    std::string cell;
    const std::size_t start = at = std::min(text.find_first_not_of(' ', at), text.size());
    for (bool is_quoted = false; at < text.size() || is_quoted; ++at) {
      if (at == text.size()) {
        refuse(PlaceFinder(text).at(start), "this quotation mark is never closed");
      }
      if (text[at] == '"' && (at == start || (is_quoted && text.substr(at, 2) != "\"\""))) {
        is_quoted = !is_quoted;
      } else if (!is_quoted && (text[at] == separator || text[at] == '\n')) {
        break;
      } else {
        at += is_quoted && text[at] == '"' ? 1 : 0;
        cell += text[at];
      }
    }
    row.push_back(tidied(cell));
    if (at == text.size() || text[at] == '\n') {
      if (std::any_of(row.begin(), row.end(), [](const std::string& one) { return !one.empty(); })) {
        rows.push_back(row);
      }
      row.clear();
    }
  }
  return rows;
}

/// The one that most lines have outside quotes. In a tie a comma loses, since names and decimals may have commas.
char separator_of(std::string_view text) {
  std::pair<std::size_t, char> best{0, ','};
  for (const char separator : {'\t', ';', ','}) {
    std::size_t lines = 0;
    bool is_quoted = false;
    bool is_counted = false;
    for (const char letter : text) {
      is_quoted = is_quoted != (letter == '"');
      lines += !is_quoted && letter == separator && !std::exchange(is_counted, true) ? 1 : 0;
      is_counted = is_counted && (is_quoted || letter != '\n');
    }
    best = lines > best.first ? std::pair(lines, separator) : best;
  }
  return best.second;
}

enum class Column : std::uint8_t { unknown, name, family_name, other };

Column column_of(const std::string& heading) {
  static const std::array<std::pair<Column, std::vector<std::string_view>>, 3> known{
      {{Column::name, split("name,names,student,students,studentname,fullname,firstname,givenname,forename,first,"
                            "vorname,prénom,nombre,naam,nome",
                            ',')},
       {Column::family_name, split("lastname,familyname,surname,last,nachname,nom,apellidos,cognome", ',')},
       {Column::other,
        split("email,emailaddress,mail,id,idnumber,studentid,studentnumber,number,username,login,group", ',')}}};
  std::string word = lower_case(heading);
  std::erase_if(word, [](char letter) { return contains(std::string_view(" -_.:"), letter); });
  for (const auto& [column, words] : known) {
    if (contains(words, word)) {
      return column;
    }
  }
  return Column::unknown;
}

bool has_names(const std::vector<Column>& columns) {
  return contains(columns, Column::name) || contains(columns, Column::family_name);
}

/// Removes the headings, and a title or anything else above them. Without headings it returns no columns.
std::vector<Column> take_headings(std::vector<Cells>& rows) {
  constexpr std::size_t most_rows_above = 8;
  std::vector<Column> headings;
  std::size_t end = 0;
  for (std::size_t index = 0; index < rows.size() && index <= most_rows_above; ++index) {
    std::vector<Column> columns;
    std::transform(rows[index].begin(), rows[index].end(), std::back_inserter(columns), column_of);
    const auto known = [](const std::vector<Column>& all) {
      return std::ssize(all) - std::count(all.begin(), all.end(), Column::unknown);
    };
    // Further down, one cell such as the surname Last does not make a row of headings.
    const bool is_enough = index == 0 || 2 * known(columns) > std::ssize(columns) || known(columns) > 1;
    if (is_enough && known(columns) > known(headings)) {
      headings = std::move(columns);
      end = index + 1;
    }
  }
  rows.erase(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(end));
  return headings;
}

/// The family name comes last, so that a student's task does not depend on the order of the columns. Without headings,
/// a name is all that is no address and no number, if there is any such.
std::string name_in(const Cells& row, const std::vector<Column>& columns) {
  std::string name;
  std::string family_name;
  std::string first;
  for (std::size_t index = 0; index < row.size(); ++index) {
    const std::string& cell = row[index];
    const Column column = index < columns.size() ? columns[index] : Column::unknown;
    const bool is_name =
        has_names(columns) ? column == Column::name : cell.find('@', 1) == std::string::npos && !parse_decimal(cell);
    name += is_name ? " " + cell : "";
    family_name += column == Column::family_name ? " " + cell : "";
    first = first.empty() ? cell : first;
  }
  return tidied(name + family_name).empty() ? first : tidied(name + family_name);
}

} // namespace

std::vector<std::string> read_class_list(std::string bytes) {
  constexpr Limit most_students{2000, "2,000 students"};
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    refuse({}, "this class list is a workbook", "save it as CSV, or copy the column of names");
  }
  std::vector<Diagnostic> notes;
  const std::string decoded = decode_text(std::move(bytes), notes);
  // Excel may name its separator in a line of its own.
  const bool is_named = lower_case(before(decoded, '\n')).starts_with("sep=") && decoded.size() > 4;
  std::vector<Cells> rows = rows_of(decoded, is_named ? decoded[4] : separator_of(decoded));
  rows.erase(rows.begin(), rows.begin() + (is_named ? 1 : 0));
  const std::vector<Column> columns = take_headings(rows);
  // Comments, and the fence around text that was copied from a chat.
  std::erase_if(rows, [](const Cells& row) { return row[0].starts_with("# ") || row[0].starts_with("```"); });
  most_students.enforce(rows.size(), "the class list");
  if (rows.empty()) {
    refuse({}, "the class list has no names", "give one on each line");
  }
  std::vector<std::string> names;
  std::set<std::string> taken;
  for (const Cells& row : rows) {
    const std::string name = name_in(row, columns);
    names.push_back(name);
    for (int count = 2; !taken.insert(names.back()).second; ++count) {
      names.back() = name + " (" + std::to_string(count) + ")";
    }
  }
  return names;
}

std::string csv_text(const std::vector<std::vector<std::string>>& rows) {
  std::string text = "\xEF\xBB\xBF";
  for (const Cells& row : rows) {
    for (const std::string& cell : row) {
      const std::string_view start = trimmed(cell).substr(0, 1);
      const std::string safe = (start.find_first_of("=+-@") == 0 ? "'" : "") + one_line(cell);
      const bool is_plain = safe.find_first_of(",;\"") == std::string::npos;
      text += (&cell == &row.front() ? "" : ",") + (is_plain ? safe : "\"" + replaced(safe, "\"", "\"\"") + "\"");
    }
    text += "\r\n";
  }
  return text;
}

} // namespace laconic

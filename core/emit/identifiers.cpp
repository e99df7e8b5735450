#include "identifiers.hpp"

#include "../formats/text/text.hpp"
#include "source_text.hpp"

#include <set>

namespace laconic::emitting {
namespace {

// File systems allow 255 bytes in a name.
constexpr std::size_t longest_word = 200;

bool is_decimal_digit(char letter) { return letter >= '0' && letter <= '9'; }

/// Each run of other characters becomes one "_".
std::string word_from(std::string_view name) {
  std::string word;
  for (const char letter : name) {
    const bool is_letter = (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
    if (is_letter || is_decimal_digit(letter) || letter == '_') {
      word += letter;
    } else if (!word.ends_with('_')) {
      word += '_';
    }
  }
  return word.size() > longest_word ? word.substr(0, 40) : word.empty() ? "_" : word;
}

std::string with_agent_in_front(const std::string& word) {
  const std::size_t start = word.find_first_not_of('_');
  return start == std::string::npos ? "agent" : "agent_" + word.substr(start);
}

/// Numbers the words that `claim` refuses. Those that equal their name claim first, so that they keep it.
template <class Claim>
std::vector<std::string> made_distinct(const std::vector<std::string_view>& names, std::vector<std::string> words,
                                       Claim claim) {
  std::vector<bool> is_settled(names.size());
  for (std::size_t index = 0; index < names.size(); ++index) {
    is_settled[index] = words[index] == names[index] && claim(words[index]);
  }
  std::map<std::string, std::size_t> repeats;
  for (std::size_t index = 0; index < names.size(); ++index) {
    const std::string wanted = words[index];
    while (!is_settled[index] && !claim(words[index])) {
      words[index] = wanted + (wanted.ends_with('_') ? "" : "_") + std::to_string(++repeats[wanted] + 1);
    }
  }
  return words;
}

} // namespace

Identifiers::Identifiers(const Task& task) : events(distinct_words(task.events.all())) {
  const std::vector<std::string_view> names = task.team.agents.all();
  for (const std::string_view name : names) {
    const std::string word = word_from(name);
    files.push_back(is_decimal_digit(word[0]) || (word[0] == '_' && word != name) ? with_agent_in_front(word) : word);
    // C reserves the identifiers that start with "_", ours start with "laconic", and "_EVENT" ends a prefix.
    const bool is_reserved = files.back()[0] == '_' || lower_case(word).starts_with("laconic");
    prefixes.push_back(replaced(is_reserved ? with_agent_in_front(files.back()) : files.back(), "_EVENT", "_Event"));
  }
  std::set<std::string> taken;
  files =
      made_distinct(names, files, [&taken](const std::string& word) { return taken.insert(lower_case(word)).second; });
  taken.clear();
  prefixes = made_distinct(names, prefixes, [&taken](const std::string& word) { return taken.insert(word).second; });
}

std::vector<std::string> distinct_words(const std::vector<std::string_view>& names) {
  std::vector<std::string> words(names.size());
  std::transform(names.begin(), names.end(), words.begin(), word_from);
  std::set<std::string> taken;
  return made_distinct(names, words, [&taken](const std::string& word) { return taken.insert(word).second; });
}

std::string c_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte < ' ' || byte > '~') {
      literal += {'\\', static_cast<char>('0' + byte / 64), static_cast<char>('0' + byte / 8 % 8),
                  static_cast<char>('0' + byte % 8)};
    } else {
      // Two question marks would start a trigraph.
      literal += letter == '"' || letter == '\\' || letter == '?' ? std::string{'\\', letter} : std::string{letter};
    }
  }
  return literal + "\"";
}

std::vector<std::string> python_literals(std::string_view text) {
  constexpr std::size_t longest_piece = 48;
  std::vector<std::string> pieces{"\""};
  for (std::size_t at = 0; at < text.size();) {
    const CodePoint point = code_point_at(text, at);
    const char32_t value = point.length == 0 ? static_cast<unsigned char>(text[at]) : point.value;
    // Letters stay readable. What may be invisible, or may reorder a line on screen, is escaped.
    const bool is_legible =
        (value >= ' ' && value <= '~') || (value >= 0xC0 && value < 0x530) || (value >= 0x3041 && value < 0xD7A4);
    if (pieces.back().size() > longest_piece) {
      pieces.back() += '"';
      pieces.emplace_back("\"");
    }
    if (!is_legible) {
      pieces.back() += value > 0xFFFF ? "\\U" + hexadecimal(value, 8) : "\\u" + hexadecimal(value, 4);
    } else {
      pieces.back() += value == '"' || value == '\\' ? "\\" : "";
      append_utf8(pieces.back(), value);
    }
    at += std::max<std::size_t>(point.length, 1);
  }
  pieces.back() += '"';
  return pieces;
}

} // namespace laconic::emitting

#include "template.hpp"

#include "../../automata/limits.hpp"
#include <utility>

namespace laconic {
namespace {

constexpr Limit repeats{200'000, "200,000 repeated lines and words"};
constexpr Limit written_bytes{16U << 20U, "16 MiB"};

/// Fills in the braces of one line.
class Braces {
public:
  Braces(const Constants& constants, std::uint32_t line, std::uint64_t& count)
      : constants_(constants), place_{line, 1}, count_(count) {}

  std::string filled(std::string_view code) {
    std::string text;
    for (std::size_t at = 0; at < code.size(); ++at) {
      const bool is_doubled = (code[at] == '{' || code[at] == '}') && code.substr(at + 1).starts_with(code[at]);
      if (code[at] != '{' || is_doubled) {
        text += code[is_doubled ? ++at : at];
        continue;
      }
      const std::size_t close = code.find('}', at);
      if (close == std::string_view::npos) {
        refuse(Line{code, place_.line}.at(at), "this brace is never closed", "write {{ for a brace in a name");
      }
      const std::string_view inside = code.substr(at + 1, close - at - 1);
      const Place place = Line{code, place_.line}.at(std::exchange(at, close));
      if (inside.find("..") == std::string_view::npos) {
        text += std::to_string(Meaning::number(inside, constants_, place));
      } else {
        ranges_.push_back(Meaning::range(inside, constants_, place));
        limits::nesting.enforce(ranges_.size(), "the line", place);
        text += range_mark;
      }
    }
    has_arrow_ = text.find("->") != std::string::npos || text.find("→") != std::string::npos;
    return repeated(text, 0, false);
  }

private:
  /// No text has this character, so it can stand for a range.
  static constexpr char range_mark = '\x01';

  /// The item of a list that `mark` is in. None if it is in no list.
  static std::optional<std::pair<std::size_t, std::size_t>> item_around(std::string_view text, std::size_t mark) {
    // For each open parenthesis of a list, where its present item begins.
    std::vector<std::optional<std::size_t>> open;
    std::size_t depth = 0;
    bool is_quoted = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
      is_quoted = is_quoted != (text[at] == '"');
      if (at == mark) {
        for (depth = open.size(); depth > 0 && !open[depth - 1]; --depth) {
        }
      }
      const char byte = is_quoted ? ' ' : text[at];
      if ((byte == ',' || byte == ')') && depth > 0 && depth == open.size()) {
        return std::pair(*open.back(), at);
      }
      if (byte == '(') {
        const std::string_view lead = trimmed(text.substr(0, at));
        const std::size_t word = lead.find_last_of(" \t(,+-*/%=<>") + 1;
        open.push_back(opens_a_list(lead.substr(word)) ? std::optional(at + 1) : std::nullopt);
      } else if (!open.empty() && byte == ')') {
        open.pop_back();
      } else if (!open.empty() && byte == ',' && open.back()) {
        open.back() = at + 1;
      }
    }
    return std::nullopt;
  }

  std::pair<std::size_t, std::size_t> word_around(std::string_view text, std::size_t mark) const {
    if (std::count(text.begin(), text.begin() + mark, '"') % 2 == 1) {
      return {text.rfind('"', mark), std::min(text.find('"', mark), text.size() - 1) + 1};
    }
    const char* const stops = has_arrow_ ? " \t,->" : " \t,";
    return {text.find_last_of(stops, mark) + 1,
            std::min({text.find_first_of(stops, mark), text.find("→", mark), text.size()})};
  }

  /// `range` is the index of the first range in the text. With `is_unit`, the text is one word or item.
  // NOLINTNEXTLINE(misc-no-recursion): once for each range of the line, which has a limit
  std::string repeated(std::string_view text, std::size_t range, bool is_unit) {
    const std::size_t mark = text.find(range_mark);
    if (mark == std::string_view::npos || range >= ranges_.size()) {
      return std::string(text);
    }
    const auto [begin, end] =
        item_around(text, mark).value_or(is_unit ? std::pair(std::size_t{0}, text.size()) : word_around(text, mark));
    const auto [lowest, highest] = ranges_[range];
    repeats.enforce(count_ += static_cast<std::uint64_t>(std::max<std::int64_t>(highest - lowest + 1, 1)),
                    "the template", place_);
    std::string all(text.substr(0, begin));
    for (std::int64_t value = lowest; value <= highest; ++value) {
      spend(4 + (end - begin) / 8);
      std::string unit(text.substr(begin, end - begin));
      all += (value == lowest ? "" : ", ") +
             repeated(unit.replace(mark - begin, 1, std::to_string(value)), range + 1, true);
      written_bytes.enforce(all.size(), "the template, once written out,", place_);
    }
    return all + repeated(text.substr(end), range + std::count(text.begin(), text.begin() + end, range_mark), false);
  }

  const Constants& constants_;
  Place place_;
  std::uint64_t& count_;
  std::vector<Interval> ranges_;
  bool has_arrow_ = false;
};

class Expander {
public:
  explicit Expander(std::string_view text) {
    std::vector<std::size_t> open;
    LineReader lines(text);
    while (const auto line = lines.next()) {
      const Statement::Kind kind = at_place(line->start(), [&] { return directive_on(line->text); });
      if (kind == Statement::Kind::end) {
        if (open.empty()) {
          refuse(line->start(), "this 'end' closes no 'for'");
        }
        parse_statement(*line);
        rows_[open.back()].end = rows_.size();
        open.pop_back();
      } else if (kind == Statement::Kind::loop) {
        open.push_back(rows_.size());
        limits::nesting.enforce(open.size(), "the loop", line->start());
      }
      rows_.push_back({*line, kind, !open.empty()});
    }
    if (!open.empty()) {
      refuse(rows_[open.back()].line.start(), "this 'for' has no 'end'");
    }
  }

  std::vector<TemplateLine> run() {
    TemplateLine scope{.text = {}, .constants = std::make_shared<Constants>()};
    // A constant outside all loops holds for the whole file, as lines may come in any order.
    for (const Row& row : rows_) {
      if (row.kind == Statement::Kind::let && !row.is_in_loop) {
        define(row, scope);
      }
    }
    add_rows(0, rows_.size(), std::move(scope));
    return std::move(written_);
  }

private:
  struct Row {
    Line line;
    Statement::Kind kind;
    bool is_in_loop;
    /// For a loop, its `end`.
    std::size_t end = 0;
  };

  TemplateLine filled(const Line& line, TemplateLine scope) {
    scope.number = line.number;
    const std::string_view code = line.text.substr(0, end_of_code(line.text));
    on_template_line(scope, [&] {
      repeats.enforce(count_ += scope.indices.empty() ? 0 : 1, "the template", line.start());
      scope.text = Braces(*scope.constants, line.number, count_).filled(code);
    });
    scope.is_changed = scope.text != code;
    written_bytes.enforce(bytes_ += scope.is_changed || !scope.indices.empty() ? scope.text.size() : 0,
                          "the template, once written out,", line.start());
    return scope;
  }

  static void bind(const Word& name, std::int64_t value, TemplateLine& scope, std::uint32_t line) {
    auto constants = std::make_shared<Constants>(*scope.constants);
    spend(4 * constants->size());
    limits::nesting.enforce(constants->size(), "the number of constants", {line, name.column});
    if (!constants->emplace(name.text, value).second) {
      refuse({line, name.column}, cited(name.text) + " has a value already", "choose another name");
    }
    scope.constants = std::move(constants);
  }

  void define(const Row& row, TemplateLine& scope) {
    const TemplateLine line = filled(row.line, scope);
    on_template_line(line, [&] {
      const Statement let = parse_statement({line.text, line.number});
      const Word& value = let.words[1];
      bind(let.words[0], Meaning::number(value.text, *scope.constants, {line.number, value.column}), scope,
           line.number);
    });
  }

  // NOLINTBEGIN(misc-no-recursion): bounded by the nesting limit
  void add_loop(std::size_t index, const TemplateLine& scope) {
    const TemplateLine line = filled(rows_[index].line, scope);
    Statement loop;
    Interval range;
    on_template_line(line, [&] {
      loop = parse_statement({line.text, line.number});
      const Place place{line.number, loop.words[1].column};
      range = Meaning::range(loop.words[1].text, *scope.constants, place);
      repeats.enforce(count_ += static_cast<std::uint64_t>(std::max<std::int64_t>(range.highest - range.lowest, 0)),
                      "the template", place);
    });
    for (std::int64_t value = range.lowest; value <= range.highest; ++value) {
      TemplateLine inner = scope;
      bind(loop.words[0], value, inner, line.number);
      inner.indices +=
          (scope.indices.empty() ? "" : ", ") + shortened(loop.words[0].text, 20) + " = " + std::to_string(value);
      add_rows(index + 1, rows_[index].end, std::move(inner));
    }
  }

  void add_rows(std::size_t index, std::size_t end, TemplateLine scope) {
    for (; index < end; ++index) {
      const Row& row = rows_[index];
      if (row.kind == Statement::Kind::loop) {
        add_loop(index, scope);
        index = row.end;
      } else if (row.kind != Statement::Kind::let) {
        written_.push_back(filled(row.line, scope));
      } else if (row.is_in_loop) {
        define(row, scope);
      }
    }
  }
  // NOLINTEND(misc-no-recursion)

  std::vector<Row> rows_;
  std::vector<TemplateLine> written_;
  std::uint64_t count_ = 0;
  std::uint64_t bytes_ = 0;
};

} // namespace

std::size_t end_of_code(std::string_view line) {
  bool is_quoted = false;
  std::size_t at = 0;
  for (; at < line.size() && (is_quoted || line[at] != '#'); ++at) {
    is_quoted = is_quoted != (quote_at(line, at) > 0);
    at += is_quoted && line[at] == '\\' ? 1 : 0;
  }
  return std::min(at, line.size());
}

Statement::Kind directive_on(std::string_view line) {
  const std::string opening = lower_case(trimmed(line.substr(0, 200)).substr(0, 4));
  const std::string_view word =
      opening.size() < 4 || blank_at(opening, 3) > 0 || opening[3] == '#' ? std::string_view(opening).substr(0, 3) : "";
  if ((word != "let" && word != "for" && word != "end") || tokenise_task_line({line, 0}).has_arrow) {
    return Statement::Kind::blank;
  }
  return word == "let" ? Statement::Kind::let : (word == "for" ? Statement::Kind::loop : Statement::Kind::end);
}

bool is_template(std::string_view text) {
  LineReader lines(text);
  while (const auto line = lines.next()) {
    try {
      const Statement::Kind kind = plain_transition(line->text) ? Statement::Kind::blank : directive_on(line->text);
      if (kind == Statement::Kind::let || kind == Statement::Kind::loop) {
        return true;
      }
    } catch (const InputError&) {
      // The reader reports a quote that is not closed.
    }
  }
  return false;
}

std::vector<TemplateLine> written_out(std::string_view text) { return Expander(text).run(); }

std::string with_braces_doubled(std::string_view line) {
  const std::size_t end = end_of_code(line);
  return replaced(replaced(line.substr(0, end), "{", "{{"), "}", "}}").append(line.substr(end));
}

} // namespace laconic

#include "detect.hpp"

#include "../task/names.hpp"
#include "dot/dot_tokens.hpp"
#include "task/task_syntax.hpp"

namespace laconic {
namespace {

bool is_task_line(const Line& line) {
  try {
    return !line.text.starts_with('<') &&
           parse_statement({line.text.substr(0, 20'000), 1}).kind != Statement::Kind::blank;
  } catch (const InputError&) {
    return false;
  }
}

bool is_size_heading(const Line& line) {
  const std::string heading = lower_case(trimmed(line.text).substr(0, 12));
  return heading == "state size (" || heading == "state size:" || heading == "state size";
}

/// A task may declare a state called "size", but no line of it is a bare number.
bool starts_as_ads(std::string_view text) {
  LineReader lines(text);
  const Line first = lines.next_filled('#').value_or(Line{});
  const Line heading = is_size_heading(first) ? first : lines.next_filled('#').value_or(Line{});
  return is_size_heading(heading) &&
         (!is_task_line(first) || parse_count(trimmed(before(lines.next_filled('#').value_or(Line{}).text, '#'))));
}

bool starts_as_dot(std::string_view text) {
  try {
    DotTokens tokens(text);
    tokens.accept("strict");
    const bool directed = tokens.accept("digraph");
    if (!directed && !tokens.accept("graph")) {
      return false;
    }
    if (tokens.is_at_name()) {
      tokens.take_name();
    }
    return directed || tokens.is_at("{");
  } catch (const InputError&) {
    return false;
  }
}

} // namespace

std::string detect_format(std::string_view text) {
  LineReader lines(text);
  const Line first = lines.next_filled('#').value_or(Line{});
  const Line second = lines.next_filled('#').value_or(Line{});
  const std::string_view opening = trimmed(first.text);
  if (starts_as_ads(text)) {
    return "ads";
  }
  if (opening.empty() || is_task_line({opening, 1})) {
    return "task";
  }
  if (opening.starts_with('<') || opening.starts_with('%')) {
    const bool is_tag = opening.starts_with('%') || text.find("</") != std::string_view::npos ||
                        opening.find("->") == std::string_view::npos || opening.starts_with("<?") ||
                        opening.starts_with("<!");
    return text.find("<Generator") != std::string_view::npos ? "gen"
                                                             : (is_tag && opening.starts_with('<') ? "xml" : "task");
  }
  if (lower_case(opening.substr(0, 3)) == "des" && trimmed(opening.substr(3)).starts_with('(')) {
    return "aut";
  }
  if (starts_as_dot(text)) {
    return "dot";
  }
  const std::string_view number = trimmed(before(opening, '#'));
  if (parse_count(number.substr(number.starts_with('-') ? 1 : 0))) {
    const std::string_view next = trimmed(before(second.text, '#'));
    // An .fsm state may be called "(a,b)", but its line ends with a count.
    const bool is_rule = (next.starts_with('(') && next.find_first_of("'\"") != std::string_view::npos &&
                          !parse_count(next.substr(next.size() - 1))) ||
                         (next.starts_with('[') && next.ends_with(']'));
    return is_rule || number != opening ? "reward-machine" : "fsm";
  }
  if (opening == "---" ||
      (text.find("\n---\n") != std::string_view::npos && opening.find('(') != std::string_view::npos)) {
    refuse(first.start(), "this is mCRL2's .fsm format, which is not supported", "convert it to .aut with ltsconvert");
  }

  return "task";
}

} // namespace laconic

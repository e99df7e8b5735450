#pragma once

#include "meaning.hpp"

#include "task_syntax.hpp"
#include <memory>

// A .task file with a `let` or `for` line is a template: its loops repeat lines, and its braces hold arithmetic.
namespace laconic {

struct TemplateLine {
  std::string text;
  /// Of the line that it comes from.
  std::uint32_t number = 0;
  /// Braces were filled in, so its columns are not those of the file.
  bool is_changed = false;
  std::shared_ptr<const Constants> constants{};
  /// Of the loops around it, such as "i = 2, j = 3".
  std::string indices{};
};

bool is_template(std::string_view text);
/// `let`, `loop` or `end`, or else `blank`.
Statement::Kind directive_on(std::string_view line);
/// Where the comment begins, or the line ends.
std::size_t end_of_code(std::string_view line);

/// All lines but `let`, `for` and `end`, each as often as its loops say. Throws `InputError`.
std::vector<TemplateLine> written_out(std::string_view text);

/// The line as a template must spell it, if its braces are to stay.
std::string with_braces_doubled(std::string_view line);

/// Runs `read`, and says in its errors which round of the loops they are about.
template <class Read> void on_template_line(const TemplateLine& line, Read read) {
  try {
    read();
  } catch (const InputError& error) {
    Diagnostic said = error.diagnostic();
    if (said.place.line != line.number || (line.indices.empty() && !line.is_changed)) {
      throw;
    }
    said.place.column = line.is_changed ? 1 : said.place.column;
    said.cause += line.indices.empty() ? "" : " (where " + line.indices + ")";
    throw InputError(std::move(said));
  }
}

} // namespace laconic

#pragma once

#include "../../task/names.hpp"
#include "../text/text.hpp"
#include <span>

namespace laconic {

/// A name or keyword on a line of a .task file.
struct Word {
  std::string text;
  std::uint32_t column = 1;
  bool quoted = false;

  /// Keywords ignore case, and are never in quotes.
  bool is(std::string_view keyword) const {
    return !quoted && text.size() == keyword.size() && lower_case(text) == keyword;
  }

  /// Some of its bytes, as a word with the column at which they stand.
  Word piece(std::size_t offset, std::size_t length = std::string::npos) const {
    return {text.substr(offset, length), column + Line{text, 0}.at(offset).column - 1, false};
  }
};

struct TaskToken {
  enum class Kind : std::uint8_t { word, comma, arrow };
  Kind kind = Kind::word;
  Word word;
};

struct TaskTokens {
  std::vector<TaskToken> tokens;
  std::string comment;
  bool has_arrow = false;
};

/// Throws `InputError` for a quote that is not closed.
TaskTokens tokenise_task_line(const Line& line);
/// For a condition, where a comma matters. A comma is a word without quotes.
std::vector<Word> words_and_commas(std::span<const TaskToken> tokens);

/// The bytes of the run of dashes at `offset`, those that word processors substitute included.
std::size_t dashes_at(std::string_view text, std::size_t offset);
std::size_t quote_at(std::string_view text, std::size_t offset);

/// The name as a .task file must spell it.
std::string task_name(std::string_view name);
std::string in_quotes(std::string_view text);

} // namespace laconic

#pragma once

#include "word.hpp"

namespace laconic {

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

/// The bytes of the run of dashes at `offset`, those that word processors substitute included.
std::size_t dashes_at(std::string_view text, std::size_t offset);
std::size_t quote_at(std::string_view text, std::size_t offset);

/// The name as a .task file must spell it.
std::string task_name(std::string_view name);
std::string in_quotes(std::string_view text);

} // namespace laconic

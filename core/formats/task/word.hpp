#pragma once

#include "../../task/names.hpp"
#include "../text/text.hpp"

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

} // namespace laconic

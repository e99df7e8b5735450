#pragma once

#include "../contents.hpp"

namespace laconic {

// Some formats cannot hold every name. The writer then lists the real names in comments, which other tools skip
// and `restore_names` reads.

/// A comment line saying that `written` stands for `real`; nothing when they are the same.
std::string alias_comment(char comment, std::string_view noun, std::string_view written, std::string_view real);

void restore_names(std::string_view text, char comment, Model& model);

} // namespace laconic

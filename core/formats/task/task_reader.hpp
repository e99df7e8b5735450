#pragma once

#include "../contents.hpp"

namespace laconic {

/// Reads decoded text as a .task file, whatever it looks like, and adds its one model. Throws `InputError`.
void read_task_format(std::string_view text, Contents& contents);

} // namespace laconic

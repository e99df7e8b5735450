#pragma once

#include "../../automata/errors.hpp"

#include <vector>

namespace laconic {

/// A file's bytes as UTF-8 with "\n" line endings and no byte-order mark. Every reader starts from this.
/// Takes UTF-8, UTF-16 and UTF-32, and otherwise Windows-1252, which it says in `notes` unless the file declares it.
/// Throws `InputError` for binary data, and for a declared encoding that it would get wrong.
std::string decode_text(std::string bytes, std::vector<Diagnostic>& notes);

} // namespace laconic

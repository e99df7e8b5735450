#pragma once

#include <string>
#include <string_view>

namespace laconic {

/// The format of decoded text, from its content: a name of `Source::format`, or "xml" when the root must decide.
/// What fits nothing else is "task". Throws `InputError` for a format that is known and not supported.
std::string detect_format(std::string_view text);

} // namespace laconic

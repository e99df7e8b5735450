#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace laconic {

/// Longer links get cut by some chat and mail programs.
inline constexpr std::size_t longest_safe_link = 2000;

/// The `key=value` pairs of a link's fragment, still percent-encoded. The first of a repeated key counts.
std::map<std::string, std::string> fragment_parameters(std::string_view fragment);

std::string percent_encoded(std::string_view text);
/// A "%" without two hexadecimal digits stays as it is, since people write these links by hand.
/// None when the result is not UTF-8, or ends in half an escape: the link was cut.
std::optional<std::string> percent_decoded(std::string_view text);

/// The bytes of a `z1` value; none when it is cut off, damaged, or past the limit for a link.
std::optional<std::string> unpacked(std::string_view z1);

/// `base` with the task in `#z1=`, as base64url of raw deflate. Throws `LimitError` for a task that is too large.
std::string share_link(std::string_view base, std::string_view text);

} // namespace laconic

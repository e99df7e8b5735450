#include "share_link.hpp"

#include "../../automata/limits.hpp"
#include "text.hpp"

#include <boost/beast/zlib.hpp>
#include <charconv>

namespace laconic {
namespace {

namespace zlib = boost::beast::zlib;

zlib::z_params stream_between(std::string_view from, std::string& to) {
  return {.next_in = from.data(), .avail_in = from.size(), .next_out = to.data(), .avail_out = to.size()};
}

} // namespace

std::map<std::string, std::string> fragment_parameters(std::string_view fragment) {
  std::map<std::string, std::string> parameters;
  for (const std::string_view pair : split(fragment.substr(fragment.starts_with('#') ? 1 : 0), '&')) {
    const std::string_view key = before(pair, '=');
    if (!key.empty()) {
      parameters.emplace(key, pair.substr(std::min(pair.size(), key.size() + 1)));
    }
  }
  return parameters;
}

std::string percent_encoded(std::string_view text) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string encoded;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if ((byte < 0x80 && std::isalnum(byte) != 0) || letter == '-' || letter == '_' || letter == '.') {
      encoded += letter;
    } else {
      encoded += {'%', digits[byte >> 4U], digits[byte & 15U]};
    }
  }
  return encoded;
}

std::optional<std::string> percent_decoded(std::string_view text) {
  std::string decoded;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view digits = text[at] == '%' ? text.substr(at + 1, 2) : "zz";
    unsigned value = 0;
    const bool all_hex =
        std::from_chars(digits.data(), digits.data() + digits.size(), value, 16).ptr == digits.data() + digits.size();
    if (all_hex && digits.size() < 2) {
      return std::nullopt;
    }
    decoded += all_hex ? static_cast<char>(value) : text[at];
    at += all_hex ? 2 : 0;
  }
  for (std::size_t at = 0; at < decoded.size(); at += code_point_at(decoded, at).length) {
    if (code_point_at(decoded, at).length == 0) {
      return std::nullopt;
    }
  }
  return decoded;
}

namespace {

constexpr std::string_view base64_digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

std::string base64url(std::string_view bytes) {
  std::string text;
  unsigned buffer = 0;
  unsigned bits = 0;
  for (const char byte : bytes) {
    buffer = (buffer << 8U) | static_cast<unsigned char>(byte);
    for (bits += 8; bits >= 6;) {
      text += base64_digits[(buffer >> (bits -= 6)) & 63U];
    }
  }
  return bits > 0 ? text + base64_digits[(buffer << (6 - bits)) & 63U] : text;
}

std::optional<std::string> inflated(std::string_view packed) {
  constexpr std::uint64_t most_expansion = 1100;
  std::string text(static_cast<std::size_t>(std::min(limits::link_bytes.most, most_expansion * packed.size())), '\0');
  zlib::z_params stream = stream_between(packed, text);
  boost::system::error_code outcome;
  zlib::inflate_stream().write(stream, zlib::Flush::sync, outcome);
  text.resize(stream.total_out);
  return outcome == zlib::error::end_of_stream ? std::optional(std::move(text)) : std::nullopt;
}

} // namespace

std::optional<std::string> unpacked(std::string_view z1) {
  std::string packed;
  unsigned buffer = 0;
  unsigned bits = 0;
  for (const char digit : before(z1, '=')) {
    const std::size_t value = base64_digits.find(digit == '+' ? '-' : (digit == '/' ? '_' : digit));
    if (value == std::string_view::npos || packed.size() > limits::link_bytes.most) {
      return std::nullopt;
    }
    buffer = (buffer << 6U) | static_cast<unsigned>(value);
    bits += 6;
    packed += bits >= 8 ? std::string(1, static_cast<char>(buffer >> (bits -= 8))) : "";
  }
  // The inflater looks a few bits past the end. A link that is cut off would depend on what it finds there.
  const std::optional<std::string> text = inflated(packed + std::string(4, '\x00'));
  return text && text == inflated(packed + std::string(4, '\xFF')) ? text : std::nullopt;
}

std::string share_link(std::string_view base, std::string_view text) {
  limits::link_bytes.enforce(text.size(), "the task");
  zlib::deflate_stream deflater;
  std::string packed(deflater.upper_bound(text.size()), '\0');
  zlib::z_params stream = stream_between(text, packed);
  boost::system::error_code outcome;
  deflater.write(stream, zlib::Flush::finish, outcome);
  packed.resize(stream.total_out);
  return std::string(before(base, '#')) + "#z1=" + base64url(packed);
}

} // namespace laconic

#include "share_link.hpp"

#include "../../automata/limits.hpp"
#include "text.hpp"

#include <array>
#include <charconv>
#include <cstdlib>
#include <memory>

extern "C" unsigned char* stbi_zlib_compress(unsigned char* data, int length, int* packed_length, int quality);
extern "C" int stbi_zlib_decode_noheader_buffer(char* out, int room, const char* packed, int packed_length);

namespace laconic {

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
  // The decoder reads past the end of what is cut off. Only then does its result depend on what follows.
  constexpr std::size_t most_expansion = 1100;
  constexpr std::size_t padding = 8;
  const auto room = static_cast<std::size_t>(
      std::min<std::uint64_t>(limits::link_bytes.most, std::uint64_t{most_expansion} * packed.size()));
  std::array<std::string, 2> results;
  for (const std::size_t index : {0U, 1U}) {
    const std::string input = packed + std::string(padding, index == 0 ? '\0' : '\xFF');
    std::string& result = results.at(index);
    result.resize(room);
    const int size = stbi_zlib_decode_noheader_buffer(result.data(), static_cast<int>(room), input.data(),
                                                      static_cast<int>(input.size()));
    if (size < 0) {
      return std::nullopt;
    }
    result.resize(static_cast<std::size_t>(size));
  }
  return results[0] == results[1] ? std::optional(results[0]) : std::nullopt;
}

std::string share_link(std::string_view base, std::string_view text) {
  limits::link_bytes.enforce(text.size(), "the task");
  constexpr int quality = 32;
  constexpr std::size_t zlib_header = 2;
  constexpr std::size_t zlib_checksum = 4;
  std::string input(text);
  int length = 0;
  const std::unique_ptr<unsigned char, void (*)(void*)> packed(
      stbi_zlib_compress(reinterpret_cast<unsigned char*>(input.data()), static_cast<int>(input.size()), &length,
                         quality),
      std::free);
  if (!packed) {
    throw std::bad_alloc();
  }
  return std::string(before(base, '#')) + "#z1=" +
         base64url({reinterpret_cast<const char*>(packed.get()) + zlib_header,
                    static_cast<std::size_t>(length) - zlib_header - zlib_checksum});
}

} // namespace laconic

#include "share_link.hpp"

#include "../../automata/limits.hpp"
#include "text.hpp"

#include <charconv>
#include <cstdlib>
#include <memory>

extern "C" unsigned char* stbi_zlib_compress(unsigned char* data, int length, int* packed_length, int quality);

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

std::string base64url(std::string_view bytes) {
  constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
  std::string text;
  unsigned buffer = 0;
  unsigned bits = 0;
  for (const char byte : bytes) {
    buffer = (buffer << 8U) | static_cast<unsigned char>(byte);
    for (bits += 8; bits >= 6;) {
      text += alphabet[(buffer >> (bits -= 6)) & 63U];
    }
  }
  return bits > 0 ? text + alphabet[(buffer << (6 - bits)) & 63U] : text;
}

} // namespace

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

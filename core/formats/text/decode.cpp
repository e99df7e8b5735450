#include "decode.hpp"

#include "../../automata/budget.hpp"
#include "../../automata/limits.hpp"
#include "../../automata/sequences.hpp"
#include "../../task/names.hpp"
#include "text.hpp"

#include <array>

namespace laconic {
namespace {

using namespace std::string_view_literals;

/// For loops over bytes, where counting each one would cost as much as the work itself.
void spend_at(std::size_t offset) {
  constexpr std::size_t block = 4096;
  if (offset % block == 0) {
    spend(block / 8);
  }
}

struct WideEncoding {
  std::size_t width;
  bool big_endian;
};

std::optional<WideEncoding> wide_encoding_of(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
    return WideEncoding{4, bytes[0] == 0};
  }
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
    return WideEncoding{2, bytes[0] == '\xFE'};
  }
  // Without a byte-order mark, UTF-16 shows in its ASCII characters: every second byte is zero.
  const std::size_t sample = std::min<std::size_t>(bytes.size(), 512);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t index = 0; index < sample; ++index) {
    zeros.at(index % 2) += bytes[index] == 0 ? 1U : 0U;
  }
  if (std::max(zeros[0], zeros[1]) > sample / 8 && std::min(zeros[0], zeros[1]) <= sample / 32) {
    return WideEncoding{2, zeros[0] > zeros[1]};
  }
  return std::nullopt;
}

std::string from_wide(std::string_view bytes, WideEncoding encoding) {
  const auto unit_at = [&](std::size_t offset) {
    char32_t unit = 0;
    for (std::size_t index = 0; index < encoding.width && offset + encoding.width <= bytes.size(); ++index) {
      unit = (unit << 8U) |
             static_cast<unsigned char>(bytes[offset + (encoding.big_endian ? index : encoding.width - 1 - index)]);
    }
    return unit;
  };
  std::string text;
  for (std::size_t at = 0; at + encoding.width <= bytes.size(); at += encoding.width) {
    spend_at(at);
    char32_t value = unit_at(at);
    if (encoding.width == 2 && (value & 0xFC00U) == 0xD800 && (unit_at(at + 2) & 0xFC00U) == 0xDC00) {
      at += 2;
      value = 0x10000 + ((value & 0x3FFU) << 10U) + (unit_at(at) & 0x3FFU);
    }
    append_utf8(text, value);
  }
  if (bytes.size() % encoding.width != 0) {
    refuse(PlaceFinder(text).at(text.size()), "the file ends in the middle of a character", "it may be cut off");
  }
  return text;
}

/// The offset of the first byte from `at` on that is not printable ASCII or a line feed.
std::size_t next_unusual(std::string_view text, std::size_t at) {
  const auto unusual = [](char byte) { return static_cast<signed char>(byte) < 0x20 && byte != '\n'; };
  // Whole blocks without an early exit, which the compiler can vectorise.
  constexpr std::size_t block = 64;
  for (; at + block <= text.size(); at += block) {
    unsigned char any = 0;
    for (std::size_t index = 0; index < block; ++index) {
      any |= static_cast<unsigned char>(unusual(text[at + index]));
    }
    if (any != 0) {
      break;
    }
  }
  while (at < text.size() && !unusual(text[at])) {
    ++at;
  }
  return at;
}

std::size_t first_invalid_utf8(std::string_view text) {
  std::size_t at = next_unusual(text, 0);
  while (at < text.size() && code_point_at(text, at).length > 0) {
    spend_at(at);
    at += code_point_at(text, at).length;
  }
  return at;
}

std::string declared_encoding(std::string_view text) {
  const std::string_view declaration = before(trimmed(text.substr(0, 200)), '>');
  const std::size_t key = declaration.find("encoding");
  const std::size_t quote = declaration.find_first_of("\"'", key);
  if (!declaration.starts_with("<?xml") || quote == std::string_view::npos) {
    return {};
  }
  return lower_case(before(declaration.substr(quote + 1), declaration[quote]));
}

std::string from_windows_1252(std::string_view bytes, std::size_t first_invalid, std::vector<Diagnostic>& notes) {
  const std::string declared = declared_encoding(bytes);
  constexpr std::array western{"iso-8859-1"sv, "iso8859-1"sv, "latin1"sv, "windows-1252"sv, "cp1252"sv};
  if (!contains(western, declared)) {
    if (!declared.empty() && !declared.starts_with("utf") && !declared.ends_with("ascii")) {
      refuse({1, 1}, "the encoding " + cited(one_line(declared)) + " is not supported", "save the file as UTF-8");
    }
    notes.push_back({PlaceFinder(bytes).at(first_invalid), "the file is not UTF-8, so it was read as Windows-1252",
                     "if names look wrong, save it as UTF-8", Code::note});
  }
  constexpr std::u32string_view from_0x80 = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  std::string text;
  for (const char byte : bytes) {
    spend_at(text.size());
    const auto value = static_cast<unsigned char>(byte);
    append_utf8(text, value >= 0x80 && value < 0xA0 ? from_0x80[value - 0x80U] : value);
  }
  return text;
}

void normalise_lines(std::string& text) {
  std::size_t kept = next_unusual(text, 0);
  for (std::size_t at = kept; at < text.size(); ++at) {
    const std::string_view rest = std::string_view(text).substr(at);
    spend_at(at);
    char byte = text[at];
    if (byte == '\r') {
      // "\r\r\n" is what converting a file twice leaves.
      at += rest.starts_with("\r\r\n") ? 2U : static_cast<unsigned>(rest.starts_with("\r\n"));
      byte = '\n';
    } else if (rest.starts_with("\u2028") || rest.starts_with("\u2029") || rest.starts_with("\xC2\x85")) {
      at += code_point_at(text, at).length - 1;
      byte = '\n';
    } else if (byte == '\x1A' && trimmed(rest.substr(1)).empty()) {
      break;
    } else if (static_cast<unsigned char>(byte) < 0x20 && (byte < '\t' || byte > '\r')) {
      refuse(PlaceFinder(text).at(kept),
             "this is not a text file: it holds the control character " + std::to_string(byte),
             "export the automaton in a text format; TCT's binary .des files can be converted to .ads");
    }
    text[kept++] = byte;
  }
  text.resize(kept);
}

} // namespace

std::string decode_text(std::string bytes, std::vector<Diagnostic>& notes) {
  limits::file_bytes.enforce(bytes.size(), "the file");
  if (const auto wide = wide_encoding_of(bytes)) {
    bytes = from_wide(bytes, *wide);
  }
  std::size_t marks = 0;
  while (std::string_view(bytes).substr(marks).starts_with("\uFEFF")) {
    marks += 3;
  }
  bytes.erase(0, marks);
  if (const std::size_t invalid = first_invalid_utf8(bytes); invalid < bytes.size()) {
    bytes = from_windows_1252(bytes, invalid, notes);
  }
  normalise_lines(bytes);
  return bytes;
}

} // namespace laconic

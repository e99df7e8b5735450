#include "source_text.hpp"

#include "../automata/budget.hpp"

#include <algorithm>
#include <cassert>

namespace laconic::emitting {

std::string template_text(std::string_view path) {
  const std::span<const Template> all = templates();
  const auto found = std::find_if(all.begin(), all.end(), [path](const Template& one) { return one.path == path; });
  assert(found != all.end());
  return std::string(found->text);
}

std::string filled(std::string_view text, std::initializer_list<Section> sections) {
  std::string result;
  for (const Section& section : sections) {
    const std::size_t begin = text.find(" BEGIN " + std::string(section.name));
    const std::size_t end = text.find(" END " + std::string(section.name));
    assert(begin < end && end != std::string_view::npos);
    result += text.substr(0, text.rfind('\n', begin) + 1);
    result += section.text;
    text.remove_prefix(text.find('\n', end) + 1);
  }
  return result.append(text);
}

std::string wrapped(const std::vector<std::string>& words, Wrapping wrapping) {
  spend(words.size());
  std::string text;
  std::size_t line_start = 0;
  for (const std::string& word : words) {
    if (text.empty()) {
      text.append(wrapping.indent, ' ');
    } else if (text.size() - line_start + 1 + word.size() + wrapping.continuation.size() > wrapping.width) {
      text.append(wrapping.continuation).append("\n");
      line_start = text.size();
      text.append(wrapping.indent, ' ');
    } else {
      text += ' ';
    }
    text += word;
  }
  return text;
}

std::string hexadecimal(std::uint64_t value, std::size_t digits) {
  std::string text(digits, '0');
  for (; digits > 0; value /= 16) {
    text[--digits] = "0123456789abcdef"[value % 16];
  }
  return text;
}

std::string digest_of(std::string_view text) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char letter : text) {
    hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001B3;
  }
  return hexadecimal(hash, 16);
}

} // namespace laconic::emitting

#include "text.hpp"

#include "../../automata/budget.hpp"
#include "../../task/names.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace laconic {
namespace {

bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80; }

} // namespace

CodePoint code_point_at(std::string_view text, std::size_t offset) {
  const auto lead = static_cast<unsigned char>(text[offset]);
  if (lead < 0x80) {
    return {lead, 1};
  }
  const std::size_t length = 2U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  if (lead < 0xC2 || lead > 0xF4 || offset + length > text.size()) {
    return {0xFFFD, 0};
  }
  char32_t value = lead & (0x7FU >> length);
  for (std::size_t index = 1; index < length; ++index) {
    if (!is_continuation(text[offset + index])) {
      return {0xFFFD, 0};
    }
    value = (value << 6U) | (static_cast<unsigned char>(text[offset + index]) & 0x3FU);
  }
  constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
  const bool valid = value >= least.at(length) && value <= 0x10FFFF && (value < 0xD800 || value > 0xDFFF);
  return valid ? CodePoint{value, length} : CodePoint{0xFFFD, 0};
}

void append_utf8(std::string& text, char32_t value) {
  if (value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF)) {
    value = 0xFFFD;
  }
  const unsigned extra = (value >= 0x80 ? 1U : 0U) + (value >= 0x800 ? 1U : 0U) + (value >= 0x10000 ? 1U : 0U);
  constexpr std::array<unsigned, 4> leads{0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(leads.at(extra) | (value >> (6 * extra)));
  for (unsigned index = extra; index-- > 0;) {
    text += static_cast<char>(0x80U | ((value >> (6 * index)) & 0x3FU));
  }
}

std::size_t blank_at(std::string_view text, std::size_t offset) {
  const CodePoint point = code_point_at(text, offset);
  const char32_t value = point.value;
  const bool blank = value == ' ' || (value >= '\t' && value <= '\r') || value == 0xA0 ||
                     (value >= 0x2000 && value <= 0x200B) || value == 0x202F || value == 0x205F || value == 0x3000 ||
                     value == 0xFEFF;
  return blank ? point.length : 0;
}

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && blank_at(text, 0) > 0) {
    text.remove_prefix(blank_at(text, 0));
  }
  while (!text.empty()) {
    std::size_t last = text.size() - 1;
    while (last > 0 && is_continuation(text[last])) {
      --last;
    }
    if (blank_at(text, last) == 0) {
      break;
    }
    text = text.substr(0, last);
  }
  return text;
}

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t begin = at;
    while (at < text.size() && blank_at(text, at) == 0) {
      ++at;
    }
    if (at > begin) {
      words.push_back(text.substr(begin, at - begin));
    } else {
      at += blank_at(text, at);
    }
  }
  return words;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t at = 0; at <= text.size(); at += parts.back().size() + 1) {
    parts.push_back(before(text.substr(at), separator));
  }
  return parts;
}

std::string_view before(std::string_view text, char stop) { return text.substr(0, text.find(stop)); }

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

std::optional<std::uint64_t> parse_count(std::string_view text) {
  constexpr std::uint64_t largest = 1'000'000'000'000'000'000;
  std::uint64_t count = 0;
  for (const char digit : text) {
    if (digit < '0' || digit > '9') {
      return std::nullopt;
    }
    count = std::min(largest, count * 10 + static_cast<std::uint64_t>(digit - '0'));
  }
  return text.empty() ? std::nullopt : std::optional(count);
}

std::optional<double> parse_decimal(std::string_view text) {
  const bool negative = text.starts_with('-');
  text.remove_prefix(negative ? 1 : 0);
  const std::string_view whole = before(text, '.');
  const std::string_view fraction = text.substr(std::min(text.size(), whole.size() + 1));
  const auto units = parse_count(whole.empty() && !fraction.empty() ? "0" : whole);
  if (!units || *units > 1'000'000'000 || (!fraction.empty() && !parse_count(fraction))) {
    return std::nullopt;
  }
  const std::string_view kept = fraction.substr(0, 9);
  const double value = static_cast<double>(*units) + static_cast<double>(parse_count(kept).value_or(0)) /
                                                         std::pow(10.0, static_cast<double>(kept.size()));
  return negative ? -value : value;
}

std::string decimal_text(double value) {
  // Maths libraries differ in the last bit. The nudge rounds a value near a half the same way with all of them.
  const long long hundredths = std::llround(std::abs(value) * 100 + 1e-6);
  std::string fraction = std::to_string(100 + hundredths % 100).substr(1);
  fraction.erase(fraction.find_last_not_of('0') + 1);
  return (value < 0 && hundredths > 0 ? "-" : "") + std::to_string(hundredths / 100) +
         (fraction.empty() ? "" : "." + fraction);
}

std::string one_line(std::string_view name) {
  std::string result = replaced(replaced(name, "\u2028", " "), "\u2029", " ");
  std::replace_if(result.begin(), result.end(), [](char byte) { return static_cast<unsigned char>(byte) < 0x20; }, ' ');
  return result;
}

Place Line::at(std::size_t offset) const {
  const std::string_view prefix = text.substr(0, offset);
  return {number, 1 + static_cast<std::uint32_t>(std::count_if(prefix.begin(), prefix.end(),
                                                               [](char byte) { return !is_continuation(byte); }))};
}

std::uint64_t count_on(const Line& line, std::string_view word) {
  const auto count = parse_count(word);
  if (!count) {
    refuse(line.at(word), "expected a number, not " + cited(word));
  }
  return *count;
}

std::optional<Line> LineReader::next() {
  if (rest_.empty()) {
    return std::nullopt;
  }
  const std::string_view text = before(rest_, '\n');
  rest_.remove_prefix(std::min(rest_.size(), text.size() + 1));
  spend(4);
  return Line{text, ++number_};
}

std::optional<Line> LineReader::next_filled(char comment) {
  while (auto line = next()) {
    if (!trimmed(before(line->text, comment)).empty()) {
      return line;
    }
  }
  return std::nullopt;
}

Place PlaceFinder::at(std::size_t offset) {
  constexpr std::size_t block = 256;
  offset = std::min(offset, text_.size());
  if (const std::size_t index = offset / block;
      index < blocks_.size() && (offset < last_.offset || index * block > last_.offset)) {
    last_ = {index * block, blocks_[index]};
  }
  for (; last_.offset < offset; ++last_.offset) {
    if (last_.offset == blocks_.size() * block) {
      blocks_.push_back(last_.place);
    }
    if (text_[last_.offset] == '\n') {
      last_.place = {last_.place.line + 1, 1};
    } else if (!is_continuation(text_[last_.offset])) {
      ++last_.place.column;
    }
  }
  return last_.place;
}

} // namespace laconic

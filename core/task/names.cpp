#include "names.hpp"

#include <numeric>

namespace laconic {
namespace {

/// Swapping two neighbours counts as one edit.
std::size_t edit_distance(const std::string& from, const std::string& to) {
  std::vector<std::size_t> older(to.size() + 1);
  std::vector<std::size_t> old = older;
  std::vector<std::size_t> row = older;
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (std::size_t i = 1; i <= from.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

} // namespace

std::string nearest_name(std::string_view name, const std::vector<std::string_view>& candidates) {
  constexpr std::size_t compared_bytes = 64;
  const std::string wanted = lower_case(name.substr(0, compared_bytes));
  std::size_t best = wanted.size() / 2 + 2;
  std::string_view nearest;
  for (const std::string_view candidate : candidates) {
    const std::size_t distance = edit_distance(wanted, lower_case(candidate.substr(0, compared_bytes)));
    // Two short names are always near, even with no letter in common.
    if (distance < best && distance < std::max(wanted.size(), candidate.size())) {
      best = distance;
      nearest = candidate;
    }
  }
  return std::string(nearest);
}

std::string shortened(std::string_view text, std::size_t most_characters) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool starts_character = (static_cast<unsigned char>(text[at]) & 0xC0U) != 0x80;
    if (starts_character && most_characters-- == 0) {
      return std::string(text.substr(0, at)) + "…";
    }
  }
  return std::string(text);
}

std::string cited(std::string_view name) { return "'" + shortened(name, 80) + "'"; }

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') {
      letter = static_cast<char>(letter - 'A' + 'a');
    }
  }
  return lower;
}

std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::string listed(const std::vector<std::string>& items, std::string_view last_word, std::size_t most) {
  std::string text;
  for (std::size_t index = 0; index < items.size() && index <= most; ++index) {
    const bool cut = index == most && items.size() > most + 1;
    if (index > 0) {
      text += cut || index + 1 == items.size() ? " " + std::string(last_word) + " " : ", ";
    }
    text += cut ? std::to_string(items.size() - most) + " more" : items[index];
  }
  return text;
}

} // namespace laconic

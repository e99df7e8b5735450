#include "text_atlas.hpp"

#include <cmath>

namespace laconic::web {
namespace {

/// Text is measured and drawn at sizes a quarter of a pixel apart.
std::string key_of(const std::string& text, bool bold, float pixel_size) {
  return std::to_string(std::lround(pixel_size * 4)) + (bold ? "b" : "r") + text;
}

} // namespace

void TextAtlas::clear() {
  constexpr int solid = 4;
  pixels_.assign(static_cast<std::size_t>(side_) * static_cast<std::size_t>(side_), 0);
  for (std::ptrdiff_t line = 0; line < solid; ++line) {
    std::fill_n(pixels_.begin() + line * side_, solid, 255);
  }
  images_.clear();
  x_ = row_height_ = solid + 1;
  y_ = changed_from_ = frames_since_clear_ = 0;
  overflowed_ = false;
}

float TextAtlas::width(const std::string& text, bool bold, float pixel_size) {
  constexpr std::size_t most_remembered = 20'000;
  if (widths_.size() > most_remembered) {
    widths_.clear();
  }
  const auto [entry, is_new] = widths_.try_emplace(key_of(text, bold, pixel_size), 0);
  if (is_new && !text.empty()) {
    entry->second = std::round(shell_.call<float>("measureText", text, bold, std::round(pixel_size * 4) / 4));
  }
  return entry->second;
}

TextImage TextAtlas::image(const std::string& text, bool bold, float pixel_size) {
  const auto [entry, is_new] = images_.try_emplace(key_of(text, bold, pixel_size));
  if (!is_new) {
    return entry->second;
  }
  const int margin = 1 + static_cast<int>(pixel_size / 8);
  const int baseline = static_cast<int>(std::ceil(pixel_size * 1.1F));
  const int wide = std::min(side_, static_cast<int>(width(text, bold, pixel_size)) + 2 * margin);
  const int high = baseline + static_cast<int>(std::ceil(pixel_size * 0.36F));
  if (x_ + wide > side_) {
    x_ = 0;
    y_ += std::exchange(row_height_, 0);
  }
  if (overflowed_ = overflowed_ || y_ + high > side_; overflowed_) {
    return {};
  }
  const auto start = static_cast<std::size_t>(y_) * static_cast<std::size_t>(side_) + static_cast<std::size_t>(x_);
  shell_.call<void>("drawText", text, bold, pixel_size,
                    emscripten::val::array(std::vector{margin, baseline, wide, high, side_}),
                    emscripten::val(emscripten::typed_memory_view(pixels_.size() - start, &pixels_[start])));
  const auto real = [](int pixels) { return static_cast<float>(pixels); };
  const float unit = 1 / real(side_);
  entry->second = {{real(x_) * unit, real(y_) * unit, real(wide) * unit, real(high) * unit},
                   {real(-margin), real(-baseline), real(wide), real(high)}};
  x_ += wide + 1;
  row_height_ = std::max(row_height_, high + 1);
  changed_from_ = std::min(changed_from_, y_);
  return entry->second;
}

bool TextAtlas::recover_from_overflow() {
  constexpr int largest = 4096;
  if (!overflowed_) {
    ++frames_since_clear_;
    return false;
  }
  // Full again this soon: what is on screen does not fit.
  side_ = frames_since_clear_ < 3 ? std::min(largest, 2 * side_) : side_;
  clear();
  return true;
}

std::pair<int, int> TextAtlas::take_changed_rows() {
  const int end = changed_from_ == 0 ? side_ : std::min(side_, y_ + row_height_);
  return {std::min(end, std::exchange(changed_from_, side_)), end};
}

} // namespace laconic::web

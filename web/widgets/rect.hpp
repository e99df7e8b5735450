#pragma once

#include <algorithm>

namespace laconic::web {

/// In CSS pixels.
struct Vec {
  float x = 0;
  float y = 0;
};

struct Rect {
  float x = 0;
  float y = 0;
  float w = 0;
  float h = 0;

  float right() const { return x + w; }
  float bottom() const { return y + h; }
  Vec centre() const { return {x + w / 2, y + h / 2}; }
  bool contains(Vec point) const { return point.x >= x && point.x < right() && point.y >= y && point.y < bottom(); }
  bool empty() const { return w <= 0 || h <= 0; }
  Rect inset(float across, float down) const { return {x + across, y + down, w - 2 * across, h - 2 * down}; }
  Rect within(const Rect& other) const {
    const float left = std::max(x, other.x);
    const float top = std::max(y, other.y);
    return {left, top, std::min(right(), other.right()) - left, std::min(bottom(), other.bottom()) - top};
  }

  // Each removes a strip from one side, and returns it.
  Rect cut_top(float size) {
    y += size;
    h -= size;
    return {x, y - size, w, size};
  }
  Rect cut_bottom(float size) {
    h -= size;
    return {x, y + h, w, size};
  }
  Rect cut_left(float size) {
    x += size;
    w -= size;
    return {x - size, y, size, h};
  }
  Rect cut_right(float size) {
    w -= size;
    return {x + w, y, size, h};
  }
};

/// A column that grows downwards.
struct Flow {
  float x = 0;
  float y = 0;
  float w = 0;

  Rect take(float height, float gap = 0) {
    y += height + gap;
    return {x, y - height - gap, w, height};
  }
};

} // namespace laconic::web

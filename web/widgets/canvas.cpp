#include "canvas.hpp"

#include "core/formats/text/text.hpp"

#include <cmath>
#include <imgui.h>
#include <numbers>

namespace laconic::web {
namespace {

ImU32 packed(Colour colour) {
  const auto alpha = static_cast<ImU32>(std::lround(std::clamp(colour.alpha, 0.0F, 1.0F) * 255));
  return (alpha << 24U) | ((colour.rgb & 255U) << 16U) | (colour.rgb & 0xFF00U) | (colour.rgb >> 16U);
}

ImDrawList& draw_list() { return *ImGui::GetWindowDrawList(); }

std::vector<Vec> around(Vec centre, Vec radii, int corners, float turn = 0) {
  std::vector<Vec> points;
  for (int corner = 0; corner < corners; ++corner) {
    const float angle =
        2 * std::numbers::pi_v<float> * (static_cast<float>(corner) / static_cast<float>(corners) + turn);
    points.push_back({centre.x + radii.x * std::sin(angle), centre.y - radii.y * std::cos(angle)});
  }
  return points;
}

/// ImGui 1.80 rounds a corner with three segments, which shows on a sharp screen.
void trace_rounded(const Rect& rect, float radius) {
  constexpr float quarter = std::numbers::pi_v<float> / 2;
  radius = std::min(radius, std::min(rect.w, rect.h) / 2 - 0.01F);
  const Rect inner = rect.inset(radius, radius);
  float angle = 2 * quarter;
  for (const ImVec2 corner : {ImVec2(inner.x, inner.y), ImVec2(inner.right(), inner.y),
                              ImVec2(inner.right(), inner.bottom()), ImVec2(inner.x, inner.bottom())}) {
    draw_list().PathArcTo(corner, radius, angle, angle + quarter, 7);
    angle += quarter;
  }
}

} // namespace

// ImGui works in device pixels here, so that its anti-aliasing is one real pixel wide.
void Canvas::begin(Vec size, float pixel_ratio) {
  ratio_ = pixel_ratio;
  clips_ = {{0, 0, size.x, size.y}};
  ImGui::SetNextWindowPos({0, 0});
  ImGui::SetNextWindowSize(ImGui::GetIO().DisplaySize);
  ImGui::Begin("page", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_NoSavedSettings | ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoNav);
}

void Canvas::end() { ImGui::End(); }

void Canvas::push_clip(const Rect& rect) {
  clips_.push_back(rect.within(clip()));
  ImGui::PushClipRect({rect.x * ratio_, rect.y * ratio_}, {rect.right() * ratio_, rect.bottom() * ratio_}, true);
}

void Canvas::pop_clip() {
  clips_.pop_back();
  ImGui::PopClipRect();
}

void Canvas::box(const Rect& rect, Colour fill, float radius, Colour border, float thickness) const {
  if (rect.within(clip()).empty()) {
    return;
  }
  const Vec corner{std::round(rect.x * ratio_), std::round(rect.y * ratio_)};
  const Rect device{corner.x, corner.y, std::round(rect.right() * ratio_) - corner.x,
                    std::round(rect.bottom() * ratio_) - corner.y};
  if (radius == 0) {
    draw_list().AddRectFilled({device.x, device.y}, {device.right(), device.bottom()}, packed(fill));
  } else if (fill.alpha > 0) {
    trace_rounded(device, radius * ratio_);
    draw_list().PathFillConvex(packed(fill));
  }
  if (border.alpha > 0) {
    const float pixels = std::max(1.0F, std::round(thickness * ratio_));
    trace_rounded(device.inset(pixels / 2, pixels / 2), std::max(0.5F, radius * ratio_ - pixels / 2));
    draw_list().PathStroke(packed(border), true, pixels);
  }
}

void Canvas::polygon(std::vector<Vec> points, Colour fill) const {
  // ImGui smooths the outside of a clockwise shape only.
  if ((points[1].x - points[0].x) * (points[2].y - points[0].y) <
      (points[1].y - points[0].y) * (points[2].x - points[0].x)) {
    std::reverse(points.begin(), points.end());
  }
  for (const Vec point : points) {
    draw_list().PathLineTo({point.x * ratio_, point.y * ratio_});
  }
  draw_list().PathFillConvex(packed(fill));
}

void Canvas::bordered_polygon(std::vector<Vec> points, Colour fill, Colour border, float thickness, float dash) const {
  if (fill.alpha > 0) {
    polygon(points, fill);
  }
  if (border.alpha > 0) {
    points.push_back(points[0]);
    line(points, border, thickness, dash);
  }
}

void Canvas::ellipse(Vec centre, Vec radii, Colour fill, Colour border, float thickness) const {
  const int corners = std::clamp(static_cast<int>(radii.x * ratio_) + 14, 16, 72);
  bordered_polygon(around(centre, radii, corners), fill, border, thickness);
}

void Canvas::line(std::span<const Vec> points, Colour colour, float thickness, float dash) const {
  const auto add = [this](Vec point) { draw_list().PathLineTo({point.x * ratio_, point.y * ratio_}); };
  const auto stroke = [&] {
    draw_list().PathStroke(packed(colour.faded(std::min(1.0F, thickness * ratio_))), false,
                           std::max(1.0F, thickness * ratio_));
  };
  bool inked = true;
  float left = dash;
  add(points.front());
  for (std::size_t index = 1; index < points.size(); ++index) {
    const Vec from = points[index - 1];
    const Vec step{points[index].x - from.x, points[index].y - from.y};
    const float length = std::hypot(step.x, step.y);
    float done = 0;
    for (; dash >= 1.5F && length < 400 * dash && length - done > left; left = inked ? dash : dash * 0.7F) {
      done += left;
      add({from.x + step.x * done / length, from.y + step.y * done / length});
      if (inked) {
        stroke();
      }
      inked = !inked;
    }
    left -= length - done;
    if (inked) {
      add(points[index]);
    }
  }
  stroke();
}

void Canvas::agent_mark(AgentId agent, Vec centre, Colour colour, float radius) const {
  struct Shape {
    int corners;
    float turn;
    float scale;
  };
  constexpr std::array<Shape, 7> shapes{
      {{20, 0, 1}, {4, 0.125F, 1.25F}, {3, 0, 1.3F}, {4, 0, 1.25F}, {3, 0.5F, 1.3F}, {5, 0, 1.12F}, {3, 0.25F, 1.3F}}};
  const Shape shape = shapes.at(agent % shapes.size());
  polygon(around(centre, {radius * shape.scale, radius * shape.scale}, shape.corners, shape.turn), colour);
}

void Canvas::icon(Icon icon, Vec centre, Colour colour, float size) const {
  // Strokes on a 16 by 16 grid, as pairs of hexadecimal digits; "*" fills the shape.
  constexpr std::array<std::string_view, 20> paths{"",
                                                   "434d *d3dd58",
                                                   "a358ad",
                                                   "*535de8",
                                                   "*43737d4d *93c3cd9d",
                                                   "63b86d",
                                                   "c3cd *333db8",
                                                   "623568 35a5c6d8daccad5d",
                                                   "a2d5a8 d56546383a4c6dbd",
                                                   "386bd4",
                                                   "44cc 4cc4",
                                                   "838d 38d8",
                                                   "38d8",
                                                   "262262 a2e2e6 eaeeae 6e2e2a",
                                                   "92e2e7 e297 7e2e29 2e79",
                                                   "*82b3d5e8dbbd8e 825335283b5d8e",
                                                   "23e3ed2d23 636d",
                                                   "5282b5b88b5b282552 aaee",
                                                   "64a4c6caac6c4a4664 8184 8c8f 1848 c8f8",
                                                   "8389 8b8d"};
  for (std::string_view stroke : split(paths.at(static_cast<std::size_t>(icon)), ' ')) {
    const bool filled = stroke.starts_with('*');
    stroke.remove_prefix(filled ? 1 : 0);
    const auto offset = [&](std::size_t index) {
      return (static_cast<float>(std::string_view("0123456789abcdef").find(stroke[index])) - 8) * size / 16;
    };
    std::vector<Vec> points;
    for (std::size_t index = 0; index + 1 < stroke.size(); index += 2) {
      points.push_back({centre.x + offset(index), centre.y + offset(index + 1)});
    }
    if (!points.empty()) {
      filled ? polygon(points, colour) : line(points, colour, size / 10);
    }
  }
}

float Canvas::text(Vec at, const std::string& text, Font font, Colour colour) const {
  constexpr float most_pixels = 96;
  const float advance = width(text, font);
  const float pixels = font.size * ratio_;
  if (pixels < 3.5F || text.empty() ||
      Rect{at.x - 2, at.y - font.size, advance + 4, 2 * font.size}.within(clip()).empty()) {
    return advance;
  }
  // Quarter steps keep a word as wide as it was measured; larger text is scaled up from the largest size.
  const float drawn = std::min(most_pixels, std::round(pixels * 4) / 4);
  const float scale = pixels > most_pixels ? pixels / drawn : 1;
  const TextImage image = text_.image(text, font.bold, drawn);
  const ImVec2 corner(std::round(at.x * ratio_) + image.box.x * scale,
                      std::round((at.y + 0.355F * font.size) * ratio_) + image.box.y * scale);
  draw_list().PrimReserve(6, 4);
  draw_list().PrimRectUV(corner, {corner.x + image.box.w * scale, corner.y + image.box.h * scale},
                         {image.texture.x, image.texture.y}, {image.texture.right(), image.texture.bottom()},
                         packed(colour));
  return advance;
}

std::string Canvas::fitted(std::string text, Font font, float room) const {
  if (width(text, font) <= room + 0.5F) {
    return text;
  }
  while (!text.empty() && width(text + "…", font) > room) {
    std::size_t end = std::min(
        text.size() - 1,
        static_cast<std::size_t>(static_cast<float>(text.size()) * std::max(0.0F, room) / width(text, font)) + 1);
    while (end > 0 && code_point_at(text, end).length == 0) {
      --end;
    }
    text.resize(end);
  }
  return text + "…";
}

} // namespace laconic::web

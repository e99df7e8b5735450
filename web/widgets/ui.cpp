#include "ui.hpp"

#include <cmath>
#include <imgui.h>

namespace laconic::web {

Vec Ui::pointer() const {
  return {ImGui::GetIO().MousePos.x / input.pixel_ratio, ImGui::GetIO().MousePos.y / input.pixel_ratio};
}

Vec Ui::pointer_motion() const {
  return {ImGui::GetIO().MouseDelta.x / input.pixel_ratio, ImGui::GetIO().MouseDelta.y / input.pixel_ratio};
}

void Ui::begin_frame() {
  output = {};
  id_uses_.clear();
  finger_scrolled_ = false;
  elapsed_ = static_cast<float>(std::clamp(input.seconds - last_seconds_, 0.0, 0.05));
  last_seconds_ = input.seconds;
  if (ImGui::IsMouseClicked(0)) {
    pressed_at_ = pointer();
    dragging_ = grabbed_ = false;
  }
  const bool focus_left = anchor_ && input.focus_moved && !input.focused.empty() && input.focused != anchor_->id;
  if (ImGui::IsMouseClicked(0) || input.wheel != 0 || !input.key.empty() || !input.activated.empty() || focus_left) {
    anchor_.reset();
  }
  anchor_drift_ = pinned_height_ = 0;
  const float slack = input.touch ? 9 : 4;
  dragging_ = dragging_ ||
              (ImGui::IsMouseDown(0) && std::hypot(pointer().x - pressed_at_.x, pointer().y - pressed_at_.y) > slack);
  canvas.begin(input.size, input.pixel_ratio);
}

void Ui::end_frame() {
  for (const MirrorNode& node : output.mirror) {
    if (node.id == input.focused && !node.visible.empty() && node.role != "field" && node.role != "search" &&
        node.role != "lines" && node.role != "editor") {
      canvas.box(node.visible.inset(-2, -2), no_colour, 8, colours.accent, 2);
    }
  }
  Canvas::end();
  std::erase_if(memories_, [](const auto& memory) { return !memory.second.used; });
  for (auto& memory : memories_) {
    memory.second.used = false;
  }
  reveal_.reset();
  input.focus_moved = false;
  input.activated.clear();
}

void Ui::scoped(const std::string& name, const std::function<void()>& body) {
  const std::string outer = std::exchange(scope_, scope_ + name + "/");
  body();
  scope_ = outer;
}

std::string Ui::unique_id(const std::string& name) {
  const int earlier = id_uses_[scope_ + name]++;
  return scope_ + name + (earlier == 0 ? "" : "\t" + std::to_string(earlier));
}

void Ui::mirror(MirrorNode node) {
  node.visible = node.rect.within(canvas.clip());
  if (input.focus_moved && node.id == input.focused) {
    reveal(node.rect);
  }
  if (anchor_ && node.id == anchor_->id) {
    anchor_drift_ = std::round(node.rect.y - anchor_->y);
  }
  output.mirror.push_back(std::move(node));
}

Touch Ui::pointer_area(const std::string& id, const Rect& rect, bool grabs) {
  if (rect.empty()) {
    return {};
  }
  ImGui::PushID(static_cast<int>(std::hash<std::string>()(id)));
  ImGui::SetCursorScreenPos({rect.x * input.pixel_ratio, rect.y * input.pixel_ratio});
  const bool clicked = ImGui::InvisibleButton("area", {rect.w * input.pixel_ratio, rect.h * input.pixel_ratio});
  const bool held = ImGui::IsItemActive();
  grabbed_ = grabbed_ || (grabs && held);
  ImGui::PopID();
  return {ImGui::IsItemHovered() && (!input.touch || held), held, clicked && !(dragging_ && (input.touch || grabs))};
}

Touch Ui::control(MirrorNode node) {
  Touch touch = node.disabled ? Touch{} : pointer_area(node.id, node.rect);
  touch.clicked = touch.clicked || (take_value(node.id) && !node.disabled);
  output.unsettled = output.unsettled || touch.clicked;
  mirror(std::move(node));
  return touch;
}

std::optional<std::string> Ui::take_value(const std::string& id) {
  if (id != input.activated) {
    return std::nullopt;
  }
  input.activated.clear();
  redraw();
  return input.value;
}

bool Ui::take_key(std::string_view key) {
  const bool pressed = input.key == key;
  if (pressed) {
    input.key.clear();
    redraw();
  }
  return pressed;
}

std::optional<Vec> Ui::take_arrow() {
  for (const auto& [key, direction] :
       {std::pair("ArrowLeft", Vec{-1, 0}), {"ArrowRight", {1, 0}}, {"ArrowUp", {0, -1}}, {"ArrowDown", {0, 1}}}) {
    if (take_key(key)) {
      return direction;
    }
  }
  return std::nullopt;
}

bool Ui::is_interrupted(const MirrorNode& spared) const {
  const bool presses_it = input.focused == spared.id && (input.key == "Enter" || input.key == " ");
  return (ImGui::IsMouseClicked(0) && !spared.rect.contains(pointer())) || (!input.key.empty() && !presses_it);
}

Ui::Memory& Ui::remember(const std::string& id) {
  Memory& memory = memories_[id];
  memory.used = true;
  return memory;
}

void Ui::card(Flow& flow, const std::string& name, Colour fill, Colour border, Vec padding,
              const std::function<void(Flow&)>& body) {
  Memory& memory = remember(unique_id(name));
  canvas.box({flow.x, flow.y, flow.w, memory.height}, fill, 10, border);
  Flow inner{flow.x + padding.x, flow.y + padding.y, flow.w - 2 * padding.x};
  scoped(name, [&] { body(inner); });
  const float height = inner.y + padding.y - flow.y;
  output.unsettled = output.unsettled || std::abs(height - memory.height) > 0.5F;
  flow.take(memory.height = height, 10);
}

/// Runs after the column's contents, so that the innermost column that can move takes the gesture.
void Ui::move_column(Memory& column, const Rect& rect, float most) {
  const auto can_move = [&](float by) { return by < 0 ? column.offset > 0 : by > 0 && column.offset < most; };
  if (pointer_in(rect) && can_move(input.wheel)) {
    column.offset += std::exchange(input.wheel, 0);
  }
  const float dragged = -pointer_motion().y;
  if (ImGui::IsMouseClicked(0) || input.reduced_motion) {
    column.speed = 0;
  }
  if (input.touch && ImGui::IsMouseDown(0)) {
    column.speed *= std::exp(-12 * elapsed_);
    if (dragging_ && !grabbed_ && !finger_scrolled_ && rect.contains(pressed_at_) && can_move(dragged)) {
      finger_scrolled_ = true;
      column.offset += dragged;
      column.speed += 12 * dragged;
    }
  } else if (std::abs(column.speed) > 30 && can_move(column.speed)) {
    column.offset += column.speed * elapsed_;
    column.speed *= std::exp(-4 * elapsed_);
    wake_in(0);
  }
  const float page = input.key == "PageDown" ? rect.h * 0.8F : (input.key == "PageUp" ? -rect.h * 0.8F : 0);
  if (can_move(page) && take_key(input.key)) {
    column.offset += page;
  }
}

void Ui::scrollbar(const std::string& id, Memory& column, const Rect& rect) {
  const float length = std::max(28.0F, rect.h * rect.h / column.height);
  const float travel = rect.h - length - 8;
  const Rect thumb{rect.right() - 10, rect.y + 4 + travel * column.offset / (column.height - rect.h), 10, length};
  const Touch touch = pointer_area(id, thumb, true);
  if (touch.held && travel > 0) {
    column.offset += pointer_motion().y * (column.height - rect.h) / travel;
  }
  canvas.box(thumb.inset(3, 0), colours.muted.faded(touch.hovered || touch.held ? 0.8F : 0.4F), 2);
}

void Ui::scroll(const std::string& name, const Rect& rect, Vec padding, const std::function<void(Flow&)>& body) {
  const std::string id = unique_id(name);
  Memory& column = remember(id);
  const Memory before = column;
  const std::optional<Rect> outer_reveal = std::exchange(reveal_, std::nullopt);
  const int overflowing = column.height > rect.h + 0.5F ? 1 : 0;
  Flow flow{rect.x + padding.x, rect.y + padding.y - std::round(column.offset), rect.w - 2 * padding.x};
  const float top = flow.y;
  canvas.push_clip(rect);
  overflowing_depth_ += overflowing;
  ++column_depth_;
  scoped(name, [&] { body(flow); });
  --column_depth_;
  overflowing_depth_ -= overflowing;
  column.height = std::max(flow.y - top + 2 * padding.y, awaits_results && column.offset > 0 ? column.height : 0);
  if (const float drift = column_depth_ == 0 ? std::exchange(anchor_drift_, 0) : 0; drift != 0 && overflowing != 0) {
    column.held_offset = column.offset = std::round(column.offset) + drift;
  }
  column.held_offset = std::min(column.held_offset, column.offset);
  column.height = std::max(column.height, column.held_offset > 0 ? rect.h + column.held_offset : 0);
  const float most = std::max(0.0F, column.height - rect.h);
  if (most > 0.5F) {
    scrollbar(id, column, rect);
    move_column(column, rect, most);
  }
  canvas.pop_clip();
  if (reveal_) {
    const float covered = column_depth_ == 0 ? pinned_height_ : 0;
    const float wanted =
        std::min(reveal_->y - 8 - covered - rect.y, std::max(0.0F, reveal_->bottom() + 8 - rect.bottom()));
    const float shift = std::clamp(column.offset + wanted, 0.0F, most) - column.offset;
    column.offset += shift;
    reveal_->y -= shift;
  } else {
    reveal_ = outer_reveal;
  }
  column.offset = std::clamp(column.offset, 0.0F, most);
  output.scrolls_up = output.scrolls_up || column.offset > 0.5F;
  output.scrolls_down = output.scrolls_down || column.offset < most - 1;
  output.unsettled = output.unsettled || std::round(column.offset) != std::round(before.offset) ||
                     std::abs(column.height - before.height) > 0.5F;
}

void Ui::scroll_sideways(const std::string& name, const Rect& rect, float content_width,
                         const std::function<void(float)>& body) {
  const std::string id = unique_id(name);
  float& offset = remember(id).offset;
  const float before = offset;
  const float most = std::max(0.0F, content_width - rect.w);
  const std::optional<Rect> outer_reveal = std::exchange(reveal_, std::nullopt);
  body(std::round(offset));
  if (most > 0.5F) {
    const float length = std::max(28.0F, rect.w * rect.w / content_width);
    const float travel = std::max(1.0F, rect.w - length);
    const Rect thumb{rect.x + travel * offset / most, rect.bottom() - scrollbar_room, length, scrollbar_room};
    const Touch touch = pointer_area(id, thumb, true);
    canvas.box(thumb.inset(0, 3), colours.muted.faded(touch.hovered || touch.held ? 0.8F : 0.4F), 2);
    if (touch.held) {
      offset += pointer_motion().x * most / travel;
    } else if (input.touch && dragging_ && !grabbed_ && ImGui::IsMouseDown(0) && rect.contains(pressed_at_)) {
      offset -= pointer_motion().x;
    }
    offset += pointer_in(rect) ? std::exchange(input.sideways_wheel, 0) : 0;
    // The left half may lie under headings that do not scroll.
    if (reveal_) {
      offset += std::min(reveal_->x - rect.centre().x, std::max(0.0F, reveal_->right() + 12 - rect.right()));
    }
  }
  reveal_ = reveal_ ? reveal_ : outer_reveal;
  offset = std::clamp(offset, 0.0F, most);
  output.unsettled = output.unsettled || std::round(offset) != std::round(before);
}

void Ui::pin(Flow& flow, const std::function<void(Flow&)>& head, const std::function<void(Flow&)>& rest) {
  constexpr float margin = 6;
  Memory& memory = remember(unique_id("pinned"));
  Rect below = canvas.clip();
  // A head that would cover most of the screen scrolls like the rest.
  const bool fits = memory.height < 0.4F * below.h;
  const float top = fits ? std::max(flow.y, below.y + margin) : flow.y;
  Flow at{flow.x, top, flow.w};
  head(at);
  memory.height = at.y - top;
  if (top > flow.y) {
    below.cut_top(at.y - margin + 2 - below.y);
    canvas.box({below.x, below.y - 1, below.w, 1}, colours.border);
  }
  pinned_height_ = fits ? memory.height + margin : 0;
  flow.y += memory.height;
  canvas.push_clip(below);
  rest(flow);
  canvas.pop_clip();
}

} // namespace laconic::web

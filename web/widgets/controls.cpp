#include "controls.hpp"

#include "core/formats/text/text.hpp"
#include "core/report/words.hpp"

#include <cmath>

namespace laconic::web {
namespace {

using Style = Button::Style;
constexpr float icon_room = 19;

Font font_of(const Button& button) {
  return button.style == Style::tab ? Font{14, true} : Font{13, button.style == Style::primary};
}

Colour draw_button_face(Ui& ui, const Rect& rect, const Button& button, Touch touch) {
  const Palette& colours = ui.colours;
  const bool on = button.pressed.value_or(false);
  const float shade = touch.held ? 0.12F : (touch.hovered ? 0.06F : 0);
  if (button.style == Style::primary && button.enabled) {
    ui.canvas.box(rect, colours.ink.over(colours.accent, 2 * shade), 7);
    return colours.paper;
  }
  if (button.style == Style::tab) {
    ui.canvas.box(rect.inset(0, 2), colours.ink.faded(shade), 7);
    ui.canvas.box({rect.x + 6, rect.bottom(), rect.w - 12, 2.5F}, on ? colours.accent : no_colour, 1);
    return on ? colours.accent : colours.muted;
  }
  if (button.style == Style::quiet || button.style == Style::icon) {
    ui.canvas.box(rect, on ? colours.accent.faded(0.13F + shade) : colours.ink.faded(shade), 7);
  } else {
    ui.canvas.box(rect, on ? colours.accent.over(colours.paper, 0.1F + shade) : colours.ink.over(colours.paper, shade),
                  7, on ? colours.accent : colours.line.over(colours.border, 0.3F));
  }
  return button.enabled ? (on ? colours.accent : colours.ink) : colours.muted.faded(0.5F);
}

} // namespace

Button icon_button(std::string label, Icon icon, bool enabled) {
  return {.label = std::move(label), .style = Style::icon, .icon = icon, .enabled = enabled};
}

float button_width(const Ui& ui, const Button& button) {
  if (button.style == Style::icon) {
    return 32;
  }
  const float padding = button.style == Style::tab && ui.input.size.x < 480 ? 12 : 20;
  return std::ceil(line_width(ui, button.label, font_of(button))) + padding +
         (button.icon == Icon::none ? 0 : icon_room);
}

bool button(Ui& ui, const Rect& rect, const Button& button) {
  const std::string name = plain(button.name.empty() ? button.label : button.name);
  const bool icon_only = button.style == Style::icon;
  const Touch touch = ui.control(
      {button.url.empty() ? "button" : "link", ui.unique_id(button.key.empty() ? name : button.key), name, rect,
       button.url, button.hint.empty() && icon_only ? name : plain(button.hint), button.pressed, !button.enabled});
  const Colour ink = draw_button_face(ui, rect, button, touch);
  Rect inside = rect.inset(button.style == Style::tab ? 2 : 8, 0);
  if (button.icon != Icon::none) {
    ui.canvas.icon(button.icon, icon_only ? rect.centre() : inside.cut_left(icon_room).centre(), ink,
                   icon_only ? 16 : 14);
  }
  if (!icon_only) {
    write_line(ui, inside, button.label, font_of(button), ink, 0.5F, button.style != Style::primary && button.enabled);
  }
  return touch.clicked;
}

Row::~Row() {
  if (x_ > flow_.x) {
    flow_.take(control_height, gap_below_);
  }
}

Rect Row::take(float width) {
  width = std::min(width, flow_.w);
  if (x_ + width > flow_.x + flow_.w + 0.5F) {
    flow_.take(control_height, 6);
    x_ = flow_.x;
  }
  x_ += width + gap_;
  return {x_ - width - gap_, flow_.y, width, control_height};
}

Rect Row::rest(float least) {
  const float left = flow_.x + flow_.w - x_;
  return take(left >= least ? left : flow_.w);
}

void Row::text(const std::string& sentence, const Prose& style) {
  const float width = line_width(ui_, sentence, style.font) + 2;
  if (width > flow_.w) {
    if (std::exchange(x_, flow_.x) > flow_.x) {
      flow_.take(control_height, 6);
    }
    say(ui_, flow_, sentence, style, 6);
    return;
  }
  const Rect rect = take(width);
  write_line(ui_, rect, sentence, style.font, ui_.colours.of(style.tone));
  ui_.mirror({style.role, ui_.unique_id(style.role), plain(sentence), rect});
}

std::optional<std::size_t> Row::segments(const std::string& name, const std::vector<std::string>& options,
                                         std::size_t chosen, const std::vector<std::string>& hints) {
  const Font font{13};
  float natural = 0;
  for (const std::string& option : options) {
    natural += line_width(ui_, option, font);
  }
  const Rect whole = take(std::ceil(natural) + 20 * static_cast<float>(options.size()) + 4);
  const float padding = (whole.w - 4 - natural) / static_cast<float>(options.size());
  ui_.canvas.box(whole, ui_.colours.ink.faded(0.07F), 8);
  Rect left = whole.inset(2, 2);
  std::optional<std::size_t> clicked;
  for (std::size_t index = 0; index < options.size(); ++index) {
    const Rect rect = left.cut_left(line_width(ui_, options[index], font) + padding);
    const std::string label = name + ": " + plain(options[index]);
    const Touch touch = ui_.control(
        {"button", ui_.unique_id(label), label, rect, {}, index < hints.size() ? hints[index] : "", index == chosen});
    if (index == chosen) {
      ui_.canvas.box(rect, ui_.colours.paper, 6, ui_.colours.accent.faded(0.55F));
    }
    write_line(ui_, rect, options[index], font,
               index == chosen ? ui_.colours.accent : (touch.hovered ? ui_.colours.ink : ui_.colours.muted), 0.5F);
    clicked = touch.clicked ? index : clicked;
  }
  return clicked;
}

bool slider(Ui& ui, const Rect& rect, const std::string& name, std::uint32_t& value, std::uint32_t most) {
  const std::string id = ui.unique_id(name);
  const std::uint32_t before = value;
  const Rect track{rect.x + 9, rect.centre().y - 2, rect.w - 18, 4};
  if (ui.pointer_area(id, rect, true).held) {
    value = static_cast<std::uint32_t>(
        std::lround(std::clamp((ui.pointer().x - track.x) / track.w, 0.0F, 1.0F) * static_cast<float>(most)));
  }
  if (const auto given = ui.take_value(id)) {
    value = static_cast<std::uint32_t>(std::min<std::uint64_t>(parse_count(*given).value_or(value), most));
  }
  ui.mirror({"slider", id, name, rect, std::to_string(value), std::to_string(most), {}, most == 0});
  const auto position = [&](std::uint32_t step) {
    return track.x + track.w * static_cast<float>(step) / static_cast<float>(std::max(1U, most));
  };
  const Colour rest = ui.colours.line.over(ui.colours.border, 0.25F);
  ui.canvas.box(track, rest, 2);
  ui.canvas.box({track.x, track.y, position(value) - track.x, track.h}, ui.colours.accent, 2);
  for (std::uint32_t step = 0; step <= most && static_cast<float>(most) * 12 < track.w; ++step) {
    ui.canvas.ellipse({position(step), track.centre().y}, {3.5F, 3.5F}, step <= value ? ui.colours.accent : rest);
  }
  ui.canvas.ellipse({position(value), track.centre().y}, {7.5F, 7.5F}, ui.colours.paper, ui.colours.accent, 2.5F);
  if (value != before) {
    ui.redraw();
  }
  return value != before;
}

std::optional<std::string> text_field(Ui& ui, const Rect& rect, const std::string& name, const std::string& value,
                                      bool take_focus) {
  const std::string id = ui.unique_id(name);
  ui.mirror({"field", id, name, rect, value});
  if (take_focus) {
    ui.output.focus = id;
  }
  const auto given = ui.take_value(id);
  return given ? std::optional(std::string(trimmed(one_line(*given)))) : std::nullopt;
}

bool is_confirmed(Ui& ui) { return ui.take_key("Enter in " + ui.output.mirror.back().id); }

bool search_field(Ui& ui, const Rect& rect, const std::string& name, std::string& value) {
  const std::string id = ui.unique_id(name);
  const auto given = ui.take_value(id);
  value = given ? one_line(*given) : value;
  ui.mirror({"search", id, name, rect, value});
  return given.has_value();
}

void lines_field(Ui& ui, const Rect& rect, const std::string& name, const std::string& example, std::string& value) {
  const std::string id = ui.unique_id(name);
  value = ui.take_value(id).value_or(value);
  // The mirror's records are separated by control characters.
  std::erase_if(value, [](char letter) { return letter >= 0 && letter < ' ' && letter != '\n' && letter != '\t'; });
  ui.mirror({"lines", id, name, rect, value, example});
}

void read_only_field(Ui& ui, const Rect& rect, const std::string& name, const std::string& value) {
  ui.mirror({"field", ui.unique_id(name), name, rect, value, {}, {}, true});
}

float tag_width(const Ui& ui, const std::string& text, Icon icon) {
  return std::ceil(line_width(ui, text, {12, true})) + (icon == Icon::none ? 14 : 29);
}

float tag(Ui& ui, Vec left_middle, const std::string& text, Tone tone, Icon icon) {
  const Rect rect{left_middle.x, left_middle.y - 11, tag_width(ui, text, icon), 22};
  const Colour colour = ui.colours.of(tone);
  ui.canvas.box(rect, colour.faded(0.13F), 6);
  Rect inside = rect.inset(6, 0);
  if (icon != Icon::none) {
    ui.canvas.icon(icon, inside.cut_left(14).centre(), colour, 13);
  }
  write_line(ui, inside, text, {12, true}, colour, 0.5F, false);
  return rect.w;
}

void tinted_card(Ui& ui, Flow& flow, const std::string& name, Tone tone, const std::function<void(Flow&)>& body) {
  const Colour colour = ui.colours.of(tone);
  ui.card(flow, name, colour.over(ui.colours.paper, 0.06F), colour.over(ui.colours.paper, 0.35F), {12, 9}, body);
}

void plain_card(Ui& ui, Flow& flow, const std::string& name, const std::function<void(Flow&)>& body) {
  ui.card(flow, name, ui.colours.paper, ui.colours.border, {14, 11}, body);
}

void columns(Flow& flow, std::size_t count, float least, const std::function<void(Flow&, std::size_t)>& body) {
  constexpr float gap = 10;
  const auto across = std::clamp<std::size_t>(static_cast<std::size_t>(std::max(0.0F, flow.w + gap) / (least + gap)), 1,
                                              std::max<std::size_t>(count, 1));
  const float width = (flow.w + gap) / static_cast<float>(across) - gap;
  float top = flow.y;
  for (std::size_t index = 0; index < count; ++index) {
    top = index % across == 0 ? flow.y : top;
    Flow column{flow.x + static_cast<float>(index % across) * (width + gap), top, width};
    body(column, index);
    flow.y = std::max(flow.y, column.y);
  }
}

} // namespace laconic::web

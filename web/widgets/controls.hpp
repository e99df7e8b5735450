#pragma once

#include "prose.hpp"

namespace laconic::web {

struct Button {
  enum class Style : std::uint8_t { normal, primary, quiet, tab, icon };
  /// May have markup. An `icon` button shows it only as a tooltip.
  std::string label;
  Style style = Style::normal;
  Icon icon = Icon::none;
  /// Makes it a toggle.
  std::optional<bool> pressed = {};
  bool enabled = true;
  std::string hint = {};
  /// Keeps the focus on it when its label changes.
  std::string key = {};
  /// Makes it a real link.
  std::string url = {};
  /// What the mirror calls it, where the label alone would be unclear.
  std::string name = {};
};

Button icon_button(std::string label, Icon icon, bool enabled = true);

inline constexpr float control_height = 30;

float button_width(const Ui& ui, const Button& button);
bool button(Ui& ui, const Rect& rect, const Button& button);

/// Controls side by side, wrapping at the column's edge. The column moves on when the row ends.
class Row {
public:
  Row(Ui& ui, Flow& flow, float gap_below = 8, float gap = 6)
      : ui_(ui), flow_(flow), x_(flow.x), gap_(gap), gap_below_(gap_below) {}
  ~Row();
  Row(const Row&) = delete;
  Row& operator=(const Row&) = delete;

  Rect take(float width);
  /// The rest of the line, or a new one if that is narrower than `least`.
  Rect rest(float least);
  bool button(const Button& control) { return web::button(ui_, take(button_width(ui_, control)), control); }
  /// One that is too long for a line gets lines of its own.
  void text(const std::string& sentence, const Prose& style = prose::aside);
  /// Returns the option that was clicked. `hints`, if given, explain the options.
  std::optional<std::size_t> segments(const std::string& name, const std::vector<std::string>& options,
                                      std::size_t chosen, const std::vector<std::string>& hints = {});

private:
  Ui& ui_;
  Flow& flow_;
  float x_;
  float gap_;
  float gap_below_;
};

/// True when it changed `value`.
bool slider(Ui& ui, const Rect& rect, const std::string& name, std::uint32_t& value, std::uint32_t most);

/// A real DOM input, since only those get IME, paste and a phone's keyboard. Returns what the user committed.
std::optional<std::string> text_field(Ui& ui, const Rect& rect, const std::string& name, const std::string& value,
                                      bool take_focus = false);
/// Whether the user has pressed Enter in the field that was drawn last.
bool is_confirmed(Ui& ui);
/// A field that reports every keystroke, and shows `name` while it is empty. True when it changed `value`.
bool search_field(Ui& ui, const Rect& rect, const std::string& name, std::string& value);
/// The same for several lines, with `example` while it is empty.
void lines_field(Ui& ui, const Rect& rect, const std::string& name, const std::string& example, std::string& value);
void read_only_field(Ui& ui, const Rect& rect, const std::string& name, const std::string& value);

/// A tinted tag; returns its width. Not mirrored.
float tag(Ui& ui, Vec left_middle, const std::string& text, Tone tone, Icon icon = Icon::none);
float tag_width(const Ui& ui, const std::string& text, Icon icon = Icon::none);

void tinted_card(Ui& ui, Flow& flow, const std::string& name, Tone tone, const std::function<void(Flow&)>& body);
void plain_card(Ui& ui, Flow& flow, const std::string& name, const std::function<void(Flow&)>& body);

/// `count` columns of equal width, or fewer if they would be narrower than `least`; the rest wrap below.
void columns(Flow& flow, std::size_t count, float least, const std::function<void(Flow&, std::size_t)>& body);

} // namespace laconic::web

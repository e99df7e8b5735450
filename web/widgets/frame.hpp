#pragma once

#include "rect.hpp"

#include <optional>
#include <string>
#include <vector>

namespace laconic::web {

/// What the platform tells the widgets in one frame, besides the pointer, which goes through ImGui.
struct Input {
  Vec size;
  float pixel_ratio = 1;
  /// The height that the host page gave an embed, before it was fitted to its content.
  float given_height = 0;
  double seconds = 0;
  bool system_dark = false;
  bool reduced_motion = false;
  bool touch = false;

  // The rest are events: a widget that uses one clears it.
  float wheel = 0;
  float sideways_wheel = 0;
  /// From a pinch, or the wheel with Ctrl: a factor about the pointer, and how far the fingers moved.
  float zoom = 1;
  Vec pan;
  /// `KeyboardEvent.key`, after "Ctrl+" and "Shift+" where they are held.
  std::string key;
  /// The mirror node that was activated, and the value that it was given.
  std::string activated;
  std::string value;

  /// The mirror node that has the keyboard's focus.
  std::string focused;
  bool focus_moved = false;
};

/// One element of the DOM mirror, which is what screen readers, keyboards and browsers without WebGL get.
struct MirrorNode {
  /// button, cell (a button of the grid), link, slider, field, search, editor, heading, text, term, status, alert,
  /// image, column-edge or row-edge; or a landmark, which takes the nodes after it.
  std::string role;
  std::string id;
  std::string label;
  Rect rect;
  std::string value = {};
  std::string hint = {};
  std::optional<bool> pressed = {};
  bool disabled = false;
  /// Filled in by `Ui::mirror`: the part of `rect` that is not scrolled away.
  Rect visible = {};
};

struct Output {
  std::vector<MirrorNode> mirror;
  /// Sizes have changed, so this frame is not fit to show.
  bool unsettled = false;
  /// Seconds until another frame is wanted; none when the page is idle.
  std::optional<double> wake_in;
  /// The mirror node that should get the focus.
  std::string focus;
  /// Whether a finger has anything to move on the page. If not, an embed leaves that direction to its host.
  bool scrolls_up = false;
  bool scrolls_down = false;
  /// The height at which an embed shows all that it has.
  float content_height = 0;
};

/// A run of text in the texture that all drawing uses.
struct TextImage {
  Rect texture;
  /// In device pixels, from the start of the baseline.
  Rect box;
};

/// The browser shapes and draws all text, so that every script is legible and sharp at any size.
class TextSource {
public:
  virtual ~TextSource() = default;
  /// In whole device pixels. Browsers fit letters to the pixel grid, so a width cannot be scaled from another size.
  virtual float width(const std::string& text, bool bold, float pixel_size) = 0;
  virtual TextImage image(const std::string& text, bool bold, float pixel_size) = 0;
};

} // namespace laconic::web

#pragma once

#include "canvas.hpp"

#include <functional>
#include <map>
#include <utility>

namespace laconic::web {

struct Touch {
  bool hovered = false;
  bool held = false;
  bool clicked = false;
};

/// One frame of the page: what is drawn, what is under the pointer, and the mirror of both.
class Ui {
public:
  explicit Ui(TextSource& text) : canvas(text) {}

  Canvas canvas;
  Input input;
  Output output;
  Palette colours = palette(false);
  /// The colour of a marked-up name in a sentence.
  std::function<Colour(char kind, std::string_view name)> name_colour;

  void begin_frame();
  void end_frame();

  /// Ids are paths of scopes, so they stay the same from frame to frame.
  void scoped(const std::string& name, const std::function<void()>& body);
  std::string unique_id(const std::string& name);
  /// Whether `unique_id` has had this name in this scope and frame.
  bool is_used(const std::string& name) const { return id_uses_.contains(scope_ + name); }
  /// A size that the user has chosen. It is kept while its pane is off screen.
  std::optional<float>& chosen_size(const std::string& name) { return chosen_sizes_[name]; }
  void mirror(MirrorNode node);

  /// Makes the node a control: it can be clicked on the canvas, or activated through the mirror.
  Touch control(MirrorNode node);
  /// The pointer alone. With `grabs`, a finger that starts here does not scroll.
  Touch pointer_area(const std::string& id, const Rect& rect, bool grabs = false);
  /// The value that the user gave this mirror node in this frame.
  std::optional<std::string> take_value(const std::string& id);
  bool take_key(std::string_view key);
  /// The direction of the arrow key that was pressed, if one was.
  std::optional<Vec> take_arrow();

  Vec pointer() const;
  Vec pointer_motion() const;
  bool pointer_in(const Rect& rect) const { return rect.within(canvas.clip()).contains(pointer()); }
  /// The pointer has moved too far since it went down to be a click.
  bool is_dragging() const { return dragging_; }

  /// Whether the user has pressed a key or the pointer in this frame, other than on the control in `spared`.
  bool is_interrupted(const MirrorNode& spared) const;

  /// A column that scrolls by wheel, finger, scrollbar and keyboard focus.
  void scroll(const std::string& name, const Rect& rect, Vec padding, const std::function<void(Flow&)>& body);
  /// Content that may be wider than `rect`. `body` draws it moved left by the offset that it is given, and does its own
  /// clipping. The last `scrollbar_room` pixels of `rect` hold the scrollbar.
  void scroll_sideways(const std::string& name, const Rect& rect, float content_width,
                       const std::function<void(float offset)>& body);
  static constexpr float scrollbar_room = 10;
  /// Draws `head`, which stays at the top of the outermost column once that has scrolled to it, and `rest` below it.
  void pin(Flow& flow, const std::function<void(Flow&)>& head, const std::function<void(Flow&)>& rest);
  /// Until the user moves on, the page scrolls so that this control stays where it is, whatever changes above it.
  void keep_in_place(const std::string& id, const Rect& rect) { anchor_ = {id, rect.y}; }
  /// While results are awaited no column gets shorter, so that none loses its place.
  bool awaits_results = false;
  bool is_in_scrolling_column() const { return overflowing_depth_ > 0; }
  /// Asks the enclosing columns to show `rect`.
  void reveal(const Rect& rect) { reveal_ = rect; }
  /// Keeps the columns further out from following a `reveal`.
  void end_reveal() { reveal_.reset(); }

  /// A box as tall as what it holds.
  void card(Flow& flow, const std::string& name, Colour fill, Colour border, Vec padding,
            const std::function<void(Flow&)>& body);
  void panel(const Rect& rect) const { canvas.box(rect, colours.paper, 10, colours.border); }

  void wake_in(double seconds) { output.wake_in = std::min(seconds, output.wake_in.value_or(seconds)); }
  /// For a view that has changed something which it has already drawn.
  void redraw() { output.unsettled = true; }

private:
  /// What a card or a column knows from the frame before.
  struct Memory {
    float height = 0;
    float offset = 0;
    float speed = 0;
    /// The offset may stay this large although the content has become too short for it.
    float held_offset = 0;
    bool used = true;
  };

  struct Anchor {
    std::string id;
    float y = 0;
  };

  Memory& remember(const std::string& id);
  void move_column(Memory& column, const Rect& rect, float most);
  void scrollbar(const std::string& id, Memory& column, const Rect& rect);

  std::string scope_;
  std::map<std::string, int> id_uses_;
  std::map<std::string, Memory> memories_;
  std::map<std::string, std::optional<float>> chosen_sizes_;
  std::optional<Rect> reveal_;
  std::optional<Anchor> anchor_;
  /// How far the anchor has moved in this frame.
  float anchor_drift_ = 0;
  int column_depth_ = 0;
  float pinned_height_ = 0;
  Vec pressed_at_;
  double last_seconds_ = 0;
  float elapsed_ = 0;
  int overflowing_depth_ = 0;
  bool dragging_ = false;
  bool grabbed_ = false;
  bool finger_scrolled_ = false;
};

} // namespace laconic::web

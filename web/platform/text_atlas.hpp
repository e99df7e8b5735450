#pragma once

#include "web/widgets/frame.hpp"

#include <cstdint>
#include <emscripten/val.h>
#include <unordered_map>

namespace laconic::web {

/// Words that the browser has drawn, packed in rows into one square of coverage values.
/// Its top left corner is solid, and serves ImGui for everything that is not text.
class TextAtlas : public TextSource {
public:
  explicit TextAtlas(emscripten::val shell) : shell_(std::move(shell)) { clear(); }

  float width(const std::string& text, bool bold, float pixel_size) override;
  TextImage image(const std::string& text, bool bold, float pixel_size) override;

  /// Call after a frame. True when it ran out of room and was emptied, so that the frame must be built again.
  bool recover_from_overflow();

  int side() const { return side_; }
  const std::uint8_t* row(int index) const {
    return &pixels_[static_cast<std::size_t>(index) * static_cast<std::size_t>(side_)];
  }
  /// The first row that has changed since the last call, and the one after the last.
  std::pair<int, int> take_changed_rows();

private:
  void clear();

  emscripten::val shell_;
  std::unordered_map<std::string, float> widths_;
  std::unordered_map<std::string, TextImage> images_;
  std::vector<std::uint8_t> pixels_;
  int side_ = 1024;
  int x_ = 0;
  int y_ = 0;
  int row_height_ = 0;
  int changed_from_ = 0;
  int frames_since_clear_ = 0;
  bool overflowed_ = false;
};

} // namespace laconic::web

#pragma once

#include "text_atlas.hpp"

#include <GLES3/gl3.h>
#include <emscripten/html5.h>

struct ImDrawData;

namespace laconic::web {

/// Draws ImGui's triangles with WebGL 2. It holds nothing that cannot be made again, so a context may come and go.
class Renderer {
public:
  /// False when the browser has no WebGL 2 for the canvas.
  bool attach(const std::string& canvas_selector);
  void detach();
  void draw(const ImDrawData& data, TextAtlas& atlas);

private:
  /// False when the texture was up to date.
  bool upload(TextAtlas& atlas);

  EMSCRIPTEN_WEBGL_CONTEXT_HANDLE context_ = 0;
  GLint scale_location_ = 0;
  int texture_side_ = 0;
  /// What is on the canvas, so that a frame which changes nothing costs the graphics card nothing.
  std::string shown_;
};

} // namespace laconic::web

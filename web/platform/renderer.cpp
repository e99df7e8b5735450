#include "renderer.hpp"

#include <array>
#include <imgui.h>
#include <span>

namespace laconic::web {
namespace {

constexpr const char* vertex_shader = R"(#version 300 es
uniform vec2 scale;
layout(location = 0) in vec2 position;
layout(location = 1) in vec2 corner;
layout(location = 2) in vec4 tint;
out vec2 uv;
out vec4 colour;
void main() { uv = corner; colour = tint; gl_Position = vec4(position * scale + vec2(-1, 1), 0, 1); })";

constexpr const char* fragment_shader = R"(#version 300 es
precision highp float;
uniform sampler2D coverage;
in vec2 uv;
in vec4 colour;
out vec4 pixel;
void main() { pixel = vec4(colour.rgb, colour.a * texture(coverage, uv).r); })";

const void* buffer_offset(std::size_t bytes) {
  return reinterpret_cast<const void*>(bytes); // NOLINT(performance-no-int-to-ptr): how GL takes an offset
}

} // namespace

bool Renderer::attach(const std::string& canvas_selector) {
  detach();
  EmscriptenWebGLContextAttributes attributes;
  emscripten_webgl_init_context_attributes(&attributes);
  attributes.majorVersion = 2;
  attributes.alpha = attributes.depth = attributes.antialias = attributes.enableExtensionsByDefault = EM_FALSE;
  // An idle page draws nothing, and must still print and be copied.
  attributes.preserveDrawingBuffer = EM_TRUE;
  context_ = emscripten_webgl_create_context(canvas_selector.c_str(), &attributes);
  if (context_ == 0) {
    return false;
  }
  emscripten_webgl_make_context_current(context_);
  const GLuint program = glCreateProgram();
  for (const auto& [kind, source] :
       {std::pair<GLenum, const char*>(GL_VERTEX_SHADER, vertex_shader), {GL_FRAGMENT_SHADER, fragment_shader}}) {
    const GLuint shader = glCreateShader(kind);
    glShaderSource(shader, 1, &source, nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);
  }
  glLinkProgram(program);
  glUseProgram(program);
  scale_location_ = glGetUniformLocation(program, "scale");

  std::array<GLuint, 2> buffers{};
  glGenBuffers(2, buffers.data());
  glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, sizeof(ImDrawVert), buffer_offset(offsetof(ImDrawVert, pos)));
  glVertexAttribPointer(1, 2, GL_FLOAT, GL_FALSE, sizeof(ImDrawVert), buffer_offset(offsetof(ImDrawVert, uv)));
  glVertexAttribPointer(2, 4, GL_UNSIGNED_BYTE, GL_TRUE, sizeof(ImDrawVert), buffer_offset(offsetof(ImDrawVert, col)));
  for (const GLuint attribute : {0U, 1U, 2U}) {
    glEnableVertexAttribArray(attribute);
  }

  GLuint texture = 0;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  texture_side_ = 0;
  glEnable(GL_BLEND);
  glEnable(GL_SCISSOR_TEST);
  glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
  return true;
}

void Renderer::detach() {
  if (context_ != 0) {
    emscripten_webgl_destroy_context(std::exchange(context_, 0));
  }
}

bool Renderer::upload(TextAtlas& atlas) {
  const auto [first, end] = atlas.take_changed_rows();
  if (std::exchange(texture_side_, atlas.side()) != atlas.side()) {
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, atlas.side(), atlas.side(), 0, GL_RED, GL_UNSIGNED_BYTE, atlas.row(0));
    return true;
  }
  if (first < end) {
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, first, atlas.side(), end - first, GL_RED, GL_UNSIGNED_BYTE, atlas.row(first));
  }
  return first < end;
}

void Renderer::draw(const ImDrawData& data, TextAtlas& atlas) {
  if (context_ == 0) {
    return;
  }
  std::string picture;
  for (const ImDrawList* list : std::span(data.CmdLists, static_cast<std::size_t>(data.CmdListsCount))) {
    picture.append(reinterpret_cast<const char*>(list->VtxBuffer.Data),
                   static_cast<std::size_t>(list->VtxBuffer.size_in_bytes()));
  }
  if (!upload(atlas) && picture == shown_) {
    return;
  }
  shown_ = std::move(picture);
  const auto whole = [](float pixels) { return static_cast<GLint>(pixels); };
  glViewport(0, 0, whole(data.DisplaySize.x), whole(data.DisplaySize.y));
  glUniform2f(scale_location_, 2 / data.DisplaySize.x, -2 / data.DisplaySize.y);
  for (int index = 0; index < data.CmdListsCount; ++index) {
    const ImDrawList& list = *data.CmdLists[index];
    glBufferData(GL_ARRAY_BUFFER, list.VtxBuffer.size_in_bytes(), list.VtxBuffer.Data, GL_STREAM_DRAW);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, list.IdxBuffer.size_in_bytes(), list.IdxBuffer.Data, GL_STREAM_DRAW);
    for (const ImDrawCmd& command : list.CmdBuffer) {
      const ImVec4 clip = command.ClipRect;
      if (clip.z > clip.x && clip.w > clip.y) {
        glScissor(whole(clip.x), whole(data.DisplaySize.y - clip.w), whole(clip.z - clip.x), whole(clip.w - clip.y));
        glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(command.ElemCount), GL_UNSIGNED_INT,
                       buffer_offset(command.IdxOffset * sizeof(ImDrawIdx)));
      }
    }
  }
}

} // namespace laconic::web

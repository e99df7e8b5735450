// What the shell can call: the page itself, and in a Worker the job runner. web/shell/module.ts has the types.

#include "core/automata/limits.hpp"
#include "core/formats/detect.hpp"
#include "core/report/words.hpp"
#include "renderer.hpp"
#include "shell_host.hpp"
#include "web/views/playground.hpp"

#include <cmath>
#include <emscripten/bind.h>
#include <imgui.h>

namespace laconic::web {
namespace {

using emscripten::val;

/// Fields end with a unit separator and nodes with a record separator, neither of which a name can hold.
std::string mirror_text(const std::vector<MirrorNode>& nodes, float scale) {
  std::string text;
  for (const MirrorNode& node : nodes) {
    for (const std::string& field : {node.role, node.id, node.label, node.value, node.hint}) {
      text.append(field).append("\x1f");
    }
    text.append(node.pressed ? (*node.pressed ? "true" : "false") : "").append(node.disabled ? "\x1fy" : "\x1f");
    for (const Rect& rect : {node.rect, node.visible}) {
      for (const float value : {rect.x, rect.y, rect.w, rect.h}) {
        text.append("\x1f").append(std::to_string(std::lround(value * scale)));
      }
    }
    text += '\x1e';
  }
  return text;
}

class Page {
public:
  Page(const val& shell, std::string base_url)
      : host_(shell), atlas_(shell), ui_(atlas_), workspace_(host_, std::move(base_url)), playground_(ui_, workspace_) {
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.Fonts->Flags |= ImFontAtlasFlags_NoBakedLines;
    io.Fonts->AddFontDefault();
    io.Fonts->Build();
    ImGui::GetStyle().WindowPadding = {0, 0};
    ImGui::GetStyle().WindowBorderSize = 0;
    ImGui::GetStyle().AntiAliasedLinesUseTex = false;
  }

  void set_screen(float width, float height, float ratio, bool dark, bool reduced_motion) {
    size_ = {width, height};
    ratio_ = ratio;
    ui_.input.system_dark = dark;
    ui_.input.reduced_motion = reduced_motion;
    ImGui::GetIO().DisplaySize = {std::round(width * ratio), std::round(height * ratio)};
  }

  void set_given_height(float height) { ui_.input.given_height = height; }

  // ImGui 1.80 has no input queue, so each change of the button gets a frame of its own, at once.
  void pointer(float x, float y, bool down, bool touch) {
    ImGuiIO& io = ImGui::GetIO();
    const ImVec2 position(x * ratio_, y * ratio_);
    const bool jumped = position.x != io.MousePos.x || position.y != io.MousePos.y;
    io.MousePos = position;
    ui_.input.touch = touch;
    if (down != io.MouseDown[0]) {
      if (jumped) {
        build();
      }
      io.MouseDown[0] = down;
      build();
    }
  }

  // Each returns whether the page used it.
  bool wheel(float down, float across) {
    // A touchpad always moves a little both ways.
    float& moved = std::abs(across) > std::abs(down) ? ui_.input.sideways_wheel : ui_.input.wheel;
    moved = std::abs(across) > std::abs(down) ? across : down;
    build();
    return std::exchange(moved, 0) == 0;
  }
  bool pinch(float zoom, float dx, float dy) {
    ui_.input.zoom = zoom;
    ui_.input.pan = {dx, dy};
    build();
    ui_.input.pan = {};
    return std::exchange(ui_.input.zoom, 1) == 1;
  }
  bool key(std::string name) {
    ui_.input.key = std::move(name);
    build();
    return std::exchange(ui_.input.key, {}).empty();
  }

  void activate(std::string id, std::string value) {
    ui_.input.activated = std::move(id);
    ui_.input.value = std::move(value);
    build();
  }
  void set_focus(std::string id) {
    ui_.input.focused = std::move(id);
    ui_.input.focus_moved = true;
  }

  val frame() {
    constexpr int most_builds = 6;
    bool settled = false;
    for (int count = 0; count < most_builds && !settled; ++count) {
      settled = build();
    }
    val result = val::object();
    result.set("wakeIn", settled ? ui_.output.wake_in.value_or(-1) : 0);
    result.set("mirror", mirror_text(ui_.output.mirror, ui_.input.pixel_ratio / ratio_));
    result.set("scrollsUp", ui_.output.scrolls_up);
    result.set("scrollsDown", ui_.output.scrolls_down);
    result.set("contentHeight", settled ? std::ceil(ui_.output.content_height) : 0);
    result.set("focus", std::exchange(focus_, {}));
    result.set("dark", playground_.is_dark());
    result.set("title", workspace_.task() != nullptr ? workspace_.task()->title : "");
    return result;
  }

  bool attach(const std::string& selector) { return renderer_.attach(selector); }
  void detach() { renderer_.detach(); }
  void draw() {
    if (const ImDrawData* data = ImGui::GetDrawData()) {
      renderer_.draw(*data, atlas_);
    }
  }

  void restore(const val& work, bool is_own) {
    workspace_.restore(work.isUndefined() ? std::nullopt : std::optional(TabState{saved_work_from(work), is_own}));
  }
  void navigate(const std::string& fragment, const std::string& key, bool keep_text) {
    workspace_.navigate(fragment, key, keep_text);
  }
  void load_text(std::string text) { workspace_.load(std::move(text)); }
  void offer_pasted(std::string text) { workspace_.offer_pasted(std::move(text)); }
  void open_files(const val& names, const val& contents) {
    std::vector<File> files;
    for (unsigned index = 0; index < names["length"].as<unsigned>(); ++index) {
      files.push_back({names[index].as<std::string>(), contents[index].as<std::string>()});
    }
    workspace_.open_files(std::move(files));
  }
  /// False, with a notice, for a file that is too large to load.
  bool accepts_file(const std::string& name, double size) {
    try {
      limits::page_file_bytes.enforce(static_cast<std::uint64_t>(size), "the file");
    } catch (const InputError& error) {
      workspace_.tell(diagnostic_text({{}, error.what(), "the laconic program takes larger ones."}, one_line(name)),
                      true);
      return false;
    }
    return true;
  }
  void typed(std::uint32_t from, std::uint32_t to, const std::string& inserted, bool over_all) {
    playground_.note_typing();
    workspace_.typed(spliced(workspace_.document().text(), from, to, inserted), over_all);
  }
  void store_now() { workspace_.store_now(); }
  void tell(const std::string& text, bool is_problem) { workspace_.tell(one_line(text), is_problem); }
  bool has_unkept_work() const { return workspace_.shelf.has_unkept(); }
  void set_packed(std::uint32_t ticket, std::string packed) { workspace_.set_packed(ticket, std::move(packed)); }
  void storage_changed() { workspace_.shelf.forget_list(); }
  void add_saved(const val& list) {
    std::vector<SavedWork> entries;
    for (const val& entry : emscripten::vecFromJSArray<val>(list)) {
      entries.push_back(saved_work_from(entry));
    }
    workspace_.add_saved(entries);
  }
  void job_replied(std::uint32_t ticket, const std::string& reply, bool is_final) {
    workspace_.engine.on_reply(ticket, reply, is_final);
  }
  void job_failed(std::uint32_t ticket, const std::string& cause) {
    workspace_.engine.on_failure(ticket, one_line(cause));
  }

private:
  /// True when the result is fit to show.
  bool build() {
    ImGuiIO& io = ImGui::GetIO();
    const float texel = 2 / static_cast<float>(atlas_.side());
    io.Fonts->TexUvWhitePixel = {texel, texel};
    ui_.input.seconds = host_.seconds();
    const float scale = playground_.magnification(size_);
    ui_.input.size = {size_.x / scale, size_.y / scale};
    ui_.input.pixel_ratio = ratio_ * scale;
    ui_.awaits_results = workspace_.engine.is_busy() || was_changed_;
    ImGui::NewFrame();
    ui_.begin_frame();
    playground_.draw();
    ui_.end_frame();
    ImGui::Render();
    focus_ = ui_.output.focus.empty() ? focus_ : ui_.output.focus;
    const bool changed = workspace_.end_frame();
    was_changed_ = changed;
    if (workspace_.engine.is_busy() || workspace_.has_unstored_text()) {
      ui_.wake_in(workspace_.engine.is_busy() ? 0.2 : 2);
    }
    return !atlas_.recover_from_overflow() && !changed && !ui_.output.unsettled;
  }

  ShellHost host_;
  TextAtlas atlas_;
  Ui ui_;
  Workspace workspace_;
  Playground playground_;
  Renderer renderer_;
  std::string focus_;
  /// The screen as the browser measures it, before a presentation magnifies it.
  Vec size_;
  float ratio_ = 1;
  bool was_changed_ = false;
};

val run_job(const std::string& task, const std::string& job, const val& progress) {
  static JobRunner runner;
  return byte_array(runner.run(task, job, [&progress](const std::string& reply) { progress(byte_array(reply)); }));
}

bool is_other_format(const std::string& text) {
  try {
    return text.find('\n') != std::string::npos && !is_task_text(text);
  } catch (const InputError&) {
    return true;
  }
}

} // namespace

EMSCRIPTEN_BINDINGS(page) {
  emscripten::function("runJob", run_job);
  emscripten::function("isOtherFormat", is_other_format);
  emscripten::class_<Page>("Page")
      .constructor<val, std::string>()
      .function("setScreen", &Page::set_screen)
      .function("setGivenHeight", &Page::set_given_height)
      .function("pointer", &Page::pointer)
      .function("wheel", &Page::wheel)
      .function("pinch", &Page::pinch)
      .function("key", &Page::key)
      .function("activate", &Page::activate)
      .function("setFocus", &Page::set_focus)
      .function("frame", &Page::frame)
      .function("attach", &Page::attach)
      .function("detach", &Page::detach)
      .function("draw", &Page::draw)
      .function("restore", &Page::restore)
      .function("navigate", &Page::navigate)
      .function("offerPasted", &Page::offer_pasted)
      .function("loadText", &Page::load_text)
      .function("openFiles", &Page::open_files)
      .function("acceptsFile", &Page::accepts_file)
      .function("typed", &Page::typed)
      .function("storeNow", &Page::store_now)
      .function("tell", &Page::tell)
      .function("setPacked", &Page::set_packed)
      .function("hasUnkeptWork", &Page::has_unkept_work)
      .function("storageChanged", &Page::storage_changed)
      .function("addSaved", &Page::add_saved)
      .function("jobReplied", &Page::job_replied)
      .function("jobFailed", &Page::job_failed);
}

} // namespace laconic::web

#pragma once

#include "web/app/host.hpp"

#include <emscripten.h>
#include <emscripten/val.h>

namespace laconic::web {

/// A copy of the bytes that JavaScript may keep.
inline emscripten::val byte_array(const std::string& bytes) {
  const auto view = emscripten::typed_memory_view(bytes.size(), reinterpret_cast<const std::uint8_t*>(bytes.data()));
  return emscripten::val(view).call<emscripten::val>("slice");
}

/// Passes each request on to the `Shell` of web/shell/module.ts.
class ShellHost : public Host {
public:
  explicit ShellHost(emscripten::val shell) : shell_(std::move(shell)) {}

  double seconds() const override { return emscripten_get_now() / 1000; }
  void start_job(Lane lane, std::uint32_t ticket, Text task, Text job) override {
    shell_.call<void>("startJob", static_cast<int>(lane), ticket, byte_array(task), byte_array(job));
  }
  void stop_job(Lane lane) override { shell_.call<void>("stopJob", static_cast<int>(lane)); }
  void show_text(Text text) override { shell_.call<void>("showText", text); }
  void show_problem(std::uint32_t line, std::uint32_t column, Text message, bool is_error) override {
    shell_.call<void>("showProblem", line, column, message, is_error);
  }
  void save(std::uint32_t work, Text title, Text text, bool is_own, Text mode) override {
    shell_.call<void>("save", work, title, text, is_own, mode);
  }
  void open_saved(Text key) override { shell_.call<void>("openSaved", key); }
  void delete_saved(Text key) override { shell_.call<void>("deleteSaved", key); }
  void pack(std::uint32_t revision, Text text) override { shell_.call<void>("pack", revision, text); }
  void set_address(Text fragment, bool new_entry) override { shell_.call<void>("setAddress", fragment, new_entry); }
  void choose_files() override { shell_.call<void>("chooseFiles"); }
  void download(Text name, Text content) override { shell_.call<void>("download", name, content); }
  void download_zip(Text name, const std::vector<File>& files) override {
    emscripten::val entries = emscripten::val::array();
    for (const File& file : files) {
      entries.call<void>("push",
                         emscripten::val::array(std::vector{emscripten::val(file.name), byte_array(file.bytes)}));
    }
    shell_.call<void>("downloadZip", name, entries);
  }
  void download_png(Text name, Text svg) override { shell_.call<void>("downloadPng", name, svg); }
  void copy(Text text) override { shell_.call<void>("copy", text); }
  void announce_verdict(Text verdict) override { shell_.call<void>("announceVerdict", verdict); }
  void announce_solved(bool minimal, std::size_t link_count, double cost) override {
    shell_.call<void>("announceSolved", minimal, link_count, cost);
  }

  void announce_unsolved() override { shell_.call<void>("announceUnsolved"); }

private:
  emscripten::val shell_;
};

} // namespace laconic::web

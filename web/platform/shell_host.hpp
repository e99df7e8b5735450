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

/// Storage may hold anything, so the shell has made sure of each field's type.
inline SavedWork saved_work_from(const emscripten::val& entry) {
  const auto text = [&entry](const char* field) { return entry[field].as<std::string>(); };
  return {text("key"), text("title"), text("text"), text("mode"), entry["time"].as<double>(), text("when")};
}

inline emscripten::val saved_work_value(const SavedWork& work) {
  emscripten::val entry = emscripten::val::object();
  entry.set("key", work.key);
  entry.set("title", work.title);
  entry.set("text", work.text);
  entry.set("mode", work.mode);
  entry.set("time", work.time);
  return entry;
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
  Storage storage() const override { return static_cast<Storage>(shell_.call<int>("storage")); }
  std::vector<std::string> saved_keys() override {
    return emscripten::vecFromJSArray<std::string>(shell_.call<emscripten::val>("savedKeys"));
  }
  std::string new_key() override { return shell_.call<std::string>("newKey"); }
  std::optional<SavedWork> read_saved(Text key) override {
    const auto entry = shell_.call<emscripten::val>("readSaved", key);
    return entry.isUndefined() ? std::nullopt : std::optional(saved_work_from(entry));
  }
  bool write_saved(const SavedWork& work) override { return shell_.call<bool>("writeSaved", saved_work_value(work)); }
  void remove_saved(Text key) override { shell_.call<void>("removeSaved", key); }
  void note_tab(const TabState& tab) override { shell_.call<void>("noteTab", saved_work_value(tab.work), tab.is_own); }
  std::string read_progress() override { return shell_.call<std::string>("readProgress"); }
  void write_progress(Text text) override { shell_.call<void>("writeProgress", text); }
  void download_saved(const std::vector<SavedWork>& all) override {
    emscripten::val entries = emscripten::val::array();
    for (const SavedWork& work : all) {
      entries.call<void>("push", saved_work_value(work));
    }
    shell_.call<void>("downloadSaved", entries);
  }
  void pack(std::uint32_t ticket, Text text) override { shell_.call<void>("pack", ticket, text); }
  void set_address(Text fragment, Text key, bool new_entry) override {
    shell_.call<void>("setAddress", fragment, key, new_entry);
  }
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

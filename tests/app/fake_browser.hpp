#pragma once

#include "core/formats/text/share_link.hpp"
#include "web/app/scene.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {

/// What the tabs of one browser share.
struct FakeStorage {
  std::map<std::string, web::SavedWork> entries;
  /// The bytes of text that fit.
  std::size_t room = SIZE_MAX;
  unsigned keys_made = 0;
  double clock = 0;
};

/// A tab whose Workers answer when told to. It "packs" a text by percent-encoding it.
class FakeHost : public web::Host {
public:
  struct Started {
    std::uint32_t ticket;
    std::string task;
    std::string job;
  };
  struct Place {
    std::string address;
    std::string key;
  };
  std::shared_ptr<FakeStorage> store = std::make_shared<FakeStorage>();
  std::map<web::Lane, Started> running;
  std::map<std::uint32_t, std::string> packing;
  std::size_t stops = 0;
  double now = 0;
  std::string verdict;
  std::vector<Place> history{{}};
  std::size_t place = 0;
  std::optional<web::TabState> tab;
  std::vector<web::SavedWork> downloaded;

  double seconds() const override { return now; }
  void start_job(web::Lane lane, std::uint32_t ticket, Text task, Text job) override {
    if (!running.try_emplace(lane, Started{ticket, task, job}).second) {
      FAIL("a Worker got a second job");
    }
  }
  void stop_job(web::Lane lane) override { stops += running.erase(lane); }
  void set_address(Text fragment, Text key, bool new_entry) override {
    if (new_entry) {
      history.resize(++place);
      history.emplace_back();
    }
    history[place] = {fragment, key};
  }
  void announce_verdict(Text announced) override { verdict = announced; }
  void pack(std::uint32_t ticket, Text text) override { packing[ticket] = share_link("", text).substr(4); }
  std::string read_progress() override { return progress; }
  void write_progress(Text text) override { progress = text; }
  std::string progress;

  Storage storage() const override { return Storage::may_be_cleared; }
  std::vector<std::string> saved_keys() override {
    std::vector<std::string> keys;
    for (const auto& entry : store->entries) {
      keys.push_back(entry.first);
    }
    return keys;
  }
  std::string new_key() override { return "key" + std::to_string(++store->keys_made); }
  std::optional<web::SavedWork> read_saved(Text key) override {
    return store->entries.contains(key) ? std::optional(store->entries[key]) : std::nullopt;
  }
  bool write_saved(const web::SavedWork& work) override {
    std::size_t used = work.text.size();
    for (const auto& entry : store->entries) {
      used += entry.first == work.key ? 0 : entry.second.text.size();
    }
    if (used <= store->room) {
      (store->entries[work.key] = work).time = work.time > 0 ? work.time : ++store->clock;
    }
    return used <= store->room;
  }
  void remove_saved(Text key) override { store->entries.erase(key); }
  void note_tab(const web::TabState& noted) override { tab = noted; }
  void download_saved(const std::vector<web::SavedWork>& all) override { downloaded = all; }

  void show_text(Text) override {}
  void show_problem(std::uint32_t, std::uint32_t, Text, bool) override {}
  void choose_files() override {}
  void download(Text, Text) override {}
  void download_zip(Text, const std::vector<File>&) override {}
  void announce_unsolved() override {}
  void download_png(Text, Text) override {}
  void copy(Text) override {}
  void announce_solved(bool, std::size_t, double) override {}
};

struct Page {
  FakeHost host;
  web::Workspace work{host, "https://example.org/"};
  web::JobRunner runner;
  /// If set, replies are remembered there by task and job, and a search reports no progress.
  std::map<std::string, std::string>* replies = nullptr;

  /// Runs frames until nothing is awaited. Each asks for what the page shows above the view.
  void settle() {
    for (bool changed = true; changed;) {
      if (work.task() != nullptr) {
        headline();
      }
      changed = work.end_frame() || !host.running.empty() || !host.packing.empty();
      for (const auto& [ticket, packed] : std::exchange(host.packing, {})) {
        work.set_packed(ticket, packed);
      }
      for (const auto& started : std::exchange(host.running, {})) {
        work.engine.on_reply(started.second.ticket, reply_to(started.second), true);
      }
    }
  }
  std::string reply_to(const FakeHost::Started& job) {
    if (replies == nullptr) {
      return runner.run(job.task, job.job,
                        [&](const std::string& best) { work.engine.on_reply(job.ticket, best, false); });
    }
    std::string& reply = (*replies)[job.task + job.job];
    return reply.empty() ? reply = runner.run(job.task, job.job, [](const std::string&) {}) : reply;
  }
  void open(const std::string& fragment, const std::string& key = {}, bool keep_text = false) {
    work.navigate(fragment, key, keep_text);
    settle();
  }
  /// Back, or with 1 Forward.
  void go(int entries = -1) {
    host.place += static_cast<std::size_t>(entries);
    const FakeHost::Place place = host.history.at(host.place);
    open("#" + place.address, place.key);
  }
  void edit(const std::function<void(web::Edits&)>& change) {
    work.edit(change);
    settle();
  }
  void type(const std::string& more) {
    host.now += 2;
    work.typed(work.document().text() + more);
    settle();
  }
  std::string share_link() {
    work.share_url(work.route);
    settle();
    const std::string url = work.share_url(work.route);
    return url.substr(url.find('#'));
  }
  web::Scene scene() { return web::scene_of(work); }
  web::Headline headline() { return web::headline_of(work, scene()); }
  std::string sentence() { return plain(headline().sentence); }
  const Model& model() const { return work.document().readable()->model; }
  StateId state(const char* name) const { return model().states.find(name); }
};

} // namespace laconic::testing

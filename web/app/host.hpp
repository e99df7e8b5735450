#pragma once

#include "core/formats/reading.hpp"

#include <cstdint>
#include <string>

namespace laconic::web {

/// One Worker each, so that a long search never holds up a verdict or a picture.
enum class Lane : std::uint8_t { quick, solver, layout, reader };

/// One piece of work in the browser's storage. docs/playground.md has its format.
struct SavedWork {
  std::string key;
  std::string title;
  std::string text;
  /// As in a link, such as "&delay=1".
  std::string mode;
  /// Milliseconds since 1970. The browser fills in the present for 0.
  double time = 0;
  /// The time in words; only in what the browser has read.
  std::string when = {};
};

/// What a tab shows, for a reload.
struct TabState {
  SavedWork work;
  bool is_own = false;
};

/// What only a browser can do. The TypeScript shell implements it, and the tests have their own.
class Host {
public:
  using Text = const std::string&;
  virtual ~Host() = default;

  virtual double seconds() const = 0;

  virtual void start_job(Lane lane, std::uint32_t ticket, Text task, Text job) = 0;
  /// Ends the lane's Worker.
  virtual void stop_job(Lane lane) = 0;

  virtual void show_text(Text text) = 0;
  /// Line 0 clears it.
  virtual void show_problem(std::uint32_t line, std::uint32_t column, Text message, bool is_error) = 0;

  enum class Storage : std::uint8_t { blocked, may_be_cleared, lasting };
  virtual Storage storage() const = 0;
  virtual std::vector<std::string> saved_keys() = 0;
  /// One that no tab has used.
  virtual std::string new_key() = 0;
  virtual std::optional<SavedWork> read_saved(Text key) = 0;
  /// False when there is no room. What was there then stays.
  virtual bool write_saved(const SavedWork& work) = 0;
  virtual void remove_saved(Text key) = 0;
  virtual void note_tab(const TabState& tab) = 0;
  virtual void download_saved(const std::vector<SavedWork>& all) = 0;
  /// The best result in each level, in the form of a link's parameters.
  virtual std::string read_progress() = 0;
  virtual void write_progress(Text text) = 0;

  /// Asks for the text as a `z1` value; the answer goes to `Workspace::set_packed`.
  virtual void pack(std::uint32_t ticket, Text text) = 0;
  /// The browser keeps `key` with the entry of its history, and gives it back to `Workspace::navigate`.
  virtual void set_address(Text fragment, Text key, bool new_entry) = 0;

  virtual void choose_files() = 0;
  virtual void download(Text name, Text content) = 0;
  /// One zip file that holds `files`. A "/" in a name makes a folder.
  virtual void download_zip(Text name, const std::vector<File>& files) = 0;
  virtual void download_png(Text name, Text svg) = 0;
  virtual void copy(Text text) = 0;

  virtual void announce_verdict(Text verdict) = 0;
  virtual void announce_solved(bool minimal, std::size_t link_count, double cost) = 0;
  /// An exercise's answer worked, and no longer does.
  virtual void announce_unsolved() = 0;
};

} // namespace laconic::web

#pragma once

#include "core/formats/reading.hpp"

#include <cstdint>
#include <string>

namespace laconic::web {

/// One Worker each, so that a long search never holds up a verdict or a picture.
enum class Lane : std::uint8_t { quick, solver, layout, reader };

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

  /// `work` tells one piece of work from another; only the user's own goes on the list of saved work.
  /// `mode` is as in a link.
  virtual void save(std::uint32_t work, Text title, Text text, bool is_own, Text mode) = 0;
  virtual void open_saved(Text key) = 0;
  virtual void delete_saved(Text key) = 0;

  /// Asks for the text as a `z1` value; the answer goes to `Workspace::set_packed`.
  virtual void pack(std::uint32_t revision, Text text) = 0;
  virtual void set_address(Text fragment, bool new_entry) = 0;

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

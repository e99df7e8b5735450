#pragma once

#include "../task/task.hpp"

// Code for the whole team: a state machine for each agent, and the messages and handshakes between them.
// docs/emit.md describes the files.
namespace laconic {

enum class Language : std::uint8_t { c, python, promela };

struct EmitOptions {
  Language language = Language::c;
  /// Whether the team was shown to be safe under delay. If not, the head of each file says so.
  bool shown_safe = false;
  /// For Promela: how many events may have messages in flight at once, from 1 to 30.
  std::uint32_t bound = 3;
};

struct EmittedFile {
  /// Relative, with "/" after a folder. It holds only ASCII letters, digits and "_-./", and never "..".
  std::string path;
  std::string text;
};

/// The files for the task's own links, the same on every machine. It does not check that the team is safe.
/// Throws `LimitError` when the tables would be too large.
std::vector<EmittedFile> emit_team(const Task& task, const EmitOptions& options);

/// Whether `text` is a file from `emit_team` that nobody has changed. Each such file carries its own checksum.
bool is_unedited(std::string_view text);

} // namespace laconic

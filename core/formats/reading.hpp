#pragma once

#include "../task/owners.hpp"
#include "../task/task.hpp"
#include "contents.hpp"
#include "file.hpp"

namespace laconic {

struct Source {
  /// "task", "gen", "fsm", "supremica", "wmod", "ides", "ads", "aut", "jff", "dot", "cif" or "reward-machine"; for
  /// several files in different formats, "mixed".
  std::string format;
  /// The decoded text, kept for a .task file so that it can be edited in place.
  std::string text;
  Contents contents;
};

/// Decodes a file and reads its automata: at least one. Throws `InputError`.
Source read_file(File file);

/// The automata of several files together; each note says which file it is about. Throws `FileError`.
Source read_files(std::vector<File> files);
/// The same, where a CIF file may also import files beside or below it that were not opened.
Source read_files(std::vector<File> files, const ImportLoader& load_import);

/// How to get one task with agents out of what was read.
struct Selection {
  /// The names of the automata to use; empty for all.
  std::vector<std::string> pick;
  /// Automata to take as specifications, whatever the file calls them.
  std::vector<std::string> specifications;
  bool compose = false;
  bool determinise = false;
  /// A state, or for a task in parts a list such as "Door=open,stock=3".
  std::string initial;
  /// Events to take as silent moves, and silent moves to take as events.
  std::vector<std::string> silent;
  std::vector<std::string> visible;
  std::vector<Ownership> owners;
  /// If not empty, a role for each automaton in turn; `supervisor` leaves it out.
  std::vector<Role> roles;
  /// Automata to take as plants, whatever the file calls them.
  std::vector<std::string> plants{};
  /// A label "a,b" on one edge is two events.
  bool split_labels = false;
  /// The automata become the parts of one task, and are not multiplied out.
  bool parts = false;
  /// Stored supervisors are not left out.
  bool with_supervisors = false;
  /// Cuts the task to its largest controllable and nonblocking part.
  bool supervise = false;
  /// Values for the `let` lines of a .task file.
  std::vector<std::pair<std::string, std::int32_t>> constants{};

  LACONIC_RELEASED_FIELDS(pick, specifications, compose, determinise, initial, silent, visible, owners, roles, plants,
                          split_labels, parts, with_supervisors, supervise)
  LACONIC_LATER_FIELDS(constants)
};

/// Applies the selection in place. Several automata remain unless it picks one, composes them or makes them parts.
/// The text of a .task file follows a change of owners, of the initial state, into parts, or by guards. After any other
/// change it is cleared, with a note if it had comments.
void apply_selection(Source& source, const Selection& selection);

/// Throws `InputError`, naming them, when there are several.
const Model& only_model(const Contents& contents);

/// Reads a task in any format. The readers' notes join its warnings.
Task read_task(std::string bytes, const Selection& selection = {});
Task task_of(const Contents& contents);

} // namespace laconic

LACONIC_BIND_RELEASED_FIELDS(Selection)

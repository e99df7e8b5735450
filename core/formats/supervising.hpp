#pragma once

#include "../symbolic/supervisor.hpp"
#include "reading.hpp"

namespace laconic {

/// A task with the guards that make it controllable and nonblocking.
struct Supervised {
  Supervisor supervisor;
  /// What they cut away, or why no supervisor exists.
  std::string summary;
  /// The guards, as lines of a .task file.
  std::vector<std::string> lines{};
  /// The names of what `supervisor` lists.
  std::vector<std::string> lost_events{};
  std::vector<std::string> idle_agents{};
  std::vector<std::string> run{};
  /// The text that was given, with those at its end. Empty if no supervisor exists.
  std::string text{};
};

/// As `apply_selection`, but it keeps all that supervision needs, even where the selection does not ask for that.
void select_for_supervision(Source& source, const Selection& selection);

/// `text` is that of a .task file. A plain task that needs guards becomes one plant, so that they can name it.
Supervised supervise_text(const std::string& text);

/// Thrown by reading with `Selection::supervise`. It is an answer, and no fault of the input.
class NoSupervisor : public InputError {
public:
  using InputError::InputError;
};

/// Refuses a model in which an event can lead to several states.
void require_one_course(const Model& model);
/// Adds the guards to a model in parts, and returns them. A note says what they do. Throws `NoSupervisor`.
std::vector<Rule> add_guards(Model& model, std::vector<Diagnostic>& notes);
/// Adds them at the end of a .task file's text, under a comment.
std::string text_with_guards(std::string text, const Model& model, const std::vector<Rule>& guards);

/// "12 states", or "about 5.87e24 states".
std::string counted_roughly(double count, const std::string& noun);

} // namespace laconic

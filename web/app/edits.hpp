#pragma once

#include "core/formats/task/task_editor.hpp"

namespace laconic::web {

/// What the canvas and the grid do to a task, as changes to its text. States, events and agents are the model's.
/// A change that would lose or merge something the user did not mean throws `InputError`.
class Edits {
public:
  using Name = const std::string&;
  /// `model` is what `text` says.
  Edits(const std::string& text, const Model& model) : model_(model), editor_(text) {}

  /// From here on, states and transitions are those of this part. `no_part` does nothing.
  void select_part(PartId part);

  std::string text() const { return editor_.text(); }
  TaskEditor& editor() { return editor_; }

  /// Returns its name.
  std::string add_state(std::optional<Point> position);
  void rename_state(StateId state, Name name);
  void remove_state(StateId state);
  /// Stores where the states are drawn, so that they stay there.
  void place_states(const std::map<StateId, Point>& positions);

  void move_state(StateId state, Point point);

  /// An event that nobody owns goes to the first agent. An empty `event` makes a new one, and is returned.
  std::string add_transition(StateId source, std::string event, Name target);
  void remove_transition(Transition transition);
  void remove_transitions(StateId source, StateId target);
  /// Gives this one transition another event.
  void relabel(Transition transition, Name event);
  void rename_event(EventId event, Name name);

  /// Returns its name. A plain task becomes the first part.
  std::string add_part();
  void rename_part(PartId part, Name name);
  /// The rules that name it go too.
  void remove_part(PartId part);
  /// Puts `line` in the place of a rule's line, or at the end for `no_index`. An empty line removes the rule.
  void set_rule(std::uint32_t rule, Name line);
  void set_constant(Name name, Name value);

  std::string add_agent();
  void rename_agent(AgentId agent, Name name);
  /// The events that only it owns go to another agent.
  void remove_agent(AgentId agent);
  void set_owner(Link link, bool owns);

private:
  /// The automaton that is being edited: the selected part, or else the whole model.
  const Model& automaton() const { return part_ == no_part ? model_ : part_automaton_; }
  /// Whether another part or a rule has the event.
  bool is_used_elsewhere(EventId event) const;
  void pin_initial();
  void require_free(StateId source, Name event) const;
  /// Declares the states and forgets the events that lose their last transition when those that `go` are removed.
  template <class Go> void tidy_after_removing(Go go, StateId removed_state = no_state);

  template <class Go> void remove_transitions_that(Go go);

  const Model& model_;
  TaskEditor editor_;
  PartId part_ = no_part;
  Model part_automaton_;
};

/// The states and transitions of a part as a model, whose transitions keep the event numbers of the whole task.
Model automaton_of(const Part& part);

} // namespace laconic::web

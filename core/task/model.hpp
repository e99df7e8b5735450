#pragma once

#include "part.hpp"
#include "team.hpp"

namespace laconic {

struct EventTraits {
  bool uncontrollable = false;
  bool unobservable = false;
  bool silent = false;

  /// Where two automata disagree about an event, a trait that either gives it counts.
  void operator|=(const EventTraits& other) {
    *this = {uncontrollable || other.uncontrollable, unobservable || other.unobservable, silent || other.silent};
  }
};

/// Events with their traits.
struct Alphabet {
  Names<EventId> events;
  std::vector<EventTraits> traits;
};

/// An automaton as a file holds it: maybe nondeterministic, with unreachable states, or without agents.
/// `make_task` turns one into a `Task`.
struct Model {
  std::string title;
  std::string description;
  Role role = Role::unknown;

  Names<StateId> states;
  Names<EventId> events;
  std::vector<Transition> transitions;
  std::vector<StateId> initial;
  Team team;
  /// Events as the `owns` lines name them, which is the order that breaks ties.
  std::vector<EventId> owning_order;
  std::map<StateId, Point> positions;

  // One entry for each state, event or transition; the `add_` functions keep them in step.
  std::vector<bool> marked;
  std::vector<Place> state_places;
  std::vector<EventTraits> traits;
  std::vector<Place> event_places;
  std::vector<Place> transition_places;

  /// A task in parts is the product of these, and has no states or transitions of its own.
  std::vector<Part> parts{};
  std::vector<Rule> rules{};

  /// A stored claim to verify. Its role is `supervisor`, so that products leave it out.
  bool is_property = false;
  /// States that a task must never enter, in rising order. The moves into them are kept apart from `transitions`.
  std::vector<StateId> forbidden_states{};
  std::vector<Transition> forbidden_moves{};
  /// For a file that names no initial state: the one that its reader guessed, for writers to use.
  StateId guessed_initial = no_state;
  /// For a local task: all the events of its task. A format that renames or numbers events then does so in the same
  /// way in every file of that task.
  Alphabet task_alphabet{};
  /// Its markings are meant, even if no state has one.
  bool has_markings = false;

  LACONIC_RELEASED_FIELDS(title, description, role, states, events, transitions, initial, team, owning_order, positions,
                          marked, state_places, traits, event_places, transition_places, parts, rules, is_property,
                          forbidden_states, forbidden_moves, guessed_initial, task_alphabet)
  LACONIC_LATER_FIELDS(has_markings)

  bool in_parts() const { return !parts.empty(); }

  // Each returns the existing id for a known name, and enforces the limits.
  StateId add_state(std::string_view name, Place place = {});
  EventId add_event(std::string_view name, Place place = {});
  AgentId add_agent(std::string_view name, Place place = {});
  void add_transition(Transition transition, Place place = {});
  void add_owner(Link owning);
  /// Adds a state even if the name is taken, under a name that is not.
  StateId add_distinct_state(std::string_view name, Place place = {});

  /// Keeps the first of each repeated transition and initial state.
  void remove_repeats();
};

/// Makes a part of the states, transitions, markings and initial states of `automaton`. Its transitions and
/// `alphabet` must already use the events of the whole task. Events on transitions join the alphabet.
Part part_from(Model automaton, std::vector<EventId> alphabet);

/// Puts the events that `replacements` names in the place of each event, everywhere in the model. An event with no
/// replacement is removed.
void replace_events(Model& model, const std::function<std::vector<std::string>(EventId)>& replacements);

/// One part as an automaton of its own, with only its own events, and no agents.
Model part_as_model(const Part& part, const Names<EventId>& events, std::span<const EventTraits> traits);

} // namespace laconic

LACONIC_BIND_RELEASED_FIELDS(Model)

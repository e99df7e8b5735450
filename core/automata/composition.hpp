#pragma once

#include "automaton.hpp"
#include "event_set.hpp"
#include "interner.hpp"

#include <functional>

namespace laconic {

struct Component {
  const Automaton* automaton;
  EventSet alphabet;
};

/// One state of each component.
using JointState = std::vector<StateId>;

/// The moves of a parallel composition: an event occurs when every component that knows it takes part.
class Synchroniser {
public:
  explicit Synchroniser(std::vector<Component> components);

  /// Visits each move, nondeterministic choices included, until `visit` returns false.
  void each_move(const JointState& from, const std::function<bool(EventId, const JointState&)>& visit) const;

private:
  bool each_target(const JointState& from, EventId event, JointState& target,
                   const std::function<bool(EventId, const JointState&)>& visit) const;

  std::vector<Component> components_;
  std::vector<std::vector<std::uint32_t>> knowers_;
};

/// Numbers distinct joint states from 0. Each component's state is packed into as few bits as it needs.
class JointStates {
public:
  /// A component with 0 states is not stored, and reads as `no_state`.
  explicit JointStates(const std::vector<std::size_t>& state_counts);

  std::size_t size() const { return states_.size(); }
  JointState operator[](StateId state) const;
  /// Throws `LimitError` when there are too many.
  TupleTable::Entry intern(const JointState& state);
  /// `no_state` when it is absent.
  StateId find(std::span<const StateId> state) const;

private:
  struct Field {
    std::uint32_t component;
    std::uint32_t word;
    std::uint32_t shift;
    std::uint32_t mask;
  };

  void pack(std::span<const StateId> state) const;

  std::size_t component_count_;
  std::vector<Field> fields_;
  mutable std::vector<std::uint32_t> packed_;
  TupleTable states_;
};

/// The reachable part of the parallel composition. Throws `LimitError` when it is past the limits.
class Product {
public:
  explicit Product(const std::vector<Component>& components);

  const Automaton& automaton() const { return automaton_; }
  JointState parts(StateId state) const { return states_[state]; }

private:
  JointStates states_;
  Automaton automaton_;
};

} // namespace laconic

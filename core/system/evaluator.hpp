#pragma once

#include "../task/stepper.hpp"
#include "system.hpp"

namespace laconic {

/// Some parts and rules, by their indices in rising order.
struct PartSelection {
  std::vector<PartId> parts = {};
  std::vector<std::uint32_t> rules = {};

  bool empty() const { return parts.empty() && rules.empty(); }
};

/// Steps a `System` without building its product. A state is a list of each part's state, and a move takes time only in
/// the parts and clauses that have its event. No other code decides whether an event may happen.
class Evaluator {
public:
  using State = std::span<const StateId>;

  explicit Evaluator(System system);
  /// Only this piece counts. States keep an entry for every part of the system; the others are not looked at.
  Evaluator cut_to(Piece piece) const { return {system_, start_, std::move(piece)}; }

  const System& system() const { return *system_; }
  const Piece& piece() const { return piece_; }
  /// The plants, the variables and the rules that are facts: what the machines can do, as opposed to what we want.
  Piece plant() const;
  /// The same without the variables. An uncontrollable event does not wait for room in a range, so someone must see to
  /// it.
  Piece plant_without_ranges() const;
  std::size_t part_count() const { return system_->parts.size(); }
  const Automaton& automaton(PartId part) const { return *system_->parts[part].moves; }
  const std::vector<RuleClause>& clauses() const { return system_->clauses; }
  const std::vector<Part::Update>& updates(PartId part) const { return system_->parts[part].updates; }
  const std::vector<PartId>& parts_with(EventId event) const { return parts_with_[event]; }
  const std::vector<std::uint32_t>& clauses_on(EventId event) const { return clauses_on_[event]; }
  const JointState& start() const { return *start_; }

  /// Where one part can go. There are several targets only if it is nondeterministic; the functions below take the
  /// first.
  std::vector<StateId> targets(State state, PartId part, EventId event) const;
  bool parts_enable(State state, EventId event) const;
  bool holds(const RuleClause& clause, State state, EventId event) const;
  /// An event of no part never happens, unless a piece lists it.
  bool enables(State state, EventId event) const;
  /// Replaces `events` by those that are enabled, in rising order.
  void list_enabled(State state, std::vector<EventId>& events) const;
  /// Clauses are not asked, and a part that cannot take the event stays where it is.
  void take(std::span<StateId> state, EventId event) const;
  JointState after(JointState state, std::span<const EventId> events) const;

  /// Why not: the parts that cannot take the event, or else the rules against it with the parts that they name.
  PartSelection objections(State state, EventId event) const;
  /// The parts that have the event, and the guards on it with the parts that they name.
  PartSelection concerning(EventId event) const;
  /// The parts that have both events; else the rules that tie the two together; else the parts that have either.
  PartSelection tying(EventId one, EventId other) const;

private:
  Evaluator(std::shared_ptr<const System> system, std::shared_ptr<const JointState> start, Piece piece);
  void index_piece();
  StateId target(State state, PartId part, EventId event) const;
  PartSelection with_rules(std::vector<PartId> parts, std::span<const std::uint32_t> clauses,
                           const std::function<bool(const RuleClause&)>& wanted) const;

  std::shared_ptr<const System> system_;
  std::shared_ptr<const JointState> start_;
  Piece piece_;
  std::vector<std::vector<PartId>> parts_with_;
  std::vector<std::vector<std::uint32_t>> clauses_on_;
  /// The events of the piece that its parts' plain moves do not show: those of no part, and those of updates.
  std::vector<EventId> unlisted_;
  bool has_updates_ = false;
};

using MoveTest = std::function<bool(Evaluator::State, EventId)>;

/// The reachable states, numbered breadth first. None when there are more than `most_states`. Throws `LimitError` past
/// the limits of any product. If `keeps` is given, only the moves that it accepts count. `starts` take the place of the
/// start.
std::optional<Expansion> expand(const Evaluator& evaluator, std::size_t most_states = SIZE_MAX,
                                const MoveTest& keeps = {}, std::span<const JointState> starts = {});

/// Whether the system is sure to reach more than `most` states. It looks, from the reachable `state`, for parts that
/// can move without regard to each other, and multiplies their counts. So it is quick, and "no" says nothing.
bool surely_has_more_states(const Evaluator& evaluator, const JointState& state, std::size_t most);

} // namespace laconic

#include "twins.hpp"

#include "../automata/budget.hpp"
#include "../task/renumbering.hpp"

namespace laconic {
namespace {

/// For each run, its copy of each part. Run 0 is the real one. The others share with it each part that has only events
/// which they take together, and that reads no other part.
std::vector<std::vector<PartId>> parts_of_runs(const System& system, const std::vector<EventSet>& alphabets) {
  std::vector runs(alphabets.size() + 1, all_ids<PartId>(system.parts.size()));
  std::size_t count = system.parts.size();
  for (std::size_t run = 1; run < runs.size(); ++run) {
    for (PartId& part : runs[run]) {
      const System::Machine& its = system.parts[part];
      const auto is_seen = [&](EventId event) { return alphabets[run - 1].contains(event); };
      if (!its.updates.empty() || !std::all_of(its.alphabet.begin(), its.alphabet.end(), is_seen)) {
        part = id<PartId>(count++);
      }
    }
  }
  return runs;
}

/// Each run has a copy of every clause, and of each event that it takes alone.
class Copier {
public:
  Copier(const System& system, const std::vector<EventSet>& alphabets, const std::vector<std::vector<PartId>>& parts)
      : system_(system), alphabets_(alphabets), parts_(parts) {
    twins_.event_count = (alphabets.size() + 1) * system.event_count;
    twins_.rules = system.rules;
    for (; run_ <= alphabets.size(); ++run_) {
      for (std::size_t part = 0; part < system.parts.size(); ++part) {
        if (parts[run_][part] == twins_.parts.size()) {
          twins_.parts.push_back(copy(system.parts[part]));
        }
      }
      for (const RuleClause& clause : system.clauses) {
        twins_.clauses.push_back(copy(clause));
      }
    }
  }

  System take() { return std::move(twins_); }

private:
  EventId copy(EventId event) const {
    return run_ == 0 || alphabets_[run_ - 1].contains(event) ? event : id<EventId>(run_ * system_.event_count + event);
  }
  PartId copy(PartId part) const { return parts_[run_][part]; }
  Transition copy(Transition move) const { return {move.source, copy(move.event), move.target}; }
  Condition copy(const Condition& condition) const {
    return with_parts_renumbered(condition, [this](PartId part) { return copy(part); });
  }
  RuleClause::Option copy(const RuleClause::Option& option) const { return {copy(option.part), option.states}; }

  template <class Item> std::vector<Item> copy_all(std::vector<Item> items) const {
    spend(items.size());
    for (Item& item : items) {
      item = copy(item);
    }
    if constexpr (std::is_same_v<Item, EventId> || std::is_same_v<Item, PartId>) {
      sort_unique(items);
    }
    return items;
  }
  System::Machine copy(const System::Machine& part) const {
    return {
        std::make_shared<Automaton>(part.moves->state_count(), copy_all(part.moves->transitions())),
        copy_all(part.alphabet),
        part.role,
        part.initial,
        renumbered(
            part.updates, [this](EventId event) { return copy(event); }, [this](PartId other) { return copy(other); }),
        part.kind,
        part.lowest};
  }
  RuleClause copy(const RuleClause& clause) const {
    return {clause.rule,
            clause.is_invariant,
            copy_all(clause.events),
            copy_all(clause.parts),
            copy_all(clause.options),
            clause.unsplit ? std::optional(copy(*clause.unsplit)) : std::nullopt};
  }

  const System& system_;
  const std::vector<EventSet>& alphabets_;
  const std::vector<std::vector<PartId>>& parts_;
  System twins_;
  std::size_t run_ = 0;
};

/// The copies of a part are mostly in the same state, so they must be neighbours.
std::vector<PartId> interleaved(const std::vector<PartId>& order, const std::vector<std::vector<PartId>>& runs) {
  std::vector<PartId> all;
  for (const PartId part : order) {
    for (const std::vector<PartId>& copies : runs) {
      if (&copies == runs.data() || copies[part] != part) {
        all.push_back(copies[part]);
      }
    }
  }
  return all;
}

} // namespace

Twins::Twins(const Evaluator& evaluator, const std::vector<PartId>& order, std::vector<EventSet> alphabets,
             bool trusts_plants)
    : single_(evaluator), alphabets_(std::move(alphabets)), trusts_plants_(trusts_plants),
      parts_(parts_of_runs(evaluator.system(), alphabets_)),
      space_(Evaluator(Copier(evaluator.system(), alphabets_, parts_).take()), interleaved(order, parts_)),
      reachable_(reachable_states(space_)) {}

Bdd Twins::allowed(std::size_t run, Piece piece, EventId event) const {
  const System& system = single_.system();
  for (PartId& part : piece.parts) {
    part = parts_[run][part];
  }
  sort_unique(piece.parts);
  for (std::uint32_t& clause : piece.clauses) {
    clause += static_cast<std::uint32_t>(run * system.clauses.size());
  }
  const EventId own =
      run == 0 || alphabets_[run - 1].contains(event) ? event : id<EventId>(run * system.event_count + event);
  piece.events = {own};
  return space_.enabled(space_.evaluator().cut_to(std::move(piece)), own);
}

Bdd Twins::mistakes(EventId event) const {
  Bdd set =
      (trusts_plants_ ? allowed(0, single_.plant(), event) : Bdd::everything()) - allowed(0, single_.piece(), event);
  for (std::size_t run = 1; run <= alphabets_.size(); ++run) {
    set &= allowed(run, single_.piece(), event);
  }
  return set;
}

Trace Twins::run_to_mistake(EventId event) const {
  Trace run = RunFinder(space_, space_.events(), reachable_).run_into(mistakes(event)).trace;
  std::erase_if(run, [this](EventId step) { return step >= single_.system().event_count; });
  return run;
}

} // namespace laconic

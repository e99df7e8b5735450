#pragma once

#include "core/check/mode.hpp"
#include "core/check/witness.hpp"

#include "core/check/faults.hpp"
#include <set>

/// The definitions, taken literally and with no regard for speed. It uses none of the library's algorithms.
namespace laconic::oracle {

/// For each state, its targets by event. State 0 is initial.
using Graph = std::vector<std::map<EventId, std::set<std::size_t>>>;

Graph graph_of(const Automaton& automaton);
/// The greatest bisimulation, by removing pairs until none can be removed.
std::vector<std::vector<bool>> bisimulation(const Graph& left, const Graph& right);

/// The local tasks and their whole product.
class Team {
public:
  Team(const Task& task, const LinkSet& links, Mode mode = {});

  bool decomposable() const;
  /// The length of a shortest string after which the team can differ; none when it cannot.
  std::optional<std::size_t> witness_length() const;
  bool replays(const Witness& witness) const;
  bool can_run(const Trace& trace) const { return !after(trace).empty(); }
  bool leaves_the_language() const;

  /// Bit 1 for DC1 and bit 2 for DC2, for each violating pair.
  std::map<std::pair<EventId, EventId>, unsigned> violating_pairs() const;
  bool dc4_holds() const;

  bool knows(AgentId agent, EventId event) const { return has_agent(task_.owners(event) | links_[event], agent); }
  Trace seen_by(AgentSet all_of, const Trace& trace) const;
  /// Whether some string from `state` looks like `seen` to the agent.
  bool can_show(AgentId agent, StateId state, const Trace& seen) const;

private:
  using Joint = std::vector<std::size_t>;

  std::set<std::size_t> closure(AgentId agent, std::set<std::size_t> states, bool both_ways) const;
  Graph local_graph(AgentId agent) const;
  std::vector<Joint> successors(const Joint& from, EventId event) const;
  std::set<std::size_t> after(const Trace& trace) const;
  bool is_extra(std::size_t state, std::size_t joint, EventId event) const;
  /// The pairs of a task state and a team state that a common string leads to, with its least length.
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> pairs() const;

  const Task& task_;
  LinkSet links_;
  Mode mode_;
  Graph graph_;
  std::vector<Graph> locals_;
  std::vector<Joint> joints_;
  Graph product_;
};

/// Every cheapest working set that avoids `forbidden` and contains `kept`, by trying all subsets.
std::vector<Links> cheapest_sets(const Task& task, Mode mode, const LinkSet& kept, const LinkSet& forbidden,
                                 Fault::Unit survive = Fault::Unit::none);
/// Whether the test holds of the links, and of what each single failure leaves of them.
bool survives(const Task& task, const LinkSet& links, Fault::Unit unit,
              const std::function<bool(const LinkSet&)>& works);

} // namespace laconic::oracle

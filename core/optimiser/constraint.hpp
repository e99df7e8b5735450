#pragma once

#include "../check/conditions/clashes.hpp"
#include "../check/mode.hpp"
#include "../check/witness.hpp"

namespace laconic {

/// Who knows each event, by owning or hearing it.
using Knowledge = std::vector<AgentSet>;

/// An event that would clear up the confusion of any of `agents`.
struct Clue {
  EventId event;
  AgentSet agents;
};

/// Something that every working set of links satisfies.
///
/// Against an extra move: one of `agents` knows `event`, and either is `unconfused` or knows one of its clues.
/// Against a blocked move, for its one agent: it knows a clue, or lacks `event` or one of `border`.
struct Constraint {
  Witness::Kind kind = Witness::Kind::extra;
  EventId event = no_event;
  AgentSet agents = 0;
  AgentSet unconfused = 0;
  std::vector<Clue> clues;
  std::vector<EventId> border;

  /// The agents that are unconfused or know a clue.
  AgentSet informed(const Knowledge& knows) const {
    AgentSet result = unconfused;
    for (const Clue clue : clues) {
      result |= knows[clue.event] & clue.agents;
    }
    return result & agents;
  }
  bool holds(const Knowledge& knows) const;
};

/// Some agent knows both events.
Constraint constraint_of(const Task& task, const Clash& clash);

/// Distinct constraints, in the order learnt.
class ConstraintPool {
public:
  const std::vector<Constraint>& all() const { return constraints_; }
  void add(Constraint constraint);

private:
  TupleTable keys_;
  std::vector<Constraint> constraints_;
};

/// What the solver may decide: every link that is neither fixed nor forbidden.
struct LinkSpace {
  LinkSpace(const Task& task, bool keep_links, const LinkSet& forbidden);

  /// Owned, or heard and to be kept.
  Knowledge fixed;
  Knowledge open;

  Links open_links() const;
};

Knowledge knowledge_of(const Task& task, const LinkSet& links);
LinkSet links_of(const Task& task, const Knowledge& knows);

} // namespace laconic

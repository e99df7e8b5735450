#include "remedies.hpp"

#include "class_test.hpp"

namespace laconic {

ConfusionQuery confusion_query(const AgentViews& views, const Witness& witness) {
  const Task& task = views.task();
  const EventId event = witness.event;
  ConfusionQuery query{Automaton::initial, witness.trace, {}, !views.mode().observer};
  if (witness.is_one_agents_lack()) {
    query.goal = [&view = views[witness.agent], event](StateId state) { return !view.class_enables(state, event); };
    return query;
  }
  query.goal = [&task, event](StateId state) { return task.automaton.enables(state, event); };
  const StateId end = task.automaton.after(Automaton::initial, witness.trace);
  if (!views.mode().observer && classes_enable(views, views.gatekeepers(event), end, event)) {
    query.start = end;
    query.trace.clear();
  }
  return query;
}

Links remedies(const AgentViews& views, const Witness& witness) {
  const ConfusionQuery query = confusion_query(views, witness);

  Links links;
  for (const AgentId agent :
       AgentsIn(witness.is_one_agents_lack() ? only(witness.agent) : views.gatekeepers(witness.event))) {
    const Confusion confusion = find_confusion(views.task(), views[agent].alphabet(), query).value();
    for (const EventId event : confusion.events) {
      links.push_back({event, agent});
    }
  }
  return links;
}

} // namespace laconic

#include "run_pictures.hpp"

#include "core/automata/sequences.hpp"
#include "core/drawing/sequence_chart.hpp"

namespace laconic::web {

RunPictures::RunPictures(const Screen& screen, const Simulator& simulator, const LocalSystems& locals,
                         std::span<const Move> moves)
    : screen_(screen), simulator_(simulator), locals_(locals), moves_(moves), start_(simulator.start()) {}

AgentId RunPictures::last_agent() const {
  if (moves_.empty()) {
    return AgentId{0};
  }
  return moves_.back().receiver != no_agent ? moves_.back().receiver
                                            : first_agent(screen_.task().owners(moves_.back().event));
}

EventId RunPictures::last_event_of(AgentId agent) const {
  if (moves_.empty()) {
    return no_event;
  }
  const Move& move = moves_.back();
  const AgentSet moved = move.receiver != no_agent ? only(move.receiver) : simulator_.movers(move.event);
  return has_agent(moved, agent) ? move.event : no_event;
}

Diagram RunPictures::task() const {
  const Evaluator& behaviour = screen_.shown().behaviour;
  // Which parts moved is read from the last event, also while its messages are being delivered.
  const auto last =
      std::find_if(moves_.rbegin(), moves_.rend(), [](const Move& move) { return move.receiver == no_agent; });
  Highlight lit;
  lit.part_states = now().task;
  if (now().has_left_task) {
    lit.tone = Tone::danger;
    lit.parts = behaviour.objections(before().task, last->event);
  } else if (last != moves_.rend()) {
    lit.parts.parts = behaviour.parts_with(last->event);
  }
  Diagram diagram = screen_.task_picture(lit);
  for (const PartId part :
       moves_.empty() || last != moves_.rbegin() ? std::vector<PartId>() : behaviour.parts_with(last->event)) {
    place_token(diagram, {before().task[part], last->event, now().task[part]}, lit.tone, part);
  }
  return diagram;
}

Diagram RunPictures::agent(AgentId agent) const {
  Diagram diagram = agent_diagram(screen_.task(), locals_, agent, now().agents);
  const EventId event = last_event_of(agent);
  for (const std::uint32_t view : IdRange<std::uint32_t>(locals_.views.size())) {
    if (locals_.views[view].agent == agent) {
      place_token(diagram, {before().agents[view], event, now().agents[view]},
                  now().stuck == agent ? Tone::danger : Tone::accent, view);
    }
  }
  for (Diagram::Frame& frame : diagram.frames) {
    frame.look.light = contains(locals_.views[frame.key].alphabet, event) ? Tone::accent : Tone::plain;
  }
  return diagram;
}

Diagram RunPictures::all_agents() const {
  Diagram diagram;
  for (const AgentId each : screen_.task().agents()) {
    add_framed(diagram, agent(each),
               {screen_.task().team.agents.text(each),
                each,
                {.light = last_event_of(each) == no_event ? Tone::plain : Tone::accent}});
  }
  return diagram;
}

Diagram RunPictures::chart(const Offer* refused, Point room) const {
  return chart_of_moves(screen_.task(), simulator_, moves_, refused,
                        {.delayed = screen_.scene.mode.delay, .room = room});
}

} // namespace laconic::web

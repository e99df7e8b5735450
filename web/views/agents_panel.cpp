#include "agents_panel.hpp"

namespace laconic::web {

Diagram AgentsPanel::diagram(const Task& task, const AgentsScene& scene) const {
  return agent_ < task.team.agents.size() ? agent_neighbours_diagram(task, scene, agent_) : agents_diagram(task, scene);
}

Links AgentsPanel::draw(Screen& screen, const Rect& rect, const std::string& key, const Diagram& diagram,
                        const std::string& detail, const std::string& advice) {
  const bool shows_one = agent_ < screen.task().team.agents.size();
  const bool is_table = is_agents_table(diagram);
  GraphOptions options{.node_noun = shows_one || is_table ? "Links of" : "",
                       .view = {.least_scale = is_table || shows_one ? 0.55 : 0.45, .most_scale = 1.6},
                       .advice = is_table ? "Click an agent for the names." : advice,
                       .file_name = "who tells whom " + detail};
  if (shows_one) {
    options.tools = {{.label = "All agents", .style = Button::Style::quiet, .icon = Icon::back}};
    options.file_name += " " + screen.task().team.agents.text(agent_);
  }
  const GraphEvents events = screen.graph(rect, key, "Who tells whom what", diagram, options);
  if (events.tool) {
    agent_ = no_agent;
  } else if (events.clicked_node && (shows_one || is_table)) {
    agent_ = id<AgentId>(diagram.nodes[*events.clicked_node].key);
  }
  Links links;
  if (const Diagram::Arc* arc = events.clicked_arc ? &diagram.arcs[*events.clicked_arc] : nullptr) {
    for (const Diagram::Label& label : arc->labels) {
      const Link link{label.event, id<AgentId>(diagram.nodes[arc->to].key)};
      links.push_back(arc->heads == Diagram::Heads::both ? link.approved() : link);
    }
  }
  return links;
}

} // namespace laconic::web

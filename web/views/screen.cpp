#include "screen.hpp"

#include "core/formats/text/text.hpp"
#include "web/app/team_files.hpp"

namespace laconic::web {
namespace {

/// With more parts than this, a finding is shown with only the parts that it concerns.
constexpr std::size_t most_parts_always_shown = 6;

/// The first few states that match `query` by their own name, or else by that of an event that they enable.
std::vector<StateId> states_matching(const Task& task, const std::string& query) {
  constexpr std::size_t most_found = 8;
  const std::size_t count = task.states.size();
  const auto name_of = [&](std::size_t index) {
    return index < count ? task.states[id<StateId>(index)] : task.events[id<EventId>(index - count)];
  };
  std::vector<StateId> found;
  for (const std::size_t match : matching_names(query, count + task.events.size(), name_of)) {
    if (match < count && found.size() < most_found) {
      found.push_back(id<StateId>(match));
    }
    for (std::size_t state = 0; match >= count && state < count && found.size() < most_found; ++state) {
      if (task.automaton.enables(id<StateId>(state), id<EventId>(match - count))) {
        found.push_back(id<StateId>(state));
      }
    }
  }
  std::reverse(found.begin(), found.end());
  return found;
}

} // namespace

GraphEvents Screen::graph(const Rect& rect, const std::string& key, const std::string& title, const Diagram& diagram,
                          GraphOptions options) {
  GraphPanel& panel = graphs_[key];
  GraphEvents events;
  options.advice = work.route.presenting ? "" : options.advice;
  ui.scoped(key, [&] {
    events = panel.draw(ui, rect,
                        {title, diagram, options, [&](Point room) { return work.layouts.fitting(diagram, room); }});
  });
  if (const GraphView& view = panel.view; events.enlarged) {
    figure = {.title = title,
              .file_name = options.file_name.empty() ? plain(title).substr(0, plain(title).find_first_of(":;"))
                                                     : options.file_name,
              .diagram = view.is_rearranged() ? view.diagram() : diagram,
              .layout = view.is_rearranged() ? std::make_shared<Layout>(*view.layout()) : nullptr};
    work.later([this, query = panel.query()] {
      graphs_.erase("figure");
      if (!query.empty()) {
        graphs_["figure"].search_for(query);
      }
      work.sheet = Sheet::figure;
    });
  }
  return events;
}

void Screen::forget_graphs() {
  graphs_.clear();
  sizes_.clear();
  search_ = {};
  // An exercise has no text to read the other parts in.
  shows_all_parts_ = work.is_locked();
}

Diagram Screen::task_picture(const Highlight& highlight) const {
  const Reading& reading = *work.document().good();
  const bool searches = !search_.query.empty() && search_.fingerprint == reading.fingerprint;
  const bool narrows =
      task().parts.size() > most_parts_always_shown && !highlight.parts.empty() && !shows_all_parts_ && !searches;
  return shown().picture(highlight, searches ? search_.states : std::vector<StateId>(), narrows);
}

void Screen::follow_search(const GraphPanel& panel) {
  const std::uint64_t fingerprint = work.document().good()->fingerprint;
  if (panel.query() != search_.query || fingerprint != search_.fingerprint) {
    search_ = {panel.query(), fingerprint};
    search_.states = search_.query.empty() ? search_.states : states_matching(task(), search_.query);
    ui.redraw();
  }
}

std::map<StateId, Point> Screen::drawn_positions(const std::string& key, PartId part) {
  const GraphView& view = view_of(key);
  const Model& model = work.document().readable()->model;
  const Names<StateId>& names = part == no_part ? model.states : model.parts[part].states;
  std::map<StateId, Point> positions;
  for (std::size_t index = 0; view.layout() != nullptr && index < view.diagram().nodes.size(); ++index) {
    const Diagram::Node& node = view.diagram().nodes[index];
    if (const StateId state = names.find(node.label); state != no_state && part_of(view.diagram(), node) == part) {
      positions[state] = view.layout()->nodes[index].box.centre;
    }
  }
  return positions;
}

Point Screen::size_of(const std::string& key, const Diagram& diagram) {
  Point& size = sizes_.try_emplace(key, Point{400, 260}).first->second;
  const auto layout = work.layouts.of(diagram);
  size = layout ? layout->size() : size;
  return size;
}

Rect Screen::room_for(Board& board, Cell cell, const Diagram& diagram) {
  if (!board.is_stacked()) {
    return board.cell(cell, 0);
  }
  const Point room{board.flow.w, 470};
  const auto layout = work.layouts.fitting(diagram, room);
  const double scale = layout ? scale_to_fit(layout->size(), room) : 1;
  // A graph that would be too small to read is shown in part, at its own size.
  const double height =
      layout ? layout->size().y * (scale < ViewOptions().least_scale ? 0.85 : std::min(1.2, scale)) : 160;
  return board.cell(cell, static_cast<float>(std::clamp(height + 12, 70.0, room.y)) +
                              GraphPanel::trim_height(ui, board.flow.w, diagram));
}

void Screen::task_graph(Board& board, Cell cell, const std::string& key, const Diagram& diagram) {
  const bool is_whole = diagram.caption.empty();
  GraphOptions options{.advice = is_whole || !diagram.frames.empty() ? "" : "Click one to go on from there."};
  if (task().parts.size() > most_parts_always_shown && (!is_whole || shows_all_parts_)) {
    options.tools = {{.label = "All parts", .style = Button::Style::quiet, .pressed = shows_all_parts_}};
  }
  const GraphEvents events = graph(room_for(board, cell, diagram), key, shown().style.title, diagram, options);
  shows_all_parts_ = shows_all_parts_ != events.tool.has_value();
  figure.is_part_of_task = events.enlarged ? !is_whole : figure.is_part_of_task;
  if (events.clicked_node && diagram.nodes[*events.clicked_node].look.dashed && diagram.frames.empty()) {
    graphs_[key].search_for(diagram.nodes[*events.clicked_node].label);
  }
  follow_search(graphs_[key]);
  const Diagram::Node* moved = events.moved ? &diagram.nodes[*events.moved] : nullptr;
  if (moved != nullptr && moved->shape == Diagram::Shape::state && is_whole && !work.is_locked() &&
      !work.document().error()) {
    const PartId part = part_of(diagram, *moved);
    view_of(key).hold_still();
    work.edit([part, positions = drawn_positions(key, part)](Edits& edits) {
      edits.select_part(part);
      edits.place_states(positions);
    });
  }
}

bool Screen::report(Flow& flow, const Progress& progress, const std::string& doing) {
  if (progress.state == Progress::State::done) {
    return true;
  }
  if (progress.error != nullptr) {
    say(ui, flow, doing + " failed: " + diagnostic_text(*progress.error) + ". Your task is unchanged.",
        {{13}, Tone::danger, "alert"});
  }
  Row row(ui, flow);
  if (progress.busy()) {
    row.text(doing + "…" +
             (progress.seconds >= 1 ? " " + std::to_string(static_cast<int>(progress.seconds)) + " s" : ""));
    if (progress.seconds > 0.3 && row.button({.label = "Cancel", .name = "Cancel " + lower_case(doing)})) {
      work.engine.cancel(progress.ticket);
    }
    return false;
  }
  if (progress.error == nullptr) {
    row.text("Cancelled.");
  }
  if (row.button({"Try again"})) {
    work.later([this, ticket = progress.ticket] { work.engine.retry(ticket); });
  }
  return false;
}

std::vector<Veto> Screen::vetoes(const Links& links, Mode mode) {
  const Diagnosis* diagnosis = mode.one_way || mode.delay ? nullptr : work.diagnosis(LinkSet(links), mode).value;
  return diagnosis != nullptr ? diagnosis->vetoes : std::vector<Veto>();
}

LinkSet links_of(const std::vector<Veto>& vetoes) {
  LinkSet links;
  for (const Veto& veto : vetoes) {
    links.insert(veto.link);
  }
  return links;
}

void Screen::start_replay(const Witness& witness, const LinkSet& links, Mode mode) {
  work.later([this, witness = witness, links = links, mode] { work.replay(witness, links, mode); });
}

void Screen::replay_button(Row& row, const Witness& witness, const LinkSet& links) {
  if (row.button(
          {.label = "Replay", .icon = Icon::play, .hint = "Watch this run in Simulate", .name = "Replay the run"})) {
    start_replay(witness, links, scene.mode);
  }
}

std::string Screen::file_name(const std::string& part, std::string_view ending) const {
  constexpr std::size_t longest_title = 48;
  std::string title = work.document().readable() ? work.document().readable()->model.title : "";
  title = title.empty() && plain(part) != "Task" && !part.empty() ? "task" : title;
  const std::string name = shortened(before(title, ':'), longest_title) + " " + plain(part);
  return file_stem(name, "task") + "." + std::string(ending);
}

void draw_agent_names(Screen& screen, Flow& flow) {
  Ui& ui = screen.ui;
  const Names<AgentId>& agents = screen.work.document().readable()->model.team.agents;
  for (const AgentId agent : agents.ids()) {
    const std::string name = agents.text(agent);
    Rect line = flow.take(control_height, 5);
    ui.canvas.agent_mark(agent, line.cut_left(20).centre(), ui.colours.of(agent));
    const Rect end = line.cut_right(36).inset(2, 0);
    if (const auto typed = text_field(ui, line, "Name of agent " + std::to_string(agent + 1), name);
        typed && typed != name) {
      screen.work.edit([agent, name = *typed](Edits& edits) { edits.rename_agent(agent, name); });
    }
    if (button(ui, end, icon_button("Delete agent " + name, Icon::cross))) {
      screen.work.edit([agent](Edits& edits) { edits.remove_agent(agent); });
    }
  }
}

} // namespace laconic::web

#include "draw_view.hpp"

namespace laconic::web {
namespace {

const std::string drawing_key = "drawing";

const Model& model_of(const Screen& screen) { return screen.work.document().readable()->model; }

Button removal(const std::string& what) { return {"Delete " + what, Button::Style::icon, Icon::cross}; }

} // namespace

void DrawView::edit_in_place(Screen& screen, std::function<void(Edits&)> change) {
  GraphView& view = screen.view_of(drawing_key);
  view.hold_still();
  const auto positions =
      view.diagram().caption.empty() ? screen.drawn_positions(drawing_key) : std::map<StateId, Point>();
  screen.work.edit([positions, change = std::move(change)](Edits& edits) {
    edits.place_states(positions);
    change(edits);
  });
}

void DrawView::add_state(Screen& screen, std::optional<Point> position) {
  if (const Layout* layout = screen.view_of(drawing_key).layout(); !position && layout != nullptr) {
    position = Point{std::round(layout->most.x + 70), std::round((layout->least.y + layout->most.y) / 2)};
    screen.view_of(drawing_key).fit();
  }
  edit_in_place(screen, [this, position](Edits& edits) {
    selected_ = edits.add_state(position);
    selected_target_.clear();
    focus_name_ = true;
  });
}

void DrawView::connect(Screen& screen, StateId source, const std::string& target, const std::string& event) {
  edit_in_place(screen, [this, source, target, event, name = model_of(screen).states.text(source)](Edits& edits) {
    const std::string added = edits.add_transition(source, event, target);
    selected_ = name;
    selected_target_ = event.empty() ? target : "";
    focus_event_ = event.empty() ? added : "";
    new_event_.clear();
    new_target_.clear();
  });
}

void DrawView::remove_selection(Screen& screen) {
  const Model& model = model_of(screen);
  const StateId state = model.states.find(selected_);
  const StateId target = model.states.find(selected_target_);
  edit_in_place(screen, [state, target](Edits& edits) {
    target == no_state ? edits.remove_state(state) : edits.remove_transitions(state, target);
  });
  selected_.clear();
  selected_target_.clear();
}

void DrawView::draw_tools(Screen& screen, Flow& flow) {
  Row row(screen.ui, flow, 10);
  if (const auto tool = row.segments("Tool", {"Move", "Connect"}, connecting_ ? 1 : 0)) {
    connecting_ = *tool == 1;
    selected_.clear();
    selected_target_.clear();
  }
  if (row.button({.label = "Add a state", .icon = Icon::plus})) {
    add_state(screen, {});
  }
  if (row.button({.label = "Lay out again", .enabled = !model_of(screen).positions.empty()})) {
    screen.work.edit([](Edits& edits) { edits.editor().clear_positions(); });
    screen.view_of(drawing_key).fit();
  }
  if (row.button({"Start a new task"})) {
    screen.work.later([&screen] { screen.work.open_blank(); });
  }
}

void DrawView::handle_canvas(Screen& screen, const Diagram& diagram, const GraphEvents& events) {
  const Model& model = model_of(screen);
  const StateId source = selected_target_.empty() ? model.states.find(selected_) : no_state;
  if (events.moved) {
    edit_in_place(screen, [](Edits&) {});
  } else if (events.connected) {
    connect(screen, id<StateId>(diagram.nodes[events.connected->first].key),
            diagram.nodes[events.connected->second].label, "");
  } else if (events.clicked_node && connecting_ && source != no_state) {
    connect(screen, source, diagram.nodes[*events.clicked_node].label, "");
  } else if (events.clicked_blank && events.double_click) {
    add_state(screen, Point{std::round(events.clicked_blank->x), std::round(events.clicked_blank->y)});
  } else if (events.clicked_node || events.clicked_arc || events.clicked_blank) {
    const Diagram::Arc* arc = events.clicked_arc ? &diagram.arcs[*events.clicked_arc] : nullptr;
    selected_ = events.clicked_node ? diagram.nodes[*events.clicked_node].label
                                    : (arc != nullptr ? diagram.nodes[arc->from].label : "");
    selected_target_ = arc != nullptr ? diagram.nodes[arc->to].label : "";
    focus_name_ = events.clicked_node && events.double_click;
    focus_event_ = arc != nullptr && events.double_click ? arc->labels.front().text : "";
  }
}

void DrawView::handle_keys(Screen& screen) {
  constexpr double nudge = 10;
  const StateId state = model_of(screen).states.find(selected_);
  if (state == no_state) {
    return;
  }
  if (screen.ui.take_key("Delete") || screen.ui.take_key("Backspace")) {
    remove_selection(screen);
  } else if (screen.ui.take_key("Escape")) {
    selected_.clear();
  }
  for (const auto& [key, step] : {std::pair("ArrowLeft", Point{-nudge, 0}),
                                  {"ArrowRight", {nudge, 0}},
                                  {"ArrowUp", {0, -nudge}},
                                  {"ArrowDown", {0, nudge}}}) {
    if (screen.ui.take_key(key)) {
      edit_in_place(screen, [state, to = screen.drawn_positions(drawing_key)[state] + step](Edits& edits) {
        edits.move_state(state, to);
      });
    }
  }
}

void DrawView::draw_state(Screen& screen, Flow& flow, StateId state) {
  Ui& ui = screen.ui;
  const Model& model = model_of(screen);
  say(ui, flow, "State", prose::label, 4);
  if (const auto name =
          text_field(ui, flow.take(control_height, 6), "State name", selected_, std::exchange(focus_name_, false));
      name && *name != selected_) {
    edit_in_place(screen, [this, state, name = *name](Edits& edits) {
      edits.rename_state(state, name);
      selected_ = name;
    });
  }
  Row row(ui, flow, 12);
  if (row.button({.label = "Initial", .pressed = model.initial == std::vector{state}})) {
    edit_in_place(screen, [name = selected_](Edits& edits) { edits.editor().set_initial(name); });
  }
  if (row.button({.label = "Marked", .pressed = model.marked[state]})) {
    edit_in_place(screen, [name = selected_, marked = !model.marked[state]](Edits& edits) {
      edits.editor().set_marked(name, marked);
    });
  }
  if (row.button({.label = "Delete", .name = "Delete the state"})) {
    remove_selection(screen);
  }
}

void DrawView::draw_transitions(Screen& screen, Flow& flow, StateId source, StateId only_to) {
  constexpr std::size_t most_listed = 40;
  const Model& model = model_of(screen);
  say(screen.ui, flow, "Transitions from " + marked_up(markup::state, model.states[source]), prose::label, 4);
  std::size_t listed = 0;
  for (const Transition move : model.transitions) {
    if (move.source != source || (only_to != no_state && move.target != only_to) || ++listed > most_listed) {
      continue;
    }
    const std::string event = model.events.text(move.event);
    const std::string target = model.states.text(move.target);
    Rect line = flow.take(control_height, 5);
    const bool focus = focus_event_ == event;
    focus_event_ = focus ? "" : focus_event_;
    if (const auto name = text_field(screen.ui, line.cut_left(flow.w * 0.5F), "Event to " + target, event, focus);
        name && *name != event) {
      edit_in_place(screen, [move, name = *name](Edits& edits) { edits.relabel(move, name); });
    }
    if (button(screen.ui, line.cut_right(32), removal("the transition " + event))) {
      edit_in_place(screen, [move](Edits& edits) { edits.remove_transition(move); });
    }
    write_line(screen.ui, line.inset(6, 0), "to " + marked_up(markup::state, target), {13}, screen.ui.colours.ink);
  }
}

void DrawView::draw_new_transition(Screen& screen, Flow& flow, StateId source) {
  Ui& ui = screen.ui;
  flow.y += 6;
  say(ui, flow, "New transition: event, and target state", prose::label, 4);
  Rect line = flow.take(control_height, 12);
  new_event_ = text_field(ui, line.cut_left((flow.w - 44) / 2), "New event", new_event_).value_or(new_event_);
  line.cut_left(6);
  new_target_ = text_field(ui, line.cut_left((flow.w - 44) / 2), "Target state", new_target_).value_or(new_target_);
  if (button(ui, line.cut_right(32), {"Add the transition", Button::Style::icon, Icon::plus})) {
    connect(screen, source, new_target_, new_event_);
  }
}

void DrawView::draw_team(Screen& screen, Flow& flow) {
  constexpr std::size_t most_listed = 100;
  Ui& ui = screen.ui;
  Workspace& work = screen.work;
  const Model& model = model_of(screen);
  say(ui, flow, "Agents", prose::label, 4);
  for (const AgentId agent : model.team.agents.ids()) {
    const std::string name = model.team.agents.text(agent);
    Rect line = flow.take(control_height, 5);
    ui.canvas.agent_mark(agent, line.cut_left(20).centre(), ui.colours.of(agent));
    const Rect end = line.cut_right(36).inset(2, 0);
    if (const auto typed = text_field(ui, line, "Name of agent " + std::to_string(agent + 1), name);
        typed && *typed != name) {
      work.edit([agent, name = *typed](Edits& edits) { edits.rename_agent(agent, name); });
    }
    if (button(ui, end, removal("agent " + name))) {
      work.edit([agent](Edits& edits) { edits.remove_agent(agent); });
    }
  }
  {
    Row row(ui, flow);
    if (row.button({.label = "Add an agent", .icon = Icon::plus})) {
      work.edit([](Edits& edits) { edits.add_agent(); });
    }
    shows_events_ = shows_events_ != row.button({.label = "Rename events", .pressed = shows_events_});
  }
  for (const EventId event : IdRange<EventId>(shows_events_ ? std::min(model.events.size(), most_listed) : 0)) {
    const std::string name = model.events.text(event);
    if (const auto typed =
            text_field(ui, flow.take(control_height, 5), "Name of event " + std::to_string(event + 1), name);
        typed && *typed != name) {
      edit_in_place(screen, [event, name = *typed](Edits& edits) { edits.rename_event(event, name); });
    }
  }
  say(ui, flow, "Choose Owners above the grid to say who owns each event.", {{12}, Tone::muted});
}

void DrawView::draw(Screen& screen, Board& board) {
  const Model& model = model_of(screen);
  draw_tools(screen, board.flow);
  const StateId state = model.states.find(selected_);
  const StateId target = model.states.find(selected_target_);
  Diagram diagram = model_diagram(model);
  for (Diagram::Arc& arc : diagram.arcs) {
    arc.look.light =
        diagram.nodes[arc.from].key == state && diagram.nodes[arc.to].key == target ? Tone::accent : Tone::plain;
  }
  light_nodes(diagram, {target == no_state ? state : no_state}, Tone::accent);
  const std::string advice = connecting_ ? "Drag from one state to another, or click one and then the other"
                                         : "Drag states; double-click to add one or to rename";
  const GraphEvents events = screen.graph(board.cell({0, 0, 0.68F, 1}, 340), drawing_key, advice, diagram,
                                          {.takes_fingers = true, .node_noun = "State", .connecting = connecting_});
  board.list("inspector", {0.68F, 0, 1, 1}, [&](Flow& flow) {
    if (state == no_state) {
      say(screen.ui, flow, "Select a state or a transition to change it.", prose::aside, 10);
    } else if (target != no_state) {
      draw_transitions(screen, flow, state, target);
      flow.y += 10;
    } else {
      draw_state(screen, flow, state);
      draw_transitions(screen, flow, state, no_state);
      draw_new_transition(screen, flow, state);
    }
    draw_team(screen, flow);
  });
  handle_canvas(screen, diagram, events);
  handle_keys(screen);
}

} // namespace laconic::web

#include "core/formats/text/text.hpp"
#include "views.hpp"
#include "web/widgets/splitter.hpp"

namespace laconic::web {
namespace {

const std::string drawing_key = "drawing";

const Model& model_of(const Screen& screen) { return screen.work.document().readable()->model; }

Button removal(const std::string& what) { return icon_button("Delete " + what, Icon::cross); }

/// Returns what the user committed, unless that is `value` again.
std::optional<std::string> edited_text(Ui& ui, const Rect& rect, const std::string& name, const std::string& value,
                                       bool take_focus = false) {
  const auto typed = text_field(ui, rect, name, value, take_focus);
  return typed == value ? std::nullopt : typed;
}

/// Editing on the canvas. All that the pointer can do there, the panel beside it can do by keyboard.
class DrawView {
public:
  void draw(Screen& screen, Board& board) {
    select_part(screen, selected_part(screen));
    draw_tools(screen, board.flow, board.is_stacked());
    const Diagram diagram = picture(screen);
    const std::string advice = connecting_ ? "Drag from one state to another, or click one and then the other"
                                           : "Drag states; double-click to add one or to rename";
    const float edge = split_columns(screen.ui, board, "the drawing", 0.7F);
    const GraphEvents events = screen.graph(board.cell({0, 0, edge, 1}, 340), drawing_key, advice, diagram,
                                            {.takes_fingers = true,
                                             .node_noun = "State",
                                             .connecting = connecting_,
                                             .view = {.most_scale = 1.4},
                                             .file_name = "Task"});
    board.list("inspector", {edge, 0, 1, 1}, [&](Flow& flow) { draw_inspector(screen, flow); });
    handle_canvas(screen, diagram, events);
    handle_keys(screen);
  }

private:
  /// In a task in parts, one part is always selected. For a plain task it is `no_part`.
  PartId selected_part(const Screen& screen) const {
    const std::vector<Part>& parts = model_of(screen).parts;
    const auto found =
        std::find_if(parts.begin(), parts.end(), [this](const Part& part) { return part.name == part_; });
    return parts.empty() ? no_part : id<PartId>(found == parts.end() ? 0 : found - parts.begin());
  }

  void select_part(const Screen& screen, PartId part) {
    part_ = part == no_part ? "" : model_of(screen).parts[part].name;
    part_automaton_ = part == no_part ? Model() : automaton_of(model_of(screen).parts[part]);
  }

  /// The states and transitions that can be edited now: the selected part's, or the plain task's.
  const Model& automaton(const Screen& screen) const {
    return selected_part(screen) != no_part ? part_automaton_ : model_of(screen);
  }

  void clear_selection() {
    selected_.clear();
    selected_target_.clear();
    rule_ = no_index;
  }

  /// An edit that leaves every state where it is drawn.
  void edit_in_place(Screen& screen, std::function<void(Edits&)> change) const {
    GraphView& view = screen.view_of(drawing_key);
    view.hold_still();
    const PartId part = selected_part(screen);
    auto positions = screen.drawn_positions(drawing_key, part);
    if (positions.size() < automaton(screen).states.size()) {
      positions.clear();
    }
    screen.work.edit([part, positions, change = std::move(change)](Edits& edits) {
      edits.select_part(part);
      edits.place_states(positions);
      change(edits);
    });
  }

  void add_state(Screen& screen, std::optional<Point> position) {
    if (!position) {
      for (const auto& [state, at] : screen.drawn_positions(drawing_key, selected_part(screen))) {
        const Point beside{std::round(at.x + 70 + node_radii({.label = automaton(screen).states.text(state)}).x * 1.5),
                           std::round(at.y)};
        position = !position || beside.x > position->x ? beside : position;
      }
      screen.view_of(drawing_key).camera = GraphView::Camera::following;
    } else {
      // The state must appear under the pointer, so the camera may not centre the larger drawing.
      screen.view_of(drawing_key).camera = GraphView::Camera::free;
    }
    edit_in_place(screen, [this, position](Edits& edits) {
      selected_ = edits.add_state(position);
      selected_target_.clear();
      focus_name_ = true;
    });
  }

  void connect(Screen& screen, StateId source, const std::string& target, const std::string& event) {
    edit_in_place(screen, [this, source, target, event, name = automaton(screen).states.text(source)](Edits& edits) {
      const std::string added = edits.add_transition(source, event, target);
      selected_ = name;
      selected_target_ = event.empty() ? target : "";
      focus_event_ = event.empty() ? added : "";
      new_event_.clear();
      new_target_.clear();
    });
  }

  void remove_selection(Screen& screen) {
    const Model& model = automaton(screen);
    const StateId state = model.states.find(selected_);
    const StateId target = model.states.find(selected_target_);
    edit_in_place(screen, [state, target](Edits& edits) {
      target == no_state ? edits.remove_state(state) : edits.remove_transitions(state, target);
    });
    clear_selection();
  }

  void draw_tools(Screen& screen, Flow& flow, bool is_narrow) {
    Row row(screen.ui, flow, 10);
    if (const auto tool = row.segments("Tool", {"Move", "Connect"}, connecting_ ? 1 : 0)) {
      connecting_ = *tool == 1;
      clear_selection();
    }
    if (row.button({.label = "Add a state", .icon = Icon::plus})) {
      add_state(screen, {});
    }
    if (row.button({.label = "Add a part",
                    .icon = Icon::plus,
                    .hint = "Another automaton, which runs beside the others and moves with them on shared events"})) {
      clear_selection();
      screen.work.edit([this](Edits& edits) { part_ = edits.add_part(); });
    }
    if (row.button({.label = "Lay out again", .enabled = !automaton(screen).positions.empty()})) {
      screen.work.edit([part = selected_part(screen)](Edits& edits) {
        edits.select_part(part);
        edits.editor().clear_positions();
      });
      screen.view_of(drawing_key).camera = GraphView::Camera::following;
    }
    if (is_narrow && row.button({"Edit as text"})) {
      screen.ui.output.focus = "editor";
    }
    if (row.button({"Start a new task"})) {
      screen.work.later([&screen] { screen.work.open_blank(); });
    }
  }

  void handle_canvas(Screen& screen, const Diagram& diagram, const GraphEvents& events) {
    const std::optional<std::size_t> touched = events.connected ? events.connected->first
                                               : events.clicked_arc
                                                   ? diagram.arcs[*events.clicked_arc].from
                                                   : (events.moved ? events.moved : events.clicked_node);
    if (touched && diagram.nodes[*touched].shape == Diagram::Shape::note) {
      clear_selection();
      rule_ = diagram.nodes[*touched].key;
      return;
    }
    PartId part = touched ? part_of(diagram, diagram.nodes[*touched]) : selected_part(screen);
    for (std::size_t frame = 0; events.clicked_blank && frame < diagram.frames.size(); ++frame) {
      if (screen.view_of(drawing_key).layout()->frames[frame].overlaps({*events.clicked_blank, {}})) {
        part = id<PartId>(diagram.frames[frame].key);
      }
    }
    if (part != selected_part(screen)) {
      clear_selection();
      select_part(screen, part);
    }
    if (events.connected && part_of(diagram, diagram.nodes[events.connected->second]) != part) {
      screen.work.tell("A transition stays inside its part. Parts move together by sharing an event.", true);
      return;
    }
    const StateId source = selected_target_.empty() ? automaton(screen).states.find(selected_) : no_state;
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
      rule_ = no_index;
      selected_target_ = arc != nullptr ? diagram.nodes[arc->to].label : "";
      focus_name_ = events.clicked_node && events.double_click;
      focus_event_ = arc != nullptr && events.double_click ? arc->labels.front().text : "";
    }
  }

  void handle_keys(Screen& screen) {
    constexpr double nudge = 10;
    const StateId state = automaton(screen).states.find(selected_);
    if (state == no_state) {
      return;
    }
    if (screen.ui.take_key("Delete") || screen.ui.take_key("Backspace")) {
      remove_selection(screen);
    } else if (screen.ui.take_key("Escape")) {
      selected_.clear();
    } else if (const auto arrow = screen.ui.take_arrow()) {
      const Point to =
          screen.drawn_positions(drawing_key, selected_part(screen))[state] + Point{arrow->x, arrow->y} * nudge;
      edit_in_place(screen, [state, to](Edits& edits) { edits.move_state(state, to); });
    }
  }

  void draw_state(Screen& screen, Flow& flow, StateId state) {
    Ui& ui = screen.ui;
    const Model& model = automaton(screen);
    say(ui, flow, "State", prose::label, 4);
    if (const auto name =
            edited_text(ui, flow.take(control_height, 6), "State name", selected_, std::exchange(focus_name_, false))) {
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

  void draw_transitions(Screen& screen, Flow& flow, StateId source, StateId only_to) {
    constexpr std::size_t most_listed = 40;
    const Model& model = automaton(screen);
    say(screen.ui, flow, "Transitions from " + marked_up(markup::state, model.states[source]), prose::label, 4);
    std::size_t listed = 0;
    for (const Transition move : model.transitions) {
      if (move.source != source || (only_to != no_state && move.target != only_to) || ++listed > most_listed) {
        continue;
      }
      const std::string event = model_of(screen).events.text(move.event);
      const std::string target = model.states.text(move.target);
      Rect line = flow.take(control_height, 5);
      const bool focus = focus_event_ == event;
      focus_event_ = focus ? "" : focus_event_;
      if (const auto name = edited_text(screen.ui, line.cut_left(flow.w * 0.5F), "Event to " + target, event, focus)) {
        edit_in_place(screen, [move, name = *name](Edits& edits) { edits.relabel(move, name); });
      }
      if (button(screen.ui, line.cut_right(32), removal("the transition " + event))) {
        edit_in_place(screen, [move](Edits& edits) { edits.remove_transition(move); });
      }
      write_line(screen.ui, line.inset(6, 0), "to " + marked_up(markup::state, target), {13}, screen.ui.colours.ink);
    }
  }

  void draw_new_transition(Screen& screen, Flow& flow, StateId source) {
    Ui& ui = screen.ui;
    flow.y += 6;
    say(ui, flow, "New transition: event, and target state", prose::label, 4);
    Rect line = flow.take(control_height, 12);
    new_event_ = text_field(ui, line.cut_left((flow.w - 44) / 2), "New event", new_event_).value_or(new_event_);
    const bool leaves_event = is_confirmed(ui);
    line.cut_left(6);
    new_target_ = text_field(ui, line.cut_left((flow.w - 44) / 2), "Target state", new_target_, leaves_event)
                      .value_or(new_target_);
    const bool confirms = is_confirmed(ui);
    if (button(ui, line.cut_right(32), icon_button("Add the transition", Icon::plus)) || confirms) {
      connect(screen, source, new_target_, new_event_);
    }
  }

  void draw_part(Screen& screen, Flow& flow, PartId part) {
    const Part& shown = model_of(screen).parts[part];
    say(screen.ui, flow, "Part", prose::label, 4);
    if (const auto name = edited_text(screen.ui, flow.take(control_height, 6), "Part name", shown.name)) {
      screen.work.edit([this, part, name = *name](Edits& edits) {
        edits.rename_part(part, name);
        part_ = name;
      });
    }
    Row row(screen.ui, flow, 12);
    const bool is_plant = shown.role == Role::plant;
    if (row.button({.label = "Plant",
                    .pressed = is_plant,
                    .hint = "A plant says what a machine can do; other parts say what we want"})) {
      screen.work.edit([name = shown.name, is_plant](Edits& edits) { edits.editor().set_plant(name, !is_plant); });
    }
    if (row.button(
            {.label = "Delete", .hint = "Delete the part, and the rules that name it", .name = "Delete the part"})) {
      clear_selection();
      screen.work.edit([part](Edits& edits) { edits.remove_part(part); });
    }
  }

  void draw_rule(Screen& screen, Flow& flow) {
    const Reading& reading = *screen.work.document().readable();
    const bool is_new = rule_ >= reading.model.rules.size();
    const std::uint32_t rule = is_new ? no_index : rule_;
    std::string line;
    LineReader lines(*reading.text);
    for (auto next = lines.next(); next && !is_new; next = lines.next()) {
      line = next->number == reading.model.rules[rule].place.line ? trimmed(next->text) : line;
    }
    const auto set_rule = [&](const std::string& text) {
      screen.work.edit([rule, text](Edits& edits) { edits.set_rule(rule, text); });
    };
    say(screen.ui, flow, is_new ? "New rule" : "Rule", prose::label, 4);
    Rect field = flow.take(control_height, 4);
    if (!is_new && button(screen.ui, field.cut_right(34), removal("the rule"))) {
      set_rule("");
      clear_selection();
    }
    if (const auto typed = edited_text(screen.ui, field, is_new ? "New rule" : "Rule", line)) {
      set_rule(*typed);
    }
    say(screen.ui, flow, "Write \"guard EVENT when PART is STATE\", or \"never PART is STATE and PART is STATE\".",
        prose::note, 12);
  }

  void draw_team(Screen& screen, Flow& flow) {
    constexpr std::size_t most_listed = 100;
    Ui& ui = screen.ui;
    Workspace& work = screen.work;
    const Model& model = model_of(screen);
    say(ui, flow, "Agents", prose::label, 4);
    draw_agent_names(screen, flow);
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
              edited_text(ui, flow.take(control_height, 5), "Name of event " + std::to_string(event + 1), name)) {
        edit_in_place(screen, [event, name = *typed](Edits& edits) { edits.rename_event(event, name); });
      }
    }
    say(ui, flow, "Choose Owners above the grid to say who owns each event.", prose::note);
  }

  Diagram picture(const Screen& screen) const {
    const PartId part = selected_part(screen);
    const StateId state = automaton(screen).states.find(selected_);
    const StateId target = automaton(screen).states.find(selected_target_);
    Diagram diagram = model_diagram(model_of(screen));
    const auto is = [&](const Diagram::Node& node, StateId wanted) {
      return node.key == wanted && part_of(diagram, node) == part;
    };
    for (Diagram::Arc& arc : diagram.arcs) {
      arc.look.light =
          is(diagram.nodes[arc.from], state) && is(diagram.nodes[arc.to], target) ? Tone::accent : Tone::plain;
    }
    for (Diagram::Node& node : diagram.nodes) {
      node.look.light = target == no_state && is(node, state) ? Tone::accent : Tone::plain;
    }
    light_parts(diagram, rule_ == no_index ? PartSelection{.parts = {part}} : PartSelection{.rules = {rule_}},
                Tone::accent);
    return diagram;
  }

  void draw_inspector(Screen& screen, Flow& flow) {
    const StateId state = automaton(screen).states.find(selected_);
    const StateId target = automaton(screen).states.find(selected_target_);
    if (state == no_state && selected_part(screen) != no_part) {
      if (rule_ == no_index) {
        draw_part(screen, flow, selected_part(screen));
      }
      draw_rule(screen, flow);
    } else if (state == no_state) {
      say(screen.ui, flow, "Select a state or a transition to change it.", prose::aside, 10);
    } else if (target != no_state) {
      draw_transitions(screen, flow, state, target);
      flow.y += 10;
    } else {
      if (std::exchange(typed_for_, selected_) != selected_) {
        new_event_.clear();
        new_target_.clear();
      }
      draw_state(screen, flow, state);
      draw_transitions(screen, flow, state, no_state);
      draw_new_transition(screen, flow, state);
    }
    draw_team(screen, flow);
  }

  Model part_automaton_;
  std::uint32_t rule_ = no_index;
  // By name, since ids change with every edit. A transition is selected when both are set.
  std::string part_;
  std::string selected_;
  std::string selected_target_;
  std::string focus_event_;
  /// The state that the two below were typed for.
  std::string typed_for_;
  std::string new_event_;
  std::string new_target_;
  bool connecting_ = false;
  bool focus_name_ = false;
  bool shows_events_ = false;
};

} // namespace

ViewInstance make_draw_view() { return instance_of<DrawView>(); }

} // namespace laconic::web

#include "screen.hpp"

namespace laconic::web {
namespace {

std::string description_of(const std::string& title, const Diagram& diagram) {
  constexpr std::size_t most_read_out = 40;
  std::string text = plain(title) + ": " + counted(diagram.nodes.size(), "node") + ". ";
  for (std::size_t index = 0; index < diagram.arcs.size() && index < most_read_out; ++index) {
    const Diagram::Arc& arc = diagram.arcs[index];
    std::vector<std::string> events;
    for (const Diagram::Label& label : arc.labels) {
      events.push_back(label.text);
    }
    if (arc.look.opacity > 0.5F) {
      text += diagram.nodes[arc.from].label + (diagram.directed ? " to " : " with ") + diagram.nodes[arc.to].label +
              (events.empty() ? "" : " by " + listed(events)) + (arc.look.tone == Tone::danger ? ", illegal. " : ". ");
    }
  }
  return text;
}

} // namespace

GraphEvents Screen::graph(const Rect& rect, const std::string& key, const std::string& title, const Diagram& diagram,
                          GraphOptions options) {
  GraphView& view = graphs_[key];
  GraphEvents events;
  ui.panel(rect);
  ui.scoped(key, [&] {
    Rect body = rect.inset(1, 1);
    Rect header = body.cut_top(30);
    header.cut_left(12);
    const auto layout = work.layouts.fitting(diagram, {body.w, body.h});
    const Button enlarge{.label = "Enlarge or export",
                         .style = Button::Style::icon,
                         .icon = Icon::enlarge,
                         .enabled = layout != nullptr,
                         .name = "Enlarge or export: " + title};
    if (button(ui, header.cut_right(32), enlarge) && view.layout() != nullptr) {
      figure = {title, view.diagram(), std::make_shared<Layout>(*view.layout())};
      work.later([this] {
        graphs_.erase("figure");
        work.sheet = Sheet::figure;
      });
    }
    if (!view.is_fitted() && button(ui, header.cut_right(32), {"Fit to the panel", Button::Style::icon, Icon::fit})) {
      view.fit();
    }
    write_line(ui, header, title, {13, true}, ui.colours.muted);
    const std::string caption = layout ? diagram.caption : (view.layout() == nullptr ? "Laying out…" : "");
    if (!caption.empty()) {
      const Rect line = body.cut_bottom(22).inset(12, 0);
      write_line(ui, line, caption, {11.5F}, ui.colours.muted);
      ui.mirror({"text", ui.unique_id("caption"), caption, line});
    }
    options.description = description_of(title, diagram);
    events = view.show(ui, body, diagram, layout, options);
  });
  return events;
}

Diagram Screen::task_picture(const Highlight& highlight) const {
  Diagram diagram = task_diagram(task(), &work.document().good()->model, highlight.focus());
  highlight.light(diagram);
  return diagram;
}

std::map<StateId, Point> Screen::drawn_positions(const std::string& key) {
  const GraphView& view = graphs_[key];
  const Model& model = work.document().readable()->model;
  std::map<StateId, Point> positions;
  for (std::size_t index = 0; view.layout() != nullptr && index < view.diagram().nodes.size(); ++index) {
    if (const StateId state = model.states.find(view.diagram().nodes[index].label); state != no_state) {
      positions[state] = view.layout()->centres[index];
    }
  }
  return positions;
}

Rect Screen::room_for(Board& board, Cell cell, const Diagram& diagram) {
  const Point room{board.flow.w, 470};
  const auto layout = board.is_stacked() ? work.layouts.fitting(diagram, room) : nullptr;
  const double height = layout ? (layout->most.y - layout->least.y) * std::min(1.1, scale_to_fit(*layout, room)) : 160;
  return board.cell(cell, static_cast<float>(std::max(60.0, height)) + (diagram.caption.empty() ? 46.0F : 68.0F));
}

bool Screen::needs_full_width(const Board& board, const Diagram& diagram) {
  const auto layout = work.layouts.of(diagram);
  if (layout) {
    const Point size = layout->most - layout->least;
    is_flat_ = size.x > 3 * size.y && size.x > 0.72 * board.flow.w;
  }
  return is_flat_ && !board.is_stacked() && board.size().y >= 400;
}

void Screen::task_graph(Board& board, Cell cell, const std::string& key, const Diagram& diagram) {
  const GraphEvents events = graph(room_for(board, cell, diagram), key, "Task", diagram);
  if (events.moved && diagram.caption.empty() && !work.is_locked() && !work.document().error()) {
    graphs_[key].hold_still();
    work.edit([positions = drawn_positions(key)](Edits& edits) { edits.place_states(positions); });
  }
}

Cell Screen::tile(Cell whole, std::size_t index, std::size_t count) {
  const bool is_column = whole.right - whole.left < 1;
  const std::size_t lines = count <= 3 ? 1 : 2;
  const std::size_t across = is_column ? lines : (count + lines - 1) / lines;
  const std::size_t row_count = (count + across - 1) / across;
  const std::size_t row = index / across;
  const float width = (whole.right - whole.left) / static_cast<float>(across);
  const float height = (whole.bottom - whole.top) / static_cast<float>(row_count);
  const Vec corner{whole.left + width * static_cast<float>(index % across),
                   whole.top + height * static_cast<float>(row)};
  return {corner.x, corner.y, corner.x + width, corner.y + height};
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

void Screen::agent_pager(Row& row, std::size_t& first) const {
  const std::size_t count = task().team.agents.size();
  if (count > most_tiled) {
    first -=
        row.button({.label = "Earlier agents", .style = Button::Style::icon, .icon = Icon::back, .enabled = first > 0})
            ? most_tiled
            : 0;
    row.text("Agents " + std::to_string(first + 1) + " to " + std::to_string(std::min(count, first + most_tiled)) +
             " of " + std::to_string(count));
    first += row.button({.label = "Later agents",
                         .style = Button::Style::icon,
                         .icon = Icon::next,
                         .enabled = first + most_tiled < count})
                 ? most_tiled
                 : 0;
  }
}

void Screen::start_replay(const Witness& witness, const Links& links) {
  work.later([this, wanted = Replay{witness, links}] {
    replay = wanted;
    work.show(View::simulate);
  });
}

void Screen::replay_button(Row& row, const Witness& witness, const Links& links, const std::string& name) {
  if (row.button({.label = "Replay", .icon = Icon::play, .hint = "Watch this run in Simulate", .name = name})) {
    start_replay(witness, links);
  }
}

std::string Screen::file_name(const std::string& part, std::string_view ending) const {
  constexpr std::size_t longest_title = 48;
  const std::string title = work.document().readable() ? work.document().readable()->model.title : "";
  std::string name;
  for (const char letter : shortened(title.substr(0, title.find(':')), longest_title) + " " + plain(part)) {
    const bool keeps = static_cast<unsigned char>(letter) >= 0x80 || std::isalnum(letter) != 0;
    name += keeps ? std::string(1, letter) : (name.empty() || name.back() == '-' ? "" : "-");
  }
  name.erase(name.find_last_not_of('-') + 1);
  return lower_case(name.empty() ? "task" : name) + "." + std::string(ending);
}

std::string method_label(Method method) { return capitalised(method_name(method)); }

std::string method_summary(Method method) {
  return std::array{
      "Algorithm 1 covers the violating graph, highest valency first.",
      "Algorithm 3 drops spare links, covers the violating graph, then separates branches.",
      "Algorithm 2 drops spare links, then searches the sequences of enforcing tuples.",
      "The true minimum: each failed candidate teaches a constraint, until a lower bound meets a solution."}
      .at(static_cast<std::size_t>(method));
}

void method_picker(Row& row, const std::string& name, Method& method) {
  std::vector<std::string> labels;
  labels.reserve(all_methods.size());
  for (const Method option : all_methods) {
    labels.push_back(method_label(option));
  }
  if (const auto chosen = row.segments(name, labels, static_cast<std::size_t>(method))) {
    method = all_methods.at(*chosen);
  }
}

} // namespace laconic::web

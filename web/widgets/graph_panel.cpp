#include "graph_panel.hpp"

#include "core/report/words.hpp"

namespace laconic::web {
namespace {

constexpr float panel_header_height = 32;
constexpr Font footer_font{11.5F};
constexpr float footer_margin = 12;

std::string description_of(const std::string& title, const Diagram& diagram) {
  constexpr std::size_t most_read_out = 40;
  std::string text = plain(title) + ": " + counted(diagram.nodes.size(), "node") + ". ";
  std::size_t count = 0;
  const auto read_out = [&](const std::string& sentence) { text += count++ < most_read_out ? sentence + ". " : ""; };
  for (const Diagram::Frame& frame : diagram.frames) {
    if (frame.look.light != Tone::plain) {
      read_out("Lit: " + frame.title);
    }
  }
  for (const Diagram::Node& node : diagram.nodes) {
    if (node.stray) {
      read_out("In " + node.label + ", " + node.stray->text + " happens although it is " + node.stray->remark);
    }
    const bool is_cell = diagram.arrangement == Arrangement::chart && !node.content.empty();
    if (is_cell || (node.shape == Diagram::Shape::note && node.look.light != Tone::plain)) {
      read_out((node.shape == Diagram::Shape::note ? "Lit: " : "") + node.label);
    } else if (node.look.filled && diagram.arrangement == Arrangement::automaton && node.frame != no_index) {
      read_out(diagram.frames[node.frame].title + " is in " + node.label);
    }
  }
  // A dot in a chart has no label, and goes by the head of its lifeline.
  const auto name_of = [&diagram](const Diagram::Node& node) {
    const auto is_head = [&node](const Diagram::Node& other) { return other.look.agent == node.look.agent; };
    return node.label.empty() ? std::find_if(diagram.nodes.begin(), diagram.nodes.end(), is_head)->label : node.label;
  };
  for (std::size_t index = 0; index < diagram.arcs.size() && count < most_read_out; ++index) {
    const Diagram::Arc& arc = diagram.arcs[index];
    std::vector<std::string> events;
    for (const Diagram::Label& label : arc.labels) {
      events.push_back(label.text + (label.remark.empty() ? "" : " (" + label.remark + ")"));
    }
    const char* joint = std::array{" to ", " with ", " in a handshake with "}.at(static_cast<std::size_t>(arc.heads));
    // Lifelines, and edges that are gone or going, are not read out.
    if (arc.look.opacity >= 0.4F && !(arc.heads == Diagram::Heads::none && arc.look.tone == Tone::agent)) {
      read_out(name_of(diagram.nodes[arc.from]) + joint + name_of(diagram.nodes[arc.to]) +
               (events.empty() ? "" : " by " + listed(events)) + (arc.look.tone == Tone::danger ? ", illegal" : ""));
    }
  }
  return text;
}

std::string footer_of(const Diagram& diagram, const std::string& advice) {
  std::string text = diagram.caption;
  for (const std::string& more : {diagram.legend, advice}) {
    text += more.empty() || text.empty() ? more : " " + more;
  }
  return text;
}

float footer_height(Ui& ui, float width, const std::string& text) {
  return text.empty() ? 0 : prose_height(ui, width - 2 * footer_margin, text, footer_font) + 6;
}

bool header_tool(Ui& ui, Rect& header, const Button& tool) {
  return button(ui, header.cut_right(30).inset(0, 1), tool);
}

} // namespace

float GraphPanel::trim_height(Ui& ui, float width, const Diagram& diagram) {
  return panel_header_height + 2 + footer_height(ui, width - 2, footer_of(diagram, {}));
}

void GraphPanel::search_for(std::string query) {
  searching_ = true;
  query_ = std::move(query);
  match_ = 0;
  view.camera = GraphView::Camera::following;
}

void GraphPanel::draw_camera_tools(Ui& ui, Rect& header, const Content& content) {
  using Camera = GraphView::Camera;
  if ((view.is_large() ? view.camera != Camera::whole : view.camera == Camera::free) &&
      header_tool(ui, header, icon_button("Fit to the panel", Icon::fit))) {
    view.camera = view.is_large() ? Camera::whole : Camera::following;
  }
  if (view.is_large() && view.camera != Camera::following &&
      header_tool(ui, header, icon_button("Back to what matters", Icon::target))) {
    view.camera = Camera::following;
  }
  const bool has_many = content.diagram.nodes.size() > 30 || view.is_large() || !content.diagram.caption.empty();
  const float spare = header.w - std::min(220.0F, line_width(ui, content.title, {13, true}));
  if (content.is_enlarged || (has_many && spare > 100)) {
    if (header_tool(ui, header, icon_button("Zoom in", Icon::plus))) {
      view.zoom_by(GraphView::zoom_step);
    }
    if (header_tool(ui, header, icon_button("Zoom out", Icon::minus))) {
      view.zoom_by(1 / GraphView::zoom_step);
    }
  }
  Button find = icon_button("Find a state or event", Icon::search);
  find.pressed = searching_;
  find.hint = find.label;
  find.key = "find";
  find.name = "Find in: " + content.title;
  const bool offers_search = content.is_enlarged || searching_ || (has_many && (spare > 30 || header.w > 180));
  if (offers_search && header_tool(ui, header, find)) {
    focuses_search_ = searching_ = !searching_;
    query_.clear();
  }
}

GraphEvents GraphPanel::draw_header(Ui& ui, Rect header, const Content& content) {
  GraphEvents events;
  header.cut_left(12);
  header.cut_right(2);
  Button enlarge = icon_button("Enlarge or export", Icon::enlarge, view.layout() != nullptr);
  enlarge.name = "Enlarge or export: " + content.title;
  events.enlarged = !content.is_enlarged && header_tool(ui, header, enlarge);
  const std::vector<Button>& tools = content.options.tools;
  float tools_width = 0;
  for (const Button& tool : tools) {
    tools_width += button_width(ui, tool) + 2;
  }
  // The view's own tools come first when the header is short of room.
  Rect rest{header.x + tools_width, header.y, header.w - tools_width, header.h};
  draw_camera_tools(ui, rest, content);
  header.w = rest.right() - header.x;
  Rect strip = header.cut_right(tools_width).inset(0, 3);
  for (std::size_t index = 0; index < tools.size(); ++index) {
    if (button(ui, strip.cut_left(button_width(ui, tools[index]) + 2).inset(1, 0), tools[index])) {
      events.tool = index;
    }
  }
  if (!content.is_enlarged && header.w > 30) {
    write_line(ui, header, content.title, {13, true}, ui.colours.muted);
  }
  return events;
}

void GraphPanel::draw_search(Ui& ui, Rect bar, std::size_t match_count, bool is_whole) {
  const std::string name = "State or event";
  const std::string status = query_.empty()     ? ""
                             : match_count == 0 ? (is_whole ? "No match" : "No match here")
                                                : std::to_string(match_ + 1) + " of " + std::to_string(match_count);
  std::string typed = query_;
  if (search_field(ui, bar.cut_left(std::clamp(bar.w - 130, 60.0F, 260.0F)), name, typed)) {
    search_for(typed);
  }
  if (std::exchange(focuses_search_, false)) {
    ui.output.focus = ui.output.mirror.back().id;
  }
  bar.cut_left(4);
  if (button(ui, bar.cut_left(30), icon_button("Next match", Icon::next, match_count > 1))) {
    match_ = (match_ + 1) % match_count;
    view.camera = GraphView::Camera::following;
  }
  write_line(ui, bar.inset(4, 0), status, {12}, ui.colours.muted);
  ui.mirror({"status", ui.unique_id("matches"), status, bar});
}

GraphEvents GraphPanel::draw(Ui& ui, const Rect& rect, const Content& content) {
  ui.panel(rect);
  Rect body = rect.inset(1, 1);
  const GraphEvents clicked = draw_header(ui, body.cut_top(panel_header_height), content);
  GraphOptions options = content.options;
  options.description = description_of(content.title, content.diagram);
  std::optional<Diagram> searched;
  std::vector<Spot> matches;
  if (!query_.empty()) {
    matches = light_matches(searched.emplace(content.diagram), query_, Tone::success);
    match_ = match_ < matches.size() ? match_ : 0;
    options.view.spot = matches.empty() ? options.view.spot : matches[match_];
  }
  if (searching_) {
    draw_search(ui, body.cut_top(control_height + 4).inset(10, 2), matches.size(), content.diagram.caption.empty());
  }
  std::string footer = footer_of(content.diagram, options.advice);
  if (footer_height(ui, body.w, footer) > 0.4F * body.h) {
    footer = content.diagram.caption;
  }
  const Rect line = body.cut_bottom(footer_height(ui, body.w, footer)).inset(footer_margin, 0);
  const auto layout = content.layout({body.w, body.h});
  GraphEvents events = view.show(ui, body, searched ? *searched : content.diagram, layout, options);
  events.tool = clicked.tool;
  events.enlarged = clicked.enlarged;
  Flow flow{line.x, layout ? line.y + 1 : body.y, line.w};
  if (layout ? !footer.empty() : view.layout() == nullptr) {
    say(ui, flow, layout ? footer : "Laying out…", {footer_font, Tone::muted});
  }
  return events;
}

} // namespace laconic::web

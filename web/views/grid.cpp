#include "grid.hpp"

#include <cmath>

namespace laconic::web {
namespace {

struct Heading {
  std::string text;
  AgentId agent;
  float width;
};

/// Columns that do not fit the room continue in a further band of rows.
struct Bands {
  float label_width = 0;
  /// The first column of each band, then the number of columns.
  std::vector<std::size_t> starts{0};
  std::size_t line_count = 0;

  Bands(const std::vector<Heading>& rows, const std::vector<Heading>& columns, float room) {
    for (const Heading& row : rows) {
      label_width = std::max(label_width, std::min(row.width + 4, room * 0.45F));
    }
    float used = label_width;
    for (std::size_t index = 0; index < columns.size(); ++index) {
      if (used + columns[index].width > room && index > starts.back()) {
        starts.push_back(index);
        used = label_width;
      }
      used += columns[index].width;
    }
    starts.push_back(columns.size());
    line_count = (starts.size() - 1) * (rows.size() + 1);
  }
};

void draw_heading(Ui& ui, Rect rect, const Heading& heading, float align) {
  if (heading.agent != no_agent) {
    rect.cut_left(std::max(0.0F, rect.w - 13 - line_width(ui, heading.text, {12})) * align);
    ui.canvas.agent_mark(heading.agent, {rect.cut_left(13).x + 4.5F, rect.centre().y}, ui.colours.of(heading.agent), 4);
  }
  write_line(ui, rect, heading.text, {12}, ui.colours.ink, heading.agent == no_agent ? align : 0);
}

void draw_owning(const Ui& ui, Vec centre, AgentId agent, Colour colour) {
  ui.canvas.agent_mark(agent, centre, colour, 5.5F);
}

void draw_hearing(const Ui& ui, Vec centre, AgentId agent, Colour colour, Colour behind) {
  ui.canvas.agent_mark(agent, centre, colour, 6.2F);
  ui.canvas.agent_mark(agent, centre, behind, agent % 7 == 0 ? 4.2F : 3.6F);
}

void draw_legend(Ui& ui, Flow& flow, const std::string& advice) {
  Rect line = flow.take(18, 8);
  draw_owning(ui, line.cut_left(14).centre(), AgentId{0}, ui.colours.muted);
  write_line(ui, line.cut_left(42).inset(3, 0), "owns", {12}, ui.colours.muted);
  draw_hearing(ui, line.cut_left(14).centre(), AgentId{0}, ui.colours.muted, ui.colours.paper);
  write_line(ui, line.cut_left(44).inset(3, 0), "hears", {12}, ui.colours.muted);
  write_line(ui, line, advice, {12}, ui.colours.muted, 1);
}

LinkSet in_model(const Task& task, const Model& model, const Links& links) {
  LinkSet result;
  for (const Link link : links) {
    result.insert({model.events.find(task.events[link.event]), link.agent});
  }
  return result;
}

} // namespace

void Grid::draw_tools(Screen& screen, Flow& flow, const std::optional<GridOverlay>& overlay) {
  Ui& ui = screen.ui;
  Workspace& work = screen.work;
  if (std::exchange(was_assigning_, work.assigning_owners) != work.assigning_owners) {
    tool_ = work.assigning_owners ? Tool::owners : Tool::links;
  }
  if (work.assigning_owners) {
    tinted_card(ui, flow, "owners", Tone::accent, [&](Flow& card) {
      say(ui, card,
          "The file has no agents, so these are guessed from the event names. Click cells to say who owns what.",
          prose::small);
      work.assigning_owners = !Row(ui, card, 2).button({"The owners are right", Button::Style::primary});
    });
  }
  if (work.is_locked()) {
    tool_ = Tool::links;
  } else if (overlay) {
    Row(ui, flow, 6).text(overlay->caption, {{13, true}, Tone::accent});
  } else {
    Row row(ui, flow, 6);
    if (const auto chosen =
            row.segments("Grid tool", {"Links", "Owners", "Costs", "Forbid"}, static_cast<std::size_t>(tool_))) {
      tool_ = static_cast<Tool>(*chosen);
    }
    if (tool_ == Tool::owners && row.button({"Add an agent", Button::Style::icon, Icon::plus})) {
      work.edit([](Edits& edits) { edits.add_agent(); });
    }
  }
}

void Grid::turn_pages(Ui& ui, Flow& flow, Table& table) {
  const std::size_t per_page = std::clamp<std::size_t>(600 / table.model.team.agents.size(), 8, 60);
  const std::size_t count = table.events.size();
  const std::size_t pages = (count + per_page - 1) / per_page;
  if (pages <= 1) {
    return;
  }
  page_ = std::min(page_, pages - 1);
  const std::size_t first = page_ * per_page;
  const std::size_t end = std::min(count, first + per_page);
  table.events = {table.events.data() + first, table.events.data() + end};
  Row row(ui, flow, 4);
  page_ -=
      row.button({.label = "Earlier events", .style = Button::Style::icon, .icon = Icon::back, .enabled = page_ > 0})
          ? 1
          : 0;
  row.text("Events " + std::to_string(first + 1) + " to " + std::to_string(end) + " of " + std::to_string(count));
  page_ +=
      row.button({.label = "Later events", .style = Button::Style::icon, .icon = Icon::next, .enabled = end < count})
          ? 1
          : 0;
}

void Grid::use_tool(Screen& screen, const Table& table, Link link) {
  const Team& team = table.model.team;
  const std::string event = table.model.events.text(link.event);
  const std::string agent = team.agents.text(link.agent);
  if (tool_ == Tool::costs) {
    pricing_ = {event, agent};
    focus_cost_ = true;
    return;
  }
  screen.work.edit([tool = tool_, link, event, agent, owns = team.owned.contains(link),
                    hears = team.links.contains(link), forbidden = team.forbidden.contains(link)](Edits& edits) {
    if (tool == Tool::owners) {
      edits.set_owner(link, !owns);
    } else if (tool == Tool::forbid) {
      edits.editor().set_forbidden(event, agent, !forbidden);
    } else {
      edits.editor().set_known(Statement::Kind::hears, event, agent, !hears);
    }
  });
}

void Grid::draw_cell(Screen& screen, const Rect& rect, const Table& table, Link link) {
  Ui& ui = screen.ui;
  const Team& team = table.model.team;
  const bool owns = team.owned.contains(link);
  const bool hears = table.links.contains(link);
  const bool forbidden = team.forbidden.contains(link);
  const std::string cost = cost_text(team.cost(link));
  const std::string name = "Agent " + team.agents.text(link.agent) +
                           (owns || tool_ == Tool::owners ? " owns " : " hears ") + table.model.events.text(link.event);
  const std::string label =
      (tool_ == Tool::forbid && !owns ? "Forbid: " : (tool_ == Tool::costs && !owns ? "Cost: " : "")) + name;
  const bool enabled =
      table.editable && (!owns || tool_ == Tool::owners) && !(forbidden && !hears && screen.work.is_locked());
  const bool pressed = owns || (tool_ == Tool::forbid ? forbidden : tool_ == Tool::links && hears);
  const Touch touch =
      ui.control({"button",
                  ui.unique_id("cell " + std::to_string(link.agent) + " " + table.model.events.text(link.event)),
                  label,
                  rect,
                  {},
                  name + (forbidden ? " (forbidden)" : "") + (team.costs.contains(link) ? " (costs " + cost + ")" : ""),
                  pressed,
                  !enabled});
  const Colour colour = ui.colours.of(link.agent);
  const Colour behind =
      touch.hovered ? colour.over(ui.colours.paper, 0.25F)
                    : (hears ? colour.over(ui.colours.paper, 0.12F) : ui.colours.ink.over(ui.colours.paper, 0.045F));
  ui.canvas.box(rect.inset(1, 1), behind, 5, table.lit.contains(link) ? ui.colours.accent : no_colour, 2);
  if (owns) {
    draw_owning(ui, rect.centre(), link.agent, colour);
  } else if (tool_ == Tool::costs) {
    write_line(ui, rect, cost, {12, team.costs.contains(link)},
               team.costs.contains(link) ? ui.colours.ink : ui.colours.muted, 0.5F);
  } else if (hears) {
    draw_hearing(ui, rect.centre(), link.agent, colour, behind);
  } else if (team.costs.contains(link) && !forbidden) {
    write_line(ui, rect, cost, {11}, ui.colours.muted, 0.5F);
  }
  if (forbidden && tool_ != Tool::costs) {
    ui.canvas.icon(Icon::cross, rect.centre(), ui.colours.danger, 15);
  }
  if (touch.clicked) {
    use_tool(screen, table, link);
  }
}

void Grid::draw_table(Screen& screen, Flow& flow, const Table& table) {
  Ui& ui = screen.ui;
  const Model& model = table.model;
  const float side = ui.input.touch || ui.input.size.x < 480 ? 32 : 26;
  const auto heading = [&](const std::string& text, AgentId agent) {
    return Heading{
        text, agent,
        std::clamp(std::ceil(line_width(ui, text, {12})) + (agent == no_agent ? 5 : 19), side, flow.w * 0.5F)};
  };
  std::vector<Heading> events;
  std::vector<Heading> agents;
  for (const EventId event : table.events) {
    events.push_back(heading(marked_up(markup::event, model.events[event]), no_agent));
  }
  for (const AgentId agent : model.team.agents.ids()) {
    agents.push_back(heading(marked_up(markup::agent, model.team.agents[agent]), agent));
  }
  // One unbroken table is easier to read, and worth a few more lines.
  const Bands across(agents, events, flow.w);
  const bool agents_down =
      across.line_count + (across.starts.size() > 2 ? 2 : 0) <= Bands(events, agents, flow.w).line_count;
  const std::vector<Heading>& rows = agents_down ? agents : events;
  const std::vector<Heading>& columns = agents_down ? events : agents;
  const Bands bands(rows, columns, flow.w);
  for (std::size_t band = 0; band + 1 < bands.starts.size(); ++band) {
    Rect header = flow.take(22);
    header.cut_left(bands.label_width);
    for (std::size_t column = bands.starts[band]; column < bands.starts[band + 1]; ++column) {
      draw_heading(ui, header.cut_left(columns[column].width), columns[column], 0.5F);
    }
    for (std::size_t row = 0; row < rows.size(); ++row) {
      Rect line = flow.take(side, row + 1 == rows.size() ? 4 : 0);
      draw_heading(ui, line.cut_left(bands.label_width), rows[row], 0);
      for (std::size_t column = bands.starts[band]; column < bands.starts[band + 1]; ++column) {
        draw_cell(screen, line.cut_left(columns[column].width), table,
                  {table.events[agents_down ? column : row], id<AgentId>(agents_down ? row : column)});
      }
    }
  }
}

void Grid::draw_cost_field(Screen& screen, Flow& flow, const Model& model) {
  const Link link{pricing_ ? model.events.find(pricing_->first) : no_event,
                  pricing_ ? model.team.agents.find(pricing_->second) : no_agent};
  if (tool_ != Tool::costs || link.event == no_event || link.agent == no_agent) {
    return;
  }
  Row row(screen.ui, flow);
  row.text("Cost of " + marked_up(markup::event, pricing_->first) + " → " + marked_up(markup::agent, pricing_->second),
           prose::small);
  const Rect field = row.take(90);
  const bool focus = std::exchange(focus_cost_, false);
  if (focus) {
    screen.ui.reveal(field);
  }
  if (const auto typed = text_field(screen.ui, field, "Cost", cost_text(model.team.cost(link)), focus)) {
    screen.work.edit([names = *pricing_, text = *typed](Edits& edits) {
      const auto cost = parse_cost(text);
      if (!cost) {
        refuse({}, cited(text) + " is not a cost", "use a number from 0 to 1000000, with up to three decimals");
      }
      edits.editor().set_cost(names.first, names.second, *cost);
    });
  }
}

void Grid::draw(Screen& screen, Flow& flow, const std::optional<GridOverlay>& overlay) {
  const Document& document = screen.work.document();
  if (!document.readable()) {
    return;
  }
  const Model& model = document.readable()->model;
  const bool overlaid = overlay && document.readable() == document.good();
  Table table{model, model.owning_order, model.team.links, {}, document.is_readable() && !overlaid};
  if (overlaid) {
    table.links = in_model(screen.task(), model, overlay->links);
    table.lit = in_model(screen.task(), model, overlay->lit);
  }
  for (const EventId event : model.events.ids()) {
    if (model.team.owned[event] == 0) {
      table.events.push_back(event);
    }
  }
  screen.ui.scoped("grid", [&] {
    draw_tools(screen, flow, overlaid ? overlay : std::nullopt);
    // By owner they would jump about while owners change.
    if (tool_ == Tool::owners) {
      std::sort(table.events.begin(), table.events.end());
    }
    if (model.team.agents.size() > 0) {
      turn_pages(screen.ui, flow, table);
      draw_table(screen, flow, table);
    }
    constexpr std::array advice{"Click to add or drop a link", "Click to change an owner", "Click to set a cost",
                                "Click to forbid a link"};
    draw_legend(screen.ui, flow, table.editable ? advice.at(static_cast<std::size_t>(tool_)) : "");
    draw_cost_field(screen, flow, model);
  });
}

} // namespace laconic::web

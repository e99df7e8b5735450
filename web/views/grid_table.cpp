#include "grid_table.hpp"
#include "core/drawing/lettering.hpp"

#include <cmath>

namespace laconic::web {

namespace {

constexpr float heading_height = 24;
/// The most of the width that one heading may take.
constexpr float label_share = 0.45F;

struct Heading {
  std::string text;
  AgentId agent;
  float width;
  /// The whole name, where `text` has it cut short.
  std::string full_name = {};
};

float cell_side(const Ui& ui) { return ui.input.touch || ui.input.size.x < 480 ? 32 : 26; }

Heading heading_for(const Ui& ui, const std::string& text, AgentId agent) {
  return {text, agent, std::max(std::ceil(line_width(ui, text, {12})) + (agent == no_agent ? 7 : 21), cell_side(ui))};
}

/// Long names are cut to about `room` so that they stay distinct.
std::vector<Heading> event_headings(const Ui& ui, const Model& model, std::span<const EventId> events, float room) {
  constexpr float character_width = 7;
  std::vector<std::string> names;
  names.reserve(events.size());
  for (const EventId event : events) {
    names.push_back(model.events.text(event));
  }
  const std::vector<std::string> cut = shortened_apart(names, static_cast<std::size_t>(room / character_width));
  std::vector<Heading> headings;
  for (std::size_t index = 0; index < events.size(); ++index) {
    headings.push_back(heading_for(ui, marked_up(markup::event, cut[index]), no_agent));
    headings.back().full_name = cut[index] == names[index] ? "" : names[index];
  }
  return headings;
}

std::vector<Heading> agent_headings(const Ui& ui, const Model& model, std::span<const AgentId> agents) {
  std::vector<Heading> headings;
  for (const AgentId agent : agents) {
    headings.push_back(heading_for(ui, marked_up(markup::agent, model.team.agents[agent]), agent));
  }
  return headings;
}

float width_of_labels(const std::vector<Heading>& rows, float room) {
  float width = 0;
  for (const Heading& row : rows) {
    width = std::max(width, std::min(row.width + 2, room * label_share));
  }
  return width;
}

/// The first column of each band, then the number of columns.
std::vector<std::size_t> band_starts(const std::vector<Heading>& columns, float room) {
  std::vector<std::size_t> starts{0};
  float used = 0;
  for (std::size_t index = 0; index < columns.size(); ++index) {
    if (used + columns[index].width > room && index > starts.back()) {
      starts.push_back(index);
      used = 0;
    }
    used += columns[index].width;
  }
  starts.push_back(columns.size());
  return starts;
}

void draw_heading(Ui& ui, Rect rect, const Heading& heading, float align) {
  if ((heading.width > rect.w + 7 || !heading.full_name.empty()) && !rect.within(ui.canvas.clip()).empty()) {
    const std::string name = heading.full_name.empty() ? plain(heading.text) : heading.full_name;
    ui.mirror({"text", ui.unique_id("cut short"), name, rect, {}, name});
  }
  if (heading.agent != no_agent) {
    rect.cut_left(std::max(0.0F, rect.w - 13 - line_width(ui, heading.text, {12})) * align);
    ui.canvas.agent_mark(heading.agent, {rect.cut_left(13).x + 4.5F, rect.centre().y}, ui.colours.of(heading.agent), 4);
  }
  write_line(ui, rect, heading.text, {12}, ui.colours.ink, heading.agent == no_agent ? align : 0);
}

/// Widens or narrows the columns towards `room`, and returns their total.
float fit_columns(const std::vector<Heading>& columns, std::vector<float>& widths, float room) {
  constexpr float widest = 84;
  constexpr float narrowest_named = 52;
  const float share = std::floor(room / static_cast<float>(columns.size()));
  float natural = 0;
  for (const Heading& column : columns) {
    natural += column.width;
  }
  const float spare = std::min(24.0F, std::floor((room - natural) / static_cast<float>(columns.size())));
  float total = 0;
  for (const Heading& column : columns) {
    widths.push_back(natural <= room ? column.width + spare
                                     : std::min(column.width, share >= narrowest_named ? share : widest));
    total += widths.back();
  }
  return total;
}

} // namespace

bool GridTable::is_large(const Ui& ui, const Model& model, const GridSelection& selection, float width) {
  constexpr std::size_t most_lines = 9;
  constexpr std::size_t most_events = 60;
  if (selection.events.size() > most_events) {
    return true;
  }
  const float room = width - width_of_labels(agent_headings(ui, model, selection.agents), width);
  const std::size_t bands =
      band_starts(event_headings(ui, model, selection.events, width * label_share), room).size() - 1;
  return bands > 2 || bands * (selection.agents.size() + 1) > most_lines;
}

void GridTable::draw_in_bands(Ui& ui, Flow& flow) const {
  const std::vector<Heading> rows = agent_headings(ui, model, shown.agents);
  const std::vector<Heading> columns = event_headings(ui, model, shown.events, flow.w * label_share);
  const float labels = width_of_labels(rows, flow.w);
  const std::vector<std::size_t> starts = band_starts(columns, flow.w - labels);
  for (std::size_t band = 0; band + 1 < starts.size(); ++band) {
    Rect header = flow.take(22);
    header.cut_left(labels);
    for (std::size_t column = starts[band]; column < starts[band + 1]; ++column) {
      draw_heading(ui, header.cut_left(std::min(columns[column].width, header.w)), columns[column], 0.5F);
    }
    for (std::size_t row = 0; row < rows.size(); ++row) {
      Rect line = flow.take(cell_side(ui), row + 1 == rows.size() ? 4 : 0);
      const Rect label = line.cut_left(labels);
      if (draw_agent_button && band == 0) {
        draw_agent_button({label.x - 4, label.y, label.w + 2, label.h}, shown.agents[row]);
      }
      draw_heading(ui, label, rows[row], 0);
      for (std::size_t column = starts[band]; column < starts[band + 1]; ++column) {
        draw_cell(line.cut_left(std::min(columns[column].width, line.w)), {shown.events[column], shown.agents[row]});
      }
    }
  }
}

void GridTable::draw_scrolling(Ui& ui, Flow& flow, float most_height) const {
  // Past this, only the rows in view and their neighbours get elements in the mirror.
  constexpr std::size_t most_mirrored_cells = 400;

  const float side = cell_side(ui);
  const std::vector<Heading> names = event_headings(ui, model, shown.events, flow.w * label_share);
  const float labels = width_of_labels(names, flow.w);
  const std::vector<Heading> columns = agent_headings(ui, model, shown.agents);
  std::vector<float> widths;
  const float width = labels + fit_columns(columns, widths, flow.w - labels - Ui::scrollbar_room) + Ui::scrollbar_room;
  const float footer = width > flow.w + 0.5F ? Ui::scrollbar_room : 0;
  const float rows_height = side * static_cast<float>(shown.events.size());
  const Rect area = flow.take(std::min(most_height, heading_height + rows_height + footer), 4);
  const Rect cells{area.x + labels, area.y, area.w - labels - Ui::scrollbar_room, area.h};
  const bool mirrors_all = shown.events.size() * shown.agents.size() <= most_mirrored_cells;
  const auto across = [&](Rect line, float offset, const std::function<void(const Rect&, std::size_t)>& draw) {
    ui.canvas.push_clip(cells);
    line.cut_left(labels - offset);
    for (std::size_t column = 0; column < columns.size(); ++column) {
      draw(line.cut_left(widths[column]), column);
    }
    ui.canvas.pop_clip();
  };
  const auto draw_row = [&](const Rect& line, float offset, std::size_t row) {
    const EventId event = shown.events[row];
    if (revealed && revealed->event == event) {
      ui.reveal({cells.x, line.y, 0, line.h});
    }
    if (mirrors_all || std::abs(line.centre().y - area.centre().y) < area.h / 2 + 2 * side) {
      draw_heading(ui, {line.x, line.y, labels - 2, line.h}, names[row], 0);
      across(line, offset,
             [&](const Rect& rect, std::size_t column) { draw_cell(rect, {event, shown.agents[column]}); });
    }
  };
  ui.scroll_sideways("columns", area, width, [&](float offset) {
    Rect body = area;
    body.cut_bottom(footer);
    across(body.cut_top(heading_height), offset, [&](const Rect& rect, std::size_t column) {
      if (draw_agent_button) {
        draw_agent_button(rect, shown.agents[column]);
      }
      draw_heading(ui, rect.inset(2, 0), columns[column], 0.5F);
    });
    ui.scroll("rows", body, {}, [&](Flow& rows) {
      for (std::size_t row = 0; row < names.size(); ++row) {
        draw_row(rows.take(side), offset, row);
      }
    });
  });
  if (revealed) {
    ui.end_reveal();
  }
}

} // namespace laconic::web

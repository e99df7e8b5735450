#include "grid.hpp"

#include "frame_parts.hpp"
#include "web/widgets/terms.hpp"

namespace laconic::web {

namespace {

enum class Sign : std::uint8_t { owns, hears, approves, vetoes };

/// An owner's mark is filled, and a link's is hollow. An approval has a dot inside, and a veto a bar across.
void draw_mark(const Ui& ui, Sign mark, Vec centre, AgentId agent, Colour colour, Colour behind) {
  if (mark == Sign::owns) {
    ui.canvas.agent_mark(agent, centre, colour, 5.5F);
    return;
  }
  const float radius = mark == Sign::approves ? 7.6F : 6.2F;
  ui.canvas.agent_mark(agent, centre, colour, radius);
  ui.canvas.agent_mark(agent, centre, behind, radius - (agent % 7 == 0 ? 2 : 2.6F));
  if (mark == Sign::approves) {
    ui.canvas.agent_mark(agent, centre, colour, 2.8F);
  } else if (mark == Sign::vetoes) {
    ui.canvas.box({centre.x - 9, centre.y - 1.5F, 18, 3}, ui.colours.ink, 1.5F);
  }
}

LinkSet in_model(const Task& task, const Model& model, const Links& links) {
  LinkSet result;
  for (const Link link : links) {
    result.insert({model.events.find(task.events[link.event]), link.agent, link.kind});
  }
  return result;
}

/// Sorts "e2" before "e10".
std::tuple<std::string_view, std::size_t, std::string_view> name_order(std::string_view name) {
  constexpr std::string_view digits = "0123456789";
  const std::size_t number = std::min(name.find_first_of(digits), name.size());
  return {name.substr(0, number), std::min(name.find_first_not_of(digits, number), name.size()), name};
}

/// By owner, as the text lists them; or by name, so that they stay in place while their owners change.
std::vector<EventId> listed_events(const Model& model, bool by_owner) {
  std::vector<EventId> events = model.owning_order;
  for (const EventId event : model.events.ids()) {
    if (model.team.owned[event] == 0) {
      events.push_back(event);
    }
  }
  if (!by_owner) {
    std::sort(events.begin(), events.end(), [&model](EventId left, EventId right) {
      return name_order(model.events[left]) < name_order(model.events[right]);
    });
  }
  return events;
}

} // namespace

void Grid::draw_tools(Screen& screen, Flow& flow, const Marks& marks) {
  Ui& ui = screen.ui;
  Workspace& work = screen.work;
  if (std::exchange(was_assigning_, work.assigning_owners) != work.assigning_owners) {
    tool_ = work.assigning_owners ? Tool::owners : Tool::links;
    filter_.clear();
  }
  if (work.assigning_owners) {
    tinted_card(ui, flow, "owners", Tone::accent, [&](Flow& card) {
      say(ui, card,
          "The file has no agents, so these are guessed from the names in it. Click a cell to move an event, or filter "
          "to move many.",
          prose::small);
      work.assigning_owners = !Row(ui, card, 2).button({"The owners are right", Button::Style::primary});
    });
  } else if (work.is_locked() || !shows_options(screen)) {
    tool_ = Tool::links;
  } else if (const auto chosen =
                 Row(ui, flow, 6)
                     .segments("Grid tool", {"Links", "Owners", "Costs", "Forbid"}, static_cast<std::size_t>(tool_),
                               {"A link lets one agent hear one event of another",
                                "An agent owns the events of its own sensors and actuators",
                                "Make some links dearer than others", "Rule out links that cannot be built"})) {
    tool_ = static_cast<Tool>(*chosen);
  }
  if (marks.are_foreign) {
    say(ui, flow, screen.scene.name + ": " + counted(marks.links.size(), "link"), {{13, true}, Tone::accent}, 4);
  }
}

void Grid::draw_filter(Screen& screen, Flow& flow) {
  Rect line = flow.take(control_height, 4);
  const Button linked{.label = "Linked",
                      .pressed = only_linked_,
                      .hint = "Show only the events that have links",
                      .name = "Only events with links"};
  const Rect end = line.cut_right(tool_ == Tool::owners ? 0 : button_width(screen.ui, linked) + 6);
  search_field(screen.ui, line, "Filter events or agents", filter_);
  if (tool_ != Tool::owners && button(screen.ui, {end.x + 6, end.y, end.w - 6, end.h}, linked)) {
    only_linked_ = !only_linked_;
  }
}

void Grid::give(Screen& screen, const std::vector<EventId>& events, AgentId agent) const {
  screen.work.edit(
      [reading = screen.work.document().readable(), events = events, agent, shares = shares_](Edits& edits) {
        const Model& model = reading->model;
        const std::string owner = agent == no_agent ? edits.add_agent() : model.team.agents.text(agent);
        for (const EventId event : events) {
          const std::string name = model.events.text(event);
          if (agent == no_agent) {
            edits.editor().set_known(Statement::Kind::owns, name, owner, true);
          } else if (!has_agent(model.team.owned[event], agent)) {
            edits.set_owner({event, agent}, true);
          }
          for (const AgentId other : AgentsIn(shares ? 0 : model.team.owned[event])) {
            if (other != agent) {
              edits.editor().set_known(Statement::Kind::owns, name, model.team.agents.text(other), false);
            }
          }
        }
      });
}

void Grid::draw_owner_tools(Screen& screen, Flow& flow, const Model& model, const GridSelection& shown) {
  const bool is_many = !filter_.empty() && !shown.events.empty() && shown.events.size() < model.events.size();
  Row row(screen.ui, flow, 8);
  shares_ = row.segments("A click", {"Moves", "Shares"}, shares_ ? 1 : 0,
                         {"The agent that you click becomes the only owner",
                          "Add or remove one of several owners, who then do the event together"})
                .value_or(shares_ ? 1 : 0) == 1;
  const std::string label = is_many ? "To a new agent" : "Add an agent";
  if (row.button({.label = label,
                  .icon = Icon::plus,
                  .key = "add",
                  .name = is_many ? "Give " + counted(shown.events.size(), "event") + " to a new agent" : label})) {
    give(screen, is_many ? shown.events : std::vector<EventId>(), no_agent);
  }
  shows_names_ = shows_names_ != row.button({.label = "Rename or remove agents", .pressed = shows_names_});
}

void Grid::use_tool(Screen& screen, const Marks& marks, Link link) {
  const Team& team = marks.model.team;
  const std::string event = marks.model.events.text(link.event);
  const std::string agent = team.agents.text(link.agent);
  Workspace& work = screen.work;
  switch (tool_) {
  case Tool::links:
    work.edit([event, agent, hears = team.links.contains(link), approves = team.links.contains(link.approved()),
               may_approve = work.route.mode.delay && !marks.model.traits[link.event].uncontrollable](Edits& edits) {
      const bool is_about_approving = approves || (hears && may_approve);
      edits.editor().set_known(is_about_approving ? Statement::Kind::approves : Statement::Kind::hears, event, agent,
                               is_about_approving ? !approves : !hears);
    });
    break;
  case Tool::owners:
    if (shares_ && team.owned.contains(link)) {
      work.edit([link](Edits& edits) { edits.set_owner(link, false); });
    } else {
      give(screen, {link.event}, link.agent);
    }
    break;
  case Tool::costs:
    pricing_ = {event, agent};
    focus_cost_ = true;
    break;
  case Tool::forbid:
    work.edit([event, agent, forbidden = team.forbids(link)](Edits& edits) {
      edits.editor().set_forbidden(event, agent, !forbidden);
    });
    break;
  }
}

void Grid::draw_cell(Screen& screen, const Rect& rect, const Marks& marks, Link link) {
  Ui& ui = screen.ui;
  const Team& team = marks.model.team;
  const bool owns = team.owned.contains(link);
  const bool linked = has_agent(marks.links[link.event], link.agent);
  const bool approves = marks.links.contains(link.approved());
  const bool vetoes = linked && has_agent(marks.vetoes[link.event], link.agent);
  const bool forbidden = team.forbids(link);
  const bool priced = team.costs.contains(link);
  const std::string cost = cost_text(team.cost(link));
  const std::string event = marks.model.events.text(link.event);
  const std::string verb = owns || tool_ == Tool::owners ? " owns " : (approves ? " approves " : " hears ");
  const std::string name = "Agent " + team.agents.text(link.agent) + verb + event;
  const std::string prefix = tool_ == Tool::forbid ? "Forbid: " : (tool_ == Tool::costs ? "Cost: " : "");
  const std::string hint = name + (vetoes ? ", and uses its veto: it holds the event back" : "") +
                           (forbidden ? " (forbidden)" : "") + (priced ? " (costs " + cost + ")" : "");
  const bool enabled = marks.editable && !(marks.are_foreign && tool_ == Tool::links) &&
                       (!owns || tool_ == Tool::owners) && !(forbidden && !linked && screen.work.is_locked());
  const bool pressed = owns || (tool_ == Tool::forbid ? forbidden : tool_ == Tool::links && linked);
  const std::string id = ui.unique_id("cell " + std::to_string(link.agent) + " " + event);
  const Touch touch = ui.control({"cell", id, (owns ? "" : prefix) + name, rect, {}, hint, pressed, !enabled});
  if (touch.clicked) {
    ui.keep_in_place(id, rect);
    use_tool(screen, marks, link);
  }
  if (rect.within(ui.canvas.clip()).empty()) {
    return;
  }

  const Colour colour = ui.colours.of(link.agent);
  const Colour behind =
      touch.hovered ? colour.over(ui.colours.paper, 0.25F)
                    : (linked ? colour.over(ui.colours.paper, 0.12F) : ui.colours.ink.over(ui.colours.paper, 0.045F));
  ui.canvas.box(rect.inset(1, 1), behind, 5,
                has_agent(marks.lit[link.event], link.agent) ? ui.colours.accent : no_colour, 2);
  if (owns || (linked && tool_ != Tool::costs)) {
    const Sign of_link = approves ? Sign::approves : (vetoes ? Sign::vetoes : Sign::hears);
    draw_mark(ui, owns ? Sign::owns : of_link, rect.centre(), link.agent, colour, behind);
  } else if (tool_ == Tool::costs) {
    write_line(ui, rect, cost, {12, priced}, priced ? ui.colours.ink : ui.colours.muted, 0.5F);
  } else if (priced && !forbidden) {
    write_line(ui, rect, cost, {11}, ui.colours.muted, 0.5F);
  }
  if (forbidden && tool_ != Tool::costs) {
    ui.canvas.icon(Icon::cross, rect.centre(), ui.colours.danger, 15);
  }
}

void Grid::draw_legend(Screen& screen, Flow& flow, const Marks& marks) const {
  Ui& ui = screen.ui;
  Rect line = flow.take(18, 8);
  const auto entry = [&](Sign mark, const std::string& word, std::string_view meaning) {
    const Rect place = line.cut_left(line_width(ui, word, {12}) + 28);
    draw_mark(ui, mark, {place.x + 8, place.centre().y}, AgentId{0}, ui.colours.muted, ui.colours.paper);
    write_line(ui, {place.x + 20, place.y, place.w - 20, place.h}, word, {12}, ui.colours.muted);
    explain(ui, place, word, meaning);
  };
  entry(Sign::owns, "owns", "The agent does this event itself, or sees it with its own sensors.");
  entry(Sign::hears, "hears", "A link: the agent is told of another agent's event.");
  const Links links = marks.links.list();
  if (screen.scene.mode.delay ||
      std::any_of(links.begin(), links.end(), [](Link link) { return link.is_approval(); })) {
    entry(Sign::approves, "approves", meaning_of("approval"));
  }
  if (!marks.vetoes.empty()) {
    entry(Sign::vetoes, "vetoes", meaning_of("veto"));
  }
  constexpr std::array advices{"Click to add or drop a link", "Click to choose an owner", "Click to set a cost",
                               "Click to forbid a link"};
  const bool cycles = tool_ == Tool::links && screen.work.route.mode.delay;
  const bool gives_many = tool_ == Tool::owners && !filter_.empty();
  const std::string advice =
      cycles ? "Click once to hear, twice to approve"
             : (gives_many ? "Click an agent to give it all of these" : advices.at(static_cast<std::size_t>(tool_)));
  if (line_width(ui, advice, {12}) <= line.w) {
    write_line(ui, line, marks.editable && !(marks.are_foreign && tool_ == Tool::links) ? advice : "", {12},
               ui.colours.muted, 1);
  } else if (cycles || gives_many) {
    flow.y -= 6;
    say(ui, flow, advice + ".", prose::note, 8);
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

Grid::Marks Grid::marks_for(Screen& screen) {
  const Document& document = screen.work.document();
  const Model& model = document.readable()->model;
  const Scene& scene = screen.scene;
  Marks marks{model, model.team.links, {}, {}, document.is_readable()};
  if (document.readable() != document.good()) {
    return marks;
  }
  // A link that is cut is still the task's, and is lit.
  marks.lit = in_model(screen.task(), model, scene.cut.empty() ? scene.lit : scene.cut);
  marks.are_foreign = scene.cut.empty() && scene.links != screen.task().team.links;
  if (marks.are_foreign) {
    marks.links = in_model(screen.task(), model, scene.links.list());
  }
  if (!scene.unjudged && !scene.awaited && scene.cut.empty()) {
    marks.vetoes = in_model(screen.task(), model, links_of(screen.vetoes(scene.links.list(), scene.mode)).list());
  }
  return marks;
}

bool Grid::draw(Screen& screen, Flow& flow, float most_height) {
  constexpr std::size_t most_events_without_filter = 12;
  Ui& ui = screen.ui;
  const Document& document = screen.work.document();
  if (!document.readable()) {
    return false;
  }
  const Marks marks = marks_for(screen);
  const Model& model = marks.model;
  bool is_large = false;
  ui.scoped("grid", [&] {
    draw_tools(screen, flow, marks);
    std::vector<EventId> events = listed_events(model, tool_ != Tool::owners);
    is_large = GridTable::is_large(ui, model, filtered(model, events, ""), flow.w);
    const bool has_filter = screen.work.assigning_owners ||
                            (events.size() > most_events_without_filter && (is_large || tool_ == Tool::owners));
    if (has_filter) {
      draw_filter(screen, flow);
    } else {
      filter_.clear();
    }
    std::erase_if(events, [&](EventId event) {
      return has_filter && only_linked_ && tool_ != Tool::owners && marks.links[event] == 0;
    });
    const GridSelection shown = filtered(model, std::move(events), filter_);
    GridTable table{model, shown, [&](const Rect& rect, Link link) { draw_cell(screen, rect, marks, link); }};
    if (tool_ == Tool::owners && !filter_.empty() && marks.editable) {
      table.draw_agent_button = [&](const Rect& rect, AgentId agent) {
        const std::string name =
            "Give " + counted(shown.events.size(), "event") + " to " + model.team.agents.text(agent);
        if (button(ui, rect.inset(1, 1), {.label = "", .hint = name, .name = name})) {
          give(screen, shown.events, agent);
        }
      };
    }
    if (std::exchange(revealed_, marks.lit) != marks.lit && !marks.lit.empty()) {
      table.revealed = marks.lit.list().front();
    }
    if (shown.events.empty() || shown.agents.empty()) {
      say(ui, flow, filter_.empty() && !only_linked_ ? "Events and agents will show here." : "No event matches.",
          prose::aside);
    } else if (is_large) {
      table.draw_scrolling(ui, flow, most_height);
    } else {
      table.draw_in_bands(ui, flow);
    }
    draw_legend(screen, flow, marks);
    if (tool_ == Tool::owners) {
      draw_owner_tools(screen, flow, model, shown);
    }
    if (tool_ == Tool::owners && shows_names_) {
      draw_agent_names(screen, flow);
    }
    draw_cost_field(screen, flow, model);
  });
  return is_large;
}

} // namespace laconic::web

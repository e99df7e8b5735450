#include "agents_panel.hpp"
#include "sharing_room.hpp"
#include "views.hpp"
#include "web/widgets/splitter.hpp"

namespace laconic::web {
namespace {

constexpr std::size_t most_listed_links = 150;

std::string advice(Screen& screen) {
  const Diagnosis* diagnosis = screen.work.diagnosis().value;
  if (diagnosis != nullptr && diagnosis->witness) {
    return "The team fails even when every link works. Find the fewest links first, and apply them.";
  }
  if (!screen.task().team.links.empty()) {
    return "Cut one link or several, and see whether the team can do without. Its local tasks are then made anew.";
  }
  return diagnosis != nullptr && diagnosis->decomposable()
             ? "This task needs no links, so there are none to fail."
             : "The task has no links, and it is not known whether it needs any.";
}

/// Lemma 2: which links are critical, and what happens when any chosen set of them fails.
class FailuresView {
public:
  void draw(Screen& screen, Board& board) {
    const Task& task = screen.task();
    const Links& cut = screen.scene.cut;
    cut_ = LinkSet(cut);
    const Answer<std::vector<Fault>> answer =
        cut.empty() ? Answer<std::vector<Fault>>() : screen.work.faults(task.team.links.list(), cut);
    const Fault* fault = answer.value != nullptr ? &answer.value->front() : nullptr;
    say(screen.ui, board.flow, advice(screen), prose::body, 8);
    const Diagram diagram = screen.task_picture(
        fault != nullptr && fault->witness ? screen.shown().highlight(Cause(*fault->witness)) : Highlight());
    const Links links = task.team.links.list();
    const Diagram agents = agents_.diagram(task, {.links = links,
                                                  .lit = cut_,
                                                  .light = Tone::danger,
                                                  .lit_meaning = "cut",
                                                  .vetoes = links_of(screen.vetoes(links, screen.work.route.mode))});
    // With few links, their list leaves room for the agents below it, and the task has the whole other side.
    const float list_height = 80 + 76 * static_cast<float>(links.size());
    const bool is_short =
        list_height + (task.team.agents.size() > 2 ? 220.0F : 140.0F) <= board.size().y && !shows_owned_;
    const float edge = split_columns(screen.ui, board, "the links", 0.42F);
    Cell list{0, 0, edge, 1};
    std::pair<Cell, Cell> cells{list, {edge, 0, 1, 1}};
    if (is_short) {

      list.bottom = cells.first.top = split_rows(screen.ui, board, "the links", list_height / board.size().y, 0, edge);
    } else {
      cells = share_room(screen.ui, board, "the agents", screen.size_of("failing", agents) + Point{0, 30},
                         screen.task_size(diagram), cells.second);
    }
    board.list("links", list, [&](Flow& flow) {
      draw_links(screen, flow);
      draw_owned_events(screen, flow);
    });
    agents_.draw(screen, screen.room_for(board, cells.first, agents), "failing", agents);
    screen.task_graph(board, cells.second, "failing task", diagram);
  }

private:
  void toggle(Screen& screen, Link link) const {
    const LinkSet cut = cut_.contains(link) ? cut_.with({}, {link}) : cut_.with({link});
    screen.work.later([&route = screen.work.route, cut = cut.list()] { route.cut = cut; });
  }

  void draw_links(Screen& screen, Flow& flow) {
    Ui& ui = screen.ui;
    const Words words = screen.words();
    const Links links = screen.task().team.links.list();
    if (links.empty()) {
      return;
    }
    const Answer<std::vector<Fault>> alone = screen.work.faults(links);
    say(ui, flow, "Each link, if it alone fails", prose::label);
    const bool known = screen.report(flow, alone, "Checking each link");

    for (std::size_t index = 0; index < links.size() && index < most_listed_links; ++index) {
      const Link link = links[index];
      {
        Row row(ui, flow, 2);
        if (row.button({.label = capitalised(words.links({link})),
                        .icon = cut_.contains(link) ? Icon::cross : Icon::none,
                        .pressed = cut_.contains(link),
                        .hint = "Cut or restore this link",
                        .name = "Cut: " + words.links({link})})) {
          toggle(screen, link);
        }
        if (known) {
          const auto [word, tone] = standing_of((*alone.value)[index]);
          const Rect place = row.take(tag_width(ui, word));
          tag(ui, {place.x, place.centre().y}, word, tone);
        }
      }
      say(ui, flow, known ? words.fault((*alone.value)[index]) : "", {{12.5F}, Tone::muted}, 8);
    }
    if (links.size() > most_listed_links) {
      say(ui, flow,
          "And " + counted(links.size() - most_listed_links, "more link") + "; 'laconic faults' lists them all.",
          prose::aside);
    }
  }

  void draw_owned_events(Screen& screen, Flow& flow) {
    shows_owned_ =
        shows_owned_ !=
        Row(screen.ui, flow).button({.label = "What if an agent loses its own event?", .pressed = shows_owned_});
    Links owned = shows_owned_ ? screen.task().team.owned.list() : Links();
    owned.resize(std::min(owned.size(), most_listed_links));
    Row row(screen.ui, flow);
    for (const Link link : owned) {
      const std::string label = screen.words().event(link.event) + " of " + screen.words().agent_name(link.agent);
      if (row.button({.label = label, .pressed = cut_.contains(link), .name = "Lose " + label})) {
        toggle(screen, link);
      }
    }
  }

  AgentsPanel agents_;
  LinkSet cut_;
  bool shows_owned_ = false;
};

} // namespace

ViewInstance make_failures_view() { return instance_of<FailuresView>(); }

} // namespace laconic::web

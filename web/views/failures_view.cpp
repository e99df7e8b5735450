#include "agents_panel.hpp"
#include "core/report/survival_words.hpp"
#include "sharing_room.hpp"
#include "views.hpp"
#include "web/widgets/splitter.hpp"

namespace laconic::web {
namespace {

constexpr std::size_t most_listed_links = 150;

std::string advice(Screen& screen) {
  const Diagnosis* diagnosis = screen.work.diagnosis().value;
  const Links links = screen.task().team.links.list();
  if (diagnosis != nullptr && diagnosis->witness) {
    return "The team fails even when every link works. Find links first, and apply them.";
  }
  if (links.empty()) {
    return diagnosis != nullptr && diagnosis->decomposable()
               ? "This task needs no links, so there are none to fail."
               : "The task has no links, and it is not known whether it needs any.";
  }
  const std::vector<Fault>* alone = screen.work.faults(links).value;
  const WiderFaults* wider = screen.work.wider_faults().value;
  return alone != nullptr && wider != nullptr ? survival_count(*alone, wider->channels) : "Checking each failure…";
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
    {
      Row row(screen.ui, board.flow, 8, 12);
      row.text(advice(screen), {{14, true}, Tone::plain, "status"});
      if (!screen.work.is_locked() &&
          row.button({.label = "Find links that survive",
                      .hint = "The cheapest links that still work after any one failure"})) {
        screen.work.later([&route = screen.work.route] { route.price_survival(Fault::Unit::link); });
      }
    }
    const Diagram diagram = screen.task_picture(
        fault != nullptr && fault->witness ? screen.shown().highlight(Cause(*fault->witness)) : Highlight());
    const Links links = task.team.links.list();
    const Diagram agents = agents_.diagram(task, {.links = links,
                                                  .lit = cut_,
                                                  .light = Tone::danger,
                                                  .lit_meaning = "cut",
                                                  .vetoes = links_of(screen.vetoes(links, screen.work.route.mode))});
    // With few links, their list leaves room for the agents below it, and the task has the whole other side.
    const float list_height = 200 + 76 * static_cast<float>(links.size());
    const bool is_short = list_height + (task.team.agents.size() > 2 ? 220.0F : 140.0F) <= board.size().y &&
                          !shows_owned_ && !shows_silences_;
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
      draw_channels(screen, flow);
      draw_silences(screen, flow);
      draw_owned_events(screen, flow);
    });
    const Links clicked = agents_.draw(screen, screen.room_for(board, cells.first, agents), "failing", agents, {},
                                       links.empty() ? "" : "Click an arrow to cut it; again for each of its links.");
    if (!clicked.empty()) {
      cut_next(screen, clicked);
    }
    screen.task_graph(board, cells.second, "failing task", diagram);
  }

private:
  static void set_cut(Screen& screen, const LinkSet& cut) {
    screen.work.later([&route = screen.work.route, cut = cut.list()] { route.cut = cut; });
  }

  bool is_cut(const Links& links) const { return LinkSet(links).without(cut_).empty(); }

  void toggle(Screen& screen, const Links& links) const {
    set_cut(screen, is_cut(links) ? cut_.with({}, links) : cut_.with(links));
  }

  /// All of an arrow's links, then each alone, then none.
  void cut_next(Screen& screen, const Links& links) const {
    const auto first = std::find_if(links.begin(), links.end(), [this](Link link) { return cut_.contains(link); });
    const auto next = links.size() > 1 && is_cut(links) ? first : first + (first == links.end() ? 0 : 1);
    set_cut(screen,
            cut_.with({}, links).with(first == links.end() ? links : (next == links.end() ? Links() : Links{*next})));
  }

  /// A button that cuts or restores the links, how the team stands without them, and why.
  void draw_failure(Screen& screen, Flow& flow, const std::string& name, const Links& links, const Fault* fault) const {
    {
      Row row(screen.ui, flow, 2);
      if (row.button({.label = capitalised(name),
                      .icon = is_cut(links) ? Icon::cross : Icon::none,
                      .pressed = is_cut(links),
                      .hint = "Cut or restore it",
                      .name = "Cut: " + name})) {
        toggle(screen, links);
      }
      if (fault != nullptr) {
        const auto [word, tone] = standing_of(*fault);
        const Rect place = row.take(tag_width(screen.ui, word));
        tag(screen.ui, {place.x, place.centre().y}, word, tone);
      }
    }
    say(screen.ui, flow, fault != nullptr ? screen.words().fault(*fault) : "", {{12.5F}, Tone::muted}, 8);
  }

  void draw_channels(Screen& screen, Flow& flow) const {
    const WiderFaults* wider = screen.work.wider_faults().value;
    std::size_t listed = 0;
    for (const Fault& fault : wider != nullptr ? std::span(wider->channels) : std::span<const Fault>()) {
      // A channel with one link is in the list above.
      if (fault.failed.size() > 1 && ++listed <= most_listed_links) {
        say(screen.ui, flow, listed == 1 ? "Each channel with several links, if it alone fails" : "", prose::label);
        draw_failure(screen, flow, failure_words(screen.task(), fault.failed, Fault::Unit::channel), fault.failed,
                     &fault);
      }
    }
  }

  void draw_silences(Screen& screen, Flow& flow) {
    shows_silences_ =
        shows_silences_ !=
        Row(screen.ui, flow).button({.label = "What if an agent falls silent?", .pressed = shows_silences_});
    const Answer<WiderFaults> wider = shows_silences_ ? screen.work.wider_faults() : Answer<WiderFaults>();
    if (shows_silences_ && screen.report(flow, wider, "Checking each agent")) {
      for (const Silence& silence : wider.value->silences) {
        say(screen.ui, flow,
            capitalised(screen.words().agent(silence.agent)) + ". " + silence_words(screen.task(), silence),
            prose::small, 8);
      }
    }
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
      draw_failure(screen, flow, words.links({links[index]}), {links[index]}, known ? &(*alone.value)[index] : nullptr);
    }
    if (known && std::any_of(alone.value->begin(), alone.value->end(), std::mem_fn(&Fault::tolerated))) {
      say(ui, flow, survival_assumption, prose::note, 8);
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
        toggle(screen, {link});
      }
    }
  }

  AgentsPanel agents_;
  LinkSet cut_;
  bool shows_owned_ = false;
  bool shows_silences_ = false;
};

} // namespace

ViewInstance make_failures_view() { return instance_of<FailuresView>(); }

} // namespace laconic::web

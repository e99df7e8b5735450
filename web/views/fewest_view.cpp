#include "bounds_plot.hpp"
#include "core/automata/sequences.hpp"
#include "transport.hpp"
#include "views.hpp"
#include "violating_panel.hpp"

namespace laconic::web {
namespace {

constexpr Font link_font{14.5F};
constexpr float mark_width = 32;
constexpr std::size_t most_link_rows = 60;

void draw_big_count(Screen& screen, Flow& flow, std::size_t count, float size, Tone tone) {
  Ui& ui = screen.ui;
  Rect line = flow.take(size * 1.15F, 4);
  ui.mirror({"heading", ui.unique_id("count"), counted(count, "link"), line});
  const std::string number = std::to_string(count);
  write_line(ui, line.cut_left(line_width(ui, number, {size, true}) + 8), number, {size, true}, ui.colours.of(tone));
  line.cut_top(size * 0.35F);
  write_line(ui, line, count == 1 ? "link" : "links", {size * 0.4F, true}, ui.colours.muted);
}

/// With `place`, the link has the colour and the number that it has in the graph.
void draw_link_row(Screen& screen, Flow& flow, Link link, std::optional<std::size_t> place, const std::string& remark,
                   Tone tone) {
  Ui& ui = screen.ui;
  const std::string sentence = capitalised(screen.words().links({link}));
  const float indent = place ? mark_width : 0;
  const float remark_width = line_width(ui, remark, {12}) + 6;
  Flow text{flow.x + indent, flow.y + 3, flow.w - indent - remark_width};
  const Rect line = flow.take(prose_height(ui, text.w, sentence, link_font) + 6, 2);
  ui.mirror({"text", ui.unique_id("link"), plain(sentence) + (remark.empty() ? "" : " (" + remark + ")"), line});
  if (tone == Tone::warning) {
    ui.canvas.box(line.inset(-5, 0), ui.colours.warning.faded(0.1F), 6);
  }
  if (place) {
    const Rect mark{line.x, line.y + 4, 26, 19};
    ui.canvas.box(mark, ui.colours.of(link_look(screen.task().team, *place).agent), 9);
    write_line(ui, mark, std::to_string(*place + 1), {11.5F, true}, ui.colours.paper, 0.5F);
  }
  write_line(ui, {line.right() - remark_width, line.y + 4, remark_width, 19}, remark, {12}, ui.colours.of(tone), 1);
  say(ui, text, sentence, {link_font, Tone::plain, nullptr});
}

/// The count, and the latest links that fit in `height`.
void draw_ledger(Screen& screen, Flow& flow, float height, const Story& story, std::size_t beat) {
  const std::size_t added = story.beats[beat].links;
  const float top = flow.y;
  draw_big_count(screen, flow, screen.scene.links.size(), 54, Tone::accent);
  std::size_t first = added;
  for (float used = flow.y - top; first > 0; --first) {
    used += prose_height(screen.ui, flow.w - mark_width - 30,
                         capitalised(screen.words().links({story.order[first - 1]})), link_font) +
            8;
    if (used > height && first < added) {
      break;
    }
  }
  for (std::size_t place = first; place < added; ++place) {
    const std::size_t removed = story.removed[place];
    draw_link_row(screen, flow, story.order[place], place, removed > 0 ? "−" + std::to_string(removed) : "",
                  Tone::muted);
  }
}

/// Marks the links that `other` does without.
void draw_link_rows(Screen& screen, Flow& flow, const Links& links, std::size_t numbered, const Links& other) {
  const LinkSet others(other);
  for (std::size_t place = 0; place < links.size() && place < most_link_rows; ++place) {
    const bool is_shared = others.contains(links[place]);
    draw_link_row(screen, flow, links[place], place < numbered ? std::optional(place) : std::nullopt,
                  is_shared ? "" : "only here", is_shared ? Tone::muted : Tone::warning);
  }
  if (links.size() > most_link_rows) {
    say(screen.ui, flow, "And " + std::to_string(links.size() - most_link_rows) + " more; Export has them all.",
        prose::aside);
  }
}

/// The method of the paper to set beside the answer, if any applies.
std::optional<Method> papers_method(Workspace& work) {
  const std::vector<Method> methods = methods_that_apply(work);
  if (methods.size() < 2) {
    return std::nullopt;
  }
  return contains(methods, Method::feasible) ? Method::feasible : Method::greedy;
}

void draw_papers_answer(Screen& screen, Flow& flow, Method method, const Links& fewest) {
  say(screen.ui, flow, "The paper's " + method_name(method) + " answer", prose::label, 0);
  const Answer<Solution> answer = screen.work.solution(method);
  if (!screen.report(flow, answer, "Solving")) {
    return;
  }
  const Solution& paper = *answer.value;
  if (has_links(paper)) {
    draw_big_count(screen, flow, paper.links.size(), 40, paper.decomposable ? Tone::plain : Tone::danger);
  }
  if (!paper.decomposable || !paper.forbidden_used.empty()) {
    say(screen.ui, flow, screen.words().outcome(paper), prose::small);
  } else if (!screen.task().team.costs.empty()) {
    say(screen.ui, flow, capitalised(screen.words().price(paper, paper.cost)) + ".", prose::aside);
  }
  draw_link_rows(screen, flow, has_links(paper) ? paper.links : Links(), 0, fewest);
}

void draw_answer(Screen& screen, Flow& flow, const Telling& telling) {
  const Solution& optimum = *telling.optimum.value;
  Links fewest = telling.story->order;
  append(fewest, screen.scene.links.without(LinkSet(fewest)).list());
  const std::optional<Method> method = papers_method(screen.work);
  say(screen.ui, flow, why_no_fewer(screen.task(), screen.work.route, optimum), {{16}}, 16);
  columns(flow, method ? 2 : 1, 220, [&](Flow& column, std::size_t index) {
    Flow inner{column.x + 5, column.y, column.w - 14};
    if (index == 0) {
      const Solution* paper = method ? screen.work.solution(*method).value : nullptr;
      say(screen.ui, inner, screen.scene.name, prose::label, 0);
      draw_big_count(screen, inner, fewest.size(), 40, optimum.proven ? Tone::success : Tone::plain);
      draw_link_rows(screen, inner, fewest, telling.story->order.size(),
                     paper != nullptr && has_links(*paper) ? paper->links : fewest);
    } else {
      draw_papers_answer(screen, inner, *method, fewest);
    }
    column.y = inner.y + 10;
  });
}

/// The front door: the violating graph shrinks by itself, and ends on the fewest links.
class FewestView {
public:
  void draw(Screen& screen, Board& board) {
    const Telling telling = telling_of(screen.work);
    const Story* story = telling.story;
    {
      Row row(screen.ui, board.flow, 8, 2);
      if (!screen.work.route.presenting) {
        draw_way_picker(screen, row, std::nullopt);
        board.is_stacked() ? row.rest(0) : row.take(8);
      }
      if (story != nullptr) {
        // A class can follow two seconds a step, and a long story should still end within half a minute.
        const double pace = std::clamp(26.0 / static_cast<double>(story->beats.size()), 0.1, 2.4);
        transport_.draw(screen, row, static_cast<std::uint32_t>(story->beats.size()),
                        screen.work.route.step == 0 ? 2.4 : pace);
      }
    }
    if (telling.graph.value == nullptr && story == nullptr) {
      return;
    }
    const float edge = 1 - (telling.is_over ? std::min(0.5F, 590 / board.size().x) : 250 / board.size().x);
    draw_graph(screen, board.cell({0, 0, edge, 1}, 400), telling);
    const float height = board.is_stacked() ? 200 : board.size().y - 24;
    board.list("links", {edge, 0, 1, 1}, [&](Flow& flow) {
      if (telling.is_over) {
        draw_answer(screen, flow, telling);
      } else if (story != nullptr) {
        draw_ledger(screen, flow, height, *story, telling.beat);
      } else if (telling.optimum.busy() && telling.optimum.seconds > 0.5) {
        say(screen.ui, flow, "The best links so far, and the least that any can cost. Cancel goes on with the best.",
            prose::aside);
        draw_bounds_plot(screen.ui, flow.take(200), *telling.optimum.bounds, axis_of_seconds(telling.optimum.seconds));
      }
    });
  }

private:
  void draw_graph(Screen& screen, const Rect& rect, const Telling& telling) {
    const Story* story = telling.story;
    const std::vector<Clash>& pairs = story != nullptr ? story->pairs : telling.graph.value->pairs;
    if (pairs.empty()) {
      screen.graph(rect, "stage task", screen.shown().style.title, screen.task_picture({}));
      return;
    }
    ViolatingScene scene{.pairs = pairs, .start = telling.start, .aspect = rect.w / rect.h, .shows_valencies = false};
    if (story != nullptr) {
      scene.added.assign(story->order.data(), story->order.data() + story->beats[telling.beat].links);
      scene.fresh = telling.is_over ? 0 : story->added_by(telling.beat).size();
      scene.fade = scene.fresh > 0 ? transport_.fade(screen.ui) : 1;
    }
    graph_.draw(screen, rect, scene, graph_.diagram(screen.task(), scene), {.least_scale = 0.3, .most_scale = 2.4});
  }

  Transport transport_;
  ViolatingPanel graph_;
};

} // namespace

ViewInstance make_fewest_view() { return instance_of<FewestView>(); }

} // namespace laconic::web

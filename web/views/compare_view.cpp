#include "core/report/comparison.hpp"
#include "core/report/json.hpp"
#include "solution_column.hpp"
#include "views.hpp"

namespace laconic::web {
namespace {

/// The solution with the links that are on screen.
Solution as_shown(const Task& task, Solution solution, std::uint32_t optimum) {
  const LinkSet links(shown_links(solution, optimum));
  solution.links = links.list();
  solution.added = links.without(task.team.links).list();
  solution.dropped = task.team.links.without(links).list();
  return solution;
}

void draw_table_exports(Screen& screen, Row& row, const Solution& left, const Solution& right) {
  const Task& task = screen.task();
  const std::uint32_t optimum = screen.work.route.optimum;
  const auto shown = [&] { return std::vector{as_shown(task, left, optimum), as_shown(task, right, optimum)}; };
  const auto save = [&row](const std::string& format) {
    return row.button({.label = format, .style = Button::Style::quiet, .name = "Save the comparison as " + format});
  };
  Host& host = screen.work.host;
  row.text("Save as");
  if (save("Markdown")) {
    host.download(screen.file_name("comparison", "md"), comparison_table(task, shown(), TableStyle::markdown));
  }
  if (save("LaTeX")) {
    host.download(screen.file_name("comparison", "tex"), comparison_table(task, shown(), TableStyle::latex));
  }
  if (save("JSON")) {
    host.download(screen.file_name("comparison", "json"), comparison_json(task, shown()));
  }
}

std::string difference_sentence(const Words& words, const Solution& left, const Solution& right) {
  if (!left.decomposable || !right.decomposable) {
    const Solution& working = left.decomposable ? left : right;
    const Solution& other = left.decomposable ? right : left;
    const bool is_open = left.undecided || right.undecided;
    if (!working.decomposable) {
      return is_open ? "Neither method has found links that are shown to work."
                     : "Neither method finds links that work.";
    }
    const std::string name = method_label(working.method);
    return is_open ? name + " finds " + words.amount(working) + "; " + method_label(other.method) + " is undecided."
                   : "Only " + name + " finds links that work: " + words.amount(working) + ".";
  }
  const Solution& cheaper = left.cost < right.cost ? left : right;
  const Solution& dearer = left.cost < right.cost ? right : left;
  return left.cost == right.cost ? "Both methods end with " + words.price(left, left.cost) + "."
                                 : method_label(cheaper.method) + " does with " + words.amount(cheaper) + " what " +
                                       method_label(dearer.method) + " does with " + words.amount(dearer) + ".";
}

/// Panels of equal width that scroll on their own, or cards one under another. `body` is told where its panel ends.
void side_by_side(Screen& screen, Board& board, const std::vector<std::string>& names,
                  const std::function<void(Flow&, std::size_t, float)>& body) {
  const auto count = static_cast<float>(names.size());
  const bool fits = !board.is_stacked() && board.size().x / count >= 270;
  const float height = board.size().y - 24;
  for (std::size_t index = 0; index < names.size(); ++index) {
    const auto place = static_cast<float>(index);
    if (fits) {
      board.list(names[index], {place / count, 0, (place + 1) / count, 1},
                 [&](Flow& flow) { body(flow, index, flow.y + height); });
    } else {
      plain_card(screen.ui, board.flow, names[index], [&](Flow& flow) { body(flow, index, flow.y); });
    }
  }
}

void draw_headline(Screen& screen, Flow& flow, const std::string& sentence) {
  say(screen.ui, flow, sentence, {{screen.work.route.presenting ? 19.0F : 15.0F, true}, Tone::plain, "status"}, 8);
}

struct LinkMeaning {
  const char* name;
  const char* title;
  const char* explanation;
  /// Ends "The optimum costs 5 ...".
  const char* phrase;
  Mode mode;
};

constexpr std::array<LinkMeaning, 3> link_meanings{
    {{"paper", "The paper's links", "A listener hears at once, and may veto.", "with the paper's links", {}},
     {"instant",
      "Instant messages",
      "A listener hears at once, and cannot veto.",
      "with instant messages",
      {.one_way = true}},
     {"delayed",
      "Delayed messages",
      "Messages take time; a handshake costs 2.",
      "on a real network",
      {.delay = true}}}};

std::string price_sentence(std::span<const Answer<Solution>> answers) {
  std::vector<std::string> prices;
  for (std::size_t index = 0; index < answers.size(); ++index) {
    const Solution* solution = answers[index].value;
    if (solution == nullptr || answers[index].busy()) {
      return "";
    }
    const bool is_open = solution->stop || solution->undecided;
    prices.push_back((solution->decomposable ? (solution->proven ? "" : "at most ") + cost_text(solution->cost)
                                             : (is_open ? "unknown" : "no solution")) +
                     " " + link_meanings.at(index).phrase);
  }
  return "The least cost: " + listed(prices) + ".";
}

/// Solutions side by side: those of two methods, or the optimum under each meaning of a link.
class CompareView {
public:
  void draw(Screen& screen, Board& board) {
    screen.work.route.compares_meanings ? draw_meanings(screen, board) : draw_methods(screen, board);
  }

private:
  /// `solutions` are those that can be saved as a table; none while they are being worked out.
  void draw_toolbar(Screen& screen, Flow& flow, const std::vector<const Solution*>& solutions) {
    Route& route = screen.work.route;
    if (route.presenting) {
      return;
    }
    Row row(screen.ui, flow, 8);
    if (const auto chosen =
            row.segments("Compare", {"Two methods", "Price of a real network"}, route.compares_meanings ? 1 : 0,
                         {"The links that two methods choose", "The optimum under each meaning of a link"})) {
      screen.work.later([&route, chosen] { route.compares_meanings = chosen == 1; });
    }
    shows_locals_ =
        shows_locals_ != row.button({.label = "Local tasks", .pressed = shows_locals_, .name = "Show the local tasks"});
    if (solutions.size() == 2) {
      draw_table_exports(screen, row, *solutions[0], *solutions[1]);
    }
  }

  void draw_meanings(Screen& screen, Board& board) {
    const Mode own = screen.work.route.mode;
    std::vector<Mode> modes;
    std::vector<std::string> names;
    std::vector<Answer<Solution>> answers;
    std::size_t most_links = 0;
    for (const LinkMeaning& meaning : link_meanings) {
      modes.push_back(meaning.mode);
      modes.back().observer = own.observer;
      names.emplace_back(meaning.title);
      const Solution* solution = answers.emplace_back(screen.work.solution(Method::optimal, {}, modes.back())).value;
      if (solution != nullptr && solution->decomposable) {
        most_links = std::max(most_links, solution->links.size());
        // An export is made in the page's own mode, so only that mode's links are offered for it.
        if (meaning.mode.delay == own.delay && (own.delay || meaning.mode.one_way == own.one_way)) {
          screen.work.shown.push_back({method_label(Method::optimal), solution->links});
        }
      }
    }
    draw_toolbar(screen, board.flow, {});
    draw_headline(screen, board.flow, price_sentence(answers));
    side_by_side(screen, board, names, [&](Flow& flow, std::size_t index, float bottom) {
      say(screen.ui, flow, names[index], {{14, true}, Tone::accent, "heading"}, 0);
      say(screen.ui, flow, link_meanings.at(index).explanation, prose::note, 6);
      meanings_.at(index).draw(screen, flow, bottom,
                               {.name = link_meanings.at(index).name,
                                .answer = answers[index],
                                .mode = modes[index],
                                .most_links = most_links,
                                .shows_locals = shows_locals_});
    });
  }

  void draw_methods(Screen& screen, Board& board) {
    if (!screen.settle_method(board.flow)) {
      return;
    }
    Route& route = screen.work.route;
    if (route.against == route.method) {
      route.against = route.method == Method::optimal ? Method::feasible : Method::optimal;
    }
    const std::array methods{route.method, route.against};
    const std::array answers{screen.work.solution(methods[0]), screen.work.solution(methods[1])};
    const bool ready =
        answers[0].value != nullptr && answers[1].value != nullptr && !answers[0].busy() && !answers[1].busy();
    draw_toolbar(screen, board.flow,
                 ready ? std::vector{answers[0].value, answers[1].value} : std::vector<const Solution*>());
    draw_headline(screen, board.flow,
                  ready ? difference_sentence(screen.words(), *answers[0].value, *answers[1].value) : "");
    std::array<const Links*, 2> links{};
    std::size_t most_links = 0;
    // The cheaper solution comes first, since it is the one that a user most likely wants to take away.
    const std::size_t cheaper =
        ready && answers[1].value->decomposable &&
                (!answers[0].value->decomposable || answers[1].value->cost <= answers[0].value->cost)
            ? 1
            : 0;
    for (const std::size_t side : {cheaper, 1 - cheaper}) {
      if (const Solution* solution = answers.at(side).value; solution != nullptr && !solution->is_impossible()) {
        links.at(side) = &shown_links(*solution, route.optimum);
        most_links = std::max(most_links, links.at(side)->size());
        screen.work.shown.push_back({method_label(methods.at(side)), *links.at(side)});
      }
    }
    const std::vector<std::string> names{"Left method", "Right method"};
    side_by_side(screen, board, names, [&](Flow& flow, std::size_t side, float bottom) {
      Method method = methods.at(side);
      {
        Row row(screen.ui, flow, 10);
        method_picker(row, names[side], method);
      }
      // Choosing the method of the other side swaps the two.
      if (method != methods.at(side)) {
        (side == 0 ? route.method : route.against) = method;
        (side == 0 ? route.against : route.method) = methods.at(method == methods.at(1 - side) ? side : 1 - side);
      }
      methods_.at(side).draw(screen, flow, bottom,
                             {.name = method_name(methods.at(side)),
                              .answer = answers.at(side),
                              .mode = route.mode,
                              .other = links.at(1 - side),
                              .optimum = &route.optimum,
                              .most_links = most_links,
                              .shows_locals = shows_locals_});
    });
  }

  std::array<SolutionColumn, 2> methods_;
  std::array<SolutionColumn, 3> meanings_;
  bool shows_locals_ = false;
};

} // namespace

ViewInstance make_compare_view() { return instance_of<CompareView>(); }

} // namespace laconic::web

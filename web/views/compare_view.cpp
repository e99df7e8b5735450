#include "core/automata/sequences.hpp"
#include "core/report/comparison.hpp"
#include "core/report/explaining.hpp"
#include "core/report/json.hpp"
#include "core/report/survival_words.hpp"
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
                   : name + " works with " + words.amount(working) + "; " + method_label(other.method) +
                         " finds nothing that does.";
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

std::string price_sentence(const std::vector<Side>& sides) {
  std::vector<std::string> prices;
  for (const Side& side : sides) {
    if (!has_ended(side.answer)) {
      return "";
    }
    const Solution& solution = *side.answer.value;
    const std::string kind = lower_case(link_meaning(side.mode).name) + " links";
    prices.push_back((solution.decomposable ? (solution.proven ? "" : "at most ") + cost_text(solution.cost)
                                            : (solution.is_impossible() ? "no solution" : "unknown")) +
                     (side.mode.delay ? " on a real network, with " : " with ") + kind);
  }
  return "The least cost: " + listed(prices) + ".";
}

std::string slack_sentence(const Words& words, const std::vector<Side>& sides) {
  if (!has_ended(sides[0].answer) || !has_ended(sides[1].answer)) {
    return "";
  }
  const Solution& bare = *sides[0].answer.value;
  const Solution& surviving = *sides[1].answer.value;
  const std::string failure = "any one " + unit_name(surviving.survive) + " failure";
  if (!bare.decomposable || !surviving.decomposable) {
    return (surviving.is_impossible() ? "No links survive " : "No links were found that survive ") + failure + ".";
  }
  return "The slack for " + failure +
         (surviving.cost <= bare.cost ? " is free"
                                      : " costs " + words.price(surviving, surviving.cost - bare.cost) + " more") +
         (bare.proven && surviving.proven ? "." : ", by the best links that were found.");
}

/// Choosing the method of the other side swaps the two.
void draw_method_picker(Screen& screen, Flow& flow, const std::vector<Side>& sides, std::size_t index) {
  const std::vector<Method> methods = methods_to_offer(screen.work, sides[0].method, sides[1].method);
  std::vector<std::string> labels;
  std::vector<std::string> hints;
  std::size_t current = 0;
  for (const Method method : methods) {
    current = method == sides[index].method ? labels.size() : current;
    labels.push_back(method_label(method));
    hints.push_back(method_summary(method));
  }
  const auto chosen =
      Row(screen.ui, flow, 10).segments(index == 0 ? "Left method" : "Right method", labels, current, hints);
  if (chosen && *chosen != current) {
    std::array pair{sides[0].method, sides[1].method};
    pair.at(1 - index) = pair.at(1 - index) == methods[*chosen] ? pair.at(index) : pair.at(1 - index);
    pair.at(index) = methods[*chosen];
    screen.work.later([&route = screen.work.route, pair, is_same = pair[0] == sides[0].method] {
      if (!is_same) {
        route.restart_steps();
      }
      route.method = pair[0];
      route.against = pair[1];
    });
  }
}

/// Solutions side by side: those of two methods, or the optimum under each meaning of a link.
class CompareView {
public:
  void draw(Screen& screen, Board& board) {
    const std::vector<Side> sides = sides_of(screen.work);
    const bool of_meanings = screen.work.route.compares_meanings;
    const bool of_slack = screen.work.route.survive != Fault::Unit::none;
    const bool of_two = !of_meanings && !of_slack && has_ended(sides[0].answer) && has_ended(sides[1].answer);
    draw_toolbar(screen, board.flow, of_two ? &sides : nullptr);
    draw_headline(
        screen, board.flow,
        of_two ? difference_sentence(screen.words(), *sides[0].answer.value, *sides[1].answer.value)
               : (of_slack ? slack_sentence(screen.words(), sides) : (of_meanings ? price_sentence(sides) : "")));
    std::vector<const Links*> links;
    std::vector<std::string> names;
    std::size_t most_links = 0;
    for (const Side& side : sides) {
      links.push_back(side.answer.value != nullptr && has_links(*side.answer.value) ? &side.links() : nullptr);
      most_links = std::max(most_links, links.back() != nullptr ? links.back()->size() : 0);
      names.push_back("side " + std::to_string(names.size()));
    }
    side_by_side(screen, board, names, [&](Flow& flow, std::size_t index, float bottom) {
      const LinkMeaning& meaning = link_meaning(sides[index].mode);
      const std::string role = index == 0 ? "fewest" : "surviving";
      if (of_slack) {
        say(screen.ui, flow, "The " + role + " links", {{14, true}, Tone::accent, "heading"}, 6);
      } else if (of_meanings) {
        say(screen.ui, flow, std::string(meaning.name) + " links", {{14, true}, Tone::accent, "heading"}, 0);
        say(screen.ui, flow, meaning.sentence, prose::note, 6);
      } else {
        draw_method_picker(screen, flow, sides, index);
      }
      columns_.at(index).draw(
          screen, flow, bottom,
          {.name = of_slack ? role : (of_meanings ? lower_case(meaning.name) : method_name(sides[index].method)),
           .side = sides[index],
           .other = of_meanings ? nullptr : links[1 - index],
           .most_links = most_links,
           .shows_locals = shows_locals_});
    });
  }

private:
  /// `sides` are there if they can be saved as a table.
  void draw_toolbar(Screen& screen, Flow& flow, const std::vector<Side>* sides) {
    Route& route = screen.work.route;
    if (route.presenting) {
      return;
    }
    Row row(screen.ui, flow, 8);
    if (route.survive != Fault::Unit::none) {
      row.text("Survive the loss of");
      const auto unit = row.segments("Survive", {"A link", "A channel"}, route.survive == Fault::Unit::link ? 0 : 1,
                                     {"Any one link", "All that one agent alone tells another"});
      if (unit) {
        screen.work.later(
            [&route, unit] { route.price_survival(unit == 0 ? Fault::Unit::link : Fault::Unit::channel); });
      }
      // Under delay there is only one method.
    } else if (const auto chosen = route.mode.delay && route.compares_meanings
                                       ? std::nullopt
                                       : row.segments("Compare", {"Two methods", "Price of a real network"},
                                                      route.compares_meanings ? 1 : 0,
                                                      {"The links that two methods choose",
                                                       "The optimum with two-way, one-way and delayed links"})) {
      screen.work.later([&route, chosen] { route.compares_meanings = chosen == 1; });
    }
    shows_locals_ =
        shows_locals_ != row.button({.label = "Local tasks", .pressed = shows_locals_, .name = "Show the local tasks"});
    if (sides != nullptr) {
      draw_table_exports(screen, row, *sides->front().answer.value, *sides->back().answer.value);
    }
  }

  std::array<SolutionColumn, 3> columns_;
  bool shows_locals_ = false;
};

} // namespace

ViewInstance make_compare_view() { return instance_of<CompareView>(); }

} // namespace laconic::web

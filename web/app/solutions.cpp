#include "solutions.hpp"

#include "core/automata/sequences.hpp"
#include "core/report/explaining.hpp"
#include "core/solve/outcome.hpp"
#include "core/solve/search.hpp"

namespace laconic::web {
namespace {

/// Whether the task is one automaton, or small enough to become one. None until that is known.
std::optional<bool> is_flat_enough(Workspace& work) {
  constexpr double most_states_multiplied_out = 5000;
  if (work.document().good()->presentation->style.has_papers_details) {
    return true;
  }
  const Answer<Soundness> answer = work.soundness();
  if (answer.busy()) {
    return std::nullopt;
  }
  return answer.value != nullptr && answer.value->states && *answer.value->states <= most_states_multiplied_out;
}

/// Feasible is the method of a link that names none, so Greedy stands in for it where it cannot run.
std::pair<Method, Answer<Solution>> solved_by(Workspace& work, Method method, const std::vector<Choice>& choices) {
  const std::optional<bool> can_run = method == Method::feasible ? is_flat_enough(work) : true;
  method = can_run == false ? Method::greedy : method;
  return {method, can_run ? work.solution(method, choices) : Answer<Solution>()};
}

Side side_by_hand(Workspace& work) {
  const Walk walk = walk_of(work);
  Side side{walk.method, work.route.mode, walk.answer};
  if (walk.is_solved_by_hand && !work.route.mode.delay) {
    const LinkSet links = walk.links_after(walk.by_hand.size());
    Solution chosen;
    chosen.method = walk.method;
    chosen.links = links.list();
    chosen.cost = work.task()->team.cost(links);
    chosen.forbidden_used = work.task()->team.forbidden_among(links);
    record(Outcome::works, {}, chosen);
    side.by_hand = std::make_shared<Solution>(std::move(chosen));
    side.answer.value = side.by_hand.get();
  }
  return side;
}

} // namespace

std::string method_label(Method method) { return capitalised(method_name(method)); }

std::string method_summary(Method method) {
  return std::array{"Greedy always takes the link that removes most edges (Algorithm 1).",
                    "Feasible drops spare links, removes every edge, and then keeps the branches apart (Algorithm 3).",
                    "Search drops spare links, and then tries the ways to mend each finding (Algorithm 2).",
                    "Each candidate that fails rules out others, until a lower bound meets links that work."}
      .at(static_cast<std::size_t>(method));
}

std::vector<Method> methods_that_apply(Workspace& work) {
  if (work.route.mode.delay) {
    return {Method::optimal};
  }
  const std::optional<bool> is_flat = is_flat_enough(work);
  if (!is_flat) {
    return {};
  }
  return *is_flat ? std::vector(all_methods.begin(), all_methods.end()) : std::vector{Method::greedy, Method::optimal};
}

std::vector<Method> methods_to_offer(Workspace& work, Method shown, Method also_shown) {
  std::vector<Method> methods = methods_that_apply(work);
  append(methods, std::array{shown, also_shown});
  sort_unique(methods);
  return methods;
}

bool has_links(const Solution& solution) {
  const Outcome outcome = outcome_of(solution);
  return outcome == Outcome::undecided ? solution.method != Method::optimal && !solution.stop
                                       : outcome != Outcome::impossible;
}

const Links& shown_links(const Solution& solution, std::uint32_t optimum) {
  return optimum < solution.solutions.size() ? solution.solutions[optimum] : solution.links;
}

Telling telling_of(Workspace& work) {
  const LinkSet start = work.route.keep_links ? work.basis() : LinkSet();
  Telling telling{work.solution(Method::optimal), work.diagnosis(start), start};
  if (!has_ended(telling.optimum) || !telling.optimum.value->decomposable || telling.graph.busy()) {
    return telling;
  }
  const Links& answer = shown_links(*telling.optimum.value, work.route.optimum);
  const std::string identity = std::to_string(telling.graph.ticket) + " " + wire::encode(answer);
  if (!work.story || work.story->identity != identity) {
    const Diagnosis* graph = telling.graph.value;
    work.story.emplace(*work.task(), graph != nullptr ? graph->pairs : std::vector<Clash>(), start, LinkSet(answer));
    work.story->identity = identity;
  }
  telling.story = &*work.story;
  // Without its graph there is no story to tell, only the answer.
  telling.is_over = work.route.step >= telling.story->beats.size() || telling.graph.value == nullptr;
  telling.beat = telling.is_over ? telling.story->beats.size() - 1 : work.route.step;
  return telling;
}

LinkSet Walk::links_after(std::size_t count) const {
  LinkSet links = basis;
  for (const Step& step : std::span(steps()).first(count)) {
    links.insert(step.added);
    links.erase(step.dropped);
  }
  return links;
}

std::size_t drop_step_count(const Solution& solution) {
  return static_cast<std::size_t>(std::count_if(solution.steps.begin(), solution.steps.end(), [](const Step& step) {
    return step.kind == Step::Kind::drop || step.kind == Step::Kind::keep;
  }));
}

Walk walk_of(Workspace& work) {
  const Route& route = work.route;
  const auto [method, answer] = solved_by(work, route.method, route.choices);
  Walk walk{method, answer, work.basis()};
  if (walk.is_ready()) {
    const Solution& solution = walk.solution();
    if (route.node != 0 && route.node < solution.tree.size()) {
      walk.by_hand.assign(solution.steps.data(), solution.steps.data() + drop_step_count(solution));
      append(walk.by_hand, steps_to(solution.tree, route.node));
      walk.is_solved_by_hand = solution.tree[route.node].outcome == SearchNode::Outcome::solved;
    }
    walk.place = std::min(route.step, static_cast<std::uint32_t>(walk.steps().size()));
  }
  return walk;
}

std::vector<Side> sides_of(Workspace& work) {
  const Route& route = work.route;
  std::vector<Side> sides;
  if (route.survive != Fault::Unit::none) {
    return {{Method::optimal, route.mode, work.solution(Method::optimal)},
            {Method::optimal, route.mode, work.surviving_optimum(), {}, route.optimum}};
  }
  if (route.compares_meanings) {
    for (const LinkMeaning& meaning : link_meanings) {
      const Mode mode = route.mode_with(meaning.mode);
      sides.push_back({Method::optimal, mode, work.optimum_from_scratch(mode)});
    }
  } else {
    sides.push_back(side_by_hand(work));
    const Method other = route.method == Method::optimal ? Method::feasible : Method::optimal;
    const auto [method, answer] = solved_by(work, route.against == route.method ? other : route.against, {});
    sides.push_back({method, route.mode, answer});
  }
  for (Side& side : sides) {
    side.optimum = meaning_index(side.mode) == meaning_index(route.mode) ? route.optimum : 0;
  }
  return sides;
}

const Side* leading_side(const Workspace& work, const std::vector<Side>& sides) {
  const auto rank = [](const Side& side) {
    return std::tuple(side.answer.value->survive == Fault::Unit::none, !side.answer.value->forbidden_used.empty(),
                      side.answer.value->cost, side.method != Method::optimal);
  };
  const Side* leader = nullptr;
  for (const Side& side : sides) {
    if (meaning_index(side.mode) != meaning_index(work.route.mode)) {
      continue;
    }
    if (side.answer.busy()) {
      return nullptr;
    }
    if (has_ended(side.answer) && side.answer.value->decomposable &&
        (leader == nullptr || rank(side) < rank(*leader))) {
      leader = &side;
    }
  }
  return leader;
}

} // namespace laconic::web

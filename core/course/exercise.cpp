#include "exercise.hpp"

#include "../optimiser/optimiser.hpp"
#include "../report/survival_words.hpp"
#include "../solve/link_rows.hpp"
#include "../solve/solve.hpp"
#include "breaking.hpp"

namespace laconic {
namespace {

/// Asks only that somebody knows both events of each pair.
class CoverProblem : public LinkProblem {
public:
  CoverProblem(const Task& task, const LinkRows& rows, const std::vector<Clash>& pairs)
      : task_(task), rows_(rows), pairs_(pairs) {}

  const LinkSpace& space() const override { return rows_.space(); }
  void begin(ConstraintPool& pool) override {
    for (const Clash& pair : pairs_) {
      pool.add(someone_knows_both(pair.first, pair.second, task_.team.everyone()));
    }
  }
  Judgement judge(const Knowledge& knows, ConstraintPool&) override {
    const auto is_known = [&knows](const Clash& pair) { return (knows[pair.first] & knows[pair.second]) != 0; };
    return std::all_of(pairs_.begin(), pairs_.end(), is_known) ? Judgement::works : Judgement::fails;
  }
  std::uint64_t work() const override { return 0; }

private:
  const Task& task_;
  const LinkRows& rows_;
  const std::vector<Clash>& pairs_;
};

Task without_links(Task task) {
  task.team.links = {};
  return task;
}

/// The violating graph before any link, just as the page draws it.
std::vector<Clash> whole_graph(const Task& task) { return judge_of(without_links(task), {})->examine().pairs; }

Mode mode_for(const Exercise& exercise) {
  Mode mode = exercise.mode;
  mode.observer = mode.observer || exercise.survive != Fault::Unit::none;
  return mode;
}

Mark judged_by_graph(const Task& task, const std::vector<Clash>& pairs, const LinkSet& links) {
  const auto is_left = [&](const Clash& pair) { return violates(task, links, pair); };
  const auto left = static_cast<std::size_t>(std::count_if(pairs.begin(), pairs.end(), is_left));
  if (left == 0) {
    return {true};
  }
  const Clash& pair = *std::find_if(pairs.begin(), pairs.end(), is_left);
  const Words words(task);
  return {false, 0,
          counted(left, "edge") + (left == 1 ? " is" : " are") + " left; nobody knows both " + words.event(pair.first) +
              " and " + words.event(pair.second)};
}

/// For an agent that acts although it has heard the event which rules that out: the event that it lacks.
std::string unseen_excuse(const Task& task, const LinkSet& links, const Witness& run) {
  const AgentSet doer = task.owners(run.event);
  const auto knows = [&](EventId event) { return (task.knowers(event, links) & doer) != 0; };
  if (task.states.size() == 0 || run.kind != Witness::Kind::extra || (!run.schedule.empty() && !run.is_instant) ||
      doer != only(first_agent(doer)) || run.trace.empty() || !knows(run.trace.back())) {
    return {};
  }
  for (const Edge edge : task.automaton.edges(task.automaton.after(Automaton::initial, run.trace))) {
    if (!knows(edge.event) && task.automaton.enables(edge.target, run.event)) {
      const Words words(task);
      return ". " + capitalised(words.agent(first_agent(doer))) + " does not hear " + words.event(edge.event) +
             ", so for all it knows that has happened";
    }
  }
  return {};
}

Mark judged_by_team(const Task& task, Judge& judge, Fault::Unit unit, const LinkSet& links) {
  Verdict verdict = judge.decide(links);
  std::string loss;
  if (const auto fatal = verdict.holds() ? fatal_failure(judge, task, links, unit) : std::nullopt) {
    verdict = {fatal->witness, fatal->undecided};
    loss = "without " + failure_words(task, fatal->failed, unit) + ", ";
  }
  if (verdict.witness) {
    return {false, 0,
            loss + Words(task).witness(*verdict.witness) +
                (loss.empty() ? unseen_excuse(task, links, *verdict.witness) : ""),
            verdict.witness};
  }
  return verdict.undecided ? Mark{std::nullopt, 0, loss + verdict.undecided->cause} : Mark{true};
}

} // namespace

std::optional<Exercise::Kind> exercise_kind_named(std::string_view name) {
  for (const auto kind : {Exercise::Kind::links, Exercise::Kind::breaking, Exercise::Kind::shrinking}) {
    if (row_of(kind).name == name) {
      return kind;
    }
  }
  return std::nullopt;
}

std::string instruction_of(const Task& task, const Exercise& exercise) {
  if (exercise.kind == Exercise::Kind::breaking) {
    return std::string("You choose what happens next") +
           (exercise.mode.delay ? ", and when each message arrives" : "") +
           ". Make the team do what the task forbids, or get it stuck, in the fewest moves.";
  }
  const bool is_priced = !task.team.costs.empty() || (exercise.mode.delay && exercise.kind == Exercise::Kind::links);
  const std::string aim = is_priced ? "at the least cost." : "with the fewest links.";
  if (exercise.kind == Exercise::Kind::shrinking) {
    return "An edge goes when some agent knows both its events. Choose who hears what in the grid, and remove every "
           "edge, " +
           aim;
  }
  return "Choose who hears what in the grid, so that the team does exactly the task, " +
         (exercise.survive == Fault::Unit::none ? ""
                                                : "also when any one " + unit_name(exercise.survive) + " fails, ") +
         aim + (exercise.mode.delay ? " An approval costs twice as much as a message." : "");
}

std::string amount_words(const Task& task, const Exercise& exercise, Cost cost) {
  const auto count = static_cast<std::size_t>(cost / unit_cost);
  if (exercise.kind == Exercise::Kind::breaking) {
    return counted(count, "move");
  }
  const bool is_priced = !task.team.costs.empty() || (exercise.mode.delay && exercise.kind == Exercise::Kind::links);
  return is_priced ? "a cost of " + cost_text(cost) : counted(count, "link");
}

Par par_of(const Task& task, const Exercise& exercise) {
  if (exercise.kind == Exercise::Kind::breaking) {
    return shortest_break(task, exercise.mode);
  }
  // Work, and not time, so that every machine finds the same.
  constexpr std::uint64_t most_work = 600'000'000;
  const Budget budget({.work = most_work});
  const Task bare = without_links(task);
  if (exercise.kind == Exercise::Kind::links) {
    const Solution best = solve(bare, {.mode = exercise.mode, .survive = exercise.survive});
    return {best.decomposable ? std::optional(best.cost) : std::nullopt, best.proven, best.links};
  }
  const Cost greedy = solve(bare, {.method = Method::greedy}).cost;
  const std::vector<Clash> pairs = whole_graph(task);
  const LinkRows rows(bare, {}, false);
  CoverProblem problem(bare, rows, pairs);
  const Optimum cover = minimise(problem);
  if (!cover.best) {
    return {};
  }
  const Cost cost = rows.space().cost(*cover.best);
  return {cost, cost == cover.bound, rows.links_of(*cover.best).list(), {}, greedy};
}

std::string solution_words(const Task& task, const Exercise& exercise, const Par& par) {
  const Words words(task);
  if (exercise.kind != Exercise::Kind::breaking) {
    return par.links.empty() ? "no links" : words.links(par.links);
  }
  std::string text;
  for (const RunMove& move : par.run) {
    text += (text.empty() ? "" : "; ") + words.event(move.event) +
            (move.receiver == no_agent ? "" : " reaches " + words.agent(move.receiver));
  }
  return text.empty() ? "no move" : text;
}

Mark mark_of_links(const Task& task, const Exercise& exercise, const LinkSet& links, Cost least) {
  constexpr std::size_t most_tried = 60;
  const Words words(task);
  const Cost cost = task.team.cost(links);
  if (const Links banned = task.team.forbidden_among(links); !banned.empty()) {
    return {false, cost, "it is forbidden that " + words.links({banned.front()})};
  }
  const bool is_graph = exercise.kind == Exercise::Kind::shrinking;
  const std::vector<Clash> pairs = is_graph ? whole_graph(task) : std::vector<Clash>();
  const std::unique_ptr<Judge> judge = is_graph ? nullptr : judge_of(task, mode_for(exercise));
  const auto judged = [&](const LinkSet& some) {
    return is_graph ? judged_by_graph(task, pairs, some) : judged_by_team(task, *judge, exercise.survive, some);
  };
  Mark mark = judged(links);
  mark.cost = cost;
  // Late events go first: of two links that stand in for each other, the later is more often the odd one.
  Links tried = mark.works == true && cost > least && links.size() <= most_tried ? links.list() : Links();
  std::reverse(tried.begin(), tried.end());
  for (const Link link : tried) {
    if (!mark.reason.empty()) {
      break;
    }
    if (task.team.cost(LinkSet({link})) > 0 && judged(links.with({}, {link})).works == true) {
      mark.reason = words.agent(link.agent) + " does not need to " + (link.is_approval() ? "approve " : "hear ") +
                    words.event(link.event);
    } else if (link.is_approval() && judged(links.with({link.heard()})).works == true) {
      mark.reason = "it is enough that " + words.links({link.heard()});
    }
  }
  return mark;
}

} // namespace laconic

#include "run.hpp"

#include "../check/parts/parts_diagnosis.hpp"

namespace laconic {

Run::Run(const Task& task, SolveOptions options, std::function<void(const Solution&)> progress)
    : task_(task), options_(std::move(options)), progress_(std::move(progress)), links_(task.team.links) {
  solution_.method = options_.method;
  solution_.under_delay = options_.mode.delay;
  solution_.listed_solutions = options_.method == Method::optimal && options_.all > 0;
  solution_.lower_bound = options_.keep_links ? task.team.cost(links_) : 0;
}

const std::vector<Clash>& Run::clashes() {
  if (!clashes_ && task_.in_parts()) {
    // A group's clash may be one that other parts prevent, so these give no bound.
    clashes_ = Groups(task_).clashes();
  } else if (!clashes_) {
    clashes_ = find_clashes(task_);
    const LinkSet kept = options_.keep_links ? task_.team.links : LinkSet();
    solution_.lower_bound =
        std::max(solution_.lower_bound, task_.team.cost(kept) + disjoint_pairs_bound(task_, kept, *clashes_));
  }
  return *clashes_;
}

const AgentViews& Run::views() {
  views_ = views_ ? views_->with_links(links_)
                  : AgentViews(task_, links_, {.one_way = options_.mode.one_way, .observer = options_.mode.observer});
  return *views_;
}

Choice Run::choose(const std::vector<Valency>& options) const {
  const auto step = static_cast<std::uint32_t>(solution_.steps.size());
  for (const Choice& choice : options_.choices) {
    if (choice.step == step && std::any_of(options.begin(), options.end(),
                                           [&choice](const Valency& option) { return option.link == choice.link; })) {
      return choice;
    }
  }
  return {step, options.at(0).link, false};
}

Step Run::step_to(const LinkSet& links, Step::Kind kind) const {
  Step step;
  step.kind = kind;
  step.added = links.without(links_).list();
  step.dropped = links_.without(links).list();
  return step;
}

void Run::take(Step step) {
  links_.insert(step.added);
  links_.erase(step.dropped);
  solution_.steps.push_back(std::move(step));
}

void Run::offer(const LinkSet& links) {
  const Team& team = task_.team;
  if (team.forbidden_among(links).empty() && (!best_ || team.cost(links) < team.cost(*best_))) {
    best_ = links;
    report();
  }
}

void Run::try_given_links() {
  const LinkSet& given = task_.team.links;
  if (given_judged_ || given.empty() || !task_.team.forbidden_among(given).empty()) {
    return;
  }
  const auto is_violating = [&](const Clash& clash) { return !task_.in_parts() && violates(task_, given, clash); };
  given_judged_ = clashes_ && std::any_of(clashes_->begin(), clashes_->end(), is_violating);
  if (given_judged_) {
    return;
  }
  const Verdict verdict = decide(task_, given, options_.mode);
  given_undecided_ = verdict.undecided;
  given_judged_ = !verdict.undecided || verdict.undecided->reason == Stop::Reason::size;
  if (verdict.holds()) {
    offer(given);
  }
}

void Run::note_stop(Stop stop) {
  solution_.stopped_early = true;
  solution_.stop = std::move(stop);
}

void Run::move_to_best() {
  if (best_ || !solution_.steps.empty()) {
    Step step = step_to(best_.value_or(task_.team.links), Step::Kind::answer);
    step.bound = solution_.lower_bound;
    take(std::move(step));
  }
}

void Run::describe(const LinkSet& links, Solution& solution) const {
  const Team& team = task().team;
  solution.links = links.list();
  solution.added = links.without(team.links).list();
  solution.dropped = team.links.without(links).list();
  solution.forbidden_used = team.forbidden_among(links);
  solution.cost = team.cost(links);
  solution.proven = solution.decomposable && solution.forbidden_used.empty() && solution.cost == solution.lower_bound;
  solution.proven_by_parts = solution.proven || (solution.decomposable && solution.proven_by_parts);
}

void Run::report() const {
  if (progress_) {
    Solution snapshot;
    snapshot.method = options_.method;
    snapshot.under_delay = options_.mode.delay;
    snapshot.decomposable = best_.has_value();
    snapshot.lower_bound = solution_.lower_bound;
    snapshot.stopped_early = true;
    describe(best_.value_or(task_.team.links), snapshot);
    progress_(snapshot);
  }
}

void Run::add_verdict() {
  const auto record = [this](Verdict verdict, const std::function<std::vector<Veto>()>& vetoes) {
    solution_.witness = std::move(verdict.witness);
    solution_.undecided = std::move(verdict.undecided);
    if (!solution_.witness && !solution_.undecided) {
      within_work(work_for_explaining(task_), [&] { solution_.vetoes = vetoes(); });
    }
  };
  if (task_.in_parts()) {
    PartsJudge judge(task_, options_.mode);
    std::vector<std::size_t> levels;
    record(judge.decide(links_, &levels), [&] { return vetoes_of_parts(judge, links_, levels, mode()); });
  } else {
    const AgentViews fresh(task_, links_, options_.mode);
    record(decide(fresh), [&] { return find_vetoes(fresh); });
  }
}

Solution Run::finish() {
  views_.reset();
  solution_.undecided = solution_.stop.value_or(Stop{Stop::Reason::time, "it was stopped"});
  if (solution_.hopeless_race) {
    solution_.witness = solution_.hopeless_race;
  } else {
    // The best links were judged when they were found. They are judged again here, from nothing, as a safeguard.
    const auto judge = [this] { add_verdict(); };
    until_stopped(Budget::enforce) ? after_stop(judge) : until_stopped(judge);
  }
  const bool gave_up = solution_.stop && !best_;
  if (gave_up && !given_undecided_) {
    // When time ran out there may be a solution to find. When the search could not go on, that is an open question.
    const bool is_open = solution_.stop->reason == Stop::Reason::size || solution_.stop->reason == Stop::Reason::work ||
                         solution_.stop->reason == Stop::Reason::memory;
    solution_.undecided = is_open ? solution_.stop : std::nullopt;
  } else if ((best_ && *best_ == links_) || solution_.is_impossible()) {
    solution_.undecided.reset();
  }
  solution_.decomposable = !solution_.witness && !solution_.undecided && !solution_.is_impossible() && !gave_up;
  describe(links_, solution_);
  return std::move(solution_);
}

Cost disjoint_pairs_bound(const Task& task, const LinkSet& links, const std::vector<Clash>& clashes) {
  Cost cheapest = unit_cost;
  for (const auto& priced : task.team.costs) {
    cheapest = std::min(cheapest, priced.second);
  }
  EventSet used(task.events.size());
  spend(clashes.size() / 4);
  Cost bound = 0;
  for (const Clash& clash : clashes) {
    if (!used.contains(clash.first) && !used.contains(clash.second) && violates(task, links, clash)) {
      used.insert(clash.first);
      used.insert(clash.second);
      bound += cheapest;
    }
  }
  return bound;
}

} // namespace laconic

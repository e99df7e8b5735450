#include "run.hpp"

#include "../check/verdict.hpp"

namespace laconic {

Run::Run(const Task& task, SolveOptions options, Monitor monitor)
    : options_(std::move(options)), monitor_(std::move(monitor)), started_(std::chrono::steady_clock::now()),
      clashes_(find_clashes(task)), links_(task.team.links), views_(task, links_, options_.mode) {
  solution_.method = options_.method;
  const LinkSet kept = options_.keep_links ? links_ : LinkSet();
  solution_.lower_bound = task.team.cost(kept) + disjoint_pairs_bound(task, kept, clashes_);
}

const AgentViews& Run::views() { return views_ = views_.with_links(links_); }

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

void Run::take(Step step) {
  links_.insert(step.added);
  links_.erase(step.dropped);
  solution_.steps.push_back(std::move(step));
}

bool Run::should_stop() const {
  const auto seconds = [this] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
  };
  return (options_.time_limit && seconds() >= *options_.time_limit) || (monitor_.cancelled && monitor_.cancelled());
}

void Run::describe(const LinkSet& links, Solution& solution) const {
  const Team& team = task().team;
  solution.links = links.list();
  solution.added = links.without(team.links).list();
  solution.dropped = team.links.without(links).list();
  solution.forbidden_used = links.without(links.without(team.forbidden)).list();
  solution.cost = team.cost(links);
  solution.proven = solution.decomposable && solution.forbidden_used.empty() && solution.cost == solution.lower_bound;
}

void Run::report(const std::optional<LinkSet>& best, Cost lower_bound) const {
  if (monitor_.progress) {
    Solution snapshot;
    snapshot.method = options_.method;
    snapshot.decomposable = best.has_value();
    snapshot.lower_bound = lower_bound;
    snapshot.stopped_early = true;
    describe(best.value_or(task().team.links), snapshot);
    monitor_.progress(snapshot);
  }
}

Solution Run::finish() {
  solution_.witness = shortest_witness(AgentViews(task(), links_, options_.mode));
  solution_.decomposable = !solution_.witness && solution_.blame.empty();
  describe(links_, solution_);
  return std::move(solution_);
}

Cost disjoint_pairs_bound(const Task& task, const LinkSet& links, const std::vector<Clash>& clashes) {
  Cost cheapest = unit_cost;
  for (const auto& priced : task.team.costs) {
    cheapest = std::min(cheapest, priced.second);
  }
  EventSet used(task.events.size());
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

#include "stages.hpp"

#include "../check/runs/remedies.hpp"
#include "../check/verdict.hpp"

namespace laconic {
namespace {

std::vector<Valency> as_options(const Links& links) {
  std::vector<Valency> options;
  for (std::size_t index = 0; index < links.size() && index < most_options; ++index) {
    options.push_back({links[index], 0});
  }
  return options;
}

} // namespace

void drop_redundant_links(Run& run) {
  Links untried = run.options().keep_links ? Links() : run.links().list();
  while (!untried.empty()) {
    Step step;
    step.options = as_options(untried);
    const Choice choice = run.choose(step.options);
    std::erase(untried, choice.link);
    step.subject = choice.link;
    step.objections = objections_to_dropping(run.views(), run.clashes(), choice.link);
    step.kind = step.objections.empty() && !choice.keep ? Step::Kind::drop : Step::Kind::keep;
    if (step.kind == Step::Kind::drop) {
      step.dropped = {choice.link};
    }
    run.take(std::move(step));
  }
}

void cover_violating_graph(Run& run) {
  std::vector<Clash> pairs = violating_pairs(run.task(), run.links(), run.clashes());
  while (!pairs.empty()) {
    Step step;
    const std::vector<Valency> options = valencies(run.task(), run.links(), pairs);
    step.subject = run.choose(options).link;
    step.options.assign(options.data(), options.data() + std::min(options.size(), most_options));
    step.added = {step.subject};
    spend(pairs.size());
    const LinkSet after = run.links().with(step.added);
    std::erase_if(pairs, [&](const Clash& pair) {
      const bool covered = !violates(run.task(), after, pair);
      if (covered) {
        step.pairs.push_back(pair);
      }
      return covered;
    });
    run.take(std::move(step));
  }
}

void repair(Run& run) {
  while (auto witness = any_witness(run.views())) {
    Step step;
    step.kind = Step::Kind::repair;
    Links links = remedies(run.views(), *witness);
    std::stable_partition(links.begin(), links.end(), [&run](Link link) { return !run.task().team.forbids(link); });
    step.options = as_options(links);
    step.subject = run.choose(step.options).link;
    step.added = {step.subject};
    step.witness = std::move(witness);
    run.take(std::move(step));
  }
}

} // namespace laconic

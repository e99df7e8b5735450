#include "diagnosis.hpp"

#include "../automata/future_events.hpp"
#include "../automata/sequences.hpp"
#include "network/delay_verdict.hpp"
#include "parts/parts_diagnosis.hpp"

namespace laconic {
namespace {

constexpr std::size_t most_listed_pairs = 200;
constexpr std::size_t most_listed_tuples = 20;

/// With no violating pair, DC3 fails exactly when the team can leave the task's language.
void decide_dc3(const AgentViews& two_way, Diagnosis& diagnosis, std::vector<Cause>& causes) {
  std::optional<Witness> extra;
  diagnosis.dc3_undecided =
      within_work(work_for_explaining(two_way.task()), [&] { extra = any_extra(two_way); }).has_value();
  if (extra) {
    diagnosis.broken.add(3);
    causes.insert(causes.begin(), std::move(*extra));
  }
}

void add_violations(const AgentViews& views, const std::vector<Clash>& clashes, std::vector<Cause> causes,
                    Diagnosis& diagnosis) {
  std::map<Link, Conditions> objections;
  for (Cause& cause : causes) {
    std::vector<Enforcing> enforcing = enforcing_additions(views, cause);
    for (const Link link : enforcing_drops(cause)) {
      const bool owned = views.task().team.owned.contains(link);
      if (!owned && !objections.contains(link)) {
        spend(clashes.size());
        objections[link] = objections_to_dropping(views, clashes, link);
      }
      enforcing.push_back({{}, {link}, owned, objections[link]});
    }
    diagnosis.violations.push_back({std::move(cause), std::move(enforcing)});
  }
}

std::vector<Cause> only_in(const Diagnosis& one, const Diagnosis& other) {
  std::vector<Cause> causes;
  for (const Violation& violation : one.violations) {
    const auto* pair = std::get_if<Clash>(&violation.cause);
    const bool shared =
        pair != nullptr ? contains(other.pairs, *pair)
                        : std::any_of(other.violations.begin(), other.violations.end(),
                                      [&](const Violation& match) { return same_cause(match.cause, violation.cause); });
    if (!shared) {
      causes.push_back(violation.cause);
    }
  }
  return causes;
}

/// Fills in the conditions in turn, so that a stop leaves the earlier ones standing.
void explain(const AgentViews& views, const std::vector<Clash>& clashes, Diagnosis& diagnosis) {
  const Task& task = views.task();
  diagnosis.pairs = violating_pairs(task, views.links(), clashes);
  diagnosis.broken = broken_by(diagnosis.pairs);
  diagnosis.unfinished = Conditions::of({3, 4});

  // A decomposable task has no illegal string to look for.
  const Dc3Tuples dc3 = diagnosis.witness ? find_dc3_tuples(views, most_listed_tuples) : Dc3Tuples{};
  std::vector<Cause> tuples(dc3.tuples.begin(), dc3.tuples.end());
  if (!tuples.empty()) {
    diagnosis.broken.add(3);
  } else if (!diagnosis.pairs.empty()) {
    diagnosis.dc3_undecided = !dc3.complete;
  } else if (diagnosis.witness) {
    decide_dc3(views.with_mode(views.mode().with_vetoes()), diagnosis, tuples);
  }
  diagnosis.unfinished = Conditions::of({4});
  const Dc4Tuples dc4 = find_dc4_tuples(views, most_listed_tuples);
  if (!dc4.tuples.empty() || !dc4.merges.empty()) {
    diagnosis.broken.add(4);
  }
  diagnosis.unfinished = {};
  append(tuples, dc4.tuples);
  append(tuples, dc4.merges);

  const std::size_t listed_pairs = std::min(diagnosis.pairs.size(), most_listed_pairs);
  std::vector<Cause> causes(diagnosis.pairs.data(), diagnosis.pairs.data() + listed_pairs);
  append(causes, tuples);
  if (diagnosis.witness && (diagnosis.witness->needs_veto || views.mode().delay)) {
    causes.emplace_back(*diagnosis.witness);
  }
  add_violations(views, clashes, std::move(causes), diagnosis);
  diagnosis.complete = listed_pairs == diagnosis.pairs.size() && dc4.complete &&
                       (tuples.empty() || (dc3.complete && !has_cycle(task.automaton)));
  if (diagnosis.decomposable()) {
    within_work(work_for_explaining(task), [&] { diagnosis.vetoes = find_vetoes(views); });
  }
}

/// `clashes` is null when they are still to be found.
Diagnosis examine_views(const AgentViews& views, const std::vector<Clash>* clashes) {
  const Task& task = views.task();
  Diagnosis diagnosis;
  diagnosis.under_delay = views.mode().delay;
  diagnosis.size = TaskSize{task.automaton.state_count(), task.automaton.transition_count()};
  Verdict verdict = decide(views, &diagnosis.races);
  diagnosis.witness = std::move(verdict.witness);
  diagnosis.undecided = std::move(verdict.undecided);
  diagnosis.unfinished = Conditions::of({1, 2, 3, 4});
  diagnosis.complete = false;
  until_stopped([&] {
    clashes != nullptr ? explain(views, *clashes, diagnosis) : explain(views, find_clashes(task), diagnosis);
  });
  if (diagnosis.undecided && !diagnosis.broken.has(3)) {
    diagnosis.unfinished.add(3);
  }
  return diagnosis;
}

Diagnosis decided(Diagnosis diagnosis) {
  require_decided(diagnosis.undecided);
  return diagnosis;
}

} // namespace

std::vector<Cause> tuple_causes(const AgentViews& views, std::size_t most, bool& complete) {
  const Dc3Tuples dc3 = find_dc3_tuples(views, most);
  const Dc4Tuples dc4 = find_dc4_tuples(views, most);
  std::vector<Cause> causes(dc3.tuples.begin(), dc3.tuples.end());
  append(causes, dc4.tuples);
  append(causes, dc4.merges);
  complete = complete && dc3.complete && dc4.complete;
  return causes;
}

Diagnosis examine(const Task& task, Mode mode) {
  return task.in_parts() ? examine_parts(task, mode) : examine_views(AgentViews(task, task.team.links, mode), nullptr);
}

Diagnosis diagnose(const AgentViews& views, const std::vector<Clash>& clashes) {
  return decided(examine_views(views, &clashes));
}

Diagnosis diagnose(const Task& task, Mode mode) { return decided(examine(task, mode)); }

Effect effect_of_change(const Diagnosis& before, const Diagnosis& after) {
  return {only_in(before, after), only_in(after, before)};
}

} // namespace laconic

#include "diagnosis.hpp"

#include "../automata/future_events.hpp"
#include "../automata/sequences.hpp"
#include "verdict.hpp"

namespace laconic {
namespace {

constexpr std::size_t most_listed_pairs = 200;
constexpr std::size_t most_listed_tuples = 20;

/// With no violating pair, DC3 fails exactly when the team can leave the task's language.
void decide_dc3(const AgentViews& two_way, Diagnosis& diagnosis, std::vector<Cause>& causes) {
  try {
    if (auto extra = any_extra(two_way)) {
      diagnosis.broken.add(3);
      causes.insert(causes.begin(), std::move(*extra));
    }
  } catch (const LimitError&) {
    diagnosis.dc3_undecided = true;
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

Diagnosis diagnose(const AgentViews& views, const std::vector<Clash>& clashes) {
  const Task& task = views.task();
  Diagnosis diagnosis;
  diagnosis.witness = shortest_witness(views);
  diagnosis.pairs = violating_pairs(task, views.links(), clashes);
  diagnosis.broken = broken_by(diagnosis.pairs);

  // A decomposable task has no illegal string to look for.
  const Dc3Tuples dc3 = diagnosis.witness ? find_dc3_tuples(views, most_listed_tuples) : Dc3Tuples{};
  std::vector<Cause> tuples(dc3.tuples.begin(), dc3.tuples.end());
  if (!tuples.empty()) {
    diagnosis.broken.add(3);
  } else if (!diagnosis.pairs.empty()) {
    diagnosis.dc3_undecided = !dc3.complete;
  } else if (diagnosis.witness) {
    decide_dc3(views.with_mode({false, views.mode().observer}), diagnosis, tuples);
  }
  const Dc4Tuples dc4 = find_dc4_tuples(views, most_listed_tuples);
  if (!dc4.tuples.empty() || !dc4.merges.empty()) {
    diagnosis.broken.add(4);
  }
  append(tuples, dc4.tuples);
  append(tuples, dc4.merges);

  const std::size_t listed_pairs = std::min(diagnosis.pairs.size(), most_listed_pairs);
  std::vector<Cause> causes(diagnosis.pairs.data(), diagnosis.pairs.data() + listed_pairs);
  append(causes, tuples);
  if (diagnosis.witness && diagnosis.witness->needs_veto) {
    causes.emplace_back(*diagnosis.witness);
  }
  diagnosis.complete = listed_pairs == diagnosis.pairs.size() && dc4.complete &&
                       (tuples.empty() || (dc3.complete && !has_cycle(task.automaton)));
  add_violations(views, clashes, std::move(causes), diagnosis);
  return diagnosis;
}

Diagnosis diagnose(const Task& task, Mode mode) {
  return diagnose(AgentViews(task, task.team.links, mode), find_clashes(task));
}

Effect effect_of_change(const Diagnosis& before, const Diagnosis& after) {
  return {only_in(before, after), only_in(after, before)};
}

} // namespace laconic

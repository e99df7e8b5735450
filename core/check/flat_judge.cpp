#include "flat_judge.hpp"

#include "../automata/future_events.hpp"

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

/// Finding the clashes takes a pass over the task, so it is put off until they are needed.
using LazyClashes = std::function<const std::vector<Clash>&()>;

void add_violations(const AgentViews& views, const LazyClashes& clashes, std::vector<Cause> causes,
                    Diagnosis& diagnosis) {
  std::map<Link, Conditions> objections;
  for (Cause& cause : causes) {
    std::vector<Enforcing> enforcing = enforcing_additions(views, cause);
    for (const Link link : enforcing_drops(cause)) {
      const bool owned = views.task().team.owned.contains(link);
      if (!owned && !objections.contains(link)) {
        spend(clashes().size());
        objections[link] = objections_to_dropping(views, clashes(), link);
      }
      enforcing.push_back({{}, {link}, owned, objections[link]});
    }
    diagnosis.violations.push_back({std::move(cause), std::move(enforcing)});
  }
}

/// Fills in the conditions in turn, so that a stop leaves the earlier ones standing.
void explain(const AgentViews& views, const LazyClashes& clashes, Diagnosis& diagnosis) {
  const Task& task = views.task();
  // DC1 and DC2 are necessary, so a decomposable task has no violating pair.
  diagnosis.pairs = diagnosis.decomposable() ? std::vector<Clash>() : violating_pairs(task, views.links(), clashes());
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
  if (diagnosis.decomposable() &&
      within_work(work_for_explaining(task), [&] { diagnosis.vetoes = find_vetoes(views); })) {
    // An empty list would say that there are none.
    for (const Link link : views.links().list()) {
      if (!link.is_approval()) {
        diagnosis.vetoes.push_back({link, {}, false});
      }
    }
  }
}

class FlatJudge : public Judge {
public:
  FlatJudge(AgentViews views, std::optional<std::vector<Clash>> clashes)
      : own_(std::move(views)), clashes_(std::move(clashes)) {}

  Verdict decide(const LinkSet& links, bool) override {
    last_ = (first_ ? *first_ : own_).with_links(links);
    first_ = first_ ? first_ : last_;
    return laconic::decide(*last_);
  }

  Diagnosis examine() override {
    const Automaton& automaton = own_.task().automaton;
    Diagnosis diagnosis;
    diagnosis.under_delay = own_.mode().delay;
    diagnosis.size = TaskSize{automaton.state_count(), automaton.transition_count()};
    Verdict verdict = laconic::decide(own_, &diagnosis.races);
    diagnosis.witness = std::move(verdict.witness);
    diagnosis.undecided = std::move(verdict.undecided);
    diagnosis.unfinished = Conditions::of({1, 2, 3, 4});
    diagnosis.complete = false;
    until_stopped([&] { explain(own_, [this]() -> const std::vector<Clash>& { return clashes(); }, diagnosis); });
    if (diagnosis.undecided && !diagnosis.broken.has(3)) {
      diagnosis.unfinished.add(3);
    }
    return diagnosis;
  }

  std::vector<Veto> vetoes() override { return find_vetoes(last_.value()); }

  void name_broken_conditions(Conditions& broken) override {
    const AgentViews& left = last_.value();
    const Task& task = left.task();
    broken = broken_by(violating_pairs(task, left.links(), clashes()));
    bool illegal = false;
    within_work(work_for_explaining(task), [&] {
      illegal = broken.empty() ? any_extra(left.with_mode(left.mode().with_vetoes())).has_value()
                               : !find_dc3_tuples(left, 1).tuples.empty();
    });
    if (illegal) {
      broken.add(3);
    }
    for (const AgentId agent : task.agents()) {
      if (!left.mode().observer && !left[agent].is_determinate()) {
        broken.add(4);
      }
    }
  }

  const std::vector<Clash>& clashes() override {
    return clashes_ ? *clashes_ : clashes_.emplace(find_clashes(own_.task()));
  }
  bool has_real_clashes() const override { return true; }

  LocalSystems local_systems(AgentSet agents, std::size_t) override {
    LocalSystems locals;
    for (const AgentId agent : AgentsIn(agents)) {
      locals.views.push_back(local_task(own_, agent));
    }
    return locals;
  }

private:
  /// Under the task's own links, and under the first and the last that were judged.
  AgentViews own_;
  std::optional<AgentViews> first_;
  std::optional<AgentViews> last_;
  std::optional<std::vector<Clash>> clashes_;
};

} // namespace

std::unique_ptr<Judge> judge_by_views(AgentViews views, std::optional<std::vector<Clash>> clashes) {
  return std::make_unique<FlatJudge>(std::move(views), std::move(clashes));
}

} // namespace laconic

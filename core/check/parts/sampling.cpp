#include "../../automata/budget.hpp"
#include "../../automata/sequences.hpp"
#include "../network/schedules.hpp"
#include "reachability.hpp"
#include "run_search.hpp"
#include "walks.hpp"

namespace laconic {
namespace {

class Sampling : public Reachability {
public:
  explicit Sampling(Groups& groups)
      : groups_(groups), evaluator_(groups.evaluator()), walks_(evaluator_, groups.trusted_plant()) {}

  const std::vector<Influence>& influences(unsigned level) override { return walks(level).influences(); }

  ShownClashes clashes() override {
    std::map<std::pair<EventId, EventId>, Clash> shown;
    for (const Influence& influence : influences(0)) {
      Clash& clash = shown[std::minmax(influence.cause, influence.effect)];
      (influence.is_race ? clash.choice_at : clash.order_at) = Automaton::initial;
    }
    ShownClashes clashes;
    for (const Clash& clash : groups_.clashes()) {
      const auto found = shown.find({clash.first, clash.second});
      found == shown.end()
          ? clashes.open.push_back(clash)
          : clashes.real.push_back({clash.first, clash.second, found->second.choice_at, found->second.order_at});
    }
    return clashes;
  }

  std::optional<RealMistake> find_mistake(std::size_t group, EventId event, const std::vector<EventSet>& alphabets,
                                          Effort effort) override {
    constexpr std::size_t most_imagined_runs = 8;
    if (evaluator_.parts_with(event).empty()) {
      return std::nullopt;
    }
    // One imagined run that fools all gatekeepers at once is easier to find than one for each.
    std::vector<std::vector<EventSet>> attempts{{alphabets.front()}};
    for (const EventSet& alphabet : alphabets) {
      attempts.front().front() |= alphabet;
    }
    if (groups_.at(group) == nullptr) {
      auto run =
          influencing_run([&](EventId cause) { return !attempts.front().front().contains(cause); }, event, effort);
      if (!run) {
        return std::nullopt;
      }
      const EventId cause = run->back();
      run->resize(run->size() - (allows_after(*run, event) ? 1 : 0));
      return RealMistake{event, std::move(*run), {{cause}}};
    }
    if (alphabets.size() > 1 && alphabets.size() <= most_imagined_runs) {
      attempts.push_back(alphabets);
    }
    RunGoal goal = forbidding(group, event);
    for (std::vector<EventSet>& attempt : attempts) {
      goal.alphabets = std::move(attempt);
      if (auto found = find(goal, effort)) {
        if (!effort.short_run) {
          narrow(goal, *found);
        }
        RealMistake mistake{event, real_run(*found), {}};
        for (std::size_t imagined = 0; imagined < goal.alphabets.size(); ++imagined) {
          mistake.confusions.push_back(RunSearch::confusion_of(found->plan, imagined));
        }
        return mistake;
      }
    }
    return std::nullopt;
  }

  std::optional<RealRace> find_race(std::size_t group, const Race& race, Effort effort) override {
    if (groups_.at(group) == nullptr) {
      for (const auto& order : {std::pair(race.first, race.second), std::pair(race.second, race.first)}) {
        const auto run = influencing_run([&](EventId cause) { return cause == order.first; }, order.second, effort);
        if (run && !allows_after(*run, order.second)) {
          return RealRace{{run->begin(), run->end() - 1}, order.first, order.second, {}};
        }
      }
      return std::nullopt;
    }
    const Group& base = *groups_.at(group);
    const Automaton& automaton = base.task.automaton;
    const EventId first = base.local(race.first);
    const EventId second = base.local(race.second);
    const RaceTest is_race = race_test(automaton);
    RunGoal goal = goal_in(group, [&](StateId state) {
      return automaton.enables(state, first) && automaton.enables(state, second) && is_race(state, first, second);
    });
    goal.allowed = race.first;
    goal.also_allowed = race.second;
    goal.accepts = [&](Evaluator::State state) { return race_at(state, race).has_value(); };
    const auto found = find(goal, effort);
    if (!found) {
      return std::nullopt;
    }
    JointState end(walks_.state(found->sample).begin(), walks_.state(found->sample).end());
    for (const JointMove move : found->plan) {
      evaluator_.take(end, move.event);
    }
    RealRace real = race_at(end, race).value();
    real.trace = real_run(*found);
    return real;
  }

private:
  struct Found {
    std::uint32_t sample;
    Plan plan;
  };

  /// From the start of the task.
  Trace real_run(const Found& found) const {
    Trace trace = walks_.trace_to(found.sample);
    for (const JointMove move : found.plan) {
      if (move.has_run(0)) {
        trace.push_back(move.event);
      }
    }
    return trace;
  }

  /// For a group that is too large to build: a run whose last event is a `cause` that changes whether `effect` is
  /// allowed.
  template <class Causes> std::optional<Trace> influencing_run(Causes cause, EventId effect, Effort effort) {
    const std::vector<Influence>& all = influences(effort.level);
    spend(all.size());
    for (std::size_t index = 0; index < all.size(); ++index) {
      if (all[index].effect == effect && cause(all[index].cause)) {
        return walks_.trace_to(walks_.sample_showing(index));
      }
    }
    return std::nullopt;
  }

  bool allows_after(const Trace& run, EventId event) const {
    return evaluator_.enables(evaluator_.after(evaluator_.start(), run), event);
  }

  /// The walks, made as long as this level of effort calls for.
  const Walks& walks(unsigned level) {
    constexpr std::size_t most_stored_states = 4'000'000;
    walks_.extend_to(
        std::min(std::size_t{3000} << (2 * std::min(level, 2U)), most_stored_states / evaluator_.part_count()));
    return walks_;
  }

  RunGoal goal_in(std::size_t group, const std::function<bool(StateId)>& wanted) const {
    const Group& base = *groups_.at(group);
    std::vector<StateId> goals;
    for (const StateId state : base.task.automaton.states()) {
      spend(4);
      if (wanted(state)) {
        goals.push_back(state);
      }
    }
    return {.group = &base, .distance = distances_from(base.task.backward, std::move(goals))};
  }

  RunGoal forbidding(std::size_t group, EventId event) const {
    const EventId local = groups_.at(group)->local(event);
    RunGoal goal = goal_in(group, [&](StateId state) { return groups_.forbids(group, state, local); });
    goal.allowed = event;
    if (const Evaluator* plant = groups_.trusted_plant()) {
      goal.accepts = [plant, event](Evaluator::State state) { return plant->enables(state, event); };
    }
    return goal;
  }

  /// The start, then by turns a sample from just before the event became allowed and one that looks near the goal.
  std::vector<std::uint32_t> starts(const RunSearch& search, EventId event, unsigned level) {
    const Walks& all = walks(level);
    std::minstd_rand random(1 + event + 7919 * level);
    std::vector<std::uint32_t> samples{0};
    for (unsigned turn = 0; turn < 2 + 2 * level; ++turn) {
      const std::vector<std::uint32_t>& enablings = all.enablings(event);
      if (turn % 2 == 1 && !enablings.empty()) {
        std::uint32_t sample = enablings[random() % enablings.size()];
        for (auto back = 1 + random() % (1U << (turn % 8)); back > 0 && sample != 0; --back) {
          sample = all.previous(sample);
        }
        add_once(samples, sample);
        continue;
      }
      std::pair<std::uint32_t, std::uint32_t> best{UINT32_MAX, 0};
      for (unsigned draws = 200U << std::min(level, 3U); draws > 0; --draws) {
        const auto sample = static_cast<std::uint32_t>(random() % all.size());
        best = std::min(best, {search.estimate_at(all.state(sample)), sample});
      }
      add_once(samples, best.second);
    }
    return samples;
  }

  std::optional<Found> find(const RunGoal& goal, Effort effort) {
    const RunSearch search(evaluator_, goal);
    for (const std::uint32_t sample : starts(search, goal.allowed, effort.level)) {
      auto plan = search.find(walks_.state(sample), std::size_t{400} << (2 * effort.level));
      if (!plan) {
        continue;
      }
      Plan whole;
      for (const EventId step : effort.short_run ? walks_.trace_to(sample) : Trace()) {
        whole.push_back({step, search.all_runs()});
      }
      append(whole, *plan);
      const std::uint32_t start = effort.short_run ? 0 : sample;
      return Found{start, search.shortened(walks_.state(start), std::move(whole))};
    }
    return std::nullopt;
  }

  /// Tries to do without each event of each confusion, since fewer events make a stronger constraint.
  void narrow(RunGoal goal, Found& found) const {
    constexpr std::size_t most_states = 1500;
    const auto allow_only_its_confusions = [&] {
      for (std::size_t imagined = 0; imagined < goal.alphabets.size(); ++imagined) {
        for (const EventId event : evaluator_.piece().events) {
          goal.alphabets[imagined].insert(event);
        }
        for (const EventId event : RunSearch::confusion_of(found.plan, imagined)) {
          goal.alphabets[imagined].erase(event);
        }
      }
    };
    for (std::size_t imagined = 0; imagined < goal.alphabets.size(); ++imagined) {
      for (const EventId spared : RunSearch::confusion_of(found.plan, imagined)) {
        const std::vector<EventId> confusion = RunSearch::confusion_of(found.plan, imagined);
        if (confusion.size() < 2 || !contains(confusion, spared)) {
          continue;
        }
        allow_only_its_confusions();
        goal.alphabets[imagined].insert(spared);
        const RunSearch search(evaluator_, goal);
        if (auto plan = search.find(walks_.state(found.sample), most_states)) {
          found.plan = search.shortened(walks_.state(found.sample), std::move(*plan));
        }
      }
    }
  }

  std::optional<RealRace> race_at(Evaluator::State state, const Race& race) const {
    constexpr std::size_t most_pairs = 200;
    const JointState from(state.begin(), state.end());
    for (const auto& [first, second] : {std::pair(race.first, race.second), std::pair(race.second, race.first)}) {
      if (!evaluator_.enables(evaluator_.after(from, Trace{first}), second)) {
        return RealRace{{}, first, second, {}};
      }
    }
    auto difference = difference_of_orders(evaluator_, from, race.first, race.second, most_pairs);
    return difference ? std::optional(RealRace{{}, race.first, race.second, std::move(*difference)}) : std::nullopt;
  }

  Groups& groups_;
  const Evaluator& evaluator_;

  Walks walks_;
};

} // namespace

std::unique_ptr<Reachability> reachability_by_sampling(Groups& groups) { return std::make_unique<Sampling>(groups); }

} // namespace laconic

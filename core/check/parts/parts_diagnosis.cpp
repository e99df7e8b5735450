#include "parts_diagnosis.hpp"

#include "../../automata/sequences.hpp"
#include "../../task/product.hpp"

#include <set>

namespace laconic {
namespace {

/// The real races that nobody settles. Those of a group count only once a run of the whole task shows them.
std::vector<Race> unsettled_races(PartsJudge& judge, const LinkSet& links) {
  std::vector<Race> races;
  const Task& task = judge.groups().task();
  if (const Task* whole = judge.product(tiny_product)) {
    races = find_races(*whole, race_test(whole->automaton));
    std::erase_if(races, [&](const Race& race) { return !is_unsettled(task, links, race); });
    return races;
  }
  for (std::size_t group = 0; group < judge.groups().size(); ++group) {
    for (const Race& race : judge.test(group, 0, links).races) {
      if (std::none_of(races.begin(), races.end(), [&race](const Race& known) { return known.same_events(race); }) &&
          judge.real_runs().find_race(group, race, {})) {
        races.push_back(race);
      }
    }
  }
  return races;
}

void add_obstructions(PartsJudge& judge, std::vector<Obstruction>& found) {
  Groups& groups = judge.groups();
  const Task& task = groups.task();
  const Stepper plant = groups.stepper().cut_to(plant_of(groups.stepper(), task.parts, task.rules));
  for (std::size_t index = 0; index < groups.size(); ++index) {
    const Group* group = groups.is_wish(index) ? groups.at(index) : nullptr;
    for (const EventId local : IdRange<EventId>(group == nullptr ? 0 : group->piece.events.size())) {
      const EventId event = group->global(local);
      bool forbidden = false;
      for (const StateId state : group->task.automaton.states()) {
        forbidden = forbidden || (task.traits[event].uncontrollable && groups.forbids(index, state, local));
      }
      if (!forbidden ||
          std::any_of(found.begin(), found.end(), [event](const Obstruction& known) { return known.event == event; })) {
        continue;
      }
      if (auto trace = judge.real_runs().find_obstruction(index, event, plant)) {
        found.push_back({event, groups.name(index), std::move(*trace)});
      }
    }
  }
}

void explain_parts(PartsJudge& judge, Mode mode, const std::vector<std::size_t>& levels, Diagnosis& diagnosis) {
  constexpr std::size_t most_listed = 200;
  const Task& task = judge.groups().task();
  const LinkSet& links = task.team.links;
  if (!diagnosis.decomposable()) {
    diagnosis.pairs = violating_pairs(task, links, judge.groups().clashes());
    diagnosis.broken = broken_by(diagnosis.pairs);
    diagnosis.unfinished = Conditions::of({3});
    for (const Clash& pair : std::span(diagnosis.pairs).first(std::min(diagnosis.pairs.size(), most_listed))) {
      diagnosis.violations.push_back({pair, ways_to_cover(task, links, pair)});
    }
    if (diagnosis.witness && (diagnosis.pairs.empty() || mode.delay)) {
      diagnosis.violations.push_back({*diagnosis.witness, {}});
    }
    if (diagnosis.witness && diagnosis.pairs.empty() && mode.listeners_veto()) {
      diagnosis.broken.add(3);
    }
  } else {
    diagnosis.unfinished = {};
  }
  diagnosis.complete = diagnosis.pairs.size() <= most_listed;
  if (diagnosis.decomposable()) {
    within_work(work_for_explaining(task), [&] { diagnosis.vetoes = vetoes_of_parts(judge, links, levels, mode); });
  } else if (mode.delay) {
    diagnosis.races = unsettled_races(judge, links);
  }
  constexpr std::uint64_t work_for_counting = 1'500'000;
  within_work(work_for_counting, [&] {
    if (const auto whole = expand(judge.groups().stepper())) {
      diagnosis.size = TaskSize{whole->states.size(), whole->transitions.size()};
    }
  });
  constexpr std::uint64_t work_for_obstructions = 3'000'000;
  within_work(work_for_obstructions, [&] { add_obstructions(judge, diagnosis.obstructions); });
}

} // namespace

std::vector<Veto> vetoes_of_parts(PartsJudge& judge, const LinkSet& links, const std::vector<std::size_t>& levels,
                                  Mode mode) {
  if (!mode.listeners_veto() || links.empty()) {
    return {};
  }
  if (const Task* whole = judge.product(levels.empty() ? small_product : tiny_product)) {
    return find_vetoes(AgentViews(*whole, links, {.observer = true}));
  }
  std::set<Link> vetoed;
  for (std::size_t index = 0; index < levels.size(); ++index) {
    const Group& group = *judge.groups().at(index, levels[index]);
    for (const Veto& veto : find_vetoes(AgentViews(group.task, group.cut(links), {.observer = true}))) {
      vetoed.insert({group.global(veto.link.event), veto.link.agent});
    }
  }
  std::vector<Veto> vetoes;
  for (const Link link : vetoed) {
    vetoes.push_back({link, {}, false});
  }
  return vetoes;
}

Diagnosis examine_parts(const Task& task, Mode mode) {
  Diagnosis diagnosis;
  diagnosis.under_delay = mode.delay;
  diagnosis.unfinished = Conditions::of({1, 2, 3});
  diagnosis.complete = false;
  bool judged = false;
  auto stop = until_stopped([&] {
    PartsJudge judge(task, mode);
    std::vector<std::size_t> levels;
    Verdict verdict = judge.decide(task.team.links, &levels);
    diagnosis.witness = std::move(verdict.witness);
    diagnosis.undecided = std::move(verdict.undecided);
    judged = true;
    explain_parts(judge, mode, levels, diagnosis);
  });
  if (!judged) {
    diagnosis.undecided = std::move(stop);
  }
  return diagnosis;
}

} // namespace laconic

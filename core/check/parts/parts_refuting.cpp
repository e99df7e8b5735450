// How `PartsJudge` looks for the real runs that a "no" needs.
#include "../../automata/sequences.hpp"
#include "parts_judge.hpp"

#include <set>

namespace laconic {

std::vector<EventSet> PartsJudge::gatekeepers_alphabets(const LinkSet& links, EventId event) const {
  std::vector<EventSet> alphabets;
  for (const AgentId agent : AgentsIn(gatekeepers(task_, links, mode_, event))) {
    alphabets.push_back(task_.alphabet(agent, links));
  }
  return alphabets;
}

bool PartsJudge::was_fruitless(std::vector<std::uint32_t>& key, const std::vector<EventSet>& alphabets) const {
  for (const EventSet& alphabet : alphabets) {
    append(key, alphabet.elements());
    key.push_back(no_index);
  }
  return fruitless_.find(key) != no_index;
}

std::vector<RealMistake> PartsJudge::near_misses(const LinkSet& links, bool for_showing) {
  std::vector<RealMistake> mistakes;
  for (unsigned level = 0; level < (for_showing ? 1 : 2) && mistakes.empty(); ++level) {
    for (const EventId event : task_.events.ids()) {
      const std::vector<EventSet> alphabets = gatekeepers_alphabets(links, event);
      if (std::vector<std::uint32_t> key{no_index, event, level}; !was_fruitless(key, alphabets)) {
        const std::vector<RealMistake> found = real_runs_->find_near_misses(event, alphabets, {level, for_showing});
        found.empty() ? void(fruitless_.intern(key)) : append(mistakes, found);
      }
      if (for_showing && !mistakes.empty()) {
        break;
      }
    }
  }
  return mistakes;
}

void PartsJudge::look_for_real_runs(const LinkSet& links, Effort effort, Inquiry& inquiry) {
  // One real run is enough for a verdict, but the shortest of a few reads better. Long searches end at the first.
  const Budget all({});
  const auto enough = [&]() -> std::size_t {
    constexpr std::uint64_t long_search = 1'000'000;
    return effort.level > 1 || (effort.short_run && all.spent() > long_search) ? 1 : (effort.short_run ? 6 : SIZE_MAX);
  };
  // While many links are judged, searches that keep finding nothing get only a share of the work.
  constexpr std::uint64_t most_wasted = 10'000'000;
  constexpr std::uint64_t parts_of_all_work = 8;
  std::set<std::pair<EventId, EventId>> done;
  const auto attempt = [&](std::size_t group, EventId first, EventId second, const std::vector<EventSet>& alphabets,
                           auto& found, const auto& search) {
    std::vector<std::uint32_t> key{static_cast<std::uint32_t>(group), first, second, effort.level};
    if (done.size() >= enough() || done.contains({first, second}) || was_fruitless(key, alphabets)) {
      return;
    }
    std::uint64_t& wasted = wasted_.at(effort.level);
    if (!effort.short_run && wasted > most_wasted + (work_meter.done - work_at_start_) / parts_of_all_work) {
      return;
    }
    const Budget meter({});
    if (auto real = search()) {
      found.push_back(std::move(*real));
      done.emplace(first, second);
      wasted /= 2;
    } else {
      fruitless_.intern(key);
      wasted += meter.spent();
    }
  };
  for (const std::size_t group : inquiry.failing) {
    const Trouble& trouble = test(group, inquiry.levels[group], links, inquiry.enforced);
    for (const Race& race : trouble.races) {
      attempt(group, race.first, race.second, {}, inquiry.races,
              [&] { return real_runs_->find_race(group, race, effort); });
    }
    for (const EventId event : doubted_events(group, links, inquiry)) {
      const std::vector<EventSet> alphabets = gatekeepers_alphabets(links, event);
      attempt(group, event, no_event, alphabets, inquiry.mistakes,
              [&] { return real_runs_->find_mistake(group, event, alphabets, effort); });
    }
  }
}

} // namespace laconic

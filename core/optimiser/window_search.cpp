#include "window_search.hpp"

#include "../automata/sequences.hpp"
#include "exact_search.hpp"

namespace laconic {

WindowSearch::WindowSearch(const Run& run, const LinkSpace& space, Refuter& refuter)
    : run_(run), space_(space), refuter_(refuter), neighbours_(run.task().events.size()) {
  for (const Clash& clash : run.clashes()) {
    neighbours_[clash.first].push_back(clash.second);
    neighbours_[clash.second].push_back(clash.first);
  }
}

std::vector<EventId> WindowSearch::next_window() {
  for (const EventId event : IdRange<EventId>(unvisited_.empty() ? neighbours_.size() : 0)) {
    unvisited_.push_back(event);
  }
  std::vector<EventId> window{unvisited_[random_() % unvisited_.size()]};
  for (std::size_t index = 0; index < window.size(); ++index) {
    const std::vector<EventId>& around = neighbours_[window[index]];
    const std::size_t offset = random_() % (around.size() + 1);
    for (std::size_t turn = 0; turn < around.size() && window.size() < size_; ++turn) {
      add_once(window, around[(offset + turn) % around.size()]);
    }
  }
  std::erase_if(unvisited_, [&window](EventId event) { return contains(window, event); });
  return window;
}

std::optional<LinkSet> WindowSearch::improve(const LinkSet& best) {
  constexpr std::uint64_t most_work = 150'000;
  constexpr std::size_t most_refutations = 6;
  constexpr std::size_t smallest = 8;
  const Task& task = run_.task();
  LinkSpace part = space_;
  part.fixed = knowledge_of(task, best);
  part.open.assign(part.open.size(), 0);
  for (const EventId event : next_window()) {
    part.fixed[event] = space_.fixed[event];
    part.open[event] = space_.open[event];
  }
  ExactSearch search(task, part, refuter_);
  const Cost cost = task.team.cost(best);
  std::optional<LinkSet> found;
  for (std::size_t refutations = 0; !found && search.bound() < cost && search.work() < most_work &&
                                    refutations < most_refutations && !run_.should_stop();) {
    const ExactSearch::Outcome outcome = search.step();
    refutations += outcome == ExactSearch::Outcome::refuted ? 1 : 0;
    if (outcome == ExactSearch::Outcome::optimum) {
      found = links_of(task, search.candidate());
    }
  }
  work_ += search.work() + refuter_.constraints().size() * task.team.agents.size() / 4;
  size_ = search.work() < most_work ? std::min(size_ + 1, neighbours_.size()) : std::max(smallest, size_ - size_ / 8);
  return found;
}

} // namespace laconic

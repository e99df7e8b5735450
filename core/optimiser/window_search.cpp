#include "window_search.hpp"

#include "../automata/sequences.hpp"
#include "exact_search.hpp"

namespace laconic {

std::vector<EventId> WindowSearch::next_window() {
  for (const EventId event : IdRange<EventId>(unvisited_.empty() ? space_.event_count() : 0)) {
    unvisited_.push_back(event);
  }
  std::vector<EventId> window{unvisited_[random_() % unvisited_.size()]};
  for (std::size_t index = 0; index < window.size(); ++index) {
    const std::vector<EventId>& around = learner_.neighbours(window[index]);
    const std::size_t offset = random_() % (around.size() + 1);
    for (std::size_t turn = 0; turn < around.size() && window.size() < size_; ++turn) {
      add_once(window, around[(offset + turn) % around.size()]);
    }
  }
  std::erase_if(unvisited_, [&window](EventId event) { return contains(window, event); });
  return window;
}

std::optional<Knowledge> WindowSearch::improve(const Knowledge& best) {
  constexpr std::uint64_t most_work = 150'000;
  constexpr std::size_t most_refutations = 6;
  constexpr std::size_t smallest = 8;

  LinkSpace part = space_;
  part.fixed = best;
  part.open.assign(part.open.size(), 0);
  for (const EventId event : next_window()) {
    part.fixed[event] = space_.fixed[event];
    part.open[event] = space_.open[event];
  }
  ExactSearch search(part, learner_, Learner::Obeys::all);
  const Cost cost = space_.cost(best);
  std::optional<Knowledge> found;
  for (std::size_t refutations = 0;
       !found && search.bound() < cost && search.work() < most_work && refutations < most_refutations;) {
    const ExactSearch::Outcome outcome = search.step();
    refutations += outcome == ExactSearch::Outcome::refuted ? 1 : 0;
    if (outcome == ExactSearch::Outcome::optimum) {
      found = search.candidate();
    } else if (outcome == ExactSearch::Outcome::impossible) {
      break;
    }
  }
  work_ += search.work() + learner_.constraints().size() * space_.agent_count / 4;
  size_ = search.work() < most_work ? std::min(size_ + 1, space_.event_count()) : std::max(smallest, size_ - size_ / 8);
  return found;
}

} // namespace laconic

#include "part_order.hpp"

#include "../automata/budget.hpp"
#include "../automata/sequences.hpp"

#include <random>

namespace laconic {
namespace {

/// Here a part is its index among those that are ordered.
class PartOrder {
public:
  PartOrder(std::size_t count, std::vector<std::vector<PartId>> ties) : ties_(std::move(ties)), ties_of_(count) {
    for (std::uint32_t tie = 0; tie < ties_.size(); ++tie) {
      for (const PartId part : ties_[tie]) {
        ties_of_[part].push_back(tie);
      }
    }
  }

  /// Improves the order as written, and a few shuffled ones, and takes the best.
  std::vector<PartId> best() {
    constexpr unsigned most_starts = 6;
    constexpr std::uint64_t enough_work = 400'000;
    const Budget meter({});
    std::minstd_rand random(1);
    std::vector<PartId> order = all_ids<PartId>(ties_of_.size());
    std::pair<std::int64_t, std::vector<PartId>> best{INT64_MAX, {}};
    for (unsigned start = 0; start < most_starts && meter.spent() < enough_work; ++start) {
      adopt(order);
      pull_together();
      while (meter.spent() < 2 * enough_work && sift()) {
      }
      best = std::min(best, {total_span(), order_});
      for (std::size_t index = 1; index < order.size(); ++index) {
        std::swap(order[index], order[random() % (index + 1)]);
      }
    }
    return best.second;
  }

private:
  void adopt(std::vector<PartId> order) {
    order_ = std::move(order);
    place_.resize(order_.size());
    for (std::uint32_t place = 0; place < order_.size(); ++place) {
      place_[order_[place]] = place;
    }
  }

  std::int64_t span(std::uint32_t tie) const {
    spend(1 + ties_[tie].size() / 16);
    std::uint32_t first = no_index;
    std::uint32_t last = 0;
    for (const PartId part : ties_[tie]) {
      first = std::min(first, place_[part]);
      last = std::max(last, place_[part]);
    }
    return last - first;
  }

  std::int64_t total_span() const {
    std::int64_t sum = 0;
    for (std::uint32_t tie = 0; tie < ties_.size(); ++tie) {
      sum += span(tie);
    }
    return sum;
  }

  /// FORCE (Aloul, Markov and Sakallah 2003): each part moves to the mean of the centres of its ties.
  void pull_together() {
    constexpr unsigned rounds = 30;
    constexpr std::uint64_t scale = 1024;
    std::pair<std::int64_t, std::vector<PartId>> best{total_span(), order_};
    for (unsigned round = 0; round < rounds; ++round) {
      std::vector<std::uint64_t> pull(order_.size());
      for (const std::vector<PartId>& tie : ties_) {
        std::uint64_t sum = 0;
        for (const PartId part : tie) {
          sum += scale * place_[part];
        }
        for (const PartId part : tie) {
          pull[part] += sum / tie.size() / ties_of_[part].size();
        }
      }
      std::stable_sort(order_.begin(), order_.end(),
                       [&pull](PartId left, PartId right) { return pull[left] < pull[right]; });
      adopt(order_);
      best = std::min(best, {total_span(), order_});
    }
    adopt(best.second);
  }

  /// Returns what that adds to the total span.
  std::int64_t swap_with_next(std::uint32_t place) {
    std::int64_t change = 0;
    const auto add_spans = [&](int sign) {
      for (const PartId part : {order_[place], order_[place + 1]}) {
        for (const std::uint32_t tie : ties_of_[part]) {
          change += sign * span(tie);
        }
      }
    };
    add_spans(-1);
    std::swap(place_[order_[place]], place_[order_[place + 1]]);
    std::swap(order_[place], order_[place + 1]);
    add_spans(1);
    return change;
  }

  /// Moves each part to the best place nearby. Returns whether that helped.
  bool sift() {
    constexpr std::uint32_t reach = 12;
    bool has_helped = false;
    for (const PartId part : IdRange<PartId>(order_.size())) {
      const std::uint32_t from = place_[part];
      std::int64_t change = 0;
      std::pair<std::int64_t, std::uint32_t> best{0, from};
      const auto move_to = [&](std::uint32_t place) {
        while (place_[part] != place) {
          change += swap_with_next(place_[part] - (place < place_[part] ? 1 : 0));
          best = change < best.first ? std::pair(change, place_[part]) : best;
        }
      };
      move_to(from - std::min(from, reach));
      move_to(std::min(from + reach, static_cast<std::uint32_t>(order_.size()) - 1));
      move_to(best.second);
      has_helped = has_helped || best.first < 0;
    }
    return has_helped;
  }

  std::vector<std::vector<PartId>> ties_;
  std::vector<std::vector<std::uint32_t>> ties_of_;
  std::vector<PartId> order_;
  std::vector<std::uint32_t> place_;
};

} // namespace

std::vector<PartId> order_by_ties(const std::vector<PartId>& parts, std::vector<std::vector<PartId>> ties) {
  for (std::vector<PartId>& tie : ties) {
    for (PartId& part : tie) {
      part = position_in(parts, part);
    }
    sort_unique(tie);
  }
  std::erase_if(ties, [](const std::vector<PartId>& tie) { return tie.size() < 2; });
  sort_unique(ties);
  std::vector<PartId> order = PartOrder(parts.size(), std::move(ties)).best();
  for (PartId& part : order) {
    part = parts[part];
  }
  return order;
}

} // namespace laconic

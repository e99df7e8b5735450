#pragma once

#include "core/check/witness.hpp"
#include "core/task/task.hpp"

#include <set>

namespace laconic::oracle {

/// The team with messages in flight, taken literally from the model in docs/network.md. It knows nothing of the
/// conditions N1 to N3, and uses none of the library's algorithms. Causal order is kept with vector clocks.
class Network {
public:
  Network(const Task& task, const LinkSet& links);

  /// Whether some schedule with at most so many messages in flight goes wrong.
  bool can_go_wrong(std::size_t most_in_flight = 4) const;
  /// Whether the witness's schedule can happen, and goes wrong in its last step as it says.
  bool replays(const Witness& witness) const;

private:
  using Belief = std::set<std::size_t>;
  /// For each event, how many of its occurrences came before.
  using Clock = std::vector<int>;
  struct World {
    std::size_t task = 0;
    std::vector<Belief> beliefs;
    std::vector<Clock> clocks;
    /// For each agent, its messages on their way: the event, and the clock just after it.
    std::vector<std::set<std::pair<std::size_t, Clock>>> mail;

    bool operator<(const World& other) const {
      return std::tie(task, beliefs, clocks, mail) < std::tie(other.task, other.beliefs, other.clocks, other.mail);
    }
  };
  enum class Outcome : std::uint8_t { impossible, fine, extra, blocked, stuck };

  World start() const;
  Belief closed(std::size_t agent, Belief states) const;
  Belief after(std::size_t agent, const Belief& belief, std::size_t event) const;
  static std::size_t in_flight(const World& world);
  Outcome fire(World& world, std::size_t event) const;
  Outcome deliver(World& world, std::size_t event, std::size_t agent) const;
  void forget_what_has_arrived(World& world) const;

  std::vector<std::map<std::size_t, std::size_t>> moves_;
  std::vector<std::set<std::size_t>> gatekeepers_;
  std::vector<std::set<std::size_t>> listeners_;
  std::size_t agent_count_;
};

/// The least cost of messages and approvals with which nothing goes wrong, by trying every choice.
std::optional<Cost> least_cost_under_delay(const Task& task);

} // namespace laconic::oracle

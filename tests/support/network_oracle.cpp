#include "network_oracle.hpp"

#include <utility>

namespace laconic::oracle {

Network::Network(const Task& task, const LinkSet& links)
    : moves_(task.states.size()), gatekeepers_(task.events.size()), listeners_(task.events.size()),
      agent_count_(task.team.agents.size()) {
  for (const Transition& move : task.automaton.transitions()) {
    moves_[move.source][move.event] = move.target;
  }
  for (const Link owning : task.team.owned.list()) {
    gatekeepers_[owning.event].insert(owning.agent);
  }
  for (const Link link : links.list()) {
    (link.is_approval() ? gatekeepers_ : listeners_)[link.event].insert(link.agent);
  }
}

Network::Belief Network::closed(std::size_t agent, Belief states) const {
  for (std::size_t size = 0; size != states.size();) {
    size = states.size();
    for (const std::size_t state : Belief(states)) {
      for (const auto& [event, target] : moves_[state]) {
        if (!gatekeepers_[event].contains(agent) && !listeners_[event].contains(agent)) {
          states.insert(target);
        }
      }
    }
  }
  return states;
}

Network::Belief Network::after(std::size_t agent, const Belief& belief, std::size_t event) const {
  Belief targets;
  for (const std::size_t state : belief) {
    if (moves_[state].contains(event)) {
      targets.insert(moves_[state].at(event));
    }
  }
  return closed(agent, targets);
}

Network::World Network::start() const {
  World world;
  for (std::size_t agent = 0; agent < agent_count_; ++agent) {
    world.beliefs.push_back(closed(agent, {0}));
  }
  world.clocks.assign(agent_count_, Clock(gatekeepers_.size()));
  world.mail.resize(agent_count_);
  return world;
}

std::size_t Network::in_flight(const World& world) {
  std::size_t count = 0;
  for (const auto& messages : world.mail) {
    count += messages.size();
  }
  return count;
}

Network::Outcome Network::fire(World& world, std::size_t event) const {
  const bool allowed = moves_[world.task].contains(event);
  Clock clock(gatekeepers_.size());
  for (const std::size_t agent : gatekeepers_[event]) {
    world.beliefs[agent] = after(agent, world.beliefs[agent], event);
    if (world.beliefs[agent].empty()) {
      return allowed && in_flight(world) == 0 ? Outcome::blocked : Outcome::impossible;
    }
    std::transform(clock.begin(), clock.end(), world.clocks[agent].begin(), clock.begin(),
                   [](int one, int other) { return std::max(one, other); });
  }
  for (const std::size_t agent : gatekeepers_[event]) {
    for (const auto& [sent, stamp] : world.mail[agent]) {
      if (stamp[sent] <= clock[sent]) {
        return Outcome::impossible;
      }
    }
  }
  if (!allowed) {
    return Outcome::extra;
  }
  world.task = moves_[world.task].at(event);
  ++clock[event];
  for (const std::size_t agent : gatekeepers_[event]) {
    world.clocks[agent] = clock;
  }
  for (const std::size_t agent : listeners_[event]) {
    world.mail[agent].emplace(event, clock);
  }
  return Outcome::fine;
}

Network::Outcome Network::deliver(World& world, std::size_t event, std::size_t agent) const {
  auto& mail = world.mail[agent];
  const auto message = std::find_if(mail.begin(), mail.end(), [event](const auto& one) { return one.first == event; });
  if (message == mail.end()) {
    return Outcome::impossible;
  }
  const Clock clock = message->second;
  mail.erase(message);
  for (const auto& [sent, stamp] : mail) {
    if (stamp[sent] <= clock[sent]) {
      return Outcome::impossible;
    }
  }
  Clock& own = world.clocks[agent];
  std::transform(own.begin(), own.end(), clock.begin(), own.begin(),
                 [](int one, int other) { return std::max(one, other); });
  world.beliefs[agent] = after(agent, world.beliefs[agent], event);
  return world.beliefs[agent].empty() ? Outcome::stuck : Outcome::fine;
}

/// Counts only the occurrences that are still on their way to somebody, so that a cycle comes back to a known world.
void Network::forget_what_has_arrived(World& world) const {
  Clock arrived(gatekeepers_.size());
  for (std::size_t event = 0; event < arrived.size(); ++event) {
    arrived[event] = world.clocks[*gatekeepers_[event].begin()][event];
  }
  for (const auto& messages : world.mail) {
    for (const auto& [sent, stamp] : messages) {
      arrived[sent] = std::min(arrived[sent], stamp[sent] - 1);
    }
  }
  const auto lowered = [&arrived](Clock clock) {
    std::transform(clock.begin(), clock.end(), arrived.begin(), clock.begin(),
                   [](int count, int gone) { return std::max(0, count - gone); });
    return clock;
  };
  for (std::size_t agent = 0; agent < agent_count_; ++agent) {
    world.clocks[agent] = lowered(world.clocks[agent]);
    for (const auto& [sent, stamp] : std::exchange(world.mail[agent], {})) {
      world.mail[agent].emplace(sent, lowered(stamp));
    }
  }
}

bool Network::can_go_wrong(std::size_t most_in_flight) const {
  std::set<World> seen{start()};
  std::vector<const World*> queue{&*seen.begin()};
  for (std::size_t index = 0; index < queue.size(); ++index) {
    for (std::size_t event = 0; event < gatekeepers_.size(); ++event) {
      std::set<std::size_t> receivers = listeners_[event];
      // One past the agents stands for the event itself.
      receivers.insert(agent_count_);
      for (const std::size_t agent : receivers) {
        World next = *queue[index];
        const Outcome outcome = agent == agent_count_ ? fire(next, event) : deliver(next, event, agent);
        if (outcome != Outcome::fine && outcome != Outcome::impossible) {
          return true;
        }
        if (outcome == Outcome::fine && in_flight(next) <= most_in_flight) {
          forget_what_has_arrived(next);
          if (const auto [world, is_new] = seen.insert(std::move(next)); is_new) {
            queue.push_back(&*world);
          }
        }
      }
    }
  }
  return false;
}

bool Network::replays(const Witness& witness) const {
  World world = start();
  Outcome outcome = Outcome::fine;
  for (const Happening step : witness.schedule) {
    if (outcome != Outcome::fine) {
      return false;
    }
    outcome = step.is_delivery() ? deliver(world, step.event, step.receiver) : fire(world, step.event);
  }
  const std::map<Witness::Kind, Outcome> promised{{Witness::Kind::extra, Outcome::extra},
                                                  {Witness::Kind::blocked, Outcome::blocked},
                                                  {Witness::Kind::stuck, Outcome::stuck}};
  return outcome == promised.at(witness.kind) && witness.schedule.back().event == witness.event;
}

std::optional<Cost> least_cost_under_delay(const Task& task) {
  std::vector<std::pair<Cost, Links>> choices{{0, {}}};
  for (const EventId event : task.events.ids()) {
    for (const AgentId agent : task.agents()) {
      const Link link{event, agent};
      if (task.team.owned.contains(link) || task.team.forbidden.contains(link)) {
        continue;
      }
      const Cost price = task.team.costs.contains(link) ? task.team.costs.at(link) : unit_cost;
      for (auto [cost, links] : std::vector(choices)) {
        links.push_back(link);
        choices.emplace_back(cost + price, links);
        if (!task.traits[event].uncontrollable) {
          links.back() = link.approved();
          choices.emplace_back(cost + 2 * price, links);
        }
      }
    }
  }
  std::sort(choices.begin(), choices.end(), [](const auto& one, const auto& other) { return one.first < other.first; });
  for (const auto& [cost, links] : choices) {
    if (!Network(task, LinkSet(links)).can_go_wrong()) {
      return cost;
    }
  }
  return std::nullopt;
}

} // namespace laconic::oracle

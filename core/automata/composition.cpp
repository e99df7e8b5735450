#include "composition.hpp"

#include "budget.hpp"
#include "limits.hpp"

namespace laconic {

Synchroniser::Synchroniser(std::vector<Component> components) : components_(std::move(components)) {
  for (std::uint32_t index = 0; index < components_.size(); ++index) {
    for (const EventId event : components_[index].alphabet.elements()) {
      knowers_.resize(std::max<std::size_t>(knowers_.size(), event + 1));
      knowers_[event].push_back(index);
    }
  }
}

void Synchroniser::each_move(const JointState& from,
                             const std::function<bool(EventId, const JointState&)>& visit) const {
  spend(components_.size());
  JointState target = from;
  for (std::uint32_t index = 0; index < components_.size(); ++index) {
    EventId previous = no_event;
    for (const Edge edge : components_[index].automaton->edges(from[index])) {
      if (edge.event != previous && knowers_[edge.event].front() == index &&
          !each_target(from, edge.event, target, visit)) {
        return;
      }
      previous = edge.event;
    }
  }
}

bool Synchroniser::each_target(const JointState& from, EventId event, JointState& target,
                               const std::function<bool(EventId, const JointState&)>& visit) const {
  const std::vector<std::uint32_t>& knowers = knowers_[event];
  bool more = true;
  for (const std::uint32_t index : knowers) {
    target[index] = components_[index].automaton->next(from[index], event);
    more = more && target[index] != no_state;
  }
  // Goes through every combination of the components' targets, like the digits of a counter.
  while (more) {
    if (!visit(event, target)) {
      return false;
    }
    more = false;
    for (std::size_t digit = 0; digit < knowers.size() && !more; ++digit) {
      const std::uint32_t index = knowers[digit];
      const auto choices = components_[index].automaton->edges(from[index], event);
      const auto following = std::upper_bound(choices.begin(), choices.end(), Edge{event, target[index]});
      more = following != choices.end();
      target[index] = more ? following->target : choices.front().target;
    }
  }
  for (const std::uint32_t index : knowers) {
    target[index] = from[index];
  }
  return true;
}

JointStates::JointStates(const std::vector<std::size_t>& state_counts)
    : component_count_(state_counts.size()), packed_(1) {
  std::uint32_t used = 0;
  for (std::uint32_t component = 0; component < state_counts.size(); ++component) {
    if (state_counts[component] == 0) {
      continue;
    }
    const auto width = static_cast<std::uint32_t>(
        std::max(1, 32 - std::countl_zero(static_cast<std::uint32_t>(state_counts[component] - 1))));
    if (used + width > 32) {
      packed_.push_back(0);
      used = 0;
    }
    fields_.push_back({component, static_cast<std::uint32_t>(packed_.size() - 1), used, (1U << width) - 1});
    used += width;
  }
}

JointState JointStates::operator[](StateId state) const {
  const auto words = states_[state];
  JointState result(component_count_, no_state);
  for (const Field field : fields_) {
    result[field.component] = id<StateId>((words[field.word] >> field.shift) & field.mask);
  }
  return result;
}

void JointStates::pack(std::span<const StateId> state) const {
  std::fill(packed_.begin(), packed_.end(), 0);
  for (const Field field : fields_) {
    packed_[field.word] |= state[field.component] << field.shift;
  }
}

TupleTable::Entry JointStates::intern(const JointState& state) {
  spend(4 + fields_.size() / 4);
  pack(state);
  const auto entry = states_.intern(packed_);
  limits::states.enforce(states_.size(), "the product");
  limits::members.enforce(states_.item_count(), "the product");
  return entry;
}

StateId JointStates::find(std::span<const StateId> state) const {
  pack(state);
  return id<StateId>(states_.find(packed_));
}

namespace {

std::vector<std::size_t> state_counts_of(const std::vector<Component>& components) {
  std::vector<std::size_t> counts;
  for (const Component& component : components) {
    counts.push_back(component.automaton->state_count());
  }
  return counts;
}

} // namespace

Product::Product(const std::vector<Component>& components) : states_(state_counts_of(components)) {

  // The first pass finds only the states. A product that is too large is then refused before any edge is stored.
  const Synchroniser synchroniser(components);
  std::vector<std::uint32_t> pending{states_.intern(JointState(components.size(), Automaton::initial)).index};
  std::size_t move_count = 0;
  while (!pending.empty()) {
    const JointState from = parts(id<StateId>(pending.back()));
    pending.pop_back();
    synchroniser.each_move(from, [&](EventId, const JointState& target) {
      if (const auto entry = states_.intern(target); entry.is_new) {
        pending.push_back(entry.index);
      }
      limits::transitions.enforce(++move_count, "the product");
      return true;
    });
  }

  std::vector<Transition> transitions;
  transitions.reserve(move_count);
  for (const StateId state : IdRange<StateId>(states_.size())) {
    synchroniser.each_move(parts(state), [&](EventId event, const JointState& target) {
      transitions.push_back({state, event, states_.find(target)});
      return true;
    });
  }
  automaton_ = Automaton(states_.size(), transitions);
}

} // namespace laconic

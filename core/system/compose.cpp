#include "compose.hpp"

#include "../automata/budget.hpp"
#include "../automata/composition.hpp"
#include "../automata/limits.hpp"
#include "../automata/sequences.hpp"
#include "../task/ends.hpp"
#include "../task/product.hpp"
#include "../task/starts.hpp"
#include "evaluator.hpp"

namespace laconic {
namespace {

/// An `Automaton` starts in state 0, so the part's initial state trades numbers with that one.
StateId with_initial_as_zero(const Part& part, StateId state) {
  if (state == part.initial) {
    return Automaton::initial;
  }
  return state == Automaton::initial ? part.initial : state;
}

bool has_room_for_names(std::span<const Part> parts, std::size_t states, std::size_t transitions) {
  std::uint64_t longest = parts.size() - 1;
  for (const Part& part : parts) {
    std::size_t longest_in_part = 0;
    for (const StateId state : part.states.ids()) {
      longest_in_part = std::max(longest_in_part, part.states[state].size());
    }
    longest += longest_in_part;
  }
  constexpr std::uint64_t always_affordable = 40;
  constexpr std::uint64_t longest_readable = 1000;
  return (parts.size() <= 3 && longest <= always_affordable) ||
         (longest <= longest_readable && longest * (states + 2 * transitions) <= limits::page_file_bytes.most / 2);
}

/// The product of parts that have no rules.
Model product_of_parts(Model whole) {
  const Evaluator evaluator(system_of(whole));
  if (surely_has_more_states(evaluator, evaluator.start(), limits::states.most)) {
    limits::states.enforce(UINT64_MAX, "the product");
  }
  const std::vector<Part> parts = std::move(whole.parts);
  whole.parts.clear();
  std::vector<Automaton> automata;
  automata.reserve(parts.size());
  std::vector<Component> components;
  for (const Part& part : parts) {
    std::vector<Transition> transitions = part.transitions;
    for (Transition& move : transitions) {
      move = {with_initial_as_zero(part, move.source), move.event, with_initial_as_zero(part, move.target)};
    }
    components.push_back({&automata.emplace_back(part.states.size(), transitions), EventSet(whole.events.size())});
    for (const EventId event : part.alphabet) {
      components.back().alphabet.insert(event);
    }
  }
  const Product joint(components);
  whole.transitions = joint.automaton().transitions();
  whole.transition_places.resize(whole.transitions.size());
  whole.initial = {Automaton::initial};
  add_product_states(whole, parts, {}, joint.automaton().state_count(), [&](StateId state) {
    JointState members = joint.parts(state);
    std::transform(parts.begin(), parts.end(), members.begin(), members.begin(), with_initial_as_zero);
    return members;
  });
  return whole;
}

} // namespace

void add_product_states(Model& product, std::span<const Part> parts, std::span<const Rule> rules, std::size_t count,
                        const std::function<std::vector<StateId>(StateId)>& members) {
  const bool named = has_room_for_names(parts, count, product.transitions.size());
  const bool is_unmarked = marks_nothing(parts);
  product.has_markings = true;
  std::vector<bool> is_stuck(count, true);
  for (const Transition& move : product.transitions) {
    is_stuck[move.source] = false;
  }
  for (const StateId state : IdRange<StateId>(count)) {
    spend(parts.size());
    const std::vector<StateId> state_of = members(state);
    std::string name = named ? "" : "q" + std::to_string(state);
    for (std::size_t index = 0; named && index < parts.size(); ++index) {
      name.append(index == 0 ? "" : ".").append(parts[index].states[state_of[index]]);
    }
    product.add_distinct_state(name);
    product.marked.back() = (is_unmarked && !is_stuck[state]) || is_an_end(parts, rules, state_of, is_unmarked);
  }
  std::vector<std::string> names;
  for (const Part& part : parts) {
    names.push_back(part.name);
  }
  if (parts.size() > 1) {
    const std::string all = listed(names, "and", names.size());
    product.description +=
        (product.description.empty() ? "" : " ") +
        (named ? "Each state is named after the states of " + all + ", in that order."
               : "The states of this product of " + all + " are numbered: their names are too long.");
  }
}

Model compose(const std::vector<Model>& models, std::vector<Diagnostic>& notes, MergeOptions options) {
  Model whole = merged_as_parts(models, notes, options);
  whole.title = whole.title.empty() ? "Product" : "Product of " + whole.title;
  Model product =
      whole.rules.empty() && !has_several_starts(whole) ? product_of_parts(std::move(whole)) : multiplied_out(whole);
  if (!contains(product.marked, false) && std::none_of(models.begin(), models.end(), [](const Model& model) {
        return model.role != Role::supervisor && contains(model.marked, true);
      })) {
    product.marked.assign(product.marked.size(), false);
    product.has_markings = false;
  }
  return product;
}

} // namespace laconic

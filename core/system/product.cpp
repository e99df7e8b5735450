#include "../task/product.hpp"

#include "../automata/limits.hpp"
#include "../task/starts.hpp"
#include "compose.hpp"
#include "evaluator.hpp"

namespace laconic {
namespace {

void add_whole(Model& product, std::span<const Part> parts, std::span<const Rule> rules, Expansion expansion) {
  product.transitions = std::move(expansion.transitions);
  product.transition_places.resize(product.transitions.size());
  product.initial = {Automaton::initial};
  add_product_states(product, parts, rules, expansion.states.size(),
                     [&](StateId state) { return expansion.states[state]; });
}

} // namespace

Model multiplied_out(const Model& model) {
  require_sound_parts(model);
  Model product = without_automaton(model);
  constexpr Limit most_starts{100'000, "100,000 starts"};
  std::vector<JointState> starts;
  each_start(model, [&](const JointState& start) {
    starts.push_back(start);
    most_starts.enforce(starts.size(), "the product");
    return true;
  });
  if (starts.empty()) {
    refuse(Code::no_initial_state, {}, "the rules leave the task no start");
  }
  add_whole(product, model.parts, model.rules, expand(Evaluator(system_of(model)), SIZE_MAX, {}, starts).value());
  product.initial = all_ids<StateId>(starts.size());
  return product;
}

std::optional<Task> multiplied_out(const Task& task, std::size_t most_states) {
  auto expansion = expand(Evaluator(system_of(task)), most_states);
  if (!expansion) {
    return std::nullopt;
  }
  Model named;
  add_whole(named, task.parts, task.rules, std::move(*expansion));
  Task product = task;
  product.multiplied_from = task.parts.size();
  product.parts.clear();
  product.rules.clear();
  product.states = std::move(named.states);
  product.marked = std::move(named.marked);
  product.has_markings = true;
  set_automaton(product, named.transitions);
  return product;
}

} // namespace laconic

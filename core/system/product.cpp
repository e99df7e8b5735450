#include "../task/product.hpp"

#include "compose.hpp"
#include "evaluator.hpp"

namespace laconic {
namespace {

void add_whole(Model& product, std::span<const Part> parts, Expansion expansion) {
  product.transitions = std::move(expansion.transitions);
  product.transition_places.resize(product.transitions.size());
  product.initial = {Automaton::initial};
  add_product_states(product, parts, expansion.states.size(), [&](StateId state) { return expansion.states[state]; });
}

} // namespace

Model multiplied_out(const Model& model) {
  require_sound_parts(model);
  Model product = without_automaton(model);
  add_whole(product, model.parts, expand(Evaluator(system_of(model))).value());
  return product;
}

std::optional<Task> multiplied_out(const Task& task, std::size_t most_states) {
  auto expansion = expand(Evaluator(system_of(task)), most_states);
  if (!expansion) {
    return std::nullopt;
  }
  Model named;
  add_whole(named, task.parts, std::move(*expansion));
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

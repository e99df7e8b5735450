#include "separate_automata.hpp"

#include "../automata/sequences.hpp"
#include "../system/system.hpp"
#include "../task/product.hpp"
#include "../task/renumbering.hpp"
#include "../task/rule_kinds.hpp"
#include "task/rule_text.hpp"
#include "writers.hpp"

namespace laconic {
namespace {

/// Makes it refuse nothing. A fact becomes a plant, in which the wishes of a part that it names would pass for facts.
void only_follow(Part& part) {
  const Automaton moves(part.states.size(), part.transitions);
  for (const StateId state : part.states.ids()) {
    for (const EventId event : part.alphabet) {
      spend();
      if (moves.after(state, {&event, 1}) == no_state) {
        part.transitions.push_back({state, event, state});
        part.transition_places.push_back(part.place);
      }
    }
  }
}

/// The task that has only this rule, and the parts that it names.
Model task_of_rule(const Model& model, Rule rule) {
  Model small;
  small.events = model.events;
  small.traits = model.traits;
  small.event_places = model.event_places;
  const std::vector<PartId> named = rule.condition.parts();
  for (const PartId part : named) {
    Part& own = small.parts.emplace_back(model.parts[part]);
    if (is_fact(rule) && own.role != Role::plant) {
      only_follow(own);
    }
  }

  // The guarded events may be in none of those parts, so one more part allows them at any time.
  Model loops;
  loops.initial = {loops.add_state("any")};
  for (const EventId event : rule.events) {
    loops.add_transition({StateId{0}, event, StateId{0}});
  }
  small.parts.push_back(part_from(std::move(loops), {}));
  small.rules.push_back(
      renumbered(std::move(rule), std::identity(), [&named](PartId part) { return position_in(named, part); }));
  replace_events(small, [&small](EventId event) {
    const bool is_used = std::any_of(small.parts.begin(), small.parts.end(),
                                     [event](const Part& part) { return part.has_event(event); });
    return is_used ? std::vector{small.events.text(event)} : std::vector<std::string>();
  });
  return small;
}

Model automaton_of_rule(const Model& model, const Rule& rule, const Rule& as_written) {
  constexpr std::uint64_t most_states = 50'000;
  std::uint64_t states = 1;
  for (const PartId part : rule.condition.parts()) {
    if ((states *= model.parts[part].states.size()) > most_states) {
      refuse(Code::limit, rule.place,
             "this format has no rules, and the rule " + cited(rule_text(as_written, model.parts, model.events)) +
                 " names too many parts to become an automaton",
             "split the rule, or write a .task or .cif file");
    }
  }
  Model automaton = multiplied_out(task_of_rule(model, rule));
  automaton.description.clear();
  automaton.role = rule.kind == Rule::Kind::assume ? Role::plant : Role::specification;
  automaton.marked.assign(automaton.marked.size(), true);
  return automaton;
}

} // namespace

std::vector<Model> separate_automata(const Model& model, std::vector<std::string>& losses) {
  std::vector<Model> automata;
  Names<PartId> titles;
  for (const Part& part : model.parts) {
    titles.add(part.name);
    automata.push_back(part_as_model(part, model.events, model.traits));
  }
  const std::vector<EventId> in_no_part = unused_events(model);
  for (const RuleClause& clause : clauses_of(model.parts, model.rules)) {
    // An event in no part never occurs, and must not start to because a rule's automaton has it.
    Rule rule = model.rules[clause.rule];
    rule.condition = clause.is_invariant ? negation_of(condition_of(clause)) : condition_of(clause);
    std::erase_if(rule.events, [&in_no_part](EventId event) { return contains(in_no_part, event); });
    automata.push_back(automaton_of_rule(model, rule, model.rules[clause.rule]));
    automata.back().title = add_distinct(titles, "rule" + std::to_string(clause.rule + 1));
  }
  if (!model.rules.empty()) {
    losses.emplace_back("the rules become automata that allow the same moves");
  }
  if (!in_no_part.empty()) {
    losses.emplace_back("events that are in no part are left out");
  }
  if (model.team.agents.size() > 0) {
    losses.emplace_back("agents and links are left out");
  }
  return automata;
}

} // namespace laconic

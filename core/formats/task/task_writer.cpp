#include "../../automata/budget.hpp"
#include "../../automata/sequences.hpp"
#include "../../task/ends.hpp"
#include "../writers.hpp"
#include "rule_text.hpp"
#include "task_syntax.hpp"
#include "variable_lines.hpp"
#include <utility>

namespace laconic {
namespace {

class TaskWriter {
public:
  explicit TaskWriter(const Model& model) : model_(model), team_(model.team) {}

  std::string run() {
    for (const auto& [kind, prose] :
         {std::pair(Kind::title, model_.title), std::pair(Kind::description, model_.description)}) {
      if (!prose.empty()) {
        add(kind, {prose});
      }
    }
    add_team();
    add_events();
    if (model_.has_markings && model_.states.size() > 0 && !contains(model_.marked, true)) {
      add(Kind::marked, {});
    }
    add_automaton(model_);
    // One `marked` line is enough to say that the task's deadlocks are meant.
    bool is_said = std::any_of(model_.parts.begin(), model_.parts.end(),
                               [](const Part& part) { return contains(part.marked, false); }) ||
                   std::any_of(model_.rules.begin(), model_.rules.end(),
                               [](const Rule& rule) { return rule.kind == finish_rule; }) ||
                   marks_nothing(model_.parts);
    std::string variables;
    for (const PartId index : IdRange<PartId>(model_.parts.size())) {
      if (const Part& part = model_.parts[index]; !is_variable(part)) {
        add_part(index, contains(part.marked, false) || !std::exchange(is_said, true));
        continue;
      }
      for (const std::string& line : variable_lines(model_.parts, index, model_.events)) {
        variables += line + "\n";
      }
    }
    text_ += (variables.empty() ? "" : "\n") + variables + (is_said ? "" : "finish when true\n");
    text_ += model_.rules.empty() ? "" : "\n";
    for (const Rule& rule : model_.rules) {
      text_ += rule_text(rule, model_.parts, model_.events) + "\n";
    }
    return std::move(text_);
  }

private:
  using Kind = Statement::Kind;

  void add(Kind kind, const std::vector<std::string>& words) {
    text_ += write_statement(make_statement(kind, words)) + "\n";
  }

  /// Lists the names that `chosen` accepts, on as many lines as they need. Each line starts with the words of `lead`.
  template <class Id, class Chosen>
  void add_list(Kind kind, const std::vector<std::string>& lead, const Names<Id>& names, Chosen chosen) {
    constexpr std::size_t most_on_a_line = 16;
    std::vector<std::string> words = lead;
    for (const Id index : names.ids()) {
      if (chosen(index)) {
        words.push_back(names.text(index));
      }
      if (words.size() == most_on_a_line || (index + 1 == names.size() && words.size() > lead.size())) {
        add(kind, words);
        words = lead;
      }
    }
  }

  void add_team() {
    for (const AgentId agent : team_.agents.ids()) {
      std::vector<std::string> words{team_.agents.text(agent)};
      for (const EventId event : model_.owning_order) {
        if (team_.owned.contains({event, agent})) {
          words.push_back(model_.events.text(event));
        }
      }
      add(words.size() == 1 ? Kind::agent : Kind::owns, words);
    }
    for (const AgentId agent : team_.agents.ids()) {
      add_list(Kind::hears, {team_.agents.text(agent)}, model_.events,
               [&](EventId event) { return team_.links.contains({event, agent}); });
      add_list(Kind::approves, {team_.agents.text(agent)}, model_.events,
               [&](EventId event) { return team_.links.contains({event, agent, Link::Kind::approves}); });
    }
    for (const auto& [link, cost] : team_.costs) {
      add(Kind::cost, {model_.events.text(link.event), team_.agents.text(link.agent), cost_text(cost)});
    }
    for (const Link link : team_.forbidden.list()) {
      add(Kind::forbid, {model_.events.text(link.event), team_.agents.text(link.agent)});
    }
  }

  void add_events() {
    const std::vector<EventId> unused = unused_events(model_);
    add_list(Kind::event, {}, model_.events, [&](EventId event) {
      return team_.owned[event] == 0 && std::binary_search(unused.begin(), unused.end(), event);
    });
    add_list(Kind::uncontrollable, {}, model_.events,
             [&](EventId event) { return model_.traits[event].uncontrollable; });
    add_list(Kind::unobservable, {}, model_.events, [&](EventId event) { return model_.traits[event].unobservable; });
    add_list(Kind::silent, {}, model_.events, [&](EventId event) { return model_.traits[event].silent; });
  }

  void add_automaton(const Model& automaton, bool with_markings = true) {
    const Names<StateId>& states = automaton.states;
    std::vector<bool> connected(states.size());
    for (const Transition& transition : automaton.transitions) {
      connected[transition.source] = connected[transition.target] = true;
    }
    add_list(Kind::state, {}, states, [&](StateId state) { return !connected[state]; });
    for (const StateId state : automaton.initial) {
      add(Kind::initial, {states.text(state)});
    }
    add_list(Kind::marked, {}, states, [&](StateId state) { return with_markings && automaton.marked[state]; });
    for (const Transition& move : automaton.transitions) {
      spend();
      text_.append(task_name(states[move.source])).append(" -").append(task_name(automaton.events[move.event]));
      text_.append("-> ").append(task_name(states[move.target])).append("\n");
    }
    for (const auto& [state, point] : automaton.positions) {
      add(Kind::position, {states.text(state), decimal_text(point.x), decimal_text(point.y)});
    }
  }

  void add_part(PartId index, bool with_markings) {
    const Part& part = model_.parts[index];
    const std::vector<GuardedMove> guarded = guarded_moves_of(part, index);
    const Model automaton = part_as_model(part, model_.events, model_.traits);
    const std::vector<EventId> blocked = unused_events(automaton);
    text_ += text_.empty() ? "" : "\n";
    add(part.role == Role::plant ? Kind::plant : Kind::part, {part.name});
    add_list(Kind::event, {}, automaton.events, [&](EventId event) {
      return std::binary_search(blocked.begin(), blocked.end(), event) &&
             std::none_of(guarded.begin(), guarded.end(),
                          [&](const GuardedMove& one) { return one.move.event == part.alphabet[event]; });
    });
    // Without a `marked` line, all the states of a part are marked.
    if (!contains(part.marked, true)) {
      add(Kind::marked, {});
    }
    add_automaton(automaton, with_markings);
    for (const GuardedMove& one : guarded) {
      text_ += task_name(part.states[one.move.source]) + " -" + task_name(model_.events[one.move.event]) + "-> " +
               task_name(part.states[one.move.target]) +
               (one.when.is_constant(true) ? "" : " when " + condition_text(one.when, model_.parts)) + "\n";
    }
  }

  const Model& model_;
  const Team& team_;
  std::string text_;
};

} // namespace

Written write_task_format(std::span<const Model> models) { return {TaskWriter(models.front()).run(), {}}; }

} // namespace laconic

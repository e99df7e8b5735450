#include "../automata/limits.hpp"
#include "../system/system.hpp"
#include "../task/notation.hpp"
#include "../task/rule_kinds.hpp"
#include "../task/variables.hpp"
#include "languages.hpp"
#include "source_text.hpp"

// The monitor is made from the task as the user wrote it: its automaton, or its parts and rules. It shares nothing
// with the groups and projections that the agents come from, so Spin checks those too.
namespace laconic::emitting {
namespace {

constexpr Limit promela_moves{50'000, "50,000 transitions in a Promela model"};

std::string chained(const std::vector<std::string>& terms, std::string_view between, std::string_view none) {
  std::string text;
  for (const std::string& term : terms) {
    text.append(text.empty() ? "" : between).append(term);
  }
  return text.empty() ? std::string(none) : text;
}

/// One automaton of the model. Its state is the variable `name`, and each of its events has a macro.
struct Variable {
  /// Such as "p3_Robot". What comes before the first "_" is unique by itself.
  std::string name;
  std::size_t state_count = 0;
  StateId initial{0};
  std::vector<EventId> events;
  std::vector<Transition> moves;
  /// For the events whose next state depends on other variables.
  std::map<EventId, Expression> targets{};

  bool has(EventId event) const { return std::binary_search(events.begin(), events.end(), event); }
};

using Variables = std::vector<Variable>;

/// Short sums of moves, under a balanced tree of comparisons so that a step stays quick in a large automaton.
std::string next_state(const std::string& state, std::vector<Transition> moves) {
  constexpr std::size_t longest_sum = 4;
  std::sort(moves.begin(), moves.end(), [](Transition one, Transition other) { return one.source < other.source; });
  std::vector<std::string> pieces;
  for (std::size_t index = 0; index < moves.size(); ++index) {
    if (index % longest_sum == 0) {
      pieces.emplace_back(moves.size() > longest_sum ? "\\\n  (-1)" : "(-1)");
    }
    pieces.back().insert(pieces.back().size() - 1, " + MOVE(" + state + ", " + std::to_string(moves[index].source) +
                                                       ", " + std::to_string(moves[index].target) + ")");
  }
  for (std::size_t step = 1; step < pieces.size(); step *= 2) {
    for (std::size_t low = 0; low + step < pieces.size(); low += 2 * step) {
      pieces[low] = "(" + state + " < " + std::to_string(moves[(low + step) * longest_sum].source) + " -> " +
                    pieces[low] + " : " + pieces[low + step] + ")";
    }
  }
  return pieces.empty() ? "(-1)" : pieces.front();
}

class PromelaWriter {
public:
  explicit PromelaWriter(const Blueprint& team) : team_(team), task_(team.task), words_(team.identifiers.events) {
    const System system = system_of(task_);
    for (const System::Machine& part : system.parts) {
      const std::size_t index = monitor_.size();
      const bool has_name = index < task_.parts.size();
      monitor_.push_back(
          {has_name ? "p" + std::to_string(index) + "_" + distinct_words({task_.parts[index].name})[0] : "task",
           part.moves->state_count(), part.initial, part.alphabet, part.moves->transitions()});
      for (const Part::Update& update : part.updates) {
        const Condition fits = is_in_range(update.value, state_counts_of(task_.parts), id<PartId>(index), part.lowest);
        monitor_.back().targets[update.event] = choice_of(
            fits, operation(Op::difference, update.value, number_expression(part.lowest)), number_expression(-1));
      }
    }
    std::size_t count = 0;
    for (const AgentId agent : task_.agents()) {
      Variables& views = agents_.emplace_back();
      for (const View& view : team.machines[agent].views) {
        views.push_back({"v" + std::to_string(count++) + "_" + team.identifiers.files[agent],
                         view.automaton.state_count(), view.initial, view.events, view.automaton.transitions()});
      }
      for (const auto& [event, extra] : team.machines[agent].extras) {
        for (const auto& [view, target] : extra.targets) {
          views[view].events.push_back(event);
          sort_unique(views[view].events);
          views[view].targets[event] = target;
        }
      }
    }
  }

  std::string automata() {
    std::string text = "#define AGENTS " + std::to_string(agents_.size()) + "\n";
    for (const AgentId agent : task_.agents()) {
      text += "#define " + constant(agent) + " " + std::to_string(agent) + "\n";
    }
    text += "\n";
    for (const EventId event : task_.events.ids()) {
      text += "#define event_" + words_[event] + " " + std::to_string(event) + "\n";
    }
    text += "\n/* ---- The task, which only the assertions read ---- */\n";
    text += declarations(monitor_) + "\n";
    for (const EventId event : task_.events.ids()) {
      text += "#define task_allows_" + words_[event] + " (" + task_allows(event) + ")\n";
    }
    text += "\n/* ---- The agents: the views of each, side by side ---- */\n";
    for (const Variables& views : agents_) {
      text += declarations(views);
    }
    text += "\n";
    for (const EventId event : task_.events.ids()) {
      std::vector<std::string> terms;
      for (const AgentId agent : AgentsIn(team_.routes[event].gatekeepers())) {
        add_enabling(terms, agents_[agent], event);
        add_guard(terms, agent, event);
      }
      text += "#define team_allows_" + words_[event] + " (" + chained(terms, " && ", "true") + ")\n";
    }
    return text;
  }

  std::string steps() const {
    std::string text;
    for (const EventId event : task_.events.ids()) {
      text += occurrence(event);
    }
    for (const AgentId agent : task_.agents()) {
      text += deliveries(agent);
    }
    for (const std::string& word : words_) {
      text += "  :: d_step { used == 0 && task_allows_" + word + " && !team_allows_" + word + " ->\n       printf(\"" +
              word + " is refused\\n\"); blocked = true; assert(!blocked) }\n";
    }
    return text;
  }

private:
  std::string constant(AgentId agent) const { return "agent_" + team_.identifiers.files[agent]; }

  std::string next(const Variable& variable, EventId event) const {
    return "next_" + variable.name.substr(0, variable.name.find('_')) + "_" + words_[event];
  }

  std::string declarations(const Variables& variables) {
    std::string text;
    for (const Variable& variable : variables) {
      promela_moves.enforce(move_count_ += variable.moves.size(), "the team");
      text += (variable.state_count <= 256 ? "\nbyte " : "\nint ") + variable.name + " = " +
              std::to_string(variable.initial) + ";\n";
      std::map<EventId, std::vector<Transition>> moves_on;
      for (const Transition move : variable.moves) {
        moves_on[move.event].push_back(move);
      }
      for (const EventId event : variable.events) {
        text += "#define " + next(variable, event) + " " +
                (variable.targets.contains(event) ? expression(variable.targets.at(event), variables, no_event)
                                                  : next_state(variable.name, moves_on[event])) +
                "\n";
      }
      text += variable.targets.empty() ? "" : "hidden int new_" + variable.name + ";\n";
    }
    return text;
  }

  void add_enabling(std::vector<std::string>& terms, const Variables& variables, EventId event) const {
    for (const Variable& variable : variables) {
      if (variable.has(event)) {
        terms.push_back(next(variable, event) + " >= 0");
      }
    }
  }

  void add_guard(std::vector<std::string>& terms, AgentId agent, EventId event) const {
    if (const auto extra = team_.machines[agent].extras.find(event); extra != team_.machines[agent].extras.end()) {
      terms.push_back("\\\n  " + expression(extra->second.guard, agents_[agent], no_event));
    }
  }

  /// A next state that depends on other variables is worked out before any of them moves.
  std::string moves(const Variables& variables, EventId event, std::string_view indent) const {
    std::string first;
    std::string text;
    for (const Variable& variable : variables) {
      const bool waits = variable.targets.contains(event);
      if (waits) {
        first.append(indent).append("new_" + variable.name + " = " + next(variable, event) + ";\n");
      }
      if (variable.has(event)) {
        text.append(indent).append(variable.name + " = " + (waits ? "new_" + variable.name : next(variable, event)) +
                                   ";\n");
      }
    }
    return first + text;
  }

  /// The condition now, or after `event` if that is one.
  std::string expression(const Condition& condition, const Variables& parts, EventId event) const {
    const auto leaf = [&](const Condition::Term& term, bool negated) -> std::string {
      const std::string number = std::to_string(number_in(term));
      if (!reads_a_part(term)) {
        return op_of(term) == Op::number ? number : (negated ? "false" : "true");
      }
      const Variable& part = parts[term.part];
      const char* const sign = op_of(term) == Op::value ? " + " : (negated ? " != " : " == ");
      return "(" + (part.has(event) ? next(part, event) : part.name) + sign + number + ")";
    };
    const Expression plain = in_plain_arithmetic(condition, [&parts](PartId part) { return parts[part].state_count; });
    return "(" +
           expression_text(plain, {leaf,
                                   {{Op::negation, "!(@)"},
                                    {Op::conjunction, "@ && @"},
                                    {Op::disjunction, "@ || @"},
                                    {Op::equal, "@ == @"},
                                    {Op::minimum, "LEAST(@, @)"},
                                    {Op::maximum, "GREATEST(@, @)"},
                                    {Op::choice, "(@ -> @ : @)"}}}) +
           ")";
  }

  std::string task_allows(EventId event) const {
    std::vector<std::string> terms;
    add_enabling(terms, monitor_, event);
    if (terms.empty()) {
      return "false"; // An event of no part never happens.
    }
    for (const Rule& rule : task_.rules) {
      if (rules_out_states(rule)) {
        const std::vector<PartId> named = rule.condition.parts();
        if (std::any_of(named.begin(), named.end(), [&](PartId part) { return monitor_[part].has(event); })) {
          terms.push_back("\\\n  !" + expression(rule.condition, monitor_, event));
        }
      } else if (std::find(rule.events.begin(), rule.events.end(), event) != rule.events.end()) {
        terms.push_back("\\\n  " + expression(rule.condition, monitor_, no_event));
      }
    }
    return chained(terms, " && ", "true");
  }

  std::string union_of(const char* array, AgentSet agents) const {
    std::vector<std::string> terms;
    for (const AgentId agent : AgentsIn(agents)) {
      terms.push_back(array + ("[" + constant(agent)) + "]");
    }
    return "(" + chained(terms, " | ", "0") + ")";
  }

  std::string occurrence(EventId event) const {
    const Route& route = team_.routes[event];
    const std::string& word = words_[event];
    const std::string past = union_of("past", route.gatekeepers());
    const std::string indent(route.listeners == 0 ? 7 : 10, ' ');
    std::string body = moves(monitor_, event, indent);
    for (const AgentId agent : AgentsIn(route.gatekeepers())) {
      body += moves(agents_[agent], event, indent);
    }
    body += indent + "joint_past = " + past + ";\n";
    if (route.listeners != 0) {
      body += indent + "post(event_" + word + ");\n";
    }
    for (const AgentId agent : AgentsIn(route.knowers())) {
      body += indent + (has_agent(route.listeners, agent) ? "tell(" + constant(agent) + ");\n"
                                                          : "past[" + constant(agent) + "] = joint_past;\n");
    }
    if (route.listeners != 0) {
      body = "       if\n       :: used == ALL_SLOTS -> note_the_bound()\n       :: else ->\n" + body + "       fi\n";
    }
    return "  :: d_step { team_allows_" + word + " && !(" + past + " & " + union_of("inbox", route.gatekeepers()) +
           ") ->\n       printf(\"" + word + " happens\\n\"); extra = !task_allows_" + word + "; assert(!extra);\n" +
           body + "     }\n";
  }

  std::string deliveries(AgentId agent) const {
    std::string text;
    for (const EventId event : task_.events.ids()) {
      if (has_agent(team_.routes[event].listeners, agent)) {
        std::vector<std::string> terms;
        add_enabling(terms, agents_[agent], event);
        text += "       :: d_step { carried[slot] == event_" + words_[event] + " ->\n            printf(\"" +
                team_.identifiers.files[agent] + " hears " + words_[event] + "\\n\"); stuck = !(" +
                chained(terms, " && ", "true") + "); assert(!stuck);\n" + moves(agents_[agent], event, "            ") +
                "          }\n";
      }
    }
    const std::string who = constant(agent);
    return text.empty() ? ""
                        : "  :: atomic { inbox[" + who + "] -> choose_message(" + who + ");\n       if\n" + text +
                              "       fi;\n       arrive(" + who + ")\n     }\n";
  }

  const Blueprint& team_;
  const Task& task_;
  const std::vector<std::string>& words_;
  Variables monitor_;
  std::vector<Variables> agents_;
  std::size_t move_count_ = 0;
};

} // namespace

std::vector<EmittedFile> promela_files(const Blueprint& team) {
  const std::uint32_t bound = team.options.bound;
  if (bound < 1 || bound > 30) {
    refuse(Code::usage, {}, "the bound must be from 1 to 30");
  }
  PromelaWriter writer(team);
  return {{"team.pml",
           filled(template_text("promela/team.pml"), {{"bound", "#define BOUND " + std::to_string(bound) + "\n"},
                                                      {"automata", writer.automata()},
                                                      {"steps", writer.steps()}})},
          {"handshake.pml", template_text("promela/handshake.pml")},
          {"start.pml", template_text("promela/start.pml")},
          {"check.sh", template_text("promela/check.sh")}};
}

} // namespace laconic::emitting

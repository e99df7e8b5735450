#include "cif_task.hpp"

#include "../../automata/sequences.hpp"
#include "../../task/merge.hpp"
#include "../text/aliases.hpp"
#include "cif_choices.hpp"
#include "cif_values.hpp"

namespace laconic {
namespace {

/// The condition, given where some parts are. `known` has `no_state` for each of the others.
Condition given(const Condition& condition, const std::function<StateId(PartId)>& known) {
  return substituted(condition, [&known](const Condition::Term& term) {
    return known(term.part) == no_state ? Condition{{term}} : Condition::constant(known(term.part) == term.state);
  });
}

Condition given(const Condition& condition, PartId part, StateId state) {
  return given(condition, [=](PartId other) { return other == part ? state : no_state; });
}

/// How deep the parentheses of its text go, counting each "not" as one.
std::size_t nesting_of(const Condition& condition) {
  using Kind = Condition::Term::Kind;
  std::vector<std::pair<Kind, std::size_t>> operands;
  for (const Condition::Term& term : condition.terms) {
    std::size_t depth = 0;
    for (int count = term.kind == Kind::negation ? 1 : (term.kind == Kind::is || term.kind == Kind::always ? 0 : 2);
         count > 0; --count) {
      depth = std::max(depth, operands.back().second + (operands.back().first == term.kind ? 0 : 1));
      operands.pop_back();
    }
    operands.emplace_back(term.kind, depth);
  }
  return operands.back().second;
}

class CifTaskBuilder {
public:
  CifTaskBuilder(const std::list<CifSource>& sources, bool with_supervisors)
      : sources_(sources), with_supervisors_(with_supervisors), scopes_(sources), evaluator_(scopes_) {}

  /// Has no model when there is no automaton but supervisors that are left out.
  Contents run() {
    collect(scopes_.top());
    if (model_.parts.empty()) {
      return {};
    }
    choices_.resize(model_.parts.size());
    candidates_.resize(model_.parts.size());
    for (CifScope* scope : automata_) {
      add_edges(*scope);
    }
    for (CifScope* scope : components_) {
      add_statements(*scope);
    }
    choose_initial_states();
    note_unused_events();
    restore_real_names();
    contents_.proposed_agents = agents_from_plants(model_, files_);
    resolve_cif_choices(model_, choices_, scopes_);
    finish();
    return std::move(contents_);
  }

private:
  using Kind = CifDeclaration::Kind;

  void note(const CifPlace& at, const std::string& cause) {
    contents_.note(at.in_task(), at.file == nullptr ? cause : stem_of_path(*at.file) + ": " + cause);
  }

  // NOLINTNEXTLINE(misc-no-recursion): bounded by the nesting limit
  void collect(CifScope& scope) {
    const CifNesting nesting(depth_, "the model", scope.at);
    if (scope.body().role == Role::supervisor && !with_supervisors_) {
      supervisors_.push_back(scope.path);
      return;
    }
    components_.push_back(&scope);
    if (scope.is_automaton()) {
      add_part(scope);
    }
    for (CifSymbol* symbol : scope.in_order) {
      const CifDeclaration& declaration = *symbol->declaration;
      if (symbol->is(Kind::variable)) {
        refuse_in_cif(declaration.at,
                      "the model has " + declaration.noun + " " + cited(declaration.name) +
                          ", which a task cannot express",
                      "a task has only locations and plain events");
      } else if (symbol->is(Kind::event)) {
        declared_events_.push_back(symbol);
      } else if (symbol->is_component()) {
        collect(scopes_.inner_of(*symbol));
      }
    }
  }

  void add_part(CifScope& scope) {
    enforce_in_cif(limits::automata, model_.parts.size() + 1, "the model", scope.at);
    scope.part = id<PartId>(model_.parts.size());
    automata_.push_back(&scope);
    files_.push_back(stem_of_path(scope.at.file != nullptr ? *scope.at.file : sources_.back().name));
    files_.back() = files_.back().empty() ? "main" : files_.back();
    Part& part = model_.parts.emplace_back();
    part.name = scope.path;
    part.role =
        scope.body().role == Role::plant || scope.body().role == Role::unknown ? Role::plant : Role::specification;
    part.place = scope.at.in_task();
    for (const CifLocation& location : scope.body().locations) {
      part.states.add(location.name.empty() ? "_" : location.name);
    }
  }

  std::string event_name(const CifSymbol& symbol) const { return symbol.scope->path_of(symbol.declaration->name); }

  const CifSymbol& event_symbol(const CifExpression& name, CifScope& scope) {
    const CifSymbol& symbol = scopes_.resolve(name, scope);
    if (!symbol.is(Kind::event)) {
      refuse_in_cif(name.at, cited(name.text) + " is not an event");
    }
    return symbol;
  }

  EventId add_event(const CifExpression& name, CifScope& scope) {
    // "tau" never synchronises, so each automaton has its own.
    const CifSymbol* symbol =
        name.text == "tau" && !scopes_.top().symbols.contains("tau") && !scope.symbols.contains("tau")
            ? nullptr
            : &event_symbol(name, scope);
    const std::string full_name = symbol == nullptr ? scope.path_of("tau") : event_name(*symbol);
    enforce_in_cif(limits::name_bytes, full_name.size(), "an event's full name", name.at);
    enforce_in_cif(limits::events, model_.events.size() + (model_.events.has(full_name) ? 0 : 1), "the model", name.at);
    const EventId event = model_.add_event(full_name, name.at.in_task());
    model_.traits[event] = {.uncontrollable = symbol != nullptr && symbol->declaration->uncontrollable,
                            .silent = symbol == nullptr};
    return event;
  }

  void add_rule(Rule::Kind kind, std::vector<EventId> events, Condition condition, const CifPlace& at) {
    // A .task file of the rule must stay within its own limit on nesting.
    constexpr Limit nesting{80, "80 levels of nesting"};
    enforce_in_cif(limits::condition_terms, condition.terms.size(), "the condition, once written out,", at);
    enforce_in_cif(nesting, nesting_of(condition), "the condition, once written out,", at);
    model_.rules.push_back({kind, std::move(events), std::move(condition), at.in_task()});
  }

  StateId target_of(const CifEdge& edge, StateId source, const CifScope& scope) const {
    if (!edge.target) {
      return source;
    }
    const Names<StateId>& states = model_.parts[scope.part].states;
    if (!states.has(edge.target->text)) {
      refuse_in_cif(edge.target->at, "unknown location " + cited(edge.target->text) + " in " + cited(scope.path),
                    suggestion(edge.target->text, states.all()), Code::unknown_name);
    }
    return states.find(edge.target->text);
  }

  /// For each event of one location, and each target, when the edge is taken.
  using Exits = std::map<EventId, std::map<StateId, CifChoice>>;

  static void add_exit(Exits& exits, Transition move, const Condition& when, const CifPlace& at) {
    if (!when.is_constant(false)) {
      CifChoice& exit =
          exits[move.event].try_emplace(move.target, CifChoice{move, Condition::constant(false), at}).first->second;
      exit.when = disjunction_of(std::move(exit.when), when);
    }
  }

  Exits exits_of(StateId source, CifScope& scope) {
    Part& part = model_.parts[scope.part];
    Exits exits;
    for (const CifEdge& edge : scope.body().locations[source].edges) {
      if (!edge.unsupported.empty()) {
        refuse_in_cif(edge.at, "this edge " + edge.unsupported + ", which a task cannot express");
      }
      const Condition when = given(evaluator_.condition(edge.guards, scope), scope.part, source);
      const StateId target = target_of(edge, source, scope);
      for (const CifExpression& name : edge.events) {
        scopes_.count_work(when.terms.size(), name.at);
        const EventId event = add_event(name, scope);
        if (!part.has_event(event)) {
          if (scope.body().alphabet && !model_.traits[event].silent) {
            refuse_in_cif(name.at, "the event " + cited(name.text) + " is not in the alphabet of " + cited(part.name));
          }
          part.alphabet.insert(std::lower_bound(part.alphabet.begin(), part.alphabet.end(), event), event);
        }
        add_exit(exits, {source, event, target}, when, edge.at);
      }
    }
    return exits;
  }

  std::vector<EventId> monitored_events(CifScope& scope) {
    const Part& part = model_.parts[scope.part];
    const std::optional<CifExpressions>& monitored = scope.body().monitored;
    std::vector<EventId> events;
    if (!monitored) {
      return events;
    }
    for (const CifExpression& name : *monitored) {
      events.push_back(model_.events.find(event_name(event_symbol(name, scope))));
      if (!part.has_event(events.back())) {
        refuse_in_cif(name.at,
                      "the monitored event " + cited(name.text) + " is not in the alphabet of " + cited(part.name));
      }
    }
    events = monitored->empty() ? part.alphabet : events;
    std::erase_if(events, [this](EventId event) { return model_.traits[event].silent; });
    return events;
  }

  static Condition any_of(const std::map<StateId, CifChoice>& targets) {
    Condition any = Condition::constant(false);
    for (const auto& [target, exit] : targets) {
      any = disjunction_of(std::move(any), exit.when);
    }
    return any;
  }

  /// The edges of one event from one location.
  void add_moves(const std::map<StateId, CifChoice>& targets, PartId index) {
    Part& part = model_.parts[index];
    const bool unguarded = std::all_of(targets.begin(), targets.end(),
                                       [](const auto& entry) { return entry.second.when.is_constant(true); });
    for (const auto& [target, exit] : targets) {
      if (!unguarded && targets.size() > 1) {
        choices_[index].push_back(exit);
        continue;
      }
      part.transitions.push_back(exit.move);
      part.transition_places.push_back(exit.at.in_task());
      if (!unguarded) {
        add_rule(part.role == Role::plant ? Rule::Kind::assume : Rule::Kind::guard, {exit.move.event},
                 disjunction_of(negation_of(is_at(index, exit.move.source)), exit.when), exit.at);
      }
    }
  }

  Condition is_at(PartId part, StateId state) const {
    return model_.parts[part].states.size() == 1 ? Condition::constant(true) : Condition::is(part, state);
  }

  void add_edges(CifScope& scope) {
    Part& part = model_.parts[scope.part];
    if (const std::optional<CifExpressions>& alphabet = scope.body().alphabet) {
      for (const CifExpression& name : *alphabet) {
        part.alphabet.push_back(add_event(name, scope));
      }
    }
    sort_unique(part.alphabet);
    std::vector<Exits> exits;
    for (const StateId source : part.states.ids()) {
      exits.push_back(exits_of(source, scope));
    }
    const std::vector<EventId> monitored = monitored_events(scope);
    for (const StateId source : part.states.ids()) {
      // A monitor never blocks: where none of its edges can be taken, it stays where it is.
      for (const EventId event : monitored) {
        const CifPlace& at = scope.body().locations[source].at;
        scopes_.count_work(4, at);
        std::map<StateId, CifChoice>& targets = exits[source][event];
        if (targets.empty() || (targets.size() == 1 && targets.contains(source))) {
          add_exit(exits[source], {source, event, source}, Condition::constant(true), at);
        } else {
          add_exit(exits[source], {source, event, source}, negation_of(any_of(targets)), targets.begin()->second.at);
        }
      }
      for (const auto& [event, targets] : exits[source]) {
        add_moves(targets, scope.part);
      }
      exits[source].clear();
    }
  }

  /// `applies` is where the invariant is in force: everywhere, or in the location that has it.
  void add_invariant(const CifInvariant& invariant, CifScope& scope, const Condition& applies) {
    const CifPlace& at = invariant.condition.at;
    const Role role = invariant.role == Role::unknown ? scope.body().role : invariant.role;
    if (role == Role::supervisor && !with_supervisors_) {
      add_once(supervisors_, std::string("supervisor invariants"));
      return;
    }
    const Condition stated = evaluator_.condition(invariant.condition, scope);
    const Condition holds = disjunction_of(negation_of(applies), invariant.disables ? negation_of(stated) : stated);
    std::vector<EventId> events;
    for (const CifExpression& name : invariant.events) {
      // An event in no alphabet never occurs, so it needs no guard.
      if (const EventId event = model_.events.find(event_name(event_symbol(name, scope))); event != no_event) {
        add_once(events, event);
      }
    }
    if (holds.is_constant(true) || (events.empty() && !invariant.events.empty())) {
      return;
    }
    if (!events.empty()) {
      add_rule(role == Role::plant || role == Role::unknown ? Rule::Kind::assume : Rule::Kind::guard, events, holds,
               at);
      return;
    }
    if (role == Role::plant) {
      note(at, "a plant's state invariant becomes a 'never' rule, which supervision takes as a wish, not as a fact");
    }
    add_rule(Rule::Kind::never, {}, negation_of(holds), at);
  }

  /// Parts have markings of their own, so a condition is kept only if it is about one part.
  void restrict_markings(const Condition& marked, const CifPlace& at) {
    const std::vector<PartId> named = marked.parts();
    if (named.size() > 1) {
      note(at, "a 'marked' condition that names several automata is left out; only supervision uses markings");
      return;
    }
    const PartId index = named.empty() ? PartId{0} : named.front();
    for (const StateId state : model_.parts[index].states.ids()) {
      scopes_.count_work(marked.terms.size(), at);
      if (given(marked, index, state).is_constant(false)) {
        unmarked_.emplace_back(index, state);
      }
    }
  }

  void add_location_statements(StateId state, CifScope& scope) {
    const CifLocation& location = scope.body().locations[state];
    // A location without "initial" or "marked" is neither, which no condition can change.
    const auto stated = [&](const CifExpressions& conditions) {
      return conditions.empty() ? Condition::constant(false)
                                : given(evaluator_.condition(conditions, scope), scope.part, state);
    };
    const Condition marked = stated(location.marked);
    model_.parts[scope.part].marked.push_back(!marked.is_constant(false));
    if (!marked.parts().empty()) {
      restrict_markings(disjunction_of(negation_of(is_at(scope.part, state)), marked), location.at);
    }
    if (const Condition initial = stated(location.initial); !initial.is_constant(false)) {
      candidates_[scope.part].push_back(state);
      if (!initial.is_constant(true)) {
        initial_conditions_.emplace_back(disjunction_of(negation_of(is_at(scope.part, state)), initial), location.at);
      }
    }
    for (const CifInvariant& invariant : location.invariants) {
      add_invariant(invariant, scope, is_at(scope.part, state));
    }
  }

  void add_statements(CifScope& scope) {
    for (const StateId state : IdRange<StateId>(scope.body().locations.size())) {
      add_location_statements(state, scope);
    }
    for (const CifDeclaration* body : scope.bodies) {
      for (const CifInvariant& invariant : body->invariants) {
        add_invariant(invariant, scope, Condition::constant(true));
      }
      for (const CifExpression& marked : body->marked) {
        restrict_markings(evaluator_.condition(marked, scope), marked.at);
      }
      for (const CifExpression& initial : body->initial) {
        initial_conditions_.emplace_back(evaluator_.condition(initial, scope), initial.at);
      }
    }
  }

  /// Strikes out the candidates that the condition rules out, given the parts that have only one left.
  bool narrow_candidates(const Condition& condition, const CifPlace& at) {
    bool narrowed = false;
    const auto fails_with = [&](PartId part, StateId state) {
      scopes_.count_work(condition.terms.size(), at);
      const auto known = [&](PartId other) {
        return other == part ? state : (candidates_[other].size() == 1 ? candidates_[other].front() : no_state);
      };
      return given(condition, known).is_constant(false);
    };
    if (fails_with(no_part, no_state)) {
      refuse_in_cif(at, "this 'initial' condition cannot hold, so the model has no initial state", {},
                    Code::no_initial_state);
    }
    for (const PartId part : condition.parts()) {
      if (candidates_[part].size() > 1) {
        narrowed =
            std::erase_if(candidates_[part], [&](StateId state) { return fails_with(part, state); }) > 0 || narrowed;
      }
    }
    return narrowed;
  }

  void choose_initial_states() {
    for (bool narrowed = true; narrowed;) {
      narrowed = false;
      for (const auto& [condition, at] : initial_conditions_) {
        narrowed = narrow_candidates(condition, at) || narrowed;
      }
    }
    for (const CifScope* scope : automata_) {
      Part& part = model_.parts[scope->part];
      const std::vector<StateId>& candidates = candidates_[scope->part];
      if (candidates.empty()) {
        refuse_in_cif(scope->at, "the automaton " + cited(part.name) + " has no initial location",
                      "write 'initial;' in one of its locations");
      }
      if (candidates.size() > 1) {
        refuse_in_cif(scope->body().locations[candidates[1]].at,
                      "the automaton " + cited(part.name) + " has several initial locations, " +
                          cited(part.states[candidates[0]]) + " and " + cited(part.states[candidates[1]]) +
                          ", and a task has one initial state",
                      "keep one of them");
      }
      part.initial = candidates.front();
      part.has_markings = true;
    }
    for (const auto& [part, state] : unmarked_) {
      model_.parts[part].marked[state] = false;
    }
  }

  void note_unused_events() {
    std::vector<std::string> unused;
    for (const CifSymbol* symbol : declared_events_) {
      if (!model_.events.has(event_name(*symbol))) {
        unused.push_back(cited(event_name(*symbol)));
      }
    }
    if (!unused.empty()) {
      contents_.note({}, "events that are in no automaton never occur, and are left out: " + listed(unused, "and", 4));
    }
  }

  /// Our own writer gives in comments the names that CIF cannot spell.
  void restore_real_names() {
    std::string text;
    for (const CifSource& source : sources_) {
      text += source.text.find("// laconic ") == std::string::npos ? "" : source.text + "\n";
    }
    const Aliases aliases(text, "//");
    aliases.restore(model_.events, "event");
    Names<PartId> names;
    for (Part& part : model_.parts) {
      aliases.restore(part.states, "state", part.name + ".");
      part.name = names.text(names.add(names.unused(aliases.real_name("part", part.name))));
    }
  }

  void finish() {
    if (!supervisors_.empty()) {
      contents_.notes.push_back(supervisors_left_out(supervisors_));
    }
    for (const CifSource& source : sources_) {
      for (const Diagnostic& said : source.notes) {
        note({said.place, &source.name}, said.cause);
      }
      if (source.syntax.has_simulation_features) {
        contents_.note(
            {}, "urgency, printing and SVG declarations are left out: they do not change which events can occur");
      }
    }
    if (model_.parts.size() == 1 && model_.rules.empty()) {
      model_ = part_as_model(model_.parts.front(), model_.events, model_.traits);
    }
    contents_.add_model() = std::move(model_);
  }

  const std::list<CifSource>& sources_;
  bool with_supervisors_;
  CifScopes scopes_;
  CifEvaluator evaluator_;
  Contents contents_;
  Model model_;
  std::size_t depth_ = 0;
  std::vector<CifScope*> components_;
  std::vector<const CifSymbol*> declared_events_;
  std::vector<std::string> supervisors_;
  std::vector<std::pair<Condition, CifPlace>> initial_conditions_;
  std::vector<std::pair<PartId, StateId>> unmarked_;
  // One entry for each part.
  std::vector<CifScope*> automata_;
  std::vector<std::string> files_;
  std::vector<std::vector<CifChoice>> choices_;
  /// The locations that may be initial.
  std::vector<std::vector<StateId>> candidates_;
};

} // namespace

Contents cif_task(const std::list<CifSource>& sources, bool with_supervisors) {
  return CifTaskBuilder(sources, with_supervisors).run();
}

} // namespace laconic

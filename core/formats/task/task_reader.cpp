#include "task_reader.hpp"

#include "../../automata/budget.hpp"
#include "../../automata/limits.hpp"
#include "../../automata/sequences.hpp"
#include "task_syntax.hpp"

#include "template.hpp"
#include "variable_lines.hpp"
#include <deque>
#include <utility>

namespace laconic {
namespace {

class TaskReader {
public:
  explicit TaskReader(Contents& contents) : contents_(contents), model_(contents.add_model()), automaton_(&model_) {}

  void add_lines(std::string_view text) { // Growing these step by step would copy them many times over.
    constexpr std::size_t usual_line_length = 20;
    model_.transitions.reserve(text.size() / usual_line_length);
    model_.transition_places.reserve(text.size() / usual_line_length);
    LineReader lines(text);
    while (const auto line = lines.next()) {
      line_ = line->number;
      if (const auto plain = plain_transition(line->text)) {
        add_plain(*plain);
      } else {
        add_line(parse_statement(*line));
      }
    }
  }

  /// The lines must outlive the reader.
  void add_lines(const std::vector<TemplateLine>& lines) {
    for (const TemplateLine& line : lines) {
      origin_ = &line;
      line_ = line.number;
      on_template_line(line, [&] { add_line(parse_statement({line.text, line.number})); });
    }
  }

  void finish() {
    if (declarations_.empty() && model_.transitions.empty() && drafts_.empty()) {
      refuse({1, 1}, "the file is empty", "a task needs agents and transitions, as in: agent A owns start");
    }
    refuse_lines_of_no_part();
    used_events_ = model_.events.size();
    // Lines come in any order, so whatever defines a name is read before whatever refers to one.
    each_declaration(&TaskReader::define);
    each_declaration(&TaskReader::mark);
    std::for_each(drafts_.begin(), drafts_.end(), [](Draft& draft) { draft.fill_in_defaults(); });
    each_declaration(&TaskReader::refer);
    if (model_.initial.empty() && model_.states.size() > 0) {
      model_.initial = {StateId{0}};
    }
    for (Draft& draft : drafts_) {
      draft.automaton.remove_repeats();
      model_.parts.push_back(part_from(std::move(draft.automaton), std::move(draft.declared_events)));
      model_.parts.back().place = draft.place;
    }
    each_declaration(&TaskReader::declare_variable);
    meaning_.emplace(model_.parts, part_names_);
    each_declaration(&TaskReader::add_condition);
    for (auto& [key, moves] : guarded_) {
      add_guarded(key.first, key.second, std::move(moves));
    }
  }

private:
  using Kind = Statement::Kind;

  /// A part while it is being read. Its transitions use the events of the whole task.
  struct Draft {
    Model automaton;
    Place place;
    std::vector<EventId> declared_events;
    PartId index = no_part;

    void fill_in_defaults() {
      if (automaton.states.size() == 0) {
        automaton.add_state("start", place);
      }
      automaton.initial.resize(std::max<std::size_t>(automaton.initial.size(), 1), StateId{0});
      if (!automaton.has_markings) {
        automaton.marked.assign(automaton.marked.size(), true);
      }
    }
  };

  struct Declaration {
    std::uint32_t line;
    /// The part above the line, if there is one.
    Draft* draft;
    const TemplateLine* origin;
    Statement statement;
  };

  Place at(const Word& word) const { return {line_, word.column}; }

  const std::string& name(const Word& word) const {
    if (word.text.empty()) {
      refuse(at(word), "a name cannot be empty");
    }
    return word.text;
  }

  void enter(Draft* draft) {
    draft_ = draft;
    automaton_ = draft == nullptr ? &model_ : &draft->automaton;
    last_source_ = no_state;
  }

  void each_declaration(void (TaskReader::*pass)(const Statement&)) {
    for (const Declaration& declaration : declarations_) {
      spend(1 + declaration.statement.words.size());
      line_ = declaration.line;
      enter(declaration.draft);
      origin_ = declaration.origin;
      on_template_line(*origin_, [&] { (this->*pass)(declaration.statement); });
    }
  }

  void add_line(Statement statement) {
    if (statement.kind == Kind::let || statement.kind == Kind::loop || statement.kind == Kind::end) {
      refuse({line_, 1},
             statement.kind == Kind::end ? "this 'end' closes no 'for'" : "a template cannot make such a line");
    }
    if (statement.kind == Kind::transitions && statement.condition.shape.terms.empty()) {
      add_chain(statement);
    } else if (starts_part(statement.kind)) {
      start_part(statement.words[0], statement.kind == Kind::plant ? Role::plant : Role::specification);
    } else if (statement.kind != Kind::blank) {
      for (const Word& state : statement.kind == Kind::transitions ? statement.words : std::vector<Word>()) {
        automaton_->add_state(name(state), at(state));
      }
      declarations_.push_back({line_, draft_, origin_, std::move(statement)});
    }
  }

  PartId add_part_name(const Word& word) {
    if (part_names_.has(name(word))) {
      refuse(at(word),
             "there is already a part " + cited(word.text) + ", on line " +
                 std::to_string(part_lines_[part_names_.find(word.text)]),
             "give each part a name of its own");
    }
    limits::name_bytes.enforce(word.text.size(), "a name", at(word));
    limits::automata.enforce(part_names_.size() + 1, "the file", at(word));
    part_lines_.push_back(line_);
    return part_names_.add(word.text);
  }

  void start_part(const Word& word, Role role) {
    const PartId index = add_part_name(word);
    enter(&drafts_.emplace_back());
    draft_->place = at(word);
    draft_->index = index;
    automaton_->title = word.text;
    automaton_->role = role;
  }

  void refuse_lines_of_no_part() const {
    if (drafts_.empty()) {
      return;
    }
    std::uint32_t first = model_.transitions.empty() ? no_index : model_.transition_places.front().line;
    for (const auto& [line, draft, origin, statement] : declarations_) {
      if (draft == nullptr && belongs_to_part(statement.kind) && statement.kind != Kind::event) {
        first = std::min(first, line);
      }
    }
    if (first != no_index) {
      refuse({first, 1},
             "this line belongs to no part: the first starts on line " + std::to_string(drafts_.front().place.line),
             "put a line such as 'part Main' or 'plant Robot' above it");
    }
  }

  void add_plain(const PlainTransition& plain) {
    const auto place = [&](std::string_view name) {
      return Place{line_, static_cast<std::uint32_t>(name.data() - plain.source.data()) + 1};
    };
    Model& automaton = *automaton_;
    // Generated files list a state's transitions together, which saves most look-ups of the source.
    if (last_source_ == no_state || automaton.states[last_source_] != plain.source) {
      last_source_ = automaton.add_state(plain.source, place(plain.source));
    }
    const EventId event = model_.add_event(plain.event, place(plain.event));
    automaton.add_transition({last_source_, event, automaton.add_state(plain.target, place(plain.target))},
                             place(plain.event));
  }

  void add_chain(const Statement& chain) {
    StateId source = automaton_->add_state(name(chain.words[0]), at(chain.words[0]));
    for (std::size_t index = 0; index < chain.labels.size(); ++index) {
      spend(chain.labels[index].size());
      const StateId target = automaton_->add_state(name(chain.words[index + 1]), at(chain.words[index + 1]));
      for (const Word& event : chain.labels[index]) {
        automaton_->add_transition({source, model_.add_event(name(event), at(event)), target}, at(event));
      }
      source = target;
    }
  }

  [[noreturn]] void refuse_second_verb(const Word& word) const {
    refuse(at(word), "an agent line has only one 'owns' or 'hears' or 'approves'",
           "start another agent line for the second list");
  }

  void define_agent(const Statement& statement) {
    const AgentId agent = model_.add_agent(name(statement.words[0]), at(statement.words[0]));
    introduced_ |= lists_links(statement.kind) ? 0 : only(agent);
    for (const Word& word : std::span(statement.words).subspan(1)) {
      // "approves" is not among these, since older files may own an event of that name that is on no transition.
      const std::string verb = lower_case(before(word.text, ':'));
      if (!word.quoted && (verb == "hears" || verb == "owns") && model_.events.find(word.text) >= used_events_) {
        refuse_second_verb(word);
      }
      if (statement.kind == Kind::owns) {
        model_.add_owner({model_.add_event(name(word), at(word)), agent});
      }
    }
  }

  void define(const Statement& statement) {
    const Kind kind = statement.kind;
    if (kind == Kind::title) {
      model_.title = statement.words[0].text;
    } else if (kind == Kind::description) {
      model_.description += (model_.description.empty() ? "" : " ") + statement.words[0].text;
    } else if (kind == Kind::agent || has_verb(kind)) {
      define_agent(statement);
    }
    for (const Word& event :
         kind == Kind::transitions ? statement.labels[0] : (kind == Kind::on ? statement.words : std::vector<Word>())) {
      model_.add_event(name(event), at(event));
    }
    for (const Word& word : statement.words) {
      if (kind == Kind::state) {
        automaton_->add_state(name(word), at(word));
      } else if (kind == Kind::event) {
        const EventId event = model_.add_event(name(word), at(word));
        if (draft_ != nullptr) {
          draft_->declared_events.push_back(event);
        }
      }
    }
  }

  template <class Id>
  Id known(const Names<Id>& names, const Word& word, const char* noun, const std::string& where = {}) const {
    if (!names.has(word.text)) {
      refuse(Code::unknown_name, at(word), "unknown " + std::string(noun) + " " + cited(word.text) + where,
             suggestion(word.text, names.all(), "check the spelling; names are case-sensitive"));
    }
    return names.find(word.text);
  }

  std::string in_this_part() const { return draft_ == nullptr ? "" : " of " + cited(automaton_->title); }

  void add_initial(const Word& word) {
    Model& automaton = *automaton_;
    // A misspelt start would leave a task of one state, and a meaningless verdict.
    const StateId state = automaton.transitions.empty()
                              ? automaton.add_state(name(word), at(word))
                              : known(automaton.states, word, "initial state", in_this_part());

    automaton.initial.push_back(state);
    automaton.state_places[state] = at(word);
  }

  void mark(const Statement& statement) {
    if (statement.kind == Kind::initial && statement.words.empty()) {
      refuse({line_, 1}, "'initial' needs a state", "write: initial idle");
    }
    automaton_->has_markings = automaton_->has_markings || statement.kind == Kind::marked;
    for (const Word& word : statement.words) {
      if (statement.kind == Kind::initial) {
        add_initial(word);
      } else if (statement.kind == Kind::marked) {
        const StateId state = automaton_->add_state(name(word), at(word));
        automaton_->marked[state] = true;
      } else if (statement.kind == Kind::uncontrollable) {
        model_.traits[known(model_.events, word, "event")].uncontrollable = true;
      } else if (statement.kind == Kind::unobservable) {
        model_.traits[known(model_.events, word, "event")].unobservable = true;
      } else if (statement.kind == Kind::silent) {
        model_.traits[known(model_.events, word, "event")].silent = true;
      }
    }
  }

  void expect_words(const Statement& statement, std::size_t count, const std::string& form) const {
    if (statement.words.size() != count) {
      refuse(statement.words.size() > count ? at(statement.words[count]) : Place{line_, 1},
             "expected " + counted(count, "value") + " after the keyword", "write: " + form);
    }
  }

  /// Gives no link, and adds a note, when the agent owns the event.
  std::optional<Link> link(const Word& event, const Word& agent) {
    if (!model_.events.has(event.text)) {
      if (event.is("approves")) {
        refuse_second_verb(event);
      }
      refuse(Code::unknown_name, at(event), "nobody owns the event " + cited(event.text),
             suggestion(event.text, model_.events.all(), "add it to an agent's 'owns' line"));
    }
    const Link found{model_.events.find(event.text), known(model_.team.agents, agent, "agent")};
    if (!model_.team.owned.contains(found)) {
      return found;
    }
    contents_.note(at(event), "agent " + cited(agent.text) + " owns " + cited(event.text) + ", so it is no link");
    return std::nullopt;
  }

  void add_links(const Statement& statement) {
    const Word& agent = statement.words[0];
    if (!has_agent(introduced_, model_.team.agents.find(agent.text))) {
      contents_.note(at(agent), "agent " + cited(agent.text) + " owns no event, and only listens",
                     "check its spelling");
    }
    for (const Word& event : std::span(statement.words).subspan(1)) {
      const std::optional<Link> found = link(event, agent);
      if (!found || model_.team.links.contains(found->approved())) {
        continue;
      }
      if (statement.kind == Kind::approves && model_.traits[found->event].uncontrollable) {
        refuse(at(event), "nobody can approve " + cited(event.text) + ", since it is uncontrollable",
               "let the agent hear it, or take it off the 'uncontrollable' line");
      }
      model_.team.links.insert(statement.kind == Kind::approves ? found->approved() : *found);
    }
  }

  void add_position(const Statement& statement) {
    expect_words(statement, 3, "position STATE X Y");
    const auto coordinate = [&](const Word& word) {
      const auto value = parse_decimal(word.text);
      if (!value) {
        refuse(at(word), cited(word.text) + " is not a number");
      }
      return *value;
    };
    const Point point{coordinate(statement.words[1]), coordinate(statement.words[2])};
    if (const Word& state = statement.words[0]; automaton_->states.has(state.text)) {
      automaton_->positions[automaton_->states.find(state.text)] = point;
    } else {
      contents_.note(at(state),
                     "there is no state " + cited(state.text) + in_this_part() + ", so its position is not used");
    }
  }

  void require_parts(const char* subject) const {
    if (model_.states.size() > 0 || model_.parts.empty()) {
      refuse({line_, 1}, subject + std::string(" about parts, and the task has none"),
             "put a line such as 'plant Robot' above each automaton's transitions");
    }
  }

  void declare_variable(const Statement& statement) {
    if (statement.kind == Kind::variable) {
      add_part_name(statement.words[0]);
      add_variable(statement, *origin_->constants, line_, model_);
      require_parts("a variable is");
    }
  }

  void add_assignment(const Statement& statement) {
    const Word& name = statement.values[0];
    const PartId index = meaning_->part(name, "variable", line_);
    if (!is_variable(model_.parts[index])) {
      refuse(at(name), cited(name.text) + " is an automaton, and no variable",
             "write a transition, as in: idle -go-> busy when stock > 0");
    }
    const Expression value = meaning_->value_for(index, statement.condition, *origin_->constants, line_);
    for (const Word& word : statement.words) {
      const EventId event = model_.events.find(word.text);
      if (model_.parts[index].has_event(event)) {
        refuse(at(word), cited(word.text) + " already sets " + cited(name.text),
               "use one line, as in: on go set x to if A is idle then 1 else 2");
      }
      add_update(model_.parts[index], index, event, value);
    }
  }

  void add_condition(const Statement& statement) {
    if (statement.kind == Kind::on) {
      add_assignment(statement);
      return;
    }
    if (statement.condition.shape.terms.empty()) {
      return;
    }
    require_parts(is_rule(statement.kind) ? "this rule is" : "this condition is");
    std::vector<EventId> events;
    for (const Word& event : is_rule(statement.kind) ? statement.words : statement.labels[0]) {
      add_once(events, known(model_.events, event, "event"));
    }
    Condition condition = meaning_->condition(statement.condition, *origin_->constants, line_);
    if (is_rule(statement.kind)) {
      model_.rules.push_back({rule_of(statement.kind), std::move(events), std::move(condition), {line_, 1}});
      model_.parts.front().has_markings = model_.parts.front().has_markings || statement.kind == Kind::finish;
      return;
    }
    const Names<StateId>& states = model_.parts[draft_->index].states;
    for (const EventId event : events) {
      guarded_[{draft_->index, event}].push_back(
          {{states.find(statement.words[0].text), event, states.find(statement.words[1].text)}, condition, {line_, 1}});
    }
  }

  /// A transition without a condition is taken where none of the others is.
  void add_guarded(PartId index, EventId event, std::vector<GuardedMove> moves) {
    Part& part = model_.parts[index];
    const std::vector<Place> places = std::exchange(part.transition_places, {});
    std::vector<bool> has_fallback(part.states.size());
    std::size_t at = 0;
    for (const Transition move : std::exchange(part.transitions, {})) {
      spend();
      if (move.event != event) {
        part.transitions.push_back(move);
        part.transition_places.push_back(places[at]);
      } else if (has_fallback[move.source]) {
        refuse(places[at],
               "from state " + cited(part.states[move.source]) + ", event " + cited(model_.events[event]) +
                   " has two transitions without a condition",
               "keep one of the two");
      } else {
        has_fallback[move.source] = true;
        moves.push_back({move, Condition::constant(true), places[at]});
      }
      ++at;
    }
    add_guarded_moves(model_, index, moves);
  }

  void refer(const Statement& statement) {
    const std::vector<Word>& words = statement.words;
    if (lists_links(statement.kind)) {
      add_links(statement);
    } else if (statement.kind == Kind::position) {
      add_position(statement);
    } else if (statement.kind == Kind::forbid) {
      expect_words(statement, 2, "forbid EVENT AGENT");
      if (const auto banned = link(words[0], words[1])) {
        model_.team.forbidden.insert(*banned);
      }
    } else if (statement.kind == Kind::cost) {
      expect_words(statement, 3, "cost EVENT AGENT 2.5");
      const auto cost = parse_cost(words[2].text);
      if (!cost) {
        refuse(at(words[2]), cited(words[2].text) + " is not a cost",
               "use a number from 0 to 1000000, with up to three decimals");
      }
      if (const auto priced = link(words[0], words[1])) {
        model_.team.costs[*priced] = *cost;
      }
    }
  }

  Contents& contents_;
  Model& model_;
  /// Where the states and transitions of the current line go: the part above it, or else the task itself.
  Model* automaton_;
  Draft* draft_ = nullptr;
  std::deque<Draft> drafts_;
  Names<PartId> part_names_;
  std::vector<std::uint32_t> part_lines_;
  std::optional<Meaning> meaning_;
  std::map<std::pair<PartId, EventId>, std::vector<GuardedMove>> guarded_;
  /// Stands for the origin of each line in a file that is no template.
  TemplateLine no_template_{.text = {}, .constants = std::make_shared<Constants>()};
  const TemplateLine* origin_ = &no_template_;
  std::vector<Declaration> declarations_;
  std::uint32_t line_ = 0;
  /// Events below this number are on a transition.
  std::size_t used_events_ = 0;
  StateId last_source_ = no_state;
  /// The agents that have a line other than `hears` or `approves`.
  AgentSet introduced_ = 0;
};

} // namespace

void read_task_format(std::string_view text, Contents& contents) {
  // Looking for a template first would slow down every large file. Its `let` or `for` line ends this attempt.
  std::optional<TaskReader> reader(std::in_place, contents);
  std::vector<TemplateLine> lines;
  try {
    reader->add_lines(text);
  } catch (const InputError&) {
    if (!is_template(text)) {
      throw;
    }
    contents.models.pop_back();
    lines = written_out(text);
    reader.emplace(contents).add_lines(lines);
  }
  reader->finish();
}

} // namespace laconic

#include "../readers.hpp"
#include "task_syntax.hpp"

namespace laconic {
namespace {

class TaskReader {
public:
  explicit TaskReader(Contents& contents) : contents_(contents), model_(contents.add_model()) {}

  void read(std::string_view text) {
    LineReader lines(text);
    while (const auto line = lines.next()) {
      line_ = line->number;
      if (const auto plain = plain_transition(line->text)) {
        add_plain(*plain);
      } else if (Statement statement = parse_statement(*line); statement.kind == Statement::Kind::transitions) {
        add_chain(statement);
      } else if (statement.kind != Statement::Kind::blank) {
        declarations_.emplace_back(line_, std::move(statement));
      }
    }
    if (declarations_.empty() && model_.transitions.empty()) {
      refuse({1, 1}, "the file is empty", "a task needs agents and transitions, as in: agent A owns start");
    }
    used_events_ = model_.events.size();
    // Lines come in any order, so whatever defines a name is read before whatever refers to one.
    for (const auto pass : {&TaskReader::define, &TaskReader::mark, &TaskReader::refer}) {
      for (const auto& [line, statement] : declarations_) {
        line_ = line;
        (this->*pass)(statement);
      }
    }
    if (model_.initial.empty() && model_.states.size() > 0) {
      model_.initial = {StateId{0}};
    }
  }

private:
  using Kind = Statement::Kind;

  Place at(const Word& word) const { return {line_, word.column}; }

  const std::string& name(const Word& word) const {
    if (word.text.empty()) {
      refuse(at(word), "a name cannot be empty");
    }
    return word.text;
  }

  void add_plain(const PlainTransition& plain) {
    const auto place = [&](std::string_view part) {
      return Place{line_, static_cast<std::uint32_t>(part.data() - plain.source.data()) + 1};
    };
    // Generated files list a state's transitions together.
    if (last_source_ == no_state || model_.states[last_source_] != plain.source) {
      last_source_ = model_.add_state(plain.source, place(plain.source));
    }
    const EventId event = model_.add_event(plain.event, place(plain.event));
    model_.add_transition({last_source_, event, model_.add_state(plain.target, place(plain.target))},
                          place(plain.event));
  }

  void add_chain(const Statement& chain) {
    StateId source = model_.add_state(name(chain.words[0]), at(chain.words[0]));
    for (std::size_t index = 0; index < chain.labels.size(); ++index) {
      const StateId target = model_.add_state(name(chain.words[index + 1]), at(chain.words[index + 1]));
      for (const Word& event : chain.labels[index]) {
        model_.add_transition({source, model_.add_event(name(event), at(event)), target}, at(event));
      }
      source = target;
    }
  }

  void reject_second_verb(const Word& word) const {
    const std::string verb = lower_case(before(word.text, ':'));
    if (!word.quoted && (verb == "hears" || verb == "owns") && model_.events.find(word.text) >= used_events_) {
      refuse(at(word), "an agent line has only one 'owns' or 'hears'", "start another agent line for the second list");
    }
  }

  void define(const Statement& statement) {
    const Kind kind = statement.kind;
    if (kind == Kind::title) {
      model_.title = statement.words[0].text;
    } else if (kind == Kind::description) {
      model_.description += (model_.description.empty() ? "" : " ") + statement.words[0].text;
    } else if (kind == Kind::agent || kind == Kind::owns || kind == Kind::hears) {
      const AgentId agent = model_.add_agent(name(statement.words[0]), at(statement.words[0]));
      introduced_ |= kind == Kind::hears ? 0 : only(agent);
      for (const Word& word : std::span(statement.words).subspan(1)) {
        reject_second_verb(word);
        if (kind == Kind::owns) {
          model_.add_owner({model_.add_event(name(word), at(word)), agent});
        }
      }
    }
    for (const Word& word : statement.words) {
      if (kind == Kind::state) {
        model_.add_state(name(word), at(word));
      } else if (kind == Kind::event) {
        model_.add_event(name(word), at(word));
      }
    }
  }

  template <class Id> static std::string suggestion(const Names<Id>& names, const Word& word) {
    constexpr std::size_t most_compared = 20'000;
    const std::string nearest = names.size() <= most_compared ? nearest_name(word.text, names.all()) : "";
    return nearest.empty() ? "" : "did you mean " + cited(nearest) + "?";
  }

  template <class Id> Id known(const Names<Id>& names, const Word& word, const char* noun) const {
    if (!names.has(word.text)) {
      const std::string fix = suggestion(names, word);
      refuse(at(word), "unknown " + std::string(noun) + " " + cited(word.text),
             fix.empty() ? "check the spelling; names are case-sensitive" : fix);
    }
    return names.find(word.text);
  }

  void mark(const Statement& statement) {
    if (statement.kind == Kind::initial && statement.words.empty()) {
      refuse({line_, 1}, "'initial' needs a state", "write: initial idle");
    }
    for (const Word& word : statement.words) {
      if (statement.kind == Kind::initial) {
        // A misspelt start would leave a task of one state, and a meaningless verdict.
        model_.initial.push_back(model_.transitions.empty() ? model_.add_state(name(word), at(word))
                                                            : known(model_.states, word, "initial state"));
        model_.state_places[model_.initial.back()] = at(word);
      } else if (statement.kind == Kind::marked) {
        const StateId state = model_.add_state(name(word), at(word));
        model_.marked[state] = true;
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

  /// None, with a note, when the agent owns the event.
  std::optional<Link> link(const Word& event, const Word& agent) {
    if (!model_.events.has(event.text)) {
      const std::string fix = suggestion(model_.events, event);
      refuse(at(event), "nobody owns the event " + cited(event.text),
             fix.empty() ? "add it to an agent's 'owns' line" : fix);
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
      if (const auto heard = link(event, agent)) {
        model_.team.links.insert(*heard);
      }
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
    if (const Word& state = statement.words[0]; model_.states.has(state.text)) {
      model_.positions[model_.states.find(state.text)] = point;
    } else {
      contents_.note(at(state), "there is no state " + cited(state.text) + ", so its position is not used");
    }
  }

  void refer(const Statement& statement) {
    const std::vector<Word>& words = statement.words;
    if (statement.kind == Kind::hears) {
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
  std::vector<std::pair<std::uint32_t, Statement>> declarations_;
  std::uint32_t line_ = 0;
  std::size_t used_events_ = 0;
  StateId last_source_ = no_state;
  AgentSet introduced_ = 0;
};

} // namespace

void read_task_format(std::string_view text, Contents& contents) { TaskReader(contents).read(text); }

} // namespace laconic

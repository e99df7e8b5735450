#include "../../automata/budget.hpp"
#include "../../automata/limits.hpp"
#include "../format_table.hpp"
#include "../text/aliases.hpp"
#include "gen_tokens.hpp"

#include <charconv>
#include <unordered_map>

namespace laconic {
namespace {

/// One <Generator>, in the token form or the XML form.
class GeneratorReader {
public:
  GeneratorReader(GenTokens& tokens, Contents& contents)
      : tokens_(tokens), contents_(contents), model_(contents.add_model()) {}

  void read(const GenToken& generator) {
    model_.title = attribute(generator, "name");
    has_control_ = attribute(generator, "ftype").ends_with("System");
    bool has_transitions = false;
    while (tokens_.more_in(generator)) {
      const GenToken token = tokens_.take();
      const auto is = [&token](std::string_view name, std::string_view brief) {
        return token.text == name || token.text == brief;
      };
      if (token.kind != Kind::begin) {
        model_.title = model_.title.empty() ? token.text : model_.title;
      } else if (is("Alphabet", "A")) {
        read_alphabet(token);
      } else if (is("States", "S") || token.text == "StateSet") {
        read_states(token);
      } else if (is("TransRel", "T") || token.text == "TransitionRelation") {
        read_transitions(token);
        has_transitions = true;
      } else if (is("InitStates", "I")) {
        each_listed_state(token, [this](StateId state) { model_.initial.push_back(state); });
      } else if (is("MarkedStates", "M")) {
        each_listed_state(token, [this](StateId state) { model_.marked[state] = true; });
      } else {
        leave_out(token);
      }
    }
    if (!has_transitions) {
      refuse(generator.place, "this generator has no TransRel section");
    }
    // In a System, or beside events with flags, an event without flags is uncontrollable. A plain generator has no
    // notion of control, so its events keep our default.
    for (EventTraits& traits : model_.traits) {
      traits.uncontrollable = traits.uncontrollable && has_control_;
    }
  }

private:
  using Kind = GenToken::Kind;

  static std::string attribute(const GenToken& tag, const std::string& name) {
    const auto found = tag.attributes.find(name);
    return found == tag.attributes.end() ? "" : found->second;
  }

  static bool is_on(const GenToken& flag) {
    return attribute(flag, "value") != "false" && attribute(flag, "value") != "0";
  }

  static std::uint64_t index_in(const std::string& text, Place place) {
    const auto index = parse_count(text);
    if (!index) {
      refuse(place, "expected a state's index, not " + cited(text));
    }
    return *index;
  }

  void leave_out(const GenToken& token) {
    if (token.kind == Kind::begin) {
      contents_.note(token.place, "the " + cited(token.text) +
                                      " sections are left out: only states, events and transitions are read");
      tokens_.skip_section(token);
    } else {
      contents_.note(token.place, "flags such as " + cited(token.text) + " are left out");
    }
  }

  EventId declare_event(const std::string& name, Place place) {
    if (name.empty()) {
      refuse(place, "this event has no name");
    }
    const EventId event = model_.add_event(name, place);
    model_.traits[event].uncontrollable = true;
    return event;
  }

  void set_flag(EventTraits& traits, char flag, bool on, Place place) {
    if (flag == 'c') {
      traits.uncontrollable = !on;
      has_control_ = true;
    } else if (flag == 'o') {
      traits.unobservable = !on;
    } else if (on) {
      contents_.note(place, "event flags other than controllable and observable are left out");
    }
  }

  /// Flags as one hexadecimal number, with the bits of libFAUDES's AttributeCFlags.
  void set_flags(EventTraits& traits, const GenToken& token) {
    constexpr std::uint64_t controllable = 0x1;
    constexpr std::uint64_t observable = 0x2;
    constexpr std::uint64_t on_by_default = 0x8;
    std::uint64_t bits = 0;
    const char* const end = token.text.data() + token.text.size();
    if (const auto parsed = std::from_chars(token.text.data() + 2, end, bits, 16);
        parsed.ec != std::errc() || parsed.ptr != end) {
      refuse(token.place, "expected flags such as 0x3, not " + cited(token.text));
    }
    set_flag(traits, 'c', (bits & controllable) != 0, token.place);
    set_flag(traits, 'o', (bits & observable) != 0, token.place);
    set_flag(traits, '?', (bits & ~(controllable | observable | on_by_default)) != 0, token.place);
  }

  void read_alphabet(const GenToken& section) {
    EventId event = no_event;
    while (tokens_.more_in(section)) {
      const GenToken token = tokens_.take();
      if (token.kind == Kind::name || token.kind == Kind::number) {
        event = declare_event(token.text, token.place);
      } else if (token.kind == Kind::option && event != no_event) {
        for (const char letter : token.text) {
          set_flag(model_.traits[event], lower_case({&letter, 1})[0], letter < 'a', token.place);
        }
      } else if (token.kind == Kind::other && token.text.starts_with("0x") && event != no_event) {
        set_flags(model_.traits[event], token);
      } else if (token.kind == Kind::begin && token.text == "Event") {
        event = declare_event(attribute(token, "name"), token.place);
        while (tokens_.more_in(token)) {
          if (const GenToken flag = tokens_.take(); flag.kind == Kind::begin) {
            set_flag(model_.traits[event], flag.text == "Controllable" ? 'c' : (flag.text == "Observable" ? 'o' : '?'),
                     is_on(flag), flag.place);
            tokens_.skip_section(flag);
          }
        }
      } else {
        leave_out(token);
      }
    }
    events_declared_ = model_.events.size() > 0;
  }

  StateId declare_state(std::optional<std::uint64_t> index, const std::string& name, Place place) {
    const StateId state = model_.add_distinct_state(name.empty() ? std::to_string(index.value_or(0)) : name, place);
    if (index && !by_index_.emplace(*index, state).second) {
      refuse(place, "the state index " + std::to_string(*index) + " is declared twice");
    }
    if (!name.empty()) {
      by_name_.define(name, state, place);
    }
    return state;
  }

  template <class Visit> void each_in_range(const GenToken& range, Visit visit) {
    std::vector<std::string> ends;
    if (range.attributes.contains("from")) {
      ends = {attribute(range, "from"), attribute(range, "to")};
    }
    while (tokens_.more_in(range)) {
      ends.push_back(tokens_.take().text);
    }
    if (ends.size() != 2) {
      refuse(range.place, "a Consecutive range needs a first and a last index");
    }
    const std::uint64_t first = index_in(ends[0], range.place);
    const std::uint64_t last = index_in(ends[1], range.place);
    const std::uint64_t count = last + 1 - std::min(first, last + 1);
    // Three sections may each range over all states, so the ranges together get three times the limit.
    limits::states.enforce(std::max(count, (ranged_ += count) / 3), "the range", range.place);
    for (std::uint64_t index = first; index <= last; ++index) {
      spend();
      visit(index);
    }
  }

  void read_state_element(const GenToken& element) {
    const std::string index = attribute(element, "id");
    const StateId state = declare_state(index.empty() ? model_.states.size() + 1 : index_in(index, element.place),
                                        attribute(element, "name"), element.place);
    while (tokens_.more_in(element)) {
      const GenToken inner = tokens_.take();
      if (inner.kind != Kind::begin || (inner.text != "Initial" && inner.text != "Marked")) {
        leave_out(inner);
        continue;
      }
      if (inner.text == "Marked") {
        model_.marked[state] = is_on(inner);
      } else if (is_on(inner)) {
        model_.initial.push_back(state);
      }
      tokens_.skip_section(inner);
    }
  }

  void read_states(const GenToken& section) {
    while (tokens_.more_in(section)) {
      const GenToken token = tokens_.take();
      if (token.kind == Kind::number) {
        declare_state(index_in(token.text, token.place), {}, token.place);
      } else if (token.kind == Kind::name) {
        const std::string name(before(token.text, '#'));
        declare_state(name == token.text ? model_.states.size() + 1
                                         : index_in(token.text.substr(name.size() + 1), token.place),
                      name, token.place);
      } else if (token.kind == Kind::begin && token.text == "Consecutive") {
        each_in_range(token, [&](std::uint64_t index) { declare_state(index, {}, token.place); });
      } else if (token.kind == Kind::begin && token.text == "State") {
        read_state_element(token);
      } else {
        leave_out(token);
      }
    }
    states_declared_ = model_.states.size() > 0;
  }

  StateId state_at(std::uint64_t index, Place place) {
    if (const auto found = by_index_.find(index); found != by_index_.end()) {
      return found->second;
    }
    if (states_declared_) {
      refuse(place, "the state with index " + std::to_string(index) + " is not declared");
    }
    return declare_state(index, {}, place);
  }

  StateId state_of(const GenToken& token) {
    if (token.kind == Kind::number) {
      return state_at(index_in(token.text, token.place), token.place);
    }
    const std::string name(before(token.text, '#'));
    if (token.kind != Kind::name || name.empty()) {
      refuse(token.place, "expected a state", "a transition is a source, an event and a target");
    }
    return states_declared_ || by_name_.has(name) ? by_name_.resolve(name, token.place)
                                                  : declare_state({}, name, token.place);
  }

  EventId event_of(const GenToken& token) {
    if (token.kind != Kind::name && token.kind != Kind::number) {
      refuse(token.place, "expected an event", "a transition is a source, an event and a target");
    }
    if (model_.events.has(token.text)) {
      return model_.events.find(token.text);
    }
    if (events_declared_) {
      refuse(token.place, "the event " + cited(token.text) + " is not in the alphabet");
    }
    return declare_event(token.text, token.place);
  }

  void read_transition_element(const GenToken& element) {
    const auto field = [&](const std::string& name) {
      const std::string value = attribute(element, name);
      const auto index = parse_count(value);
      const bool is_index = index && (by_index_.contains(*index) || !by_name_.has(value));
      return GenToken{is_index ? Kind::number : Kind::name, value, {}, element.place};
    };
    model_.add_transition({state_of(field("x1")), event_of(field("event")), state_of(field("x2"))}, element.place);
    while (tokens_.more_in(element)) {
      leave_out(tokens_.take());
    }
  }

  void read_transitions(const GenToken& section) {
    while (tokens_.more_in(section)) {
      const GenToken token = tokens_.take();
      if (token.kind == Kind::name || token.kind == Kind::number) {
        model_.add_transition({state_of(token), event_of(tokens_.take()), state_of(tokens_.take())}, token.place);
      } else if (token.kind == Kind::begin && token.text == "Transition") {
        read_transition_element(token);
      } else {
        leave_out(token);
      }
    }
  }

  template <class Visit> void each_listed_state(const GenToken& section, Visit visit) {
    while (tokens_.more_in(section)) {
      const GenToken token = tokens_.take();
      if (token.kind == Kind::name || token.kind == Kind::number) {
        visit(state_of(token));
      } else if (token.kind == Kind::begin && token.text == "Consecutive") {
        each_in_range(token, [&](std::uint64_t index) { visit(state_at(index, token.place)); });
      } else if (token.kind == Kind::begin && token.text == "State") {
        visit(state_at(index_in(attribute(token, "id"), token.place), token.place));
        tokens_.skip_section(token);
      } else {
        leave_out(token);
      }
    }
  }

  GenTokens& tokens_;
  Contents& contents_;
  Model& model_;
  std::unordered_map<std::uint64_t, StateId> by_index_;
  References<StateId> by_name_{"state"};
  std::uint64_t ranged_ = 0;
  bool states_declared_ = false;
  bool events_declared_ = false;
  bool has_control_ = false;
};

} // namespace

bool opens_as_gen(const Opening& opening) {
  return trimmed(opening.first.text).find_first_of("<%") == 0 &&
         opening.text.find("<Generator") != std::string_view::npos;
}

void read_gen(std::string_view text, Contents& contents) {
  GenTokens tokens(text);
  std::uint64_t state_count = 0;
  while (tokens.peek().kind != GenToken::Kind::end_of_file) {
    if (const GenToken token = tokens.take(); token.kind == GenToken::Kind::begin && token.text == "Generator") {
      GeneratorReader(tokens, contents).read(token);
      limits::states.enforce(state_count += contents.models.back().states.size(), "the file", token.place);
    }
  }
  if (contents.models.size() == 1) {
    restore_names(text, "%", contents.models.front());
  }
}

} // namespace laconic

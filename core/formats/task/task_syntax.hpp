#pragma once

#include "condition_syntax.hpp"

namespace laconic {

/// One line of a .task file, for reading and for rewriting.
struct Statement {
  enum class Kind : std::uint8_t {
    blank,
    transitions,
    title,
    description,
    agent,
    owns,
    hears,
    initial,
    marked,
    state,
    event,
    position,
    cost,
    forbid,
    uncontrollable,
    unobservable,
    silent,
    approves,
    part,
    plant,
    guard,
    assume,
    never
  };
  Kind kind = Kind::blank;
  /// What follows the keyword, the agent first where there is one. For transitions, the states along the chain.
  std::vector<Word> words{};
  /// For transitions: the events between each state and the next.
  std::vector<std::vector<Word>> labels{};
  /// From "#" on.
  std::string comment{};
  /// For a rule, whose `words` are its events.
  NamedCondition condition{};
};

/// `agent A hears ...` or `agent A approves ...`.
constexpr bool lists_links(Statement::Kind kind) {
  return kind == Statement::Kind::hears || kind == Statement::Kind::approves;
}
/// An agent's line with a list of events.
constexpr bool has_verb(Statement::Kind kind) { return kind == Statement::Kind::owns || lists_links(kind); }
constexpr bool starts_part(Statement::Kind kind) {
  return kind == Statement::Kind::part || kind == Statement::Kind::plant;
}
constexpr bool is_rule(Statement::Kind kind) {
  return kind == Statement::Kind::guard || kind == Statement::Kind::assume || kind == Statement::Kind::never;
}
/// Whether such a line belongs to the part above it. All others may stand anywhere.
constexpr bool belongs_to_part(Statement::Kind kind) {
  using Kind = Statement::Kind;
  return kind == Kind::transitions || kind == Kind::initial || kind == Kind::marked || kind == Kind::state ||
         kind == Kind::position || kind == Kind::event;
}

/// Throws `InputError`.
Statement parse_statement(const Line& line);
std::string write_statement(const Statement& statement);
Statement make_statement(Statement::Kind kind, const std::vector<std::string>& words);

struct PlainTransition {
  std::string_view source;
  std::string_view event;
  std::string_view target;
};

/// Recognises "a -e-> b" with simple names, which is nearly all of a large file, without allocating.
std::optional<PlainTransition> plain_transition(std::string_view line);

} // namespace laconic

#pragma once

#include "../text/text.hpp"

namespace laconic {

/// A name on a line of a .task file.
struct Word {
  std::string text;
  std::uint32_t column = 1;
  bool quoted = false;
};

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
    silent
  };
  Kind kind = Kind::blank;
  /// What follows the keyword, the agent first where there is one. For transitions, the states along the chain.
  std::vector<Word> words;
  /// For transitions: the events between each state and the next.
  std::vector<std::vector<Word>> labels;
  /// From "#" on.
  std::string comment;
};

/// Throws `InputError`.
Statement parse_statement(const Line& line);
std::string write_statement(const Statement& statement);
Statement make_statement(Statement::Kind kind, const std::vector<std::string>& words);

/// The name as a .task file must spell it.
std::string task_name(std::string_view name);

struct PlainTransition {
  std::string_view source;
  std::string_view event;
  std::string_view target;
};

/// Recognises "a -e-> b" with simple names, which is nearly all of a large file, without allocating.
std::optional<PlainTransition> plain_transition(std::string_view line);

} // namespace laconic

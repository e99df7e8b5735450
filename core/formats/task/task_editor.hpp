#pragma once

#include "../../task/task.hpp"
#include "task_syntax.hpp"

#include <functional>

namespace laconic {

/// Changes the text of a .task file. Only the lines concerned are rewritten, and comments always stay.
class TaskEditor {
public:
  using Name = const std::string&;

  /// `text` must be decoded, and each of its lines well formed.
  explicit TaskEditor(std::string_view text);
  std::string text() const;

  /// `list` is `owns` or `hears`.
  void set_known(Statement::Kind list, Name event, Name agent, bool known);
  /// Makes the task's links `links`.
  void set_links(const Task& task, const LinkSet& links);
  void set_cost(Name event, Name agent, Cost cost);
  void set_forbidden(Name event, Name agent, bool forbidden);

  void add_agent(Name agent);
  void remove_agent(Name agent);
  void rename_agent(Name from, Name to);

  /// Removes the event from every list. Its transitions are the caller's to remove.
  void remove_event(Name event);
  void rename_event(Name from, Name to);

  void declare_state(Name state);
  void remove_state(Name state);
  void rename_state(Name from, Name to);
  void set_initial(Name state);
  void set_marked(Name state, bool marked);
  void set_position(Name state, Point point);
  void clear_positions();

  void add_transition(Name source, Name event, Name target);
  void remove_transition(Name source, Name event, Name target);

private:
  using Kind = Statement::Kind;
  enum class Role : std::uint8_t { state, event, agent, other };

  static Role role_of(Kind kind, std::size_t word);
  /// `change` returns whether it changed the statement; one left blank is removed, all but its comment.
  bool rewrite(const std::function<bool(Statement&)>& change, bool transitions_too = false);
  void insert(const Statement& statement, std::initializer_list<Kind> after);
  void rename(Role role, Name from, Name to);
  /// Where `applies`, takes the name out of a list, or removes a line that is about it.
  void forget(Role role, Name name, const std::function<bool(const Statement&)>& applies);
  void remove_transitions(const std::function<bool(Name, Name, Name)>& doomed);
  void replace_link_line(Kind kind, Name event, Name agent, const std::optional<Statement>& replacement);

  struct Row {
    std::string text;
    Kind kind;
  };
  std::vector<Row> rows_;
};

} // namespace laconic

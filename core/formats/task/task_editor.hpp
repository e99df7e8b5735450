#pragma once

#include "../../task/task.hpp"
#include "task_syntax.hpp"

#include <functional>

namespace laconic {

/// Whether the well-formed text of a .task file has a comment. A "#" in quotes is none.
bool has_comments(std::string_view text);

/// Changes the text of a .task file. Only the lines concerned are rewritten, and comments always stay.
/// A template stays one. Its lines of links are written out when they must change, and a change to any other line in a
/// loop or with braces throws `InputError`.
class TaskEditor {
public:
  using Name = const std::string&;

  /// `text` must be decoded, and each of its lines well formed.
  explicit TaskEditor(std::string_view text);
  std::string text() const;

  /// Those of the `let` lines outside all loops, in order. Each value is as it is written.
  std::vector<std::pair<std::string, std::string>> constants() const;
  /// Links go too if their event or agent does. Returns whether there were any.
  bool set_constant(Name name, std::int64_t value);

  /// `list` is `owns`, `hears` or `approves`. An event that joins a list leaves the agent's other lists of links.
  void set_known(Statement::Kind list, Name event, Name agent, bool known);
  /// Makes the `hears` and `approves` lines say `links`. The text must be that of `task`.
  void set_links(const Task& task, const LinkSet& links);
  /// Makes the `owns` lines say who owns what in `model`, which is that of the text but for its owners and for
  /// added agents. An event that an agent now owns is no longer a link of it, and loses that link's cost or ban.
  void set_owners(const Model& model);
  void set_cost(Name event, Name agent, Cost cost);
  void set_forbidden(Name event, Name agent, bool forbidden);

  void add_agent(Name agent);
  void remove_agent(Name agent) { forget(Role::agent, agent); }
  void rename_agent(Name from, Name to) { rename(Role::agent, from, to); }

  /// Removes the event from every list. Its transitions are the caller's to remove.
  void remove_event(Name event) { forget(Role::event, event); }
  void rename_event(Name from, Name to) { rename(Role::event, from, to); }

  /// Puts a heading above an automaton that the text has outside any part.
  void make_one_part(Name part, bool is_plant);
  /// Adds a part at the end, with `state` as its only state. An automaton that the text has outside any part first
  /// becomes a part called "Main".
  void add_part(Name part, bool is_plant, Name state);
  /// Also removes each rule that names the part. Its events stay with their owners.
  void remove_part(Name part);
  void rename_part(Name from, Name to);
  void set_plant(Name part, bool is_plant);
  /// Moves the lines of a plain task under the headings of `parts`, which must share out its states.
  void split_into(std::span<const Part> parts);

  /// In a task in parts, chooses the part that all the functions below change. Conditions follow such changes.
  void select_part(Name part) { selected_ = part; }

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
  /// What a word on a line names.
  enum class Role : std::uint8_t { state, event, agent, other };
  enum class Lines : std::uint8_t {
    declarations, ///< All but transitions.
    all,
    part_declarations, ///< Those of the selected part, or of a plain task.
    whole_part,        ///< With its transitions.
  };
  struct Row {
    std::string text;
    Kind kind;
    /// For a line in a loop or with braces: the lines that it stands for. Its `kind` is that of the first.
    std::optional<std::vector<std::string>> instances{};
    /// From the line after a `for` up to its `end`.
    bool is_in_loop = false;

    Statement parsed() const { return parse_statement({text, 0}); }
    std::vector<Statement> statements() const;
    /// Keeps the indentation.
    void set(const Statement& line) {
      *this = {text.substr(0, text.find_first_not_of(" \t")) + write_statement(line), line.kind};
    }
  };
  struct Range {
    std::size_t begin;
    std::size_t end;
  };

  void read_template(std::string_view text);
  [[noreturn]] void refuse_to_change(std::size_t row) const;
  /// The first place from here on that is in no loop.
  std::size_t outside_loops(std::size_t row) const;
  /// The changed instances of a line of a template, if `change` touches any.
  std::optional<std::vector<Row>> written_out_by(std::size_t row, const std::function<bool(Statement&)>& change) const;
  /// The agents and the events that some line other than a link defines.
  std::pair<Names<AgentId>, Names<EventId>> defined_names() const;
  static Role role_of(Kind kind, std::size_t word);
  /// From the part's heading up to the next one. Without a name, the rows before the first part.
  Range rows_of_part(Name part) const;
  Names<StateId> states_of_selected_part() const;
  /// Calls `change` on each of the lines, and rewrites those for which it returns true. A statement that it makes
  /// blank is removed, but for its comment. Returns whether any changed.
  bool rewrite(const std::function<bool(Statement&)>& change, Lines lines = Lines::declarations);
  /// Inserts after the last line of the first kind in `after` that there is, or else at the end. A line that belongs
  /// to a part goes into the selected one.
  void insert(const Statement& statement, std::initializer_list<Kind> after);
  /// Adds the names of `added` to the first list of its kind: the agent's own, or the selected part's. Without such a
  /// list, it inserts `added`.
  void add_to_list(const Statement& added, std::initializer_list<Kind> after);
  /// `change` is called on each "PART is STATE" that names `part`, and returns whether it changed it.
  void rewrite_comparisons(Name part, const std::function<bool(NamedCondition::Reference&)>& change);
  /// Simplifies each condition, given that the selected part is never in `state`.
  void remove_from_conditions(Name state);
  void rename(Role role, Name from, Name to);
  /// Takes the name out of each list, and removes each line that is about it. If given, `applies` chooses the lines.
  void forget(Role role, Name name, const std::function<bool(const Statement&)>& applies = {});
  void remove_transitions(const std::function<bool(Name, Name, Name)>& doomed);
  void replace_link_line(Kind kind, Name event, Name agent, const std::optional<Statement>& replacement);

  std::vector<Row> rows_;
  std::string selected_;
  bool is_template_ = false;
};

} // namespace laconic

#pragma once

#include "job.hpp"
#include "options.hpp"

namespace laconic {

/// One row of the table of commands.
struct Command {
  enum class Needs : std::uint8_t { source, task, both };

  std::string_view name;
  std::string_view help;
  /// The `OptionGroup`s that it takes, besides those for reading and limits.
  unsigned groups;
  Needs needs;
  void (*run)(const Job&);
  /// What its option `to` can be, if not the formats of automata.
  std::string_view formats{};

  bool takes(const Option& option) const { return (option.groups & (groups | reading_options | limit_options)) != 0; }
};

std::span<const Command> all_commands();
/// Throws `InputError` when there is none.
const Command& command_named(std::string_view name);

/// Turns requests into responses. The program, the JavaScript API and the page's Workers all come through here.
/// It touches no file, and throws nothing: a failure is part of the response.
class CommandRunner {
public:
  /// A request without files is about the input of the last one that had some, which is then not read again.
  Response run(Request request, const Caller& caller = {});

  /// The task of the last request, with that request's links; null if it made none.
  const Task* task() const { return product_ ? &*product_ : (task_ ? &*task_ : nullptr); }

private:
  void respond(Request& request, const Caller& caller, Response& response);
  void select(const Request& request, const Caller& caller);
  void make_the_task(const Request& request, const Command& command, const Caller& caller);
  Failure failure_of(const Diagnostic& diagnostic) const;

  Source source_;
  std::optional<Task> task_;
  LinkSet own_links_;
  /// Stands in for the task while a request asks for the quotient projection of a task in parts.
  std::optional<Task> product_;
};

} // namespace laconic

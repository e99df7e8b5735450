#pragma once

#include "../check/diagnosis.hpp"
#include "../check/faults.hpp"
#include "../check/local_tasks.hpp"
#include "../emit/emit.hpp"
#include "../formats/reading.hpp"
#include "../solve/solution.hpp"

#include "../automata/released_fields.hpp"
#include <variant>

namespace laconic {

/// A link as the user named it: an event and an agent, or "EVENT:AGENT" as the event alone.
struct NamedLink {
  std::string event;
  std::optional<std::string> agent{};
};

/// What the program, the JavaScript API and the page ask of the core. options.cpp says what each option means.
struct Request {
  /// The form of `Response::report`. The page reads `Response::result`, and needs none.
  enum class Style : std::uint8_t { text, json, none };

  std::string command{};
  std::vector<File> files{};
  Style style = Style::text;
  Selection selection{};
  SolveOptions options{};
  std::optional<double> memory_limit{};
  /// The paper's projection was asked for by name, so a task in parts is multiplied out.
  bool quotient = false;
  /// For `compare`; empty for all.
  std::vector<Method> methods{};
  bool steps = false;
  bool explain = false;
  std::string agent{};
  std::vector<NamedLink> failures{};
  std::string format{};
  /// Where the written files are meant to go. The core only passes these paths on.
  std::string output{};
  std::string wcnf{};
  std::string base = "http://127.0.0.1:8080/";
  /// Link parameters, each "key=value".
  std::vector<std::string> parameters{};
  /// These take the place of the task's own links, and of `failures`. They are for callers that hold the task.
  std::optional<Links> links{};
  Links failed{};
  /// For `emit`.
  std::optional<Language> language{};
  bool force = false;
  /// For `check` with no report: the result need not have the size of the task, nor its obstructions.
  bool links_only = false;
  /// For `project`.
  bool reduce = false;
  /// For `exercise` and `grade`. Level 0 is the task of the first file.
  unsigned level = 0;
  std::string seed{};
  std::string kind{};
  bool no_hints = false;
  std::optional<File> class_list{};
  /// For `draw`.
  std::string figure{};
  std::optional<std::uint32_t> step{};
  bool dark = false;

  LACONIC_RELEASED_FIELDS(command, files, style, selection, options, memory_limit, quotient, methods, steps, explain,
                          agent, failures, format, output, wcnf, base, parameters, links, failed, language, force)
};

struct OutputFile {
  /// Empty or "-" for standard output.
  std::string path;
  std::string text;
  /// What its format cannot hold.
  std::vector<std::string> losses{};
};

/// Its numbers are the program's exit statuses.
enum class Status : std::uint8_t { yes = 0, no = 1, error = 2, undecided = 3 };

/// Why a command has no result.
struct Failure {
  Diagnostic diagnostic;
  /// Empty when it is about the input as a whole.
  std::string file{};
  /// For a file of a format without agents: a guess at who owns what.
  std::vector<Ownership> likely_owners{};
  /// The input is a .task file, so the user can mend its text.
  bool in_task_file = false;
};

struct Response {
  Status status = Status::yes;
  /// From `check`, `solve`, `compare`, `project` and `faults`, in that order.
  std::variant<std::monostate, Diagnosis, Solution, std::vector<Solution>, std::vector<LocalTask>, FaultReport>
      result{};
  /// The result for people or for programs.
  std::string report{};
  std::vector<OutputFile> files{};
  std::optional<Failure> failure{};
};

/// How a caller follows and stops a command. Each may be empty.
struct Caller {
  Monitor monitor{};
  /// Gets the warnings about the input as soon as it is read, before any long search.
  std::function<void(std::span<const Diagnostic>)> warn{};
  /// Reads what a CIF file imports. Without it, only the request's files can be imported.
  ImportLoader load_import{};
  /// Gets the start of a report for people, when the rest may take a while. `Response::report` then has only the rest.
  std::function<void(const std::string&)> print{};
  /// `load_import` is also asked for paths that begin with "../".
  bool imports_from_above = false;

  LACONIC_RELEASED_FIELDS(monitor, warn, load_import)
};

} // namespace laconic

LACONIC_BIND_RELEASED_FIELDS(Caller)

LACONIC_BIND_RELEASED_FIELDS(Request)

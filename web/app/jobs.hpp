#pragma once

#include "core/check/simulation/team_graph.hpp"
#include "core/check/soundness.hpp"
#include "core/check/survival.hpp"
#include "core/commands/commands.hpp"
#include "core/commands/grading.hpp"
#include "core/formats/supervising.hpp"
#include "text_meaning.hpp"
#include "wire.hpp"

/// The work that the page hands to Workers. A job that holds no text or file is about the task whose text goes with it.
namespace laconic::web {

struct CheckJob {
  using Result = Diagnosis;
  Links links;
  Mode mode;
};

struct SoundnessJob {
  using Result = Soundness;
  /// It may hold up a verdict.
  bool is_quick = true;
};

struct SuperviseJob {
  using Result = Supervised;
  std::string text;
};

struct TeamPicture {
  LocalSystems locals;
  TeamGraph graph;
};

struct LocalsJob {
  using Result = TeamPicture;
  Links links;
  Mode mode;
  /// Small controllers, in place of the local tasks.
  bool reduce = false;
};

struct SolveJob {
  using Result = Solution;
  Links links;
  SolveOptions options;
  /// The best of a shorter search, without its steps. The answer is never worse.
  std::optional<Solution> earlier = {};
};

/// With nothing `failed`, each link alone.
struct FaultsJob {
  using Result = std::vector<Fault>;
  Links links;
  Mode mode;
  Links failed;
};

struct WiderFaultsJob {
  using Result = WiderFaults;
  Links links;
  Mode mode;
};

/// The code for each agent, whether or not the team is safe.
struct EmitJob {
  using Result = std::vector<File>;
  Links links;
  Language language = Language::c;
};

struct AutomatonSummary {
  std::string name;
  Role role = Role::unknown;
  std::size_t states = 0;
  std::size_t transitions = 0;
};

struct Imported {
  /// What the user must settle before there is a task.
  enum class Question : std::uint8_t { none, which, start, determinise };
  Question question = Question::none;
  Diagnostic problem;
  std::vector<AutomatonSummary> automata;
  std::string first_state;
  std::string text;
  bool owners_guessed = false;
  std::vector<Diagnostic> notes;
};

struct ImportJob {
  using Result = Imported;
  std::vector<File> files;
  Selection selection;
};

struct ParJob {
  using Result = Par;
  Links links;
  Exercise exercise;
};

struct MarkJob {
  using Result = Mark;
  Links links;
  Exercise exercise;
};

struct Handouts {
  std::size_t students = 0;
  /// The first student's, or the one for all.
  std::string link;
  std::string par;
  std::string lecturer_link;
  std::string csv;
  std::string sheet;
};

struct AssignJob {
  using Result = Handouts;
  Assignment assignment;
  std::string class_list;
  std::string base;
};

struct GradeJob {
  using Result = std::vector<Graded>;
  Assignment assignment;
  std::vector<File> answers;
};

struct ReadJob {
  using Result = TextMeaning;
};

using Job = std::variant<ReadJob, CheckJob, SoundnessJob, SuperviseJob, LocalsJob, SolveJob, FaultsJob, WiderFaultsJob,
                         EmitJob, ImportJob, ParJob, MarkJob, AssignJob, GradeJob>;

/// A job's encoded result, or why there is none.
struct Reply {
  std::optional<Diagnostic> error;
  std::string result;
};

/// The Worker's side: it turns a job into a request of core/commands. Keeps the last task, since most jobs in a row are
/// about the same one.
class JobRunner {
public:
  /// Takes an encoded `Job` and returns an encoded `Reply`; `progress` receives replies with the best solution so far.
  std::string run(const std::string& text, std::string_view job,
                  const std::function<void(const std::string&)>& progress);

private:
  /// Throws `InputError` when the command fails.
  Response respond(const std::string& text, Request request, const Caller& caller = {});

  CommandRunner commands_;
  /// The text that `commands_` has read.
  std::optional<std::string> text_;
};

Imported import_files(ImportJob job);

} // namespace laconic::web

#pragma once

#include "../solve/solution.hpp"
#include "runs.hpp"

namespace laconic {

/// What a student is asked to do with a task.
struct Exercise {
  enum class Kind : std::uint8_t {
    links,     ///< Find the cheapest links that work.
    breaking,  ///< Schedule the team, with the task's own links, until it goes wrong.
    shrinking, ///< Choose the cheapest links that empty the violating graph.
  };
  Kind kind = Kind::links;
  Mode mode{};
  Fault::Unit survive = Fault::Unit::none;
  bool hints = true;
};

struct KindOfExercise {
  /// In links and flags.
  std::string_view name;
  const char* title;
};
inline constexpr std::array<KindOfExercise, 3> kinds_of_exercise{
    {{"links", "Find the links"}, {"break", "Break the team"}, {"shrink", "Shrink the graph"}}};
inline const KindOfExercise& row_of(Exercise::Kind kind) {
  return kinds_of_exercise.at(static_cast<std::size_t>(kind));
}
std::optional<Exercise::Kind> exercise_kind_named(std::string_view name);

std::string instruction_of(const Task& task, const Exercise& exercise);
/// "3 moves", "3 links" or "a cost of 3". A move counts as one link.
std::string amount_words(const Task& task, const Exercise& exercise, Cost cost);

/// The best answer that is known.
struct Par {
  /// None if there is no answer, or none was found.
  std::optional<Cost> cost;
  bool proven = false;
  Links links{};
  std::vector<RunMove> run{};
  /// For shrinking: what the paper's greedy method needs.
  Cost greedy = 0;
};

Par par_of(const Task& task, const Exercise& exercise);
/// With markup.
std::string solution_words(const Task& task, const Exercise& exercise, const Par& par);

/// How one attempt has done.
struct Mark {
  /// None when that is undecided.
  std::optional<bool> works;
  Cost cost = 0;
  /// A clause with markup: why it fails, how the run has broken the team, or which link is spare. It may be empty.
  std::string reason{};
  std::optional<Witness> witness{};
};

/// Links that cost no more than `least` are not searched for a spare one.
Mark mark_of_links(const Task& task, const Exercise& exercise, const LinkSet& links, Cost least = 0);
Mark mark_of_moves(const Task& task, const Simulator& simulator, std::span<const Move> moves);
Mark mark_of_run(const Task& task, const Exercise& exercise, const std::vector<RunMove>& run);

} // namespace laconic

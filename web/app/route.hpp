#pragma once

#include "core/commands/linking.hpp"

namespace laconic::web {

/// A view, by its name in links. web/views/view_registry.cpp says which there are; the constants are for the views
/// that other code leads to.
struct View {
  std::string name;

  bool operator==(const View&) const = default;
  // NOLINTNEXTLINE(bugprone-dynamic-static-initializers): the page has one thread
  static const View check, fewest, step, compare, simulate, failures, draw;
};

enum class Theme : std::uint8_t { system, light, dark };

/// What Simulate shows.
struct RunRoute {
  /// The links and the mode, where they are not the task's own.
  std::optional<Links> links = {};
  std::optional<Mode> mode = {};
  std::vector<RunMove> moves = {};
  /// How many moves at the end have been taken back, or are yet to be played.
  std::uint32_t ahead = 0;
};

/// All that a link says besides the task. Unknown parameters and values are passed over.
/// The options come from the table in core/commands/options.cpp; `method` is the one on show.
struct Route : SolveOptions {
  Route() { method = Method::feasible; }

  View view = View::check;
  /// What Compare sets beside `method`.
  Method against = Method::optimal;
  /// Which of the cheapest link sets is shown, counted from 0.
  std::uint32_t optimum = 0;
  /// Compare shows the optimum under each meaning of a link, in place of two methods.
  bool compares_meanings = false;
  std::uint32_t step = 0;

  /// The node of the search tree that the steps lead to; `no_index` for the best.
  std::uint32_t node = no_index;

  /// The links that the methods start from, once their answer has been applied and so has become the task's own.
  std::optional<Links> basis;
  RunRoute run;
  /// Check shows small controllers in place of the local tasks.
  bool reduce = false;
  /// What has failed, in Failures.
  Links cut;

  Theme theme = Theme::system;
  bool embed = false;
  bool exercise = false;
  /// Of that exercise, or of the assignment that is being set.
  Exercise::Kind kind = Exercise::Kind::links;
  bool hints = true;
  std::string student;
  /// What they type when no `student` is given. A generated task belongs to its `student`, who cannot change.
  std::string name;
  /// The name of the level that is being played.
  std::string learn;
  /// The lecturer's sheet is open. With a `level`, each student gets a generated task.
  bool teaching = false;
  unsigned level = 0;
  std::string seed;
  /// Only the view and its sentence are shown, large enough for a projector.
  bool presenting = false;

  Exercise asked() const { return {kind, mode, survive, hints}; }

  /// Its mode with another meaning of a link. Plants cannot be trusted under delay.
  Mode mode_with(Mode meaning) const {
    return {meaning.one_way, mode.observer, meaning.delay, mode.trust_plants && !meaning.delay};
  }

  /// Compare then sets the cheapest links that survive beside the cheapest of all.
  void price_survival(Fault::Unit unit) {
    survive = unit;
    view = View::compare;
    mode.observer = true;
    compares_meanings = false;
    optimum = 0;
  }

  void restart_steps() {
    step = 0;
    choices.clear();
    node = no_index;
  }
  /// Forgets all that is about some links of one task.
  void start_afresh() {
    restart_steps();
    optimum = 0;
    basis.reset();
    run = {};
  }
};

Route parse_route(const LinkParameters& link);

/// "&key=value" for each part that is not the default.
std::string route_parameters(const Route& route);

} // namespace laconic::web

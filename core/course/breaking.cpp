#include "breaking.hpp"

#include "../check/judge.hpp"
#include "../report/words.hpp"

#include <deque>

namespace laconic {
namespace {

/// While a message is on its way, a refusal is no fault.
std::optional<Offer> blocked_event(const std::vector<Offer>& offers, const Configuration& now) {
  const auto found = std::find_if(offers.begin(), offers.end(), [](const Offer& offer) { return offer.refusing != 0; });
  return found != offers.end() && now.messages.empty() ? std::optional(*found) : std::nullopt;
}

bool is_broken(const Task& task, const Simulator& simulator, const Configuration& now) {
  if (now.has_failed()) {
    return true;
  }
  const std::vector<Offer> offers = simulator.offers(now);
  return offers.empty() ? now.messages.empty() && !has_finished(task, now.task)
                        : blocked_event(offers, now).has_value();
}

Par par_for(std::vector<RunMove> run, bool proven) {
  return {static_cast<Cost>(run.size()) * unit_cost, proven, {}, std::move(run)};
}

/// Breadth first. None if it has to give up.
std::optional<Par> tried_in_turn(const Task& task, const Simulator& simulator) {
  constexpr std::size_t most_configurations = 100'000;
  std::vector<std::pair<std::uint32_t, RunMove>> came_from(1);
  std::deque<Configuration> queue{simulator.start()};
  TupleTable seen;
  const auto run_to = [&came_from](std::size_t at) {
    std::vector<RunMove> run;
    for (; at != 0; at = came_from[at].first) {
      run.insert(run.begin(), came_from[at].second);
    }
    return par_for(std::move(run), true);
  };
  if (is_broken(task, simulator, queue.front())) {
    return run_to(0);
  }
  for (std::uint32_t at = 0; !queue.empty() && came_from.size() < most_configurations; ++at, queue.pop_front()) {
    for (const RunMove& move : next_moves(simulator, queue.front())) {
      const Configuration& now = queue.front();
      Configuration after =
          move.receiver != no_agent
              ? simulator.make(now, {move.event, move.receiver}).after
              : simulator.fire(now, move.event, simulator.outcomes(now, move.event, move.outcome + 1).back()).after;
      std::vector<std::uint32_t> key(after.task.begin(), after.task.end());
      key.insert(key.end(), after.agents.begin(), after.agents.end());
      after.messages.add_to_key(key);
      spend(key.size() + task.events.size());
      if (after.has_failed() || seen.intern(key).is_new) {
        came_from.emplace_back(at, move);
        if (is_broken(task, simulator, after)) {
          return run_to(came_from.size() - 1);
        }
        queue.push_back(std::move(after));
      }
    }
  }
  return queue.empty() ? std::optional(Par{std::nullopt, true}) : std::nullopt;
}

} // namespace

Par shortest_break(const Task& task, Mode mode) {
  constexpr std::uint64_t most_work = 100'000'000;
  const Verdict verdict = decide(task, task.team.links, mode);
  const Soundness soundness = verdict.holds() ? soundness_of(task) : Soundness();
  if (soundness.nonblocking == true) {
    return {std::nullopt, true};
  }
  const RunningTeam team(task, mode);
  std::optional<Par> found;
  within_work(most_work, [&] { found = tried_in_turn(task, team.simulator); });
  if (found) {
    return *found;
  }
  const Witness into_dead_end{.kind = Witness::Kind::blocked, .trace = soundness.blocking_run.value_or(Trace())};
  std::vector<RunMove> run = run_of(team.simulator, verdict.witness.value_or(into_dead_end), mode.delay);
  return mark_of_moves(task, team.simulator, moves_of(task, team.simulator, run)).works == true
             ? par_for(std::move(run), false)
             : Par();
}

Mark mark_of_moves(const Task& task, const Simulator& simulator, std::span<const Move> moves) {
  const Words words(task);
  const Configuration now = moves.empty() ? simulator.start() : moves.back().after;
  Mark mark{is_broken(task, simulator, now), static_cast<Cost>(moves.size()) * unit_cost};
  if (now.has_failed()) {
    const EventId event = moves.back().event;
    mark.reason =
        now.stuck != no_agent
            ? words.agent(now.stuck) + " is stuck, since its local task cannot take " + words.event(event)
            : words.agents(task.owners(event)) + " has done " + words.event(event) + ", which the task forbids there";
  } else if (const std::optional<Offer> blocked = blocked_event(simulator.offers(now), now)) {
    mark.reason = "the task allows " + words.event(blocked->event) + " now, but " + words.agents(blocked->refusing) +
                  " cannot take part";
  } else if (mark.works == true) {
    mark.reason = "nothing more can happen, and the task has not finished";
  } else {
    mark.reason =
        next_moves(simulator, now).empty() ? "the team has finished its task" : "the team is still within its task";
  }
  return mark;
}

Mark mark_of_run(const Task& task, const Exercise& exercise, const std::vector<RunMove>& run) {
  const RunningTeam team(task, exercise.mode);
  const std::vector<Move> moves = moves_of(task, team.simulator, run);
  // A run ends where it first breaks the team.
  for (std::size_t count = 0; count <= moves.size(); ++count) {
    if (is_broken(task, team.simulator, count == 0 ? team.simulator.start() : moves[count - 1].after)) {
      return mark_of_moves(task, team.simulator, std::span(moves).first(count));
    }
  }
  Mark mark = mark_of_moves(task, team.simulator, moves);
  mark.reason =
      moves.size() < run.size() ? "the team cannot make move " + std::to_string(moves.size() + 1) : mark.reason;
  return mark;
}

} // namespace laconic

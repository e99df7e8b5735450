#include "runs.hpp"

#include "../formats/text/text.hpp"

namespace laconic {

std::vector<RunMove> run_in_text(std::string_view text) {
  const auto number = [](std::string_view digits, std::uint32_t absent) {
    return static_cast<std::uint32_t>(std::min<std::uint64_t>(parse_count(digits).value_or(absent), no_index));
  };
  std::vector<RunMove> run;
  for (const std::string_view item : split(text, '_')) {
    if (const auto parts = split(item, '.'); !parts.empty() && parse_count(parts[0])) {
      run.push_back({id<EventId>(number(parts[0], no_index)),
                     id<AgentId>(number(parts.size() > 2 ? parts[2] : "", no_index)),
                     parts.size() == 2 ? number(parts[1], 0) : 0});
    }
  }
  return run;
}

std::string run_text(const std::vector<RunMove>& run) {
  std::string text;
  for (const RunMove& move : run) {
    text += (text.empty() ? "" : "_") + std::to_string(move.event) +
            (move.receiver != no_agent ? ".to." + std::to_string(move.receiver)
                                       : (move.outcome > 0 ? "." + std::to_string(move.outcome) : ""));
  }
  return text;
}

std::vector<RunMove> next_moves(const Simulator& simulator, const Configuration& now) {
  constexpr std::size_t most_outcomes = 64;
  std::vector<RunMove> moves;
  for (const Offer& offer : now.has_failed() ? std::vector<Offer>() : simulator.offers(now)) {
    const std::size_t count = offer.refusing == 0 ? simulator.outcomes(now, offer.event, most_outcomes).size() : 0;
    for (const std::uint32_t outcome : IdRange<std::uint32_t>(count)) {
      moves.push_back({offer.event, no_agent, outcome});
    }
  }
  for (const auto& [message, can_arrive] : now.messages.list()) {
    if (can_arrive && !now.has_failed()) {
      moves.push_back({message.event, message.agent});
    }
  }
  return moves;
}

std::vector<Move> moves_of(const Task& task, const Simulator& simulator, const std::vector<RunMove>& run) {
  std::vector<Move> moves;
  Configuration now = simulator.start();
  for (const RunMove& move : run) {
    if (move.event >= task.events.size() || now.has_failed()) {
      break;
    }
    const auto messages = now.messages.list();
    const bool can_arrive = std::any_of(messages.begin(), messages.end(), [&move](const auto& flying) {
      const auto& [message, is_next] = flying;
      return is_next && message.event == move.event && message.agent == move.receiver;
    });
    const std::vector<JointState> outcomes = move.receiver == no_agent && simulator.offer(now, move.event).refusing == 0
                                                 ? simulator.outcomes(now, move.event, most_outcomes_in_a_link)
                                                 : std::vector<JointState>();
    if (!can_arrive && move.outcome >= outcomes.size()) {
      break;
    }
    moves.push_back(can_arrive ? simulator.make(now, {move.event, move.receiver})
                               : simulator.fire(now, move.event, outcomes[move.outcome]));
    now = moves.back().after;
  }
  return moves;
}

std::vector<RunMove> run_of(const Simulator& simulator, const Witness& witness, bool under_delay) {
  std::vector<RunMove> run;
  Configuration now = simulator.start();
  for (const Move& move : simulator.replay(witness)) {
    const std::vector<JointState> outcomes =
        under_delay ? std::vector<JointState>() : simulator.outcomes(now, move.event, most_outcomes_in_a_link);
    const auto found = std::find(outcomes.begin(), outcomes.end(), move.after.agents);
    run.push_back({move.event, move.receiver,
                   static_cast<std::uint32_t>(found == outcomes.end() ? 0 : found - outcomes.begin())});
    now = move.after;
  }
  if (!under_delay && witness.kind == Witness::Kind::extra) {
    run.push_back({witness.event});
  }
  return run;
}

} // namespace laconic

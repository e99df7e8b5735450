#include "survival_words.hpp"

#include "explaining.hpp"

namespace laconic {

std::string unit_name(Fault::Unit unit) { return unit == Fault::Unit::channel ? "channel" : "link"; }

std::string failure_words(const Task& task, const Links& failed, Fault::Unit unit) {
  const Words words(task);
  return unit == Fault::Unit::channel ? "the channel from " + words.agent(sole_owner(task, failed.front().event)) +
                                            " to " + words.agent(failed.front().agent)
                                      : "the link “" + words.links(failed) + "”";
}

std::string survival_count(const std::vector<Fault>& links, const std::vector<Fault>& channels) {
  const auto share = [](const std::vector<Fault>& faults, const char* noun) {
    const auto open = std::count_if(faults.begin(), faults.end(), [](const Fault& one) { return one.undecided; });
    return std::to_string(std::count_if(faults.begin(), faults.end(), std::mem_fn(&Fault::tolerated))) + " of " +
           counted(faults.size(), noun) + (open > 0 ? " (" + std::to_string(open) + " undecided)" : "");
  };
  return "Survives " + share(links, "link failure") + ", and " + share(channels, "channel failure") + ".";
}

std::string survival_verdict(const Task& task, const std::optional<Fault>& fatal, Fault::Unit unit) {
  if (!fatal) {
    return "Survives any one " + unit_name(unit) + " failure. " + survival_assumption;
  }
  const std::string failure = failure_words(task, fatal->failed, unit);
  return fatal->witness ? "Does not survive the loss of " + failure + ": " + Words(task).witness(*fatal->witness) + "."
                        : "Undecided whether it survives the loss of " + failure + ": " + fatal->undecided->cause + ".";
}

std::string no_stand_in_words(const Task& task, const Solution& solution) {
  const Fault& fatal = solution.fatal.value();
  // An approval that fails is lost whole, so this is about hearing the event at all.
  return "nothing can stand in for " + failure_words(task, {fatal.failed.front().heard()}, solution.survive) + "." +
         (fatal.witness ? " With every other link there, " + Words(task).witness(*fatal.witness) + "." : "");
}

std::string silence_words(const Task& task, const Silence& silence) {
  constexpr std::size_t most_named = 8;
  const Words words(task);
  const std::string safety =
      silence.others.holds()
          ? "Whenever that happens, the others stay within the task."
          : (silence.others.witness ? "The others can go wrong: " + words.witness(*silence.others.witness) + "."
                                    : "Undecided whether the others stay within the task.");
  if (silence.stop) {
    return safety + " What they can still do is not known: " + silence.stop->cause + ".";
  }
  const auto named = [&](const std::vector<EventId>& events, const char* joint) {
    return listed(event_words(words, events), joint, most_named);
  };
  return safety + " If it is silent from the start, the task " +
         (silence.possible.empty() ? "allows them nothing."
          : silence.lost.empty()
              ? "still allows each of their events."
              : "still allows " + named(silence.possible, "and") + ", but never " + named(silence.lost, "or") + ".");
}

} // namespace laconic

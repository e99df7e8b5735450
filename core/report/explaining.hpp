#pragma once

#include "../system/evaluator.hpp"
#include "words.hpp"

#include <mutex>

// What sentences need to know about a task, beyond the result that they describe.
namespace laconic {

struct Words::Lazy {
  explicit Lazy(const Task& task) : task_(task) {}

  const Evaluator& behaviour() {
    const std::scoped_lock lock(building_);
    return behaviour_ ? *behaviour_ : behaviour_.emplace(system_of(task_));
  }

private:
  const Task& task_;
  std::mutex building_;
  std::optional<Evaluator> behaviour_;
};

/// "the rule “guard a when R is idle”", or its line if it is long.
std::string rule_words(const Task& task, std::uint32_t rule);
/// The first of the rules, or else the first of the parts. Empty if the user gave it no name, as in a plain task.
std::string selection_words(const Task& task, const PartSelection& selection);

std::vector<std::string> event_words(const Words& words, std::span<const EventId> events);

/// "holds", "fails", or what is known instead, for one of DC1 to DC4.
std::string condition_standing(const Diagnosis& diagnosis, unsigned number);

/// Sentences, each after a space, on what working `links` take for granted: that an uncontrollable event waits for a
/// message, or that an unobservable one can be reported. Empty if there is nothing.
std::string assumptions(const Task& task, const Links& links, bool under_delay);

/// `Words::verdict`, for any links.
std::string verdict_on(const Task& task, const Links& links, const Verdict& verdict, bool under_delay);

/// What would go wrong if these of EF1 to EF4 failed, in plain words and then by those names.
std::string consequences(Conditions broken);

/// What a link is, by the one name that the page, the program and the manual use.
struct LinkMeaning {
  const char* name;
  const char* sentence;
  Mode mode;
};
inline constexpr std::array<LinkMeaning, 3> link_meanings{
    {{"Two-way", "A listener hears at once, and may veto the event, as in the paper.", {}},
     {"One-way", "A listener hears at once, and cannot veto the event.", {.one_way = true}},
     {"Delayed", "Messages take any time, and only owners and approvers can refuse.", {.delay = true}}}};
inline std::size_t meaning_index(Mode mode) { return mode.delay ? 2 : (mode.one_way ? 1 : 0); }
inline const LinkMeaning& link_meaning(Mode mode) { return link_meanings.at(meaning_index(mode)); }

/// Whether `Words::outcome` says more of working links than their number and standing.
bool has_reservations(const Task& task, const Solution& solution);

} // namespace laconic

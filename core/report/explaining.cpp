#include "explaining.hpp"

#include "../formats/task/rule_text.hpp"
#include "../system/influence.hpp"
#include "../task/variables.hpp"

namespace laconic {
namespace {

/// "arrive (for start)", for each uncontrollable event whose owner only hears of an event that makes it possible.
std::vector<std::string> waiting_events(const Task& task, const LinkSet& links) {
  const Words words(task);
  EventSet uncontrollable(task.events.size());
  for (const EventId event : task.events.ids()) {
    if (task.traits[event].uncontrollable) {
      uncontrollable.insert(event);
    }
  }
  std::vector<std::string> waiting;
  if (uncontrollable.empty()) {
    return waiting;
  }
  for (const auto& [event, enablers] : enabling_events(Evaluator(system_of(task)), uncontrollable)) {
    std::vector<std::string> messages;
    for (const EventId enabler : enablers) {
      if ((links[enabler] & ~links.approvers(enabler) & task.owners(event)) != 0) {
        messages.push_back(words.event(enabler));
      }
    }
    if (!messages.empty()) {
      waiting.push_back(words.event(event) + " (for " + listed(messages, "or", 3) + ")");
    }
  }
  return waiting;
}

} // namespace

Words::Words(const Task& task) : task_(task), lazy_(std::make_shared<Lazy>(task)) {}

std::string rule_words(const Task& task, std::uint32_t rule) {
  constexpr std::size_t longest_quoted = 70;
  const std::string text = rule_text(task.rules[rule], task.parts, task.events);
  const std::uint32_t line = task.rules[rule].place.line;
  return text.size() <= longest_quoted || line == 0 ? "the rule “" + shortened(text, longest_quoted) + "”"
                                                    : "the rule on line " + std::to_string(line);
}

std::string selection_words(const Task& task, const PartSelection& selection) {
  if (!task.in_parts()) {
    return {};
  }
  if (!selection.rules.empty()) {
    return rule_words(task, selection.rules.front());
  }
  if (selection.parts.empty()) {
    return "the task";
  }
  const Part& part = task.parts[selection.parts.front()];
  return (is_variable(part) ? "the range of " : (part.role == Role::plant ? "the plant " : "the part ")) +
         marked_up(markup::state, part.name);
}

std::vector<std::string> event_words(const Words& words, std::span<const EventId> events) {
  std::vector<std::string> names;
  for (const EventId event : events) {
    names.push_back(words.event(event));
  }
  return names;
}

std::string condition_standing(const Diagnosis& diagnosis, unsigned number) {
  if (!diagnosis.broken.has(number)) {
    return diagnosis.is_open(number) ? "is not decided" : "holds";
  }
  return diagnosis.decomposable() ? "fails, harmlessly" : "fails";
}

std::string assumptions(const Task& task, const Links& links, bool under_delay) {
  std::string text;
  if (const auto waiting = under_delay ? waiting_events(task, LinkSet(links)) : std::vector<std::string>();
      !waiting.empty()) {
    text = (waiting.size() == 1 ? " It assumes that an uncontrollable event waits for a message: "
                                : " It assumes that uncontrollable events wait for messages: ") +
           listed(waiting, "and", waiting.size()) + ".";
  }
  const auto is_proposal = [](const Diagnostic& note) { return note.code == Code::agents_proposed; };
  std::vector<EventId> shared =
      all_ids<EventId>(links.empty() && std::any_of(task.warnings.begin(), task.warnings.end(), is_proposal)
                           ? task.events.size() - task.start_events
                           : 0);
  std::erase_if(shared, [&task](EventId event) { return std::popcount(task.owners(event)) < 2; });
  if (!shared.empty()) {
    text += " It needs no links for the " + counted(shared.size(), "event") +
            " that the proposed agents share, such as " + Words(task).event(shared.front()) +
            ": it assumes that they do those together.";
  }
  Links unobservable = links;
  std::erase_if(unobservable, [&task](Link link) { return !task.traits[link.event].unobservable; });
  if (!unobservable.empty()) {
    text += " Warning: nobody can report an unobservable event, yet " + Words(task).links(unobservable) + ".";
  }
  return text;
}

} // namespace laconic

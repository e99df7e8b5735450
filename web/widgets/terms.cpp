#include "terms.hpp"

#include "core/task/names.hpp"

namespace laconic::web {

namespace {

struct Term {
  std::string_view name;
  std::string_view meaning;
};

constexpr Term glossary[] = {
    // NOLINT(modernize-avoid-c-arrays): so that a new row needs no count
    {"decomposable", "If each agent follows only what it sees of the task, the team still does exactly the task: "
                     "nothing forbidden, and nothing left out."},
    {"undecided", "Laconic has shown neither that the team does the task nor that it fails."},
    {"local task", "What is left of the task when an agent sees only the events that it owns or hears."},
    {"violating pair", "Two events whose choice or order matters, while no agent knows both."},
    {"violating graph", "Its nodes are events, and each edge is a pair whose choice or order matters while no agent "
                        "knows both. Links remove edges."},
    {"valency", "How many edges of the violating graph one link would remove."},
    {"listener", "An agent that hears an event of another agent."},
    {"veto", "In the paper an event waits until everyone who hears it is ready, so a listener can hold it back. A "
             "plain message cannot do that."},
    {"witness", "A shortest run after which the team does something else than the task."},
    {"enforcing tuple", "The paper's name for a change of links that mends one finding."},
    {"lower bound", "A cost that no working set of links can beat. A solution that meets it is minimal."},
    {"proven minimal", "No cheaper links work. That has been shown for the whole task."},
    {"minimal part", "No cheaper links pass when the parts and rules are checked in small groups. The whole task might "
                     "do with fewer, but with no fewer than the lower bound."},
    {"passive",
     "The paper's word for an event that an agent only hears. Such a link can fail while the event still happens."},
    {"uncontrollable", "An event that nobody can prevent, such as a breakdown or a sensor reading."},
    {"race", "Two events that are possible at the same moment, while one rules the other out or their order matters."},
    {"gatekeeper", "An agent that must agree before an event happens: an owner, or an agent that approves it."},
    {"approval",
     "A handshake: the event happens only when this agent agrees, and both move at once. It costs twice a message."},
    {"dc1", "The paper's first condition: where the task chooses between two events, some agent knows both."},
    {"dc2", "The paper's second condition: where the order of two events matters, some agent knows both."},
    {"dc3", "The paper's third condition: agents on different branches cannot meet in a run that the task forbids."},
    {"dc4", "The paper's fourth condition: what an agent has seen tells it what it may do next."},
    {"ef1", "After a link is lost: where the task chooses between two events, some agent still knows both."},
    {"ef2", "After a link is lost: where the order of two events matters, some agent still knows both."},
    {"ef3", "After a link is lost: agents on different branches still cannot meet in a run that the task forbids."},
    {"ef4", "After a link is lost: what an agent has seen still tells it what it may do next."},
};

} // namespace

std::string_view meaning_of(std::string_view term) {
  const std::string word = lower_case(term);
  for (const auto& [name, meaning] : glossary) {
    if (word.starts_with(name)) {
      const std::string_view ending = std::string_view(word).substr(name.size());
      if (ending.empty() || ending == "s" || ending == "es") {
        return meaning;
      }
    }
  }
  return {};
}

void explain(Ui& ui, const Rect& rect, const std::string& term, std::string_view meaning) {
  ui.mirror({"term", ui.unique_id("term " + std::string(meaning)), term, rect, {}, std::string(meaning)});
}

} // namespace laconic::web

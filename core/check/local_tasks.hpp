#pragma once

#include "agent_views.hpp"

namespace laconic {

/// An agent's local task, to show, run or export.
struct LocalTask {
  Automaton automaton;
  std::vector<EventId> alphabet;
  /// The task states that each local state stands for, in rising order.
  std::vector<std::vector<StateId>> members;
  AgentId agent = no_agent;
  /// In a task in parts, an agent has one of these for each group that concerns it, and runs them side by side.
  /// They have no `members`, but the group's name and parts, and for each state a name and whether it is marked.
  std::string title{};
  std::vector<PartId> parts{};
  std::vector<std::string> state_names{};
  std::vector<bool> marked{};
  /// A view that a guard reads is a copy of one part, and these are as in that part. Its updates name views.
  StateId initial{0};
  Part::Kind kind = Part::Kind::automaton;
  std::int32_t lowest = 0;
  std::vector<Part::Update> updates{};

  LACONIC_RELEASED_FIELDS(automaton, alphabet, members, agent, title, parts, state_names, marked)
  LACONIC_LATER_FIELDS(initial, kind, lowest, updates)
};

/// The local tasks of `agents` under the task's own links, by agent.
std::vector<LocalTask> local_tasks(const Task& task, Mode mode, AgentSet agents);

LocalTask local_task(const AgentViews& views, AgentId agent);
std::vector<LocalTask> local_tasks(const AgentViews& views);

/// The name of the first member, with a "+" when there are more.
std::string local_state_name(const Task& task, const LocalTask& local, StateId state);

/// The local task as a model of its own, with one agent that owns all of its alphabet.
Model local_model(const Task& task, const LocalTask& local, AgentId agent);
/// The same from the local tasks of any agents. For a task in parts, it is a model with the agent's views as its parts.
Model local_model_among(const Task& task, std::span<const LocalTask> locals, AgentId agent);

} // namespace laconic

LACONIC_BIND_RELEASED_FIELDS(LocalTask)

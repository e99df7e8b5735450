#pragma once

#include "task.hpp"

namespace laconic {

// Names that a user typed. Each throws `InputError` when the task has no such thing.
AgentId agent_named(const Task& task, std::string_view name);

/// An event that the agent owns or hears.
Link known_link(const Task& task, std::string_view event, std::string_view agent);
/// The same from "EVENT:AGENT", where either name may hold a colon.
Link known_link_named(const Task& task, std::string_view text);

} // namespace laconic

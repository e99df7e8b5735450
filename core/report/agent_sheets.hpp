#pragma once

#include "../check/local_systems.hpp"
#include "../formats/writing.hpp"

namespace laconic {

struct LocalSize {
  std::size_t states = 0;
  std::size_t transitions = 0;
  std::size_t guards = 0;
  /// The sizes above are their sum.
  std::size_t automata = 0;
};

LocalSize size_of(const LocalSystems& locals, AgentId agent);

/// All that the builder of one agent needs to know about its place in the team.
struct AgentSheet {
  /// One event, with the agents at the other end.
  struct Message {
    EventId event = no_event;
    AgentSet partners = 0;
  };

  AgentId agent = no_agent;
  /// With the other owners of each event.
  std::vector<Message> owns;
  std::vector<Message> sends;
  std::vector<Message> receives;
  /// Its events that wait for the approval of others, and the events of others that wait for its approval.
  std::vector<Message> asks;
  std::vector<Message> approves;
  LocalSize local;
};

/// The sheet of `agent` when the team has `links`.
AgentSheet agent_sheet(const Task& task, const LinkSet& links, AgentId agent, LocalSize local);

/// The cells of a sheet in words, with markup (see words.hpp). An empty list reads "nothing".
struct SheetWords {
  std::string owns;
  std::string sends;
  std::string receives;
  /// Empty when the agent takes part in no approval.
  std::string handshakes;
  std::string local_task;
};

SheetWords sheet_words(const Task& task, const AgentSheet& sheet);

/// For a terminal: a paragraph for each agent.
std::string agent_sheets_text(const Task& task, std::span<const AgentSheet> sheets);
/// One table, with a row for each agent.
std::string agent_sheets_markdown(const Task& task, std::span<const AgentSheet> sheets);

/// `local_model_with_guards`, with a description that names the events which the agent only hears.
Model described_local_model(const Task& task, const LinkSet& links, const LocalSystems& locals, AgentId agent);
/// Writes described local tasks. Formats without descriptions get them as comments, or else as a loss.
Written write_local_models(std::span<const Model> models, const OutputFormat& format);

} // namespace laconic

#pragma once

#include "../check/diagnosis.hpp"
#include "../check/faults.hpp"
#include "../solve/solution.hpp"

namespace laconic {

/// Sentences mark each name, so that the page can colour and set it. No name holds a control character.
namespace markup {
inline constexpr char event = '\x01';
inline constexpr char agent = '\x02';
inline constexpr char state = '\x03';
inline constexpr char end = '\x04';
} // namespace markup

std::string plain(std::string sentence);
std::string marked_up(char kind, std::string_view name);
std::string capitalised(std::string sentence);

/// "DC1 and DC2", or with `prefix` "EF".
std::string condition_names(Conditions conditions, std::string_view prefix = "DC");
/// What DC1 to DC4 ask for, in a few words.
std::string condition_meaning(unsigned number);

/// A task in parts has no states of its own, so those of its product go by number.
std::string state_name(const Task& task, StateId state);

/// Results in plain words, with markup. The task must outlive it.
class Words {
public:
  explicit Words(const Task& task);

  std::string event(EventId event) const { return marked_up(markup::event, task_.events[event]); }
  std::string state(StateId state) const { return marked_up(markup::state, state_name(task_, state)); }
  std::string agent_name(AgentId agent) const { return marked_up(markup::agent, task_.team.agents[agent]); }
  /// "agent 1", but just "Picker".
  std::string agent(AgentId agent) const;
  std::string agents(AgentSet agents) const;
  std::string trace(const Trace& trace) const;
  /// "agent 2 hears a and b; agent 1 hears c and approves d".
  std::string links(const Links& links) const;
  /// "a → 2".
  std::string short_link(Link link) const { return event(link.event) + " → " + agent_name(link.agent); }
  /// "5 links", with the cost where links have prices.
  std::string amount(std::size_t link_count, Cost cost) const;
  std::string price(Cost cost) const;
  /// The same for a solution, whose approvals are counted apart.
  std::string amount(const Solution& solution) const;
  std::string price(const Solution& solution, Cost cost) const;

  std::string verdict(const std::optional<Witness>& witness) const;
  /// The same where it may be undecided. It also says what the verdict assumes, and if pieces of the file are left out.
  std::string verdict(const std::optional<Witness>& witness, const std::optional<Stop>& undecided,
                      bool under_delay = false) const;
  /// "a happens; a reaches agent 2; b happens".
  std::string schedule(const Witness& witness) const;
  std::string race(EventId first, EventId second) const { return event(first) + " against " + event(second); }
  std::string obstruction(const Obstruction& obstruction) const;
  /// What the listener stops, and whether that is an uncontrollable event.
  std::string veto(const Veto& veto) const;
  /// A clause, without a full stop.
  std::string witness(const Witness& witness) const;
  std::string cause(const Cause& cause) const;
  /// The tuple as the paper writes it.
  std::string notation(const Cause& cause) const;
  std::string enforcing(const Enforcing& enforcing) const;
  std::string fault(const Fault& fault) const;

  /// Where the paper has this step.
  static std::string step_title(Method method, const Step& step);
  std::string step(const Solution& solution, const Step& step) const;
  std::string search_node(const SearchNode& node) const;
  std::string outcome(const Solution& solution) const;
  /// "proven minimal", or what is known instead.
  std::string standing(const Solution& solution) const;

private:
  std::string when(const Trace& trace) const;
  std::string witness_under_delay(const Witness& run) const;
  std::string working_outcome(const Solution& solution) const;
  std::string at(StateId state) const;
  std::string describe(const Clash& pair) const;
  std::string describe(const Dc3Tuple& tuple) const;
  std::string describe(const Dc4Tuple& tuple) const;
  std::string describe(const Dc4Merge& merge) const;
  std::string describe(const Witness& run) const;
  std::string optimal_step(const Solution& solution, const Step& step) const;

  /// Builds the task's behaviour when a sentence first needs it.
  struct Lazy;

  const Task& task_;
  std::shared_ptr<Lazy> lazy_;
};

/// "FILE:LINE:COLUMN: KIND: cause; fix", leaving out what is unknown.
std::string diagnostic_text(const Diagnostic& diagnostic, std::string_view file = {}, std::string_view kind = {});

} // namespace laconic

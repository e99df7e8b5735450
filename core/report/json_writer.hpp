#pragma once

#include "../check/local_tasks.hpp"
#include "agent_sheets.hpp"
#include "comparison.hpp"
#include "words.hpp"

#include "soundness_words.hpp"
#include "survival_words.hpp"
#include <nlohmann/json.hpp>

// The values that results are made of, as JSON. json.cpp puts them together for each command.
namespace laconic::json_values {

using Json = nlohmann::ordered_json;

inline std::string dumped(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n"; }

template <class Range, class Convert> Json array_of(const Range& range, Convert convert) {
  Json array = Json::array();
  for (const auto& item : range) {
    array.push_back(convert(item));
  }
  return array;
}

inline Json cost_value(Cost cost) {
  return cost % unit_cost == 0 ? Json(cost / unit_cost)
                               : Json(static_cast<double>(cost) / static_cast<double>(unit_cost));
}

inline Json count_value(std::optional<double> count) {
  constexpr double first_rounded = 9007199254740992.0;
  return !count ? Json() : (*count < first_rounded ? Json(static_cast<std::uint64_t>(*count)) : Json(*count));
}

inline Json diagnostic_value(const Diagnostic& diagnostic) {
  Json json;
  json["message"] = diagnostic.cause;
  json["fix"] = diagnostic.fix;
  json["line"] = diagnostic.place.line;
  json["column"] = diagnostic.place.column;
  json["code"] = code_name(diagnostic.code);
  return json;
}

inline const char* kind_name(Witness::Kind kind) {
  switch (kind) {
  case Witness::Kind::extra:
    return "extra";
  case Witness::Kind::blocked:
    return "blocked";
  case Witness::Kind::stuck:
    break;
  }
  return "stuck";
}

/// Null where it is undecided.
inline Json answer_value(bool holds, bool undecided) { return undecided ? Json() : Json(holds); }

inline Json conditions_value(Conditions conditions, const std::string& prefix) {
  Json names = Json::array();
  for (unsigned number = 1; number <= 4; ++number) {
    if (conditions.has(number)) {
      names.push_back(prefix + std::to_string(number));
    }
  }
  return names;
}

class JsonWriter {
public:
  explicit JsonWriter(const Task& task) : task_(task), words_(task) {}

  Json event(EventId event) const { return task_.events.text(event); }
  Json agent(AgentId agent) const { return task_.team.agents.text(agent); }
  Json state(StateId state) const { return state < task_.states.size() ? task_.states.text(state) : ""; }
  Json trace(const Trace& events) const {
    return array_of(events, [this](EventId item) { return event(item); });
  }
  Json link(Link link) const { return Json::array({event(link.event), agent(link.agent)}); }

  /// Those of one kind.
  Json links(Links links, Link::Kind kind = Link::Kind::hears) const {
    std::erase_if(links, [kind](Link item) { return item.kind != kind; });
    return array_of(sorted_by_name(task_, links), [this](Link item) { return link(item); });
  }

  /// `key` lists what is heard. The approvals get a key of their own, which is left out when there are none.
  void add_links(Json& json, const std::string& key, const Links& all) const {
    json[key] = links(all);
    if (std::any_of(all.begin(), all.end(), [](Link item) { return item.is_approval(); })) {
      json[key + "_approvals"] = links(all, Link::Kind::approves);
    }
  }

  Json vetoes(const std::vector<Veto>& vetoes) const {
    return array_of(vetoes, [this](const Veto& veto) {
      Json json;
      json["link"] = link(veto.link);
      json["trace"] = veto.certain ? trace(veto.trace) : Json();
      json["uncontrollable"] = task_.traits[veto.link.event].uncontrollable;
      json["text"] = plain(words_.veto(veto));
      return json;
    });
  }

  void add_soundness(const Soundness& soundness, Json& json) const {
    json["nonblocking"] = soundness.nonblocking ? Json(*soundness.nonblocking) : Json();
    json["controllable"] = soundness.controllable ? Json(*soundness.controllable) : Json();
    json["blocking_run"] = soundness.blocking_run ? trace(*soundness.blocking_run) : Json();
    json["stopped_events"] = array_of(soundness.obstructions, [this](const Obstruction& obstruction) {
      return Json{{"event", event(obstruction.event)},
                  {"trace", trace(obstruction.trace)},
                  {"text", plain(words_.obstruction(obstruction))}};
    });
    json["shortest_runs"] = soundness.runs_are_shortest;
    json["task_text"] = plain(soundness_words(task_, soundness));
  }

  Json pairs(const std::vector<Clash>& clashes) const {
    constexpr std::size_t most_listed = 100'000;
    std::vector<std::pair<std::string_view, std::string_view>> named;
    for (std::size_t index = 0; index < clashes.size() && index < most_listed; ++index) {
      const std::string_view first = task_.events[clashes[index].first];
      const std::string_view second = task_.events[clashes[index].second];
      named.emplace_back(std::min(first, second), std::max(first, second));
    }
    std::sort(named.begin(), named.end());
    return array_of(named, [](const auto& pair) { return Json::array({pair.first, pair.second}); });
  }

  Json pair_by_name(EventId one, EventId other) const {
    return task_.events[one] < task_.events[other] ? trace({one, other}) : trace({other, one});
  }

  Json happening(Happening step) const {
    Json json;
    json["kind"] = step.is_delivery() ? "delivery" : "event";
    json["event"] = event(step.event);
    if (step.is_delivery()) {
      json["agent"] = agent(step.receiver);
    }
    return json;
  }

  Json witness(const std::optional<Witness>& run) const {
    Json json;
    if (run) {
      json["kind"] = kind_name(run->kind);
      json["trace"] = trace(run->trace);
      json["event"] = event(run->event);
      if (run->agent != no_agent) {
        json["agent"] = agent(run->agent);
      }
      if (!run->schedule.empty()) {
        json["schedule"] = array_of(run->schedule, [this](Happening step) { return happening(step); });
        json["race"] = run->race_first == no_event ? Json() : pair_by_name(run->race_first, run->race_second);
      }
      json["text"] = plain(words_.witness(*run));
    }
    return json;
  }

  Json violation(const Violation& violation) const {
    Json json;
    json["conditions"] = conditions_value(conditions_of(violation.cause), "DC");
    std::visit([&](const auto& cause) { add_cause(cause, json); }, violation.cause);
    json["text"] = plain(words_.cause(violation.cause));
    json["enforcing"] = array_of(violation.enforcing, [this](const Enforcing& change) {
      Json way;
      add_links(way, "add", change.added);
      add_links(way, "drop", change.dropped);
      way["allowed"] = change.allowed();
      way["passive"] = !change.owned;
      way["breaks"] = conditions_value(change.objections, "EF");
      return way;
    });
    return json;
  }

  Json step(const Solution& solution, const Step& step) const {
    Json json;
    json["kind"] =
        std::array{"drop", "keep", "cover", "branch", "repair", "enforce", "candidate", "bound", "answer"}.at(
            static_cast<std::size_t>(step.kind));
    json["title"] = Words::step_title(solution.method, step);
    json["text"] = plain(words_.step(solution, step));
    add_links(json, "added", step.added);
    add_links(json, "dropped", step.dropped);
    if (step.kind == Step::Kind::keep) {
      json["link"] = link(step.subject);
      json["breaks"] = conditions_value(step.objections, "EF");
    } else if (step.kind == Step::Kind::cover) {
      json["pairs"] = pairs(step.pairs);
    } else if (step.kind == Step::Kind::enforce) {
      json["node"] = step.node;
    } else if (solution.method == Method::optimal) {
      json["lower_bound"] = cost_value(step.bound);
    }
    if (step.witness) {
      json["witness"] = witness(step.witness);
    }
    return json;
  }

  Json search_node(const SearchNode& node) const {
    Json json;
    json["parent"] = node.parent == no_index ? Json() : Json(node.parent);
    json["added"] = links(node.added);
    json["cost"] = cost_value(node.cost);
    json["outcome"] = std::array{"branches", "solved", "too_costly", "repeated", "unfinished"}.at(
        static_cast<std::size_t>(node.outcome));
    return json;
  }

  Json failure(const Fault& fault, Fault::Unit unit) const {
    Json json;
    json["from"] = unit == Fault::Unit::channel ? Json(agent(sole_owner(task_, fault.failed.front().event))) : Json();
    json["to"] = agent(fault.failed.front().agent);
    json["links"] = array_of(fault.failed, [this](Link one) { return link(one); });
    json["witness"] = witness(fault.witness);
    return json;
  }

  Json solution(const Solution& solution) const {
    Json json;
    json["method"] = method_name(solution.method);
    json["decomposable"] = answer_value(solution.decomposable, solution.undecided.has_value());
    json["links"] = links(solution.links);
    json["approvals"] = links(solution.links, Link::Kind::approves);
    add_links(json, "added", solution.added);
    add_links(json, "dropped", solution.dropped);
    json["cost"] = cost_value(solution.cost);
    json["proven"] = solution.proven;
    json["proven_by_parts"] = solution.proven_by_parts;
    json["parts"] = task_.part_count();
    json["lower_bound"] = cost_value(solution.lower_bound);
    json["stopped_early"] = solution.stopped_early;
    add_links(json, "forbidden_used", solution.forbidden_used);
    json["vetoes"] = vetoes(solution.vetoes);
    json["blame"] = links(solution.blame);
    if (solution.under_delay) {
      const auto& race = solution.hopeless_race;
      json["race"] = race ? pair_by_name(race->race_first, race->race_second) : Json();
    }
    if (solution.survive != Fault::Unit::none) {
      json["survives"] = answer_value(solution.decomposable, solution.undecided.has_value());
      json["fatal_failure"] = solution.fatal ? failure(*solution.fatal, solution.survive) : Json();
    }
    json["witness"] = witness(solution.witness);
    json["text"] = plain(words_.outcome(solution));
    json["steps"] = array_of(solution.steps, [&](const Step& item) { return step(solution, item); });
    json["all_steps"] = solution.all_steps;
    if (solution.method == Method::search) {
      json["tree"] = array_of(solution.tree, [this](const SearchNode& node) { return search_node(node); });
    }
    if (solution.listed_solutions) {
      json["solutions"] = array_of(solution.solutions, [this](const Links& set) { return links(set); });
      json["solution_approvals"] =
          array_of(solution.solutions, [this](const Links& set) { return links(set, Link::Kind::approves); });
      json["all_solutions"] = solution.all_solutions;
    }
    Json& work = json["work"];
    work["checks"] = solution.work.checks;
    work["constraints"] = solution.work.constraints;
    work["cores"] = solution.work.cores;
    work["flips"] = solution.work.flips;
    return json;
  }

  Json faults(const std::vector<Fault>& faults) const {
    std::map<Link, const Fault*> fault_of;
    Links failed;
    for (const Fault& fault : faults) {
      for (const Link item : fault.failed) {
        fault_of[item] = &fault;
        failed.push_back(item);
      }
    }
    return array_of(sorted_by_name(task_, failed), [&](Link item) {
      const Fault& fault = *fault_of[item];
      const Json broken = conditions_value(fault.broken, "EF");
      Json json;
      json["event"] = event(item.event);
      json["agent"] = agent(item.agent);
      json["approval"] = item.is_approval();
      json["tolerated"] = answer_value(fault.tolerated(), fault.undecided.has_value());
      json["passive"] = !task_.team.owned.contains(item);
      json["condition"] = broken.empty() ? Json() : broken.front();
      json["conditions"] = broken;
      json["witness"] = witness(fault.witness);
      if (item.is_approval()) {
        json["if_only_heard"] = witness(fault.if_only_heard);
      }
      json["text"] = plain(words_.fault(fault));
      return json;
    });
  }

  Json local(const LocalTask& local, AgentId owner) const {
    const Model model = local_model(task_, local, owner);
    Json json;
    json["agent"] = agent(owner);
    json["alphabet"] = trace(local.alphabet);
    json["deterministic"] = local.automaton.is_deterministic();
    json["initial"] = model.states[local.initial];
    json["states"] = array_of(model.states.ids(), [&](StateId item) {
      spend(40 + 4 * local.members[item].size());
      Json entry;
      entry["name"] = model.states[item];
      entry["marked"] = static_cast<bool>(model.marked[item]);
      entry["members"] = array_of(local.members[item], [this](StateId member) { return state(member); });
      return entry;
    });
    json["transitions"] = array_of(model.transitions, [&model](const Transition& move) {
      spend(40);
      return Json::array({model.states[move.source], model.events[move.event], model.states[move.target]});
    });
    return json;
  }

  void add_faults(const std::vector<Fault>& all, Json& json) const {
    const bool breaks =
        std::any_of(all.begin(), all.end(), [](const Fault& fault) { return !fault.tolerated() && !fault.undecided; });
    const bool open =
        std::any_of(all.begin(), all.end(), [](const Fault& fault) { return fault.undecided.has_value(); });
    json["tolerated"] = answer_value(!breaks, !breaks && open);
    json["links"] = faults(all);
  }

  void add_sheet(AgentId owner, Json& json) const {
    const AgentSheet sheet = agent_sheet(task_, task_.team.links, owner, {});
    const auto messages = [this](const std::vector<AgentSheet::Message>& list) {
      return array_of(list, [this](AgentSheet::Message message) {
        Json entry;
        entry["event"] = event(message.event);
        entry["agents"] = array_of(AgentsIn(message.partners), [this](AgentId partner) { return agent(partner); });
        return entry;
      });
    };
    json["owns"] = array_of(sheet.owns, [this](AgentSheet::Message message) { return event(message.event); });
    json["sends"] = messages(sheet.sends);
    json["receives"] = messages(sheet.receives);
    json["asks"] = messages(sheet.asks);
    json["approves"] = messages(sheet.approves);
  }

private:
  void add_cause(const Clash& pair, Json& json) const {
    json["kind"] = "pair";
    json["events"] = trace({pair.first, pair.second});
    json["state"] = state(std::min(pair.choice_at, pair.order_at));
  }
  template <class Tuple> void add_tuple(const char* kind, const Tuple& tuple, Json& json) const {
    json["kind"] = kind;
    json["state"] = state(tuple.state);
    json["first"] = trace(tuple.first);
    json["second"] = trace(tuple.second);
    json["event"] = event(tuple.event);
  }
  void add_cause(const Dc3Tuple& tuple, Json& json) const {
    add_tuple("dc3", tuple, json);
    json["agents"] = Json::array({agent(tuple.first_agent), agent(tuple.second_agent)});
    json["illegal"] = trace(tuple.illegal);
  }
  void add_cause(const Dc4Tuple& tuple, Json& json) const {
    add_tuple("dc4", tuple, json);
    json["agent"] = agent(tuple.agent);
    json["difference"] = trace(tuple.difference);
  }
  void add_cause(const Dc4Merge& merge, Json& json) const {
    json["kind"] = "merge";
    json["states"] = Json::array({state(merge.one), state(merge.other)});
    json["event"] = event(merge.event);
    json["agent"] = agent(merge.agent);
  }
  void add_cause(const Witness& run, Json& json) const {
    json["kind"] = "run";
    json["witness"] = witness(run);
  }

  const Task& task_;
  Words words_;
};

} // namespace laconic::json_values

#include "json.hpp"

#include "../formats/separate_automata.hpp"
#include "json_writer.hpp"
#include "soundness_json.hpp"
#include "team_json.hpp"

namespace laconic {

using namespace json_values;

std::string check_json(const Task& task, const Diagnosis& diagnosis) {
  return check_json_beside(task, diagnosis, soundness_of(task));
}

std::string check_json_beside(const Task& task, const Diagnosis& diagnosis, const Soundness& soundness,
                              const Survival& survival) {
  const JsonWriter writer(task);
  Json json;
  json["decomposable"] = answer_value(diagnosis.decomposable(), diagnosis.undecided.has_value());
  json["text"] = plain(Words(task).verdict(diagnosis.witness, diagnosis.undecided, diagnosis.under_delay));
  if (const auto& [unit, fatal] = survival; unit != Fault::Unit::none) {
    json["survives"] =
        answer_value(diagnosis.decomposable() && !fatal, diagnosis.undecided || (fatal && fatal->undecided));
    json["fatal_failure"] = fatal && fatal->witness ? writer.failure(*fatal, unit) : Json();
    json["survival_text"] = diagnosis.decomposable() ? Json(plain(survival_verdict(task, fatal, unit))) : json["text"];
  }
  json["parts"] = task.part_count();
  json["states"] = count_value(soundness.states);
  json["transitions"] = count_value(soundness.transitions);
  json["links"] = writer.links(task.team.links.list());
  json["approvals"] = writer.links(task.team.links.list(), Link::Kind::approves);
  for (unsigned number = 1; number <= 4; ++number) {
    json["conditions"]["DC" + std::to_string(number)] =
        answer_value(!diagnosis.broken.has(number), diagnosis.is_open(number));
  }
  json["violating_pairs"] = writer.pairs(diagnosis.pairs);
  json["violating_pair_count"] = diagnosis.pairs.size();
  json["witness"] = writer.witness(diagnosis.witness);
  json["violations"] =
      array_of(diagnosis.violations, [&](const Violation& violation) { return writer.violation(violation); });
  json["all_violations"] = diagnosis.complete;
  json["vetoes"] = writer.vetoes(diagnosis.vetoes);
  if (diagnosis.under_delay) {
    std::vector<Clash> races;
    for (const Race& race : diagnosis.races) {
      races.push_back({race.first, race.second});
    }
    json["races"] = writer.pairs(races);
  }
  writer.add_soundness(soundness, json);
  json["warnings"] = array_of(task.warnings, diagnostic_value);
  return dumped(json);
}

std::string solution_json(const Task& task, const Solution& solution, const std::vector<Fault>* reasons) {
  return solution_json_beside(task, solution, reasons, soundness_of(task));
}

std::string solution_json_beside(const Task& task, const Solution& solution, const std::vector<Fault>* reasons,
                                 const Soundness& soundness) {
  Json json = JsonWriter(task).solution(solution);
  JsonWriter(task).add_soundness(soundness, json);
  if (reasons != nullptr) {
    json["reasons"] = JsonWriter(task).faults(*reasons);
  }
  return dumped(json);
}

std::string comparison_json(const Task& task, const std::vector<Solution>& solutions) {
  const JsonWriter writer(task);
  Json json;
  for (const Solution& solution : solutions) {
    json["methods"][method_name(solution.method)] = writer.solution(solution);
  }
  json["differences"] = Json::array();
  for (const LinkUse& use : link_uses(task, solutions)) {
    if (use.methods.size() < solutions.size()) {
      Json difference;
      difference["link"] = writer.link(use.link);
      difference["approval"] = use.link.is_approval();
      difference["methods"] = array_of(use.methods, method_name);
      json["differences"].push_back(difference);
    }
  }
  return dumped(json);
}

std::string projection_json(const Task& task, const std::vector<LocalTask>& locals, AgentSet agents) {
  return local_systems_json(task, {locals}, agents);
}

std::string projection_json(const Task& task, const AgentViews& views, AgentSet agents) {
  Task with_links = task;
  with_links.team.links = views.links();
  return projection_json(with_links, local_tasks(with_links, views.mode(), agents), agents);
}

namespace {

Json faults_value(const Task& task, const FaultReport& report) {
  Json json;
  json["decomposable"] = answer_value(report.as_given.holds(), report.as_given.undecided.has_value());
  json["text"] = plain(Words(task).verdict(report.as_given.witness, report.as_given.undecided, report.under_delay));
  JsonWriter(task).add_faults(report.faults, json);
  return json;
}

} // namespace

std::string faults_json(const Task& task, const FaultReport& report) { return dumped(faults_value(task, report)); }

std::string faults_json_with(const Task& task, const FaultReport& report, const WiderFaults& wider) {
  const JsonWriter writer(task);
  Json json = faults_value(task, report);
  json["summary"] = survival_count(report.faults, wider.channels);
  json["channels"] = array_of(wider.channels, [&](const Fault& fault) {
    Json entry = writer.failure(fault, Fault::Unit::channel);
    entry["tolerated"] = answer_value(fault.tolerated(), fault.undecided.has_value());
    entry["text"] = plain(Words(task).fault(fault));
    return entry;
  });
  json["silent_agents"] = array_of(wider.silences, [&](const Silence& silence) {
    Json entry;
    entry["agent"] = writer.agent(silence.agent);
    entry["within_task"] = answer_value(silence.others.holds(), silence.others.undecided.has_value());
    entry["witness"] = writer.witness(silence.others.witness);
    entry["possible_events"] = silence.stop ? Json() : writer.trace(silence.possible);
    entry["lost_events"] = silence.stop ? Json() : writer.trace(silence.lost);
    entry["text"] = plain(silence_words(task, silence));
    return entry;
  });
  return dumped(json);
}

std::string faults_json(const Task& task, bool decomposable, const std::vector<Fault>& faults) {
  Json json;
  json["decomposable"] = decomposable;
  JsonWriter(task).add_faults(faults, json);
  return dumped(json);
}

std::string undecided_json(const std::string& text) {
  Json json;
  json["decomposable"] = nullptr;
  json["text"] = text;
  return dumped(json);
}

std::string contents_json(const Source& source, const Written* written) {
  Json json;
  json["format"] = source.format;
  const auto summary = [](const Model& model) {
    Json entry;
    entry["name"] = model.title;
    entry["role"] =
        std::array{"unknown", "plant", "specification", "supervisor"}.at(static_cast<std::size_t>(model.role));
    entry["states"] = model.states.size();
    entry["transitions"] = model.transitions.size();
    entry["events"] = model.events.size();
    entry["initial"] = model.initial.size();
    entry["marked"] = std::count(model.marked.begin(), model.marked.end(), true);
    entry["deterministic"] = !find_nondeterminism(model);
    entry["agents"] = model.team.agents.all();
    return entry;
  };
  Json automata = Json::array();
  std::size_t part_count = 1;
  for (const Model& model : source.contents.models) {
    part_count = std::max(part_count, model.parts.size());
    each_automaton(model, [&](const Model& automaton) {
      automata.emplace_back(summary(automaton))["agents"] = model.team.agents.all();
    });
  }
  json["parts"] = part_count;
  for (const char* key : {"states", "transitions"}) {
    std::size_t sum = 0;
    for (const Json& entry : automata) {
      sum += entry[key].get<std::size_t>();
    }
    json[key] = sum;
  }
  json["automata"] = automata;
  json["warnings"] = array_of(source.contents.notes, diagnostic_value);
  if (written != nullptr) {
    json["losses"] = written->losses;
    json["text"] = written->text;
  }
  return dumped(json);
}

std::string supervised_json(const Supervised& supervised, bool with_text) {
  Json json;
  json["states"] = count_value(supervised.supervisor.states);
  json["states_before"] = count_value(supervised.supervisor.states_before);
  json["guards"] = supervised.lines;
  json["lost_events"] = supervised.lost_events;
  json["idle_agents"] = supervised.idle_agents;
  json["run"] = supervised.supervisor.obstacle ? Json(supervised.run) : Json();
  json["text"] = capitalised(supervised.summary) + ".";
  json["task"] = with_text && !supervised.supervisor.obstacle ? Json(supervised.text) : Json();
  return dumped(json);
}

std::string link_json(const std::string& url) {
  Json json;
  json["url"] = url;
  json["length"] = url.size();
  return dumped(json);
}

std::string diagnostic_json(const Diagnostic& diagnostic) { return dumped(diagnostic_value(diagnostic)); }

} // namespace laconic

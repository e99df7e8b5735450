#include "team_json.hpp"

#include "../check/controllers.hpp"
#include "../formats/task/rule_text.hpp"
#include "../task/variables.hpp"
#include "json_writer.hpp"

namespace laconic {

using namespace json_values;

std::string local_systems_json(const Task& task, const LocalSystems& locals, AgentSet agents,
                               std::optional<Mode> reduced_in) {
  const JsonWriter writer(task);
  Json json;
  json["agents"] = array_of(AgentsIn(agents), [&](AgentId agent) {
    Json entry;
    entry["agent"] = writer.agent(agent);
    entry["alphabet"] = writer.trace(task.alphabet(agent, task.team.links).elements());
    entry["deterministic"] = true;
    entry["initial"] = "";
    entry["states"] = entry["transitions"] = Json::array();
    for (const LocalTask& local : locals.views) {
      if (local.agent == agent && local.title.empty()) {
        entry = writer.local(local, agent);
      } else if (local.agent == agent) {
        Json& view = entry["views"].emplace_back(writer.local(local, agent));
        view["group"] = local.title;
        view["parts"] = array_of(local.parts, [&task](PartId part) { return task.parts[part].name; });
      }
    }
    const Model model = locals.has_guards(agent) ? local_model_with_guards(task, locals, agent) : Model();
    for (const Rule& rule : model.rules) {
      Json& guard = entry["guards"].emplace_back();
      guard["events"] = array_of(rule.events, [&model](EventId event) { return model.events[event]; });
      guard["when"] = condition_text(rule.condition, model.parts);
    }
    for (std::size_t view = 0; view < model.parts.size(); ++view) {
      const Part& part = model.parts[view];
      entry["views"][view]["name"] = part.name;
      for (const Part::Update& update : part.updates) {
        if (update.reads_others) {
          entry["views"][view]["updates"].push_back(
              {{"event", model.events[update.event]},
               {"to", condition_text(with_named_results(update.value, part, id<PartId>(view)), model.parts)}});
        }
      }
    }
    if (reduced_in) {
      entry["plants"] =
          array_of(plants_beside(task, *reduced_in, agent), [&task](PartId part) { return task.parts[part].name; });
    }
    writer.add_sheet(agent, entry);
    return entry;
  });
  return dumped(json);
}

std::string emit_json(const Task& task, const Soundness& soundness, const Verdict& verdict, const std::string& text,
                      const std::vector<ReportedFile>& files) {
  Json json;
  json["decomposable"] = answer_value(verdict.holds(), verdict.undecided.has_value());
  json["text"] = text;
  JsonWriter(task).add_soundness(soundness, json);
  json["files"] = array_of(files, [](const ReportedFile& file) {
    return file.text ? Json{{"path", file.path}, {"text", *file.text}} : Json{{"path", file.path}};
  });
  return dumped(json);
}

std::string manifest_json(const Manifest& manifest) {
  const auto by_name = [](const std::vector<Manifest::Entry>& entries) {
    Json::object_t object;
    for (const Manifest::Entry& entry : entries) {
      Json value{{"number", object.size()}, {"identifier", entry.identifier}};
      if (!entry.files.empty()) {
        value["files"] = entry.files;
      }
      object.emplace_back(entry.name, std::move(value));
    }
    return object;
  };
  const Json json{{"checksum", manifest.checksum},       {"language", manifest.language},
                  {"fingerprint", manifest.fingerprint}, {"shown_safe", manifest.shown_safe},
                  {"agents", by_name(manifest.agents)},  {"events", by_name(manifest.events)}};
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

} // namespace laconic

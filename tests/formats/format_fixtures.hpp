#pragma once

#include "core/formats/task/rule_text.hpp"
#include "core/formats/text/text.hpp"
#include "tests/support/fixtures.hpp"

namespace laconic::testing {

inline std::string case_text(const std::string& name) { return file_text(source_path("tests/data/cases/" + name)); }

inline Written written_as(const Model& model, std::string_view format) {
  return write_models({&model, 1}, *output_format(format));
}

inline Source selected(std::vector<File> files, const std::function<void(Selection&)>& choose = {}) {
  Selection selection;
  if (choose) {
    choose(selection);
  }
  Source source = read_files(std::move(files));
  apply_selection(source, selection);
  return source;
}

inline std::string notes_of(const std::string& bytes) {
  std::string text;
  for (const Diagnostic& note : read_file({{}, bytes}).contents.notes) {
    text += note.cause + "\n";
  }
  return text;
}

inline NameSet initial_of(const Model& model) {
  NameSet names;
  for (const StateId state : model.initial) {
    names.insert(model.states.text(state));
  }
  return names;
}

inline NameSet uncontrollable_of(const Model& model) {
  NameSet names;
  for (const EventId event : model.events.ids()) {
    if (model.traits[event].uncontrollable) {
      names.insert(model.events.text(event));
    }
  }
  return names;
}

/// One line for each fact about a part.
inline NameSet parts_of(const Model& model) {
  NameSet facts;
  for (const Part& part : model.parts) {
    const Model automaton = part_as_model(part, model.events, model.traits);
    const auto add = [&](const char* kind, const auto& names) {
      for (const auto& name : names) {
        facts.insert((part.role == Role::plant ? "plant " : "part ") + part.name + kind + std::string(name));
      }
    };
    add(": ", transitions_of(automaton));
    add(" marked ", marked_of(automaton));
    add(" initial ", initial_of(automaton));
    add(" event ", automaton.events.all());
  }
  return facts;
}

inline NameSet rules_of(const Model& model) {
  NameSet lines;
  for (const Rule& rule : model.rules) {
    lines.insert(rule_text(rule, model.parts, model.events));
  }
  return lines;
}

} // namespace laconic::testing

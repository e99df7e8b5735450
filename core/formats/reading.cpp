#include "reading.hpp"

#include "../automata/sequences.hpp"
#include "../task/compose.hpp"
#include "../task/determinise.hpp"
#include "detect.hpp"
#include "readers.hpp"
#include "text/decode.hpp"
#include "xml/xml.hpp"

namespace laconic {
namespace {

std::string read_xml(std::string_view text, Contents& contents) {
  const XmlDocument document(text);
  const XmlElement root = document.root();
  if (root.name() == "Automata") {
    read_supremica(root, contents);
    return "supremica";
  }
  if (root.name() == "Module") {
    read_wmod(root, contents);
    return "wmod";
  }
  if (root.name() != "structure") {
    refuse(root.place(), "XML with the root " + cited(root.name()) + " is not a format that Laconic reads",
           "it reads Supremica (Automata), Waters (Module), JFLAP (structure) and libFAUDES (Generator)");
  }
  read_jflap(root, contents);
  return "jff";
}

std::string stem_of_path(std::string_view path) {
  path.remove_prefix(path.find_last_of("/\\") + 1);
  std::vector<Diagnostic> ignored;
  return path == "-" ? "" : decode_text(one_line(path.substr(0, path.rfind('.'))), ignored);
}

std::vector<std::string> titles_of(const Contents& contents) {
  std::vector<std::string> titles;
  titles.reserve(contents.models.size());
  for (const Model& model : contents.models) {
    titles.push_back(cited(model.title));
  }
  return titles;
}

void require_titles(const Contents& contents, const std::vector<std::string>& wanted) {
  for (const std::string& title : wanted) {
    if (std::none_of(contents.models.begin(), contents.models.end(),
                     [&](const Model& model) { return model.title == title; })) {
      refuse({}, "there is no automaton " + cited(title), "choose from " + listed(titles_of(contents)));
    }
  }
}

void adjust(Model& model, const Selection& selection) {
  if (!selection.initial.empty()) {
    if (!model.states.has(selection.initial)) {
      refuse({}, "there is no state " + cited(selection.initial) + " to make initial");
    }
    model.initial = {model.states.find(selection.initial)};
  }
  for (const EventId event : model.events.ids()) {
    bool& silent = model.traits[event].silent;
    silent = (silent || contains(selection.silent, model.events[event])) &&
             !contains(selection.visible, model.events[event]);
  }
  if (selection.determinise && find_nondeterminism(model)) {
    model = determinise(model);
  }
}

} // namespace

Source read_file(File file) {
  Source source;
  Contents& contents = source.contents;
  std::string text = decode_text(std::move(file.bytes), contents.notes);
  source.format = detect_format(text);
  const std::map<std::string_view, void (*)(std::string_view, Contents&)> readers{
      {"task", read_task_format},
      {"gen", read_gen},
      {"fsm", read_fsm},
      {"ads", read_ads},
      {"aut", read_aut},
      {"dot", read_dot},
      {"reward-machine", read_reward_machine}};
  if (source.format == "xml") {
    source.format = read_xml(text, contents);
  } else {
    readers.at(source.format)(text, contents);
  }
  if (contents.models.empty()) {
    refuse({1, 1}, "the file holds no automaton");
  }
  for (Model& model : contents.models) {
    model.remove_repeats();
    if (model.title.empty() && source.format != "task") {
      model.title = stem_of_path(file.name);
    }
  }
  if (source.format == "task") {
    source.text = std::move(text);
  }
  return source;
}

Source read_files(std::vector<File> files) {
  Source all;
  for (File& file : files) {
    const std::string name = file.name;
    try {
      Source source = read_file(std::move(file));
      if (files.size() == 1) {
        return source;
      }
      all.format = all.format.empty() || all.format == source.format ? source.format : "mixed";
      for (Model& model : source.contents.models) {
        model.title = model.title.empty() ? stem_of_path(name) : model.title;
        if (model.role == Role::unknown &&
            lower_case(stem_of_path(name) + " " + model.title).find("spec") != std::string::npos) {
          model.role = Role::specification;
          all.contents.note({}, "automata with 'spec' in their name are taken as specifications, the others as plants");
        }
        all.contents.add_model() = std::move(model);
      }
      for (const Diagnostic& note : source.contents.notes) {
        all.contents.note({},
                          stem_of_path(name) +
                              (note.place.line == 0 ? "" : ", line " + std::to_string(note.place.line)) + ": " +
                              note.cause,
                          note.fix);
      }
    } catch (const InputError& error) {
      throw FileError(name, error.diagnostic());
    }
  }
  return all;
}

void apply_selection(Source& source, const Selection& selection) {
  Contents& contents = source.contents;
  const bool determinises = selection.determinise && find_nondeterminism(contents.models.front());
  if (selection.compose || determinises || !selection.initial.empty() || !selection.silent.empty() ||
      !selection.visible.empty() || !selection.owners.empty()) {
    // The text no longer says what the model is.
    source.text.clear();
  }
  for (std::size_t index = 0; index < selection.roles.size(); ++index) {
    contents.models.at(index).role = selection.roles[index];
  }
  std::erase_if(contents.models,
                [&](const Model& model) { return !selection.roles.empty() && model.role == Role::supervisor; });
  require_titles(contents, selection.pick);
  require_titles(contents, selection.specifications);
  std::erase_if(contents.models,
                [&](const Model& model) { return !selection.pick.empty() && !contains(selection.pick, model.title); });
  for (Model& model : contents.models) {
    // A supervisor that is asked for by name is no longer left out of a product.
    if (contains(selection.specifications, model.title) ||
        (model.role == Role::supervisor && !selection.pick.empty())) {
      model.role = Role::specification;
    }
    adjust(model, selection);
  }
  if (selection.compose) {
    Model product = compose(contents.models, contents.notes);
    contents.models.clear();
    contents.models.push_back(std::move(product));
    if (!selection.owners.empty()) {
      contents.models.front().team = {};
      contents.models.front().owning_order.clear();
    }
  }
  if (!selection.owners.empty()) {
    only_model(contents);
    assign_owners(contents.models.front(), selection.owners);
  }
}

const Model& only_model(const Contents& contents) {
  if (contents.models.size() != 1) {
    refuse(Code::several_automata, {},
           "there are " + std::to_string(contents.models.size()) + " automata: " + listed(titles_of(contents)),
           "pick one, or compose them");
  }
  return contents.models.front();
}

Task task_of(const Contents& contents) {
  Task task = make_task(only_model(contents));
  task.warnings.insert(task.warnings.begin(), contents.notes.begin(), contents.notes.end());
  return task;
}

Task read_task(std::string bytes, const Selection& selection) {
  Source source = read_file({{}, std::move(bytes)});
  apply_selection(source, selection);
  return task_of(source.contents);
}

} // namespace laconic

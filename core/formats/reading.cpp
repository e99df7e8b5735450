#include "reading.hpp"

#include "../automata/sequences.hpp"
#include "detect.hpp"
#include "project.hpp"
#include "text/decode.hpp"
#include "xml/xml.hpp"

namespace laconic {
namespace {

/// The runs of letters in a name, also cut where their case starts a new word: "Z1SPEC", "bufferSpec", "IOSpec".
std::vector<std::string> words_in_name(std::string_view name) {
  const auto is_capital = [name](std::size_t at) { return name[at] >= 'A' && name[at] <= 'Z'; };
  const auto is_small = [name](std::size_t at) {
    return at < name.size() && ((name[at] >= 'a' && name[at] <= 'z') || static_cast<signed char>(name[at]) < 0);
  };
  std::vector<std::string> words(1);
  for (std::size_t at = 0; at < name.size(); ++at) {
    if (!is_small(at) && (!is_capital(at) || is_small(at + 1) || (at > 0 && is_small(at - 1)))) {
      words.emplace_back();
    }
    if (is_small(at) || is_capital(at)) {
      words.back() += lower_case(name.substr(at, 1));
    }
  }
  return words;
}

/// Whether one of its words ends in "spec", as "bufferspec" does and "inspector" does not.
bool is_named_as_specification(std::string_view name) {
  const std::vector<std::string> words = words_in_name(name);
  return std::any_of(words.begin(), words.end(), [](std::string_view word) {
    word.remove_suffix(word.ends_with('s') ? 1 : 0);
    return word.ends_with("spec") || word.ends_with("specification");
  });
}

/// Releases have differed on names that only have "spec" in them, so each such name gets a note.
void guess_role(Model& model, const std::string& stem, Contents& contents) {
  const std::string name = stem + " " + model.title;
  if (is_named_as_specification(name)) {
    model.role = Role::specification;
    contents.note({}, cited(model.title) + " is taken as a specification, because a word of its name ends in 'spec'",
                  "if it is a plant, say so with the option 'plant'");
  } else if (lower_case(name).find("spec") != std::string::npos) {
    contents.note({}, cited(model.title) + " is taken as a plant, because no word of its name ends in 'spec'",
                  "if it is a specification, say so with the option 'spec'");
  }
}

void add_note_of(const std::string& stem, const Diagnostic& note, Contents& contents) {
  const std::string line = note.place.line == 0 ? "" : ", line " + std::to_string(note.place.line);
  contents.note({}, stem + line + ": " + note.cause, note.fix, note.code);
}

/// A file as text, with its format.
struct Decoded {
  File file;
  /// Null for XML.
  const Format* format = nullptr;
  std::vector<Diagnostic> notes{};
};

Decoded decoded(File file) {
  if (std::string_view(file.bytes).substr(0, 512).find("\x1AZ8^0L;") != std::string_view::npos) {
    refuse({1, 1}, "this is a binary .DES file of TCT, which Laconic does not read",
           "in TCT, convert it to an .ADS file with the procedure FD");
  }
  Decoded result{std::move(file)};
  result.file.bytes = decode_text(std::move(result.file.bytes), result.notes);
  result.format = detect_format(result.file.bytes);
  return result;
}

bool is_read_together(const Decoded& input) {
  return input.format != nullptr && input.format->read_together != nullptr;
}

/// The files must all have one such format.
Source read_together(std::vector<Decoded> inputs, const ImportLoader& load_import) {
  Source source{std::string(inputs.front().format->name), {}, {}};
  std::vector<File> files;
  for (Decoded& input : inputs) {
    for (const Diagnostic& note : input.notes) {
      inputs.size() == 1 ? source.contents.notes.push_back(note)
                         : add_note_of(stem_of_path(input.file.name), note, source.contents);
    }
    files.push_back(std::move(input.file));
  }
  inputs.front().format->read_together(files, load_import, source.contents);
  return source;
}

Source read_decoded(Decoded input) {
  if (is_read_together(input)) {
    return read_together({std::move(input)}, {});
  }
  Source source;
  Contents& contents = source.contents;
  contents.notes = std::move(input.notes);
  if (input.format == nullptr) {
    const XmlDocument document(input.file.bytes);
    input.format = &detect_xml_format(document.root());
    input.format->read_xml(document.root(), contents);
  } else {
    input.format->read(input.file.bytes, contents);
  }
  source.format = input.format->name;
  if (contents.models.empty()) {
    refuse({1, 1}, "the file holds no automaton");
  }
  for (Model& model : contents.models) {
    model.remove_repeats();
    if (model.title.empty() && source.format != "task") {
      model.title = stem_of_path(input.file.name);
    }
  }
  if (source.format == "task") {
    source.text = std::move(input.file.bytes);
  }
  return source;
}

/// Adds what one of several files holds.
void add_to(Source& all, Source source, const std::string& stem) {
  all.format = all.format.empty() || all.format == source.format ? source.format : "mixed";
  for (Model& model : source.contents.models) {
    model.title = model.title.empty() ? stem : model.title;
    if (model.role == Role::unknown && model.states.size() > 0) {
      guess_role(model, stem, all.contents);
    }
    all.contents.add_model() = std::move(model);
  }
  for (const Diagnostic& note : source.contents.notes) {
    add_note_of(stem, note, all.contents);
  }
}

/// Runs `read`, and says in its errors which file they are about.
template <class Read> auto in_file(const std::string& name, Read read) {
  try {
    return read();
  } catch (const FileError&) {
    throw;
  } catch (const InputError& error) {
    throw FileError(name, error.diagnostic());
  }
}

} // namespace

Source read_file(File file) { return read_decoded(decoded(std::move(file))); }

Source read_files(std::vector<File> files) { return read_files(std::move(files), {}); }

Source read_files(std::vector<File> files, const ImportLoader& load_import) {
  const ImportLoader from_below = [&load_import](const std::string& opened, const std::string& path) {
    return path.starts_with("../") ? std::nullopt : load_import(opened, path);
  };
  return read_project(std::move(files), load_import ? from_below : load_import);
}

Source read_project(std::vector<File> files, const ImportLoader& load_import) {
  std::vector<Decoded> together;
  std::vector<Decoded> alone;
  for (File& file : files) {
    Decoded input = in_file(std::string(file.name), [&file] { return decoded(std::move(file)); });
    (is_read_together(input) ? together : alone).push_back(std::move(input));
  }
  Source all;
  if (!together.empty()) {
    all = in_file(std::string(together.front().file.name),
                  [&] { return read_together(std::move(together), load_import); });
  }
  for (Decoded& input : alone) {
    const std::string name = input.file.name;
    Source source = in_file(name, [&input] { return read_decoded(std::move(input)); });
    if (files.size() == 1) {
      return source;
    }
    in_file(name, [&] { add_to(all, std::move(source), stem_of_path(name)); });
    all.contents.proposed_agents.clear();
  }
  return all;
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

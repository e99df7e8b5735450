#include "text_meaning.hpp"

#include "core/automata/limits.hpp"
#include "core/automata/sequences.hpp"
#include "core/formats/task/task_editor.hpp"
#include "core/formats/task/task_reader.hpp"
#include "core/formats/task/template.hpp"
#include "core/formats/text/decode.hpp"
#include "wire.hpp"

namespace laconic::web {

namespace {

/// FNV-1a over all of the task that a result can depend on, so that a new field of `Task` counts by itself.
std::uint64_t fingerprint_of(Task task) {
  task.title.clear();
  task.warnings.clear();
  task.team.links = {};
  for (Part& part : task.parts) {
    part.positions.clear();
    part.place = {};
    part.transition_places.clear();
  }
  for (Rule& rule : task.rules) {
    rule.place = {};
  }
  std::uint64_t code = 0xCBF29CE484222325ULL;
  for (const char byte : wire::encode(task)) {
    code = (code ^ static_cast<unsigned char>(byte)) * 0x100000001B3ULL;
  }
  return code;
}

} // namespace

TextMeaning meaning_of_text(const std::string& text) {
  TextMeaning meaning;
  try {
    limits::page_file_bytes.enforce(text.size(), "the text");
    Contents contents;
    const std::string decoded = decode_text(text, contents.notes);
    read_task_format(decoded, contents);
    meaning.constants = TaskEditor(is_template(decoded) ? decoded : "").constants();
    Model& model = meaning.model.emplace(std::move(contents.models.front()));
    model.remove_repeats();
    Task task = make_task(model);
    meaning.fingerprint = fingerprint_of(task);
    meaning.warnings = std::move(contents.notes);
    append(meaning.warnings, task.warnings);
    meaning.task = std::move(task);
  } catch (const InputError& error) {
    meaning.error = error.diagnostic();
  } catch (const std::bad_alloc&) {
    meaning.error = Diagnostic{{},
                               "the browser has too little memory for this task",
                               "the laconic program can take larger ones",
                               Code::out_of_memory};
  }
  return meaning;
}

} // namespace laconic::web

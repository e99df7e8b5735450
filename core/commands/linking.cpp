#include "linking.hpp"

#include "../automata/limits.hpp"
#include "../course/built_in.hpp"
#include "../formats/task/meaning.hpp"
#include "../formats/task/task_editor.hpp"
#include "../formats/text/decode.hpp"
#include "../formats/text/share_link.hpp"
#include "../formats/text/text.hpp"
#include "options.hpp"

namespace laconic {
namespace {

std::optional<std::string> built_in_text(std::span<const ExampleFile> files, std::string_view name) {
  name.remove_suffix(name.ends_with(".task") ? 5 : 0);
  const auto found =
      std::find_if(files.begin(), files.end(), [name](const ExampleFile& file) { return file.name == name; });
  return found == files.end() ? std::nullopt : std::optional<std::string>(found->text);
}

std::string_view settings_line(std::string_view text) {
  constexpr std::string_view mark = "# level:";
  return text.starts_with(mark) ? trimmed(before(text.substr(mark.size()), '\n')) : "";
}

std::optional<std::string> text_as_linked(const LinkParameters& link) {
  std::vector<Diagnostic> ignored;
  if (link.raw.contains("z1")) {
    const std::optional<std::string> bytes = link["z1"].empty() ? std::nullopt : unpacked(link["z1"]);
    if (!bytes) {
      refuse({}, "it is cut off or damaged, or past the limit of 8 MiB",
             "chat and mail programs cut long links, so ask for a file instead");
    }
    return decode_text(*bytes, ignored);
  }
  if (link.raw.contains("task")) {
    const auto text = percent_decoded(link.raw.at("task"));
    if (!text) {
      refuse({}, "it is cut off or damaged: its text is not percent-encoded UTF-8");
    }
    limits::link_bytes.enforce(text->size(), "its task");
    return decode_text(*text, ignored);
  }
  for (const bool is_level : {false, true}) {
    if (const char* key = is_level ? "learn" : "example"; link.raw.contains(key)) {
      std::optional<std::string> text = built_in_text(is_level ? level_files() : example_files(), link[key]);
      if (!text) {
        refuse({}, (is_level ? "there is no level " : "there is no example ") + cited(one_line(link[key])),
               is_level ? "choose one under Learn" : "choose one under Examples");
      }
      return text;
    }
  }
  for (const auto& parameter : link.raw) {
    if (parameter.first.starts_with('z')) {
      refuse({}, "it is cut off, or was made by a later version of Laconic");
    }
  }
  return std::nullopt;
}

} // namespace

LinkParameters::LinkParameters(std::string_view fragment) : raw(fragment_parameters(fragment)) {
  if (const auto level = raw.contains("learn") ? built_in_text(level_files(), (*this)["learn"]) : std::nullopt) {
    raw.emplace("exercise", "1");
    raw.merge(fragment_parameters(settings_line(*level)));
  }
}

std::string LinkParameters::operator[](std::string_view key) const {
  const auto found = raw.find(std::string(key));
  return found == raw.end() ? "" : percent_decoded(found->second).value_or("");
}

bool LinkParameters::is_on(std::string_view key) const {
  const std::string value = lower_case((*this)[key]);
  return value == "1" || value == "true";
}

std::optional<LinkParameters> find_link(std::string_view text, bool alone) {
  constexpr std::string_view blanks = " \t\r\n";
  if (alone && trimmed(text).find_first_of(blanks) != std::string_view::npos) {
    return std::nullopt;
  }
  for (std::size_t at = text.find('#'); at != std::string_view::npos; at = text.find('#', at + 1)) {
    std::string_view fragment = text.substr(at, text.find_first_of(" \t\r\n<>\"#", at + 1) - at);
    // Prose may end a link with punctuation.
    fragment = fragment.substr(0, alone ? fragment.size() : fragment.find_last_not_of(".,;)") + 1);
    LinkParameters link(replaced(fragment, "&amp;", "&"));
    for (const char* key : {"z1", "task", "example", "learn", "teach"}) {
      if (!link[key].empty() || (link.raw.contains(key) && contains(fragment, '='))) {
        return link;
      }
    }
  }
  return std::nullopt;
}

std::optional<std::string> text_of_link(const LinkParameters& link) {
  std::optional<std::string> text = text_as_linked(link);
  if (!text || link["set"].empty()) {
    return text;
  }
  const std::string values = link["set"];
  TaskEditor editor(*text);
  for (const std::string_view one : split(values, ',')) {
    editor.set_constant(one_line(before(one, '=')), Meaning::number(one.substr(one.find('=') + 1), {}, {}));
  }
  return editor.text();
}

SolveOptions options_of(const LinkParameters& link) {
  SolveOptions options = options_of_link([&link](std::string_view key) { return lower_case(link[key]); });
  options.mode.trust_plants = options.mode.trust_plants && !options.mode.delay;
  return options;
}

Exercise exercise_of(const LinkParameters& link) {
  const SolveOptions options = options_of(link);
  return {exercise_kind_named(lower_case(link["kind"])).value_or(Exercise::Kind::links), options.mode, options.survive,
          link["hints"] != "0" && link["hints"] != "false"};
}

std::string exercise_parameters(const Exercise& exercise) {
  return (exercise.kind == Exercise::Kind::links ? "" : "&kind=" + std::string(row_of(exercise.kind).name)) +
         (exercise.hints ? "" : "&hints=0");
}

LinkParameters settings_of_level(std::string_view text) { return LinkParameters(settings_line(text)); }

} // namespace laconic

#include "detect.hpp"

#include "task/task_reader.hpp"
#include "task/task_syntax.hpp"
#include "xml/xml.hpp"

namespace laconic {
namespace {

bool is_task_line(std::string_view line) {
  try {
    return !line.starts_with('<') && parse_statement({line.substr(0, 20'000), 1}).kind != Statement::Kind::blank;
  } catch (const InputError&) {
    return false;
  }
}

bool reads_as_task(std::string_view text) {
  try {
    Contents contents;
    read_task_format(text, contents);
    const Model& model = contents.models.front();
    return model.states.size() + model.parts.size() + model.team.agents.size() > 0;
  } catch (const InputError&) {
    return false;
  }
}

/// A .task file may also begin with "<", as in "<idle> -start-> <busy>".
bool opens_as_xml(const Opening& opening) {
  const std::string_view line = trimmed(opening.first.text);
  return line.starts_with('<') &&
         (line.starts_with("<?") || line.starts_with("<!") || line.find("->") == std::string_view::npos ||
          opening.text.find("</") != std::string_view::npos);
}

void refuse_mcrl2_fsm(const Opening& opening) {
  const std::string_view line = trimmed(opening.first.text);
  if (line == "---" ||
      (line.find('(') != std::string_view::npos && opening.text.find("\n---\n") != std::string_view::npos)) {
    refuse(opening.first.start(), "this is mCRL2's .fsm format, which is not supported",
           "convert it to .aut with ltsconvert");
  }
}

} // namespace

const Format* detect_format(std::string_view text) {
  LineReader lines(text);
  Opening opening{text, lines.next_filled('#').value_or(Line{}), lines.next_filled('#').value_or(Line{})};
  opening.is_task_line = is_task_line(trimmed(opening.first.text));
  const Format* const task = &all_formats().front();
  for (const Format& format : all_formats()) {
    if (format.may_open_like_task && format.recognises(opening) && !(opening.is_task_line && reads_as_task(text))) {
      return &format;
    }
  }
  if (opening.is_task_line || opening.first.text.empty()) {
    return task;
  }
  for (const Format& format : all_formats()) {
    if (!format.may_open_like_task && format.recognises != nullptr && format.recognises(opening)) {
      return &format;
    }
  }
  if (opens_as_xml(opening)) {
    return nullptr;
  }
  refuse_mcrl2_fsm(opening);
  return task;
}

bool is_task_text(std::string_view text) { return detect_format(text) == &all_formats().front(); }

const Format& detect_xml_format(const XmlElement& root) {
  std::vector<std::string> known;
  for (const Format& format : all_formats()) {
    if (format.read_xml == nullptr) {
      continue;
    }
    if (format.xml_root == root.name()) {
      return format;
    }
    known.push_back(std::string(format.label) + " (" + std::string(format.xml_root) + ")");
  }
  known.emplace_back("libFAUDES (Generator)");
  refuse(root.place(), "XML with the root " + cited(root.name()) + " is not a format that Laconic reads",
         "it reads " + listed(known));
}

} // namespace laconic

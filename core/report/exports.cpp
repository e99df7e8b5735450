#include "exports.hpp"

#include "../drawing/arranging.hpp"
#include "../drawing/diagrams.hpp"
#include "../drawing/figures.hpp"
#include "../formats/task/task_editor.hpp"
#include "../formats/writing.hpp"

namespace laconic {

std::string export_format_names() {
  std::string names;
  for (const OutputFormat& format : output_formats()) {
    names += std::string(format.name) + ", ";
  }
  return names + "svg or tikz";
}

Written export_models(std::span<const Model> models, std::string_view format) {
  if (const OutputFormat* known = output_format(format)) {
    return write_models(models, *known);
  }
  const std::string name = lower_case(format);
  if (name != "svg" && name != "tikz" && name != "tex") {
    refuse({}, "unknown output format " + cited(format), "choose " + export_format_names());
  }
  if (models.size() != 1) {
    refuse(Code::several_automata, {}, "a figure shows one automaton, and there are " + std::to_string(models.size()),
           "pick one, or compose them");
  }
  const Diagram diagram = model_diagram(models.front());
  const Layout layout = arrange_for_page(diagram);
  return {name == "svg" ? write_svg(diagram, layout) : write_tikz(diagram, layout),
          diagram.caption.empty() ? std::vector<std::string>() : std::vector{diagram.caption}};
}

Written export_source(const Source& source, std::string_view format) {
  return format == "task" && !source.text.empty() ? Written{source.text, {}}
                                                  : export_models(source.contents.models, format);
}

std::string task_text(const Source& source) { return export_source(source, "task").text; }

std::string task_text_with_links(const Source& source, const Task& task, const Links& links) {
  TaskEditor editor(task_text(source));
  editor.set_links(task, LinkSet(links));
  return editor.text();
}

} // namespace laconic

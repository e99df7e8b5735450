#include "core/formats/writing.hpp"
#include "core/report/json.hpp"
#include "sheets.hpp"

namespace laconic::web {
namespace {

void draw_formats(Screen& screen, Flow& flow, const std::string& what, const std::string& part,
                  const std::function<Written(const OutputFormat&)>& write) {
  Row row(screen.ui, flow, 10);
  for (const OutputFormat& format : output_formats()) {
    const std::string ending = "." + std::string(format.name);
    if (row.button({.label = std::string(format.label) + " " + ending, .name = "Save " + what + " as " + ending})) {
      const Written written = write(format);
      screen.work.host.download(screen.file_name(part, format.name), written.text);
      screen.work.notices.clear();
      if (!written.losses.empty()) {
        screen.work.tell("In the " + ending + " file, " + listed(written.losses) + ".");
      }
    }
  }
}

void draw_local_exports(Screen& screen, Flow& flow) {
  const Task& task = screen.task();
  const Answer<TeamPicture> picture = screen.work.picture(task.team.links);
  say(screen.ui, flow, "Local tasks", prose::heading);
  if (!screen.report(flow, picture, "Projecting")) {
    return;
  }
  for (const AgentId agent : task.agents()) {
    const std::string name = screen.words().agent(agent);
    say(screen.ui, flow, capitalised(name), prose::small, 4);
    draw_formats(screen, flow, "the local task of " + name, name, [&](const OutputFormat& format) {
      return write_models(std::array{local_model(task, picture.value->locals[agent], agent)}, format);
    });
  }
}

void draw_result_exports(Screen& screen, Flow& flow) {
  Workspace& work = screen.work;
  const Diagnosis* diagnosis = work.diagnosis().value;
  say(screen.ui, flow, "Results and figures", prose::heading);
  if (Row(screen.ui, flow).button({.label = "The check as JSON", .enabled = diagnosis != nullptr})) {
    work.host.download(screen.file_name("check", "json"), check_json(screen.task(), *diagnosis));
  }
  say(screen.ui, flow,
      "Compare saves solutions as JSON, Markdown or LaTeX. The arrows in the corner of any graph enlarge it, and save "
      "it as SVG, PNG or TikZ.",
      prose::aside, 2);
}

} // namespace

void draw_export_sheet(Screen& screen, Flow& flow) {
  const Document& document = screen.work.document();
  plain_card(screen.ui, flow, "task", [&](Flow& card) {
    say(screen.ui, card, "The task", prose::heading);
    if (document.is_readable()) {
      draw_formats(screen, card, "the task", "", [&](const OutputFormat& format) {
        return format.name == "task" ? Written{document.text(), {}}
                                     : write_models({&document.readable()->model, 1}, format);
      });
    } else if (Row(screen.ui, card).button({"Save the text, with its error"})) {
      screen.work.host.download(screen.file_name("", "task"), document.text());
    }
  });
  if (!document.error()) {
    plain_card(screen.ui, flow, "results", [&](Flow& card) { draw_result_exports(screen, card); });
    plain_card(screen.ui, flow, "locals", [&](Flow& card) { draw_local_exports(screen, card); });
  }
}

} // namespace laconic::web

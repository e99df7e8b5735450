#include "core/automata/budget.hpp"
#include "core/automata/sequences.hpp"
#include "core/report/explaining.hpp"
#include "core/report/json.hpp"
#include "core/task/product.hpp"
#include "frame_parts.hpp"
#include "sheets.hpp"
#include "web/app/team_files.hpp"

namespace laconic::web {

namespace {

std::string ending_of(const OutputFormat& format) { return "." + std::string(format.name); }

void tell_losses(Workspace& work, const OutputFormat& format, const std::vector<std::string>& losses) {
  work.notices.clear();
  if (!losses.empty()) {
    work.tell("In the " + ending_of(format) + " file, " + listed(losses) + ".");
  }
}

/// A format may refuse a task, as when its parts are too large to multiply out.
void unless_refused(Workspace& work, const std::function<void()>& write) {
  try {
    write();
  } catch (const InputError& error) {
    work.tell(capitalised(diagnostic_text(error.diagnostic())) + ".", true);
  } catch (const std::bad_alloc&) {
    work.tell("The browser has too little memory to write this; the laconic program may have enough.", true);
  }
}

void save(Screen& screen, const std::string& part, const OutputFormat& format, const std::function<Written()>& write) {
  unless_refused(screen.work, [&] {
    const Written written = write();
    screen.work.host.download(screen.file_name(part, format.name), written.text);
    tell_losses(screen.work, format, written.losses);
  });
}

/// `links` is null while the text is no task.
void draw_task_formats(Screen& screen, Flow& flow, const LinkSet* links) {
  const Document& document = screen.work.document();
  say(screen.ui, flow, "The task", prose::heading);
  Row row(screen.ui, flow, 2);
  if (!document.is_readable()) {
    if (row.button({document.error() ? "Save the text, with its error" : "Save the text"})) {
      screen.work.host.download(screen.file_name("", "task"), document.text());
    }
    return;
  }
  for (const OutputFormat& format : output_formats()) {
    if (row.button({.label = std::string(format.label) + " " + ending_of(format),
                    .name = "Save the task as " + ending_of(format)})) {
      save(screen, "", format, [&] {
        const std::string text =
            links != nullptr ? text_with_links(document.text(), screen.task(), *links) : document.text();
        return format.name == "task" ? Written{text, {}}
                                     : write_models(std::array{*meaning_of_text(text).model}, format);
      });
    }
  }
}

void draw_result_exports(Screen& screen, Flow& flow, const LinkSet& links) {
  Workspace& work = screen.work;
  const Diagnosis* diagnosis = work.diagnosis(links, screen.scene.mode).value;
  say(screen.ui, flow, "Results and figures", prose::heading);
  if (Row(screen.ui, flow).button({.label = "The check as JSON", .enabled = diagnosis != nullptr})) {
    Task task = screen.task();
    task.team.links = links;
    work.host.download(screen.file_name("check", "json"), check_json(task, *diagnosis));
  }
  say(screen.ui, flow,
      "Compare saves solutions as JSON, Markdown or LaTeX. The arrows in the corner of any graph enlarge it, and save "
      "it as SVG, PNG or TikZ.",
      prose::aside, 2);
}

/// True when its button was clicked.
bool draw_agent_sheet(Screen& screen, Flow& flow, const AgentSheet& sheet, const Button& save_button) {
  constexpr float label_width = 84;
  Ui& ui = screen.ui;
  const SheetWords cells = sheet_words(screen.task(), sheet);
  bool clicked = false;
  ui.card(flow, "agent", ui.colours.page.faded(0.6F), ui.colours.border, {12, 8}, [&](Flow& card) {
    Rect line = card.take(control_height, 2);
    const Rect end = line.cut_right(button_width(ui, save_button));
    const std::string name = capitalised(screen.words().agent(sheet.agent));
    ui.canvas.agent_mark(sheet.agent, {line.cut_left(18).x + 6, line.centre().y}, ui.colours.of(sheet.agent));
    write_line(ui, line, name, {14, true}, ui.colours.ink);
    ui.mirror({"heading", ui.unique_id("name"), plain(name), line});
    clicked = button(ui, end, save_button);
    for (const auto& [label, text] : {std::pair("Owns", cells.owns),
                                      {"Sends", cells.sends},
                                      {"Receives", cells.receives},
                                      {"Handshakes", cells.handshakes},
                                      {"Local task", cells.local_task}}) {
      if (!text.empty()) {
        write_line(ui, {card.x, card.y, label_width, 19}, label, {12}, ui.colours.muted);
        Flow value{card.x + label_width, card.y, card.w - label_width};
        say(ui, value, text, {{13}, Tone::plain, nullptr}, 2);
        ui.mirror({"text", ui.unique_id(label), label + (": " + plain(text)), card.take(value.y - card.y)});
      }
    }
  });
  return clicked;
}

} // namespace

LinkSet ExportSheet::choose_links(Screen& screen, Flow& flow) {
  const Team& team = screen.task().team;
  const Scene& scene = screen.scene;
  std::vector<Links> offered;
  std::vector<std::string> names;
  const auto offer = [&](const std::string& name, const Links& links) {
    if (!contains(offered, links)) {
      offered.push_back(links);
      names.push_back(name.empty() ? "The task's own" : name);
    }
  };
  offer(scene.name, scene.links.list());
  for (const Side& side : screen.work.route.view == View::compare ? sides_of(screen.work) : std::vector<Side>()) {
    if (side.mode == scene.mode && has_ended(side.answer) && has_links(*side.answer.value)) {
      offer(method_label(side.method), side.links());
    }
  }
  offer("", team.links.list());
  if (std::exchange(offered_, offered) != offered) {
    chosen_ = 0;
  }
  if (offered.size() > 1) {
    tinted_card(screen.ui, flow, "links", Tone::accent, [&](Flow& card) {
      Row row(screen.ui, card, 0);
      row.text("Export with these links:", prose::small);
      for (std::size_t index = 0; index < offered.size(); ++index) {
        const std::string label = names[index] + ": " + counted(offered[index].size(), "link");
        chosen_ = row.button({.label = label, .pressed = index == chosen_}) ? index : chosen_;
      }
    });
  }
  return LinkSet(offered[chosen_]);
}

LocalSize ExportSheet::written_size(const Task& task, const Answer<TeamPicture>& picture, AgentId agent) {
  constexpr std::uint64_t most_work = 500'000;
  const LocalSize apart = size_of(picture.value->locals, agent);
  if ((output_formats()[format_].holds & (OutputFormat::several | OutputFormat::parts)) != 0 ||
      (apart.automata < 2 && apart.guards == 0)) {
    return apart;
  }
  const auto [entry, is_new] = products_.try_emplace({picture.ticket, agent});
  if (is_new) {
    within_work(most_work, [&, &size = entry->second] {
      const Model product = multiplied_out(local_model_with_guards(task, picture.value->locals, agent));
      size = LocalSize{product.states.size(), product.transitions.size()};
    });
  }
  return entry->second.value_or(apart);
}

bool ExportSheet::may_save_locals(Screen& screen, Flow& flow, const LinkSet& links) {
  const Answer<Diagnosis> answer = screen.work.diagnosis(links, screen.scene.mode);
  if (!screen.report(flow, answer, "Checking") || answer.value->decomposable()) {
    return answer.value != nullptr;
  }
  tinted_card(screen.ui, flow, "warning", Tone::warning, [&](Flow& card) {
    say(screen.ui, card,
        answer.value->witness
            ? "These local tasks do not do the task: " + screen.words().witness(*answer.value->witness) + "."
            : "It is undecided whether these local tasks do the task.",
        {{13}, Tone::plain, "alert"}, accepted_ == answer.ticket ? 0 : 6);
    if (accepted_ != answer.ticket) {
      Row row(screen.ui, card, 0);
      if (row.button({"Find the fewest links", Button::Style::primary})) {
        screen.work.later([&work = screen.work] { work.find_links(); });
      }
      accepted_ = row.button({"Export them anyway"}) ? answer.ticket : accepted_;
    }
  });
  return accepted_ == answer.ticket;
}

void ExportSheet::draw_agents(Screen& screen, Flow& flow, const LinkSet& links) {
  Workspace& work = screen.work;
  const Task& task = screen.task();
  say(screen.ui, flow, "For each agent", prose::heading);
  const bool enabled = may_save_locals(screen, flow, links);
  const Answer<TeamPicture> picture = work.picture(links, screen.scene.mode);
  if (!screen.report(flow, picture, "Projecting")) {
    return;
  }
  const LocalSystems& locals = picture.value->locals;
  const OutputFormat& format = output_formats()[format_];
  {
    Row row(screen.ui, flow, 10, 8);
    if (row.button({.label = "Download all as a zip",
                    .style = Button::Style::primary,
                    .enabled = enabled,
                    .hint = "Every local task, the table of these sheets, and the task with its links"})) {
      const Diagnosis& diagnosis = *work.diagnosis(links, screen.scene.mode).value;
      const std::string verdict =
          plain(verdict_on(task, links.list(), {diagnosis.witness, diagnosis.undecided}, diagnosis.under_delay)) + " " +
          link_meaning(screen.scene.mode).sentence;
      unless_refused(work, [&] {
        const TeamFiles team = team_files(work.document().text(), task, links, locals, format, verdict);
        work.host.download_zip(screen.file_name("agents", "zip"), team.files);
        tell_losses(work, format, team.losses);
      });
    }
    std::vector<std::string> endings;
    std::vector<std::string> tools;
    for (const OutputFormat& option : output_formats()) {
      endings.push_back(ending_of(option));
      tools.emplace_back(option.label);
    }
    row.text("with local tasks as");
    format_ = row.segments("Local tasks as", endings, format_, tools).value_or(format_);
  }
  columns(flow, task.team.agents.size(), 320, [&](Flow& column, std::size_t index) {
    const auto agent = id<AgentId>(index);
    const std::string name = screen.words().agent(agent);
    const Button save_button{.label = "Save " + ending_of(format),
                             .enabled = enabled,
                             .key = "save",
                             .name = "Save the local task of " + name + " as " + ending_of(format)};
    if (draw_agent_sheet(screen, column, agent_sheet(task, links, agent, written_size(task, picture, agent)),
                         save_button)) {
      save(screen, name, format,
           [&] { return write_local_models(std::array{described_local_model(task, links, locals, agent)}, format); });
    }
  });
  flow.y -= 8;
}

void ExportSheet::draw(Screen& screen, Flow& flow) {
  const Document& document = screen.work.document();
  if (document.error() || document.awaits_meaning()) {
    plain_card(screen.ui, flow, "task", [&](Flow& card) { draw_task_formats(screen, card, nullptr); });
    return;
  }
  const LinkSet links = choose_links(screen, flow);
  plain_card(screen.ui, flow, "task", [&](Flow& card) { draw_task_formats(screen, card, &links); });
  plain_card(screen.ui, flow, "agents", [&](Flow& card) { draw_agents(screen, card, links); });
  plain_card(screen.ui, flow, "code", [&](Flow& card) { draw_code_export(screen, card, links, language_); });
  plain_card(screen.ui, flow, "results", [&](Flow& card) { draw_result_exports(screen, card, links); });
}

} // namespace laconic::web

#include "core/emit/languages.hpp"
#include "core/report/explaining.hpp"
#include "sheets.hpp"
#include "web/app/team_files.hpp"

namespace laconic::web {

namespace {

using Target = emitting::LanguageRow;

void warn_of_delay(Screen& screen, Flow& flow, const Diagnosis& diagnosis) {
  tinted_card(screen.ui, flow, "warning", Tone::warning, [&](Flow& card) {
    const std::string finding =
        diagnosis.witness ? "these links are not safe under delay: " + screen.words().witness(*diagnosis.witness)
                          : "it is undecided whether these links are safe under delay";
    say(screen.ui, card, "Real messages take time, and " + finding + ".", {{13}, Tone::plain, "alert"});
    if (Row(screen.ui, card, 0).button({"Find links that are safe", Button::Style::primary})) {
      screen.work.later([&work = screen.work] {
        work.set_meaning({.delay = true});
        work.find_links();
      });
    }
  });
}

} // namespace

void draw_code_export(Screen& screen, Flow& flow, const LinkSet& links, std::optional<Language>& language) {
  Ui& ui = screen.ui;
  Workspace& work = screen.work;
  say(ui, flow, "Code that runs the team", prose::heading);
  const Target* chosen = nullptr;
  {
    Row row(ui, flow, language ? 8 : 2);
    for (const Target& target : emitting::all_languages()) {
      if (row.button({.label = std::string(target.label),
                      .pressed = language == target.language,
                      .hint = std::string(target.about),
                      .name = "Code in " + std::string(target.label)})) {
        language = target.language;
      }
      chosen = language == target.language ? &target : chosen;
    }
  }
  if (chosen == nullptr) {
    return;
  }
  say(ui, flow, std::string(chosen->about), prose::aside, 8);
  const Answer<Diagnosis> check = work.engine.ask(CheckJob{links.list(), {.delay = true}});
  if (!screen.report(flow, check, "Checking")) {
    return;
  }
  const bool is_safe = check.value->decomposable();
  if (is_safe) {
    say(ui, flow, "These links are safe under delay." + assumptions(screen.task(), links.list(), true),
        {{13}, Tone::success}, 8);
  } else {
    warn_of_delay(screen, flow, *check.value);
  }
  const Answer<std::vector<File>> code = work.engine.ask(EmitJob{links.list(), chosen->language});
  if (!screen.report(flow, code, "Generating")) {
    return;
  }
  Row row(ui, flow, 2);
  if (row.button({is_safe ? "Download the code" : "Download the code anyway",
                  is_safe ? Button::Style::primary : Button::Style::normal})) {
    std::vector<File> files = *code.value;
    files.push_back(
        code_readme(screen.task(), links, *chosen,
                    verdict_on(screen.task(), links.list(), {check.value->witness, check.value->undecided}, true)));
    work.host.download_zip(screen.file_name(std::string(chosen->label), "zip"), files);
  }
  row.text(counted(code.value->size(), "file") + " and a README, in a zip");
}

} // namespace laconic::web

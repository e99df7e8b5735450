#include "team_files.hpp"

#include "core/automata/sequences.hpp"
#include "core/formats/task/task_editor.hpp"
#include "core/formats/text/decode.hpp"
#include "core/report/words.hpp"

namespace laconic::web {

std::string file_stem(std::string_view name, std::string_view fallback) {
  std::string stem;
  for (const char letter : lower_case(name)) {
    const bool keeps = static_cast<unsigned char>(letter) >= 0x80 || std::isalnum(letter) != 0;
    stem += keeps ? std::string(1, letter) : (stem.empty() || stem.back() == '-' ? "" : "-");
  }
  stem.erase(stem.find_last_not_of('-') + 1);
  return stem.empty() ? std::string(fallback) : stem;
}

std::string text_with_links(const std::string& text, const Task& task, const LinkSet& links) {
  if (links == task.team.links) {
    return text;
  }
  std::vector<Diagnostic> ignored;
  TaskEditor editor(decode_text(text, ignored));
  editor.set_links(task, links);
  return editor.text();
}

TeamFiles team_files(const std::string& text, const Task& task, const LinkSet& links, const LocalSystems& locals,
                     const OutputFormat& format, const std::string& verdict) {
  constexpr std::size_t longest_name = 48;
  TeamFiles team;
  std::vector<AgentSheet> sheets;
  Names<AgentId> stems;
  for (const AgentId agent : task.agents()) {
    sheets.push_back(agent_sheet(task, links, agent, size_of(locals, agent)));
    const std::string stem = stems.unused(file_stem(shortened(task.team.agents[agent], longest_name), "agent"));
    stems.add(stem);
    Written written = write_local_models(std::array{described_local_model(task, links, locals, agent)}, format);
    team.files.push_back({"local-tasks/" + stem + "." + std::string(format.name), std::move(written.text)});
    for (const std::string& loss : written.losses) {
      add_once(team.losses, loss);
    }
  }
  team.files.push_back(
      {"agents.md", "# Who tells whom what\n\n" + verdict + "\n\n" + agent_sheets_markdown(task, sheets)});
  team.files.push_back({"whole.task", text_with_links(text, task, links)});
  return team;
}

File code_readme(const Task& task, const LinkSet& links, const emitting::LanguageRow& language,
                 const std::string& verdict) {
  // Users' names stand only in indented blocks, where Markdown leaves them as they are.
  return {"README.md",
          "# A team in " + std::string(language.label) + "\n\nMade by Laconic " LACONIC_VERSION ". " +
              std::string(language.about) + "\n\n" + std::string(language.first_step) +
              "\n\nIts links, and the verdict on them:\n\n    " + plain(capitalised(Words(task).links(links.list()))) +
              ".\n    " + plain(verdict) +
              "\n\nThe agents rely on every one of these links. If you change any, generate all agents again.\n"
              "Laconic's manual goes on from here, in `docs/running.md` and `docs/emit.md`.\n"};
}

} // namespace laconic::web

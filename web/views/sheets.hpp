#pragma once

#include "core/report/agent_sheets.hpp"
#include "screen.hpp"

namespace laconic::web {

// A sheet takes the place of the views until it is closed; nothing floats.
void draw_examples_sheet(Screen& screen, Flow& flow);
void draw_learn_sheet(Screen& screen, Flow& flow);
void draw_teach_sheet(Screen& screen, Flow& flow);
void draw_help_sheet(Screen& screen, Flow& flow);
void draw_figure_sheet(Screen& screen, Flow& flow, float bottom);

/// Offers the generated code for all agents as one download. Nothing is checked or generated before the user has chosen
/// a `language`.
void draw_code_export(Screen& screen, Flow& flow, const LinkSet& links, std::optional<Language>& language);

void draw_copyable(Screen& screen, Flow& flow, const std::string& name, const std::string& about,
                   const std::string& text);
/// Says so if the page's links open on this computer alone.
void warn_if_local(Screen& screen, Flow& flow);

/// Links to what is on screen. Nothing here changes the task.
class ShareSheet {
public:
  void draw(Screen& screen, Flow& flow);

private:
  /// Whether the shared task gets the links that are on screen, once the user has said.
  std::optional<bool> gives_links_;
};

/// Saves the task, its local tasks and its results, with the links that were on screen.
class ExportSheet {
public:
  void draw(Screen& screen, Flow& flow);

private:
  LinkSet choose_links(Screen& screen, Flow& flow);
  /// True when the local tasks do the task, or the user has said to save them anyway.
  bool may_save_locals(Screen& screen, Flow& flow, const LinkSet& links);
  void draw_agents(Screen& screen, Flow& flow, const LinkSet& links);

  LocalSize written_size(const Task& task, const Answer<TeamPicture>& picture, AgentId agent);

  /// The sizes of products, by the ticket of their local tasks and by agent.
  std::map<std::pair<std::uint32_t, AgentId>, std::optional<LocalSize>> products_;
  /// The sets of links on offer, and the one that is chosen.
  std::vector<Links> offered_;
  std::size_t chosen_ = 0;
  /// The check whose warning the user has accepted.
  std::uint32_t accepted_ = 0;
  std::size_t format_ = 0;
  std::optional<Language> language_;
};

/// Asks what must be settled before files become a task.
class ImportSheet {
public:
  void draw(Screen& screen, Flow& flow);

private:
  void draw_automata(Screen& screen, Flow& flow, const Imported& imported);

  /// The import that `roles_` is for, and each automaton's part in a product; `supervisor` leaves it out.
  std::uint64_t number_ = 0;
  std::vector<Role> roles_;
};

} // namespace laconic::web

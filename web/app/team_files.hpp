#pragma once

#include "core/emit/languages.hpp"
#include "core/formats/reading.hpp"
#include "core/report/agent_sheets.hpp"

namespace laconic::web {

/// Lower-case letters and digits with hyphens between them, or `fallback` when `name` has none.
std::string file_stem(std::string_view name, std::string_view fallback);

/// The text of a task with other links in it. Its comments stay.
std::string text_with_links(const std::string& text, const Task& task, const LinkSet& links);

struct TeamFiles {
  std::vector<File> files;
  /// What the format cannot hold.
  std::vector<std::string> losses;
};

/// For one download: each agent's local task, the table of their sheets under `verdict`, and the task itself.
TeamFiles team_files(const std::string& text, const Task& task, const LinkSet& links, const LocalSystems& locals,
                     const OutputFormat& format, const std::string& verdict);

/// For the zip of generated code: what it is, the `verdict` on it, and how to begin.
File code_readme(const Task& task, const LinkSet& links, const emitting::LanguageRow& language,
                 const std::string& verdict);

} // namespace laconic::web

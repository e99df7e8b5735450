#pragma once

#include "core/task/task.hpp"

namespace laconic::web {

/// What a text says, as far as it can be read. A large text is read in a Worker, which sends this back.
struct TextMeaning {
  std::optional<Model> model;
  std::optional<Task> task;
  /// The same for tasks that differ only in title, comments, positions and links.
  std::uint64_t fingerprint = 0;
  /// Why there is no task.
  std::optional<Diagnostic> error;
  std::vector<Diagnostic> warnings;
  /// See `TaskEditor::constants`.
  std::vector<std::pair<std::string, std::string>> constants;
};

TextMeaning meaning_of_text(const std::string& text);

} // namespace laconic::web

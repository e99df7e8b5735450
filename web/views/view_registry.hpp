#pragma once

#include "views.hpp"

#include <span>

namespace laconic::web {

struct ViewEntry {
  View view;
  std::string label;
  /// For a phone; empty when the label is short enough.
  std::string short_label = {};
  /// The question that it answers.
  std::string hint;
  ViewInstance (*create)() = nullptr;
  /// It edits the text: it works before the text is a task, lasts through changes, and is left out of embeds.
  bool edits = false;
  /// It shows other links than the task's own, and has a sentence of its own about them.
  bool shows_solutions = false;
};

/// In the order of their tabs.
std::span<const ViewEntry> view_registry();
/// The first one, for a name that is not known.
const ViewEntry& entry_of(const View& view);

} // namespace laconic::web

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
  /// It has no tab of its own, and is reached from the view before it.
  bool shares_tab = false;
  /// It goes step by step, so the sentence above it keeps one height.
  bool has_steps = false;
  /// It takes the room of the side panel too, until the user asks for that.
  bool is_stage = false;
};

/// In the order of their tabs.
std::span<const ViewEntry> view_registry();
/// The views that have a tab.
std::vector<const ViewEntry*> tabs_of_views();
/// The first one, for a name that is not known.
const ViewEntry& entry_of(const View& view);

} // namespace laconic::web

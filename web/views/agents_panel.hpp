#pragma once

#include "core/drawing/agents_diagram.hpp"
#include "screen.hpp"

namespace laconic::web {

/// Who tells whom what. Where that is a table, a click on an agent shows its links by name.
class AgentsPanel {
public:
  Diagram diagram(const Task& task, const AgentsScene& scene) const;
  /// `diagram` is what the function above gave. `detail`, such as "optimal", goes into the name of a saved picture.
  /// With `advice` on what that does, it returns the links of an arrow that is clicked.
  Links draw(Screen& screen, const Rect& rect, const std::string& key, const Diagram& diagram,
             const std::string& detail = {}, const std::string& advice = {});

private:
  AgentId agent_ = no_agent;
};

} // namespace laconic::web

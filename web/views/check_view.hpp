#pragma once

#include "screen.hpp"

namespace laconic::web {

/// The task, the local tasks or the team, and DC1-DC4 with each violation lit and one click from its remedy.
class CheckView {
public:
  void draw(Screen& screen, Board& board);

private:
  /// An enforcing tuple that was just applied, to say what it did.
  struct Applied {
    Diagnosis before;
    Links links;
    std::string change;
  };

  void draw_findings(Screen& screen, Flow& flow, const Diagnosis& diagnosis, const std::vector<Violation>& findings);
  void draw_effect(Screen& screen, Flow& flow, const Diagnosis& diagnosis);
  void draw_violation(Screen& screen, Flow& flow, const Diagnosis& diagnosis, const Violation& violation);
  void draw_team_side(Screen& screen, Board& board, Cell cell, const Highlight& highlight);

  /// The open finding, and the check that it belongs to.
  std::size_t selected_ = 0;
  std::uint32_t ticket_ = 0;
  std::optional<Applied> applied_;
  bool shows_team_ = false;
  std::size_t first_agent_ = 0;
  /// The task states behind the local or team state that was last hovered or tapped.
  std::vector<StateId> pointed_;
};

} // namespace laconic::web

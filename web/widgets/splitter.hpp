#pragma once

#include "board.hpp"

namespace laconic::web {

/// Which way an edge between two panes runs: between columns, or between rows.
enum class Between : std::uint8_t { columns, rows };

/// The size of the pane before an edge, in any unit.
struct PaneSize {
  float usual = 0;
  float least = 0;
  float most = 0;
  float pixels_per_unit = 1;
};

/// The size that the user has dragged the edge called `name` to, or else the usual one.
float pane_size(Ui& ui, const std::string& name, const PaneSize& size);
/// An edge that can be dragged, or moved with the arrow keys. A double click gives the usual size back.
void pane_edge(Ui& ui, const std::string& name, Between between, const Rect& grip, const PaneSize& size);

// Each returns the fraction of the board at which its cells meet, and draws the edge there. Call them before the
// board's first cell. `from` and `to` are the fractions between which the edge runs. `name` says what lies before it.
float split_columns(Ui& ui, const Board& board, const std::string& name, float usual, float from = 0, float to = 1);
float split_rows(Ui& ui, const Board& board, const std::string& name, float usual, float from = 0, float to = 1);

} // namespace laconic::web

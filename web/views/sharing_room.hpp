#pragma once

#include "core/drawing/layout.hpp"
#include "web/widgets/board.hpp"

/// Divides a board among graphs by their natural sizes, so that none is tiny while another has room to spare.
namespace laconic::web {

/// Two cells that share `whole`: side by side, or one above the other if that shows them larger. `name` says what is in
/// the first. The user can drag the edge between them. Call it before the board's first cell.
std::pair<Cell, Cell> share_room(Ui& ui, const Board& board, const std::string& name, Point first, Point second,
                                 Cell whole = {});

/// Equal cells for two graphs of about one `size`: one above the other, or side by side if that shows them larger.
std::vector<Cell> halve_room(const Board& board, Cell whole, Point size);

} // namespace laconic::web

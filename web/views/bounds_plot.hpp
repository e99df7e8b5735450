#pragma once

#include "web/app/engine.hpp"
#include "web/widgets/prose.hpp"

namespace laconic::web {

/// The best cost and the lower bound as two stepped lines, from 0 to `end` on the horizontal axis.
void draw_bounds_plot(Ui& ui, const Rect& rect, const std::vector<BoundSample>& samples, double end,
                      const std::string& end_label);

} // namespace laconic::web

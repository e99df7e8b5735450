#pragma once

#include "job.hpp"

namespace laconic {

/// "task, local, ... or search".
std::string figure_names();

/// Writes one of the page's figures as SVG or TikZ.
void run_draw(const Job& job);

} // namespace laconic

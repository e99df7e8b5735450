#pragma once

#include "../solve/refuter.hpp"
#include "../solve/run.hpp"

namespace laconic {

struct Feasibility {
  /// Some working set without a forbidden link, if one was found.
  std::optional<LinkSet> links;
  /// If none exists: forbidden links that alone rule every answer out. With any one allowed, the rest do not.
  Links blame;
};

/// Settles whether anything works at all. Both parts are empty when the run is stopped first.
Feasibility check_feasibility(Run& run, Refuter& refuter);

} // namespace laconic

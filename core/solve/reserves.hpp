#pragma once

#include "run.hpp"

namespace laconic {

/// Gives a stopped run the best answer that can still be had in a moment. It offers the task's own links if they
/// work, so that a stop never makes things worse. If the run then has no working links, it tries the paper's quick
/// stages, one coordinator that hears everything, and last every link that is allowed.
void offer_reserves(Run& run);

/// An owner of each event hears all that changes the parts which can forbid it, and so knows their states. With
/// observers and instant links, that always works.
LinkSet with_tracking_links(const Run& run);

} // namespace laconic

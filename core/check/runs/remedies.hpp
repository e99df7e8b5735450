#pragma once

#include "../agent_views.hpp"
#include "../witness.hpp"
#include "confusion.hpp"

namespace laconic {

/// The search for the mistake behind `witness`. For a blocked run it is about `witness.agent`; for an extra one it
/// serves any gatekeeper. It refers to `views`, which must outlive it.
ConfusionQuery confusion_query(const AgentViews& views, const Witness& witness);

/// Links that each break the mistake behind a real `witness`. Never empty; others may remain behind it.
Links remedies(const AgentViews& views, const Witness& witness);

} // namespace laconic

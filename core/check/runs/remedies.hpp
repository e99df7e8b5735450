#pragma once

#include "../agent_views.hpp"
#include "../witness.hpp"
#include "confusion.hpp"

namespace laconic {

/// The query that finds the confusion behind `witness`: that of `witness.agent` for a blocked run, and that of any
/// gatekeeper for an extra one. It refers to `views`, which must outlive it.
ConfusionQuery confusion_query(const AgentViews& views, const Witness& witness);

/// The links that would each end a confusion behind `witness`. There is always one. The same run may still go wrong
/// afterwards, through another confusion.
Links remedies(const AgentViews& views, const Witness& witness);

} // namespace laconic

#pragma once

#include "model.hpp"

namespace laconic {

/// The product of plants and specifications, not trimmed, with each plant as an agent that owns its events.
/// Stored supervisors are left out, and a model that has agents keeps them. Each such decision is added to `notes`.
Model compose(const std::vector<Model>& models, std::vector<Diagnostic>& notes);

} // namespace laconic

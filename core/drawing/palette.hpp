#pragma once

#include "diagram.hpp"

#include <array>

namespace laconic {

/// 0xRRGGBB.
struct Colour {
  std::uint32_t rgb = 0;
  float alpha = 1;

  Colour faded(float factor) const { return {rgb, alpha * factor}; }
  /// This colour at `amount` over an opaque `background`.
  Colour over(Colour background, float amount) const;
};

/// The agents' colours follow Okabe and Ito's colour-blind-safe set, darkened or lightened so that they can be read as
/// text. Red is used only for what goes wrong.
struct Palette {
  Colour page, paper, border, ink, muted, line, accent, second, danger, warning, success;
  std::array<Colour, 8> agents;

  Colour of(Tone tone, AgentId agent = no_agent) const;
  Colour of(AgentId agent) const { return agents.at(agent % agents.size()); }
};

const Palette& palette(bool dark);

} // namespace laconic

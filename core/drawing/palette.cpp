#include "palette.hpp"

#include <cmath>

namespace laconic {

Colour Colour::over(Colour background, float amount) const {
  Colour mixed;
  for (const unsigned shift : {0U, 8U, 16U}) {
    const float level = static_cast<float>((rgb >> shift) & 255U) * amount +
                        static_cast<float>((background.rgb >> shift) & 255U) * (1 - amount);
    mixed.rgb |= static_cast<std::uint32_t>(std::lround(level)) << shift;
  }
  return mixed;
}

Colour Palette::of(Tone tone, AgentId agent) const {
  return std::array{ink, muted, of(agent), accent, second, danger, warning, success}.at(static_cast<std::size_t>(tone));
}

const Palette& palette(bool dark) {
  static constexpr Palette light_theme{
      {0xF4F5F8}, {0xFFFFFF},
      {0xDDE1E8}, {0x1B2230},
      {0x5E6878}, {0x7A8496},
      {0x4F46E5}, {0xC026A8},
      {0xCC2A36}, {0xA15C00},
      {0x13794A}, {{{0x0069AA}, {0xB35900}, {0x00795A}, {0xA3458A}, {0x6B6B00}, {0x1F7C94}, {0x7A4A2B}, {0x55597A}}}};
  static constexpr Palette dark_theme{
      {0x11141B}, {0x1B202B},
      {0x313848}, {0xE7EAF0},
      {0x9BA5B7}, {0x7F8A9E},
      {0x9A9BFF}, {0xF58AE0},
      {0xFF7B82}, {0xF2BE55},
      {0x55D197}, {{{0x62B8F0}, {0xF0A640}, {0x42CCA2}, {0xE39BC8}, {0xDCD65A}, {0x8ADCE8}, {0xD1A484}, {0xB4B8DC}}}};
  return dark ? dark_theme : light_theme;
}

} // namespace laconic

#pragma once

#include "ui.hpp"

namespace laconic::web {

struct Prose {
  Font font;
  Tone tone = Tone::plain;
  /// The mirror's role; none when null.
  const char* role = "text";
};

namespace prose {
inline constexpr Prose body{{14}};
inline constexpr Prose small{{13}};
inline constexpr Prose aside{{13}, Tone::muted};
inline constexpr Prose note{{12}, Tone::muted};
inline constexpr Prose label{{12, true}, Tone::muted};
inline constexpr Prose heading{{14, true}, Tone::plain, "heading"};
} // namespace prose

/// Wraps a sentence with markup (see core/report/words.hpp), and mirrors it. Terms of the glossary
/// (terms.hpp) explain themselves.
void say(Ui& ui, Flow& flow, const std::string& sentence, const Prose& style = prose::body, float gap = 6);

/// What `say` would take of a column that is `width` wide.
float prose_height(Ui& ui, float width, const std::string& sentence, Font font);
float line_width(const Ui& ui, const std::string& sentence, Font font);

/// One line, cut short to fit, and not mirrored. `align` is 0 for left and 0.5 for centred.
/// Unless `coloured`, names take `colour` too.
void write_line(Ui& ui, const Rect& rect, const std::string& sentence, Font font, Colour colour, float align = 0,
                bool coloured = true);

} // namespace laconic::web

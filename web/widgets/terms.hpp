#pragma once

#include "ui.hpp"

namespace laconic::web {

/// What a term of the glossary means, in a sentence or two; empty for any other words. Case and a plural do not matter.
std::string_view meaning_of(std::string_view term);

/// Makes `rect` show `meaning` on hover, focus or tap.
void explain(Ui& ui, const Rect& rect, const std::string& term, std::string_view meaning);

} // namespace laconic::web

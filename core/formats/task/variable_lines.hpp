#pragma once

#include "meaning.hpp"
#include "task_syntax.hpp"

namespace laconic {

/// Adds the variable of a `variable` line to the model's parts. Throws `InputError`.
void add_variable(const Statement& line, const Constants& constants, std::uint32_t number, Model& model);

/// The `variable` line, and an `on` line for each different value.
std::vector<std::string> variable_lines(std::span<const Part> parts, PartId variable, const Names<EventId>& events);

/// "0..5", or the names with blanks between.
std::string values_text(const Part& variable);

} // namespace laconic

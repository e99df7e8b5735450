#pragma once

#include <string>
#include <vector>

namespace laconic {

/// The names in a class list, as a spreadsheet saves it or as it is pasted. A name that comes twice gets a number.
/// Throws `InputError`.
std::vector<std::string> read_class_list(std::string bytes);

/// As spreadsheets open it: with a byte-order mark, and with no cell that they would take for a formula.
std::string csv_text(const std::vector<std::vector<std::string>>& rows);

} // namespace laconic

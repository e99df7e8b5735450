#pragma once

#include "../solve/solution.hpp"

namespace laconic {

Links sorted_by_name(const Task& task, Links links);

struct LinkUse {
  Link link;
  std::vector<Method> methods;
};

/// Each link of any of the solutions, by name, with the methods that use it.
std::vector<LinkUse> link_uses(const Task& task, const std::vector<Solution>& solutions);

enum class TableStyle : std::uint8_t { text, markdown, latex };

/// One column for each solution, and one row for each link.
std::string comparison_table(const Task& task, const std::vector<Solution>& solutions, TableStyle style);

} // namespace laconic

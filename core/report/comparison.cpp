#include "comparison.hpp"

#include "../automata/sequences.hpp"
#include "../drawing/figures.hpp"
#include "../formats/text/text.hpp"
#include "words.hpp"

namespace laconic {
namespace {

using TableRow = std::vector<std::string>;

std::string markdown_escaped(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    escaped += contains(std::string_view("\\`*_[]<>|&~$#!"), letter) ? std::string{'\\', letter} : std::string{letter};
  }
  return escaped;
}

std::string row_text(const TableRow& row, const std::vector<std::size_t>& widths, TableStyle style) {
  std::string line = style == TableStyle::markdown ? "| " : "";
  for (std::size_t column = 0; column < row.size(); ++column) {
    const char* separator = style == TableStyle::text ? "   " : (style == TableStyle::markdown ? " | " : " & ");
    line += (column == 0 ? "" : separator) + row[column] +
            std::string(widths[column] - Line{row[column]}.at(row[column].size()).column, ' ');
  }
  return (style == TableStyle::text ? std::string(trimmed(line))
                                    : line + (style == TableStyle::markdown ? " |" : " \\\\")) +
         "\n";
}

} // namespace

Links sorted_by_name(const Task& task, Links links) {
  const auto names = [&task](Link link) {
    return std::tuple(task.events[link.event], task.team.agents[link.agent], link.kind);
  };
  std::sort(links.begin(), links.end(), [&names](Link left, Link right) { return names(left) < names(right); });
  return links;
}

std::vector<LinkUse> link_uses(const Task& task, const std::vector<Solution>& solutions) {
  std::map<Link, std::vector<Method>> methods;
  Links all;
  for (const Solution& solution : solutions) {
    append(all, solution.links);
    for (const Link link : solution.links) {
      methods[link].push_back(solution.method);
    }
  }
  std::vector<LinkUse> uses;
  sort_unique(all);
  for (const Link link : sorted_by_name(task, all)) {
    uses.push_back({link, methods[link]});
  }
  return uses;
}

std::string comparison_table(const Task& task, const std::vector<Solution>& solutions, TableStyle style) {
  const auto name = [style](std::string_view text) {
    return style == TableStyle::text ? std::string(text)
                                     : (style == TableStyle::markdown ? markdown_escaped(text) : latex_name(text));
  };
  std::vector<TableRow> rows;
  const auto add_row = [&](const std::string& heading, const auto& cell) {
    rows.push_back({heading});
    for (const Solution& solution : solutions) {
      rows.back().push_back(cell(solution));
    }
  };
  add_row("Link", [](const Solution& solution) { return method_name(solution.method); });
  for (const LinkUse& use : link_uses(task, solutions)) {
    add_row(name(task.team.agents[use.link.agent]) + (use.link.is_approval() ? " approves " : " hears ") +
                name(task.events[use.link.event]),
            [&](const Solution& solution) {
              return std::string(
                  contains(use.methods, solution.method) ? (style == TableStyle::latex ? "$\\bullet$" : "yes") : "-");
            });
  }
  const std::size_t summary = rows.size();
  add_row("Links", [](const Solution& solution) { return std::to_string(solution.links.size()); });
  if (!task.team.costs.empty() || std::any_of(solutions.begin(), solutions.end(), [](const Solution& solution) {
        return solution.cost != static_cast<Cost>(solution.links.size()) * unit_cost;
      })) {
    add_row("Cost", [](const Solution& solution) { return cost_text(solution.cost); });
  }
  add_row("Result", [&task](const Solution& solution) { return Words(task).standing(solution); });

  std::vector<std::size_t> widths(rows.front().size());
  for (const TableRow& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max<std::size_t>(widths[column], Line{row[column]}.at(row[column].size()).column);
    }
  }
  std::string text =
      style == TableStyle::latex ? "\\begin{tabular}{l" + std::string(solutions.size(), 'c') + "}\n" : "";
  for (std::size_t index = 0; index < rows.size(); ++index) {
    if (style == TableStyle::latex && (index <= 1 || index == summary)) {
      text += "\\hline\n";
    } else if (style == TableStyle::markdown && index == 1) {
      text += row_text(TableRow(widths.size(), "---"), widths, style);
    } else if (style == TableStyle::text && index == summary) {
      text += "\n";
    }
    text += row_text(rows[index], widths, style);
  }
  return text + (style == TableStyle::latex ? "\\hline\n\\end{tabular}\n" : "");
}

} // namespace laconic

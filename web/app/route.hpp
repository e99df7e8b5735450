#pragma once

#include "core/solve/solution.hpp"

namespace laconic::web {

enum class View : std::uint8_t { check, step, compare, simulate, failures, draw };
enum class Theme : std::uint8_t { system, light, dark };

/// All that a link says besides the task. Unknown parameters and values are passed over.
struct Route {
  View view = View::check;
  Method method = Method::feasible;
  /// What Compare sets beside `method`.
  Method against = Method::optimal;
  std::uint32_t step = 0;
  std::vector<Choice> choices;
  /// The node of the search tree that the steps lead to; `no_index` for the best.
  std::uint32_t node = no_index;
  Mode mode;
  bool keep_links = false;
  Theme theme = Theme::system;
  bool embed = false;
  bool exercise = false;
};

Route parse_route(const std::map<std::string, std::string>& parameters);

/// "&key=value" for each part that is not the default.
std::string route_parameters(const Route& route);

} // namespace laconic::web

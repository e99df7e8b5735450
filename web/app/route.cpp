#include "route.hpp"

#include "core/commands/options.hpp"
#include "core/formats/text/share_link.hpp"
#include "core/formats/text/text.hpp"

namespace laconic::web {
namespace {

constexpr std::array<std::string_view, 3> theme_names{"system", "light", "dark"};

std::uint32_t small_count(std::string_view text, std::uint32_t absent) {
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(parse_count(text).value_or(absent), no_index));
}

} // namespace

const View View::check{"check"};
const View View::step{"step"};
const View View::compare{"compare"};
const View View::simulate{"simulate"};
const View View::failures{"failures"};
const View View::draw{"draw"};

Route parse_route(const std::map<std::string, std::string>& parameters) {
  const auto value = [&parameters](std::string_view key) {
    const auto found = parameters.find(std::string(key));
    return found == parameters.end() ? "" : lower_case(percent_decoded(found->second).value_or(""));
  };
  const auto flag = [&value](const char* key) { return value(key) == "1" || value(key) == "true"; };
  Route route;
  static_cast<SolveOptions&>(route) = options_of_link(value);
  if (const std::string view = value("view"); !view.empty()) {
    route.view = view.starts_with("step") ? View::step : View{view};
  }
  route.method = method_named(value("method")).value_or(Method::feasible);
  route.against = method_named(value("against"))
                      .value_or(route.method == Method::optimal && route.view == View::compare ? Method::feasible
                                                                                               : Method::optimal);
  route.optimum = std::max(small_count(value("optimum"), 1), 1U) - 1;
  route.compares_meanings = value("compare") == "network";
  route.step = small_count(value("step"), 0);
  route.node = small_count(value("node"), no_index);

  const auto theme = std::find(theme_names.begin(), theme_names.end(), value("theme"));
  route.theme = theme == theme_names.end() ? Theme::system : static_cast<Theme>(theme - theme_names.begin());
  route.embed = flag("embed");
  route.presenting = flag("present");
  route.exercise = flag("exercise") || value("view") == "exercise";
  const std::string choices = value("choices");
  for (const std::string_view choice : split(choices, '_')) {
    if (const auto parts = split(choice, '.'); parts.size() >= 3) {
      route.choices.push_back(
          {small_count(parts[0], 0),
           {id<EventId>(small_count(parts[1], no_index)), id<AgentId>(small_count(parts[2], no_index))},
           parts.size() > 3});
    }
  }
  return route;
}

std::string route_parameters(const Route& route) {
  std::string text;
  const auto add = [&text](bool wanted, const char* key, std::string_view value) {
    if (wanted) {
      text.append("&").append(key).append("=").append(value);
    }
  };
  std::string choices;
  for (const Choice& choice : route.choices) {
    choices += (choices.empty() ? "" : "_") + std::to_string(choice.step) + "." + std::to_string(choice.link.event) +
               "." + std::to_string(choice.link.agent) + (choice.keep ? ".keep" : "");
  }
  const bool stepping = route.view == View::step;
  const bool comparing = route.view == View::compare;
  add(route.view != View::check, "view", percent_encoded(route.view.name));
  add((stepping || comparing) && route.method != Method::feasible, "method", method_name(route.method));
  add(comparing && (route.against != Method::optimal || route.method == Method::optimal), "against",
      method_name(route.against));
  add(comparing && route.optimum > 0, "optimum", std::to_string(route.optimum + 1));
  add(comparing && route.compares_meanings, "compare", "network");
  add(stepping && route.step > 0, "step", std::to_string(route.step));
  add(stepping && !choices.empty(), "choices", choices);
  add(stepping && route.node != no_index, "node", std::to_string(route.node));
  text += link_parameters(route);
  add(route.theme != Theme::system, "theme", theme_names.at(static_cast<std::size_t>(route.theme)));
  add(route.presenting, "present", "1");
  add(route.exercise, "exercise", "1");
  add(route.embed, "embed", "1");
  return text;
}

} // namespace laconic::web

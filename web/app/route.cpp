#include "route.hpp"

#include "core/commands/options.hpp"
#include "core/course/generator.hpp"
#include "core/formats/text/share_link.hpp"
#include "core/formats/text/text.hpp"
#include "core/report/explaining.hpp"

namespace laconic::web {
namespace {

constexpr std::array<std::string_view, 3> theme_names{"system", "light", "dark"};

std::uint32_t small_count(std::string_view text, std::uint32_t absent) {
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(parse_count(text).value_or(absent), no_index));
}

/// A list is written "1.2_3.4.word": items of dotted parts. `read` gets each item that has at least `least` parts.
template <class Read> void each_item(const std::string& list, std::size_t least, Read read) {
  for (const std::string_view item : split(list, '_')) {
    if (const auto parts = split(item, '.'); parts.size() >= least && parse_count(parts[0])) {
      read(parts);
    }
  }
}

template <class Item, class Write> std::string list_text(const std::vector<Item>& items, Write write) {
  std::string text;
  for (const Item& item : items) {
    text += (text.empty() ? "" : "_") + write(item);
  }
  return text.empty() ? "none" : text;
}

Link link_in(std::string_view event, std::string_view agent) {
  return {id<EventId>(small_count(event, no_index)), id<AgentId>(small_count(agent, no_index))};
}

std::string link_text(Link link) {
  return std::to_string(link.event) + "." + std::to_string(link.agent) + (link.is_approval() ? ".approves" : "");
}

std::optional<Links> links_in_list(const std::string& list) {
  Links links;
  each_item(list, 2, [&links](const auto& parts) {
    const Link link = link_in(parts[0], parts[1]);
    links.push_back(parts.size() > 2 ? link.approved() : link);
  });
  return list.empty() ? std::nullopt : std::optional(links);
}

} // namespace

const View View::check{"check"};
const View View::fewest{"fewest"};
const View View::step{"step"};
const View View::compare{"compare"};
const View View::simulate{"simulate"};
const View View::failures{"failures"};
const View View::draw{"draw"};

Route parse_route(const LinkParameters& link) {
  const auto value = [&link](std::string_view key) { return lower_case(link[key]); };
  const auto flag = [&link](const char* key) { return link.is_on(key); };
  Route route;
  static_cast<SolveOptions&>(route) = options_of(link);
  route.exercise = flag("exercise") || value("view") == "exercise";
  route.kind = exercise_of(link).kind;
  route.hints = exercise_of(link).hints;
  route.student = one_line(link["student"]);
  route.name = one_line(link["name"]);
  route.learn = route.exercise ? one_line(link["learn"]) : "";
  route.teaching = flag("teach");
  route.level = std::min(small_count(value("level"), 0), hardest_level);
  route.seed = one_line(link["seed"]);
  route.mode.observer = route.mode.observer || route.survive != Fault::Unit::none;
  route.reduce = flag("reduce");
  if (const std::string view = value("view"); !view.empty()) {
    route.view = view.starts_with("step") ? View::step : View{view};
  }
  route.method = method_named(value("method")).value_or(Method::feasible);
  route.against = method_named(value("against"))
                      .value_or(route.method == Method::optimal && route.view == View::compare ? Method::feasible
                                                                                               : Method::optimal);
  route.optimum = std::max(small_count(value("optimum"), 1), 1U) - 1;
  route.compares_meanings = value("compare") == "network";
  if (route.survive != Fault::Unit::none && !route.exercise && (value("view").empty() || route.view == View::compare)) {
    const std::uint32_t optimum = route.optimum;
    route.price_survival(route.survive);
    route.optimum = optimum;
  }
  route.step = small_count(value("step"), 0);
  route.node = small_count(value("node"), no_index);

  const auto theme = std::find(theme_names.begin(), theme_names.end(), value("theme"));
  route.theme = theme == theme_names.end() ? Theme::system : static_cast<Theme>(theme - theme_names.begin());
  route.embed = flag("embed");
  route.presenting = flag("present");
  each_item(value("choices"), 3, [&route](const auto& parts) {
    route.choices.push_back({small_count(parts[0], 0), link_in(parts[1], parts[2]), parts.size() > 3});
  });
  route.basis = links_in_list(value("from"));
  route.cut = links_in_list(value("cut")).value_or(Links());
  route.run.links = links_in_list(value("run-links"));
  for (const LinkMeaning& meaning : link_meanings) {
    if (value("run-mode") == lower_case(meaning.name)) {
      route.run.mode = meaning.mode;
    }
  }
  route.run.moves = run_in_text(value("run"));
  route.run.ahead = small_count(value("ahead"), 0);
  return route;
}

std::string route_parameters(const Route& route) {
  std::string text;
  const auto add = [&text](bool wanted, const char* key, std::string_view value) {
    if (wanted) {
      text.append("&").append(key).append("=").append(value);
    }
  };
  const std::string choices = list_text(route.choices, [](const Choice& choice) {
    return std::to_string(choice.step) + "." + link_text(choice.link.heard()) + (choice.keep ? ".keep" : "");
  });
  const bool telling = route.view == View::fewest;
  const bool stepping = route.view == View::step;
  const bool comparing = route.view == View::compare;
  const bool running = route.view == View::simulate;
  add(route.view != View::check, "view", percent_encoded(route.view.name));
  add((stepping || comparing) && route.method != Method::feasible, "method", method_name(route.method));
  add(comparing && (route.against != Method::optimal || route.method == Method::optimal), "against",
      method_name(route.against));
  add((comparing || telling) && route.optimum > 0, "optimum", std::to_string(route.optimum + 1));
  add(comparing && route.compares_meanings, "compare", "network");
  add((stepping || telling) && route.step > 0, "step", std::to_string(route.step));
  add((stepping || comparing) && !route.choices.empty(), "choices", choices);
  add((stepping || comparing) && route.node != no_index, "node", std::to_string(route.node));
  add((stepping || comparing || telling) && route.basis, "from", list_text(route.basis.value_or(Links()), link_text));
  add(route.view == View::failures && !route.cut.empty(), "cut", list_text(route.cut, link_text));
  add(running && route.run.links, "run-links", list_text(route.run.links.value_or(Links()), link_text));
  add(running && route.run.mode, "run-mode", lower_case(link_meaning(route.run.mode.value_or(Mode())).name));
  add((running || route.exercise) && !route.run.moves.empty(), "run", run_text(route.run.moves));
  add(running && route.run.ahead > 0, "ahead", std::to_string(route.run.ahead));
  add(route.view == View::check && route.reduce, "reduce", "1");
  text += link_parameters(route);
  add(route.theme != Theme::system, "theme", theme_names.at(static_cast<std::size_t>(route.theme)));
  add(route.presenting, "present", "1");
  add(route.exercise, "exercise", "1");
  text += route.exercise || route.teaching ? exercise_parameters(route.asked()) : "";
  add(route.exercise && !route.student.empty(), "student", percent_encoded(route.student));
  add(route.exercise && !route.name.empty(), "name", percent_encoded(route.name));
  add(route.exercise && !route.learn.empty(), "learn", percent_encoded(route.learn));
  add(route.teaching && route.level > 0, "level", std::to_string(route.level));
  add(route.teaching && route.level > 0, "seed", percent_encoded(route.seed));
  add(route.teaching, "teach", "1");
  add(route.embed, "embed", "1");
  return text;
}

} // namespace laconic::web

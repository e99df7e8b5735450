#include "options.hpp"

#include "../automata/sequences.hpp"
#include "../formats/text/text.hpp"

#include "../course/generator.hpp"
#include "../emit/languages.hpp"
#include "../report/survival_words.hpp"
#include "writing.hpp"
#include <charconv>
#include <cstdlib>

namespace laconic {
namespace {

using Value = const OptionValue&;

[[noreturn]] void refuse_value(const std::string& wanted, Value value) {
  refuse(Code::usage, {}, "takes " + wanted + ", not " + cited(value.text));
}

double number_from(Value value, double least, const char* wanted) {
  char* end = nullptr;
  const double number = std::strtod(value.text.c_str(), &end);
  if (value.text.empty() || *end != '\0' || !(number >= least)) {
    refuse_value(wanted, value);
  }
  return number;
}

std::uint32_t count_from(Value value, unsigned least) {
  const std::string wanted = "a whole number from " + std::to_string(least) + " up";
  return static_cast<std::uint32_t>(std::min(number_from(value, least, wanted.c_str()), 4e9));
}

Method method_from(Value value) {
  const auto method = method_named(value.text);
  if (!method) {
    refuse_value("greedy, feasible, search or optimal", value);
  }
  return *method;
}

Language language_from(Value value) {
  for (const emitting::LanguageRow& row : emitting::all_languages()) {
    if (row.name == lower_case(value.text)) {
      return row.language;
    }
  }
  refuse_value(emitting::language_names(), value);
}

bool is_observer(Value value) {
  if (value.text != "quotient" && value.text != "observer") {
    refuse_value("quotient or observer", value);
  }
  return value.text == "observer";
}

Fault::Unit unit_from(Value value) {
  if (value.text != "link" && value.text != "channel") {
    refuse_value("link or channel", value);
  }
  return value.text == "link" ? Fault::Unit::link : Fault::Unit::channel;
}

unsigned level_from(Value value) {
  const std::uint64_t level = parse_count(value.text).value_or(0);
  if (level < 1 || level > hardest_level) {
    refuse_value("a number from 1 to " + std::to_string(hardest_level), value);
  }
  return static_cast<unsigned>(level);
}

std::string kind_from(Value value) {
  if (!exercise_kind_named(value.text)) {
    refuse_value("links, break or shrink", value);
  }
  return value.text;
}

Ownership ownership_from(Value value) {
  if (value.list) {
    return {one_line(value.text), *value.list};
  }
  const std::string_view agent = trimmed(before(value.text, '='));
  if (agent.empty() || value.text.find('=') == std::string::npos) {
    refuse_value("AGENT=e1,e2", value);
  }
  return {one_line(agent), {value.text.substr(value.text.find('=') + 1)}};
}

NamedLink link_from(Value value) {
  if (value.list && value.list->size() != 1) {
    refuse_value("pairs of an event and an agent", value);
  }
  return {value.text, value.list ? std::optional(value.list->front()) : std::nullopt};
}

std::pair<std::string, std::int32_t> constant_from(Value value) {
  const std::size_t equals = std::min(value.text.find('='), value.text.size());
  const std::string_view number = trimmed(std::string_view(value.text).substr(std::min(equals + 1, value.text.size())));
  std::int32_t parsed = 0;
  const auto [end, error] = std::from_chars(number.data(), number.data() + number.size(), parsed);
  if (error != std::errc() || end != number.data() + number.size()) {
    refuse_value("NAME=NUMBER, with a whole number", value);
  }
  return {std::string(trimmed(before(value.text, '='))), parsed};
}

std::string one_if(bool on) { return on ? "1" : ""; }

constexpr auto flag = Option::Type::flag;
constexpr auto single = Option::Type::single;
constexpr auto repeatable = Option::Type::repeatable;

// clang-format off
constexpr Option option_table[] = {
  {"method", repeatable, solve_options, "greedy, feasible, search or optimal, which is the default",
   [](Request& to, Value value) { to.options.method = method_from(value); }, "NAME"},
  {"method", repeatable, compare_options, "Only these methods",
   [](Request& to, Value value) { add_once(to.methods, method_from(value)); }, "NAME", nullptr, "", "methods"},
  {"all", single, solve_options, "List up to N of the cheapest link sets",
   [](Request& to, Value value) { to.options.all = count_from(value, 1); }, "N"},
  {"steps", flag, solve_options, "Print the steps", [](Request& to, Value) { to.steps = true; }, "", nullptr, "", "-"},
  {"explain", flag, solve_options, "For each link, the run that goes wrong without it",
   [](Request& to, Value) { to.explain = true; }},
  {"wcnf", single, solve_options, "Write the learnt constraints for a MaxSAT solver",
   [](Request& to, Value value) { to.options.wcnf = !(to.wcnf = value.text).empty(); }, "FILE", nullptr, "", "-"},
  {"agent", single, agent_options, "Only this agent's local task",
   [](Request& to, Value value) { to.agent = value.text; }, "NAME"},
  {"reduce", flag, project_options, "Give each agent a small controller, which runs beside its own plants",
   [](Request& to, Value) { to.reduce = true; }},
  {"figure", single, draw_options, "What to draw, if not the task",
   [](Request& to, Value value) { to.figure = lower_case(value.text); }, "NAME"},
  {"step", single, draw_options, "Only this step of the figure fewest, from 0; without it, an SVG plays them all",
   [](Request& to, Value value) { to.step = count_from(value, 0); }, "N"},
  {"dark", flag, draw_options, "The colours of the dark theme", [](Request& to, Value) { to.dark = true; }},
  {"fail", repeatable, fault_options, "Fail these links together, instead of each link alone",
   [](Request& to, Value value) { to.failures.push_back(link_from(value)); }, "EVENT:AGENT"},
  {"base", single, link_options | exercise_options, "Where the playground is hosted (default http://127.0.0.1:8080/)",
   [](Request& to, Value value) { to.base = value.text; }, "URL"},
  
  {"level", single, exercise_options | grade_options, "Generate the task, from 1, the easiest, to 5",
   [](Request& to, Value value) { to.level = level_from(value); }, "N"},
  {"seed", single, exercise_options | grade_options, "Any text. The same one always gives the same tasks",
   [](Request& to, Value value) { to.seed = value.text; }, "TEXT"},
  {"kind", single, exercise_options | grade_options, "links, which is the default, break or shrink",
   [](Request& to, Value value) { to.kind = kind_from(value); }, "NAME"},
  {"class", single, exercise_options, "A class list: give each student a link",
   [](Request& to, Value value) { to.class_list = {"the class list", value.text}; }, "FILE", nullptr, "", "classList"},
  {"no-hints", flag, exercise_options, "The students' links offer no hints", [](Request& to, Value) { to.no_hints = true; }},
  {"output", single, grade_options, "Write the grades here, as CSV",
   [](Request& to, Value value) { to.output = value.text; }, "FILE", nullptr, "-o", "-"},

  {"output", single, output_options, "Write here; a file's ending picks the format",
   [](Request& to, Value value) { to.output = value.text; }, "FILE", nullptr, "-o", "-"},
  {"to", single, output_options, "The format to write",
   [](Request& to, Value value) { to.format = lower_case(value.text); }, "FORMAT"},
  {"lang", single, emit_options, "The language",
   [](Request& to, Value value) { to.language = language_from(value); }, "NAME"},
  {"output", single, emit_options, "Write into this folder; a file that you have edited is never replaced",
   [](Request& to, Value value) { to.output = value.text; }, "FOLDER", nullptr, "-o", "-"},
  {"force", flag, emit_options, "Write the code even if the team is not safe under delay",
   [](Request& to, Value) { to.force = true; }},

  {"one-way", flag, mode_options, "One-way links, not two-way: a listener cannot veto an event",
   [](Request& to, Value) { to.options.mode.one_way = true; }, "",
   [](const SolveOptions& options) { return one_if(options.mode.one_way); }},
  {"delay", flag, mode_options | emit_options, "Delayed links: messages take any time, and only gatekeepers can refuse",
   [](Request& to, Value) { to.options.mode.delay = true; }, "",
   [](const SolveOptions& options) { return one_if(options.mode.delay); }},
  {"trust-plants", flag, mode_options, "The plants and assume lines enforce themselves; the team enforces only the rest",
   [](Request& to, Value) { to.options.mode.trust_plants = true; }, "",
   [](const SolveOptions& options) { return one_if(options.mode.trust_plants); }},
  {"projection", single, mode_options, "How local tasks are made: quotient, which is the default, or observer",
   [](Request& to, Value value) { to.quotient = !(to.options.mode.observer = is_observer(value)); }, "NAME",
   [](const SolveOptions& options) { return std::string(options.mode.observer ? "observer" : ""); }},
  {"survive", single, check_options | search_options | exercise_options | grade_options, "The links must also work after any one link or channel fails",
   [](Request& to, Value value) { to.options.survive = unit_from(value); }, "link|channel",
   [](const SolveOptions& options) { return options.survive == Fault::Unit::none ? "" : unit_name(options.survive); }},
  {"keep-links", flag, search_options | draw_options, "Drop no link that the task has",
   [](Request& to, Value) { to.options.keep_links = true; }, "",
   [](const SolveOptions& options) { return one_if(options.keep_links); }},

  {"time-limit", single, limit_options, "Then stop, and give what is known",
   [](Request& to, Value value) { to.options.time_limit = number_from(value, 0, "a number of seconds"); }, "SECONDS"},
  {"memory-limit", single, limit_options, "The same when the process has taken this much memory",
   [](Request& to, Value value) { to.memory_limit = number_from(value, 1, "a number of megabytes"); }, "MB"},

  {"owns", repeatable, reading_options, "Give an agent its events; * matches any text",
   [](Request& to, Value value) { to.selection.owners.push_back(ownership_from(value)); }, "AGENT=e1,e2"},
  {"pick", repeatable, reading_options, "Use only this automaton",
   [](Request& to, Value value) { to.selection.pick.push_back(value.text); }, "NAME"},
  {"set", repeatable, reading_options, "Give a constant of the task this value. For link, also a parameter such as view=compare",
   [](Request& to, Value value) {
     to.command == "link" ? to.parameters.push_back(value.text) : to.selection.constants.push_back(constant_from(value));
   }, "NAME=VALUE"},
  {"spec", repeatable, reading_options, "Take this automaton as a specification",
   [](Request& to, Value value) { to.selection.specifications.push_back(value.text); }, "NAME"},
  {"plant", repeatable, reading_options, "Take this automaton as a plant",
   [](Request& to, Value value) { to.selection.plants.push_back(value.text); }, "NAME"},
  {"compose", flag, reading_options, "Multiply the automata or parts out first",
   [](Request& to, Value) { to.selection.compose = true; }},
  {"parts", flag, reading_options, "Take the automata as the parts of one task",
   [](Request& to, Value) { to.selection.parts = true; }},
  {"with-supervisors", flag, reading_options, "Stored supervisors count as parts too",
   [](Request& to, Value) { to.selection.with_supervisors = true; }},
  {"supervise", flag, reading_options, "Cut the task to its largest controllable and nonblocking part",
   [](Request& to, Value) { to.selection.supervise = true; }},
  {"determinise", flag, reading_options, "Remove nondeterminism and silent moves",
   [](Request& to, Value) { to.selection.determinise = true; }, "", nullptr, "--determinize"},
  {"split-labels", flag, reading_options, "A label a,b on one edge is two events",
   [](Request& to, Value) { to.selection.split_labels = true; }},
  {"initial", single, reading_options, "Start in this state; for parts, in PART=STATE,PART=STATE",
   [](Request& to, Value value) { to.selection.initial = value.text; }, "STATE"},
  {"silent", repeatable, reading_options, "Take this event as a silent move",
   [](Request& to, Value value) { to.selection.silent.push_back(value.text); }, "EVENT"},
  {"visible", repeatable, reading_options, "Take this silent move as an event",
   [](Request& to, Value value) { to.selection.visible.push_back(value.text); }, "EVENT"},
};
// clang-format on

} // namespace

std::span<const Option> all_options() { return option_table; }

std::string Option::api_name() const {
  if (!other_api_name.empty()) {
    return other_api_name == "-" ? "" : std::string(other_api_name);
  }
  std::string camel_case;
  for (const std::string_view word : split(name, '-')) {
    camel_case +=
        camel_case.empty() ? std::string(word) : static_cast<char>(word[0] - 'a' + 'A') + std::string(word.substr(1));
  }
  return camel_case;
}

void Option::apply(Request& request, const OptionValue& value, const std::string& shown_name) const {
  try {
    set(request, value);
  } catch (const InputError& error) {
    refuse(Code::usage, {}, shown_name + " " + error.what());
  }
}

SolveOptions options_of_link(const std::function<std::string(std::string_view name)>& value_of) {
  Request request;
  for (const Option& option : all_options()) {
    const std::string value = option.link_value == nullptr ? "" : value_of(option.name);
    try {
      if (option.type == flag ? value == "1" || value == "true" : !value.empty()) {
        option.set(request, {value});
      }
    } catch (const InputError&) {
      // A link from a later version may hold values that this one does not know.
    }
  }
  return request.options;
}

std::string link_parameters(const SolveOptions& options) {
  std::string text;
  for (const Option& option : all_options()) {
    if (const std::string value = option.link_value == nullptr ? "" : option.link_value(options); !value.empty()) {
      text += "&" + std::string(option.name) + "=" + value;
    }
  }
  return text;
}

} // namespace laconic

#include "arguments.hpp"

#include "../automata/sequences.hpp"
#include "../formats/text/text.hpp"

#include <CLI/CLI.hpp>

namespace laconic::cli {
namespace {

class Parser {
public:
  Parser() {
    app_.set_version_flag("--version", "laconic " LACONIC_VERSION);
    app_.require_subcommand(1);
    app_.footer("FILE is a .task, .gen, .fsm, .xml, .wmod, .ads, .aut, .jff, .dot or reward-machine file; - is "
                "standard input.\n"
                "Exit status: 0 for yes or done, 1 for not decomposable or no solution, 2 for bad input or usage.");
    add_mode(add_command("check", "Say whether the task is decomposable, and why not"));
    add_solve(add_command("solve", "Find links that make the task decomposable"));
    add_compare(add_command("compare", "Run every method, and show where they differ"));

    CLI::App& project = add_command("project", "Print each agent's local task");
    project.add_option("--agent", result_.agent, "Only this agent")->type_name("NAME");
    add_mode(project);
    add_output(project);

    CLI::App& faults = add_command("faults", "Say which link failures are tolerated");
    add_list(faults, "--fail", result_.failures, "EVENT:AGENT",
             "Fail these links together, instead of each link alone");
    add_mode(faults);

    add_output(add_command("convert", "Write the automaton in another format"));
    add_output(add_command("compose", "Make a task of several automata; each plant becomes an agent"));
    add_link(add_command("link", "Make a link that opens the task in the playground"));
  }

  std::variant<Arguments, int> run(int count, const char* const* values) {
    try {
      app_.parse(count, values);
      finish();
    } catch (const CLI::Success& request) {
      return app_.exit(request);
    } catch (const CLI::ParseError& error) {
      const bool unknown = count > 1 && values[1][0] != '-' && app_.get_subcommands().empty();
      std::cerr << "laconic: error: " << (unknown ? "unknown command " + cited(values[1]) : error.what()) << "\n"
                << (count > 1 ? "Run 'laconic --help' for the commands and options.\n" : app_.help());
      return 2;
    }
    return result_;
  }

private:
  static CLI::Option* add_list(CLI::App& command, const char* flag, std::vector<std::string>& values, const char* type,
                               const std::string& help) {
    return command
        .add_option_function<std::string>(
            flag, [&values](const std::string& value) { values.push_back(value); }, help + " (repeatable)")
        ->type_name(type)
        ->trigger_on_parse();
  }

  CLI::App& add_command(const std::string& name, const std::string& help) {
    CLI::App& command = *app_.add_subcommand(name, help);
    Selection& selection = result_.selection;
    command.add_option("FILE", result_.files, "The file to read")->required()->type_name("");
    command.add_flag("--json", result_.json, "Print JSON for programs");
    const char* const group = "Reading";
    add_list(command, "--owns", owns_, "AGENT=e1,e2", "Give an agent its events")->group(group);
    add_list(command, "--pick", selection.pick, "NAME", "Use only this automaton")->group(group);
    add_list(command, "--spec", selection.specifications, "NAME", "Compose this automaton as a specification")
        ->group(group);
    command.add_flag("--compose", selection.compose, "Compose the automata first")->group(group);
    command.add_flag("--determinise,--determinize", selection.determinise, "Remove nondeterminism and silent moves")
        ->group(group);
    command.add_option("--initial", selection.initial, "Start in this state")->type_name("STATE")->group(group);
    add_list(command, "--silent", selection.silent, "EVENT", "Take this event as a silent move")->group(group);
    add_list(command, "--visible", selection.visible, "EVENT", "Take this silent move as an event")->group(group);
    return command;
  }

  void add_mode(CLI::App& command) {
    command.add_flag("--one-way", result_.options.mode.one_way, "Listeners cannot hold an event back");
    command.add_option("--projection", projection_, "How local tasks are made (default quotient)")
        ->check(CLI::IsMember({"quotient", "observer"}))
        ->type_name("");
  }

  void add_output(CLI::App& command, const char* formats = "task, gen, fsm, wmod, ads, aut, jff, dot, svg or tikz") {
    command.add_option("-o,--output", result_.output, "Write to this file; its ending picks the format")
        ->type_name("FILE");
    command.add_option("--to", result_.format, formats)->type_name("FORMAT");
  }

  void add_solving(CLI::App& command, const char* method_help) {
    add_list(command, "--method", methods_, "", "")
        ->description(method_help)
        ->check(CLI::IsMember({"greedy", "feasible", "search", "optimal"}));
    command.add_flag("--keep-links", result_.options.keep_links, "Drop no link that the task has");
    command.add_option("--time-limit", time_limit_, "Then return the best checked solution")->type_name("SECONDS");
    add_mode(command);
  }

  void add_solve(CLI::App& command) {
    add_solving(command, "Default optimal");
    command.add_option("--all", all_, "List up to N of the cheapest link sets")->type_name("N");
    command.add_flag("--steps", result_.steps, "Print the steps");
    command.add_flag("--explain", result_.explain, "For each link, the run that goes wrong without it");
    command.add_option("--wcnf", result_.wcnf, "Write the learnt constraints for a MaxSAT solver")->type_name("FILE");
    add_output(command);
  }

  void add_compare(CLI::App& command) {
    add_solving(command, "Only these methods (repeatable)");
    add_output(command, "markdown, latex or json");
  }

  void add_link(CLI::App& command) {
    command.add_option("--base", result_.base, "Where the playground is hosted")
        ->type_name("URL")
        ->capture_default_str();
    add_list(command, "--set", result_.parameters, "KEY=VALUE", "A link parameter, such as view=compare or embed=1");
  }

  void finish_numbers() {
    if (time_limit_) {
      double seconds = -1;
      if (!CLI::detail::lexical_cast(*time_limit_, seconds) || !(seconds >= 0)) {
        throw CLI::ValidationError("--time-limit takes a number of seconds, not " + cited(*time_limit_));
      }
      result_.options.time_limit = seconds;
    }
    if (all_) {
      result_.options.all =
          static_cast<std::uint32_t>(std::min<std::uint64_t>(parse_count(*all_).value_or(0), UINT32_MAX));
      if (result_.options.all == 0) {
        throw CLI::ValidationError("--all takes a whole number from 1 up, not " + cited(*all_));
      }
    }
  }

  void finish() {
    SolveOptions& options = result_.options;
    result_.command = app_.get_subcommands().front()->get_name();
    result_.selection.compose = result_.selection.compose || result_.command == "compose";
    options.mode.observer = projection_ == "observer";
    options.wcnf = !result_.wcnf.empty();
    finish_numbers();
    for (const std::string& name : methods_) {
      options.method = method_named(name).value_or(Method::optimal);
      add_once(result_.methods, options.method);
    }
    if ((options.all > 0 || options.wcnf) && options.method != Method::optimal) {
      throw CLI::ValidationError("--all and --wcnf need the method 'optimal'");
    }
    for (const std::string& value : owns_) {
      const std::string_view agent = trimmed(before(value, '='));
      if (agent.empty() || value.find('=') == std::string::npos) {
        throw CLI::ValidationError("--owns takes AGENT=e1,e2, not " + cited(value));
      }
      result_.selection.owners.push_back({one_line(agent), {value.substr(value.find('=') + 1)}});
    }
  }

  CLI::App app_{"Laconic splits a team's task among its agents, with the fewest communication links.", "laconic"};
  Arguments result_;
  std::vector<std::string> owns_;
  std::vector<std::string> methods_;
  std::string projection_;
  std::optional<std::string> time_limit_;
  std::optional<std::string> all_;
};

} // namespace

std::variant<Arguments, int> parse_arguments(int count, const char* const* values) {
  return Parser().run(count, values);
}

} // namespace laconic::cli

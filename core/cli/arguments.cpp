#include "arguments.hpp"

#include "../commands/commands.hpp"
#include "../commands/figures.hpp"
#include "../emit/languages.hpp"
#include "../report/exports.hpp"

#include <CLI/CLI.hpp>

namespace laconic::cli {
namespace {

/// The values of an option, where another table has them.
std::string choices_of(const Option& option, const Command& command) {
  if (option.name == "to") {
    return command.formats.empty() ? export_format_names() : std::string(command.formats);
  }
  return option.name == "lang" ? emitting::language_names() : (option.name == "figure" ? figure_names() : "");
}

constexpr const char* exit_statuses = "Exit status: 0 yes or done, 1 no, 2 bad input or usage, 3 undecided.";

/// It fits a terminal of 24 lines and 80 columns.
std::string overview() {
  std::string text = "Laconic splits a team's task among its agents, with the fewest links.\n"
                     "Usage: laconic COMMAND FILE [OPTIONS]\n\nCommands:\n";
  for (const Command& command : all_commands()) {
    text += "  " + std::string(command.name).append(11 - command.name.size(), ' ') + std::string(command.help) + "\n";
  }
  return text +
         "\nFILE is a .task file, another tool's model, a link, or - for standard input.\n"
         "'laconic COMMAND --help' lists the options, and 'laconic --version' the release.\n" +
         exit_statuses + "\n";
}

void add_option(const Option& option, const Command& command, CLI::App& parser, Request& request) {
  const std::string flag = "--" + std::string(option.name);
  const std::string flags = flag + (option.other_flags.empty() ? "" : "," + std::string(option.other_flags));
  const std::string choices = choices_of(option, command);
  const std::string help = std::string(option.help) + (choices.empty() ? "" : ": " + choices);
  const auto set = [&request, &option, flag](const std::string& value) { option.apply(request, {value}, flag); };
  CLI::Option* added =
      option.type == Option::Type::flag
          ? parser.add_flag_callback(
                flags, [set] { set({}); }, help)
          : parser.add_option_function<std::string>(flags, set, help)->type_name(std::string(option.value_name));
  if (option.type == Option::Type::repeatable) {
    added->trigger_on_parse()->description(option.groups == solve_options ? help : help + " (repeatable)");
  }
  if (option.groups == reading_options || option.groups == limit_options) {
    added->group(option.groups == reading_options ? "Reading" : "Limits");
  }
}

/// Setting up options takes a while, so if the `first` argument names a command, only that one gets them.
void add_commands(std::string_view first, CLI::App& app, Request& request, std::vector<std::string>& paths) {
  const bool is_named = std::any_of(all_commands().begin(), all_commands().end(),
                                    [first](const Command& command) { return command.name == first; });
  for (const Command& command : all_commands()) {
    if (is_named && command.name != first) {
      continue;
    }
    CLI::App& parser = *app.add_subcommand(std::string(command.name), std::string(command.help));
    parser.preparse_callback([&request, &command](std::size_t) { request.command = command.name; });
    parser
        .add_option("FILE", paths,
                    command.name == "grade" ? "The task, unless there is a --level, and then the answers"
                                            : "The file to read, or a link")
        ->required(command.name != "exercise")
        ->type_name("");
    parser.add_flag_callback("--json", [&request] { request.style = Request::Style::json; }, "Print JSON for programs");
    for (const Option& option : all_options()) {
      if (command.takes(option)) {
        add_option(option, command, parser, request);
      }
    }
  }
}

} // namespace

std::variant<Request, int> parse_arguments(int count, const char* const* values) {
  CLI::App app("", "laconic");
  app.set_version_flag("--version", "laconic " LACONIC_VERSION);
  app.require_subcommand(1);
  app.footer(
      std::string("FILE is a .task, .cif, .gen, .fsm, .xml, .wmod, .xmd, .ads, .aut, .jff, .dot or reward-machine "
                  "file, or a link; - is standard input.\n") +
      exit_statuses);
  Request request;
  std::vector<std::string> paths;
  add_commands(count > 1 ? values[1] : "", app, request, paths);
  std::string problem;
  try {
    app.parse(count, values);

    for (const std::string& path : paths) {
      request.files.push_back({path, {}});
    }
    if ((request.options.all > 0 || request.options.wcnf) && request.options.method != Method::optimal) {
      refuse(Code::usage, {}, "--all and --wcnf need the method 'optimal'");
    }
    return request;
  } catch (const CLI::CallForHelp&) {
    std::cout << (request.command.empty() ? overview() : app.help());
    return 0;
  } catch (const CLI::Success& version) {
    return app.exit(version);
  } catch (const CLI::ParseError& error) {
    const bool unknown = count > 1 && values[1][0] != '-' && app.get_subcommands().empty();
    problem = unknown ? "unknown command " + cited(values[1]) : error.what();
  } catch (const InputError& error) {
    problem = error.what();
  }
  std::cerr << "laconic: error: " << problem << "\n"
            << (count > 1 ? "Run 'laconic --help' for the commands and options.\n" : overview());
  return static_cast<int>(Status::error);
}

} // namespace laconic::cli

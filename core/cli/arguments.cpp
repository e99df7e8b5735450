#include "arguments.hpp"

#include "../commands/commands.hpp"
#include "../emit/languages.hpp"
#include "../report/exports.hpp"

#include <CLI/CLI.hpp>

namespace laconic::cli {
namespace {

void add_option(const Option& option, const Command& command, CLI::App& parser, Request& request) {
  const std::string flag = "--" + std::string(option.name);
  const std::string flags = flag + (option.other_flags.empty() ? "" : "," + std::string(option.other_flags));
  const std::string help =
      std::string(option.help) +
      (option.name == "to" ? ": " + (command.formats.empty() ? export_format_names() : std::string(command.formats))
                           : (option.name == "lang" ? ": " + emitting::language_names() : ""));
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
    parser.add_flag_callback(
        "--json", [&request] { request.style = Request::Style::json; }, "Print JSON for programs");
    for (const Option& option : all_options()) {
      if (command.takes(option)) {
        add_option(option, command, parser, request);
      }
    }
  }
}

} // namespace

std::variant<Request, int> parse_arguments(int count, const char* const* values) {
  CLI::App app("Laconic splits a team's task among its agents, with the fewest communication links.", "laconic");
  app.set_version_flag("--version", "laconic " LACONIC_VERSION);
  app.require_subcommand(1);
  app.footer("FILE is a .task, .cif, .gen, .fsm, .xml, .wmod, .xmd, .ads, .aut, .jff, .dot or reward-machine file, or "
             "a link; - is "
             "standard input.\n"
             "Exit status: 0 for yes or done, 1 for no or no solution, 2 for bad input or usage, 3 for undecided.");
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
  } catch (const CLI::Success& help_or_version) {
    return app.exit(help_or_version);
  } catch (const CLI::ParseError& error) {
    const bool unknown = count > 1 && values[1][0] != '-' && app.get_subcommands().empty();
    problem = unknown ? "unknown command " + cited(values[1]) : error.what();
  } catch (const InputError& error) {
    problem = error.what();
  }
  std::cerr << "laconic: error: " << problem << "\n"
            << (count > 1 ? "Run 'laconic --help' for the commands and options.\n" : app.help());
  return static_cast<int>(Status::error);
}

} // namespace laconic::cli

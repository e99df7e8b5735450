#include "arguments.hpp"

#include "../commands/commands.hpp"
#include "../report/exports.hpp"

#include "../emit/languages.hpp"
#include <CLI/CLI.hpp>

namespace laconic::cli {
namespace {

class Parser {
public:
  /// Setting up options takes a while, so if the first argument names a command, only that one gets them.
  explicit Parser(std::string_view first) {
    app_.set_version_flag("--version", "laconic " LACONIC_VERSION);
    app_.require_subcommand(1);
    app_.footer("FILE is a .task, .cif, .gen, .fsm, .xml, .wmod, .ads, .aut, .jff, .dot or reward-machine file; - is "
                "standard input.\n"
                "Exit status: 0 for yes or done, 1 for no or no solution, 2 for bad input or usage, 3 for undecided.");
    const bool is_named = std::any_of(all_commands().begin(), all_commands().end(),
                                      [first](const Command& command) { return command.name == first; });
    for (const Command& command : all_commands()) {
      if (is_named && command.name != first) {
        continue;
      }
      CLI::App& parser = *app_.add_subcommand(std::string(command.name), std::string(command.help));
      parser.add_option("FILE", paths_, "The file to read")->required()->type_name("");
      parser.add_flag_callback(
          "--json", [this] { request_.style = Request::Style::json; }, "Print JSON for programs");
      for (const Option& option : all_options()) {
        if (command.takes(option)) {
          add_option(option, command, parser);
        }
      }
    }
  }

  std::variant<Request, int> run(int count, const char* const* values) {
    std::string problem;
    try {
      app_.parse(count, values);
      finish();
      return request_;
    } catch (const CLI::Success& request) {
      return app_.exit(request);
    } catch (const CLI::ParseError& error) {
      const bool unknown = count > 1 && values[1][0] != '-' && app_.get_subcommands().empty();
      problem = unknown ? "unknown command " + cited(values[1]) : error.what();
    } catch (const InputError& error) {
      problem = error.what();
    }
    std::cerr << "laconic: error: " << problem << "\n"
              << (count > 1 ? "Run 'laconic --help' for the commands and options.\n" : app_.help());
    return static_cast<int>(Status::error);
  }

private:
  void add_option(const Option& option, const Command& command, CLI::App& parser) {
    const std::string flag = "--" + std::string(option.name);
    const std::string flags = flag + (option.other_flags.empty() ? "" : "," + std::string(option.other_flags));
    const std::string help =
        std::string(option.help) +
        (option.name == "to" ? ": " + (command.formats.empty() ? export_format_names() : std::string(command.formats))
                             : (option.name == "lang" ? ": " + emitting::language_names() : ""));
    const auto set = [this, &option, flag](const std::string& value) { option.apply(request_, {value}, flag); };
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

  void finish() {
    request_.command = app_.get_subcommands().front()->get_name();
    for (const std::string& path : paths_) {
      request_.files.push_back({path, {}});
    }
    const SolveOptions& options = request_.options;
    if ((options.all > 0 || options.wcnf) && options.method != Method::optimal) {
      refuse(Code::usage, {}, "--all and --wcnf need the method 'optimal'");
    }
  }

  CLI::App app_{"Laconic splits a team's task among its agents, with the fewest communication links.", "laconic"};
  Request request_;
  std::vector<std::string> paths_;
};

} // namespace

std::variant<Request, int> parse_arguments(int count, const char* const* values) {
  return Parser(count > 1 ? values[1] : "").run(count, values);
}

} // namespace laconic::cli

#include "../commands/commands.hpp"
#include "../formats/text/text.hpp"
#include "../report/words.hpp"
#include "arguments.hpp"
#include "files.hpp"
#include "terminal.hpp"

#include "../commands/linking.hpp"
#include <csignal>
#include <filesystem>

namespace laconic::cli {
namespace {

void report(const Diagnostic& diagnostic, const std::string& file, const char* kind) {
  print_diagnostic(diagnostic_text(diagnostic, file == "-" ? "<stdin>" : file, kind) + "\n");
}

Diagnostic with_option_hint(Diagnostic warning) {
  if (warning.code == Code::label_with_commas) {
    warning.fix += " with --split-labels";
  } else if (warning.code == Code::separate_pieces) {
    warning.fix += " with --parts";
  } else if (warning.code == Code::agents_proposed) {
    warning.fix = "give your own with --owns, as in --owns 'Gate=gate_*'";
  } else if (warning.code == Code::supervisors_left_out) {
    warning.fix = "include them with --with-supervisors";
  }
  return warning;
}

void warn(std::span<const Diagnostic> warnings, const std::string& file) {
  constexpr std::size_t most_shown = 20;
  for (const Diagnostic& warning : warnings.first(std::min(warnings.size(), most_shown))) {
    report(with_option_hint(warning), file, "warning");
  }
  if (warnings.size() > most_shown) {
    report({{}, "and " + std::to_string(warnings.size() - most_shown) + " more", {}}, file, "warning");
  }
}

/// The value for --owns, quoted for a shell where it must be.
std::string owns_argument(const Ownership& guess) {
  constexpr std::size_t most_shown = 12;
  std::string text = guess.agent + "=";
  for (std::size_t index = 0; index < guess.events.size() && index <= most_shown; ++index) {
    text += (index == 0 ? "" : ",") + (index < most_shown ? guess.events[index] : "...");
  }
  const bool is_plain = text.find_first_of(" !\"#$&'()*;<>?[\\]`{|}~") == std::string::npos;
  return is_plain ? text : "'" + replaced(text, "'", R"('\'')") + "'";
}

/// The core words its fixes for the page and the APIs too. Here they get the option that does the job.
Diagnostic with_option_hint(const Failure& failure) {
  Diagnostic diagnostic = failure.diagnostic;
  if (diagnostic.code == Code::nondeterministic) {
    diagnostic.fix += " with --determinise";
  } else if (diagnostic.code == Code::several_automata) {
    diagnostic.fix = "pick one with --pick NAME, take them as parts with --parts, or compose them with --compose";
  } else if (diagnostic.code == Code::no_initial_state && !failure.in_task_file &&
             diagnostic.cause.find("no initial state") != std::string::npos) {
    diagnostic.fix = "name one with --initial STATE";
  } else if (!failure.likely_owners.empty()) {
    diagnostic.fix = "assign every event with --owns, for example";
    for (const Ownership& guess : failure.likely_owners) {
      diagnostic.fix += " --owns " + owns_argument(guess);
    }
  }
  return diagnostic;
}

bool goes_to_standard_output(const OutputFile& file) { return file.path.empty() || file.path == "-"; }

void deliver_code(const Response& response, const Request& request) {
  if (!request.output.empty() && !response.files.empty()) {
    for (const std::string& path : save_code(request.output, response.files)) {
      report({{}, "an earlier emit wrote this file, which is no part of this team", "delete it"}, path, "warning");
    }
  }
  print(response.report);
}

void deliver(const Response& response, const Request& request) {
  // A file on standard output must not have the report mixed into it.
  if (std::none_of(response.files.begin(), response.files.end(), goes_to_standard_output)) {
    print(response.report);
  }
  for (const OutputFile& file : response.files) {
    if (!goes_to_standard_output(file) && file.path != request.output && file.path != request.wcnf) {
      print_diagnostic("laconic: writing " + file.path + "\n");
    }
    save_file(goes_to_standard_output(file) ? "-" : file.path, file.text);
    for (const std::string& loss : file.losses) {
      report({{}, loss, {}}, goes_to_standard_output(file) ? "laconic" : file.path, "note");
    }
  }
}

bool is_link(const std::string& argument) {
  std::error_code error;
  return find_link(argument, true) && !std::filesystem::exists(argument, error);
}

Response respond(Request request, const std::string& input) {
  for (File& file : request.files) {
    const bool is_answer = request.command == "grade" && (request.level > 0 || &file != &request.files.front());
    try {
      file = is_link(file.name) ? File{"link", file.name} : load_file(file.name);
    } catch (const InputError&) {
      // One answer that is missing must not stop the rest.
      if (!is_answer) {
        throw;
      }
    }
  }
  if (request.class_list) {
    request.class_list = load_file(request.class_list->bytes);
  }
  Terminal terminal;
  return CommandRunner().run(std::move(request), {.monitor = terminal.monitor(),
                                                  .warn =
                                                      [&](std::span<const Diagnostic> warnings) {
                                                        terminal.end_progress();
                                                        warn(warnings, input);
                                                      },
                                                  .load_import = load_import,
                                                  .print =
                                                      [&terminal](const std::string& text) {
                                                        terminal.end_progress();
                                                        print(text);
                                                      },
                                                  .imports_from_above = true});
}

/// Loads the request's files, runs its command, and prints and saves the response. Problems go to standard error.
Status run_program(const Request& request) {
  const std::string input =
      request.files.size() == 1 && !is_link(request.files.front().name) ? request.files.front().name : "laconic";
  try {
    const Response response = respond(request, input);
    if (const auto& failure = response.failure) {
      report(with_option_hint(*failure), failure->file.empty() ? input : failure->file,
             response.status == Status::undecided ? "undecided" : (response.status == Status::no ? "" : "error"));
    }
    (request.command == "emit" ? deliver_code : deliver)(response, request);
    return response.status;
  } catch (const FileError& error) {
    report(error.diagnostic(), error.file(), "error");
  } catch (const InputError& error) {
    report(error.diagnostic(), input, "error");
  } catch (const std::bad_alloc&) {
    report({{}, "there is not enough memory for this input", {}}, input, "error");
  }
  return Status::error;
}

} // namespace
} // namespace laconic::cli

int main(int count, char** values) {
  using namespace laconic::cli;
#ifdef SIGXFSZ
  // A write past the file-size limit must fail, and be cleaned up, rather than kill the program.
  std::signal(SIGXFSZ, SIG_IGN);
#endif
  try {
    const auto parsed = parse_arguments(count, values);
    const auto* request = std::get_if<laconic::Request>(&parsed);
    return request != nullptr ? static_cast<int>(run_program(*request)) : std::get<int>(parsed);
  } catch (const std::exception& error) {
    print_diagnostic("laconic: internal error: ");
    print_diagnostic(error.what());
    print_diagnostic("\n");
    return 2;
  }
}

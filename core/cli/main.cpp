#include "arguments.hpp"
#include "program.hpp"
#include "terminal.hpp"

#include <csignal>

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

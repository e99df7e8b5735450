#pragma once

#include "../formats/reading.hpp"
#include "../solve/solution.hpp"

#include <variant>

namespace laconic::cli {

struct Arguments {
  std::string command;
  std::vector<std::string> files;
  Selection selection;
  SolveOptions options;
  /// For `compare`.
  std::vector<Method> methods;
  bool json = false;
  bool steps = false;
  bool explain = false;
  std::string output;
  std::string format;
  std::string wcnf;
  std::string agent;
  std::vector<std::string> failures;
  std::string base = "http://127.0.0.1:8080/";
  /// Link parameters, each "key=value".
  std::vector<std::string> parameters;
};

/// The arguments; or the exit status, once help, the version or a usage error has been printed.
std::variant<Arguments, int> parse_arguments(int count, const char* const* values);

} // namespace laconic::cli

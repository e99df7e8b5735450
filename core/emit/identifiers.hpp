#pragma once

#include "../task/task.hpp"

// A name may hold any text, so code never holds one bare: it gets a word made from it, or a string literal.
namespace laconic::emitting {

/// Words of ASCII letters, digits and "_", distinct within each list. A name that is such a word keeps it if it can.
struct Identifiers {
  explicit Identifiers(const Task& task);

  /// For each agent: its files and topics. They differ in more than case, and start with no digit.
  std::vector<std::string> files;
  /// For each agent: the start of its identifiers in C. No identifier of one agent is also one of another.
  std::vector<std::string> prefixes;
  /// For each event: the end of its identifiers.
  std::vector<std::string> events;
};

/// For the ends of identifiers.
std::vector<std::string> distinct_words(const std::vector<std::string_view>& names);

std::string c_literal(std::string_view text);
/// Adjacent literals, which Python joins. Each fits on a line.
std::vector<std::string> python_literals(std::string_view text);

} // namespace laconic::emitting

#pragma once

#include "emit.hpp"
#include "identifiers.hpp"
#include "machines.hpp"

namespace laconic::emitting {

/// What the code for every language is made from.
struct Blueprint {
  const Task& task;
  Identifiers identifiers;
  std::vector<Machine> machines;
  /// One for each event.
  std::vector<Route> routes;
  /// 16 hexadecimal digits that change with any name, link or move. Code of two teams does not talk to each other.
  std::string fingerprint;
};

std::vector<EmittedFile> c_files(const Blueprint& team);
std::vector<EmittedFile> python_files(const Blueprint& team);
std::vector<EmittedFile> promela_files(const Blueprint& team, std::uint32_t bound);

} // namespace laconic::emitting

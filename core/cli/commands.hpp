#pragma once

#include "arguments.hpp"

namespace laconic::cli {

/// Runs the command, and returns the exit status. Bad input is reported on standard error.
int run_command(const Arguments& arguments);

} // namespace laconic::cli

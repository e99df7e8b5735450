#pragma once

#include "../commands/request.hpp"

namespace laconic::cli {

/// Loads the request's files, runs its command, and prints and saves the response. Problems go to standard error.
Status run_program(const Request& request);

} // namespace laconic::cli

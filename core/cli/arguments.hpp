#pragma once

#include "../commands/request.hpp"

namespace laconic::cli {

/// The request, whose files have names and are not yet read; or the exit status, once help, the version or a usage
/// error has been printed.
std::variant<Request, int> parse_arguments(int count, const char* const* values);

} // namespace laconic::cli

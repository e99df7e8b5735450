#pragma once

#include <string>

namespace laconic::testing {

/// Runs one fuzzing input through a reader, or with the target "solve" through check and solve.
/// Bad input is fine. Any other exception, and a broken invariant, is thrown on.
void exercise(const std::string& target, const std::string& bytes);

} // namespace laconic::testing

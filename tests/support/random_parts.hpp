#pragma once

#include <string>

namespace laconic::testing {

/// One random task, written twice.
struct TwinTexts {
  std::string in_parts;
  /// Its product, built here from the meaning of the lines and with none of the library's code.
  std::string multiplied_out;
};

/// Up to four parts, with shared and blocked events, guards, assumptions, `never` lines, joint owners and links.
TwinTexts random_parts(unsigned seed, bool with_approvals = false);

/// Makes the first guard read `count` more parts, and changes no verdict. Empty if there is no guard.
std::string with_wide_guard(std::string text, unsigned count);

/// Lines that add two independent parts of agent a0, which make any product too large to build and change no verdict.
std::string padding_parts();

} // namespace laconic::testing

#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>

namespace laconic {

/// A place in a file, counted from 1. Zero means unknown.
struct Place {
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

struct Diagnostic {
  Place place;
  std::string cause;
  std::string fix;
};

/// Input that cannot be used. Everything the library refuses is thrown as this.
class InputError : public std::runtime_error {
public:
  explicit InputError(Diagnostic diagnostic) : runtime_error(diagnostic.cause), diagnostic_(std::move(diagnostic)) {}
  const Diagnostic& diagnostic() const { return diagnostic_; }

private:
  Diagnostic diagnostic_;
};

class LimitError : public InputError {
public:
  using InputError::InputError;
};

[[noreturn]] inline void refuse(Place place, std::string cause, std::string fix = {}) {
  throw InputError({place, std::move(cause), std::move(fix)});
}

} // namespace laconic

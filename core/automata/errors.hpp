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

/// What kind of problem a diagnostic is about. Code branches on this, never on the wording.
enum class Code : std::uint8_t {
  bad_input, ///< Any refusal that has no code of its own.
  note,      ///< Something was guessed or left out.
  usage,     ///< An option is unknown, or its value is wrong.
  unknown_name,
  nondeterministic,
  several_automata,
  no_initial_state,
  no_owner,
  unreachable_states,
  separate_pieces, ///< The unreachable states have transitions of their own, and may be meant as parts.
  unused_event,
  forbidden_link,
  stops_uncontrollable,
  label_with_commas, ///< It was taken as one event, and may be meant as a list.
  supervisors_left_out,
  agents_proposed,
  limit,
  out_of_memory,
  undecided,
  file,
  internal,
};

/// As JSON spells it, such as "no-owner".
const char* code_name(Code code);

struct Diagnostic {
  Place place;
  std::string cause;
  std::string fix;
  Code code = Code::bad_input;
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

[[noreturn]] inline void refuse(Code code, Place place, std::string cause, std::string fix = {}) {
  throw InputError({place, std::move(cause), std::move(fix), code});
}

} // namespace laconic

#include "errors.hpp"

namespace laconic {

const char* code_name(Code code) {
  switch (code) {
  case Code::bad_input:
    return "bad-input";
  case Code::note:
    return "note";
  case Code::usage:
    return "usage";
  case Code::unknown_name:
    return "unknown-name";
  case Code::nondeterministic:
    return "nondeterministic";
  case Code::several_automata:
    return "several-automata";
  case Code::no_initial_state:
    return "no-initial-state";
  case Code::no_owner:
    return "no-owner";
  case Code::unreachable_states:
    return "unreachable-states";
  case Code::separate_pieces:
    return "separate-pieces";
  case Code::unused_event:
    return "unused-event";
  case Code::forbidden_link:
    return "forbidden-link";
  case Code::stops_uncontrollable:
    return "stops-uncontrollable";
  case Code::label_with_commas:
    return "label-with-commas";
  case Code::supervisors_left_out:
    return "supervisors-left-out";
  case Code::agents_proposed:
    return "agents-proposed";
  case Code::limit:
    return "limit";
  case Code::out_of_memory:
    return "out-of-memory";
  case Code::undecided:
    return "undecided";
  case Code::file:
    return "file";
  case Code::internal:
    break;
  }
  return "internal";
}

} // namespace laconic

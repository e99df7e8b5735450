#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

namespace laconic::testing {

/// One random task, written twice.
struct TwinTexts {
  std::string in_parts;
  /// Its product, built here from the meaning of the lines and with none of the library's code.
  std::string multiplied_out;
};

/// Up to four parts, with shared and blocked events, guards, assumptions, `never` lines, joint owners and links.
TwinTexts random_parts(unsigned seed, bool with_approvals = false);

/// A random task with markings and uncontrollable events, and a list of its reachable states that was made without the
/// library. Event `n` is "en", and state 0 is the start.
struct ListedTask {
  struct State {
    std::map<unsigned, std::size_t> moves;
    /// The events that the plants and `assume` lines allow.
    std::set<unsigned> physical;
    bool is_marked = true;
    bool each_part_has_a_move = true;
  };

  std::string text;
  bool marks_nothing = false;
  std::vector<bool> uncontrollable{};
  std::vector<State> states{};
};

ListedTask random_listed_task(unsigned seed);

/// Makes the first guard read `count` more parts, and changes no verdict. Empty if there is no guard.
std::string with_wide_guard(std::string text, unsigned count);

/// Lines that add two independent parts of agent a0, which make any product too large to build and change no verdict.
std::string padding_parts();
/// The same for a random task, with a rule that always holds and makes them one piece with its first part.
std::string tied_padding();

} // namespace laconic::testing

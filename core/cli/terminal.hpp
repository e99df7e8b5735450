#pragma once

#include "../solve/solution.hpp"

#include <chrono>

namespace laconic::cli {

/// While it lives, Ctrl-C asks the command to stop, and a search's progress shows on standard error if that is a
/// terminal.
class Terminal {
public:
  Terminal();
  ~Terminal();
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;

  Monitor monitor();
  /// Takes the line of progress away, so that a result can be printed.
  void end_progress();

private:
  void show_progress();

  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  std::chrono::steady_clock::time_point shown_ = started_;
  std::string status_;
  bool is_terminal_;
};

/// To standard error. A failure to write is passed over.
void print_diagnostic(std::string_view text);

/// While it lives, signals that would end the program wait. They take effect when it ends.
class HeldInterrupts {
public:
  HeldInterrupts();
  ~HeldInterrupts();
  HeldInterrupts(const HeldInterrupts&) = delete;
  HeldInterrupts& operator=(const HeldInterrupts&) = delete;
};

} // namespace laconic::cli

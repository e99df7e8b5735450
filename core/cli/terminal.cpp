#include "terminal.hpp"

#include <csignal>
#include <cstdio>
#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

#ifdef __EMSCRIPTEN__
#include <emscripten/val.h>
#include <utility>
#endif

namespace laconic::cli {
namespace {

#ifdef __EMSCRIPTEN__
// WebAssembly has no signals: the launcher, on another thread, watches for Ctrl-C.
emscripten::val launcher() { return emscripten::val::module_property("launcher"); }
bool was_interrupted() { return launcher().call<bool>("wasInterrupted"); }
void watch_interrupts(bool watching) { launcher().call<void>("watchInterrupts", watching); }
void hold_interrupts(bool holding) { launcher().call<void>("holdInterrupts", holding); }
bool shows_on_terminal() { return launcher().call<bool>("isTerminal"); }
#else
volatile std::sig_atomic_t interrupted = 0;

extern "C" void on_interrupt(int) {
  interrupted = 1;
  // A second Ctrl-C ends the program.
  std::signal(SIGINT, SIG_DFL);
}

bool was_interrupted() { return interrupted != 0; }
void watch_interrupts(bool watching) { std::signal(SIGINT, watching ? on_interrupt : SIG_DFL); }
#ifdef _WIN32
void hold_interrupts(bool holding) { std::signal(SIGINT, holding ? SIG_IGN : SIG_DFL); }
bool shows_on_terminal() { return _isatty(_fileno(stderr)) != 0; }
#else
void hold_interrupts(bool holding) {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    sigaddset(&signals, signal);
  }
  pthread_sigmask(holding ? SIG_BLOCK : SIG_UNBLOCK, &signals, nullptr);
}
bool shows_on_terminal() { return isatty(STDERR_FILENO) != 0; }
#endif
#endif

constexpr std::string_view clear_line = "\r\x1b[K";

} // namespace

void print_diagnostic(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

HeldInterrupts::HeldInterrupts() { hold_interrupts(true); }

HeldInterrupts::~HeldInterrupts() { hold_interrupts(false); }

Terminal::Terminal() : is_terminal_(shows_on_terminal()) { watch_interrupts(true); }

Terminal::~Terminal() {
  watch_interrupts(false);
  end_progress();
}

void Terminal::end_progress() {
  if (!std::exchange(status_, {}).empty() && shown_ != started_) {
    print_diagnostic(clear_line);
  }
}

void Terminal::show_progress() {
  const auto now = std::chrono::steady_clock::now();
  if (is_terminal_ && !status_.empty() && now - shown_ > std::chrono::milliseconds(200)) {
    shown_ = now;
    const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(now - started_).count();
    print_diagnostic(std::string(clear_line) + status_ + ", " + std::to_string(seconds) + " s (Ctrl-C keeps the best)");
  }
}

Monitor Terminal::monitor() {
  return {[this] {
            show_progress();
            return was_interrupted();
          },
          [this](const Solution& best) {
            status_ = method_name(best.method) +
                      (best.decomposable ? ": best " + cost_text(best.cost) : ": no solution yet") + ", lower bound " +
                      cost_text(best.lower_bound);
          }};
}

} // namespace laconic::cli

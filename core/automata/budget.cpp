#include "budget.hpp"

#include <algorithm>
#include <cassert>

#if __has_include(<malloc.h>)
#include <malloc.h>
#endif
#ifdef __EMSCRIPTEN__
#include <unistd.h>
#elif __has_include(<sys/resource.h>)
#include <sys/resource.h>
#endif

namespace laconic {
namespace {

thread_local Budget* innermost_budget = nullptr;
constexpr std::uint64_t work_between_looks = 20'000;

double seconds_since(std::chrono::steady_clock::time_point moment) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - moment).count();
}

/// The most memory that the process has held so far; 0 where the system does not say.
std::uint64_t peak_memory_bytes() {
#ifdef __EMSCRIPTEN__
  return reinterpret_cast<std::uintptr_t>(sbrk(0));
#elif __has_include(<sys/resource.h>)
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
  return static_cast<std::uint64_t>(usage.ru_maxrss);
#else
  return static_cast<std::uint64_t>(usage.ru_maxrss) * 1024;
#endif
#else
  return 0;
#endif
}

/// 0 where the system does not say.
std::uint64_t heap_bytes_in_use() {
#ifdef __EMSCRIPTEN__
  return static_cast<std::uint32_t>(mallinfo().uordblks);
#elif __GLIBC__ * 100 + __GLIBC_MINOR__ >= 233
  const struct mallinfo2 heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
#else
  return 0;
#endif
}

/// The peak never falls, so it may be that of earlier work. Unless it has risen since, what is in use now decides.
bool takes_more_memory(std::uint64_t most, std::uint64_t earlier_peak) {
  const std::uint64_t peak = peak_memory_bytes();
  if (peak <= most || peak > earlier_peak) {
    return peak > most;
  }
  // Counting walks the whole heap, so while there is room it is done only now and then.
  constexpr unsigned looks_between_counts = 64;
  thread_local unsigned looks = 0;
  if (looks == 0) {
    // Where it cannot be counted, as with another allocator, only the peak is known.
    if (const std::uint64_t in_use = heap_bytes_in_use(); in_use == 0 || in_use > most) {
      return true;
    }
  }
  looks = (looks + 1) % looks_between_counts;
  return false;
}

/// With `own`, only the stops of that budget are caught.
std::optional<Stop> catch_stop(const std::function<void()>& work, const Budget* own) {
  try {
    work();
  } catch (const Stopped& stopped) {
    if (own != nullptr && !stopped.comes_from(*own)) {
      throw;
    }
    return stopped.stop();
  } catch (const LimitError& error) {
    return Stop{Stop::Reason::size, error.what()};
  } catch (const std::bad_alloc&) {
    return Stop{Stop::Reason::memory, "there is not enough memory"};
  }
  return std::nullopt;
}

} // namespace

Budget::Budget(Allowance allowance)
    : allowance_(std::move(allowance)), outer_(innermost_budget), work_at_start_(work_meter.done),
      earlier_peak_(allowance_.memory_bytes ? peak_memory_bytes() : 0) {
  innermost_budget = this;
  const std::uint64_t first_look =
      work_meter.done + std::min(work_between_looks - 1, allowance_.work.value_or(UINT64_MAX)) + 1;
  // Many short budgets in a row must not keep putting off the look at those around them.
  work_meter.next_look =
      outer_ == nullptr || allowance_.overrides ? first_look : std::min(work_meter.next_look, first_look);
}

Budget::~Budget() {
  assert(innermost_budget == this && "budgets end in the reverse order of their start");
  innermost_budget = outer_;
  if (allowance_.overrides) {
    work_meter.next_look = 0;
  }
}

std::uint64_t Budget::spent() const { return work_meter.done - work_at_start_; }

std::optional<Stop> Budget::exhaustion() const {
  if (allowance_.work && spent() > *allowance_.work) {
    return Stop{Stop::Reason::work, "the search reached the limit on its work"};
  }
  if (allowance_.cancelled && allowance_.cancelled()) {
    return Stop{Stop::Reason::cancelled, "it was interrupted"};
  }
  if (allowance_.seconds && seconds_since(started_) >= *allowance_.seconds) {
    return Stop{Stop::Reason::time, "the time limit was reached"};
  }
  if (allowance_.memory_bytes && takes_more_memory(*allowance_.memory_bytes, earlier_peak_)) {
    return Stop{Stop::Reason::memory, "the memory limit was reached"};
  }
  return std::nullopt;
}

void Budget::enforce() {
  std::uint64_t next_look = work_meter.done + work_between_looks;
  for (Budget* budget = innermost_budget; budget != nullptr;
       budget = budget->allowance_.overrides ? nullptr : budget->outer_) {
    if (const auto stop = budget->exhaustion()) {
      work_meter.next_look = 0;
      budget->ran_out_ = budget->ran_out_.value_or(std::chrono::steady_clock::now());
      throw Stopped(*stop, budget);
    }
    if (budget->allowance_.work && *budget->allowance_.work - budget->spent() < work_between_looks) {
      next_look = std::min(next_look, budget->work_at_start_ + *budget->allowance_.work + 1);
    }
  }
  work_meter.next_look = next_look;
}

double Budget::overtime() {
  double seconds = 0;
  for (const Budget* budget = innermost_budget; budget != nullptr; budget = budget->outer_) {
    // A stop for work or memory has no deadline to keep, and what follows it must not depend on the clock.
    if (budget->ran_out_ &&
        (budget->allowance_.seconds || (budget->allowance_.cancelled && budget->allowance_.cancelled()))) {
      seconds = std::max(seconds, seconds_since(*budget->ran_out_));
    }
  }
  return seconds;
}

std::optional<Stop> until_stopped(const std::function<void()>& work) { return catch_stop(work, nullptr); }

std::optional<Stop> within_work(std::uint64_t most, const std::function<void()>& work) {
  const Budget budget({.work = most});
  return catch_stop(work, &budget);
}

std::optional<Stop> after_stop(const std::function<void()>& work) {
  constexpr double most_seconds = 0.15;
  const double overtime = Budget::overtime();
  const Budget budget({.seconds = overtime > 0 ? std::optional(most_seconds - overtime) : std::nullopt,
                       .work = 3'000'000,
                       .overrides = true});
  return until_stopped(work);
}

} // namespace laconic

#pragma once

#include "errors.hpp"

namespace laconic {

struct Limit {
  std::uint64_t most;
  const char* name;

  /// Refuses `subject` when `count` is past the limit.
  void enforce(std::uint64_t count, const char* subject, Place place = {}) const {
    if (count > most) {
      throw LimitError({place, std::string(subject) + " is past the limit of " + name, {}, Code::limit});
    }
  }
};

namespace limits {
inline constexpr Limit file_bytes{512U << 20U, "512 MiB a file"};
inline constexpr Limit page_file_bytes{64U << 20U, "64 MiB a file in the page"};
inline constexpr Limit link_bytes{8U << 20U, "8 MiB inflated from a link"};
inline constexpr Limit states{5'000'000, "5 million states"};
inline constexpr Limit transitions{40'000'000, "40 million transitions"};
inline constexpr Limit events{4096, "4,096 events"};
inline constexpr Limit agents{64, "64 agents"};
inline constexpr Limit name_bytes{4096, "4,096 bytes a name"};
inline constexpr Limit nesting{256, "256 levels of nesting"};
inline constexpr Limit automata{4096, "4,096 automata"};
inline constexpr Limit condition_terms{100'000, "100,000 terms a condition"};
// Few states can still fill the memory when each stands for a large set or a long tuple.
inline constexpr Limit members{100'000'000, "5 million states or 100 million members of states"};
} // namespace limits

} // namespace laconic

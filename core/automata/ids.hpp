#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace laconic {

// Ids are enums without values. They can index a vector, but the compiler refuses a number or another kind of id in
// their place.
enum StateId : std::uint32_t {};
enum EventId : std::uint32_t {};
enum AgentId : std::uint32_t {};
enum PartId : std::uint32_t {};

inline constexpr std::uint32_t no_index = UINT32_MAX;
inline constexpr StateId no_state{no_index};
inline constexpr EventId no_event{no_index};
inline constexpr AgentId no_agent{no_index};
inline constexpr PartId no_part{no_index};

using Trace = std::vector<EventId>;

template <class Id> constexpr Id id(std::size_t index) { return static_cast<Id>(index); }

/// The ids from 0 up to a count, for range-based loops.
template <class Id> class IdRange {
public:
  struct Iterator {
    std::uint32_t index;
    Id operator*() const { return static_cast<Id>(index); }
    void operator++() { ++index; }
    bool operator==(const Iterator&) const = default;
  };

  explicit IdRange(std::size_t count) : count_(static_cast<std::uint32_t>(count)) {}
  Iterator begin() const { return {0}; }
  Iterator end() const { return {count_}; }

private:
  std::uint32_t count_;
};

inline Trace joined(Trace first, const Trace& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

} // namespace laconic

#pragma once

#include "ids.hpp"

#include <algorithm>
#include <bit>

namespace laconic {

/// A set of events as bits. Sets that are combined must have the same capacity.
class EventSet {
public:
  EventSet() = default;
  explicit EventSet(std::size_t capacity) : words_((capacity + 63) / 64) {}

  bool contains(EventId event) const { return ((words_[event / 64] >> (event % 64)) & 1U) != 0; }
  void insert(EventId event) { words_[event / 64] |= std::uint64_t{1} << (event % 64); }
  void erase(EventId event) { words_[event / 64] &= ~(std::uint64_t{1} << (event % 64)); }
  void clear() { std::fill(words_.begin(), words_.end(), 0); }
  bool empty() const {
    return std::all_of(words_.begin(), words_.end(), [](std::uint64_t word) { return word == 0; });
  }

  EventSet& operator|=(const EventSet& other) {
    return combine(other, [](std::uint64_t mine, std::uint64_t theirs) { return mine | theirs; });
  }
  EventSet& operator&=(const EventSet& other) {
    return combine(other, [](std::uint64_t mine, std::uint64_t theirs) { return mine & theirs; });
  }
  EventSet& operator-=(const EventSet& other) {
    return combine(other, [](std::uint64_t mine, std::uint64_t theirs) { return mine & ~theirs; });
  }
  bool operator==(const EventSet&) const = default;

  /// In rising order.
  std::vector<EventId> elements() const {
    std::vector<EventId> events;
    for (std::size_t index = 0; index < words_.size(); ++index) {
      for (std::uint64_t word = words_[index]; word != 0; word &= word - 1) {
        events.push_back(id<EventId>(index * 64 + static_cast<std::size_t>(std::countr_zero(word))));
      }
    }
    return events;
  }

private:
  template <class Operation> EventSet& combine(const EventSet& other, Operation operation) {
    std::transform(words_.begin(), words_.end(), other.words_.begin(), words_.begin(), operation);
    return *this;
  }

  std::vector<std::uint64_t> words_;
};

} // namespace laconic

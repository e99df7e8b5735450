#pragma once

#include "ids.hpp"

#include <algorithm>
#include <initializer_list>
#include <span>
#include <type_traits>

namespace laconic {

/// Numbers distinct sequences from 0, in the order first seen. All of them share one flat array.
template <class Item> class Interner {
public:
  using Key = std::span<const Item>;
  struct Entry {
    std::uint32_t index;
    bool is_new;
  };

  std::size_t size() const { return ends_.size() - 1; }
  std::size_t item_count() const { return items_.size(); }

  /// Valid until the next `intern`.
  Key operator[](std::size_t index) const { return {items_.data() + ends_[index], ends_[index + 1] - ends_[index]}; }

  /// `no_index` when absent.
  std::uint32_t find(Key key) const { return slots_.empty() ? no_index : slots_[locate(key, hash(key))].index; }

  /// `key` must not point into this table.
  Entry intern(Key key) {
    if (2 * size() >= slots_.size()) {
      grow();
    }
    const std::uint32_t code = hash(key);
    Slot& slot = slots_[locate(key, code)];
    if (slot.index != no_index) {
      return {slot.index, false};
    }
    slot = {static_cast<std::uint32_t>(size()), code};
    items_.insert(items_.end(), key.begin(), key.end());
    ends_.push_back(static_cast<std::uint32_t>(items_.size()));
    return {slot.index, true};
  }
  Entry intern(std::initializer_list<Item> key) { return intern(Key(key.begin(), key.size())); }

private:
  struct Slot {
    std::uint32_t index = no_index;
    std::uint32_t code = 0;
  };

  static std::uint32_t hash(Key key) {
    // Names such as q120 to q129 come together in large files. Near slots for them save most cache misses.
    const bool is_name = sizeof(Item) == 1 && !key.empty();
    std::uint64_t code = key.size();
    for (const Item item : key.first(key.size() - (is_name ? 1 : 0))) {
      code = (code + static_cast<std::make_unsigned_t<Item>>(item)) * 0x9E3779B97F4A7C15ULL;
      code ^= is_name ? 0 : code >> 32U;
    }
    return static_cast<std::uint32_t>(is_name ? (code >> 32U) + 3U * static_cast<unsigned char>(key.back()) : code);
  }

  std::size_t locate(Key key, std::uint32_t code) const {
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t at = code & mask;; at = (at + 1) & mask) {
      const Slot slot = slots_[at];
      if (slot.index == no_index) {
        return at;
      }
      if (slot.code == code) {
        const Key stored = (*this)[slot.index];
        // With a predicate this is a loop, which is quicker for short keys than a call of memcmp.
        if (std::equal(key.begin(), key.end(), stored.begin(), stored.end(),
                       [](Item one, Item other) { return one == other; })) {
          return at;
        }
      }
    }
  }

  void grow() {
    std::vector<Slot> larger(std::max<std::size_t>(32, 2 * slots_.size()));
    const std::size_t mask = larger.size() - 1;
    for (const Slot slot : slots_) {
      if (slot.index != no_index) {
        std::size_t at = slot.code & mask;
        while (larger[at].index != no_index) {
          at = (at + 1) & mask;
        }
        larger[at] = slot;
      }
    }
    slots_ = std::move(larger);
  }

  std::vector<Item> items_;
  std::vector<std::uint32_t> ends_{0};
  std::vector<Slot> slots_;
};

using TupleTable = Interner<std::uint32_t>;

} // namespace laconic

#pragma once

#include "sequences.hpp"

namespace laconic {

/// Union-find with path halving. The root of a set is its smallest member.
template <class Id> class DisjointSets {
public:
  explicit DisjointSets(std::size_t count) : parent_(all_ids<Id>(count)) {}

  Id root(Id member) {
    while (parent_[member] != member) {
      member = parent_[member] = parent_[parent_[member]];
    }
    return member;
  }

  /// A quick test, which may miss.
  bool is_just_below(Id member, Id root) const { return parent_[member] == root; }

  /// Returns the root of the joined set.
  Id join(Id one, Id other) {
    one = root(one);
    other = root(other);
    return parent_[std::max(one, other)] = std::min(one, other);
  }

  /// For each member, the number of its set. Sets are numbered from 0, by their first members.
  std::vector<Id> numbered() && {
    // A parent always precedes its child, so one pass turns parents into numbers.
    std::uint32_t count = 0;
    for (std::size_t member = 0; member < parent_.size(); ++member) {
      parent_[member] = parent_[member] == member ? static_cast<Id>(count++) : parent_[parent_[member]];
    }
    return std::move(parent_);
  }

private:
  std::vector<Id> parent_;
};

} // namespace laconic

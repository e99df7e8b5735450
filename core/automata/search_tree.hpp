#pragma once

#include "budget.hpp"
#include "interner.hpp"

namespace laconic {

/// The visited tuples of a breadth-first search, each with the string that first reached it.
/// Nodes are numbered in the order found, so a search needs no queue: it visits node 0, then 1, and so on.
class SearchTree {
public:
  std::size_t size() const { return nodes_.size(); }
  std::size_t item_count() const { return keys_.item_count(); }
  TupleTable::Key key(std::uint32_t node) const { return keys_[node]; }
  std::uint32_t depth(std::uint32_t node) const { return nodes_[node].depth; }

  /// A root has the parent `no_index`.
  TupleTable::Entry reach(TupleTable::Key key, std::uint32_t parent = no_index, EventId event = no_event) {
    spend(2 + key.size() / 2);
    const auto entry = keys_.intern(key);
    if (entry.is_new) {
      nodes_.push_back({parent, event, parent == no_index ? 0 : nodes_[parent].depth + 1});
    }
    return entry;
  }
  TupleTable::Entry reach(std::initializer_list<std::uint32_t> key, std::uint32_t parent = no_index,
                          EventId event = no_event) {
    return reach(TupleTable::Key(key.begin(), key.size()), parent, event);
  }

  /// `no_index` when the tuple was not reached.
  std::uint32_t find(TupleTable::Key key) const { return keys_.find(key); }

  Trace trace(std::uint32_t node) const {
    Trace events(nodes_[node].depth);
    for (std::size_t at = events.size(); at-- > 0; node = nodes_[node].parent) {
      events[at] = nodes_[node].event;
    }
    return events;
  }

private:
  struct Node {
    std::uint32_t parent;
    EventId event;
    std::uint32_t depth;
  };

  TupleTable keys_;
  std::vector<Node> nodes_;
};

} // namespace laconic

#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace laconic {

template <class Range, class Value> bool contains(const Range& range, const Value& value) {
  return std::find(range.begin(), range.end(), value) != range.end();
}

template <class Value> void sort_unique(std::vector<Value>& values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

template <class Value> void add_once(std::vector<Value>& values, const Value& value) {
  if (!contains(values, value)) {
    values.push_back(value);
  }
}

template <class Value, class Range> void append(std::vector<Value>& values, const Range& more) {
  values.insert(values.end(), more.begin(), more.end());
}

/// Where `value` is in a list in rising order; all ones when it is absent, as `no_event` and its like are.
template <class Id> Id position_in(const std::vector<Id>& sorted, Id value) {
  const auto found = std::lower_bound(sorted.begin(), sorted.end(), value);
  return static_cast<Id>(found != sorted.end() && *found == value ? found - sorted.begin() : UINT32_MAX);
}

/// The ids from 0 up to `count`.
template <class Id> std::vector<Id> all_ids(std::size_t count) {
  std::vector<Id> ids(count);
  std::generate(ids.begin(), ids.end(), [next = 0U]() mutable { return static_cast<Id>(next++); });
  return ids;
}

} // namespace laconic

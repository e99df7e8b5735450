#pragma once

#include <algorithm>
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

} // namespace laconic

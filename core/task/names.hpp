#pragma once

#include "../automata/interner.hpp"

#include <string>
#include <string_view>

namespace laconic {

/// Distinct names, numbered in the order they were added.
template <class Id> class Names {
public:
  std::size_t size() const { return table_.size(); }
  IdRange<Id> ids() const { return IdRange<Id>(size()); }

  /// Valid until the next `add`.
  std::string_view operator[](Id index) const { return {table_[index].data(), table_[index].size()}; }
  std::string text(Id index) const { return std::string((*this)[index]); }

  Id add(std::string_view name) { return id<Id>(table_.intern({name.data(), name.size()}).index); }
  /// `no_state`, `no_event` or `no_agent` when absent.
  Id find(std::string_view name) const { return id<Id>(table_.find({name.data(), name.size()})); }
  bool has(std::string_view name) const { return find(name) != no_index; }

  /// `wanted`, with a number added if it is taken.
  std::string unused(std::string_view wanted) const {
    std::string name(wanted);
    for (std::size_t number = size() + 1; has(name); ++number) {
      name = std::string(wanted) + "_" + std::to_string(number);
    }
    return name;
  }

  std::vector<std::string_view> all() const {
    std::vector<std::string_view> names;
    for (const Id index : ids()) {
      names.push_back((*this)[index]);
    }
    return names;
  }

private:
  Interner<char> table_;
};

/// The candidate that `name` is most likely a misspelling of; empty when none is close.
std::string nearest_name(std::string_view name, const std::vector<std::string_view>& candidates);

/// Ends in "…" when it had more characters.
std::string shortened(std::string_view text, std::size_t most_characters);

/// A name as messages show it: in quotes, and cut short when long.
std::string cited(std::string_view name);

std::string lower_case(std::string_view text);

/// "1 link", "2 links".
std::string counted(std::size_t count, std::string_view noun);

/// "a", "a and b", "a, b and c"; past `most` items, "a, b and 7 more".
std::string listed(const std::vector<std::string>& items, std::string_view last_word = "and", std::size_t most = 12);

} // namespace laconic

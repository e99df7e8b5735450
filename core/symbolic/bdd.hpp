#pragma once

#include <cstdint>
#include <mutex>
#include <utility>

// Binary decision diagrams. Only bdd.cpp knows that BuDDy makes them. Every operation spends from the budget.
namespace laconic {

/// A `Bdd` can exist only while one of these does. BuDDy's state is global, so other threads wait until it ends.
class BddSession {
public:
  explicit BddSession(unsigned variable_count);
  ~BddSession();
  BddSession(const BddSession&) = delete;
  BddSession& operator=(const BddSession&) = delete;

private:
  std::unique_lock<std::recursive_timed_mutex> lock_;
};

/// A set of values for the variables, which are numbered from the top of the diagram down. It starts empty.
class Bdd {
public:
  static constexpr unsigned no_variable = UINT32_MAX;

  Bdd() = default;
  Bdd(const Bdd& other) : Bdd(other.node_) {}
  Bdd(Bdd&& other) noexcept : node_(std::exchange(other.node_, 0)) {}
  Bdd& operator=(Bdd other) noexcept {
    std::swap(node_, other.node_);
    return *this;
  }
  ~Bdd();

  static Bdd everything() { return Bdd(1); }
  /// Neither branch may depend on `variable`, nor on one above it.
  static Bdd branch(unsigned variable, const Bdd& if_false, const Bdd& if_true);

  bool empty() const { return node_ == 0; }
  bool operator==(const Bdd&) const = default;
  /// The same for equal sets, for as long as one of them lives.
  std::uint32_t identity() const { return static_cast<std::uint32_t>(node_); }
  /// Its number of nodes.
  std::size_t size() const;
  /// The first variable that it depends on, or `no_variable`.
  unsigned top() const;
  /// What is left once `variable` has this value. It must not depend on one above that.
  Bdd given(unsigned variable, bool value) const;

  Bdd operator&(const Bdd& other) const;
  Bdd operator|(const Bdd& other) const;
  Bdd operator-(const Bdd& other) const;
  Bdd operator^(const Bdd& other) const;
  Bdd operator~() const { return everything() - *this; }
  void operator&=(const Bdd& other) { *this = *this & other; }
  void operator|=(const Bdd& other) { *this = *this | other; }
  void operator-=(const Bdd& other) { *this = *this - other; }

  /// `variables` is the set in which just those are true. The result allows any value for them.
  Bdd forgetting(const Bdd& variables) const;
  /// The same for the intersection, which is not built.
  Bdd and_forgetting(const Bdd& other, const Bdd& variables) const;
  /// Whether they have a member in common. It ends at the first.
  bool meets(const Bdd& other) const;

private:
  explicit Bdd(int node);

  int node_ = 0;
};

} // namespace laconic

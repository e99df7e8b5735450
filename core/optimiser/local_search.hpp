#pragma once

#include "constraint.hpp"

#include <random>
#include <utility>

namespace laconic {

/// Looks for links that satisfy every known constraint and cost less than a target.
///
/// Each move flips a link that mends one broken constraint, and then drops the links that are missed least until the
/// cost is under the target again. A constraint gains weight for as long as it stays broken, which pushes the search
/// out of dead ends. This is the weighting scheme of NuMVC (Cai, Su, Luo and Sattar 2013), for other constraints.
/// It proves nothing, but finds good answers long before the exact search. Its random numbers are seeded.
class LocalSearch {
public:
  /// `constraints` may grow between calls.
  LocalSearch(LinkSpace space, const std::vector<Constraint>& constraints);

  /// True when `knowledge()` is such a set, with no link to spare; false when `moves` are used up.
  bool find_cheaper_than(Cost target, std::uint64_t moves);
  const Knowledge& knowledge() const { return knows_; }
  /// The best checked set so far, which restarts come back to.
  void set_best(Knowledge best) { best_ = std::move(best); }
  std::uint64_t flips() const { return flips_; }
  /// Constraints looked at so far.
  std::uint64_t work() const { return work_; }

private:
  struct Variable {
    /// The weight of the constraints that flipping would mend, less that of those it would break.
    std::int64_t gain = 0;
    std::uint64_t flipped_at = 0;
    Cost cost = 0;
    std::uint32_t chosen_at = no_index;
    std::vector<std::uint32_t> constraints;
  };
  struct Status {
    std::int64_t weight = 1;
    std::uint32_t broken_at = no_index;
  };

  Variable& at(Link link) { return variables_[link.event * agent_count_ + link.agent]; }
  std::size_t pick(std::size_t count) { return random_() % count; }

  void adopt_new_constraints();
  void restart();
  std::uint64_t short_run() const { return 20 * knows_.size(); }
  template <class Visit> bool each_decisive_change(const Constraint& constraint, Visit visit) const;
  template <class Visit> bool each_decisive_link(const Constraint& constraint, Visit visit) const;
  bool credit(std::uint32_t index, std::int64_t weight);
  void set_broken(std::uint32_t index, bool broken);
  void flip(Link link);
  bool is_better(Link one, Link other);
  Link least_missed(Link spared);
  Link mend(const Constraint& constraint);

  LinkSpace space_;
  const std::vector<Constraint>& constraints_;
  std::size_t agent_count_;
  Knowledge knows_;
  Knowledge best_;
  Cost cost_;
  std::vector<Variable> variables_;
  std::vector<Status> status_;
  std::vector<std::uint32_t> broken_;
  Links chosen_;
  std::minstd_rand random_;
  std::uint64_t flips_ = 0;
  std::uint64_t restart_at_ = 0;
  std::uint32_t restarts_ = 0;
  std::uint64_t work_ = 0;
};

} // namespace laconic

#pragma once

#include "link_problem.hpp"

namespace laconic {

/// Has candidates judged, and keeps what that teaches for all the searches.
///
/// A candidate that cannot be judged is skipped: a constraint rules out just that one. It may have worked, so no
/// bound above its cost is proven, unless a later constraint shows that it fails.
class Learner {
public:
  /// Which constraints a search obeys. Only a search that ignores the cautious ones gives a lower bound.
  enum class Obeys : std::uint8_t { all, all_but_cautious };

  explicit Learner(LinkProblem& problem);

  const LinkSpace& space() const { return problem_.space(); }
  const std::vector<Constraint>& constraints() const { return pool_.all(); }
  /// For when all searches have ended.
  std::vector<Constraint> take_constraints() { return pool_.take(); }
  static bool binds(const Constraint& constraint, Obeys obeys) {
    return obeys == Obeys::all || constraint.basis != Constraint::Basis::cautious;
  }

  /// True when `knows` works. Otherwise a constraint has been learnt that rules it out.
  bool accepts(const Knowledge& knows, Obeys obeys = Obeys::all);
  /// The indices of the constraints that rule `knows` out. It is judged only if no known one does.
  /// There are none exactly when it works.
  std::vector<std::uint32_t> objections(const Knowledge& knows, Obeys obeys);

  /// The events that the first constraints tie this one to, such as those that it clashes with.
  const std::vector<EventId>& neighbours(EventId event) const { return neighbours_[event]; }
  /// The least cost of a skipped candidate that may still work.
  std::optional<Cost> cheapest_skipped() const;
  std::size_t skipped_count() const { return skipped_.size(); }
  std::uint64_t checks() const { return checks_; }
  std::uint64_t work() const { return problem_.work(); }

private:
  std::vector<std::uint32_t> broken_from(std::size_t first, const Knowledge& knows, Obeys obeys) const;

  LinkProblem& problem_;
  ConstraintPool pool_;
  std::vector<std::vector<EventId>> neighbours_;
  std::vector<Knowledge> skipped_;
  std::uint64_t checks_ = 0;
};

} // namespace laconic

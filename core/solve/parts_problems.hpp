#pragma once

#include "../check/parts/parts_judge.hpp"
#include "../optimiser/link_problem.hpp"
#include "link_rows.hpp"

// The optimiser's views of a task in parts. Their arguments must outlive them.
namespace laconic {

/// Links work when every group passes, at a fixed level of its chain. Its optimum is the minimum by parts.
class GroupsProblem : public LinkProblem {
public:
  GroupsProblem(PartsJudge& judge, Mode mode, const LinkRows& rows, std::vector<std::size_t> levels);

  const LinkSpace& space() const override { return rows_.space(); }
  void begin(ConstraintPool& pool) override;
  Judgement judge(const Knowledge& knows, ConstraintPool& pool) override;
  std::uint64_t work() const override { return work_; }

  bool passes(const LinkSet& links);

private:
  PartsJudge& judge_;
  Mode mode_;
  const LinkRows& rows_;
  std::vector<std::size_t> levels_;
  std::uint64_t work_ = 0;
};

/// The true minimum on the whole product, when the plants enforce themselves.
class TrustingProblem : public LinkProblem {
public:
  TrustingProblem(PartsJudge& judge, const Group& whole, Mode mode, const LinkRows& rows)
      : judge_(judge), whole_(whole), mode_(mode), rows_(rows) {}

  const LinkSpace& space() const override { return rows_.space(); }
  void begin(ConstraintPool&) override {}
  Judgement judge(const Knowledge& knows, ConstraintPool& pool) override;
  std::uint64_t work() const override { return work_; }

private:
  PartsJudge& judge_;
  const Group& whole_;
  Mode mode_;
  const LinkRows& rows_;
  std::uint64_t work_ = 0;
};

/// Links work when the verdict says so, and only runs of the whole task give proven constraints. Its bound is a true
/// one. It can also find links that are cheaper than the minimum by parts, because the verdict widens groups.
class RealRunsProblem : public LinkProblem {
public:
  RealRunsProblem(PartsJudge& judge, Mode mode, const LinkRows& rows) : judge_(judge), mode_(mode), rows_(rows) {}

  const LinkSpace& space() const override { return rows_.space(); }
  /// Starts with what random runs show, and with all that was learnt in an earlier search.
  void begin(ConstraintPool& pool) override;
  Judgement judge(const Knowledge& knows, ConstraintPool& pool) override;
  std::uint64_t work() const override { return work_; }

private:
  /// The walks grow whenever a search needs more effort. Returns whether `knows` breaks one of the new constraints.
  bool add_new_influences(unsigned level, const Knowledge& knows, ConstraintPool& pool);

  PartsJudge& judge_;
  Mode mode_;
  const LinkRows& rows_;
  std::vector<Constraint> learnt_;
  std::size_t influences_added_ = 0;
  std::vector<Race> real_races_;
  std::uint64_t work_ = 0;
};

} // namespace laconic

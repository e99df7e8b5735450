#pragma once

#include "core/report/findings.hpp"
#include "screen.hpp"

namespace laconic::web {

/// Why the verdict is what it is: one finding is open, with the changes of links that mend it.
class FindingsPanel {
public:
  /// Call in each frame, before the others. With each new verdict, the finding that it talks about opens.
  void follow(const Task& task, const Answer<Diagnosis>& answer);
  /// The open finding, to light on the graphs.
  Highlight highlight(const Screen& screen) const;
  /// The verdict's run plays once by itself. This is how far it has got; none once it has gone wrong.
  std::optional<Trace> run_so_far(Ui& ui);
  void draw(Screen& screen, Flow& flow, const Diagnosis& diagnosis);

private:
  /// A change of links that was just made here, to say what it did.
  struct Applied {
    Diagnosis before;
    Links links;
    std::string change;
  };

  void draw_effect(Screen& screen, Flow& flow, const Diagnosis& diagnosis);
  void draw_violation(Screen& screen, Flow& flow, const Diagnosis& diagnosis, const Finding& violation);

  std::vector<Finding> findings_;
  std::optional<Witness> witness_;
  std::optional<double> started_at_;
  std::size_t selected_ = 0;
  /// The check that the findings are from; 0 while it is awaited.
  std::uint32_t ticket_ = 0;
  std::optional<Applied> applied_;
};

} // namespace laconic::web

#include "totalizer.hpp"

#include <algorithm>
#include <cassert>

namespace laconic {

Totalizer::Totalizer(const Clause& inputs) {
  for (const Literal input : inputs) {
    nodes_.push_back({0, 0, 1, {input}});
  }
  for (std::size_t left = 0; left + 1 < nodes_.size(); left += 2) {
    nodes_.push_back({left, left + 1, nodes_[left].inputs + nodes_[left + 1].inputs, {}});
  }
}

Literal Totalizer::at_least(std::size_t count, SatSolver& solver) {
  assert(count >= 1 && count <= input_count());
  for (Node& node : nodes_) {
    while (node.outputs.size() < std::min(count, node.inputs)) {
      node.outputs.push_back(solver.new_variable());
      const Clause& left = nodes_[node.left].outputs;
      const Clause& right = nodes_[node.right].outputs;
      const std::size_t sum = node.outputs.size();
      for (std::size_t from_left = sum - std::min(sum, right.size()); from_left <= std::min(sum, left.size());
           ++from_left) {
        Clause clause{node.outputs.back()};
        if (from_left > 0) {
          clause.push_back(-left[from_left - 1]);
        }
        if (from_left < sum) {
          clause.push_back(-right[sum - from_left - 1]);
        }
        solver.add(clause);
      }
    }
  }
  return nodes_.back().outputs[count - 1];
}

} // namespace laconic

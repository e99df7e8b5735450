#include "search.hpp"

#include "../automata/sequences.hpp"
#include "../check/diagnosis.hpp"
#include "../check/verdict.hpp"
#include "stages.hpp"

#include <set>

namespace laconic {
namespace {

class SequenceSearch {
public:
  explicit SequenceSearch(Run& run) : run_(run), task_(run.task()), tree_(run.solution().tree), views_(run.views()) {}

  void run() {
    constexpr std::size_t most_nodes = 3000;
    const std::size_t budget =
        std::clamp<std::size_t>(100'000 / (task_.automaton.transition_count() + 1), 50, most_nodes);
    Budget::enforce();
    visit(no_index, {});
    while (!open_.empty()) {
      Budget::enforce();
      Frame& frame = open_.back();
      if (frame.untried.empty()) {
        tree_[frame.node].outcome = SearchNode::Outcome::branches;
        open_.pop_back();
      } else if (tree_.size() >= (best_ == no_index ? most_nodes : budget)) {
        run_.solution().stopped_early = true;
        break;
      } else {
        const Tuple tuple = std::move(frame.untried.back());
        frame.untried.pop_back();
        visit(frame.node, tuple);
      }
    }
    follow(best_ != no_index ? best_ : static_cast<std::uint32_t>(tree_.size() - 1));
    repair(run_);
  }

private:
  struct Tuple {
    Links links;
    std::uint32_t mends = 0;
  };
  struct Frame {
    std::uint32_t node;
    LinkSet links;
    std::vector<Tuple> untried;
  };

  /// A tree this small is kept whole, poor sequences included, because it is there to be read.
  static constexpr std::size_t unpruned_nodes = 60;
  static constexpr std::size_t most_causes_kept = 4;

  void visit(std::uint32_t parent, const Tuple& tuple) {
    spend(20 + task_.events.size());
    const auto index = static_cast<std::uint32_t>(tree_.size());
    const LinkSet links = parent == no_index ? run_.links() : open_.back().links.with(tuple.links);
    SearchNode& node = tree_.emplace_back();
    node = {parent, tuple.links, SearchNode::Outcome::unfinished, task_.team.cost(links), tuple.mends, 0, {}};
    const bool pruning = tree_.size() > unpruned_nodes;
    if (!visited_.insert(links.list()).second && pruning) {
      node.outcome = SearchNode::Outcome::repeated;
      return;
    }
    if (pruning && best_ != no_index &&
        node.cost + disjoint_pairs_bound(task_, links, run_.clashes()) >= tree_[best_].cost) {
      node.outcome = SearchNode::Outcome::too_costly;
      return;
    }
    std::vector<Tuple> tuples = enforcing_tuples(links, node);
    if (!tuples.empty()) {
      std::reverse(tuples.begin(), tuples.end());
      open_.push_back({index, links, std::move(tuples)});
      return;
    }
    node.outcome = SearchNode::Outcome::solved;
    if (best_ == no_index || node.cost < tree_[best_].cost) {
      best_ = index;
      if (!run_.mode().delay) {
        run_.offer(links);
      }
    }
  }

  /// Best first; none when the task is decomposable. Notes the violations in `node`.
  std::vector<Tuple> enforcing_tuples(const LinkSet& links, SearchNode& node) {
    const std::vector<Clash> pairs = violating_pairs(task_, links, run_.clashes());
    if (!pairs.empty()) {
      node.violation_count = static_cast<std::uint32_t>(pairs.size());
      node.causes.assign(pairs.data(), pairs.data() + std::min(pairs.size(), most_causes_kept));
      std::vector<Tuple> tuples;
      for (const Valency& valency : valencies(task_, links, pairs)) {
        tuples.push_back({{valency.link}, valency.count});
      }
      return tuples;
    }
    views_ = views_.with_links(links);
    ++run_.solution().work.checks;
    auto witness = any_witness(views_);
    if (!witness) {
      return {};
    }
    bool complete = true;
    std::vector<Cause> causes = tuple_causes(views_, 12, complete);
    std::vector<Tuple> tuples = ranked(causes);
    if (tuples.empty()) {
      causes = {std::move(*witness)};
      tuples = ranked(causes);
    }
    node.violation_count = static_cast<std::uint32_t>(causes.size());
    node.causes.assign(causes.data(), causes.data() + std::min(causes.size(), most_causes_kept));
    return tuples;
  }

  std::vector<Tuple> ranked(const std::vector<Cause>& causes) const {
    std::map<Links, std::uint32_t> mends;
    Tuple forced;
    for (const Cause& cause : causes) {
      const std::vector<Enforcing> ways = enforcing_additions(views_, cause);
      for (const Enforcing& way : ways) {
        ++mends[way.added];
      }
      if (ways.size() == 1) {
        append(forced.links, ways.front().added);
        ++forced.mends;
      }
    }
    if (forced.mends > 0) {
      sort_unique(forced.links);
      return {forced};
    }
    std::vector<Tuple> tuples;
    tuples.reserve(mends.size());
    for (const auto& [links, count] : mends) {
      tuples.push_back({links, count});
    }
    std::stable_sort(tuples.begin(), tuples.end(), [](const Tuple& left, const Tuple& right) {
      return std::pair(right.mends, left.links.size()) < std::pair(left.mends, right.links.size());
    });
    return tuples;
  }

  void follow(std::uint32_t leaf) {
    for (Step& step : steps_to(tree_, leaf)) {
      run_.take(std::move(step));
    }
  }

  Run& run_;
  const Task& task_;
  std::vector<SearchNode>& tree_;
  AgentViews views_;
  std::vector<Frame> open_;
  std::set<Links> visited_;
  std::uint32_t best_ = no_index;
};

} // namespace

void search_enforcing_sequences(Run& run) { SequenceSearch(run).run(); }

std::vector<Step> steps_to(const std::vector<SearchNode>& tree, std::uint32_t node) {
  std::vector<Step> steps;
  for (; tree[node].parent != no_index; node = tree[node].parent) {
    Step& step = steps.emplace_back();
    step.kind = Step::Kind::enforce;
    step.added = tree[node].added;
    step.subject = step.added.front();
    step.node = node;
  }
  std::reverse(steps.begin(), steps.end());
  return steps;
}

} // namespace laconic

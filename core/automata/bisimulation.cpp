#include "bisimulation.hpp"

#include "budget.hpp"
#include "interner.hpp"
#include "sequences.hpp"

#include <cassert>
#include <numeric>

namespace laconic {
namespace {

class Refinement {
public:
  explicit Refinement(const Automaton& automaton)
      : automaton_(automaton), backward_(reversed(automaton)), order_(automaton.state_count()),
        position_(order_.size()), block_of_(order_.size()), signature_of_(order_.size()) {
    std::iota(order_.begin(), order_.end(), 0U);
    position_ = order_;
    const auto count = static_cast<std::uint32_t>(order_.size());
    blocks_.push_back({0, count, count});
    touched_.push_back(0);
  }

  std::vector<StateId> run(std::size_t& work) {
    while (!touched_.empty()) {
      TupleTable signatures;
      for (const std::uint32_t block : touched_) {
        for (std::uint32_t at = blocks_[block].begin; at < blocks_[block].dirty_end; ++at, ++work) {
          signature_of_[order_[at]] = signature(id<StateId>(order_[at]), signatures);
        }
      }
      moved_.clear();
      for (const std::uint32_t block : touched_) {
        split(block);
      }
      touched_.clear();
      for (const std::uint32_t state : moved_) {
        spend(1 + backward_.edges(id<StateId>(state)).size());
        for (const Edge edge : backward_.edges(id<StateId>(state))) {
          mark_dirty(edge.target);
        }
      }
    }
    return numbered();
  }

private:
  /// A range of `order_`. Its dirty states, whose signatures are out of date, come first.
  struct Block {
    std::uint32_t begin;
    std::uint32_t dirty_end;
    std::uint32_t end;
  };

  std::uint32_t signature(StateId state, TupleTable& signatures) {
    spend(4 + 2 * automaton_.edges(state).size());
    moves_.clear();
    for (const Edge edge : automaton_.edges(state)) {
      moves_.push_back({edge.event, id<StateId>(block_of_[edge.target])});
    }
    sort_unique(moves_);
    key_.clear();
    for (const Edge move : moves_) {
      key_.push_back(move.event);
      key_.push_back(move.target);
    }
    return signatures.intern(key_).index;
  }

  // A dirty state has an edge into a new block and a clean one has none, so the clean ones form a part of their own.
  void split(std::uint32_t block) {
    const Block whole = blocks_[block];
    assert(whole.begin < whole.dirty_end && whole.dirty_end <= whole.end);
    spend(whole.dirty_end - whole.begin);
    std::sort(order_.begin() + whole.begin, order_.begin() + whole.dirty_end,
              [this](std::uint32_t left, std::uint32_t right) { return signature_of_[left] < signature_of_[right]; });
    parts_.clear();
    for (std::uint32_t at = whole.begin; at < whole.dirty_end; ++at) {
      position_[order_[at]] = at;
      if (at == whole.begin || signature_of_[order_[at]] != signature_of_[order_[at - 1]]) {
        parts_.push_back({at, at, at});
      }
      ++parts_.back().end;
    }
    if (whole.dirty_end < whole.end) {
      parts_.push_back({whole.dirty_end, whole.dirty_end, whole.end});
    }
    blocks_[block] = *std::max_element(parts_.begin(), parts_.end(), [](const Block& left, const Block& right) {
      return left.end - left.begin < right.end - right.begin;
    });
    for (const Block part : parts_) {
      if (part.begin != blocks_[block].begin) {
        for (std::uint32_t at = part.begin; at < part.end; ++at) {
          block_of_[order_[at]] = static_cast<std::uint32_t>(blocks_.size());
          moved_.push_back(order_[at]);
        }
        blocks_.push_back(part);
      }
    }
  }

  void mark_dirty(std::uint32_t state) {
    Block& block = blocks_[block_of_[state]];
    if (position_[state] < block.dirty_end || block.end - block.begin == 1) {
      return;
    }
    if (block.dirty_end == block.begin) {
      touched_.push_back(block_of_[state]);
    }
    const std::uint32_t displaced = order_[block.dirty_end++];
    std::swap(order_[position_[state]], order_[position_[displaced]]);
    std::swap(position_[state], position_[displaced]);
  }

  std::vector<StateId> numbered() const {
    std::vector<StateId> number(blocks_.size(), no_state);
    std::vector<StateId> result;
    std::size_t count = 0;
    for (const std::uint32_t block : block_of_) {
      if (number[block] == no_state) {
        number[block] = id<StateId>(count++);
      }
      result.push_back(number[block]);
    }
    return result;
  }

  const Automaton& automaton_;
  Automaton backward_;
  std::vector<std::uint32_t> order_, position_, block_of_, signature_of_, touched_, moved_, key_;
  std::vector<Block> blocks_, parts_;
  std::vector<Edge> moves_;
};

} // namespace

std::vector<StateId> bisimilarity(const Automaton& automaton, std::size_t* work) {
  if (automaton.state_count() == 0) {
    return {};
  }
  std::size_t ignored = 0;
  return Refinement(automaton).run(work != nullptr ? *work : ignored);
}

} // namespace laconic

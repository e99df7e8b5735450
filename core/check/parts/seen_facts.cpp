#include "seen_facts.hpp"

#include "../../automata/budget.hpp"

namespace laconic {

SeenFacts::SeenFacts(const Evaluator& evaluator, std::size_t run_count) {
  constexpr std::uint32_t most_facts = 2048;
  constexpr std::size_t most_tables = 24;
  std::uint32_t count = 0;
  for (std::size_t slot = 0; slot < run_count * evaluator.part_count(); ++slot) {
    first_fact_.push_back(count);
    count += static_cast<std::uint32_t>(evaluator.automaton(id<PartId>(slot % evaluator.part_count())).state_count());
  }
  // Where there are more, some facts share a place. The search then only drops more states.
  size_ = std::bit_ceil(std::clamp(count, 64U, most_facts));
  tables_.resize(most_tables);
}

unsigned SeenFacts::novelty(std::uint32_t estimate, Evaluator::State from, Evaluator::State to) {
  const std::size_t words = size_ / 64;
  const auto fact_of = [this](std::size_t slot, StateId state) { return (first_fact_[slot] + state) & (size_ - 1); };
  const auto bit_of = [](std::uint32_t fact) { return std::uint64_t{1} << (fact % 64); };
  std::vector<std::uint64_t>& table = tables_[std::min<std::size_t>(estimate, tables_.size() - 1)];
  if (table.empty()) {
    spend(size_ * words / 32);
    table.resize(size_ * words);
  }
  // A search tries many moves from one state in a row.
  if (!std::equal(from.begin(), from.end(), from_.begin(), from_.end())) {
    from_.assign(from.begin(), from.end());
    facts_of_from_.assign(words, 0);
    for (std::size_t slot = 0; slot < from.size(); ++slot) {
      facts_of_from_[fact_of(slot, from[slot]) / 64] |= bit_of(fact_of(slot, from[slot]));
    }
  }
  facts_ = facts_of_from_;
  changed_.clear();
  for (std::size_t slot = 0; slot < to.size(); ++slot) {
    if (to[slot] != from[slot]) {
      facts_[fact_of(slot, from[slot]) / 64] &= ~bit_of(fact_of(slot, from[slot]));
      changed_.push_back(fact_of(slot, to[slot]));
    }
  }
  for (const std::uint32_t fact : changed_) {
    facts_[fact / 64] |= bit_of(fact);
  }
  spend(2 + to.size() / 32 + changed_.size());
  unsigned novelty = 0;
  for (const std::uint32_t fact : changed_) {
    std::uint64_t* const row = &table[fact * words];
    novelty = (row[fact / 64] & bit_of(fact)) == 0 ? 1 : novelty;
    for (std::size_t word = 0; word < words; ++word) {
      novelty = novelty == 0 && (facts_[word] & ~row[word]) != 0 ? 2 : novelty;
      row[word] |= facts_[word];
    }
  }
  return novelty;
}

} // namespace laconic

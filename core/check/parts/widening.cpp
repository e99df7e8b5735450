#include "../../automata/budget.hpp"
#include "../../automata/sequences.hpp"
#include "../../system/influence.hpp"
#include "groups.hpp"

namespace laconic {
namespace {

template <class Value> bool has_sorted(const std::vector<Value>& values, Value value) {
  return std::binary_search(values.begin(), values.end(), value);
}

Piece with_clauses_inside(const Evaluator& whole, Piece piece) {
  for (const EventId event : piece.events) {
    for (const std::uint32_t clause : whole.clauses_on(event)) {
      const std::vector<PartId>& named = whole.clauses()[clause].parts;
      if (std::includes(piece.parts.begin(), piece.parts.end(), named.begin(), named.end())) {
        piece.clauses.push_back(clause);
      }
    }
  }
  sort_unique(piece.clauses);
  return piece;
}

} // namespace

std::optional<Piece> widened(const Evaluator& whole, const Piece& base, const Piece& piece) {
  if (Piece closed = with_clauses_inside(whole, piece); closed.clauses != piece.clauses) {
    return closed;
  }
  std::map<std::vector<PartId>, double> ties;
  for (const EventId event : piece.events) {
    spend(4 * (whole.parts_with(event).size() + whole.clauses_on(event).size()));
    constexpr double weight_in_base = 8;
    const double weight = has_sorted(base.events, event) ? weight_in_base : 1;
    const auto tie = [&](std::vector<PartId> parts, bool restricts) {
      std::erase_if(parts, [&piece](PartId part) { return has_sorted(piece.parts, part); });
      if (!parts.empty()) {
        ties[parts] += restricts ? weight : weight / 1000;
      }
    };
    for (const PartId part : whole.parts_with(event)) {
      tie({part}, can_refuse(whole, part, event));
    }
    for (const std::uint32_t clause : whole.clauses_on(event)) {
      tie(whole.clauses()[clause].parts, true);
    }
  }
  const std::vector<PartId>* best = nullptr;
  double best_score = 0;
  for (const auto& [parts, weight] : ties) {
    int bits = 1;
    for (const PartId part : parts) {
      bits += static_cast<int>(std::bit_width(whole.automaton(part).state_count() - 1));
    }
    if (weight / bits > best_score) {
      best_score = weight / bits;
      best = &parts;
    }
  }
  if (best == nullptr) {
    return std::nullopt;
  }
  Piece wider = piece;
  append(wider.parts, *best);
  return with_clauses_inside(whole, completed(whole, std::move(wider)));
}

Piece completed(const Evaluator& whole, Piece piece) {
  piece.parts = with_sources(whole, std::move(piece.parts));
  for (const PartId part : piece.parts) {
    append(piece.events, whole.system().parts[part].alphabet);
  }
  sort_unique(piece.events);
  return piece;
}

} // namespace laconic

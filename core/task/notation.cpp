#include "notation.hpp"

#include <array>

namespace laconic {
namespace {

struct Spelling {
  std::string_view pattern;
  /// A higher one binds tighter.
  int level;
};

constexpr int level_of_not = 3;
constexpr int level_of_comparisons = 4;
constexpr int tightest = 7;

/// In the order of `Op`.
constexpr std::array<Spelling, 22> spellings{{{"", tightest},
                                              {"", level_of_comparisons},
                                              {"not @", level_of_not},
                                              {"@ and @", 2},
                                              {"@ or @", 1},
                                              {"", tightest},
                                              {"", tightest},
                                              {"", tightest},
                                              {"@ + @", 5},
                                              {"@ - @", 5},
                                              {"@ * @", 6},
                                              {"@ / @", 6},
                                              {"@ % @", 6},
                                              {"min(@, @)", tightest},
                                              {"max(@, @)", tightest},
                                              {"@ = @", 4},
                                              {"@ != @", 4},
                                              {"@ < @", 4},
                                              {"@ <= @", 4},
                                              {"@ > @", 4},
                                              {"@ >= @", 4},
                                              {"if @ then @ else @", 0}}};

const Spelling& spelling_of(Op op) { return spellings.at(static_cast<std::size_t>(op)); }

bool stands_bare(Op inner, Op outer, std::size_t position) {
  const int level = spelling_of(inner).level;
  const int outer_level = spelling_of(outer).level;
  if (outer == Op::negation) {
    return inner == Op::is || inner == Op::negation || level == tightest;
  }
  // An "and" inside an "or" needs no parentheses, but reads better with them.
  if (is_logical(outer)) {
    return inner == outer || level >= level_of_not;
  }
  if (outer == Op::choice || outer_level == tightest) {
    return inner != Op::choice || position == 2;
  }
  return level > outer_level || (level == outer_level && position == 0 && !compares(outer));
}

struct Phrase {
  std::string text;
  Op outermost;
  /// Set for a condition of one term, which has its own word for "not".
  const Condition::Term* leaf = nullptr;
};

std::string filled_in(std::string_view pattern, std::span<Phrase> operands) {
  std::string text;
  for (Phrase& operand : operands) {
    const std::size_t blank = pattern.find('@');
    // A long chain of "and"s would otherwise be copied at each step.
    blank == 0 && text.empty() ? text.swap(operand.text)
                               : void(text.append(pattern.substr(0, blank)).append(operand.text));
    pattern.remove_prefix(blank + 1);
  }
  text.append(pattern);
  return text;
}

} // namespace

std::string expression_text(const Expression& expression, const Notation& notation) {
  constexpr std::string_view counting = "count ";
  const auto step = [&](const Condition::Term& term, std::span<Phrase> operands) -> Phrase {
    const Op op = op_of(term);
    if (operands.empty()) {
      const bool has_sign = op == Op::number && number_in(term) < 0;
      return {notation.leaf(term, false), has_sign ? Op::difference : op, is_logical(op) ? &term : nullptr};
    }
    if (op == Op::negation && operands[0].leaf != nullptr) {
      return {notation.leaf(*operands[0].leaf, true), operands[0].outermost};
    }
    for (std::size_t index = 0; index < operands.size(); ++index) {
      if (!stands_bare(operands[index].outermost, op, index)) {
        operands[index].text = "(" + operands[index].text + ")";
      }
    }
    if (op == Op::count) {
      std::string list;
      for (const Phrase& operand : operands) {
        list.append(list.empty() ? "" : ", ").append(operand.text);
      }
      return {std::string(counting) + "of (" + list + ")", op};
    }
    if (operands[0].outermost == Op::count && (op == Op::at_most || op == Op::at_least || op == Op::equal)) {
      const char* lead = op == Op::equal ? "exactly " : (op == Op::at_most ? "at most " : "at least ");
      return {lead + operands[1].text + " " + operands[0].text.substr(counting.size()), Op::is};
    }
    const auto own = notation.patterns.find(op);
    return {filled_in(own == notation.patterns.end() ? spelling_of(op).pattern : own->second, operands), op};
  };
  return fold<Phrase>(expression, step).text;
}

std::size_t nesting_of(const Expression& expression) {
  using Depth = std::pair<std::size_t, Op>;
  const auto step = [](const Condition::Term& term, std::span<Depth> operands) {
    std::size_t depth = 0;
    for (std::size_t index = 0; index < operands.size(); ++index) {
      const auto [below, inner] = operands[index];
      depth = std::max(depth, below + (inner == op_of(term) && stands_bare(inner, inner, index) ? 0 : 1));
    }
    return Depth{depth, op_of(term)};
  };
  return fold<Depth>(expression, step).first;
}

std::string infix_text(std::span<const Condition::Term::Kind> kinds,
                       const std::function<std::string(std::size_t index, bool negated)>& comparison) {
  Condition indexed;
  for (const Condition::Term::Kind kind : kinds) {
    indexed.terms.push_back({kind, id<PartId>(indexed.terms.size())});
  }
  return expression_text(indexed,
                         {[&](const Condition::Term& term, bool negated) { return comparison(term.part, negated); }});
}

} // namespace laconic

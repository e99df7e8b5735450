#include "condition_syntax.hpp"

#include "../../automata/budget.hpp"
#include "../../automata/limits.hpp"
#include "../../automata/sequences.hpp"

#include <array>

namespace laconic {
namespace {

using TermKind = Condition::Term::Kind;

bool is_word_of_rules(std::string_view name) {
  return name.size() <= 5 && contains(std::array{"is", "not", "and", "or", "when", "true", "false"}, lower_case(name));
}

/// Makes each parenthesis a word of its own, except for a pair inside a name, as in `at(3)`.
void split_at_parentheses(const Word& word, std::vector<Word>& pieces) {
  const std::string_view text = word.text;
  std::uint32_t column = word.column;
  std::size_t begin = 0;
  const auto cut_at = [&](std::size_t end) {
    if (end > begin) {
      pieces.push_back({std::string(text.substr(begin, end - begin)), column, false});
      column += Line{pieces.back().text, 0}.at(end - begin).column - 1;
    }
    begin = end;
  };
  for (std::size_t at = 0; at < text.size(); ++at) {
    spend();
    if (text[at] == '(' && at > begin && !is_word_of_rules(text.substr(begin, at - begin))) {
      const std::size_t next = text.find_first_of("()", at + 1);
      if (next != std::string_view::npos && text[next] == ')') {
        at = next;
        continue;
      }
    }
    if (text[at] == '(' || text[at] == ')') {
      cut_at(at);
      cut_at(at + 1);
    }
  }
  cut_at(text.size());
}

/// Dijkstra's shunting-yard method: operators wait on a stack until their operands have been read.
class ConditionParser {
public:
  ConditionParser(std::span<const Word> words, Place end) : end_(end) {
    for (const Word& word : words) {
      word.quoted ? words_.push_back(word) : split_at_parentheses(word, words_);
    }
  }

  NamedCondition run() {
    do {
      read_operand();
      while (accept(")")) {
        apply_waiting(Operator::disjunction);
        if (waiting_.empty()) {
          refuse(place_of(next_ - 1), "this parenthesis closes none");
        }
        waiting_.pop_back();
      }
    } while (read_operator());
    apply_waiting(Operator::disjunction);
    if (!waiting_.empty()) {
      refuse(waiting_.back().place, "this parenthesis is never closed");
    }
    return std::move(terms_);
  }

private:
  /// From the loosest to the tightest.
  enum class Operator : std::uint8_t { parenthesis, disjunction, conjunction, negation };
  struct Waiting {
    Operator what;
    Place place;
  };

  Place place_of(std::size_t index) const {
    return index < words_.size() ? Place{end_.line, words_[index].column} : end_;
  }
  bool has(std::size_t index, std::string_view keyword) const {
    return index < words_.size() && words_[index].is(keyword);
  }
  bool has_name(std::size_t index) const { return index < words_.size() && !has(index, "(") && !has(index, ")"); }

  bool accept(std::string_view keyword) {
    const bool found = has(next_, keyword);
    next_ += found ? 1 : 0;
    return found;
  }

  [[noreturn]] void refuse_next(const std::string& expected) const {
    refuse(place_of(next_),
           "expected " + expected +
               (next_ < words_.size() ? ", not " + cited(words_[next_].text) : " before the end of the line"),
           "write a condition as: R1 is zone and not (R2 is zone or R3 is not home)");
  }

  void wait(Operator what) {
    waiting_.push_back({what, place_of(next_ - 1)});
    limits::nesting.enforce(waiting_.size(), "the condition", place_of(next_ - 1));
  }

  void apply_waiting(Operator loosest) {
    for (; !waiting_.empty() && waiting_.back().what >= loosest; waiting_.pop_back()) {
      const Operator what = waiting_.back().what;
      terms_.push_back({what == Operator::negation
                            ? TermKind::negation
                            : (what == Operator::conjunction ? TermKind::conjunction : TermKind::disjunction)});
    }
  }

  void read_operand() {
    // A word before "is" names a part, even if it is "not" or "true".
    const auto accept_keyword = [this](std::string_view keyword) { return !has(next_ + 1, "is") && accept(keyword); };
    while (accept("(") || accept_keyword("not")) {
      wait(has(next_ - 1, "(") ? Operator::parenthesis : Operator::negation);
    }
    limits::condition_terms.enforce(terms_.size(), "the condition", place_of(next_));
    if (accept_keyword("true")) {
      terms_.push_back({TermKind::always});
    } else if (accept_keyword("false")) {
      terms_.insert(terms_.end(), {{TermKind::always}, {TermKind::negation}});
    } else {
      read_comparison();
    }
  }

  void read_comparison() {
    if (!has_name(next_)) {
      refuse_next("the name of a part");
    }
    const Word& part = words_[next_++];
    if (!accept("is")) {
      refuse_next("'is' after " + cited(part.text));
    }
    const bool negated = has_name(next_ + 1) && accept("not");
    if (!has_name(next_)) {
      refuse_next("a state of " + cited(part.text));
    }
    terms_.push_back({TermKind::is, part, words_[next_++]});
    if (negated) {
      terms_.push_back({TermKind::negation});
    }
  }

  bool read_operator() {
    if (next_ == words_.size()) {
      return false;
    }
    const Operator what = has(next_, "and") ? Operator::conjunction : Operator::disjunction;
    if (!accept("and") && !accept("or")) {
      refuse_next("'and' or 'or'");
    }
    apply_waiting(what);
    wait(what);
    return true;
  }

  std::vector<Word> words_;
  Place end_;
  std::size_t next_ = 0;
  std::vector<Waiting> waiting_;
  NamedCondition terms_;
};

} // namespace

NamedCondition parse_condition(std::span<const Word> words, Place end) { return ConditionParser(words, end).run(); }

std::string name_in_rule(std::string_view name) {
  return is_word_of_rules(name) || name.find_first_of("()") != std::string_view::npos ? in_quotes(name)
                                                                                      : task_name(name);
}

std::string write_condition(const NamedCondition& condition) {
  const auto comparison = [&condition](std::size_t index, bool negated) -> std::string {
    const NamedTerm& term = condition[index];
    if (term.kind == TermKind::always) {
      return negated ? "false" : "true";
    }
    return name_in_rule(term.part.text) + (negated ? " is not " : " is ") + name_in_rule(term.state.text);
  };
  return infix_text(kinds_of(condition), comparison);
}

} // namespace laconic

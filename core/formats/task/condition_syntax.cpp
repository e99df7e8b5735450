#include "condition_syntax.hpp"

#include "../../automata/budget.hpp"
#include "../../automata/limits.hpp"
#include "../../automata/sequences.hpp"

#include "../../task/notation.hpp"
#include <array>
#include <climits>

namespace laconic {
namespace {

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

constexpr std::string_view signs = "+-*/%=!<>()";

struct Infix {
  std::string_view word;
  Op op;
  /// A higher one binds tighter.
  int level;
};

constexpr int level_of_negation = 3;
constexpr int level_of_sums = 5;
constexpr std::array<Infix, 14> infixes{{{"or", Op::disjunction, 1},
                                         {"and", Op::conjunction, 2},
                                         {"=", Op::equal, 4},
                                         {"==", Op::equal, 4},
                                         {"!=", Op::unequal, 4},
                                         {"<", Op::less, 4},
                                         {"<=", Op::at_most, 4},
                                         {">", Op::greater, 4},
                                         {">=", Op::at_least, 4},
                                         {"+", Op::sum, 5},
                                         {"-", Op::difference, 5},
                                         {"*", Op::product, 6},
                                         {"/", Op::quotient, 6},
                                         {"%", Op::remainder, 6}}};

/// Makes each sign a word of its own.
void split_at_signs(const Word& word, std::vector<Word>& pieces) {
  std::uint32_t column = word.column;
  for (std::string_view rest = word.text; !rest.empty();) {
    spend();
    const bool is_pair =
        rest.size() > 1 && rest[1] == '=' && std::string_view("=!<>").find(rest[0]) != std::string_view::npos;
    const std::string_view piece = rest.substr(0, is_pair ? 2 : std::max<std::size_t>(1, rest.find_first_of(signs)));
    pieces.push_back({std::string(piece), column, false});
    column += Line{piece, 0}.at(piece.size()).column - 1;
    rest.remove_prefix(piece.size());
  }
}

/// The names on both sides of "is" stay whole, whatever signs they have. Commas count only in lists.
std::vector<Word> words_of_condition(std::span<const Word> given) {
  std::vector<Word> rough;
  for (const Word& word : given) {
    word.quoted ? rough.push_back(word) : split_at_parentheses(word, rough);
  }
  std::vector<bool> is_list{false};
  std::vector<Word> kept;
  for (Word& word : rough) {
    if (word.is("(")) {
      is_list.push_back(!kept.empty() && !kept.back().quoted &&
                        opens_a_list(kept.back().text.substr(kept.back().text.find_last_of(signs) + 1)));
    } else if (word.is(")") && is_list.size() > 1) {
      is_list.pop_back();
    }
    if (!word.is(",") || is_list.back()) {
      kept.push_back(std::move(word));
    }
  }
  const auto has = [&kept](std::size_t index, std::string_view keyword) {
    return index < kept.size() && kept[index].is(keyword);
  };
  std::vector<Word> words;
  for (std::size_t index = 0; index < kept.size(); ++index) {
    const bool is_name =
        has(index + 1, "is") || has(index - 1, "is") || (has(index - 1, "not") && has(index - 2, "is"));
    kept[index].quoted || is_name ? words.push_back(kept[index]) : split_at_signs(kept[index], words);
  }
  return words;
}

// Precedence climbing. The recursion is bounded by the nesting limit.
// NOLINTBEGIN(misc-no-recursion)
class ConditionParser {
public:
  ConditionParser(std::span<const Word> words, Place end) : words_(words_of_condition(words)), end_(end) {}

  NamedCondition run() {
    read(0);
    if (has(next_, ")")) {
      refuse(place_of(next_), "this parenthesis closes none");
    }
    if (next_ < words_.size()) {
      refuse_next("'and' or 'or'");
    }
    return std::move(result_);
  }

private:
  Place place_of(std::size_t index) const {
    return index < words_.size() ? Place{end_.line, words_[index].column} : end_;
  }
  bool has(std::size_t index, std::string_view keyword) const {
    return index < words_.size() && words_[index].is(keyword);
  }
  bool has_name(std::size_t index) const {
    return index < words_.size() && !has(index, "(") && !has(index, ")") && !has(index, ",");
  }

  bool accept(std::string_view keyword) {
    const bool found = has(next_, keyword);
    next_ += found ? 1 : 0;
    return found;
  }

  void expect(std::string_view keyword) {
    if (!accept(keyword)) {
      refuse_next(cited(keyword));
    }
  }

  [[noreturn]] void refuse_next(const std::string& expected) const {
    refuse(place_of(next_),
           "expected " + expected +
               (next_ < words_.size() ? ", not " + cited(words_[next_].text) : " before the end of the line"),
           "write a condition as: R1 is zone and not (R2 is zone or stock > 0)");
  }

  /// `word` is where an error in the term is shown.
  void add(Condition::Term term, std::size_t word) {
    limits::condition_terms.enforce(result_.shape.terms.size(), "the condition", place_of(word));
    result_.shape.terms.push_back(term);
    result_.columns.push_back(place_of(word).column);
  }

  void add_reference(Op op, std::size_t word, const Word& state) {
    add(term_of(op, 0, id<PartId>(result_.references.size())), word);
    result_.references.push_back({words_[word], state});
  }

  /// Reads as far as the operators bind at least this tightly.
  void read(int level) {
    read_operand();
    while (true) {
      const auto infix =
          std::find_if(infixes.begin(), infixes.end(), [this](const Infix& one) { return has(next_, one.word); });
      if (infix == infixes.end() || infix->level < level) {
        return;
      }
      const std::size_t sign = next_++;
      read(infix->level + 1);
      add(term_of(infix->op), sign);
    }
  }

  void read_inside(int level) {
    limits::nesting.enforce(++depth_, "the condition", place_of(next_ - 1));
    read(level);
    --depth_;
  }

  void close(std::size_t parenthesis) {
    if (next_ == words_.size()) {
      refuse(place_of(parenthesis), "this parenthesis is never closed");
    }
    if (!accept(")")) {
      refuse_next("'and' or 'or'");
    }
  }

  /// Joins the items by `op`.
  void read_list(Op op) {
    const std::size_t parenthesis = next_;
    expect("(");
    std::int64_t count = 0;
    while (next_ < words_.size() && !has(next_, ")")) {
      if (accept(",")) {
        continue;
      }
      read_inside(0);
      if (++count > 1 && op != Op::count) {
        add(term_of(op), parenthesis);
      }
      if (!has(next_, ",")) {
        break;
      }
    }
    if (count == 0 && op != Op::count && op != Op::sum) {
      refuse_next("a number");
    }
    close(parenthesis);
    if (count == 0 || op == Op::count) {
      add(term_of(count == 0 ? Op::number : op, count), parenthesis);
    }
  }

  void read_counting(Op comparison, std::size_t first) {
    // The bound comes first in the text, and last among the terms.
    const auto begin = std::ssize(result_.columns);
    read_inside(level_of_sums);
    const auto middle = std::ssize(result_.columns);
    expect("of");
    read_list(Op::count);
    const auto swap_halves = [=](auto& items) {
      std::rotate(items.begin() + begin, items.begin() + middle, items.end());
    };
    swap_halves(result_.shape.terms);
    swap_halves(result_.columns);
    add(term_of(comparison), first);
  }

  void read_choice(std::size_t first) {
    std::size_t count = 0;
    for (bool has_more = true; has_more; ++count) {
      read_inside(0);
      expect("then");
      read_inside(0);
      expect("else");
      has_more = !has(next_ + 1, "is") && accept("if");
    }
    read_inside(0);
    while (count-- > 0) {
      add(term_of(Op::choice), first);
    }
  }

  void read_state_test() {
    const std::size_t part = next_;
    next_ += 2;
    const bool negated = has_name(next_ + 1) && accept("not");
    if (!has_name(next_)) {
      refuse_next("a state of " + cited(words_[part].text));
    }
    add_reference(Op::is, part, words_[next_++]);
    if (negated) {
      add(term_of(Op::negation), part);
    }
  }

  void read_number_or_name() {
    if (!has_name(next_) || (!words_[next_].quoted && (is_word_of_rules(words_[next_].text) ||
                                                       signs.find(words_[next_].text[0]) != std::string_view::npos))) {
      refuse_next("the name of a part, or a value");
    }
    const std::size_t word = next_++;
    if (const auto number = words_[word].quoted ? std::nullopt : parse_count(words_[word].text)) {
      constexpr Limit largest{INT32_MAX, "2,147,483,647"};
      largest.enforce(*number, "the number", place_of(word));
      add(term_of(Op::number, static_cast<std::int64_t>(*number)), word);
    } else {
      add_reference(Op::value, word, {});
    }
  }

  void read_operand() {
    const std::size_t first = next_;
    const auto accept_pair = [&](std::string_view one, std::string_view other) {
      return has(first + 1, other) && accept(one) && accept(other);
    };
    // A word before "is" names a part, even if it is "not" or "true".
    if (has_name(first) && has(first + 1, "is")) {
      read_state_test();
    } else if (accept("(")) {
      read_inside(0);
      close(first);
    } else if (accept("not")) {
      read_inside(level_of_negation);
      add(term_of(Op::negation), first);
    } else if (accept("true") || accept("false")) {
      for (const Condition::Term term : Condition::constant(has(first, "true")).terms) {
        add(term, first);
      }
    } else if (accept("-")) {
      add(term_of(Op::number, 0), first);
      read_inside(INT_MAX);
      add(term_of(Op::difference), first);
    } else if (accept("if")) {
      read_choice(first);
    } else if (accept_pair("at", "most") || accept_pair("at", "least") || accept("exactly")) {
      read_counting(has(first, "exactly") ? Op::equal : (has(first + 1, "most") ? Op::at_most : Op::at_least), first);
    } else if (accept_pair("count", "of") || accept_pair("sum", "of")) {
      read_list(has(first, "sum") ? Op::sum : Op::count);
    } else if (has(first + 1, "(") && (accept("min") || accept("max"))) {
      read_list(has(first, "min") ? Op::minimum : Op::maximum);
    } else {
      read_number_or_name();
    }
  }

  std::vector<Word> words_;
  Place end_;
  std::size_t next_ = 0;
  std::size_t depth_ = 0;
  NamedCondition result_;
};
// NOLINTEND(misc-no-recursion)

} // namespace

NamedCondition parse_condition(std::span<const Word> words, Place end) { return ConditionParser(words, end).run(); }

bool opens_a_list(std::string_view word) {
  return word.size() <= 3 && contains(std::array{"of", "min", "max"}, lower_case(word));
}

std::string name_in_rule(std::string_view name) {
  return is_word_of_rules(name) || name.find_first_of("()") != std::string_view::npos ? in_quotes(name)
                                                                                      : task_name(name);
}

std::string name_in_sum(std::string_view name) {
  const bool is_keyword = contains(
      std::array{"if", "then", "else", "at", "exactly", "of", "set", "to", "in", "starts", "any"}, lower_case(name));
  return is_keyword || parse_count(name) || name.find_first_of(signs) != std::string_view::npos ||
                 name.find("..") != std::string_view::npos
             ? in_quotes(name)
             : name_in_rule(name);
}

std::string write_condition(const NamedCondition& condition) {
  const auto leaf = [&condition](const Condition::Term& term, bool negated) -> std::string {
    if (!reads_a_part(term)) {
      return op_of(term) == Op::number ? std::to_string(number_in(term)) : (negated ? "false" : "true");
    }
    const auto& [name, state] = condition.references[term.part];
    return op_of(term) == Op::value
               ? name_in_sum(name.text)
               : name_in_rule(name.text) + (negated ? " is not " : " is ") + name_in_rule(state.text);
  };
  return expression_text(condition.shape, {leaf});
}

} // namespace laconic

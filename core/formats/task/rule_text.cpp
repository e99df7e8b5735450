#include "rule_text.hpp"

#include "task_syntax.hpp"

namespace laconic {
namespace {

NamedCondition with_names(const Condition& condition, std::span<const Part> parts) {
  NamedCondition named;
  for (const Condition::Term& term : condition.terms) {
    if (term.part == no_part) {
      named.shape.terms.push_back(term);
      continue;
    }
    // A number that has a part stands for one of its values.
    const Part& part = parts[term.part];
    const std::string state =
        op_of(term) == Op::value ? "" : (term.state == no_state ? "none" : part.states.text(term.state));
    named.shape.terms.push_back(
        term_of(op_of(term) == Op::is ? Op::is : Op::value, 0, id<PartId>(named.references.size())));
    named.references.push_back({{op_of(term) == Op::number ? state : part.name}, {state}});
  }
  return named;
}

} // namespace

std::string condition_text(const Condition& condition, std::span<const Part> parts) {
  return write_condition(with_names(condition, parts));
}

std::string rule_text(const Rule& rule, std::span<const Part> parts, const Names<EventId>& events) {
  Statement line;
  line.kind = statement_of(rule.kind);
  for (const EventId event : rule.events) {
    line.words.push_back({events.text(event)});
  }
  line.condition = with_names(rule.condition, parts);
  return write_statement(line);
}

} // namespace laconic

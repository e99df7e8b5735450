#include "rule_text.hpp"

#include "task_syntax.hpp"

namespace laconic {
namespace {

NamedCondition with_names(const Condition& condition, std::span<const Part> parts) {
  NamedCondition named;
  for (const Condition::Term& term : condition.terms) {
    named.push_back({term.kind});
    if (term.kind == Condition::Term::Kind::is) {
      named.back().part.text = parts[term.part].name;
      named.back().state.text = parts[term.part].states[term.state];
    }
  }
  return named;
}

} // namespace

std::string condition_text(const Condition& condition, std::span<const Part> parts) {
  return write_condition(with_names(condition, parts));
}

std::string rule_text(const Rule& rule, std::span<const Part> parts, const Names<EventId>& events) {
  Statement line;
  line.kind = rule.kind == Rule::Kind::never
                  ? Statement::Kind::never
                  : (rule.kind == Rule::Kind::guard ? Statement::Kind::guard : Statement::Kind::assume);
  for (const EventId event : rule.events) {
    line.words.push_back({events.text(event)});
  }
  line.condition = with_names(rule.condition, parts);
  return write_statement(line);
}

} // namespace laconic

#include "meaning.hpp"

#include "../../automata/sequences.hpp"
#include "../contents.hpp"

namespace laconic {

Meaning::Meaning(const std::vector<Part>& parts, const Names<PartId>& names)
    : parts_(parts), names_(names), typing_(parts), values_(names_of_values(parts)) {}

PartId Meaning::part(const Word& name, const char* noun, std::uint32_t line) const {
  if (!names_.has(name.text)) {
    refuse(Code::unknown_name, {line, name.column}, "unknown " + std::string(noun) + " " + cited(name.text),
           suggestion(name.text, names_.all(), "check the spelling; names are case-sensitive"));
  }
  return names_.find(name.text);
}

Typed Meaning::lone_name(const Word& word, const Constants& constants) {
  const PartId part = names_.find(word.text);
  const bool names_variable = part != no_part && is_variable(parts_[part]);
  const auto constant = word.quoted ? constants.end() : constants.find(word.text);
  if (values_.has(word.text) && (names_variable || constant != constants.end())) {
    refuse({}, cited(word.text) + " names both a value and a " + (names_variable ? "variable" : "constant"),
           "rename one of them");
  }
  if (names_variable) {
    return typing_.value_of(part);
  }
  if (constant != constants.end()) {
    return Typed::number(constant->second);
  }
  if (values_.has(word.text)) {
    return typing_.name(word.text);
  }
  if (part != no_part) {
    refuse({}, "expected 'is' after " + cited(word.text), "write a condition as: " + word.text + " is STATE");
  }
  std::vector<std::string_view> known = names_.all();
  append(known, values_.all());
  for (const auto& constant : constants) {
    known.emplace_back(constant.first);
  }
  refuse(Code::unknown_name, {}, "unknown name " + cited(word.text),
         suggestion(word.text, known, "give it a 'let' or 'variable' line"));
}

Typed Meaning::typed(const NamedCondition& named, const Constants& constants, std::uint32_t line) {
  const auto meaning_of = [&](const Condition::Term& term, std::span<Typed> operands) -> Typed {
    const Op op = op_of(term);
    if (op == Op::is) {
      const auto& [name, state] = named.references[term.part];
      const PartId index = part(name, "part", line);
      const Names<StateId>& states = parts_[index].states;
      const auto constant = parts_[index].kind == Part::Kind::numbers ? constants.find(state.text) : constants.end();
      const StateId found = states.find(constant == constants.end() ? state.text : std::to_string(constant->second));
      if (found == no_state) {
        refuse(Code::unknown_name, {line, state.column},
               (is_variable(parts_[index]) ? "unknown value " : "unknown state ") + cited(state.text) + " of " +
                   cited(name.text),
               suggestion(state.text, states.all(), "check the spelling; names are case-sensitive"));
      }
      return Typed::truth(Condition::is(index, found));
    }
    if (op == Op::value || op == Op::number) {
      return op == Op::value ? lone_name(named.references[term.part].name, constants) : Typed::number(number_in(term));
    }
    if (op == Op::equal || op == Op::unequal) {
      typing_.require_comparable(operands.front(), operands.back());
    }
    if (!is_logical(op)) {
      return typing_.apply(op, {std::move_iterator(operands.begin()), std::move_iterator(operands.end())});
    }
    // Nothing is simplified, so that a rule is shown as it was written.
    Condition whole = operands.empty() ? Condition() : Typing::condition(std::move(operands.front()));
    if (operands.size() > 1) {
      append(whole.terms, Typing::condition(std::move(operands.back())).terms);
    }
    whole.terms.push_back(term);
    return Typed::truth(std::move(whole));
  };
  return fold<Typed>(named.shape, [&](const Condition::Term& term, std::span<Typed> operands) {
    return at_place({line, named.columns[&term - named.shape.terms.data()]},
                    [&] { return meaning_of(term, operands); });
  });
}

Condition Meaning::condition(const NamedCondition& named, const Constants& constants, std::uint32_t line) {
  return at_place({line, named.columns.front()}, [&] { return Typing::condition(typed(named, constants, line)); });
}

Expression Meaning::value_for(PartId variable, const NamedCondition& named, const Constants& constants,
                              std::uint32_t line) {
  return at_place({line, named.columns.front()},
                  [&] { return typing_.stored_in(variable, typed(named, constants, line)); });
}

std::int64_t Meaning::number(std::string_view text, const Constants& constants, Place place) {
  if (const auto constant = constants.find(text); constant != constants.end()) {
    return constant->second;
  }
  const std::vector<Part> no_parts;
  const Names<PartId> no_names;
  try {
    const TaskTokens tokens = tokenise_task_line({text, place.line});
    const NamedCondition named = parse_condition(words_and_commas(tokens.tokens), place);
    return Typing::constant(Meaning(no_parts, no_names).typed(named, constants, place.line));
  } catch (const InputError& error) {
    refuse(error.diagnostic().code, place, "in " + cited(trimmed(text)) + ", " + error.what(),
           error.diagnostic().code == Code::unknown_name ? error.diagnostic().fix : "");
  }
}

Interval Meaning::range(std::string_view text, const Constants& constants, Place place) {
  const std::size_t dots = text.find("..");
  if (dots == std::string_view::npos) {
    refuse(place, "expected a range, not " + cited(trimmed(text)), "write it as: 1..N");
  }
  return {number(text.substr(0, dots), constants, place), number(text.substr(dots + 2), constants, place)};
}

} // namespace laconic

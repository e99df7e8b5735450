#pragma once

#include "../task/variables.hpp"

namespace laconic {

/// An expression of a file, with what it stands for.
struct Typed {
  enum class Type : std::uint8_t { truth, number, name };

  Type type = Type::truth;
  /// The results of a name are the values of parts, or numbers that `Typing` gives to names.
  Expression terms;
  Interval range{};

  static Typed truth(Condition holds) { return {Type::truth, std::move(holds)}; }
  static Typed number(std::int64_t value);
};

/// Builds expressions for every reader. What makes no sense is refused with an `InputError` that has no place yet.
class Typing {
public:
  /// The parts need only their states so far, and more may be added.
  explicit Typing(const std::vector<Part>& parts) : parts_(parts) {}

  const std::vector<Part>& parts() const { return parts_; }
  Typed name(std::string_view text) { return {Typed::Type::name, number_expression(names_.add(text))}; }
  Typed value_of(PartId part) const;
  Typed apply(Op op, std::vector<Typed> operands);
  Typed apply(Op op, Typed left, Typed right);
  /// A quotient or remainder that rounds towards zero, as in C.
  Typed divide_as_in_c(Op op, Typed left, Typed right);

  /// Refuses a variable beside a name that is none of its values.
  void require_comparable(const Typed& one, const Typed& other) const;

  static Condition condition(Typed value);
  static std::int64_t constant(const Typed& value);
  /// Of a constant number or name.
  std::string constant_text(const Typed& value) const;
  /// As the value of an update.
  Expression stored_in(PartId variable, Typed value);

private:
  /// A number passes for the name that is spelt like it.
  Typed as_name(Typed value);
  Condition are_same_name(const Condition::Term& one, const Condition::Term& other) const;
  StateId state_named(PartId part, std::string_view name) const;

  const std::vector<Part>& parts_;
  Names<StateId> names_;
};

/// Runs `build`. An error that has no place goes to `refuse_here`, which must throw.
// NOLINTNEXTLINE(misc-no-recursion): bounded by the nesting limit
template <class Build, class Refuse> auto with_placed_errors(Build build, Refuse refuse_here) {
  try {
    return build();
  } catch (const InputError& error) {
    if (error.diagnostic().place.line == 0) {
      refuse_here(error.diagnostic());
    }
    throw;
  }
}

template <class Build> auto at_place(Place place, Build build) {
  return with_placed_errors(build, [place](const Diagnostic& said) { refuse(said.code, place, said.cause, said.fix); });
}

} // namespace laconic

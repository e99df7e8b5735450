#pragma once

#include "../typing.hpp"
#include "condition_syntax.hpp"

namespace laconic {

/// The values of `let` lines and of the loops around a line.
using Constants = std::map<std::string, std::int64_t, std::less<>>;

/// Looks up the names in the conditions and values of a .task file. Throws `InputError`.
class Meaning {
public:
  /// `names` are those of the parts. Both must outlive it.
  Meaning(const std::vector<Part>& parts, const Names<PartId>& names);

  Condition condition(const NamedCondition& named, const Constants& constants, std::uint32_t line);
  Expression value_for(PartId variable, const NamedCondition& named, const Constants& constants, std::uint32_t line);
  PartId part(const Word& name, const char* noun, std::uint32_t line) const;

  /// Arithmetic on constants alone.
  static std::int64_t number(std::string_view text, const Constants& constants, Place place);
  /// For "A..B".
  static Interval range(std::string_view text, const Constants& constants, Place place);

private:
  Typed typed(const NamedCondition& named, const Constants& constants, std::uint32_t line);
  Typed lone_name(const Word& word, const Constants& constants);

  const std::vector<Part>& parts_;
  const Names<PartId>& names_;
  Typing typing_;
  /// Those of all variables that have names for values.
  Names<StateId> values_;
};

} // namespace laconic

#pragma once

#include "request.hpp"

namespace laconic {

/// The sets of options that a command can take, as bits.
enum OptionGroup : unsigned {
  reading_options = 1U << 0U,
  limit_options = 1U << 1U,
  mode_options = 1U << 2U,
  search_options = 1U << 3U,
  solve_options = 1U << 4U,
  compare_options = 1U << 5U,
  agent_options = 1U << 6U,
  fault_options = 1U << 7U,
  output_options = 1U << 8U,
  link_options = 1U << 9U,
  emit_options = 1U << 10U,
};

/// One value of an option. The API can give a name with a list, where the program has one text such as "A=e1,e2".
struct OptionValue {
  std::string text;
  std::optional<std::vector<std::string>> list{};
};

/// One row of the table that gives the program's flags and help, the API's options and the parameters of links.
struct Option {
  enum class Type : std::uint8_t { flag, single, repeatable };

  /// "one-way" is the flag --one-way, the API's option oneWay, and the link parameter one-way.
  std::string_view name;
  Type type;
  unsigned groups;
  std::string_view help;
  /// Throws `InputError` for a bad value. The message continues the option's name: "takes a number, not 'x'".
  void (*set)(Request&, const OptionValue&);
  /// How the help shows the value.
  std::string_view value_name{};
  /// For an option that links carry: its value there, empty for the default.
  std::string (*link_value)(const SolveOptions&) = nullptr;
  /// More spellings of the flag.
  std::string_view other_flags{};
  /// Where the API's name is another; "-" where the API has none.
  std::string_view other_api_name{};

  std::string api_name() const;
  /// Calls `set`. An error calls the option `shown_name`.
  void apply(Request& request, const OptionValue& value, const std::string& shown_name) const;
};

std::span<const Option> all_options();

/// The options that a link's parameters set. Their values must be decoded; bad ones are passed over.
SolveOptions options_of_link(const std::function<std::string(std::string_view name)>& value_of);
/// "&name=value" for each option that links carry and that is not at its default.
std::string link_parameters(const SolveOptions& options);

} // namespace laconic

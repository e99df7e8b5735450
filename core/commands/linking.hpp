#pragma once

#include "../course/exercise.hpp"

// What a link of the playground says. docs/embedding.md has its parameters.
namespace laconic {

struct LinkParameters {
  /// A link to a level need not repeat the settings that the level has in its text.
  explicit LinkParameters(std::string_view fragment);

  /// Decoded; empty when it is absent.
  std::string operator[](std::string_view key) const;
  bool is_on(std::string_view key) const;

  std::map<std::string, std::string> raw;
};

/// The first link in a text, if it has one. With `alone`, the text must have nothing else.
std::optional<LinkParameters> find_link(std::string_view text, bool alone);

/// The task of a link, with its constants set; none if it has none. Throws `InputError`.
std::optional<std::string> text_of_link(const LinkParameters& link);

SolveOptions options_of(const LinkParameters& link);
Exercise exercise_of(const LinkParameters& link);
/// "&kind=break&hints=0", with only what is not the default. The mode is left to `link_parameters`.
std::string exercise_parameters(const Exercise& exercise);

/// What a first line such as "# level: kind=break&delay=1" says.
LinkParameters settings_of_level(std::string_view text);

} // namespace laconic

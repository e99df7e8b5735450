#pragma once

#include "contents.hpp"

namespace laconic {

struct OutputFormat {
  /// Also its file ending.
  std::string_view name;
  std::string_view label;
  Written (*write)(std::span<const Model>);
  /// What it can store, as a union of `Holds`.
  unsigned holds;
  /// An event with one of these names would be read back as a silent move.
  std::vector<std::string_view> silent_names;

  enum Holds : unsigned {
    several = 1U << 0U,
    agents = 1U << 1U,
    markings = 1U << 2U,
    unused = 1U << 3U,
    positions = 1U << 4U,
    control = 1U << 5U,
    observation = 1U << 6U,
    silence = 1U << 7U,
    state_names = 1U << 8U,
    many_starts = 1U << 9U,
    no_start = 1U << 10U,
    /// Blanks at either end of a name.
    padding = 1U << 11U,
    /// Parts with rules. A format that only holds `several` gets an automaton for each part and rule, and any other
    /// gets the product.
    parts = 1U << 12U,
    forbidden_states = 1U << 13U,
  };
};

const std::vector<OutputFormat>& output_formats();
/// Null when there is none of that name or ending.
const OutputFormat* output_format(std::string_view name);

/// Throws `InputError` when there are several models and the format holds one.
Written write_models(std::span<const Model> models, const OutputFormat& format);

/// One file for each model. Where the format renames or numbers events, an event is the same in all of them.
std::vector<Written> write_separately(std::span<const Model> models, const OutputFormat& format);

} // namespace laconic

#pragma once

#include "core/course/built_in.hpp"

#include <string>
#include <vector>

namespace laconic::web {

struct Example {
  enum class Shelf : std::uint8_t { paper, realistic, parts, network, counterexample };
  ExampleFile file;
  std::string title;
  std::string description;
  Shelf shelf = Shelf::paper;
};

const std::vector<Example>& gallery();

bool is_example_description(std::string_view description);

// Null when there is none.
const Example* example_named(std::string_view name);
const Example* example_with_text(std::string_view text);

} // namespace laconic::web

#pragma once

#include <span>
#include <string_view>

namespace laconic {

/// A .task file that is built into the library.
struct ExampleFile {
  std::string_view name;
  std::string_view text;
};

/// Those of examples/ and of examples/levels/, by name.
std::span<const ExampleFile> example_files();
std::span<const ExampleFile> level_files();

} // namespace laconic

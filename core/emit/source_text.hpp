#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// The fixed code is in real files, in c/, python/ and promela/, where linters and compilers can read it. The build
// embeds them. Between two comment lines, "BEGIN name" and "END name", such a file has a sample that is replaced.
namespace laconic::emitting {

struct Template {
  /// Relative to this folder.
  std::string_view path;
  std::string_view text;
};

/// The build generates this function.
std::span<const Template> templates();
std::string template_text(std::string_view path);

struct Section {
  std::string_view name;
  std::string text;
};

/// `sections` are in the order of the file. What they bring is never searched, so a name cannot pose as a marker.
std::string filled(std::string_view text, std::initializer_list<Section> sections);

struct Wrapping {
  std::size_t indent = 4;
  std::size_t width = 120;
  /// What ends each line but the last.
  std::string_view continuation{};
};

/// The words, with spaces between them, on as few indented lines as will do. It ends without a line break.
std::string wrapped(const std::vector<std::string>& words, Wrapping wrapping = {});

/// The last `digits` digits.
std::string hexadecimal(std::uint64_t value, std::size_t digits);

/// FNV-1a, in 16 digits. It notices accidents, and is no defence against forgery.
std::string digest_of(std::string_view text);

} // namespace laconic::emitting

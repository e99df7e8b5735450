#pragma once

#include "../../automata/errors.hpp"

#include <optional>
#include <string_view>
#include <vector>

namespace laconic {

struct CodePoint {
  char32_t value;
  /// Bytes taken; 0 when they are not valid UTF-8.
  std::size_t length;
};

CodePoint code_point_at(std::string_view text, std::size_t offset);
void append_utf8(std::string& text, char32_t value);

/// The bytes of the blank at `offset`, no-break and zero-width spaces included; 0 when there is none.
std::size_t blank_at(std::string_view text, std::size_t offset);
std::string_view trimmed(std::string_view text);
/// The runs of non-blanks.
std::vector<std::string_view> words_of(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string_view before(std::string_view text, char stop);
std::string replaced(std::string_view text, std::string_view from, std::string_view to);

/// Digits only. Numbers too large to hold come out as the largest, so that a limit refuses them.
std::optional<std::uint64_t> parse_count(std::string_view text);
/// A finite decimal such as -12.5, whatever the locale.
std::optional<double> parse_decimal(std::string_view text);
/// At most two decimals, and no trailing zeros.
std::string decimal_text(double value);

/// A name from another tool, on one line: control characters become blanks.
std::string one_line(std::string_view name);

struct Line {
  std::string_view text;
  std::uint32_t number = 0;

  /// Columns count characters, not bytes.
  Place at(std::size_t offset) const;
  Place at(std::string_view part) const { return at(static_cast<std::size_t>(part.data() - text.data())); }
  Place start() const { return {number, 1}; }
};

/// The count that `word`, a part of the line, spells. Throws `InputError` when it is none.
std::uint64_t count_on(const Line& line, std::string_view word);

/// Walks text whose lines end in "\n".
class LineReader {
public:
  explicit LineReader(std::string_view text) : rest_(text) {}
  std::optional<Line> next();
  /// The next line that has more than blanks and a comment, which starts with `comment`.
  std::optional<Line> next_filled(char comment = '\n');

private:
  std::string_view rest_;
  std::uint32_t number_ = 0;
};

/// Turns offsets into places, in constant time each when they come in order.
class PlaceFinder {
public:
  explicit PlaceFinder(std::string_view text) : text_(text) {}
  Place at(std::size_t offset);

private:
  struct Mark {
    std::size_t offset;
    Place place;
  };
  std::string_view text_;
  /// The place at which each block of the text starts, so that an earlier offset is also found quickly.
  std::vector<Place> blocks_;
  Mark last_{0, {1, 1}};
};

} // namespace laconic

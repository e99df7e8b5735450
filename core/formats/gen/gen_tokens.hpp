#pragma once

#include "../text/text.hpp"

#include <map>

namespace laconic {

struct GenToken {
  enum class Kind : std::uint8_t { end_of_file, begin, end, name, number, option, other };
  Kind kind = Kind::end_of_file;
  std::string text;
  std::map<std::string, std::string> attributes;
  Place place;
};

/// libFAUDES's tokens. An XML parser cannot read them, because of bare words and "%" comments.
/// A tag that closes itself comes as a begin and an end.
class GenTokens {
public:
  explicit GenTokens(std::string_view text) : text_(text), places_(text) { advance(); }

  const GenToken& peek() const { return token_; }
  GenToken take();

  /// Whether `section` has more tokens. If not, this takes its end tag.
  bool more_in(const GenToken& section);
  /// Takes the rest of a section whose begin tag is taken.
  void skip_section(const GenToken& section);

private:
  void advance();
  void skip_blanks_and_comments();
  void read_tag();
  std::string_view take_until(std::string_view closing, const char* what);
  std::string_view take_word(std::string_view stops);

  std::string_view text_;
  PlaceFinder places_;
  std::size_t at_ = 0;
  std::size_t depth_ = 0;
  bool closes_itself_ = false;
  GenToken token_;
};

} // namespace laconic

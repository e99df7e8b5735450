#pragma once

#include "../text/text.hpp"

namespace laconic {

struct DotToken {
  enum class Kind : std::uint8_t { end, word, string, symbol };
  Kind kind = Kind::end;
  /// As Graphviz would show it: without quotes, escapes or HTML tags, and with "\n" between its lines.
  std::string text;
  Place place;
};

class DotTokens {
public:
  explicit DotTokens(std::string_view text) : text_(text), places_(text) { advance(); }

  const DotToken& peek() const { return token_; }
  /// Takes the next token if it is this symbol, or this keyword in any case.
  bool accept(std::string_view text);
  bool is_at(std::string_view text) const;
  bool is_at_name() const { return token_.kind == DotToken::Kind::word || token_.kind == DotToken::Kind::string; }
  void expect(std::string_view text);
  /// On one line.
  std::string take_name();
  /// An attribute's value, which keeps its line breaks.
  std::string take_value();

private:
  void advance();
  void skip_blanks_and_comments();
  void read_string();
  void read_html();
  [[noreturn]] void refuse_token(const std::string& expected) const;

  std::string_view text_;
  PlaceFinder places_;
  std::size_t at_ = 0;
  DotToken token_;
};

} // namespace laconic

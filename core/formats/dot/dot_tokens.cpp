#include "dot_tokens.hpp"

#include "../../automata/budget.hpp"
#include "../../task/names.hpp"
#include "../xml/xml.hpp"

namespace laconic {
namespace {

std::string without_entities(std::string_view text) {
  const std::string whole = xml_unescaped(replaced(text, "&epsilon;", "ε"));
  std::string lines;
  for (const std::string_view line : split(whole, '\n')) {
    lines.append(one_line(line)).append("\n");
  }
  lines.pop_back();
  return lines;
}

} // namespace

bool DotTokens::is_at(std::string_view text) const {
  return token_.kind != DotToken::Kind::string && token_.text.size() == text.size() && lower_case(token_.text) == text;
}

bool DotTokens::accept(std::string_view text) {
  const bool found = is_at(text);
  if (found) {
    advance();
  }
  return found;
}

void DotTokens::refuse_token(const std::string& expected) const {
  const bool ended = token_.kind == DotToken::Kind::end;
  refuse(token_.place,
         "expected " + expected + (ended ? " before the end of the file" : ", not " + cited(one_line(token_.text))),
         ended ? "it may be cut off" : "");
}

void DotTokens::expect(std::string_view text) {
  if (!accept(text)) {
    refuse_token(cited(text));
  }
}

std::string DotTokens::take_name() { return one_line(take_value()); }

std::string DotTokens::take_value() {
  std::string name;
  do {
    if (!is_at_name()) {
      refuse_token("a name");
    }
    name += token_.text;
    advance();
  } while (accept("+"));
  return name;
}

void DotTokens::skip_blanks_and_comments() {
  while (at_ < text_.size()) {
    const std::string_view rest = text_.substr(at_);
    if (blank_at(text_, at_) > 0) {
      at_ += blank_at(text_, at_);
    } else if (rest.starts_with("//") || rest.starts_with('#')) {
      at_ += before(rest, '\n').size();
    } else if (rest.starts_with("/*")) {
      if (rest.find("*/", 2) == std::string_view::npos) {
        refuse(places_.at(at_), "this comment is never closed");
      }
      at_ += rest.find("*/", 2) + 2;
    } else {
      return;
    }
  }
}

void DotTokens::read_string() {
  std::string raw;
  for (++at_; at_ < text_.size() && text_[at_] != '"'; ++at_) {
    const char escaped = text_[at_] == '\\' && at_ + 1 < text_.size() ? text_[at_ + 1] : '\0';
    if (escaped == '"' || escaped == '\\') {
      raw += text_[++at_];
    } else if (escaped == 'n' || escaped == 'l' || escaped == 'r' || escaped == '\n') {
      raw += text_[++at_] == '\n' ? "" : "\n";
    } else {
      raw += text_[at_];
    }
  }
  if (at_++ >= text_.size()) {
    refuse(token_.place, "this quote is never closed");
  }
  token_.text = without_entities(raw);
}

void DotTokens::read_html() {
  std::string raw;
  std::size_t depth = 0;
  do {
    if (at_ >= text_.size()) {
      refuse(token_.place, "this HTML label is never closed");
    }
    const char letter = text_[at_++];
    if (letter == '<' || letter == '>') {
      depth = letter == '<' ? depth + 1 : depth - 1;
      raw += letter == '<' && lower_case(text_.substr(at_, 2)) == "br" ? "\n" : "";
    } else if (depth == 1) {
      raw += letter == '\n' ? ' ' : letter;
    }
  } while (depth > 0);
  token_.text = trimmed(without_entities(raw));
}

void DotTokens::advance() {
  spend(4);
  skip_blanks_and_comments();
  token_ = {DotToken::Kind::end, {}, places_.at(at_)};
  if (at_ >= text_.size()) {
    return;
  }
  const std::string_view rest = text_.substr(at_);
  if (rest[0] == '"' || rest[0] == '<') {
    token_.kind = DotToken::Kind::string;
    rest[0] == '"' ? read_string() : read_html();
    return;
  }
  const auto in_word = [&rest](std::size_t at) {
    const auto byte = static_cast<unsigned char>(at < rest.size() ? rest[at] : ' ');
    return std::isalnum(byte) != 0 || byte == '_' || byte == '.' || (byte >= 0x80 && blank_at(rest, at) == 0);
  };
  std::size_t length = rest[0] == '-' && in_word(1) ? 1 : 0;
  while (in_word(length)) {
    ++length;
  }
  token_.kind = length > 0 ? DotToken::Kind::word : DotToken::Kind::symbol;
  length = length > 0 ? length : (rest.starts_with("->") || rest.starts_with("--") ? 2 : 1);
  token_.text = rest.substr(0, length);
  at_ += length;
}

} // namespace laconic

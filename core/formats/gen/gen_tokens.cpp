#include "gen_tokens.hpp"

#include "../../automata/budget.hpp"
#include "../../automata/limits.hpp"
#include "../../task/names.hpp"
#include "../xml/xml.hpp"

namespace laconic {

GenToken GenTokens::take() {
  GenToken taken = token_;
  advance();
  return taken;
}

bool GenTokens::more_in(const GenToken& section) {
  if (token_.kind == GenToken::Kind::end_of_file) {
    refuse(section.place, "the section " + cited(section.text) + " is never closed", "the file may be cut off");
  }
  if (token_.kind != GenToken::Kind::end) {
    return true;
  }
  if (token_.text != section.text) {
    refuse(token_.place, "expected the end of " + cited(section.text) + ", not of " + cited(token_.text));
  }
  advance();
  return false;
}

void GenTokens::skip_section(const GenToken& section) {
  for (std::vector<GenToken> open{section}; !open.empty();) {
    if (!more_in(open.back())) {
      open.pop_back();
    } else if (GenToken token = take(); token.kind == GenToken::Kind::begin) {
      open.push_back(std::move(token));
    }
  }
}

std::string_view GenTokens::take_until(std::string_view closing, const char* what) {
  const std::size_t end = text_.find(closing, at_);
  if (end == std::string_view::npos) {
    refuse(places_.at(at_), std::string(what) + " is never closed", "the file may be cut off");
  }
  const std::string_view inside = text_.substr(at_, end - at_);
  at_ = end + closing.size();
  return inside;
}

std::string_view GenTokens::take_word(std::string_view stops) {
  const std::size_t begin = at_;
  while (at_ < text_.size() && blank_at(text_, at_) == 0 && stops.find(text_[at_]) == std::string_view::npos) {
    ++at_;
  }
  return text_.substr(begin, at_ - begin);
}

void GenTokens::skip_blanks_and_comments() {
  while (at_ < text_.size()) {
    const std::string_view rest = text_.substr(at_);
    if (blank_at(text_, at_) > 0) {
      at_ += blank_at(text_, at_);
    } else if (rest.starts_with('%')) {
      at_ += before(rest, '\n').size();
    } else if (rest.starts_with("<!--")) {
      take_until("-->", "this comment");
    } else if (rest.starts_with("<![CDATA[")) {
      take_until("]]>", "this text");
    } else if (rest.starts_with("<!ENTITY")) {
      refuse(places_.at(at_), "the file declares XML entities, whose expansion is not supported");
    } else if (rest.starts_with("<?") || rest.starts_with("<!")) {
      at_ = std::min(text_.find_first_of("[>", at_), text_.size() - 1) + 1;
    } else {
      return;
    }
  }
}

void GenTokens::read_tag() {
  const bool is_end = text_.substr(at_).starts_with("</");
  at_ += is_end ? 2 : 1;
  token_.kind = is_end ? GenToken::Kind::end : GenToken::Kind::begin;
  token_.text = take_word("/>");
  for (std::string key; true;) {
    if (at_ >= text_.size()) {
      refuse(token_.place, "this tag is never closed", "the file may be cut off");
    }
    const char letter = text_[at_];
    if (letter == '"' || letter == '\'') {
      ++at_;
      token_.attributes[key] = one_line(xml_unescaped(take_until({&letter, 1}, "this quote")));
    } else if (const std::string_view word = take_word("=/>\"'"); !word.empty()) {
      key = word;
    } else if (at_ += std::max<std::size_t>(1, blank_at(text_, at_)); letter == '>') {
      break;
    }
  }
  closes_itself_ = !is_end && text_[at_ - 2] == '/';
  depth_ = is_end ? depth_ - std::min<std::size_t>(depth_, 1) : depth_ + (closes_itself_ ? 0 : 1);
  limits::nesting.enforce(depth_, "the file", token_.place);
}

void GenTokens::advance() {
  spend(4);
  if (closes_itself_) {
    closes_itself_ = false;
    token_.kind = GenToken::Kind::end;
    return;
  }
  skip_blanks_and_comments();
  token_ = {GenToken::Kind::end_of_file, {}, {}, places_.at(at_)};
  if (at_ >= text_.size()) {
    return;
  }
  const char first = text_[at_];
  if (first == '<') {
    read_tag();
  } else if (first == '"' || first == '\'' || first == '+') {
    ++at_;
    const bool lone_plus =
        first == '+' && before(text_.substr(at_, 64), '+').find_first_of(" \t\n<") != std::string_view::npos;
    token_.kind = first == '+' ? GenToken::Kind::option : GenToken::Kind::name;
    token_.text = lone_plus ? take_word("<") : one_line(xml_unescaped(take_until({&first, 1}, "this quote or option")));
  } else {
    token_.text = xml_unescaped(take_word("<"));
    const bool is_data = token_.text.starts_with("0x") || first == '=';
    token_.kind =
        parse_count(token_.text) ? GenToken::Kind::number : (is_data ? GenToken::Kind::other : GenToken::Kind::name);
    token_.text = one_line(token_.text);
  }
}

} // namespace laconic

#include "task_tokens.hpp"

namespace laconic {
namespace {

class TaskLexer {
public:
  explicit TaskLexer(const Line& line) : text_(line.text), number_(line.number) {}

  TaskTokens run() {
    TaskTokens result;
    while (at_ < text_.size() && text_[at_] != '#') {
      TaskToken token{TaskToken::Kind::word, {{}, column_, false}};
      if (blank_at(text_, at_) > 0) {
        advance(blank_at(text_, at_));
        continue;
      }
      if (text_[at_] == ',') {
        token.kind = TaskToken::Kind::comma;
        advance(1);
      } else if (const std::size_t arrow = arrow_here(); arrow > 0) {
        token.kind = TaskToken::Kind::arrow;
        result.has_arrow = true;
        advance(arrow);
      } else if (quote_at(text_, at_) > 0) {
        read_quoted(token.word);
      } else {
        read_bare(token.word);
      }
      result.tokens.push_back(std::move(token));
    }
    result.comment = text_.substr(at_);
    return result;
  }

private:
  std::string_view advance(std::size_t bytes) {
    const std::string_view passed = text_.substr(at_, bytes);
    column_ += Line{passed, 0}.at(bytes).column - 1;
    at_ += passed.size();
    return passed;
  }

  std::size_t arrow_here() const {
    const std::size_t dashes = dashes_at(text_, at_);
    const std::string_view head = text_.substr(at_ + dashes);
    if (dashes > 0 && head.starts_with('>')) {
      return dashes + 1;
    }
    // U+F0E0 is the Wingdings arrow that Word makes of "-->".
    const bool is_arrow =
        head.starts_with("→") || head.starts_with("⟶") || head.starts_with("➔") || head.starts_with("\uF0E0");
    return is_arrow ? dashes + 3 : 0;
  }

  std::size_t character_length() const { return std::max<std::size_t>(1, code_point_at(text_, at_).length); }

  void read_bare(Word& word) {
    while (at_ < text_.size() && text_[at_] != '#' && text_[at_] != ',' && blank_at(text_, at_) == 0 &&
           quote_at(text_, at_) == 0 && arrow_here() == 0) {
      word.text += advance(std::max(character_length(), dashes_at(text_, at_)));
    }
  }

  void read_quoted(Word& word) {
    word.quoted = true;
    // A name opened with a straight quote may hold curly ones, if a straight one closes it.
    const bool straight = advance(quote_at(text_, at_)) == "\"" && text_.find('"', at_) != std::string_view::npos;
    while (at_ < text_.size()) {
      if (straight ? text_[at_] == '"' : quote_at(text_, at_) > 0) {
        advance(quote_at(text_, at_));
        word.text = one_line(word.text);
        return;
      }
      if (text_[at_] == '\\' && at_ + 1 < text_.size() && (text_[at_ + 1] == '\\' || quote_at(text_, at_ + 1) > 0)) {
        advance(1);
      }
      word.text += advance(character_length());
    }
    refuse({number_, word.column}, "this quote is never closed",
           "end the name with \", and write \\\" for a quote inside it");
  }

  std::string_view text_;
  std::uint32_t number_;
  std::size_t at_ = 0;
  std::uint32_t column_ = 1;
};

} // namespace

TaskTokens tokenise_task_line(const Line& line) { return TaskLexer(line).run(); }

std::vector<Word> words_and_commas(std::span<const TaskToken> tokens) {
  std::vector<Word> words;
  for (const TaskToken& token : tokens) {
    words.push_back(token.word);
    words.back().text =
        token.kind == TaskToken::Kind::word ? token.word.text : (token.kind == TaskToken::Kind::comma ? "," : "->");
  }
  return words;
}

std::string in_quotes(std::string_view text) {
  return "\"" + replaced(replaced(text, "\\", "\\\\"), "\"", "\\\"") + "\"";
}

std::string task_name(std::string_view name) {
  const auto is_plain = [](char byte) {
    return byte == '_' || byte == '.' || byte == '+' || (static_cast<signed char>(byte) > 0 && std::isalnum(byte) != 0);
  };
  if (!name.empty() && std::all_of(name.begin(), name.end(), is_plain)) {
    return std::string(name);
  }
  bool bare = !name.empty() && name.find_first_of(":<>%") != 0 && name.back() != ':';
  for (std::size_t at = 0; at < name.size() && bare; ++at) {
    bare = dashes_at(name, at) == 0 && quote_at(name, at) == 0;
  }
  if (bare) {
    const TaskTokens tokens = tokenise_task_line({name, 0});
    bare = tokens.tokens.size() == 1 && tokens.tokens[0].word.text == name;
  }
  return bare ? std::string(name) : in_quotes(name);
}

std::size_t dashes_at(std::string_view text, std::size_t offset) {
  std::size_t at = offset;
  while (at < text.size()) {
    const CodePoint point = code_point_at(text, at);
    if (point.value != '-' && (point.value < 0x2010 || point.value > 0x2015) && point.value != 0x2212) {
      break;
    }
    at += point.length;
  }
  return at - offset;
}

std::size_t quote_at(std::string_view text, std::size_t offset) {
  const CodePoint point = code_point_at(text, offset);
  return point.value == '"' || (point.value >= 0x201C && point.value <= 0x201F) ? point.length : 0;
}

} // namespace laconic

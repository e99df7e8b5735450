#include "prose.hpp"

#include "core/drawing/layout.hpp"
#include "core/formats/text/text.hpp"
#include "core/report/words.hpp"
#include "terms.hpp"

namespace laconic::web {
namespace {

/// Text in one style, with no place to break inside it.
struct Piece {
  std::string text;
  Font font;
  std::optional<Colour> colour;
  float drop = 0;
  bool after_space = false;
};

class Typesetter {
public:
  Typesetter(const Ui& ui, Font font) : ui_(ui), font_(font) {}

  std::vector<Piece> run(std::string_view sentence) {
    constexpr std::array<char, 3> openers{markup::event, markup::agent, markup::state};
    while (!sentence.empty()) {
      const std::size_t open = std::min(sentence.find_first_of({openers.data(), openers.size()}), sentence.size());
      add_words(sentence.substr(0, open), font_, {});
      if (open == sentence.size()) {
        break;
      }
      const std::string_view name = before(sentence.substr(open + 1), markup::end);
      add_name(sentence[open], name);
      sentence.remove_prefix(std::min(sentence.size(), open + name.size() + 2));
    }
    return std::move(pieces_);
  }

private:
  void add_words(std::string_view text, Font font, std::optional<Colour> colour, float drop = 0) {
    bool first = true;
    for (const std::string_view word : split(text, ' ')) {
      space_ = !std::exchange(first, false) || space_;
      if (!word.empty()) {
        pieces_.push_back({std::string(word), font, colour, drop, std::exchange(space_, false)});
      }
    }
  }

  void add_name(char kind, std::string_view name) {
    const Font font{font_.size, font_.bold || kind != markup::state};
    const std::optional<Colour> colour = ui_.name_colour ? std::optional(ui_.name_colour(kind, name)) : std::nullopt;
    const Typeset parts = kind == markup::agent ? Typeset{std::string(name), {}, {}} : typeset(name, 200);
    add_words(parts.stem, font, colour);
    add_words(parts.subscript, {font.size * 0.75F, font.bold}, colour, font.size * 0.27F);
    add_words(parts.rest, font, colour);
  }

  const Ui& ui_;
  Font font_;
  std::vector<Piece> pieces_;
  bool space_ = false;
};

/// Whole device pixels, as the widths of words are, so that all gaps in a line are equal.
float space_width(const Ui& ui, Font font) {
  return std::round(font.size * 0.28F * ui.input.pixel_ratio) / ui.input.pixel_ratio;
}

float width_of(const Ui& ui, const std::vector<Piece>& pieces, Font font) {
  float width = 0;
  for (const Piece& piece : pieces) {
    width += (piece.after_space ? space_width(ui, font) : 0) + ui.canvas.width(piece.text, piece.font);
  }
  return width;
}

/// Underlines each term of the glossary where a panel first uses it, and lets it explain itself.
/// `starts` holds the left middle of each piece.
void explain_terms(Ui& ui, const std::vector<Piece>& pieces, const std::vector<Vec>& starts) {
  const auto word = [&pieces](std::size_t index) {
    const bool is_prose = index < pieces.size() && !pieces[index].colour;
    return is_prose ? pieces[index].text.substr(0, pieces[index].text.find_first_of(".,:;?)")) : "";
  };
  for (std::size_t index = 0; index < pieces.size(); ++index) {
    const bool is_pair = !meaning_of(pieces[index].text + " " + word(index + 1)).empty();
    const std::string term = is_pair ? word(index) + " " + word(index + 1) : word(index);
    const std::string_view meaning = meaning_of(term);
    if (meaning.empty() || ui.is_used("term " + std::string(meaning))) {
      continue;
    }
    const Font font = pieces[index].font;
    const std::size_t last = is_pair && starts[index + 1].y == starts[index].y ? index + 1 : index;
    const Vec from = starts[index];
    const Rect rect{from.x, from.y - font.size * 0.75F, starts[last].x + ui.canvas.width(word(last), font) - from.x,
                    font.size * 1.5F};
    for (int dot = 0; static_cast<float>(3 * dot) < rect.w; ++dot) {
      ui.canvas.box({std::round(rect.x) + static_cast<float>(3 * dot), std::round(from.y + font.size * 0.58F), 1, 1},
                    ui.colours.muted);
    }
    explain(ui, rect, term, meaning);
  }
}

/// Splits the pieces that are wider than a whole line.
std::vector<Piece> breakable(const Ui& ui, const std::vector<Piece>& pieces, float room) {
  constexpr std::size_t ellipsis = 3;
  std::vector<Piece> result;
  for (Piece piece : pieces) {
    while (room > 4 * piece.font.size && ui.canvas.width(piece.text, piece.font) > room + 0.5F) {
      Piece head = piece;
      head.text = ui.canvas.fitted(piece.text, piece.font, room);
      head.text.resize(head.text.size() - ellipsis);
      if (head.text.empty()) {
        break;
      }
      piece.text.erase(0, head.text.size());
      piece.after_space = true;
      result.push_back(std::move(head));
    }
    result.push_back(std::move(piece));
  }
  return result;
}

/// Cuts the middle out of the widest name, so that the line gets `lack` shorter. Names that begin alike mostly differ
/// at their ends.
void shorten_a_name(const Ui& ui, std::vector<Piece>& pieces, float lack) {
  constexpr float least_width = 60;
  const auto width = [&ui](const Piece& piece) { return piece.colour ? ui.canvas.width(piece.text, piece.font) : 0; };
  Piece& widest = *std::max_element(pieces.begin(), pieces.end(),
                                    [&](const Piece& left, const Piece& right) { return width(left) < width(right); });
  const float room = width(widest) - lack;
  if (room < least_width) {
    return;
  }
  std::size_t tail = widest.text.size();
  for (std::size_t end = tail; end > 0 && ui.canvas.width(widest.text.substr(end - 1), widest.font) < 0.6F * room;
       --end) {
    tail = code_point_at(widest.text, end - 1).length > 0 ? end - 1 : tail;
  }
  const std::string end = widest.text.substr(tail);
  widest.text = ui.canvas.fitted(widest.text, widest.font, room - ui.canvas.width(end, widest.font) - 1) + end;
}

} // namespace

void say(Ui& ui, Flow& flow, const std::string& sentence, const Prose& style, float gap) {
  const std::vector<Piece> pieces = breakable(ui, Typesetter(ui, style.font).run(sentence), flow.w);
  const float leading = std::round(style.font.size * 1.45F);
  Vec at{flow.x, flow.y + leading / 2};
  std::vector<Vec> starts;
  for (std::size_t index = 0; index < pieces.size(); ++index) {
    const Piece& piece = pieces[index];
    float word = ui.canvas.width(piece.text, piece.font);
    for (std::size_t next = index + 1; piece.after_space && next < pieces.size() && !pieces[next].after_space; ++next) {
      word += ui.canvas.width(pieces[next].text, pieces[next].font);
    }
    at.x += piece.after_space && index > 0 ? space_width(ui, style.font) : 0;
    if (at.x > flow.x && at.x + word > flow.x + flow.w + 0.5F) {
      at = {flow.x, at.y + leading};
    }
    starts.push_back(at);
    at.x += ui.canvas.text({at.x, at.y + piece.drop}, piece.text, piece.font,
                           piece.colour.value_or(ui.colours.of(style.tone)));
  }
  const Rect rect = flow.take(at.y + leading / 2 - flow.y, gap);
  if (style.role != nullptr) {
    ui.mirror({style.role, ui.unique_id(style.role), plain(sentence), rect});
    if (std::string_view(style.role) != "heading") {
      explain_terms(ui, pieces, starts);
    }
  }
}

float prose_height(Ui& ui, float width, const std::string& sentence, Font font) {
  constexpr float off_screen = -100'000;
  Flow trial{0, off_screen, width};
  say(ui, trial, sentence, {font, Tone::plain, nullptr}, 0);
  return trial.y - off_screen;
}

float line_width(const Ui& ui, const std::string& sentence, Font font) {
  return width_of(ui, Typesetter(ui, font).run(sentence), font);
}

void write_line(Ui& ui, const Rect& rect, const std::string& sentence, Font font, Colour colour, float align,
                bool coloured) {
  if (rect.within(ui.canvas.clip()).empty()) {
    return;
  }
  std::vector<Piece> pieces = Typesetter(ui, font).run(sentence);
  if (const float lack = width_of(ui, pieces, font) - rect.w; lack > 0.5F && !pieces.empty()) {
    shorten_a_name(ui, pieces, lack);
  }
  const float spare = rect.w - width_of(ui, pieces, font);
  // When it is too long, every piece leaves room for the "…".
  const float end = spare < -0.5F ? rect.right() - font.size : rect.right() + 1;
  float x = rect.x + std::max(0.0F, spare) * align;
  for (const Piece& piece : pieces) {
    x += piece.after_space ? space_width(ui, font) : 0;
    const bool fits = x + ui.canvas.width(piece.text, piece.font) <= end;
    x += ui.canvas.text({x, rect.centre().y + piece.drop},
                        fits ? piece.text : ui.canvas.fitted(piece.text + "…", piece.font, rect.right() - x),
                        piece.font, coloured ? piece.colour.value_or(colour) : colour);
    if (!fits) {
      return;
    }
  }
}

} // namespace laconic::web

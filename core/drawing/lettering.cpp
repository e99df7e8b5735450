#include "lettering.hpp"

#include "../automata/sequences.hpp"
#include "../formats/text/text.hpp"

namespace laconic {
namespace {

constexpr std::size_t name_line_characters = 24;
constexpr std::size_t note_line_characters = 44;

std::size_t next_character(std::string_view text, std::size_t at) {
  return at + std::max<std::size_t>(1, code_point_at(text, at).length);
}

/// In font sizes.
double estimated_width(std::string_view text) {
  double width = 0;
  for (std::size_t at = 0; at < text.size(); at = next_character(text, at)) {
    const auto among = [&](std::string_view letters) { return contains(letters, text[at]); };
    if (code_point_at(text, at).value >= 0x1100 || among("mwMW%@")) {
      width += 0.95;
    } else if (among("iljI.,:;'|! ")) {
      width += 0.28;
    } else {
      width += among("tfr()[]/-") ? 0.39 : (text[at] >= 'A' && text[at] <= 'Z' ? 0.7 : 0.6);
    }
  }
  return width;
}

double estimated_width(const std::vector<Lettering>& line) {
  double width = 0;
  for (const auto& [text, look, kind] : line) {
    width += (estimated_width(text.stem) + 0.77 * estimated_width(text.subscript) + estimated_width(text.rest)) *
             (kind == Lettering::Kind::remark ? remark_size : 1);
  }
  return width;
}

TextLines name_lines(const std::string& name, const Look& look, std::size_t width) {
  // A very long name gets longer lines, so that it does not become a tower.
  width = std::max(width, static_cast<std::size_t>(std::sqrt(4.0 * static_cast<double>(name.size()))));
  if (name.size() <= width + 4) {
    return {{{typeset(name), look}}};
  }
  TextLines lines;
  for (std::string& line : wrapped(name, width)) {
    lines.push_back({{{std::move(line)}, look}});
  }
  return lines;
}

TextLines list_lines(const std::vector<Diagram::Label>& labels, double line_width) {
  constexpr std::size_t most_labels = 40;
  TextLines lines;
  bool shares_line = false;
  for (std::size_t index = 0; index < labels.size() && index <= most_labels; ++index) {
    const Diagram::Label label =
        index < most_labels ? labels[index] : Diagram::Label{"+" + std::to_string(labels.size() - index) + " more"};
    TextLines own = name_lines(label.text, label.look, name_line_characters);
    if (!label.remark.empty()) {
      own.back().push_back({{" " + label.remark}, label.look, Lettering::Kind::remark});
    }
    shares_line =
        shares_line && own.size() == 1 && estimated_width(lines.back()) + estimated_width(own.front()) <= line_width;
    if (!lines.empty()) {
      lines.back().push_back({{shares_line ? ", " : ","}, {.opacity = label.look.opacity}, Lettering::Kind::comma});
    }
    if (shares_line) {
      append(lines.back(), own.front());
    } else {
      append(lines, own);
    }
    shares_line = own.size() == 1;
  }
  return lines;
}

} // namespace

Typeset typeset(std::string_view name, std::size_t most_characters) {
  if (name.size() > most_characters) {
    return {shortened(name, most_characters)};
  }
  const std::size_t digits_end = std::min(name.find_first_not_of("0123456789", 1), name.size());
  const std::string_view rest = name.substr(digits_end);
  if (digits_end > 1 && name[0] >= 'a' && name[0] <= 'z' &&
      (rest.empty() || rest == "+" || rest.starts_with(" →") || rest.starts_with("→"))) {
    return {std::string(1, name[0]), std::string(name.substr(1, digits_end - 1)), std::string(rest)};
  }
  return {std::string(name)};
}

std::vector<std::string> wrapped(std::string_view text, std::size_t width) {
  std::vector<std::string> lines;
  while (!text.empty()) {
    std::size_t end = 0;
    std::size_t after_blank = 0;
    std::size_t after_mark = 0;
    for (std::size_t count = 0; count < width && end < text.size(); ++count) {
      const char letter = text[end];
      end = next_character(text, end);
      if (3 * count >= width) {
        after_blank = letter == ' ' ? end : after_blank;
        after_mark = contains(std::string_view("_.,|/-:;"), letter) ? end : after_mark;
      }
    }
    if (end < text.size() && after_blank + after_mark > 0) {
      end = after_blank > 0 ? after_blank : after_mark;
    }
    lines.emplace_back(text.substr(0, end));
    text.remove_prefix(end);
  }
  return lines;
}

std::vector<std::string> shortened_apart(const std::vector<std::string>& names, std::size_t width) {
  std::vector<std::string_view> sorted(names.begin(), names.end());
  std::sort(sorted.begin(), sorted.end());
  std::vector<std::string> result;
  std::map<std::string, int> uses;
  for (const std::string& name : names) {
    const auto place = std::lower_bound(sorted.begin(), sorted.end(), name);
    const auto shared_with = [&name](std::string_view other) {
      return static_cast<std::size_t>(std::mismatch(name.begin(), name.end(), other.begin(), other.end()).first -
                                      name.begin());
    };
    std::size_t differs = std::max(place == sorted.begin() ? 0 : shared_with(place[-1]),
                                   place + 1 == sorted.end() ? 0 : shared_with(place[1]));
    std::string cut = shortened(name, width);
    if (cut != name && differs + 3 > width) {
      differs = std::min(differs - 1, name.size() - width / 2);
      while (differs > 0 && code_point_at(name, differs).length == 0) {
        --differs;
      }
      cut = shortened(name, width / 3) + shortened(std::string_view(name).substr(differs), width - width / 3);
    }
    const int earlier = uses[cut]++;
    result.push_back(earlier == 0 ? cut : cut + std::to_string(earlier + 1));
  }
  return result;
}

TextLines text_lines(const Diagram::Node& node) {
  if (node.shape == Diagram::Shape::dot) {
    return {};
  }
  const std::size_t width = node.shape == Diagram::Shape::note ? note_line_characters : name_line_characters;
  return node.content.empty() ? name_lines(node.label, node.look, width) : list_lines(node.content, 15);
}

TextLines text_lines(const Diagram::Arc& arc) { return list_lines(arc.labels, arc.labels.size() > 8 ? 15 : 10); }

TextLines text_lines(const Diagram::Frame& frame) { return name_lines(frame.title, frame.look, note_line_characters); }

std::vector<std::string> footnote_lines(const Diagram& diagram, double width, double font) {
  const std::string text =
      diagram.caption + (diagram.caption.empty() || diagram.legend.empty() ? "" : " ") + diagram.legend;
  return wrapped(text, static_cast<std::size_t>(std::max(16.0, width / (0.56 * font))));
}

Point estimated_size(const TextLines& lines, double font) {
  double width = 0;
  for (const auto& line : lines) {
    width = std::max(width, estimated_width(line));
  }
  return Point{width, line_pitch * static_cast<double>(lines.size())} * font;
}

Outline node_outline(const Diagram::Node& node, Point centre) {
  const Point text = estimated_size(text_lines(node), node_font) * 0.5;
  const double ring = node.marked ? 3 : 0;
  switch (node.shape) {
  case Diagram::Shape::state: {
    const double round = node.label == "×" ? 9 : 16.5;
    const Point reach = text.x <= 14 ? Point{round, round} : Point{text.x + 8, std::max(round, text.y + 6)};
    return {{centre, reach + Point{ring, ring}}, round + ring};
  }
  case Diagram::Shape::pill:
    return {{centre, {std::max(11.0, text.x + 5), std::max(9.5, text.y + 1.5)}}, 9.5};
  case Diagram::Shape::cell:
    return {{centre, {std::max(10.5, text.x + 2.5), 10.5}}, 2.5};
  case Diagram::Shape::note:
    return {{centre, text + Point{10, 7}}, 6};
  case Diagram::Shape::text:
    return {{centre, text + Point{2, 1}}, 1};
  case Diagram::Shape::dot:
    break;
  }
  return {{centre, {3.5, 3.5}}, 3.5};
}

Point label_size(const Diagram::Arc& arc) {
  return arc.labels.empty() ? Point{} : estimated_size(text_lines(arc), label_font) + Point{4, 0};
}

} // namespace laconic

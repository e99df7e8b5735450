#include "dot_parser.hpp"

#include "../../automata/budget.hpp"
#include "../../automata/limits.hpp"
#include "../../automata/sequences.hpp"
#include "../format_table.hpp"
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
  bool is_at_name() const { return token_.kind == DotToken::Kind::word || token_.kind == DotToken::Kind::string; }

  bool is_at(std::string_view text) const {
    return token_.kind != DotToken::Kind::string && token_.text.size() == text.size() &&
           lower_case(token_.text) == text;
  }

  /// Takes the next token if it is this symbol, or this keyword in any case.
  bool accept(std::string_view text) {
    const bool found = is_at(text);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(std::string_view text) {
    if (!accept(text)) {
      refuse_token(cited(text));
    }
  }

  /// On one line.
  std::string take_name() { return one_line(take_value()); }

  /// An attribute's value, which keeps its line breaks.
  std::string take_value() {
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

private:
  [[noreturn]] void refuse_token(const std::string& expected) const {
    const bool ended = token_.kind == DotToken::Kind::end;
    refuse(token_.place,
           "expected " + expected + (ended ? " before the end of the file" : ", not " + cited(one_line(token_.text))),
           ended ? "it may be cut off" : "");
  }

  void skip_blanks_and_comments() {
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

  void read_string() {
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

  void read_html() {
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

  void advance() {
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

  std::string_view text_;
  PlaceFinder places_;
  std::size_t at_ = 0;
  DotToken token_;
};

// The recursion into subgraphs is bounded by the nesting limit.
// NOLINTBEGIN(misc-no-recursion)
class DotGraphParser {
public:
  explicit DotGraphParser(DotTokens& tokens) : tokens_(tokens) {}

  DotGraph run() {
    strict_ = tokens_.accept("strict");
    if (tokens_.is_at("graph")) {
      refuse(tokens_.peek().place, "this graph is undirected, so it is no automaton",
             "write 'digraph', and '->' for transitions");
    }
    tokens_.expect("digraph");
    graph_.name = tokens_.is_at_name() ? tokens_.take_name() : "";
    read_body({});
    return std::move(graph_);
  }

private:
  struct Scope {
    DotAttributes node;
    DotAttributes edge;
    std::uint32_t cluster = no_index;
    std::size_t depth = 0;
  };
  using Nodes = std::vector<StateId>;

  DotAttributes read_attributes() {
    DotAttributes attributes;
    while (tokens_.accept("[")) {
      while (!tokens_.accept("]")) {
        const std::string key = tokens_.take_name();
        const std::string value = tokens_.accept("=") ? tokens_.take_value() : "true";
        const auto known = std::find(DotAttributes::names.begin(), DotAttributes::names.end(), key);
        if (known != DotAttributes::names.end()) {
          attributes.values.at(static_cast<std::size_t>(known - DotAttributes::names.begin())) =
              graph_.values.add(value) + 1;
        }
        if (!tokens_.accept(",")) {
          tokens_.accept(";");
        }
      }
    }
    return attributes;
  }

  Nodes read_body(Scope scope) {
    limits::nesting.enforce(++scope.depth, "the graph", tokens_.peek().place);
    tokens_.expect("{");
    Nodes named;
    while (!tokens_.accept("}")) {
      if (tokens_.accept("node")) {
        scope.node.override_with(read_attributes());
      } else if (tokens_.accept("edge")) {
        scope.edge.override_with(read_attributes());
      } else if (tokens_.accept("graph")) {
        read_attributes();
      } else if (!tokens_.accept(";")) {
        read_statement(scope, named);
      }
    }
    sort_unique(named);
    return named;
  }

  Nodes read_subgraph(Scope scope) {
    const std::string name = tokens_.accept("subgraph") && tokens_.is_at_name() ? tokens_.take_name() : "";
    if (scope.depth == 1 && name.starts_with("cluster")) {
      scope.cluster = static_cast<std::uint32_t>(graph_.clusters.size());
      graph_.clusters.push_back(name);
    }
    return read_body(scope);
  }

  /// The nodes at one end of an edge: one, a list, or those of a subgraph. For "name = value" there are none.
  Nodes read_end(const Scope& scope) {
    if (tokens_.is_at("{") || tokens_.is_at("subgraph")) {
      return read_subgraph(scope);
    }
    Nodes nodes;
    do {
      const Place place = tokens_.peek().place;
      const std::string name = tokens_.take_name();
      if (tokens_.accept("=")) {
        tokens_.take_name();
        return {};
      }
      while (tokens_.accept(":")) {
        tokens_.take_name();
      }
      nodes.push_back(graph_.node_names.add(name));
      limits::states.enforce(graph_.node_names.size(), "the graph", place);
      graph_.nodes.resize(graph_.node_names.size(), {scope.node, place, scope.cluster});
    } while (tokens_.accept(","));
    return nodes;
  }

  void add_arrow(const DotGraph::Arrow& arrow, const DotAttributes& own) {
    spend();
    // A strict graph has one edge for each pair of nodes.
    const auto entry = strict_ ? pairs_.intern({arrow.from, arrow.to}) : TupleTable::Entry{0, true};
    (entry.is_new ? graph_.arrows.emplace_back(arrow) : graph_.arrows[entry.index]).attributes.override_with(own);
  }

  void read_statement(const Scope& scope, Nodes& named) {
    const Place place = tokens_.peek().place;
    std::vector<Nodes> ends{read_end(scope)};
    while (tokens_.accept("->")) {
      ends.push_back(read_end(scope));
    }
    const DotAttributes own = read_attributes();
    for (const Nodes& end : ends) {
      append(named, end);
    }
    if (ends.size() == 1) {
      for (const StateId node : ends.front()) {
        graph_.nodes[node].attributes.override_with(own);
      }
    }
    for (std::size_t index = 1; index < ends.size(); ++index) {
      constexpr Limit arrows{8'000'000, "8 million edges in a DOT file"};
      arrows.enforce(graph_.arrows.size() + std::uint64_t{ends[index - 1].size()} * ends[index].size(), "the graph",
                     place);
      for (const StateId from : ends[index - 1]) {
        for (const StateId to : ends[index]) {
          add_arrow({from, to, scope.edge, place}, own);
        }
      }
    }
  }

  DotTokens& tokens_;
  DotGraph graph_;
  TupleTable pairs_;
  bool strict_ = false;
};
// NOLINTEND(misc-no-recursion)

} // namespace

bool opens_as_dot(const Opening& opening) {
  try {
    DotTokens tokens(opening.text);
    tokens.accept("strict");
    const bool directed = tokens.accept("digraph");
    if (!directed && !tokens.accept("graph")) {
      return false;
    }
    if (tokens.is_at_name()) {
      tokens.take_name();
    }
    return directed || tokens.is_at("{");
  } catch (const InputError&) {
    return false;
  }
}

std::vector<DotGraph> parse_dot(std::string_view text) {
  DotTokens tokens(text);
  std::vector<DotGraph> graphs;
  while (tokens.peek().kind != DotToken::Kind::end) {
    if (!tokens.accept(";")) {
      limits::automata.enforce(graphs.size() + 1, "the file", tokens.peek().place);
      graphs.push_back(DotGraphParser(tokens).run());
    }
  }
  return graphs;
}

} // namespace laconic

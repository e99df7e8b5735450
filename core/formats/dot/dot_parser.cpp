#include "dot_parser.hpp"

#include "../../automata/budget.hpp"
#include "../../automata/limits.hpp"
#include "../../automata/sequences.hpp"
#include "dot_tokens.hpp"

namespace laconic {
namespace {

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
        const auto* known = std::find(DotAttributes::names.begin(), DotAttributes::names.end(), key);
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
    for (std::size_t index = 0; index < ends.size(); ++index) {
      append(named, ends[index]);
      if (index + 1 < ends.size()) {
        constexpr Limit arrows{8'000'000, "8 million edges in a DOT file"};
        arrows.enforce(graph_.arrows.size() + std::uint64_t{ends[index].size()} * ends[index + 1].size(), "the graph",
                       place);
      }
      for (const StateId node : ends[index]) {
        if (ends.size() == 1) {
          graph_.nodes[node].attributes.override_with(own);
        }
        for (std::size_t to = 0; index + 1 < ends.size() && to < ends[index + 1].size(); ++to) {
          add_arrow({node, ends[index + 1][to], scope.edge, place}, own);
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

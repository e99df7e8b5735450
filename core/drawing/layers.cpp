#include "../automata/sequences.hpp"
#include "layout_methods.hpp"
#include "routing.hpp"

namespace laconic {
namespace {

using Indices = std::vector<std::uint32_t>;

struct Visit {
  /// When a depth-first search first reaches each node.
  Indices reached;
  /// The nodes in an order in which only the arcs that close a cycle point backwards.
  Indices forward;
};

Indices starts_of(const Diagram& diagram) {
  Indices starts = all_ids<std::uint32_t>(diagram.nodes.size());
  std::stable_partition(starts.begin(), starts.end(), [&](std::uint32_t node) { return diagram.nodes[node].initial; });
  return starts;
}

Visit visit_depth_first(const Diagram& diagram, const std::vector<Indices>& successors) {
  Visit visit{Indices(diagram.nodes.size(), no_index), {}};
  std::uint32_t clock = 0;
  std::vector<std::pair<std::uint32_t, std::size_t>> path;
  const auto enter = [&](std::uint32_t node) {
    if (visit.reached[node] == no_index) {
      visit.reached[node] = clock++;
      path.emplace_back(node, 0);
    }
  };
  for (const std::uint32_t start : starts_of(diagram)) {
    for (enter(start); !path.empty();) {
      if (auto& [node, next] = path.back(); next < successors[node].size()) {
        enter(successors[node][next++]);
      } else {
        visit.forward.push_back(node);
        path.pop_back();
      }
    }
  }
  std::reverse(visit.forward.begin(), visit.forward.end());
  return visit;
}

Indices breadth_first_order(const Diagram& diagram, const std::vector<Indices>& successors) {
  Indices order;
  std::vector<bool> seen(diagram.nodes.size());
  const auto enter = [&](std::uint32_t node) {
    if (!seen[node]) {
      seen[node] = true;
      order.push_back(node);
    }
  };
  std::size_t next = 0;
  for (const std::uint32_t start : starts_of(diagram)) {
    for (enter(start); next < order.size(); ++next) {
      std::for_each(successors[order[next]].begin(), successors[order[next]].end(), enter);
    }
  }
  return order;
}

/// Puts each node one rank after the last of its neighbours that precede it in `order`.
Indices ranks_along(const Indices& order, const std::vector<Indices>& neighbours) {
  Indices rank(order.size(), no_index);
  for (const std::uint32_t node : order) {
    std::uint32_t own = 0;
    for (const std::uint32_t other : neighbours[node]) {
      own = rank[other] == no_index ? own : std::max(own, rank[other] + 1);
    }
    rank[node] = own;
  }
  return rank;
}

/// Works as if the drawing went rightwards, and turns it at the end if it should go down.
class Layering {
public:
  Layering(const Diagram& diagram, Direction direction)
      : diagram_(diagram), turned_(direction == Direction::downwards) {}

  Layout run() {
    make_slots();
    order_layers();
    place_across();
    straighten_long_arcs();
    place_along();
    Layout layout;
    for (std::size_t node = 0; node < diagram_.nodes.size(); ++node) {
      layout.nodes.push_back(node_outline(diagram_.nodes[node], final_point(centre_of(slots_[node]))));
    }
    for (std::size_t index = 0; index < diagram_.arcs.size(); ++index) {
      const Diagram::Arc& arc = diagram_.arcs[index];
      layout.routes.push_back(arc.from == arc.to
                                  ? loop_route(layout.nodes[arc.from], final_point({0, -1}), label_size(arc))
                                  : route_of(arc, chains_[index]));
    }
    measure(diagram_, layout);
    return layout;
  }

private:
  /// A node, or the place where an arc passes a layer. The first slots are the diagram's nodes.
  struct Slot {
    std::uint32_t layer = 0;
    double half_width = 0;
    double above = 4;
    double below = 4;
    /// The size of the arc's label, if it sits here.
    Point label = {};
    double y = 0;
    Indices before = {};
    Indices after = {};
  };
  struct Layer {
    Indices slots;
    double x = 0;
    double half_width = 0;
  };

  Point working_size(Point size) const { return turned_ ? Point{size.y, size.x} : size; }
  Point final_point(Point point) const { return turned_ ? Point{-point.y, point.x} : point; }
  Point centre_of(const Slot& slot) const { return {layers_[slot.layer].x, slot.y}; }

  /// Also returns a first order for the layers: when the search reached each node.
  std::pair<Indices, Indices> rank_nodes() const {
    std::vector<Indices> successors(diagram_.nodes.size());
    std::vector<Indices> neighbours(diagram_.nodes.size());
    for (const Diagram::Arc& arc : diagram_.arcs) {
      successors[arc.from].push_back(arc.to);
      neighbours[arc.from].push_back(arc.to);
      neighbours[arc.to].push_back(arc.from);
    }
    const auto total_length = [this](const Indices& rank) {
      double length = 0;
      for (const Diagram::Arc& arc : diagram_.arcs) {
        length += std::abs(static_cast<double>(rank[arc.from]) - rank[arc.to]);
      }
      return length;
    };
    // Depth first turns few arcs round, but strings a graph with many cycles out into one long line.
    Visit visit = visit_depth_first(diagram_, successors);
    const Indices deep = ranks_along(visit.forward, neighbours);
    const Indices wide = ranks_along(breadth_first_order(diagram_, successors), neighbours);
    return {total_length(deep) > 1.8 * total_length(wide) ? wide : deep, std::move(visit.reached)};
  }

  /// Nodes take the even layers, which leaves the odd ones for labels.
  void make_slots() {
    const auto [rank, reached] = rank_nodes();
    for (std::size_t node = 0; node < diagram_.nodes.size(); ++node) {
      const Point reach = working_size(node_radii(diagram_.nodes[node]));
      const double arrow = turned_ && diagram_.nodes[node].initial ? initial_arrow : 0;
      slots_.push_back({.layer = 2 * rank[node],
                        .half_width = reach.x,
                        .above = reach.y + 6,
                        .below = reach.y + 6 + arrow,
                        .y = static_cast<double>(reached[node])});
    }
    for (const Diagram::Arc& arc : diagram_.arcs) {
      const Point label = working_size(label_size(arc));
      Indices& chain = chains_.emplace_back();
      if (arc.from == arc.to) {
        slots_[arc.from].above += loop_height + label.y;
        slots_[arc.from].half_width = std::max(slots_[arc.from].half_width, label.x / 2);
        continue;
      }
      const auto [first, last] =
          rank[arc.from] < rank[arc.to] ? std::pair(arc.from, arc.to) : std::pair(arc.to, arc.from);
      const std::uint32_t label_layer = (rank[first] + rank[last]) | 1U;
      chain.push_back(first);
      for (std::uint32_t layer = 2 * rank[first] + 1; layer < 2 * rank[last]; ++layer) {
        const Point own = layer == label_layer ? label : Point{};
        chain.push_back(static_cast<std::uint32_t>(slots_.size()));
        slots_.push_back(
            {.layer = layer, .half_width = own.x / 2, .above = 4 + own.y, .label = own, .y = slots_[last].y});
      }
      chain.push_back(last);
      for (std::size_t index = 1; index < chain.size(); ++index) {
        slots_[chain[index - 1]].after.push_back(chain[index]);
        slots_[chain[index]].before.push_back(chain[index - 1]);
      }
    }
    for (const std::uint32_t slot : IdRange<std::uint32_t>(slots_.size())) {
      layers_.resize(std::max<std::size_t>(layers_.size(), slots_[slot].layer + 1));
      layers_[slots_[slot].layer].slots.push_back(slot);
    }
  }

  /// Sorts a layer by `y`, and then makes `y` the place in the layer.
  void sort_layer(Layer& layer) {
    std::stable_sort(layer.slots.begin(), layer.slots.end(),
                     [this](std::uint32_t left, std::uint32_t right) { return slots_[left].y < slots_[right].y; });
    for (std::size_t place = 0; place < layer.slots.size(); ++place) {
      slots_[layer.slots[place]].y = (static_cast<double>(place) + 0.5) / static_cast<double>(layer.slots.size());
    }
  }

  std::size_t crossings() const {
    std::size_t count = 0;
    for (const Layer& layer : layers_) {
      std::vector<double> ends;
      for (const std::uint32_t slot : layer.slots) {
        for (const std::uint32_t next : slots_[slot].after) {
          count += static_cast<std::size_t>(ends.end() - std::upper_bound(ends.begin(), ends.end(), slots_[next].y));
        }
        for (const std::uint32_t next : slots_[slot].after) {
          ends.insert(std::upper_bound(ends.begin(), ends.end(), slots_[next].y), slots_[next].y);
        }
      }
    }
    return count;
  }

  /// Sweeps to and fro, moving each slot to the mean place of its neighbours in the layer just passed.
  void order_layers() {
    constexpr int sweeps = 12;
    for (Layer& layer : layers_) {
      sort_layer(layer);
    }
    std::vector<Layer> best = layers_;
    std::size_t fewest = crossings();
    for (int sweep = 0; sweep < sweeps && fewest > 0; ++sweep) {
      const bool forwards = sweep % 2 == 0;
      for (std::size_t step = 1; step < layers_.size(); ++step) {
        Layer& layer = layers_[forwards ? step : layers_.size() - 1 - step];
        for (const std::uint32_t index : layer.slots) {
          const Indices& passed = forwards ? slots_[index].before : slots_[index].after;
          double sum = 0;
          for (const std::uint32_t other : passed) {
            sum += slots_[other].y;
          }
          slots_[index].y = passed.empty() ? slots_[index].y : sum / static_cast<double>(passed.size());
        }
        sort_layer(layer);
      }
      if (const std::size_t count = crossings(); count < fewest) {
        fewest = count;
        best = layers_;
      }
    }
    layers_ = std::move(best);
  }

  /// The mean height of a slot's neighbours. A link counts for more where it is the only one on its side at both
  /// ends, so that chains come out straight and the bends gather where arcs fan out.
  std::pair<double, double> wanted_height(const Slot& slot) const {
    double sum = slot.y * 0.01;
    double weight = 0.01;
    for (const bool ahead : {false, true}) {
      const Indices& side = ahead ? slot.after : slot.before;
      for (const std::uint32_t index : side) {
        const Slot& other = slots_[index];
        const double pull = side.size() == 1 && (ahead ? other.before : other.after).size() == 1 ? 6 : 1;
        sum += pull * other.y;
        weight += pull;
      }
    }
    return {sum / weight, weight};
  }

  /// Moves the slots as near their wanted heights as their order and sizes allow, by pooling adjacent violators:
  /// slots that would overlap move as one block, to the weighted mean of what they want.
  void settle_layer(const Layer& layer) {
    struct Block {
      double sum;
      double weight;
      std::size_t count;
    };
    std::vector<Block> blocks;
    std::vector<double> offsets;
    double offset = 0;
    for (const std::uint32_t index : layer.slots) {
      offsets.push_back(offset += slots_[index].above);
      const auto [height, weight] = wanted_height(slots_[index]);
      Block block{(height - offset) * weight, weight, 1};
      for (; !blocks.empty() && blocks.back().sum / blocks.back().weight > block.sum / block.weight;
           blocks.pop_back()) {
        block = {block.sum + blocks.back().sum, block.weight + blocks.back().weight, block.count + blocks.back().count};
      }
      blocks.push_back(block);
      offset += slots_[index].below;
    }
    std::size_t place = 0;
    for (const Block& block : blocks) {
      for (const std::size_t end = place + block.count; place < end; ++place) {
        slots_[layer.slots[place]].y = block.sum / block.weight + offsets[place];
      }
    }
  }

  void place_across() {
    const std::size_t sweeps = slots_.size() > 2000 ? 16 : 80;
    for (Slot& slot : slots_) {
      slot.y = 0;
    }
    for (std::size_t sweep = 0; sweep < sweeps; ++sweep) {
      for (std::size_t step = 0; step < layers_.size(); ++step) {
        settle_layer(layers_[sweep % 2 == 0 ? step : layers_.size() - 1 - step]);
      }
    }
  }

  /// The heights between which a slot can move without touching its neighbours in the layer.
  std::pair<double, double> free_range(std::uint32_t index) const {
    const Slot& slot = slots_[index];
    const Indices& order = layers_[slot.layer].slots;
    const auto place = std::find(order.begin(), order.end(), index);
    return {place == order.begin() ? -HUGE_VAL : slots_[place[-1]].y + slots_[place[-1]].below + slot.above,
            place + 1 == order.end() ? HUGE_VAL : slots_[place[1]].y - slots_[place[1]].above - slot.below};
  }

  /// Gives each stretch of a long arc one height, for as far as there is room. Outer arcs make room for inner ones, so
  /// it takes a few rounds.
  void straighten_long_arcs() {
    for (int round = 0; round < 3; ++round) {
      for (const Indices& chain : chains_) {
        for (std::size_t first = 1, end = 1; first + 1 < chain.size(); first = end) {
          auto [least, most] = free_range(chain[first]);
          double sum = slots_[chain[first]].y;
          for (end = first + 1; end + 1 < chain.size(); ++end) {
            const auto [low, high] = free_range(chain[end]);
            if (std::max(least, low) > std::min(most, high) + 1e-6) {
              break;
            }
            least = std::max(least, low);
            most = std::min(most, high);
            sum += slots_[chain[end]].y;
          }
          for (std::size_t index = first; index < end; ++index) {
            slots_[chain[index]].y = std::min(most, std::max(least, sum / static_cast<double>(end - first)));
          }
        }
      }
    }
  }

  /// The gap after a layer grows with the height that its arcs have to climb.
  void place_along() {
    double x = 0;
    for (Layer& layer : layers_) {
      double climb = 0;
      for (const std::uint32_t index : layer.slots) {
        layer.half_width = std::max(layer.half_width, slots_[index].half_width);
        for (const std::uint32_t next : slots_[index].after) {
          climb = std::max(climb, std::abs(slots_[next].y - slots_[index].y));
        }
      }
      layer.x = x + layer.half_width;
      x = layer.x + layer.half_width + std::min(11 + 0.25 * climb, 90.0);
    }
  }

  /// The points from a node's outline to the edge of its layer, on the way to the slot `next`, and then the control
  /// point with which the curve goes on. Arcs that share a node leave it at different angles.
  std::vector<Point> way_out(std::uint32_t node, const Slot& next) const {
    const Slot& slot = slots_[node];
    const Layer& layer = layers_[slot.layer];
    const double side = next.layer > slot.layer ? 1 : -1;
    const Outline shown = node_outline(diagram_.nodes[node]);
    const Outline outline{{centre_of(slot), working_size(shown.box.reach)}, shown.corner};
    const double gap = std::abs(layers_[next.layer].x - layer.x) - layer.half_width - layers_[next.layer].half_width;
    const double slope = std::clamp((next.y - slot.y) / (gap + 30), -0.9, 0.9);
    const Point start = outline.nearest_to(outline.box.centre +
                                           Point{side * (outline.box.reach.x + 2), slope * (outline.box.reach.y + 2)});
    if (layer.half_width - outline.box.reach.x < 6) {
      return {start, start + Point{side, slope} * (gap / 2)};
    }
    const Point edge{layer.x + side * layer.half_width, start.y};
    std::vector<Point> points = straight_curve(start, edge);
    points.push_back(edge + Point{side * gap / 2, 0});
    return points;
  }

  Layout::Route route_of(const Diagram::Arc& arc, const Indices& chain) const {
    Layout::Route route{way_out(chain.front(), slots_[chain[1]])};
    const auto edge_of = [this](std::uint32_t slot, double side) {
      const Layer& layer = layers_[slots_[slot].layer];
      return Point{layer.x + side * layer.half_width, slots_[slot].y};
    };
    for (std::size_t index = 1; index + 1 < chain.size(); ++index) {
      const Point left = edge_of(chain[index], -1);
      const Point right = edge_of(chain[index], 1);
      route.curve.push_back({(edge_of(chain[index - 1], 1).x + left.x) / 2, left.y});
      if (right.x > left.x) {
        append(route.curve, straight_curve(left, right));
      } else {
        route.curve.push_back(left);
      }
      route.curve.push_back({(right.x + edge_of(chain[index + 1], -1).x) / 2, right.y});
      if (const Slot& slot = slots_[chain[index]]; index == 1 || slot.label.x > 0) {
        route.label = {final_point(centre_of(slot) - Point{0, slot.label.y / 2 + 2}), working_size(slot.label) * 0.5};
      }
    }
    const std::vector<Point> way_in = way_out(chain.back(), slots_[chain[chain.size() - 2]]);
    route.curve.insert(route.curve.end(), way_in.rbegin(), way_in.rend());
    for (Point& point : route.curve) {
      point = final_point(point);
    }
    if (chain.front() != arc.from) {
      std::reverse(route.curve.begin(), route.curve.end());
    }
    return route;
  }

  const Diagram& diagram_;
  bool turned_;
  std::vector<Slot> slots_;
  std::vector<Layer> layers_;
  /// For each arc, its slots from the earlier layer to the later; none for a loop.
  std::vector<Indices> chains_;
};

} // namespace

Layout layered_layout(const Diagram& diagram, Direction direction) { return Layering(diagram, direction).run(); }

} // namespace laconic

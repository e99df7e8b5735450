#pragma once

#include "core/report/words.hpp"
#include "web/app/highlight.hpp"
#include "web/app/workspace.hpp"
#include "web/widgets/board.hpp"
#include "web/widgets/controls.hpp"
#include "web/widgets/graph_view.hpp"

namespace laconic::web {

/// A witness for the Simulate view to play, under the links that it is about.
struct Replay {
  Witness witness;
  Links links;
};

/// Links that the grid shows in place of the task's own, while a view steps through a method.
struct GridOverlay {
  Links links;
  Links lit;
  std::string caption;
  bool operator==(const GridOverlay&) const = default;
};

/// A graph that has been enlarged, to explore and export.
struct Figure {
  std::string title;
  Diagram diagram;
  std::shared_ptr<const Layout> layout;
};

/// More agents than this are shown a page at a time.
inline constexpr std::size_t most_tiled = 6;

/// What every view draws with.
class Screen {
public:
  Screen(Ui& interface, Workspace& workspace) : ui(interface), work(workspace) {}

  Ui& ui;
  Workspace& work;
  std::optional<Replay> replay;
  std::optional<GridOverlay> overlay;
  Figure figure;

  /// Views are drawn only when there is a task.
  const Task& task() const { return *work.task(); }
  Words words() const { return Words(task()); }

  /// A titled panel with a graph in it. `key` keeps its camera from frame to frame.
  GraphEvents graph(const Rect& rect, const std::string& key, const std::string& title, const Diagram& diagram,
                    GraphOptions options = {});
  GraphView& view_of(const std::string& key) { return graphs_[key]; }
  void forget_graphs() { graphs_.clear(); }

  Diagram task_picture(const Highlight& highlight) const;
  /// The cell for a graph; when cells stack, as tall as the graph needs.
  Rect room_for(Board& board, Cell cell, const Diagram& diagram);
  /// Whether the task is so long and flat that it needs the board's whole width.
  bool needs_full_width(const Board& board, const Diagram& diagram);
  /// The task, whose states stay where they are dragged.
  void task_graph(Board& board, Cell cell, const std::string& key, const Diagram& diagram);
  /// Where the graph's states are on screen, by the model's states.
  std::map<StateId, Point> drawn_positions(const std::string& key);
  /// The cell for one of `count` local tasks that share `whole`.
  static Cell tile(Cell whole, std::size_t index, std::size_t count);

  /// Turns `first` through the agents, if there are more than `most_tiled`.
  void agent_pager(Row& row, std::size_t& first) const;

  /// Says what a job is doing, with Cancel, or why it has no result, with "Try again". True once it is done.
  bool report(Flow& flow, const Progress& progress, const std::string& doing);
  void start_replay(const Witness& witness, const Links& links);
  void replay_button(Row& row, const Witness& witness, const Links& links, const std::string& name = "Replay the run");

  /// The task's title as a file name.
  std::string file_name(const std::string& part, std::string_view ending) const;

private:
  std::map<std::string, GraphView> graphs_;
  /// Kept while a new layout is awaited, so that the panels do not jump.
  bool is_flat_ = false;
};

/// "Feasible", and what it is.
std::string method_label(Method method);
std::string method_summary(Method method);
void method_picker(Row& row, const std::string& name, Method& method);

} // namespace laconic::web

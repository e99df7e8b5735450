#pragma once

#include "web/app/scene.hpp"
#include "web/widgets/board.hpp"
#include "web/widgets/controls.hpp"
#include "web/widgets/graph_panel.hpp"

namespace laconic::web {

/// A graph that has been enlarged, to explore and export.
struct Figure {
  std::string title;
  /// Goes into the name of a saved picture, after the task's.
  std::string file_name;
  Diagram diagram;
  /// Only if the user has dragged its nodes; otherwise it is laid out anew for the larger room.
  std::shared_ptr<const Layout> layout;
  /// It shows a part of the task, so a search may lead to another part.
  bool is_part_of_task = false;
};

/// What every view draws with.
class Screen {
public:
  Screen(Ui& interface, Workspace& workspace) : ui(interface), work(workspace) {}

  Ui& ui;
  Workspace& work;
  /// Of this frame, if there is a task.
  Scene scene;
  /// The choices that a newcomer does not need are on screen.
  bool shows_options = false;
  Figure figure;

  /// Views are drawn only when there is a task.
  const Task& task() const { return *work.task(); }
  const Presentation& shown() const { return *work.document().good()->presentation; }
  const Words& words() const { return shown().words; }

  /// A titled panel with a graph in it. `key` keeps its camera from frame to frame.
  GraphEvents graph(const Rect& rect, const std::string& key, const std::string& title, const Diagram& diagram,
                    GraphOptions options = {});
  GraphPanel& panel_of(const std::string& key) { return graphs_[key]; }
  GraphView& view_of(const std::string& key) { return graphs_[key].view; }
  void forget_graphs();

  /// The task or its parts, lit. Of a large task, the part that the user has searched for, or else what is lit.
  Diagram task_picture(const Highlight& highlight) const;

  /// Makes `task_picture` show what the panel's search asks for.
  void follow_search(const GraphPanel& panel);
  /// The natural size of a diagram, for sharing out room. While its layout is awaited, the size that `key` last had.
  Point size_of(const std::string& key, const Diagram& diagram);
  Point task_size(const Diagram& diagram) {
    return shown().style.room ? *shown().style.room : size_of("task", diagram);
  }
  /// The cell for a graph; when cells stack, as tall as the graph needs.
  Rect room_for(Board& board, Cell cell, const Diagram& diagram);
  /// The task, whose states stay where they are dragged.
  void task_graph(Board& board, Cell cell, const std::string& key, const Diagram& diagram);
  /// Where the graph's states are on screen, by the states of the model, or of one of its parts.
  std::map<StateId, Point> drawn_positions(const std::string& key, PartId part = no_part);

  /// Says what a job is doing, with Cancel, or why it has no result, with "Try again". True once it is done.
  bool report(Flow& flow, const Progress& progress, const std::string& doing);

  /// The vetoes that the team uses with these links; none while that is being worked out.
  std::vector<Veto> vetoes(const Links& links, Mode mode);
  void start_replay(const Witness& witness, const LinkSet& links, Mode mode);
  void replay_button(Row& row, const Witness& witness, const LinkSet& links);

  /// The task's title as a file name.
  std::string file_name(const std::string& part, std::string_view ending) const;

private:
  std::map<std::string, GraphPanel> graphs_;
  std::map<std::string, Point> sizes_;
  /// The search in the task's panel, the task that it was made in, and the states that it found.
  struct TaskSearch {
    std::string query;
    std::uint64_t fingerprint = 0;
    std::vector<StateId> states = {};
  } search_;
  bool shows_all_parts_ = false;
};

LinkSet links_of(const std::vector<Veto>& vetoes);

/// A field to rename each agent, and a button to remove it.
void draw_agent_names(Screen& screen, Flow& flow);

} // namespace laconic::web

#pragma once

#include "graph_view.hpp"

namespace laconic::web {

/// A graph with a title, its tools and a search field above it, and its caption and legend below.
class GraphPanel {
public:
  struct Content {
    /// May have markup.
    const std::string& title;
    const Diagram& diagram;
    const GraphOptions& options;
    /// Gives the layout for a room of some size, or null while there is none yet.
    std::function<std::shared_ptr<const Layout>(Point room)> layout;
    /// It fills a sheet, so it always has all its tools, and cannot be enlarged.
    bool is_enlarged = false;
  };

  GraphEvents draw(Ui& ui, const Rect& rect, const Content& content);
  /// The height of a panel besides the graph itself.
  static float trim_height(Ui& ui, float width, const Diagram& diagram);

  GraphView view;
  /// What the user is looking for; empty unless the search field is open.
  const std::string& query() const { return query_; }
  void search_for(std::string query);

private:
  GraphEvents draw_header(Ui& ui, Rect header, const Content& content);
  void draw_camera_tools(Ui& ui, Rect& header, const Content& content);
  void draw_search(Ui& ui, Rect bar, std::size_t match_count, bool is_whole);

  bool searching_ = false;
  bool focuses_search_ = false;
  std::string query_;
  std::size_t match_ = 0;
};

} // namespace laconic::web

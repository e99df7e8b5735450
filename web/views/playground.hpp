#pragma once

#include "exercise_view.hpp"
#include "sheets.hpp"
#include "view_registry.hpp"

namespace laconic::web {

/// The whole page: places the parts for a desk, a phone or an embed.
class Playground {
public:
  Playground(Ui& ui, Workspace& work) : ui_(ui), work_(work), screen_(ui, work) {}

  void draw();
  bool is_dark() const {
    return work_.route.theme == Theme::system ? ui_.input.system_dark : work_.route.theme == Theme::dark;
  }

private:
  void follow_document();
  void handle_keys();
  Colour name_colour(char kind, std::string_view name) const;
  void draw_sheet(Rect rect);
  void draw_side_panel(Flow& flow, float bottom);
  void draw_main(Flow& flow, float bottom, bool holds_grid);
  void draw_view(Board& board);

  Ui& ui_;
  Workspace& work_;
  Screen screen_;
  Grid grid_;
  /// The views that have been opened on this task, by name.
  std::map<std::string, ViewInstance> views_;
  ExerciseView exercise_;
  ImportSheet import_sheet_;
  /// From the frame before, since the grid is drawn before the view that sets it.
  std::optional<GridOverlay> overlay_;
  std::uint64_t fingerprint_ = 0;
  std::uint32_t shown_work_ = 0;
  Sheet shown_sheet_ = Sheet::none;
  std::string focus_before_sheet_;
  bool sidebar_open_ = true;
  bool embed_grid_open_ = false;
};

} // namespace laconic::web

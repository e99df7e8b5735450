#pragma once

#include "exercise_view.hpp"
#include "frame_parts.hpp"
#include "sheets.hpp"
#include "view_registry.hpp"

namespace laconic::web {

/// The whole page: places the parts for a desk, a phone, a projector or an embed.
class Playground {
public:
  Playground(Ui& ui, Workspace& work) : ui_(ui), work_(work), screen_(ui, work) {}

  void draw();
  /// The user has typed in the editor, which must then stay where it is.
  void note_typing() { has_typed_ = true; }
  bool is_dark() const {
    return work_.route.theme == Theme::system ? ui_.input.system_dark : work_.route.theme == Theme::dark;
  }
  /// How much larger than usual everything is drawn on a screen of this size.
  float magnification(Vec screen) const;

private:
  void follow_document();
  void handle_keys();
  void move_focus_with_sheet();
  Colour name_colour(char kind, std::string_view name) const;
  bool& sidebar_open() { return sidebar_open_.at(entry_of(work_.route.view).is_stage ? 1 : 0); }
  void handle_presenters_keys();
  /// Past the last step of a view, a clicker goes on to the next one.
  void turn_the_page(int direction);
  bool is_presenting() const { return work_.route.presenting && !work_.route.embed; }

  void draw_sheet(Rect rect);
  void draw_desk(Rect page);
  void draw_one_column(Rect page);
  void draw_presentation(Rect page);
  void draw_embed(Rect page);

  /// The column that holds the view. `body` is told where the screen ends when the column is not scrolled.
  void main_column(const Rect& rect, Vec padding, const std::function<void(Flow&, float bottom)>& body);
  void draw_side_panel(const Rect& side);
  void draw_status(Flow& flow);
  void draw_tabs_and_view(Flow& flow, float bottom);
  void draw_view(Flow& flow, float bottom);

  Ui& ui_;
  Workspace& work_;
  Screen screen_;
  Grid grid_;
  VerdictBanner verdict_;
  /// The views that have been opened on this task, by name.
  std::map<std::string, ViewInstance> views_;
  ExerciseView exercise_;
  ImportSheet import_sheet_;
  ExportSheet export_sheet_;
  ShareSheet share_sheet_;

  std::uint64_t fingerprint_ = 0;
  std::uint32_t shown_work_ = 0;
  /// Changes when the columns should scroll back to their top.
  std::uint32_t opened_ = 0;
  bool has_typed_ = false;
  std::optional<Rect> editor_;
  Sheet shown_sheet_ = Sheet::none;
  std::string focus_before_sheet_;
  /// Beside most views, and beside one that is a stage.
  std::array<bool, 2> sidebar_open_{true, false};
  bool embed_grid_open_ = false;
};

} // namespace laconic::web

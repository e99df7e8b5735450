#include "transport.hpp"

namespace laconic::web {

void Transport::draw(Screen& screen, Row& row, std::uint32_t count, double pace) {
  Ui& ui = screen.ui;
  std::uint32_t& step = screen.work.route.step;
  const std::uint32_t before = step = std::min(step, count);
  pace_ = pace;
  const bool has_key = !ui.input.key.empty();
  const auto control = [&](const char* label, Icon icon, bool enabled, std::initializer_list<const char*> keys) {
    return row.button(icon_button(label, icon, enabled)) ||
           (enabled && std::any_of(keys.begin(), keys.end(), [&ui](const char* key) { return ui.take_key(key); }));
  };
  step = control("First step", Icon::first, step > 0, {"Home"}) ? 0 : step;
  step -= control("Previous step", Icon::back, step > 0, {"ArrowLeft", "Previous"}) ? 1 : 0;
  const bool toggles = row.button({.label = playing_ ? "Pause" : "Play",
                                   .style = Button::Style::icon,
                                   .icon = playing_ ? Icon::pause : Icon::play,
                                   .enabled = count > 0,
                                   .key = "play"});
  const MirrorNode play = ui.output.mirror.back();
  const bool is_interrupted = ui.is_interrupted(play);
  step += control("Next step", Icon::next, step < count, {"ArrowRight", "Next"}) ? 1 : 0;
  step = control("Last step", Icon::last, step < count, {"End"}) ? count : step;
  Rect rest = row.rest(130);
  const Rect counter = rest.cut_right(line_width(ui, std::to_string(count) + " of " + std::to_string(count), {13}) + 8);
  slider(ui, rest, "Step", step, count);

  if (toggles) {
    playing_ = !playing_;
    step = playing_ ? (step == count ? 0 : step + 1) : step;
  } else if (std::exchange(screen.work.starts_playing, false)) {
    playing_ = true;
    // So that Space pauses, for someone who came here by keyboard.
    ui.output.focus = ui.input.focused.empty() || screen.work.route.presenting ? "" : play.id;
    shown_since_ = ui.input.seconds;
    ui.redraw();
  } else if (playing_ && (is_interrupted || step != before || (has_key && ui.input.key.empty()))) {
    playing_ = false;
    ui.redraw();
  } else if (playing_ && step == shown_step_ && ui.input.seconds - shown_since_ >= pace) {
    ++step;
  }
  playing_ = playing_ && step < count;
  write_line(ui, counter, std::to_string(step) + " of " + std::to_string(count), {13}, ui.colours.muted, 1);
  if (std::exchange(shown_step_, step) != step) {
    shown_since_ = ui.input.seconds;
    ui.redraw();
  }
  if (playing_) {
    ui.wake_in(std::max(0.0, shown_since_ + pace - ui.input.seconds));
  }
}

float Transport::fade(Ui& ui) const {
  const double share = (ui.input.seconds - shown_since_) / std::min(pace_, 2.0);
  const double faded = ui.input.reduced_motion ? 1 : std::clamp((share - 0.2) / 0.45, 0.0, 1.0);
  if (faded < 1) {
    ui.wake_in(0);
  }
  return static_cast<float>(faded);
}

void draw_way_picker(Screen& screen, Row& row, std::optional<Method> shown) {
  std::vector<Method> methods = methods_to_offer(screen.work, Method::optimal, shown.value_or(Method::optimal));
  std::vector<std::string> labels{"Fewest"};
  std::vector<std::string> hints{"The cheapest links that work, as Optimal finds them"};
  std::size_t current = 0;
  for (const Method method : methods) {
    current = method == shown ? labels.size() : current;
    labels.push_back(method == Method::optimal ? "Proof" : method_label(method));
    hints.push_back(method_summary(method));
  }
  const std::size_t chosen = row.segments("Method", labels, current, hints).value_or(current);
  if (chosen != current) {
    screen.work.later([&work = screen.work, chosen, methods] {
      if (chosen == 0) {
        work.find_links();
        return;
      }
      work.show(View::step);
      work.route.method = methods[chosen - 1];
      work.route.restart_steps();
    });
  }
}

} // namespace laconic::web

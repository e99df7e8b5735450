#pragma once

#include "screen.hpp"

namespace laconic::web {

/// Moves through the route's steps: by buttons, keys and a slider, or by itself until any key or click.
class Transport {
public:
  /// `pace` is the seconds that each step stays while it plays.
  void draw(Screen& screen, Row& row, std::uint32_t count, double pace);
  /// How far the edges of the present step have faded, from 0 to 1. It asks for frames until they have.
  float fade(Ui& ui) const;

private:
  bool playing_ = false;
  std::uint32_t shown_step_ = 0;
  double shown_since_ = -100;
  double pace_ = 1;
};

/// Chooses between the story of the fewest links and the steps of each method that applies.
void draw_way_picker(Screen& screen, Row& row, std::optional<Method> shown);

} // namespace laconic::web

// The stage on which a family places a solid: a volume and its camera, with a way to name points by
// where they are seen. So one family serves every kind of volume.
#pragma once

#include "generate/draw.hpp"

namespace clipcheck::detail {

class Stage {
 public:
  /// Gives the case its matrix, if the profile asks for one. A `plain` camera has round numbers and
  /// no pose.
  Stage(Draw& source, Case& solid, bool plain);

  Draw& draw;
  Case& input;

  // A distance is measured from the eye, along the line of sight. A volume that has no camera is
  // taken to run from 1 to 2.
  [[nodiscard]] double near_plane() const { return lens_.near_plane; }
  [[nodiscard]] std::optional<double> far_plane() const;

  /// The length that the camera's own size suggests: its near distance, or the width of its view.
  [[nodiscard]] double unit() const;

  /// A distance that is in view, as likely in each octave.
  [[nodiscard]] double any_distance() const;

  /// The point of the world that is seen at (x, y), where the screen runs from -1 to 1.
  [[nodiscard]] Vec4 at(double x, double y, double distance) const;
  [[nodiscard]] Vec4 anywhere(double spread, double distance) const;

  /// The point of the world that is this far to the right of the eye, above it and ahead of it.
  [[nodiscard]] Vec4 from_eye(const Vec4& step) const;

  /// Half the width of the view at a distance, and the same length in the world.
  [[nodiscard]] double width_at(double distance) const;

  /// Makes the case's primitive, with about these half sizes. They are lengths as the camera has
  /// them. A sphere takes one of the three, and an oriented box is turned at random.
  void set_solid(const Vec4& centre, std::array<double, 3> half) const;

 private:
  void look_through_a_camera(bool plain);

  Lens lens_{.far_plane = 2};
  bool has_camera_ = false;
  Matrix to_world_ = identity_matrix;  // from view space, or from the space of the volume
};

/// Gives a case that has its volume a solid of the family. Returns false if the draw came to
/// nothing.
bool add_solid(Draw& draw, const Family& family, Case& input);

// placings.cpp
void place_anywhere(Stage& stage);
void place_at_the_eye(Stage& stage);
void place_across(Stage& stage);
void place_on_a_plane(Stage& stage);
void place_on_an_edge(Stage& stage);
void place_flat(Stage& stage);
void place_extreme(Stage& stage);
void place_on_a_grid(Stage& stage);

}  // namespace clipcheck::detail

// The values that a primitive has at a pixel, and how far a lawful rasteriser may be from them.
#pragma once

#include "judge/image/stroke.hpp"

namespace clipcheck::detail {

/// A depth or an attribute.
struct Channel {
  std::array<double, 3> at_vertices{};  ///< times w, if it is linear on the screen
  bool on_screen = false;
  double size = 0;       ///< its errors are in proportion to this
  double visible = 0;    ///< a smaller error does not show
  bool clamped = false;  ///< it must be clamped to its limits, and not just may be
};

/// The square on the screen from which a fragment may have taken its values.
struct SampleArea {
  Point2<double> at;
  double radius;
};

/// How a driver may have come by the values that it interpolates between.
enum class Method {
  plain,      ///< it clips to the viewport, and snaps what is left
  short_cut,  ///< it has a guard band, or it snaps the vertices as they came
};

class Interpolation {
 public:
  Interpolation(const Contract& contract, const PixelGrid& grid);

  /// A channel times 1 / w, or the channel itself if it is linear on the screen.
  [[nodiscard]] Affine<double> plane(const Channel& channel) const;

  /// The sample area of a pixel. There is none if rounding could give the pixel any value. With a
  /// short cut it can be much larger, since to snap a vertex that is behind the eye moves other
  /// points by more than a step.
  [[nodiscard]] std::optional<SampleArea> sample_area(std::size_t pixel,
                                                      Method method = Method::plain) const;

  /// That area, grown by a pixel each way, unless it then meets the horizon. If the primitive has a
  /// value nowhere in it, a viewer sees that value as wrong.
  [[nodiscard]] std::optional<SampleArea> neighbourhood(std::size_t pixel) const;

  /// The least and the greatest value in a area, with the error of rounding.
  [[nodiscard]] std::array<double, 2> range(const Channel& channel, const Affine<double>& plane,
                                            const SampleArea& area) const;

  /// The error that the setup of a plane in floats can add, in a piece that is this many pixels
  /// thick.
  [[nodiscard]] double setup_error(const Channel& channel, const SampleArea& area, double thickness,
                                   Method method) const;

  /// Whether a driver may have cut the primitive into pieces, which can be slivers of any thinness.
  [[nodiscard]] bool is_split() const { return split_; }
  [[nodiscard]] double thickness(Method method) const { return extent(method).thickness; }

 private:
  /// All that a driver may rasterise.
  struct Extent {
    Region<double> part;               ///< of the patch
    double length = 0, thickness = 0;  ///< in pixels
  };

  [[nodiscard]] Extent extent_within(const Point2<double>& half) const;
  [[nodiscard]] const Extent& extent(Method method) const {
    return method == Method::plain ? in_viewport_ : in_guard_band_;
  }
  [[nodiscard]] bool is_clear_of_horizon(const SampleArea& area) const;

  const Contract& contract_;
  const PixelGrid& grid_;
  double slack_;
  std::optional<Stroke> line_;
  std::array<Affine<double>, 3> weights_{};  // each vertex's share, over w
  Affine<double> q_{};                       // their sum, which is 1 / w
  bool split_ = false;
  Extent in_viewport_, in_guard_band_;
};

}  // namespace clipcheck::detail

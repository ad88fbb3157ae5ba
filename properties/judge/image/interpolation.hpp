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
  bool clamped = false;  ///< to its limits; otherwise it only may be
};

/// Where on the screen a fragment may have taken its values from.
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

  /// The area of a pixel, unless rounding leaves its values open. Snapping the vertices as they
  /// came moves a point by more than a step if one of them is behind the eye.
  [[nodiscard]] std::optional<SampleArea> sample_area(std::size_t pixel,
                                                      Method method = Method::plain) const;

  /// That area and a pixel more each way, unless it then reaches the horizon. A value that the
  /// primitive has nowhere in it is one that a viewer sees to be wrong.
  [[nodiscard]] std::optional<SampleArea> neighbourhood(std::size_t pixel) const;

  /// The least and the greatest value in a area, with the error of rounding.
  [[nodiscard]] std::array<double, 2> range(const Channel& channel, const Affine<double>& plane,
                                            const SampleArea& area) const;

  /// What setting up a plane in floats can add, in a piece of the primitive this many pixels thick.
  [[nodiscard]] double setup_error(const Channel& channel, const SampleArea& area, double thickness,
                                   Method method) const;

  /// Whether a driver may have made pieces of it, which can be slivers of any thinness.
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

// The part of a solid or a shape that is inside some planes, in floating point. This is the fast
// path beside exact_summary, and the tests hold it against that and against CGAL.
//
// Every answer comes from points that are within a few roundings of Wide of the primitive and of
// the planes. Wide has 11 bits more than a double, so that is nothing beside a culler's tolerance.
#pragma once

#include "clipcheck/oracle/detail/cut_ball.hpp"
#include "geometry/region.hpp"

namespace clipcheck::detail {

using Form = BasicForm<Wide>;
using ScreenAxis = BasicAxis<Wide>;
using ScreenAxes = std::array<ScreenAxis, 3>;
using WidePoint = Point4<Wide>;

struct Span {
  Wide low = 0, high = 0;

  [[nodiscard]] Wide length() const { return high - low; }
};

/// An area on the screen, with the size of its outline.
struct ScreenArea {
  Span area{};            ///< the two ends differ only for a sphere
  Point2<Wide> travel{};  ///< how far the outline moves in x and in y, all the way round
  std::size_t corners = 0;
};

class VisiblePart {
 public:
  /// The case must outlive it. A polygon that is `concave` must be 2D.
  VisiblePart(const Case& input, bool concave, std::span<const Form> planes);

  [[nodiscard]] bool is_empty() const { return ball_ ? !ball_->nearest() : points_.empty(); }

  /// A point where the form is greatest.
  [[nodiscard]] std::optional<WidePoint> highest(const Form& form) const;

  /// There is none if no point is in front of the eye. It is not clamped to the axis's range.
  [[nodiscard]] std::optional<Span> span_along(const ScreenAxis& axis) const;

  /// Every point must be in front of the eye. A sphere's outline is followed until it is known to
  /// within `precision`, in each coordinate.
  [[nodiscard]] ScreenArea area_on(const ScreenAxes& axes, Wide precision) const;

 private:
  void cut_box(const Case& input, std::span<const Form> planes);
  void cut_shape(const Case& input, std::span<const Form> planes);
  void cut_concave(const Case& input, std::span<const Form> planes);

  // Anything but a sphere is known by points of it, among which are all the corners of its hull.
  boost::container::small_vector<WidePoint, 20> points_;
  std::optional<CutBall<Wide>> ball_;
  std::optional<ScreenArea> own_area_;  // of what has not the area of its hull
};

}  // namespace clipcheck::detail

// The map from a point of a case to a pixel. The judge measures every picture through this map, so
// it need not know what kind of volume a case has.
#pragma once

#include <optional>

#include "clipcheck/oracle/detail/given.hpp"
#include "clipcheck/properties/profile.hpp"
#include "geometry/patch.hpp"

namespace clipcheck::detail {

/// The longest side of the bounding box of the vertices.
double size_across(const Case& input);

/// Whether a volume has no size of its own, so that its screen is fitted to the primitive. That is
/// so for planes alone, and for a window that is unbounded along both axes.
bool has_fitted_screen(const Volume& volume);

/// The length that fills a screen that has no camera. For a window it is the shorter side, unless
/// the screen is fitted. For a clip polygon or a clip box it is the longest side of the box round
/// it.
double screen_size(const Case& input);

/// In 2D, the length of a pixel. There is none if the window is stretched over the viewport.
std::optional<double> pixel_size_for(const Case& input, const Profile& profile);

/// A cube round a primitive or a volume. Planes alone, a clip polygon and a clip box have no
/// screen, so the primitive is seen through the front of this cube, without perspective.
struct Frame {
  std::array<std::size_t, 3> axes{0, 1, 2};  ///< the coordinates that are the x, y and depth
  Vec4 middle{};
  double half = 1;  ///< half of its width
};

class Screen {
 public:
  /// The input must outlive it, and its window must be bounded. A fitted screen
  /// faces `chart`, and has no pixel shorter than `least_pixel`, so that rounding does not show.
  Screen(const Case& input, const Demands& demands, std::optional<double> pixel_size,
         const Chart& chart, double least_pixel);

  /// The plane whose distance is a point's distance in front of the eye; zero if there is no eye.
  [[nodiscard]] Vec4 eye_plane() const {
    return pose_ == nullptr ? eye_ : plane_before(*pose_, eye_);
  }
  [[nodiscard]] bool has_eye() const { return eye_ != Vec4{}; }

  /// A point as the camera has it. That differs from the case's own only if the camera has a pose.
  template <class N>
  [[nodiscard]] Point4<N> in_view_space(const Point4<N>& p) const {
    if (pose_ == nullptr) return p;
    return {along(0, p), along(1, p), along(2, p), p[3]};
  }

  /// What the perspective divide divides by. It is 1 where there is no eye.
  template <class N>
  [[nodiscard]] N eye_distance(const Point4<N>& p) const {
    return eye_[2] == 0 ? p[3] : eye_[2] > 0 ? along(2, p) : N(-along(2, p));
  }

  /// Where a point is seen, in pixels from the middle of the screen. It must be in front of the
  /// eye.
  template <class N>
  [[nodiscard]] Point2<double> pixel_of(const Point4<N>& p) const {
    const N w = eye_distance(p);
    return {static_cast<double>(normalised(p, w, 0)) * half_size_[0],
            static_cast<double>(normalised(p, w, 1)) * half_size_[1]};
  }

  /// A depth that is linear on the screen, and grows or falls steadily with the distance.
  template <class N>
  [[nodiscard]] double depth_of(const Point4<N>& p) const {
    const N z = is_framed_ ? in_frame(p, 2) : fixed_z_ ? N(*fixed_z_) : along(2, p);
    return static_cast<double>(z / eye_distance(p)) / depth_range_;
  }

  /// Whether it is the front of a Frame.
  [[nodiscard]] bool is_framed() const { return is_framed_; }
  [[nodiscard]] const std::array<double, 2>& viewport() const { return viewport_; }
  [[nodiscard]] const std::optional<double>& pixel_size() const { return pixel_size_; }

  /// Half the width and height of the screen, in pixels.
  [[nodiscard]] const Point2<double>& half_size() const { return half_size_; }

  /// The same in coordinates, at a distance of 1 from the eye.
  [[nodiscard]] const Point2<double>& half_volume() const { return half_volume_; }

  /// The length in coordinates of one unit of depth, at a distance of 1 from the eye.
  [[nodiscard]] double depth_unit() const { return frame_.half * depth_range_; }

  /// The width or the height of a pixel in coordinates, at a distance of 1 from the eye.
  [[nodiscard]] double pixel_length(std::size_t axis) const {
    return pixel_size_.value_or(2 * half_volume_[axis] / viewport_[axis]);
  }

  /// The size in pixels that is given to an error that could be anywhere. A window of a few pixels
  /// is part of a larger image, so there it is larger than the window.
  [[nodiscard]] double greatest_error() const;

  /// How many pixels a point at a distance of 1 from the eye can move, if each of its coordinates
  /// is off by `error`.
  [[nodiscard]] double pixels_moved_by(double error) const;

 private:
  void look_through(const Lens& lens);

  // One coordinate of a point in view space.
  template <class N>
  [[nodiscard]] N along(std::size_t axis, const Point4<N>& p) const {
    if (pose_ == nullptr) return p[axis];
    const Vec4& row = (*pose_)[axis];
    return N(row[0]) * p[0] + N(row[1]) * p[1] + N(row[2]) * p[2] + N(row[3]) * p[3];
  }

  // A coordinate on the screen, which is -1 at one side and 1 at the other.
  template <class N>
  [[nodiscard]] N normalised(const Point4<N>& p, const N& w, std::size_t axis) const {
    if (is_framed_) return in_frame(p, axis);
    N x = along(axis, p) / w;
    if (bounds_ == Bounds::lens) x = (x - N(centre_[axis])) / N(half_volume_[axis]);
    if (bounds_ != Bounds::window) return x;
    const N size = N(window_[axis + 2]) - N(window_[axis]);
    return size > 0 ? 2 * (x - N(window_[axis])) / size - 1 : N(0);
  }

  template <class N>
  [[nodiscard]] N in_frame(const Point4<N>& p, std::size_t axis) const {
    const std::size_t k = frame_.axes[axis];
    return (p[k] - N(frame_.middle[k])) / N(frame_.half);
  }

  Bounds bounds_;
  Vec4 window_;
  std::array<double, 2> viewport_;
  std::optional<double> pixel_size_;
  const BasicMatrix<double>* pose_ = nullptr;
  Vec4 eye_{};                     // in view space
  std::optional<double> fixed_z_;  // where the divide is by z, the depth is this over the distance
  double depth_range_ = 1;         // from the near plane to the far one of an orthographic camera
  Frame frame_;
  bool is_framed_ = false;
  Point2<double> centre_{};  // of a camera's image, at a distance of 1
  Point2<double> half_volume_{1, 1};
  Point2<double> half_size_{};
};

}  // namespace clipcheck::detail

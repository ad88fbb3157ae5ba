// Finds out whether a fault can happen in a renderer with a usual perspective camera. Such a camera
// makes z a linear function of w, and in most generated cases it is not.
#pragma once

#include <functional>

#include "judge/failure.hpp"

namespace clipcheck::detail {

/// The depth range of a perspective camera. Any x and y go with any field of view.
struct RealCamera {
  double near_plane = 1;
  std::optional<double> far_plane{};  ///< none for an infinite one
  bool reversed_z = false;

  /// Such as "near 0.1, far 1000".
  [[nodiscard]] std::string words() const;
};

/// A camera that gives every vertex of a case in clip space, to within rounding, if there is one.
/// A case in view space has its own.
std::optional<RealCamera> camera_behind(const Case& input, const Profile& profile);

struct CameraSearch {
  std::optional<RealCamera> camera{};  ///< none if no such case was found
  std::optional<Failure> failure{};    ///< the case, unless the first one given will do
};

/// Looks for a failure of one fault that a camera produces. It tries the given failures, and also
/// gives them the z of several cameras and asks the clipper, which may be null. It returns nothing
/// for a volume that has no camera, such as a window.
std::optional<CameraSearch> search_cameras(ClipperUnderTest* clipper, const Profile& profile,
                                           std::span<const Failure* const> failures,
                                           const std::function<bool(const Failure&)>& is_same_fault,
                                           Deadline deadline);

}  // namespace clipcheck::detail

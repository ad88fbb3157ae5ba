// Cullers that exist to test clipcheck. Some are sound, and each of the rest has one fault.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace clipcheck::planted::cullers {

template <class T>
using Float4 = std::array<T, 4>;

/// By rows.
template <class T>
using Float4x4 = std::array<Float4<T>, 4>;

/// A case, in the culler's own scalar. Its points have w = 1, unless they are in clip space.
template <class T>
struct CullQuery {
  Float4x4<T> matrix{}, model{};
  bool zero_to_one = false;  ///< the range of depth, which is otherwise from -1 to 1
  Float4<T> min{}, max{}, center{};
  T radius = 0;
  std::vector<Float4<T>> vertices, planes;

  // A camera.
  Float4x4<T> view{};
  Float4<T> sides{}, near_plane{};
  T far_distance = 0;
  T ahead = -1;  ///< the sign of z in front of the eye
  bool orthographic = false;

  /// A rectangle, and the one that clips it. Each is x, y, width, height and an angle in degrees.
  std::array<std::array<T, 5>, 2> rectangles{};
};

/// Bounds, a range of depth or an area, followed by zeros. It is empty if nothing is visible.
using CullReply = std::optional<Float4<double>>;

struct Culler {
  std::string name;
  std::string breaks;   ///< a property, or nothing if the culler is sound
  std::string mistake;  ///< the well-known mistake that a report must name, if any
  std::string keys;     ///< of its profile, without the braces and the scalar
  std::variant<std::function<CullReply(const CullQuery<float>&)>,
               std::function<CullReply(const CullQuery<double>&)>>
      answer;
  std::string flags{};  ///< what a run of it needs besides

  [[nodiscard]] bool is_sound() const { return breaks.empty(); }
  [[nodiscard]] std::string profile() const;
};

std::vector<Culler> every_culler();

// The groups that make up that list, one from each file.
std::vector<Culler> boxes_by_planes();
std::vector<Culler> spheres_by_planes();
std::vector<Culler> by_corners();
std::vector<Culler> box_bounds();
std::vector<Culler> spheres_in_view_space();
std::vector<Culler> areas();

}  // namespace clipcheck::planted::cullers

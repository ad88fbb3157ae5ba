#include "cli/camera_path.hpp"

#include "clipcheck/impls/viewing.hpp"
#include "clippers/impl_bridge.hpp"

namespace clipcheck::detail {

std::vector<Matrix> cameras_for(const Scene& scene, const CorpusRequest& request,
                                Convention convention) try {
  using Place = impls::Vector3<double>;
  Place centre{};
  Place half{};
  for (std::size_t k = 0; k < 3; ++k) {
    const auto [low, high] =
        std::ranges::minmax(scene.points, {}, [k](const Vec4& p) { return p[k]; });
    centre[k] = (low[k] + high[k]) / 2;
    half[k] = (high[k] - low[k]) / 2;
  }
  const double radius = half == Place{} ? 1 : std::hypot(half[0], half[1], half[2]);
  const auto camera = [&](const Place& eye, const Place& target) {
    const double distance = std::hypot(eye[0] - centre[0], eye[1] - centre[1], eye[2] - centre[2]);
    const bool upright = eye[0] == target[0] && eye[2] == target[2];
    return impls::product(impls::perspective(request.fov_degrees * std::numbers::pi / 180, 16.0 / 9,
                                             request.near.value_or(radius / 20),
                                             request.far.value_or(distance + 0.75 * radius),
                                             {clip_space_of({.volume = {convention}}).depth}),
                          impls::look_at(eye, target, upright ? Place{0, 0, -1} : Place{0, 1, 0}));
  };
  if (!request.eye.empty())
    return {camera(narrowed<double, 3>(request.eye),
                   request.target.empty() ? centre : narrowed<double, 3>(request.target))};

  // The path runs along the diagonal of the bounding box, and the camera looks ahead and from side
  // to side. It is a little off the diagonal, so that a flat scene is not seen edge on.
  std::vector<Matrix> cameras;
  for (std::size_t frame = 0; frame < request.frames; ++frame) {
    const double along =
        1.5 - 2.25 * static_cast<double>(frame) / static_cast<double>(request.frames);
    const double sway = static_cast<double>(frame % 3) / 2 - 0.5;
    const Place eye{centre[0] + along * half[0], centre[1] + along * half[1] + radius / 32,
                    centre[2] + along * half[2] + radius / 16};
    cameras.push_back(
        camera(eye, {eye[0] - half[0] + sway * half[2], eye[1] - half[1] - radius / 32,
                     eye[2] - half[2] - sway * half[0] - radius / 16}));
  }
  return cameras;
} catch (const std::invalid_argument& error) {
  throw InputError("an impossible camera: {}", error.what());
}

}  // namespace clipcheck::detail

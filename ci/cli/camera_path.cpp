#include "cli/camera_path.hpp"

#include "clipcheck/impls/viewing.hpp"
#include "clippers/impl_bridge.hpp"
#include "formats/numbers.hpp"

namespace clipcheck::detail {
namespace {

using WorldPoint = impls::Vector3<double>;

constexpr double usual_aspect = 16.0 / 9;

impls::DepthMapping depth_mapping_of(Convention convention) {
  return {clip_space_of({.volume = {convention}}).depth};
}

}  // namespace

std::vector<Matrix> cameras_for(const Scene& scene, const CorpusRequest& request,
                                Convention convention) try {
  WorldPoint centre{};
  WorldPoint half{};
  for (std::size_t k = 0; k < 3; ++k) {
    const auto [low, high] =
        std::ranges::minmax(scene.points, {}, [k](const Vec4& p) { return p[k]; });
    centre[k] = (low[k] + high[k]) / 2;
    half[k] = (high[k] - low[k]) / 2;
  }
  const double radius = half == WorldPoint{} ? 1 : std::hypot(half[0], half[1], half[2]);
  const auto camera = [&](const WorldPoint& eye, const WorldPoint& target) {
    const double distance = std::hypot(eye[0] - centre[0], eye[1] - centre[1], eye[2] - centre[2]);
    const bool upright = eye[0] == target[0] && eye[2] == target[2];
    const WorldPoint usual_up = upright ? WorldPoint{0, 0, -1} : WorldPoint{0, 1, 0};
    return impls::product(
        impls::perspective(
            request.fov_degrees.value_or(60) * std::numbers::pi / 180,
            request.aspect.value_or(usual_aspect), request.near.value_or(radius / 20),
            request.far.value_or(distance + 0.75 * radius), depth_mapping_of(convention)),
        impls::look_at(eye, target,
                       request.up.empty() ? usual_up : narrowed<double, 3>(request.up)));
  };
  if (!request.eye.empty())
    return {camera(narrowed<double, 3>(request.eye),
                   request.target.empty() ? centre : narrowed<double, 3>(request.target))};

  // The path runs along the diagonal of the bounding box, and the camera looks ahead and from side
  // to side. It is a little off the diagonal, so that a flat scene is not seen edge on.
  std::vector<Matrix> cameras;
  const std::size_t frames = request.frames.value_or(16);
  for (std::size_t frame = 0; frame < frames; ++frame) {
    const double along = 1.5 - 2.25 * static_cast<double>(frame) / static_cast<double>(frames);
    const double sway = static_cast<double>(frame % 3) / 2 - 0.5;
    const WorldPoint eye{centre[0] + along * half[0], centre[1] + along * half[1] + radius / 32,
                         centre[2] + along * half[2] + radius / 16};
    cameras.push_back(
        camera(eye, {eye[0] - half[0] + sway * half[2], eye[1] - half[1] - radius / 32,
                     eye[2] - half[2] - sway * half[0] - radius / 16}));
  }
  return cameras;
} catch (const std::invalid_argument& error) {
  throw InputError("an impossible camera: {}", error.what());
}

// glTF says that a camera ignores the scale of its node, so only the node's axes are used.
Matrix matrix_of(const SceneCamera& camera, const CorpusRequest& request,
                 Convention convention) try {
  const double degrees = request.fov_degrees.value_or(camera.fov_y_degrees);
  if (!camera.orthographic && !(degrees > 0 && degrees < 180))
    throw std::invalid_argument("the field of view is not between 0 and 180 degrees");
  const double near_plane = request.near.value_or(camera.near_plane);
  const double top = camera.orthographic ? camera.half_height : near_plane * slope_of(degrees);
  const double right = top * request.aspect.value_or(camera.aspect.value_or(usual_aspect));
  const impls::Bounds<double> bounds{-right, right,      -top,
                                     top,    near_plane, request.far.value_or(camera.far_plane)};
  const auto column = [&m = camera.to_world](std::size_t k) {
    return WorldPoint{m[0][k], m[1][k], m[2][k]};
  };
  return impls::product(camera.orthographic
                            ? impls::orthographic(bounds, depth_mapping_of(convention))
                            : impls::frustum(bounds, depth_mapping_of(convention)),
                        impls::orientation(column(3), column(2), column(1)));
} catch (const std::invalid_argument& error) {
  throw InputError("an impossible camera: {}", error.what());
}

double parse_aspect(std::string text) {
  const std::string given = text;
  std::ranges::replace(text, ':', '/');
  try {
    const double aspect = round_to(Scalar::f64, parse_exact(text));
    if (aspect >= 1e-6 && aspect <= 1e6) return aspect;
  } catch (const InputError&) {
    // The message below says what is wanted.
  }
  throw InputError("--aspect takes a ratio above 0, such as 1.5 or 4:3, not \"{}\"",
                   printable(given));
}

}  // namespace clipcheck::detail

#include "model/solid_camera.hpp"

#include "clipcheck/oracle/detail/given.hpp"

namespace clipcheck::detail {
namespace {

// A float's rounding stays well below this, and no camera or model differs by so little on purpose.
constexpr double least_deviation = 1e-5;

// A far plane that is over a million times as far as the near one is lost in a float's rounding.
constexpr double least_rise_past_far = 0x1p-20;

double dot_in_3d(const Vec4& a, const Vec4& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

// `size` is that of the numbers which the two vectors were worked out from.
bool are_square(const Vec4& a, const Vec4& b, double size) {
  return std::abs(dot_in_3d(a, b)) <= least_deviation * size;
}

bool are_square(const Vec4& a, const Vec4& b) {
  return are_square(a, b, length_in_3d(a) * length_in_3d(b));
}

Vec4 without_part_along(Vec4 v, const Vec4& axis) {
  const double share = dot_in_3d(v, axis) / dot_in_3d(axis, axis);
  for (std::size_t k = 0; k < 4; ++k) v[k] -= share * axis[k];
  return v;
}

// The values of z / w at the near plane and at the far one.
std::array<double, 2> ends_of_depth(Convention convention, bool reversed) {
  const auto [low, high] = mapped<double>(depth_range(convention), [](int z) { return 1.0 * z; });
  return space_of(convention).depth_descends() != reversed ? std::array{high, low}
                                                           : std::array{low, high};
}

void note_matrix(const SolidCamera& camera, CameraTraits& traits) {
  using enum CameraTrait;
  const auto& [x, y, ahead, unit] = camera.frame;
  const bool leans = !are_square(x, ahead) || !are_square(y, ahead);
  traits.note(camera.orthographic ? orthographic : perspective, true);
  if (camera.orthographic) {
    traits.note(oblique, leans);
    return traits.note(sheared, !are_square(x, y));
  }
  const Vec4 right = without_part_along(x, ahead);
  const Vec4 up = without_part_along(y, ahead);
  const double size =
      std::max(length_in_3d(x) * length_in_3d(up), length_in_3d(y) * length_in_3d(right));
  traits.note(sheared, !are_square(right, up, size));
  traits.note(off_centre, leans);
  traits.note(oblique, std::abs(camera.depth[0]) + std::abs(camera.depth[1]) > least_deviation);
  traits.note(reversed_z, camera.is_reversed());
  traits.note(infinite_far, !camera.far_plane());
}

void note_lens(const Lens& lens, CameraTraits& traits) {
  using enum CameraTrait;
  const auto [left, right, bottom, top] = sides_of(lens);
  traits.note(lens.orthographic ? orthographic : perspective, true);
  traits.note(infinite_far, !has_far_plane(lens));
  traits.note(off_centre, left != -right || bottom != -top);
  traits.note(oblique, lens.clip_plane.has_value());
  traits.note(mirrored, left > right || bottom > top);
}

void note_model(const Matrix& model, CameraTraits& traits) {
  using enum CameraTrait;
  const auto column = [&](std::size_t k) { return Vec4{model[0][k], model[1][k], model[2][k]}; };
  for (std::size_t k = 0; k < 3; ++k) {
    traits.note(sheared, !are_square(column(k), column((k + 1) % 3)));
    traits.note(scaled, std::abs(length_in_3d(column(k)) - 1) > least_deviation);
  }
  traits.note(mirrored, determinant_of(model) < 0);
}

}  // namespace

Matrix SolidCamera::matrix() const {
  return orthographic ? frame : Matrix{frame[0], frame[1], plane_before(frame, depth), frame[2]};
}

// At the eye, z is on the far side of the near plane from the volume.
bool SolidCamera::is_reversed() const {
  return (depth[3] > 0) != space_of(convention).depth_descends();
}

double SolidCamera::near_plane() const {
  return depth[3] / (ends_of_depth(convention, is_reversed())[0] - depth[2]);
}

std::optional<double> SolidCamera::far_plane() const {
  const auto [at_near, at_far] = ends_of_depth(convention, is_reversed());
  if ((depth[2] - at_far) / (at_far - at_near) <= least_rise_past_far) return std::nullopt;
  return depth[3] / (at_far - depth[2]);
}

SolidCamera SolidCamera::with_planes(double near_plane, std::optional<double> far_plane,
                                     bool reversed) const {
  const auto [at_near, at_far] = ends_of_depth(convention, reversed);
  const double at_infinity =
      at_far + (far_plane ? (at_far - at_near) * near_plane / (*far_plane - near_plane) : 0);
  return {convention, false, frame, {0, 0, at_infinity, (at_near - at_infinity) * near_plane}};
}

std::optional<SolidCamera> camera_of_solid(const Case& input) {
  if (!is_solid(input.primitive) || !input.matrix || !space_of(input).is_clip_space())
    return std::nullopt;
  const auto& [x, y, z, w] = *input.matrix;
  const Convention convention = input.volume.convention;
  if (w == Vec4{0, 0, 0, w[3]}) {
    const auto over_w = [&w = w](double entry) { return entry / w[3]; };
    return SolidCamera{convention, true, mapped<double>(*input.matrix, over_w)};
  }
  const Matrix frame{x, y, w, identity_matrix[3]};
  const std::optional<BasicMatrix<Wide>> inverse = inverse_of(frame);
  if (!inverse) return std::nullopt;
  const Point4<Wide> depth = plane_before<Wide>(*inverse, {z[0], z[1], z[2], z[3]});
  return SolidCamera{convention, false, frame,
                     mapped<double>(depth, [](Wide entry) { return static_cast<double>(entry); })};
}

std::vector<std::string_view> camera_trait_names() {
  std::vector<std::string_view> all(camera_trait_table.size());
  std::ranges::transform(camera_trait_table, all.begin(), &CameraTraitWords::name);
  return all;
}

CameraTraits camera_traits_of(const Case& solid) {
  CameraTraits traits;
  if (const std::optional<SolidCamera> camera = camera_of_solid(solid))
    note_matrix(*camera, traits);
  if (space_of(solid).has_lens()) note_lens(solid.volume.lens, traits);
  if (solid.model) note_model(*solid.model, traits);
  return traits;
}

}  // namespace clipcheck::detail

#include "model/solid.hpp"

#include "clipcheck/oracle/detail/given.hpp"
#include "clipcheck/oracle/detail/projection.hpp"
#include "geometry/matrix.hpp"
#include "model/admission.hpp"
#include "model/given.hpp"
#include "model/solid_camera.hpp"

namespace clipcheck::detail {

double size_in_world(const Case& solid) {
  const BasicBox<double> box = box_round(solid);
  double own = 0;
  for (std::size_t k = 0; k < 3; ++k)
    own = std::max({own, std::abs(box.min[k]), std::abs(box.max[k])});
  if (!solid.model) return own;
  double size = 0;
  for (const Vec4& row : std::span(*solid.model).first(3)) {
    const double length = std::abs(row[0]) + std::abs(row[1]) + std::abs(row[2]);
    size = std::max(size, length * own + std::abs(row[3]));
  }
  return size;
}

bool is_flat_solid(const Case& solid) {
  if (solid.sphere) return solid.sphere->radius == 0;
  return !std::ranges::equal(solid.box.value().min, solid.box->max, std::less());
}

void turn_camera_into_matrix(Case& solid, const Profile& profile) try {
  const Volume& volume = solid.volume;
  // An oblique matrix tilts the far plane, and user planes are in the space of their volume.
  const bool is_same_volume = !volume.lens.clip_plane && volume.planes.empty() && !solid.matrix;
  if (!space_of(solid).has_lens() || has(profile.conventions, volume.convention) ||
      !space_of(profile.conventions.front()).is_clip_space() || !is_same_volume)
    return;
  const ClipMapping mapping{profile.conventions.front(), profile.reversed_z};
  solid.matrix = product_of(
      {rounded_projection_of(volume.lens, mapping), volume.lens.view.value_or(identity_matrix)});
  solid.volume = {mapping.convention};
  follow_given(solid);
} catch (const std::invalid_argument&) {
  // No matrix has this camera, so the culler is not sent the case.
}

bool fit_solid_form(Case& solid, const Profile& profile) {
  const bool takes_model = solid.box && has(profile.primitives, Primitive::oriented_box);
  const bool takes_none = solid.sphere || has(profile.primitives, Primitive::aligned_box);
  if (solid.model && !takes_model) {
    if (!solid.matrix) return false;
    solid.matrix = product_of({*solid.matrix, *solid.model});
    solid.model.reset();
  }
  if (!solid.model && !takes_none) solid.model = identity_matrix;
  if (solid.box) solid.primitive = solid.model ? Primitive::oriented_box : Primitive::aligned_box;
  return true;
}

bool solid_in_range(const Case& solid) {
  const Range range = range_of(solid.scalar);
  for (const std::span<const double> numbers : numbers_of_solid<const double>(solid)) {
    if (!std::ranges::all_of(numbers, [&](double x) { return range.holds(x); })) return false;
  }
  const bool is_in_order =
      solid.sphere ? solid.sphere->radius >= 0
                   : std::ranges::equal(solid.box->min, solid.box->max, std::less_equal());
  return is_in_order && (!solid.model || is_affine(*solid.model));
}

bool takes_camera_of(const Case& solid, const Profile& profile) {
  if (profile.excludes.empty() && !profile.reversed_z) return true;
  const CameraTraits traits = camera_traits_of(solid);
  for (std::size_t i = 0; i < camera_trait_table.size(); ++i) {
    if (traits.bits[i] && std::ranges::count(profile.excludes, camera_trait_table[i].name) > 0)
      return false;
  }
  const bool has_a_direction =
      space_of(solid).is_clip_space() && traits.has(CameraTrait::perspective);
  return !profile.reversed_z || !has_a_direction || traits.has(CameraTrait::reversed_z);
}

}  // namespace clipcheck::detail

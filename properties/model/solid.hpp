// The numbers of a box or a sphere, and the forms in which a culler takes them.
#pragma once

#include <boost/container/static_vector.hpp>
#include <span>

#include "clipcheck/properties/profile.hpp"

namespace clipcheck::detail {

/// The box's least and greatest corner, or the sphere's centre and radius, and then three rows of
/// any model. It is empty for a case that is no solid.
template <class Number, class AnyCase>
boost::container::static_vector<std::span<Number>, 5> numbers_of_solid(AnyCase& input) {
  boost::container::static_vector<std::span<Number>, 5> groups;
  if (input.box) {
    groups = {input.box->min, input.box->max};
  } else if (input.sphere) {
    groups = {input.sphere->center, {&input.sphere->radius, 1}};
  }
  for (std::size_t i = 0; input.model && i < 3; ++i) groups.emplace_back((*input.model)[i]);
  return groups;
}

/// The largest coordinate of a solid in world space. With a model, it is the most that the terms of
/// one coordinate can add up to, without their signs.
double size_in_world(const Case& solid);

/// Whether a box has no thickness along some axis, or a sphere has no radius.
bool is_flat_solid(const Case& solid);

/// Gives a solid with a camera the matrix of that camera, if the culler takes only matrices.
void turn_camera_into_matrix(Case& solid, const Profile& profile);

/// Gives a solid a primitive that the culler takes. A box can get the identity for a model, and a
/// model can go into the matrix. Returns false if neither will do.
[[nodiscard]] bool fit_solid_form(Case& solid, const Profile& profile);

bool solid_in_range(const Case& solid);

/// Whether the profile leaves in the solid's kind of camera and model.
bool takes_camera_of(const Case& solid, const Profile& profile);

}  // namespace clipcheck::detail

// Ways to move and resize a solid in world space. They change its own numbers and its model, and
// leave the rest of the case for admission to bring up to date.
#pragma once

#include "clipcheck/properties/profile.hpp"
#include "geometry/matrix.hpp"
#include "model/random.hpp"

namespace clipcheck::detail {

/// The point of a solid that is farthest along a direction, in world space. With no direction, it
/// is the centre.
Vec4 farthest_point(const Case& solid, const Vec4& direction = {});

void shift_solid(Case& solid, const Vec4& step);

/// Takes a solid through an affine map. A box without a model stays upright and a sphere round, so
/// for those only the centre is exact, unless the map just swaps and scales the axes.
void transform_solid(Case& solid, const Matrix& map);

/// The planes of the volume in world space, with normals of length 1. One at infinity is left out.
std::vector<Vec4> planes_in_world(const Case& solid);

/// Moves a solid along a plane's normal until it reaches `depth` into the inside of the plane. A
/// negative depth leaves a gap.
void bring_to_plane(Case& solid, const Vec4& plane, double depth);

/// Changes the size or the place of a solid, often to one that touches a plane. The camera stays.
void mutate_solid(Case& solid, Random& random);

}  // namespace clipcheck::detail

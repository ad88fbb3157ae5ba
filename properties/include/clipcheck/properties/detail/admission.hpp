// Which cases a subject can be held to, and the form that it gets them in.
#pragma once

#include "clipcheck/properties/profile.hpp"

namespace clipcheck::detail {

/// The range of level standard. A product of two coordinates, or of a coordinate and a difference
/// of two, neither overflows nor underflows in it.
struct Range {
  double least_nonzero;  ///< of any coordinate or attribute
  double least_largest;  ///< of M, the largest coordinate
  double greatest;
};

constexpr Range range_of(Scalar scalar) {
  return scalar == Scalar::f32 ? Range{0x1p-60, 0x1p-40, 0x1p60}
                               : Range{0x1p-500, 0x1p-400, 0x1p500};
}

constexpr double unit_roundoff(Scalar scalar) { return scalar == Scalar::f32 ? 0x1p-24 : 0x1p-53; }

/// The nearest value of the scalar type.
double nearest(Scalar scalar, double value);

double largest_coordinate(const Case& input);

enum class Admission {
  admitted,
  not_taken,     ///< the profile does not list the primitive or the kind of volume
  out_of_range,  ///< level standard promises nothing about it
};

/// Puts a case in the subject's scalar and convention, with the attributes that it takes.
Admission admit(Case& input, const Profile& profile);

}  // namespace clipcheck::detail

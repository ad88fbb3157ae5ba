// The checks of one answer. Each is written once, for any number type, and passes more answers as
// its tolerance grows.
#pragma once

#include "clipcheck/properties/detail/property.hpp"

namespace clipcheck::detail {

// bounds.cpp
bool is_finite_output(const Trial& trial, Arithmetic arithmetic, double k);
bool is_in_front(const Trial& trial, Arithmetic arithmetic, double k);
bool is_contained(const Trial& trial, Arithmetic arithmetic, double k);
bool is_unchanged(const Trial& trial, Arithmetic arithmetic, double k);
bool is_culled_away(const Trial& trial, Arithmetic arithmetic, double k);
bool is_exactly_inside(const Trial& trial, Arithmetic arithmetic, double k);

// agreement.cpp
bool is_on_plane(const Trial& trial, Arithmetic arithmetic, double k);
bool has_nothing_extra(const Trial& trial, Arithmetic arithmetic, double k);
bool has_nothing_lost(const Trial& trial, Arithmetic arithmetic, double k);

// attributes.cpp
bool has_matching_attributes(const Trial& trial, Arithmetic arithmetic, double k);
bool has_matching_edge_flags(const Trial& trial, Arithmetic arithmetic, double k);

// screen.cpp
bool is_right_after_divide(const Trial& trial, Arithmetic arithmetic, double k);

// shape.cpp
bool keeps_direction(const Trial& trial, Arithmetic arithmetic, double k);
bool is_convex(const Trial& trial, Arithmetic arithmetic, double k);

}  // namespace clipcheck::detail

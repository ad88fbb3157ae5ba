// Guesses what a culler's variables are for. A wrong guess would blame sound code, so a name must
// match as a whole, apart from words that say nothing. Any other name gets no guess.
#pragma once

#include <optional>

#include "outline.hpp"

namespace clipcheck::shader {

/// An array with room for more planes than there can be gets the same ones again.
constexpr const char* each_plane = "clipcheck_planes[clipcheck_i % 8]";

/// The names of the functions that are checked in a file that has no clipper.
bool is_default_culler(const std::string& function);

/// Whether a function's name suggests that it culls, or gives bounds, depths or an area.
bool is_named_as_culler(const std::string& function);

/// Whether a variable is one plane of a frustum, such as `vec4 left` or `Plane topFace`.
bool is_named_plane(const Variable& variable);

/// The part of the expression `plane` that a member of a plane's structure stands for, or else "".
std::string part_of_plane(const Variable& member, const std::string& plane);

/// The expression for a matrix, a plane or a number of the camera, or else "".
std::string volume_by_name(const Variable& variable);

/// The built-in value for a part of a box or a sphere, or else "".
std::string solid_by_name(const Variable& variable, const std::string& function);

/// What each float of an output is: "xmin", "ymin", "xmax", "ymax", "low", "high" or "area". It is
/// empty if that cannot be told. `output` is the one that the function is thought to give, or "".
std::vector<std::string> answers_by_name(const Variable& variable, const std::string& output);

/// The output that a name such as screen_bounds suggests, or else "". It is never "visible".
std::string output_by_name(const std::string& name);

/// Whether a bool or a function of this name is true for what is culled.
std::optional<bool> culls_by_name(const std::string& name);

}  // namespace clipcheck::shader

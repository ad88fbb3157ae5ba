// The kinds of case that have more than vertices and a standard volume: a clip polygon, a box, a
// rectangle, a general camera or a matrix. The agreement of the oracles and the audits go through
// this one list.
#pragma once

#include <string_view>
#include <vector>

#include "clipcheck/properties/profile.hpp"

namespace clipcheck::audit {

struct Setup {
  std::string_view name;
  std::vector<Convention> conventions;
  bool matrix = false;
  bool rectangle = false;  ///< the primitive is a rectangle, and so is a clip polygon

  /// Sets the keys of a profile that ask for such cases.
  void apply_to(Profile& profile) const {
    profile.conventions = conventions;
    profile.matrix = matrix;
    profile.any_camera = conventions.back() == Convention::view;
    if (rectangle) profile.primitives = {Primitive::rectangle};
  }
};

inline std::vector<Setup> setups() {
  using enum Convention;
  return {{"clip polygon", {clip_polygon}},
          {"two rectangles", {clip_polygon}, false, true},
          {"rectangle, window", {window}, false, true},
          {"clip box", {clip_box}},
          {"camera", {view}},
          {"projection", {gl, vulkan, d3d}, true},
          {"projection, rectangle", {gl, vulkan, d3d}, true, true},
          {"affine", {clip_box, planes, view}, true},
          {"affine, rectangle", {clip_box, planes, view}, true, true}};
}

}  // namespace clipcheck::audit

// Any camera of a case, in the form that glFrustum and glOrtho take.
#pragma once

#include <algorithm>

#include "clipcheck/plugin.h"

/// It looks along -z, with left < right and bottom < top on the near plane. Where the case's camera
/// differs, an axis of `view` is reversed to make up for it, so the picture stays the same.
struct GlCamera {
  explicit GlCamera(const clipcheck_case& in) {
    const clipcheck_setup& setup = *clipcheck_setup_of(&in);
    const double distance = setup.orthographic != 0 ? 1 : in.camera.near_plane;
    const double signs[]{setup.sides[0] < setup.sides[1] ? 1.0 : -1.0,
                         setup.sides[2] < setup.sides[3] ? 1.0 : -1.0,
                         in.camera.left_handed != 0 ? -1.0 : 1.0, 1};
    for (size_t row = 0; row < 4; ++row)
      for (size_t column = 0; column < 4; ++column)
        view[row][column] = signs[row] * setup.view[row][column];
    left = signs[0] * setup.sides[0] * distance;
    right = signs[0] * setup.sides[1] * distance;
    bottom = signs[1] * setup.sides[2] * distance;
    top = signs[1] * setup.sides[3] * distance;
  }

  /// The camera still sees the same points, but its picture is mirrored.
  void reverse_x() {
    for (double& entry : view[0]) entry = -entry;
    std::swap(left, right);
    left = -left;
    right = -right;
  }

  double view[4][4]{};  ///< by rows
  double left = 0, right = 0, bottom = 0, top = 0;
};

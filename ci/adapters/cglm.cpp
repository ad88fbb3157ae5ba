// cglm's glm_frustum_planes and glm_aabb_frustum.
#include <cglm/box.h>
#include <cglm/frustum.h>

#include <algorithm>

#include "clipcheck/plugin.h"

const char* clipcheck_profile(const char* /*option*/) {
  return R"({"protocol": 1, "name": "glm_aabb_frustum", "scalar": "f32", "convention": "gl",
             "matrix": true, "primitives": ["box", "oriented-box"], "output": "visible"})";
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* /*out*/, size_t /*capacity*/) {
  const clipcheck_setup* setup = clipcheck_setup_of(in);
  mat4 matrix;
  mat4 model;
  for (size_t row = 0; row < 4; ++row) {
    for (size_t column = 0; column < 4; ++column) {
      matrix[column][row] = static_cast<float>(setup->matrix[row][column]);
      model[column][row] = static_cast<float>(setup->model[row][column]);
    }
  }
  // frustum.h says that this product gives the planes in the box's own space.
  mat4 product;
  glm_mat4_mul(matrix, model, product);
  vec4 planes[6];
  glm_frustum_planes(product, planes);

  vec3 box[2];
  std::copy_n(setup->box.min, 3, box[0]);
  std::copy_n(setup->box.max, 3, box[1]);
  return glm_aabb_frustum(box, planes) ? 1 : 0;
}

// The global variables through which a user's function sees a case.
#pragma once

#include <array>
#include <span>
#include <string_view>

#include "records.hpp"

namespace clipcheck::shader {

struct BuiltIn {
  std::string_view name;
  std::size_t floats;      ///< 1 for a float, 3 or 4 for a vector, and 16 for a matrix
  std::size_t offset;      ///< in a Question, in bytes
  std::string_view words;  ///< what the report calls it
  std::size_t length = 0;  ///< if it is an array
};

constexpr std::array all_built_ins{
    BuiltIn{"clipcheck_near", 1, offsetof(Question, near_plane), "the near distance"},
    BuiltIn{"clipcheck_far", 1, offsetof(Question, far_plane), "the far distance"},
    BuiltIn{"clipcheck_plane", 4, offsetof(Question, planes), "the plane"},
    BuiltIn{"clipcheck_projection", 16, offsetof(Question, projection), "the projection"},
    BuiltIn{"clipcheck_p00", 1, offsetof(Question, projection[0][0]), "the scale of x"},
    BuiltIn{"clipcheck_p11", 1, offsetof(Question, projection[1][1]), "the scale of y"},
    BuiltIn{"clipcheck_view", 16, offsetof(Question, view), "the identity"},
    BuiltIn{"clipcheck_matrix", 16, offsetof(Question, matrix), "the world-to-clip matrix"},
    BuiltIn{"clipcheck_model", 16, offsetof(Question, model), "the model"},
    BuiltIn{"clipcheck_mvp", 16, offsetof(Question, mvp), "the model-to-clip matrix"},
    BuiltIn{"clipcheck_planes", 4, offsetof(Question, planes), "normalised planes",
            most_shader_planes},
    BuiltIn{"clipcheck_box_min", 3, offsetof(Question, box_min), "the least corner"},
    BuiltIn{"clipcheck_box_max", 3, offsetof(Question, box_max), "the greatest corner"},
    BuiltIn{"clipcheck_center", 3, offsetof(Question, sphere), "the centre"},
    BuiltIn{"clipcheck_extents", 3, offsetof(Question, extents), "half the size"},
    BuiltIn{"clipcheck_radius", 1, offsetof(Question, sphere[3]), "the radius"},
    BuiltIn{"clipcheck_sphere", 4, offsetof(Question, sphere), "the centre and radius"},
    BuiltIn{"clipcheck_corners", 4, offsetof(Question, corners), "corners", 8}};

/// A clipper has only the first four.
inline std::span<const BuiltIn> built_ins_for(bool culler) {
  return std::span(all_built_ins).first(culler ? all_built_ins.size() : 4);
}

}  // namespace clipcheck::shader

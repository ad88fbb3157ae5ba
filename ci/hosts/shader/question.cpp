#include "question.hpp"

#include <bit>
#include <cfloat>
#include <cmath>

namespace clipcheck::shader {
namespace {

using Rows = double[4][4];

// A shader that multiplies a row vector by a matrix needs the transpose.
void put_matrix(float (&columns)[4][4], const Rows& rows, const Settings& settings) {
  for (std::size_t i = 0; i < 4; ++i) {
    for (std::size_t k = 0; k < 4; ++k)
      columns[k][i] = static_cast<float>(settings.row_vectors ? rows[k][i] : rows[i][k]);
  }
}

// An array with room for more planes gets the same ones again, which changes no answer.
void put_planes(Question& question, const clipcheck_case& input, const Settings& settings) {
  for (std::size_t i = 0; i < most_shader_planes; ++i) {
    float* plane = question.planes[i];
    plane[3] = 1;
    if (input.plane_count > 0) std::copy_n(input.planes[i % input.plane_count], 4, plane);
    if (is_mirrored(input, settings)) plane[2] = -plane[2];
    if (settings.subtracts_w) plane[3] = -plane[3];
    if (settings.outward_normals) std::transform(plane, plane + 4, plane, std::negate());
  }
}

// The extents are rounded up, so that the box with a rounded centre still holds the case's box.
void put_box(Question& question, const clipcheck_box& box, bool mirrored) {
  for (std::size_t k = 0; k < 3; ++k) {
    const bool negated = mirrored && k == 2;
    const double low = negated ? -box.max[k] : box.min[k];
    const double high = negated ? -box.min[k] : box.max[k];
    question.box_min[k] = static_cast<float>(low);
    question.box_max[k] = static_cast<float>(high);
    const float center = question.sphere[k] = static_cast<float>((low + high) / 2);
    const double needed = std::max(high - center, center - low);
    const auto extent = static_cast<float>(needed);
    question.extents[k] = extent < needed ? std::nextafter(extent, INFINITY) : extent;
  }
}

// The corners of an oriented box are given before its model is applied, like its min and max.
void put_corners(Question& question, const clipcheck_case& input, bool mirrored) {
  for (std::size_t i = 0; i < input.count && i < 8; ++i) {
    float* corner = question.corners[i];
    std::copy_n(input.vertices[i].position, 4, corner);
    if (mirrored) corner[2] = -corner[2];
    for (std::size_t k = 0; k < 3 && input.count == 8; ++k)
      corner[k] = (i >> k) % 2 == 0 ? question.box_min[k] : question.box_max[k];
  }
}

// A projection holds the far plane as 1 + near / (far - near), so rounding it to a float can bring
// that plane much closer. A sound culler would then be blamed, so the plane is first moved out.
clipcheck_camera with_room_to_round(clipcheck_camera camera) {
  const double n = camera.near_plane;
  const double excess = n / (camera.far_plane - n) - 4 * FLT_EPSILON;
  camera.far_plane = excess > 0 ? n + n / excess : HUGE_VAL;
  return camera;
}

void put_culler_values(Question& question, const clipcheck_case& input, const Settings& settings) {
  const clipcheck_setup& setup = *clipcheck_setup_of(&input);
  const bool mirrored = is_mirrored(input, settings);
  put_box(question, setup.box, mirrored);
  put_corners(question, input, mirrored);
  if (std::string_view(input.primitive) == "sphere") {
    std::copy_n(setup.sphere.center, 3, question.sphere);
    if (mirrored) question.sphere[2] = -question.sphere[2];
    question.sphere[3] = static_cast<float>(setup.sphere.radius);
  }
  Rows model{}, mvp{};
  for (std::size_t i = 0; i < 4; ++i) {
    question.view[i][i] = 1;
    for (std::size_t k = 0; k < 4; ++k) {
      // The box is mirrored along with its model, so that a model which did not mirror still does
      // not.
      model[i][k] = mirrored && (i == 2) != (k == 2) ? -setup.model[i][k] : setup.model[i][k];
      for (std::size_t j = 0; j < 4; ++j) mvp[i][k] += setup.matrix[i][j] * setup.model[j][k];
    }
  }
  put_matrix(question.matrix, setup.matrix, settings);
  put_matrix(question.model, model, settings);
  put_matrix(question.mvp, mvp, settings);
}

}  // namespace

void fill_projection(Rows& rows, const clipcheck_camera& camera, Depth depth, bool left_handed) {
  // At the distance d, w is d and z is slope d + offset.
  const double n = camera.near_plane;
  const double excess = n / (camera.far_plane - n);
  const double at_near = depth == Depth::minus_one_to_one ? -1 : depth == Depth::reversed ? 1 : 0;
  const double at_far = 1 - std::max(at_near, 0.0);
  const double slope = at_far + (at_far - at_near) * excess;
  const double ahead = left_handed ? 1 : -1;
  rows[0][0] = 1 / camera.x_slope;
  rows[1][1] = 1 / camera.y_slope;
  rows[2][2] = ahead * slope;
  rows[3][2] = ahead;
  rows[2][3] = (at_near - slope) * n;
}

bool is_mirrored(const clipcheck_case& input, const Settings& settings) {
  return std::string_view(input.convention) == "view" &&
         (input.camera.left_handed != 0) != settings.left_handed;
}

const Call& call_for(const clipcheck_case& input, const CallPlan& plan) {
  const auto takes_it = [&](const Call& call) {
    return call.is_culler() ? std::ranges::count(call.primitives, input.primitive) > 0
                            : call.corners == input.count;
  };
  const auto call = std::ranges::find_if(plan.calls, takes_it);
  return call == plan.calls.end() ? plan.calls.back() : *call;
}

Question question_for(const clipcheck_case& input, const CallPlan& plan, const Settings& settings) {
  const Call& call = call_for(input, plan);
  Question question{};
  question.call = static_cast<std::uint32_t>(&call - plan.calls.data()) + 1;
  question.unset = unset_bits;
  if (std::string_view(input.convention) == "view") {
    question.near_plane = static_cast<float>(input.camera.near_plane);
    question.far_plane = static_cast<float>(std::min<double>(input.camera.far_plane, FLT_MAX));
    Rows projection{};
    fill_projection(projection, call.is_culler() ? with_room_to_round(input.camera) : input.camera,
                    settings.depth, settings.left_handed);
    put_matrix(question.projection, projection, settings);
  }
  put_planes(question, input, settings);
  if (call.is_culler()) put_culler_values(question, input, settings);
  for (std::size_t i = 0; i < input.count && i < 3; ++i) {
    float* floats = question.vertices[i];
    std::copy_n(input.vertices[i].position, call.is_culler() ? 4 : call.dimensions, floats);
    std::copy_n(input.vertices[i].attributes, input.attribute_count, floats + call.dimensions);
    if (is_mirrored(input, settings)) floats[2] = -floats[2];
    // The value of an unset bool looks random, but depends only on the case, so that a failure can
    // be repeated.
    question.coin ^= std::popcount(std::bit_cast<std::uint32_t>(floats[0])) % 2;
  }
  return question;
}

std::optional<std::array<double, 4>> culler_answer(const Reply& reply, const Call& call,
                                                   const Settings& settings) {
  using Numbers = std::array<double, 4>;
  const bool is_bounds = call.answer == "bounds";
  // The trial asks what would happen if the bool meant the opposite of what was compiled in.
  const bool inverted =
      call.flag && settings.true_rejects.value_or(call.flag_rejects) != call.flag_rejects;
  if ((reply.count != 0) == inverted) {
    if (!settings.false_is_unbounded) return std::nullopt;
    return is_bounds ? Numbers{-HUGE_VAL, -HUGE_VAL, HUGE_VAL, HUGE_VAL}
                     : Numbers{-HUGE_VAL, HUGE_VAL};
  }
  Numbers n{};
  std::copy_n(reply.vertices[0], call.numbers.size(), n.begin());
  if (is_bounds ? settings.screen_is_uv : settings.depth_is_window && call.answer == "depth_range")
    for (double& x : std::span(n).first(call.numbers.size())) x = 2 * x - 1;
  if (is_bounds && settings.screen_is_flipped) return Numbers{n[0], -n[3], n[2], -n[1]};
  if (call.answer == "depth_range" && settings.depth_is_negated) return Numbers{-n[1], -n[0]};
  return n;
}

}  // namespace clipcheck::shader

#include "clipper_answer.hpp"

#include <cfloat>
#include <cmath>

#include "question.hpp"

namespace clipcheck::shader {
namespace {

using Plane = std::array<double, 4>;

// Interpolates in doubles, and exactly at the ends, so that only the shader's own t is judged.
double value_at(double t, double a, double b) { return t == 0 ? a : t == 1 ? b : a + t * (b - a); }

clipcheck_vertex vertex_of(const clipcheck_case& input, const Reply& reply, const Call& call,
                           std::size_t i) {
  clipcheck_vertex vertex{{0, 0, 0, 1}, {}};
  if (!call.t.empty() && i < 2) {
    const clipcheck_vertex &a = input.vertices[0], &b = input.vertices[1];
    for (std::size_t k = 0; k < 4; ++k)
      vertex.position[k] = value_at(reply.t[i], a.position[k], b.position[k]);
    for (std::size_t k = 0; k < input.attribute_count; ++k)
      vertex.attributes[k] = value_at(reply.t[i], a.attributes[k], b.attributes[k]);
  }
  if (call.output.empty()) return vertex;
  std::copy_n(reply.vertices[i], call.dimensions, vertex.position);
  std::copy_n(reply.vertices[i] + call.dimensions, call.attributes, vertex.attributes);
  return vertex;
}

// The planes of a case's volume, by name. The plane of the eye has a name that no profile lists.
std::map<std::string_view, Plane> frustum_of(const clipcheck_case& input, bool reversed_z) {
  const std::string_view convention = input.convention;
  if (convention == "planes") return {};
  if (convention == "view") {
    const clipcheck_camera& camera = input.camera;
    const double ahead = camera.left_handed != 0 ? 1 : -1;
    return {{"left", {1, 0, ahead * camera.x_slope, 0}},
            {"right", {-1, 0, ahead * camera.x_slope, 0}},
            {"bottom", {0, 1, ahead * camera.y_slope, 0}},
            {"top", {0, -1, ahead * camera.y_slope, 0}},
            {"near", {0, 0, ahead, -camera.near_plane}},
            {"far", {0, 0, -ahead, camera.far_plane}},
            {"eye", {0, 0, ahead, 0}}};
  }
  Plane near_plane{0, 0, 1, convention == "gl" ? 1.0 : 0.0}, far_plane{0, 0, -1, 1};
  if (is_one_of(convention, {"phigs", "box"})) {
    near_plane = {0, 0, -1, 0};
    far_plane = {0, 0, 1, 1};
  }
  if (reversed_z) std::swap(near_plane, far_plane);
  return {{"left", {1, 0, 0, 1}}, {"right", {-1, 0, 0, 1}}, {"bottom", {0, 1, 0, 1}},
          {"top", {0, -1, 0, 1}}, {"near", near_plane},     {"far", far_plane},
          {"eye", {0, 0, 0, 1}}};
}

enum class Side { inside, doubtful, just_outside, outside };

// An end is doubtful if the function may take it to be outside, because of rounding or because the
// profile lets it cut as far in as `margin`.
Side side_of(const clipcheck_vertex& end, const double* plane, double margin) {
  double distance = 0, size = 0;
  for (std::size_t k = 0; k < 4; ++k) {
    distance += plane[k] * end.position[k];
    size += std::abs(plane[k] * end.position[k]);
  }
  // This covers a dot product of floats after a projection, and is half of what the judge allows.
  const double rounding = 8 * FLT_EPSILON * size;
  if (!std::isfinite(distance) || distance > margin + rounding) return Side::inside;
  return distance >= 0           ? Side::doubtful
         : distance >= -rounding ? Side::just_outside
                                 : Side::outside;
}

// Whether a line and its answer are both hidden by a plane. An answer with a doubtful end counts
// only if its other end is plainly outside, since it may otherwise be right as it is.
bool is_hidden_by(const double* plane, double margin, const clipcheck_case& input,
                  std::span<const clipcheck_vertex> answer) {
  const auto side = [&](const clipcheck_vertex& end) { return side_of(end, plane, margin); };
  const Side innermost = std::min(
      {side(input.vertices[0]), side(input.vertices[1]), side(answer[0]), side(answer[1])});
  const Side outermost = std::max(side(answer[0]), side(answer[1]));
  return innermost > Side::doubtful || (innermost == Side::doubtful && outermost == Side::outside);
}

// A function that moves one end has no way to reject a line, and leaves that to the GPU. So its
// answer counts as a rejection if one of the planes that it cuts by hides it.
bool is_left_to_the_gpu(const clipcheck_case& input, std::span<const clipcheck_vertex> answer,
                        const nlohmann::json& profile) {
  const auto number = [&](const char* key) {
    const nlohmann::json value = key_for(profile, "line", key);
    return value.is_number() ? value.get<double>() : 0.0;
  };
  const double w = std::max(answer[0].position[3], answer[1].position[3]);
  const double margin =
      std::max({0.0, number("band"), -number("slack"), -number("relative_slack") * w});
  for (const double* plane : std::span(input.planes, input.plane_count))
    if (is_hidden_by(plane, margin, input, answer)) return true;
  if (input.projective != 0) return false;
  const auto frustum = frustum_of(input, depth_in_clip_space(profile) == Depth::reversed);
  return std::ranges::any_of(frustum, [&](const auto& entry) {
    const auto& [name, plane] = entry;
    const bool is_clamped = input.depth_clamp != 0 && is_one_of(name, {"near", "far"});
    return is_hidden_by(plane.data(), name == "eye" ? number("min_w") : margin, input, answer) &&
           !is_clamped && !is_unclipped(profile, "line", name);
  });
}

}  // namespace

std::vector<clipcheck_vertex> clipper_answer(const clipcheck_case& input, const Reply& reply,
                                             const Call& call, const Settings& settings,
                                             const nlohmann::json& profile) {
  std::vector<clipcheck_vertex> answer;
  for (std::int32_t i = 0; i < reply.count; ++i) {
    double& z = answer.emplace_back(vertex_of(input, reply, call, i)).position[2];
    if (!call.output.empty() && is_mirrored(input, settings)) z = -z;
  }
  if (!call.moves_one_end || answer.empty()) return answer;
  if (call.moves_second.value_or(settings.moves_second.value_or(false)))
    std::ranges::reverse(answer);
  if (is_left_to_the_gpu(input, answer, profile)) answer.clear();
  return answer;
}

}  // namespace clipcheck::shader

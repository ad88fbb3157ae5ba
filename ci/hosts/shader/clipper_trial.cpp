#include "clipper_trial.hpp"

#include <cmath>

#include "clipper_answer.hpp"
#include "question.hpp"

namespace clipcheck::shader {
namespace {

// A projection that is read transposed puts the near plane at about 1, so ours is well beyond that.
constexpr double trial_near = 4;
constexpr clipcheck_camera trial_camera{1, 1, trial_near, 1000, 90, 1, 0};
constexpr double visible_distance = 8, behind_the_eye = -2, farthest_distance = 12;

// Clips a primitive that runs from the distance `start` to the farthest distance, and says whether
// the answer runs from `expected` to there.
bool starts_at(double expected, double start, const Call& call, const Trial& trial) {
  const std::string convention = first_convention(trial.profile);
  const bool is_projected = is_clip_space(convention);
  double projection[4][4]{};
  fill_projection(projection, trial_camera, depth_in_clip_space(trial.profile), false);
  std::array<clipcheck_vertex, 3> vertices{{{{-1, 0, -start, 1}, {}},
                                            {{1, 0.5, -farthest_distance, 1}, {}},
                                            {{0, 1, -farthest_distance, 1}, {}}}};
  for (clipcheck_vertex& vertex : std::span(vertices).first(is_projected ? 3 : 0)) {
    vertex.position[3] = -vertex.position[2];
    vertex.position[2] = projection[2][2] * vertex.position[2] + projection[2][3];
  }
  clipcheck_case input{};
  input.vertices = vertices.data();
  input.count = call.corners;
  input.convention = convention.c_str();
  input.camera = trial_camera;
  const Reply reply = trial.run(question_for(input, trial.plan, trial.settings));
  if (reply.count < 2 || reply.count > reply.room) return false;
  std::vector<double> distances;
  for (const clipcheck_vertex& vertex :
       clipper_answer(input, reply, call, trial.settings, trial.profile))
    distances.push_back(is_projected ? vertex.position[3] : -vertex.position[2]);
  if (distances.empty() || std::ranges::any_of(distances, [](double d) { return std::isnan(d); }))
    return false;
  // A line must keep its direction, but a polygon may start at any corner.
  if (call.corners == 3) std::ranges::sort(distances);
  // The margin is wide, because only a wrong reading is looked for here, and not a small fault.
  const auto is_about = [](double x, double y) { return std::abs(x - y) < 0.1 * y; };
  return is_about(distances.front(), expected) && is_about(distances.back(), farthest_distance);
}

}  // namespace

bool has_easy_primitives(const nlohmann::json& profile) {
  const nlohmann::json convention = first_convention(profile);
  const std::string name = convention.is_string() ? convention.get<std::string>() : "";
  const bool has_own_volume =
      profile.contains("camera") || profile.value("planes", nlohmann::json()).is_array();
  return !has_own_volume && name != "phigs" &&
         (is_clip_space(name) || is_one_of(name, {"view", "planes"}));
}

bool keeps_easy_primitive(const Call& call, const Trial& trial) {
  return starts_at(visible_distance, visible_distance, call, trial);
}

bool cuts_easy_primitive(const Call& call, const Trial& trial) {
  return first_convention(trial.profile) == "planes" ||
         is_unclipped(trial.profile, call.primitives[0], "near") ||
         starts_at(trial_near, behind_the_eye, call, trial);
}

}  // namespace clipcheck::shader

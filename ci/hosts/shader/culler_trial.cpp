#include "culler_trial.hpp"

#include <numbers>

#include "question.hpp"

namespace clipcheck::shader {
namespace {

using nlohmann::json;
using Triple = std::array<double, 3>;

struct EasySolid {
  Triple center;             ///< in view space
  std::string_view outside;  ///< the plane that culls it, if any
};

// The first is off both axes, so that a flipped screen shows. The second is so near that its depth
// is negative in OpenGL.
constexpr std::array easy_solids{EasySolid{{-5, 2.5, -10}, ""}, EasySolid{{0.5, -0.5, -1.25}, ""},
                                 EasySolid{{-40, 0, -10}, "left"}, EasySolid{{0, 0, 30}, "near"}};
constexpr double easy_radius = 0.0625;
constexpr clipcheck_camera easy_camera{1, 1, 1, 100, 90, 1, 0};
constexpr double slant = std::numbers::sqrt2 / 2;
constexpr double easy_planes[6][4]{{slant, 0, -slant, 0}, {-slant, 0, -slant, 0},
                                   {0, slant, -slant, 0}, {0, -slant, -slant, 0},
                                   {0, 0, -1, -1},        {0, 0, 1, 100}};

// The case points into this object, so it must stay where it is.
class EasyCase {
 public:
  EasyCase(const Triple& in_view, const Call& call, const json& profile)
      : convention_(first_convention(profile)) {
    // The eye is away from the origin, so that a transposed matrix or a wrong sign of w shows.
    const Triple eye = convention_ == "view" ? Triple{} : Triple{30, -20, 50};
    const Triple center{in_view[0] + eye[0], in_view[1] + eye[1], in_view[2] + eye[2]};
    place_solid(center);
    fill_projection(setup_.matrix, easy_camera, depth_in_clip_space(profile), false);
    const double distance = -in_view[2];
    const double z = setup_.matrix[2][2] * in_view[2] + setup_.matrix[2][3];
    seen_at = {in_view[0] / distance, in_view[1] / distance,
               convention_ == "view" ? distance : z / distance};
    if (convention_ == "planes") seen_at = center;
    std::copy_n(&easy_planes[0][0], 24, &planes_[0][0]);
    const auto move = [&](double(&row)[4]) {
      row[3] -= row[0] * eye[0] + row[1] * eye[1] + row[2] * eye[2];
    };
    std::ranges::for_each(planes_, move);
    std::ranges::for_each(setup_.matrix, move);
    input.vertices = vertices_.data();
    input.primitive = call.primitives[0].c_str();
    input.count = call.primitives[0] == "triangle" ? 3 : 8;
    input.convention = convention_.c_str();
    input.planes = planes_;
    input.plane_count = convention_ == "planes" ? 6 : 0;
    input.camera = easy_camera;
    input.answer_parts = &parts_;
  }
  EasyCase(const EasyCase&) = delete;

  clipcheck_case input{};
  Triple seen_at{};  ///< the x, y and depth of its centre

 private:
  void place_solid(const Triple& center) {
    setup_.sphere = {{center[0], center[1], center[2]}, easy_radius};
    for (std::size_t k = 0; k < 4; ++k) setup_.model[k][k] = 1;
    for (std::size_t k = 0; k < 3; ++k) {
      setup_.box.min[k] = center[k] - easy_radius;
      setup_.box.max[k] = center[k] + easy_radius;
      // The first three vertices are a triangle whose bounds are those of the box.
      for (std::size_t i = 0; i < 3; ++i)
        vertices_[i].position[k] = i == (k + 1) % 3 ? setup_.box.max[k] : setup_.box.min[k];
      vertices_[k].position[3] = 1;
    }
  }

  std::string convention_;
  clipcheck_setup setup_{};
  clipcheck_parts parts_{nullptr, 0, 0, &setup_};
  std::array<clipcheck_vertex, 8> vertices_{};
  double planes_[6][4]{};
};

// An answer must also be fairly tight, since a misread function often gives the whole screen.
bool fits(const std::array<double, 4>& n, const std::string& answer, const Triple& seen_at) {
  const auto holds = [](double low, double x, double high) {
    return low <= x && x <= high && high - low < 0.6;
  };
  if (answer == "bounds") return holds(n[0], seen_at[0], n[2]) && holds(n[1], seen_at[1], n[3]);
  if (answer == "depth_range") return holds(n[0], seen_at[2], n[1]);
  return answer == "visible" || holds(0, 1e-6, n[0]);
}

}  // namespace

bool culls_easy_solids(const Call& call, const Trial& trial) {
  const Settings& settings = trial.settings;
  return std::ranges::all_of(easy_solids, [&](const EasySolid& solid) {
    const bool visible = solid.outside.empty();
    if (!visible && (call.answer != "visible" ||
                     is_unclipped(trial.profile, call.primitives[0], solid.outside)))
      return true;
    const EasyCase easy(solid.center, call, trial.profile);
    const auto numbers =
        culler_answer(trial.run(question_for(easy.input, trial.plan, settings)), call, settings);
    return numbers ? visible && fits(*numbers, call.answer, easy.seen_at) : !visible;
  });
}

}  // namespace clipcheck::shader

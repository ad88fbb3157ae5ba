#include "trial.hpp"

#include <fmt/format.h>

#include <numbers>

#include "assumptions.hpp"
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
    const Depth depth = convention_ == "gl"                           ? Depth::minus_one_to_one
                        : profile.value("reversed_z", json()) == true ? Depth::reversed
                                                                      : Depth::zero_to_one;
    fill_projection(setup_.matrix, easy_camera, depth, false);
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

bool passes_trial(const Call& call, const CallPlan& plan, const Settings& settings,
                  const json& profile, const std::function<Reply(const Question&)>& run) {
  const json unclipped = list_of(profile.value("unclipped", json()));
  return std::ranges::all_of(easy_solids, [&](const EasySolid& solid) {
    const bool visible = solid.outside.empty();
    if (!visible && (call.answer != "visible" ||
                     std::count(unclipped.begin(), unclipped.end(), solid.outside) > 0))
      return true;
    const EasyCase easy(solid.center, call, profile);
    const auto numbers =
        culler_answer(run(question_for(easy.input, plan, settings)), call, settings);
    return numbers ? visible && fits(*numbers, call.answer, easy.seen_at) : !visible;
  });
}

// Every combination of values for the open keys. Those that change the fewest come first.
std::vector<json> readings_of(const OpenKeys& keys) {
  std::vector<json> readings{json::object()};
  for (const auto& [key, values] : keys) {
    for (json reading : std::vector(readings)) {
      for (const std::string& value : std::span(values).subspan(1)) {
        reading[key] = value;
        readings.push_back(reading);
      }
    }
  }
  std::ranges::stable_sort(readings, {}, &json::size);
  return readings;
}

}  // namespace

void try_guesses(const CallPlan& plan, const Settings& settings, const json& profile,
                 const Place& place, const std::function<Reply(const Question&)>& run) {
  const json convention = first_convention(profile);
  if (!convention.is_string() ||
      !plan.reads({"matrix", "mvp", "projection", "near", "far", "p00", "p11", "plane", "planes"}))
    return;
  for (const Call& call : plan.calls) {
    for (const json& reading : readings_of(open_keys(call, plan, settings, convention))) {
      Settings other = settings;
      other.take(reading, place);
      json other_profile = profile;
      other_profile.merge_patch(other.keys);
      if (!passes_trial(call, plan, other, other_profile, run)) continue;
      if (reading.empty()) break;
      throw error_at(
          place,
          fmt::format("{} gets an easy {} wrong, unless it is read with this comment:"
                      "\n    // clipcheck: {}\nAdd that comment if it describes your code. If it "
                      "does not, state each of its keys as you mean it, to see the fault.",
                      call.function->names[0], call.primitives[0], reading.dump()));
    }
  }
}

}  // namespace clipcheck::shader

#include "culler_profile.hpp"

#include <fmt/format.h>

#include "records.hpp"

namespace clipcheck::shader {
namespace {

using nlohmann::json;

// The ways in which the functions learn of the volume. They may use only one.
struct VolumeReads {
  explicit VolumeReads(const CallPlan& plan)
      : matrix(plan.reads({"matrix", "mvp"})),
        camera(plan.reads({"near", "far", "projection", "p00", "p11"})),
        planes(plan.reads({"plane", "planes"})) {}

  bool matrix, camera, planes;
};

void check_one_volume(const VolumeReads& reads, const CallPlan& plan, const Place& place) {
  if (reads.planes && (reads.matrix || reads.camera))
    throw error_at(place,
                   "it reads both planes and a camera, and clipcheck gives only one of them; check "
                   "a function that takes one, and name it with --entry");
  if (reads.matrix && (reads.camera || plan.reads({"view"})))
    throw error_at(
        place,
        "it reads both a matrix from the world to clip space and a value of view space; "
        R"(to check it in view space, give that matrix the value "clipcheck_projection")");
}

// The number of planes that every function has room for, or 0 if that is not known.
std::size_t room_for_planes(const CallPlan& plan) {
  std::size_t room = most_shader_planes;
  for (const Call& call : plan.calls)
    room = std::min(room, call.reads.contains("clipcheck_planes") ? call.planes : 1);
  return room;
}

// A function is not blamed for keeping what it has no way to cull.
json planes_out_of_reach(const Settings& settings, const CallPlan& plan, const VolumeReads& reads) {
  const Call& call = plan.calls[0];
  if (call.answer == "area" || reads.planes) return json::array();
  if (!call.flag || settings.false_is_unbounded)
    return {"left", "right", "bottom", "top", "near", "far"};
  json names = json::array();
  if (!reads.camera) return names;
  if (!plan.reads({"near", "projection"})) names.push_back("near");
  // A projection in floats cannot place a distant far plane.
  if (!plan.reads({"far"}) || plan.reads({"projection"})) names.push_back("far");
  return names;
}

void check_volume(const json& profile, const CallPlan& plan, const VolumeReads& reads,
                  const Place& place) {
  for (const json& convention : list_of(profile.value("convention", json()))) {
    const std::string name = convention.is_string() ? convention.get<std::string>() : "";
    const char* needed = reads.camera && name != "view"         ? R"(a camera, which needs "view")"
                         : reads.planes && name != "planes"     ? R"(planes, which need "planes")"
                         : reads.matrix && !is_clip_space(name) ? "a matrix, which needs clip space"
                                                                : nullptr;
    if (needed != nullptr)
      throw error_at(place, fmt::format("it reads {} as the convention, and not {}", needed, name));
  }
  if ((profile.value("matrix", json()) == true) != reads.matrix)
    throw error_at(place, reads.matrix ? R"(it reads a matrix, so "matrix" must be true)"
                                       : R"(it reads no matrix, so "matrix" must be false)");
  const json planes = profile.value("planes", json());
  const std::size_t room = reads.planes ? room_for_planes(plan) : 0;
  if (reads.planes && room == 0 && planes.is_null())
    throw error_at(place, R"(clipcheck cannot tell how many planes it takes; say so in a comment: )"
                          R"(// clipcheck: {"planes": 6})");
  const bool too_many = reads.planes
                            ? room > 0 && (planes.is_array() ? json(planes.size()) : planes) > room
                            : planes.is_number() && planes > 0;
  if (too_many)
    throw error_at(place, fmt::format(R"("planes" asks for more than the {} that it takes)", room));
}

}  // namespace

json culler_profile(json implied, const Settings& settings, const CallPlan& plan,
                    const Place& place) {
  const VolumeReads reads(plan);
  check_one_volume(reads, plan, place);
  const Call& first = plan.calls[0];
  // A function may have a fixed volume in its code. In clip space, it must take positions with a w.
  const json convention = first_convention(settings.keys);
  const bool has_fixed_volume =
      first.dimensions == 4 ||
      (convention.is_string() && !is_clip_space(convention.get<std::string>()));
  if (!reads.matrix && !reads.camera && !reads.planes && !has_fixed_volume)
    throw error_at(place, "it reads no matrix, planes or camera, so it has nothing to cull by");
  if (first.answer == "depth_range" && plan.reads({"projection"}) && convention.is_null())
    throw error_at(
        place,
        R"(if its depths are z / w, give its projection the value "clipcheck_matrix"; )"
        R"(if they are distances, say so in a comment: // clipcheck: {"convention": "view"})");
  implied["output"] = first.answer;
  if (reads.matrix) implied["matrix"] = true;
  if (reads.camera) implied["convention"] = "view";
  if (reads.planes) implied.update({{"convention", "planes"}, {"unit_normals", true}});
  if (reads.planes && room_for_planes(plan) > 0) implied["planes"] = room_for_planes(plan);
  if (const json names = planes_out_of_reach(settings, plan, reads); !names.empty())
    implied["unclipped"] = names;
  implied.merge_patch(settings.keys);
  check_volume(implied, plan, reads, place);
  return implied;
}

}  // namespace clipcheck::shader

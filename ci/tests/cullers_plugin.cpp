// The cullers of impls/tests/planted/cullers as a plugin. --plugin-option is the name of one.
#include <algorithm>
#include <iostream>
#include <span>
#include <string_view>

#include "clipcheck/plugin.h"
#include "cullers.hpp"

namespace {

using namespace clipcheck::planted::cullers;

// The plugin interface has no context argument, and each process hosts one culler.
Culler& chosen_culler() {
  static Culler culler;
  return culler;
}

// Three numbers are a point, and get w = 1.
template <class T>
Float4<T> float4_of(std::span<const double> numbers) {
  Float4<T> row{0, 0, 0, 1};
  std::ranges::transform(numbers, row.begin(), [](double x) { return static_cast<T>(x); });
  return row;
}

template <class T>
std::array<T, 5> numbers_of(const clipcheck_rectangle& r) {
  return {static_cast<T>(r.center[0]), static_cast<T>(r.center[1]), static_cast<T>(r.size[0]),
          static_cast<T>(r.size[1]), static_cast<T>(r.angle_degrees)};
}

template <class T>
CullReply ask(const std::function<CullReply(const CullQuery<T>&)>& answer,
              const clipcheck_case& in) {
  const clipcheck_setup& setup = *clipcheck_setup_of(&in);
  CullQuery<T> q;
  for (std::size_t i = 0; i < 4; ++i) {
    q.matrix[i] = float4_of<T>(setup.matrix[i]);
    q.model[i] = float4_of<T>(setup.model[i]);
    q.view[i] = float4_of<T>(setup.view[i]);
  }
  q.zero_to_one = std::string_view(in.convention) != "gl";
  q.min = float4_of<T>(setup.box.min);
  q.max = float4_of<T>(setup.box.max);
  q.center = float4_of<T>(setup.sphere.center);
  q.radius = static_cast<T>(setup.sphere.radius);
  for (const clipcheck_vertex& vertex : std::span(in.vertices, in.count))
    q.vertices.push_back(float4_of<T>(vertex.position));
  for (const auto& plane : std::span(in.planes, in.plane_count))
    q.planes.push_back(float4_of<T>(plane));
  q.sides = float4_of<T>(setup.sides);
  q.near_plane = float4_of<T>(setup.near_plane);
  q.far_distance = static_cast<T>(in.camera.far_plane);
  q.ahead = in.camera.left_handed != 0 ? 1 : -1;
  q.orthographic = setup.orthographic != 0;
  q.rectangles = {numbers_of<T>(setup.rectangle), numbers_of<T>(setup.clip_rectangle)};
  return answer(q);
}

}  // namespace

const char* clipcheck_profile(const char* option) {
  const std::vector<Culler> all = every_culler();
  const auto found = std::ranges::find(all, std::string_view(option), &Culler::name);
  if (found == all.end()) {
    std::cerr << "--plugin-option is one of:";
    for (const Culler& culler : all) std::cerr << ' ' << culler.name;
    return nullptr;
  }
  chosen_culler() = *found;
  static std::string profile;
  profile = found->profile();
  return profile.c_str();
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t /*capacity*/) {
  const CullReply reply =
      std::visit([&](const auto& answer) { return ask(answer, *in); }, chosen_culler().answer);
  if (!reply) return 0;
  // Every kind of answer is one row, and the row of "visible" is not read.
  const auto [a, b, c, d] = *reply;
  return clipcheck_answer_bounds(out, a, b, c, d);
}

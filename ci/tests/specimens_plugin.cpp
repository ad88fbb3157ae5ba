// The clippers of impls/tests/planted as a plugin. --plugin-option is the name of one, which may be
// followed by a plus sign and the name of a second fault.
#include <algorithm>
#include <iostream>
#include <span>

#include "clipcheck/plugin.h"
#include "specimens.hpp"

namespace {

using namespace clipcheck;

// The plugin interface has no context argument, and each process hosts one clipper.
planted::Specimen& chosen() {
  static planted::Specimen specimen;
  return specimen;
}

impls::Depth depth_of(std::string_view convention) {
  if (convention == "gl") return impls::Depth::minus_one_to_one;
  return convention == "phigs" ? impls::Depth::minus_one_to_zero : impls::Depth::zero_to_one;
}

planted::Setup setup_of(const clipcheck_setup& given) {
  const auto box = [](const clipcheck_rectangle& r) {
    return planted::TurnedBox{r.center[0], r.center[1], r.size[0], r.size[1], r.angle_degrees};
  };
  planted::Setup setup{.rectangle = box(given.rectangle),
                       .clip_rectangle = box(given.clip_rectangle),
                       .sides = std::to_array(given.sides),
                       .near_plane = std::to_array(given.near_plane),
                       .orthographic = given.orthographic != 0};
  for (std::size_t i = 0; i < 4; ++i) {
    setup.matrix[i] = std::to_array(given.matrix[i]);
    setup.view[i] = std::to_array(given.view[i]);
  }
  for (const auto& corner : std::span(given.corners, given.corner_count))
    setup.corners.push_back(std::to_array(corner));
  return setup;
}

}  // namespace

const char* clipcheck_profile(const char* option) {
  const std::vector<planted::Specimen> all = planted::every_specimen();
  const std::string_view whole = option;
  const auto found =
      std::ranges::find(all, whole.substr(0, whole.find('+')), &planted::Specimen::name);
  if (found == all.end()) {
    std::cerr << "--plugin-option is one of:";
    for (const planted::Specimen& specimen : all) std::cerr << ' ' << specimen.name;
    return nullptr;
  }
  chosen() = *found;
  for (const planted::SecondFault& fault : planted::second_faults()) {
    if (whole.ends_with('+' + fault.name)) chosen() = fault.added_to(*found);
  }
  if (chosen().name != whole) return nullptr;
  chosen().keys = profile_of(chosen());
  return chosen().keys.c_str();
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t /*capacity*/) {
  planted::Input input{
      {}, in->attribute_count, {depth_of(in->convention)}, std::to_array(in->window)};
  for (const clipcheck_vertex& vertex : std::span(in->vertices, in->count)) {
    planted::Point<double>& point = input.vertices.emplace_back();
    std::ranges::copy(vertex.position, point.position.begin());
    std::copy_n(vertex.attributes, planted::attribute_slots, point.attributes.begin());
  }
  for (const auto& plane : std::span(in->planes, in->plane_count)) {
    input.double_planes.push_back(std::to_array(plane));
    std::ranges::transform(plane, input.planes.emplace_back().begin(),
                           [](double x) { return static_cast<float>(x); });
  }
  const clipcheck_camera& camera = in->camera;
  input.camera = {camera.x_slope, camera.y_slope, camera.near_plane, camera.far_plane,
                  camera.left_handed != 0};
  input.starts.assign(in->starts, in->starts + in->part_count + 1);
  input.begin_part = [in](std::size_t index) { clipcheck_begin_part(in, index); };
  input.viewport = std::to_array(in->viewport);
  input.size = in->size;
  input.provoking_last = in->provoking_last != 0;
  input.depth_clamp = in->depth_clamp != 0;
  input.setup = setup_of(*clipcheck_setup_of(in));
  const planted::Ring<double> ring = chosen().clip(input);
  // The capacity is not checked, because one of the planted faults is to write past it.
  for (std::size_t i = 0; i < ring.size(); ++i) {
    std::ranges::copy(ring[i].position, out[i].position);
    std::ranges::copy(ring[i].attributes, out[i].attributes);
  }
  return ring.size();
}

#include "generate/exhaustive.hpp"

#include <algorithm>

#include "model/admission.hpp"

namespace clipcheck::detail {
namespace {

std::uint64_t choices_of(const Case& model) { return model.vertices.size() == 2 ? 5 : 3; }

std::vector<Volume> different_volumes(const Profile& profile) {
  std::vector<Volume> volumes;
  for (const Convention convention : profile.conventions) {
    const auto is_same = [&](const Volume& known) {
      return space_of(convention).is_clip_space() &&
             depth_range(known.convention) == depth_range(convention);
    };
    if (std::ranges::any_of(volumes, is_same)) continue;
    Volume& volume = volumes.emplace_back(Volume{convention});
    if (space_of(convention).has_window())
      volume.window = profile.window.value_or(Vec4{-1, -1, 1, 1});
    if (space_of(convention).has_polygon())
      volume.corners = {{-1, -1, 0, 1}, {1, 0, 0, 1}, {1, 1, 0, 1}, {-1, 1, 0, 1}};
    if (space_of(convention).has_polygon() && profile.max_vertices == 3) volume.corners.pop_back();
    if (space_of(convention).has_box()) volume.corners = {{-1, 0, -1, 1}, {1, 1, 0, 1}};
    if (space_of(convention).has_z_min()) volume.z_min = -0.5;
    if (space_of(convention).has_lens()) volume.lens = profile.lens.value_or(Lens{.far_plane = 2});
    if (!space_of(convention).has_sides() && profile.fixed_planes.empty())
      volume.planes = {{1, 0, 0, 0}};
  }
  return volumes;
}

}  // namespace

Exhaustive::Exhaustive(const Profile& profile) : has_z_(!profile.no_z) {
  for (const Scalar scalar : profile.scalars) {
    for (const Volume& volume : different_volumes(profile)) {
      for (const std::size_t vertices : {2, 3}) {
        Case model{primitive_of(vertices), scalar, volume, std::vector<Vertex>(vertices)};
        if (admit(model, profile) != Admission::admitted) continue;
        std::uint64_t cases = 1;
        for (std::size_t i = 0; i < vertices * dimensions(volume.convention); ++i)
          cases *= choices_of(model);
        parts_.push_back({model, size_});
        size_ += cases;
      }
    }
  }
}

Case Exhaustive::at(std::uint64_t index) const {
  const Part& part = *std::prev(std::ranges::upper_bound(parts_, index, {}, &Part::first_index));
  Case input = part.model;
  const std::uint64_t choices = choices_of(input);
  index -= part.first_index;
  for (Vertex& vertex : input.vertices) {
    for (double& x : std::span(vertex.position).first(dimensions(input.volume.convention))) {
      x = static_cast<double>(index % choices) - (choices == 5 ? 2 : 1);
      index /= choices;
    }
    if (!has_z_) vertex.position[2] = 0;
  }
  return input;
}

Block Exhaustive::block(std::uint64_t first_index, std::size_t size) const {
  Block block{first_index, {}, std::vector<std::string>(size, "exhaustive")};
  for (std::size_t i = 0; i < size; ++i) block.cases.push_back(at(first_index + i));
  return block;
}

}  // namespace clipcheck::detail

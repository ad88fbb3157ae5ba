#include "explain/solid_facts.hpp"

#include <bit>
#include <stdexcept>

#include "explain/measurements.hpp"
#include "generate/solids/moves.hpp"
#include "model/admission.hpp"
#include "model/ordinary_input.hpp"
#include "model/solid.hpp"
#include "model/solid_camera.hpp"
#include "model/summary_contract.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::size_t first_solid_fact = 384;

// How a solid lies against the planes of its volume.
struct SolidSides {
  SolidSides(const SummaryContract& terms, bool reversed_z) {
    const Case& solid = terms.contract.input;
    const Vec4 in_world = farthest_point(solid);
    const Vertex centre(solid.matrix ? times_point(*solid.matrix, in_world) : in_world);
    unsigned corners_outside = 0;
    for (const HalfSpace& plane : planes_of(solid)) {
      const Form form{widen<Wide>(plane.normal), plane.offset};
      const PlaneMask bit = mask_of(as_user_sees(plane.role, reversed_z));
      if (form(terms.whole.highest(-form).value()) < 0)
        (form(terms.whole.highest(form).value()) < 0 ? wholly_outside : crossed) |= bit;
      if (plane.distance<double>(centre) < 0) centre_outside |= bit;
      for (std::size_t i = 0; i < solid.vertices.size(); ++i)
        corners_outside |= plane.distance<double>(solid.vertices[i]) < 0 ? 1U << i : 0;
    }
    has_corner_inside = std::popcount(corners_outside) < 8;
    const Form& eye = terms.axes[0].divisor;
    least_distance = eye(terms.whole.highest(-eye).value());
    most_distance = eye(terms.whole.highest(eye).value());
    centre_distance = eye(widen<Wide>(centre.position));
  }

  PlaneMask wholly_outside = 0, crossed = 0, centre_outside = 0;
  bool has_corner_inside = false;
  Wide least_distance = 0, most_distance = 0, centre_distance = 0;  // in front of the eye
};

void note_planes(const Case& solid, const SolidSides& sides, auto& note) {
  using enum PlaneRole;
  note(sides.least_distance <= 0, "part of it is behind the eye");
  note(sides.most_distance <= 0, "all of it is behind the eye");
  note(sides.least_distance > 0, "all of it is in front of the eye");
  note(sides.centre_distance <= 0, "its centre is behind the eye");
  note(solid.box && !sides.has_corner_inside, "none of its corners is inside");
  note(sides.centre_outside != 0, "its centre is outside");
  note(sides.centre_outside == 0, "its centre is inside");
  note((sides.crossed | sides.wholly_outside) == 0, "it is wholly inside");
  constexpr PlaneMask any_side = mask_of(left, right, bottom, top);
  for (const auto& [mask, words] : {std::pair{any_side, "a side"},
                                    {mask_of(near_plane), "the near"},
                                    {mask_of(far_plane), "the far"},
                                    {mask_of(left), "the left"},
                                    {mask_of(right), "the right"},
                                    {mask_of(bottom), "the bottom"},
                                    {mask_of(top), "the top"},
                                    {mask_of(user), "a user"}}) {
    note((sides.wholly_outside & mask) != 0, "it is wholly outside ", words, " plane");
    note((sides.crossed & mask) != 0, "it crosses ", words, " plane");
    note((sides.centre_outside & mask) != 0, "its centre is outside ", words, " plane");
  }
  note(std::popcount(sides.crossed) > 1, "it crosses two or more planes");
}

void note_kind(const Case& solid, auto& note) {
  note(solid.sphere.has_value(), "it is a sphere");
  note(solid.box.has_value(), "it is a box");
  note(solid.model.has_value(), "it has a model");
  note(is_flat_solid(solid), "it is flat");
  const CameraTraits traits = camera_traits_of(solid);
  for (std::size_t i = 0; i < camera_trait_table.size(); ++i)
    note(traits.bits[i], camera_trait_table[i].clause);
  const std::optional<SolidCamera> camera = camera_of_solid(solid);
  const auto is_turned = [](const Matrix& m) {
    return std::ranges::any_of(
        m, [](const Vec4& row) { return std::count(row.begin(), row.end() - 1, 0) < 2; });
  };
  note(solid.model && is_turned(*solid.model), "the model is not along the axes");
  note(camera && is_turned({camera->frame[2]}), "the camera does not look along an axis");
  note(solid.volume.lens.view.has_value(), "the camera has a pose");
  note(solid.volume.lens.left_handed, "the camera is left-handed");
  note(solid.scalar == Scalar::f32, "it is in f32");
  const bool clip_space = space_of(solid).is_clip_space();
  note(clip_space && depth_range(solid.volume.convention)[0] == 0, "depth runs from 0 to w");
  note(clip_space && depth_range(solid.volume.convention)[1] == 1 &&
           depth_range(solid.volume.convention)[0] == -1,
       "depth runs from -w to w");
}

// Calls note(holds, words...) for each fact, in the same order for every case. The plainer ones
// come first.
void note_solid(const SummaryContract& terms, const Profile& profile, auto note) {
  const Case& solid = terms.contract.input;
  const SolidSides sides(terms, has_reversed_names(solid, profile));
  note_planes(solid, sides, note);
  note_kind(solid, note);
  const double size = size_in_world(solid);
  const Vec4 centre = farthest_point(solid);
  const Vec4 corner = farthest_point(solid, {1, 1, 1});
  const double radius =
      length_in_3d({corner[0] - centre[0], corner[1] - centre[1], corner[2] - centre[2]});
  note(size > 1e3, "a coordinate is over 1e3");
  note(size > 1e6, "a coordinate is over 1e6");
  note(radius < 1, "its radius is under 1");
  note(radius > 1, "its radius is over 1");
  note(radius < 1e-2, "its radius is under 1e-2");
  note(radius < 1e-3 * size, "it is over 1e3 times its radius from the origin");
}

}  // namespace

Facts facts_of_solid(const Case& solid, const Profile& profile) {
  const SummaryContract terms(solid, profile);
  Facts facts;
  facts[ordinary_fact] = is_ordinary(solid, profile);
  const VisiblePart& seen = terms.sure_part(terms.contract.tolerance);
  facts[showing_fact] = !seen.is_empty() && terms.width_of(seen) > 1;
  note_solid(terms, profile, [&, next = first_solid_fact](bool holds, auto... /*words*/) mutable {
    facts.set(next++, holds);
  });
  return facts;
}

std::vector<std::string> with_clauses_of_solids(std::vector<std::string> clauses) {
  if (clauses.size() > first_solid_fact)
    throw std::logic_error("there are too many facts about shapes");
  clauses.resize(first_solid_fact);
  const Case any{.primitive = Primitive::sphere,
                 .volume = {Convention::box},
                 .vertices = std::vector<Vertex>(8),
                 .sphere = BasicSphere<double>{}};
  const Profile usual;
  note_solid(SummaryContract(any, usual), usual, [&](bool /*holds*/, auto... words) {
    clauses.push_back((std::string() += ... += words));
  });
  return clauses;
}

}  // namespace clipcheck::detail

// Names the vertex, the plane and the attribute of a wrong answer.
#include "clipcheck/oracle/clip.hpp"
#include "geometry/float_environment.hpp"
#include "judge/harm.hpp"
#include "judge/summary/judge_summary.hpp"
#include "judge/trial.hpp"
#include "model/admission.hpp"

namespace clipcheck::detail {
namespace {

bool breaks_alone(const Case& input, const Vertex& vertex, const Profile& profile,
                  const Property& property) {
  return !Trial(input, {{vertex, vertex, vertex}}, profile).has(property);
}

std::optional<Locus> lost_corner(const Trial& trial) {
  if (trial.output.empty()) return Locus{"it is rejected whole"};
  if (has_parts(trial.input.primitive)) return std::nullopt;
  const std::vector<ExactVertex> corners = clip_exact(trial.input).vertices;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    Point4<Wide> corner;
    for (std::size_t k = 0; k < 4; ++k) corner[k] = round_to(Scalar::f64, corners[i].position[k]);
    if (!is_near(trial.pieces, corner, 2 * trial.contract.delta()))
      return Locus{.words = "corner " + std::to_string(i) + " of the expected answer is missing",
                   .corner = i};
  }
  return std::nullopt;
}

void name_the_plane(Locus& locus, const Trial& trial, const Vertex& vertex,
                    const Profile& profile) {
  const auto distance = [&](const ContractPlane& plane) {
    return plane.attribute < vertex.attributes.size()
               ? plane.distance<Wide>(vertex) / plane.error_scale
               : 0;
  };
  const auto plane = std::ranges::min_element(trial.contract.may_keep, {}, distance);
  if (plane == trial.contract.may_keep.end() || !(distance(*plane) < 0))
    return void(locus.words += " has w <= 0");
  locus.plane = plane_name(plane->role, has_reversed_names(trial.input, profile));
  locus.attribute = plane->attribute;
  // The edges of a clip polygon come first among the planes, each after the corner of its number.
  const std::string edge = std::to_string(plane - trial.contract.may_keep.begin());
  locus.words += plane->attribute ? " has a negative clip distance"
                 : plane->role == PlaneRole::edge
                     ? " is outside the window's edge from corner " + edge
                     : " is outside the " + locus.plane + " plane";
}

// Each attribute is tried alone. The others are relabelled as edge flags, which `attributes` skips.
std::optional<Locus> wrong_attribute(const Trial& trial, const Profile& profile) {
  const std::size_t count = trial.input.vertices.front().attributes.size();
  if (!trial.contract.has_all_attributes(trial.output))
    return Locus{"the answer has too few attributes"};
  for (std::size_t k = 0; k < count; ++k) {
    Case alone = trial.input;
    alone.roles.assign(count, Role::edge_flag);
    alone.roles[k] = trial.input.role(k);
    if (Trial(alone, {trial.output}, profile).has(matching_attributes)) continue;
    Locus locus{.words = "attribute " + std::to_string(k) + " is wrong", .attribute = k};
    const auto wrong = std::ranges::find_if(trial.output, [&](const Vertex& vertex) {
      return breaks_alone(alone, vertex, profile, matching_attributes);
    });
    if (wrong == trial.output.end()) return locus;
    locus.vertex = wrong - trial.output.begin();
    locus.words += " at vertex " + std::to_string(*locus.vertex) + " of the answer";
    return locus;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Locus> locate(const Exchange& exchange, const Profile& profile,
                            const Property& broken) {
  const DefaultFloatEnvironment environment;
  const auto& [input, answer] = exchange;
  if (answer.incident || !is_finite(input) || input.volume.projective) return std::nullopt;
  if (is_summary(profile.output)) return locate_in_summary(exchange, profile, broken);
  if (answers_of(profile) != Answers::vertices ||
      (broken.answers != Answers::vertices && &broken != &finite_output))
    return std::nullopt;
  const Trial trial(input, answer, profile);
  if (&broken == &nothing_lost) return lost_corner(trial);
  if (&broken == &matching_attributes) return wrong_attribute(trial, profile);
  for (std::size_t i = 0; broken.by_vertex && i < answer.vertices.size() && !trial.contract.by_area;
       ++i) {
    const Vertex& vertex = answer.vertices[i];
    if (!breaks_alone(input, vertex, profile, broken)) continue;
    Locus locus{"vertex " + std::to_string(i) + " of the answer", i};
    if (&broken == &containment || &broken == &exactly_inside) {
      name_the_plane(locus, trial, vertex, profile);
    } else {
      locus.words += &broken == &behind_eye      ? " is behind the eye"
                     : &broken == &finite_output ? " has a NaN or an infinity"
                                                 : " is not a point of the input";
    }
    return locus;
  }
  return std::nullopt;
}

}  // namespace clipcheck::detail

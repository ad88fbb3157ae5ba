// The properties of two answers that must fit together along an edge or a plane.
#include "clipcheck/oracle/clip.hpp"
#include "judge/image/image.hpp"

namespace clipcheck::detail {

namespace {

std::size_t places_in_both(const std::vector<Vertex>& a, const std::vector<Vertex>& b) {
  std::size_t count = 0;
  for (auto v = a.begin(); v != a.end() && count < 2; ++v) {
    const auto is_here = [&](const Vertex& other) { return other.position == v->position; };
    count += std::none_of(a.begin(), v, is_here) && std::ranges::any_of(b, is_here) ? 1 : 0;
  }
  return count;
}

auto is_vertex_of(const Case& other) {
  return [&](const Vertex& v) {
    return std::ranges::count(other.vertices, v.position, &Vertex::position) > 0;
  };
}

// If two triangles share exactly one edge, this is the second with the ends of that edge first.
std::optional<Case> with_shared_edge_first(const Case& first, Case second) {
  const auto is_shared = is_vertex_of(first);
  if (second.vertices.size() != 3 || std::ranges::count_if(second.vertices, is_shared) != 2 ||
      !is_finite(first) || !is_finite(second))
    return std::nullopt;
  const auto own = std::ranges::find_if_not(second.vertices, is_shared) - second.vertices.begin();
  const auto put_own_last = [own](auto& list) {
    std::rotate(list.begin() + own, list.begin() + own + 1, list.end());
  };
  put_own_last(second.vertices);
  if (second.matrix) put_own_last(second.world);
  return second;
}

// Two right answers are within the tolerance of their shared edge. To be watertight, both must also
// have the very same two ends for it, wherever the edge is one that must be kept.
Holds share_their_edge(const Exchange& first, const Exchange& second, const Profile& profile) {
  if (has_parts(first.input.primitive) || has_parts(second.input.primitive)) return Holds::yes;
  if (answers_of(profile) == Answers::images)
    return wrong_pixels_at_edge(first, second, profile) == 0 ? Holds::yes : Holds::no;
  const std::vector<Vertex>& a = first.answer.vertices;
  const std::vector<Vertex>& b = second.answer.vertices;
  if (a.empty() || b.empty() || places_in_both(a, b) == 2) return Holds::yes;
  std::optional<Case> shared = with_shared_edge_first(first.input, second.input);
  if (!shared) return Holds::yes;
  Case& edge = *shared;
  edge.primitive = Primitive::line;
  edge.vertices.pop_back();
  if (edge.matrix) edge.world.pop_back();
  // An edge through the apex is seen end-on.
  const auto is_apex = [](const ExactVertex& end) { return end.position[3] == 0; };
  if (!must_be_kept(edge, profile) || outline(first.input).corners < 3 ||
      outline(second.input).corners < 3 ||
      ((edge.vertices[0].position[3] <= 0 || edge.vertices[1].position[3] <= 0) &&
       std::ranges::any_of(clip_exact(edge).vertices, is_apex)))
    return Holds::yes;
  return Requirements(profile.demands).watertight ? Holds::no : Holds::with_warning;
}

}  // namespace

std::size_t wrong_pixels_at_edge(const Exchange& first, const Exchange& second,
                                 const Profile& profile) {
  std::optional<Case> both = with_shared_edge_first(first.input, second.input);
  if (!both) return 0;
  const auto other = std::ranges::find_if_not(first.input.vertices, is_vertex_of(*both));
  // Clip distances are given at the vertices, so they need not describe one plane on both
  // triangles.
  if (other == first.input.vertices.end() || first.input.raster != both->raster ||
      is_cut_by_distance(first.input) || is_cut_by_distance(*both))
    return 0;
  both->roles.clear();
  both->vertices.insert(both->vertices.begin() + 1, *other);
  if (!is_flat(*both) || !is_convex(*both)) return 0;
  return pixels_not_tiled(*both, first.answer.vertices, second.answer.vertices, profile);
}

const Property no_cracks{
    .name = "no-cracks",
    .sentence =
        "Neighbours meet along a shared edge: on each pixel of an image, and to the bit at level "
        "strict or with --watertight.",
    .answers = Answers::pictures,
    // The triangle that makes a parallelogram with this one, across one of its edges.
    .follow_up = [](const Exchange& first, std::size_t variant) -> std::optional<Case> {
      if (!Shape(first.input).is_triangle()) return std::nullopt;
      Case next = first.input;
      const auto at = [&](std::size_t i) -> const Vertex& {
        return first.input.vertices[(variant + i) % 3];
      };
      next.vertices = {at(1), at(0), at(2)};
      for (std::size_t k = 0; k < 4; ++k)
        next.vertices[2].position[k] = at(0).position[k] - at(2).position[k] + at(1).position[k];
      return next;
    },
    .variants = 3,
    .relation = share_their_edge,
    .needs_both = true};

// Each image may leave out a pixel that is on the plane, but one of them must draw it. Both may,
// since a driver that tests the distance at each pixel keeps a distance of 0.
std::size_t wrong_pixels_at_plane(const Exchange& first, const Exchange& second,
                                  const Profile& profile) {
  if (answers_of(profile) != Answers::images || !Shape(first.input).has_area() ||
      !is_finite(first.input))
    return 0;
  Case uncut = first.input;
  const auto k = std::ranges::find(uncut.roles, Role::clip_distance) - uncut.roles.begin();
  if (uncut.volume.planes.empty()) {
    uncut.roles[static_cast<std::size_t>(k)] = Role::smooth;
  } else {
    uncut.volume.planes.pop_back();
  }
  if (is_cut_by_distance(uncut)) return 0;
  return pixels_not_covered(uncut, first.answer.vertices, second.answer.vertices, profile);
}

const Property plane_complement{
    .name = "plane-complement",
    .sentence = "A user plane and its opposite give pieces that fit together.",
    .answers = Answers::pictures,
    .can_break =
        [](const Profile& p) {
          const auto is_planes_alone = [](Convention c) { return !space_of(c).has_sides(); };
          return p.planes > 0 || std::ranges::any_of(p.conventions, is_planes_alone) ||
                 std::ranges::count(p.roles, Role::clip_distance) > 0;
        },
    .follow_up = [](const Exchange& first, std::size_t /*variant*/) -> std::optional<Case> {
      const std::vector<Role>& roles = first.input.roles;
      const auto k =
          static_cast<std::size_t>(std::ranges::find(roles, Role::clip_distance) - roles.begin());
      if (first.input.volume.planes.empty() && k == roles.size()) return std::nullopt;
      Case next = first.input;
      if (next.volume.planes.empty()) {
        for (Vertex& vertex : next.vertices) vertex.attributes[k] *= -1;
      } else {
        for (double& x : next.volume.planes.back()) x *= -1;
      }
      return next;
    },
    .variants = 1,
    .relation =
        [](const Exchange& first, const Exchange& second, const Profile& profile) {
          return wrong_pixels_at_plane(first, second, profile) == 0 ? Holds::yes : Holds::no;
        }};

}  // namespace clipcheck::detail

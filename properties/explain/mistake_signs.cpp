#include "explain/mistake_signs.hpp"

#include <bit>

#include "judge/trial.hpp"
#include "model/given.hpp"

namespace clipcheck::detail {
namespace {

bool has_w(const Case& input, bool (*test)(double w)) {
  return std::ranges::any_of(input.vertices, test, [](const Vertex& v) { return v.position[3]; });
}

}  // namespace

bool has_vertex_behind_eye(const Case& input) {
  return has_w(input, [](double w) { return w < 0; });
}

Fit divides_first(const Failure& failure, const Profile& profile) {
  auto [input, answer] = failure.first;
  if (has_w(input, [](double w) { return w == 0; })) return std::nullopt;
  const bool goes_behind = has_vertex_behind_eye(input);
  input.roles.clear();
  for (std::vector<Vertex>* vertices : {&input.vertices, &answer.vertices}) {
    for (Vertex& v : *vertices) {
      const auto [x, y, z, w] = v.position;
      v = {{x / w, y / w, z / w, 1}};
    }
  }
  Profile divided = profile;
  divided.after_divide = true;
  if (!is_finite(input)) return std::nullopt;
  if (first_broken(input, answer, divided) != nullptr) return false;
  // In front of the eye the two orders give one outline, and many mistakes give an empty answer.
  return goes_behind && !answer.vertices.empty() ? Fit(true) : std::nullopt;
}

Fit keeps_empty_interval(const Failure& failure, const Profile& profile) {
  const auto& [input, answer] = failure.first;
  if (!Shape(input).is_segment() || answer.vertices.size() != 2) return false;
  const Trial trial(input, answer, profile);
  return trial.outline().corners == 0 && !trial.has(containment) && trial.has(plane_preservation) &&
         !trial.has(winding);
}

Fit interpolates_on_screen(const Failure& failure, const Profile& profile) {
  auto [input, answer] = failure.first;
  if (failure.property != &matching_attributes) return false;
  if (has_w(input, [](double w) { return w <= 0; }) || !Shape(input).is_simplex())
    return std::nullopt;
  // The mistake may affect only some attributes, so only the one that is seen to be wrong is
  // tested.
  const std::optional<Locus> locus = locate(failure.first, profile, matching_attributes);
  if (!locus || !locus->attribute || input.role(*locus->attribute) != Role::smooth) return false;
  input.roles.assign(input.vertices[0].attributes.size(), Role::edge_flag);
  input.roles[*locus->attribute] = Role::noperspective;
  return Trial(input, answer, profile).has(matching_attributes, 8 * standard_tolerance);
}

Fit copies_attributes(const Failure& failure, const Profile& profile) {
  const Case& input = failure.first.input;
  const Answer& answer = failure.first.answer;
  const std::optional<Locus> locus = failure.property == &matching_attributes
                                         ? locate(failure.first, profile, matching_attributes)
                                         : std::nullopt;
  if (!locus || !locus->attribute || input.role(*locus->attribute) == Role::flat) return false;
  const auto value = [&](const Vertex& v) { return v.attributes[*locus->attribute]; };
  // A 0 or a 1 proves nothing. It could be an initial value, or the result of a clamp.
  const auto is_plain = [&](const Vertex& v) { return value(v) == 0 || value(v) == 1; };
  if (std::ranges::any_of(input.vertices, is_plain)) return std::nullopt;
  return std::ranges::all_of(answer.vertices, [&](const Vertex& v) {
    return std::ranges::count(input.vertices, value(v), value) > 0;
  });
}

Fit cuts_by_direction(const Failure& failure, const Profile& /*profile*/) {
  if (!failure.second || failure.first.answer.vertices.empty() || failure.property->same_case)
    return false;
  Case edge = failure.second->input;
  std::erase_if(edge.vertices, [&](const Vertex& v) {
    return std::ranges::count(failure.first.input.vertices, v.position, &Vertex::position) == 0;
  });
  drop_matrix_and_rectangle(edge);
  edge.primitive = Primitive::line;
  // If two planes cut the edge, its ends depend on the order of the planes too.
  if (!Shape(edge).is_segment() || !std::has_single_bit(outline(edge).planes_cut))
    return std::nullopt;
  return failure.property->relation != nullptr;
}

std::vector<Overshoot> overshoots_of(const Case& input) {
  std::vector<Overshoot> all;
  const std::vector<Vertex>& ring = input.vertices;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    for (const HalfSpace& plane : planes_of(input)) {
      const Vertex* closer = &ring[i];
      const Vertex* farther = &ring[(i + 1) % ring.size()];
      if (std::abs(plane.distance<double>(*farther)) < std::abs(plane.distance<double>(*closer)))
        std::swap(closer, farther);
      Overshoot beyond{{}, 0, plane.distance<double>(*closer), plane.distance<double>(*farther)};
      if (beyond.gap * beyond.other_gap <= 0 || beyond.gap == beyond.other_gap) continue;
      for (std::size_t k = 0; k < 4; ++k) {
        const double step = (farther->position[k] - closer->position[k]) * beyond.gap /
                            (beyond.gap - beyond.other_gap);
        beyond.point[k] = closer->position[k] + step;
        beyond.length = std::max(beyond.length, std::abs(step));
      }
      all.push_back(beyond);
    }
  }
  return all;
}

bool is_in_answer(const Overshoot& beyond, const Answer& answer) {
  const auto is_close = [&](double a, double b) { return std::abs(a - b) < beyond.length / 1024; };
  return std::ranges::any_of(answer.vertices, [&](const Vertex& v) {
    return std::ranges::equal(v.position, beyond.point, is_close);
  });
}

}  // namespace clipcheck::detail

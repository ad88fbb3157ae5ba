#include "run/probe/evidence.hpp"

#include <map>

#include "clipcheck/oracle/detail/planes.hpp"
#include "generate/families.hpp"
#include "model/admission.hpp"
#include "model/precision.hpp"
#include "run/probe/probe.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::size_t samples_a_batch = 64;
constexpr std::size_t most_probe_crashes = 32;
constexpr std::size_t most_sample_vertices = 16;  // longer rings cost much and tell no more

// Rounding to whole numbers puts a vertex on a plane by chance, once in this many times at most.
constexpr std::size_t chance_cut = 16;

// Returns 1 for a vertex inside the plane, -1 for one outside, and 0 for one that is so close that
// it could be a cut.
int side_of_plane(const HalfSpace& plane, const Vertex& vertex, const Case& input) {
  const Space& space = space_of(input);
  double size = std::abs(plane.offset) + (space.is_clip_space() ? std::abs(vertex.position[3]) : 0);
  for (std::size_t k = 0; k < 4; ++k) size += std::abs(vertex.position[k] * plane.normal[k]);
  // The margin is wide, since a clipper whose plane is a little out of place still cuts by it. It
  // is narrower in 2D, where a small window may be far from the origin.
  const double margin = size * (space.is_2d() ? 0x1p-12 : 0x1p-7) + (is_fixed_point(input) ? 8 : 0);
  const auto d = plane.distance<double>(vertex);
  return d > margin ? 1 : d < -margin ? -1 : 0;
}

bool has_vertex_at(int side, const HalfSpace& plane, const std::vector<Vertex>& vertices,
                   const Case& input) {
  return std::ranges::any_of(
      vertices, [&](const Vertex& v) { return side_of_plane(plane, v, input) == side; });
}

std::vector<Vertex> made_vertices(const Exchange& exchange) {
  std::vector<Vertex> made = exchange.answer.vertices;
  std::erase_if(made, [&](const Vertex& v) {
    return !is_finite(v.position) ||
           std::ranges::count(exchange.input.vertices, v.position, &Vertex::position) > 0;
  });
  return made;
}

// Puts the first vertex just inside or outside the right plane. A usual epsilon is only a few times
// the rounding error, and the families seldom leave a gap of that size.
void move_just_off_plane(Case& input, std::uint64_t turn, const Profile& profile) {
  if (!space_of(input).is_clip_space() || is_whole(input.scalar) || !Shape(input).is_simplex())
    return;
  Case moved = input;
  for (Vertex& vertex : moved.vertices) {
    const double w = vertex.position[3];
    for (double& x : vertex.position) x /= w > 0 ? w : 1;
  }
  const double gap =
      std::ldexp(static_cast<double>(8 + turn / 16 % 8), static_cast<int>(turn / 2 % 8) - 22);
  moved.vertices.front().position[0] = turn % 2 == 0 ? 1 + gap : 1 - gap;
  if (admit_moved(moved, profile) == Admission::admitted) input = std::move(moved);
}

struct PlaneCounts {
  std::size_t crossings = 0, cuts = 0, leaks = 0;

  void add(const HalfSpace& plane, const Exchange& exchange) {
    const Case& input = exchange.input;
    if (!has_vertex_at(1, plane, input.vertices, input) ||
        !has_vertex_at(-1, plane, input.vertices, input))
      return;
    ++crossings;
    if (has_vertex_at(-1, plane, exchange.answer.vertices, input)) {
      ++leaks;
    } else if (has_vertex_at(0, plane, made_vertices(exchange), input)) {
      ++cuts;
    }
  }

  [[nodiscard]] bool is_uncut() const {
    return cuts * chance_cut <= leaks && (leaks > 2 || crossings > chance_cut);
  }
};

}  // namespace

Samples record_answers(ClipperUnderTest& clipper, const Profile& profile, std::size_t count,
                       Deadline deadline) {
  std::vector<const Family*> turns = families_for(profile);
  std::erase_if(turns, [](const Family* family) { return family->kind != Family::Kind::hard; });
  const Family* generic_family = &*std::ranges::find(families(), "generic", &Family::name);
  const Family* inside_family = &*std::ranges::find(families(), "inside", &Family::name);
  Samples samples;
  std::size_t crashes = 0;
  for (std::uint64_t index = 0; samples.size() < count;) {
    if (deadline.has_passed()) throw ProbeFailure("it answers too slowly");
    const std::size_t first = samples.size();
    std::vector<Case> cases;
    for (; cases.size() < samples_a_batch; ++index) {
      const Family* family = index % 4 == 0 ? generic_family : turns[index / 4 % turns.size()];
      const bool off_plane = index % 16 == 1;
      Case input = generate(off_plane ? *inside_family : *family, profile, 1, index);
      if (off_plane) move_just_off_plane(input, index / 16, profile);
      if (longest_outline(input) > most_sample_vertices) continue;
      samples.push_back({{input, {}}, family == generic_family && !off_plane});
      cases.push_back(std::move(input));
    }
    for (std::size_t done = 0; done < cases.size();) {
      for (Answer& answer : clipper.clip(std::span(cases).subspan(done))) {
        if (answer.incident && (is_costly(answer.incident->kind) || ++crashes > most_probe_crashes))
          throw ProbeFailure(answer.incident->message);
        samples[first + done++].answer = std::move(answer);
      }
    }
  }
  return samples;
}

Samples those_that(bool pass, const Samples& samples, const Profile& profile, std::size_t most) {
  Samples chosen;
  for (auto sample = samples.begin(); sample != samples.end() && chosen.size() < most; ++sample) {
    if (passes_under(*sample, profile) == pass) chosen.push_back(*sample);
  }
  return chosen;
}

std::vector<UncutPlane> uncut_planes(const Samples& samples) {
  std::map<PlaneRole, std::array<PlaneCounts, 2>> counts;
  bool cuts = false;
  for (const Sample& sample : samples) {
    if (!sample.generic || sample.answer.skipped) continue;
    cuts = cuts || !made_vertices(sample).empty();
    for (const HalfSpace& plane : planes_of(sample.input))
      counts[plane.role][is_linear(sample.input.primitive) ? 1 : 0].add(plane, sample);
  }
  std::vector<UncutPlane> uncut;
  if (!cuts) return uncut;
  for (const PlaneRole role : frustum_planes) {
    const std::array<PlaneCounts, 2>& both = counts[role];
    const auto leaks = [](const PlaneCounts& of) { return of.is_uncut() && of.leaks > 0; };
    if (std::ranges::any_of(both, &PlaneCounts::is_uncut))
      uncut.push_back({role, std::ranges::any_of(both, leaks)});
  }
  return uncut;
}

bool always_rejects_by(PlaneRole role, const Samples& samples, const Samples& dropped) {
  std::array<bool, 2> is_held{};
  for (const Sample& sample : dropped) is_held[is_linear(sample.input.primitive) ? 1 : 0] = true;
  return std::ranges::none_of(samples, [&](const Sample& sample) {
    const Case& input = sample.input;
    const auto is_left = [&](const HalfSpace& plane) {
      return plane.role == role && has_vertex_at(-1, plane, input.vertices, input);
    };
    return sample.generic && is_held[is_linear(input.primitive) ? 1 : 0] &&
           !sample.answer.vertices.empty() && std::ranges::any_of(planes_of(input), is_left);
  });
}

bool spares_guard_band(const Samples& samples, double band) {
  std::array<PlaneCounts, 2> counts;
  for (const Sample& sample : samples) {
    const HalfSpaces<double> planes = planes_of(sample.input);
    const auto is_within = [&](const Vertex& v) {
      for (std::size_t i = 0; i < planes.size(); ++i) {
        const auto d = planes[i].distance<double>(v);
        // The band is rounded up, so only the inner half of it is sure.
        if (d < (i < 4 ? (1 - band) * (d + planes[i ^ 1].distance<double>(v)) / 4 : 0))
          return false;
      }
      return true;
    };
    const bool has_four_sides = planes.size() >= 4 && planes[0].role == PlaneRole::left;
    if (!has_four_sides || !std::ranges::all_of(sample.input.vertices, is_within)) continue;
    for (std::size_t i = 0; i < 4; ++i)
      counts[is_linear(sample.input.primitive) ? 1 : 0].add(planes[i], sample);
  }
  return std::ranges::any_of(counts,
                             [](const PlaneCounts& of) { return of.leaks > 2 && of.cuts == 0; });
}

bool is_bridged(const Exchange& exchange) {
  const Case& input = exchange.input;
  bool turns = false;
  for (const Vertex& vertex : made_vertices(exchange)) {
    int touched = 0;
    for (const HalfSpace& plane : planes_of(input)) {
      if (plane.distance<double>(vertex) > 0) continue;
      ++touched;
      if (!has_vertex_at(-1, plane, input.vertices, input) &&
          !has_vertex_at(0, plane, input.vertices, input))
        return false;
    }
    turns |= touched > 1;
  }
  return turns;
}

}  // namespace clipcheck::detail

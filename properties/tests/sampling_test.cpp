// Holds the judge of rings and polylines against point sampling, which shares no code with it.
#include <gtest/gtest.h>

#include "clipcheck/oracle/clip.hpp"
#include "generate/families.hpp"
#include "geometry/valid.hpp"
#include "judge/judge.hpp"
#include "model/random.hpp"
#include "run/search.hpp"
#include "run/shrink.hpp"

namespace clipcheck::detail {
namespace {

using Paths = std::vector<std::vector<Vertex>>;

Profile profile_of_parts(Primitive primitive) {
  return {.scalars = {Scalar::f64},
          .conventions = {Convention::window},
          .primitives = {primitive},
          .demands = {.families = {"lattice"}}};
}

Case lattice_case(const Profile& profile, std::uint64_t index) {
  return generate(*families_for(profile).front(), profile, 1, index);
}

Paths paths_of(const std::vector<Vertex>& vertices, const std::vector<std::size_t>& starts) {
  Paths paths;
  for (const auto part : split_at(vertices, starts)) paths.emplace_back(part.begin(), part.end());
  return paths;
}

Paths right_paths(const Case& input) {
  const ExactAnswer exact = clip_exact(input);
  const auto round = [](const Rational& x) { return round_to(Scalar::f64, x); };
  return paths_of(map_numbers<double>(ExactCase{.vertices = exact.vertices}, round).vertices,
                  exact.starts);
}

bool passes(const Case& input, const Paths& paths, const Profile& profile) {
  Answer answer;
  for (const std::vector<Vertex>& path : paths) {
    if (!answer.vertices.empty() && !path.empty()) answer.starts.push_back(answer.vertices.size());
    answer.vertices.insert(answer.vertices.end(), path.begin(), path.end());
  }
  return judge(input, answer, profile).broken == nullptr;
}

// Drops a vertex or a part, moves a vertex within the window, or joins two parts.
Paths damaged(Paths paths, const Vec4& window, Random& random) {
  std::vector<Vertex>& path = paths[random.below(paths.size())];
  const auto vertex = path.begin() + static_cast<std::ptrdiff_t>(random.below(path.size()));
  const std::size_t way = random.below(paths.size() > 1 ? 4 : 3);
  if (way == 0) path.erase(vertex);
  if (way == 1) path.clear();
  if (way == 2) vertex->position[0] = random.real(window[0], window[2]);
  if (way == 3) paths[0].insert(paths[0].end(), paths[1].begin(), paths[1].end()), paths[1].clear();
  return paths;
}

int turns_round(const Paths& rings, double x, double y) {
  double angle = 0;
  for (const std::vector<Vertex>& ring : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Vec4& a = ring[i].position;
      const Vec4& b = ring[(i + 1) % ring.size()].position;
      angle += std::atan2((a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x),
                          (a[0] - x) * (b[0] - x) + (a[1] - y) * (b[1] - y));
    }
  }
  return static_cast<int>(std::lround(angle / 6.283185307179586));
}

// A random point is almost never within rounding error of an edge, so doubles are enough here.
bool covers_other_points(const Case& input, const Paths& rings, Random& random) {
  const auto [x0, y0, x1, y1] = input.volume.window;
  const Paths given = paths_of(input.vertices, input.starts);
  for (int i = 0; i < 200; ++i) {
    const std::array p{random.real(x0, x1), random.real(y0, y1)};
    if (turns_round(given, p[0], p[1]) != turns_round(rings, p[0], p[1])) return true;
  }
  return false;
}

// Points at even steps along each segment, where they are in the window.
std::vector<Vec4> points_along(const Paths& paths, const Vec4& window) {
  std::vector<Vec4> points;
  for (const std::vector<Vertex>& path : paths) {
    for (std::size_t i = 1; i < path.size(); ++i) {
      for (int step = 0; step < 16 && path[i - 1] != path[i]; ++step) {
        Vec4 p{};
        for (std::size_t k = 0; k < 2; ++k)
          p[k] = std::lerp(path[i - 1].position[k], path[i].position[k], (step + 0.37) / 16);
        if (p[0] >= window[0] && p[1] >= window[1] && p[0] <= window[2] && p[1] <= window[3])
          points.push_back(p);
      }
    }
  }
  return points;
}

bool strays_from(const Paths& paths, const Paths& others, const Vec4& window) {
  return std::ranges::any_of(points_along(paths, window), [&](const Vec4& p) {
    const auto way_to = [&](const Vec4& a, const Vec4& b) {
      return std::hypot(a[0] - b[0], a[1] - b[1]);
    };
    return std::ranges::none_of(others, [&](const std::vector<Vertex>& path) {
      return std::ranges::adjacent_find(path, [&](const Vertex& a, const Vertex& b) {
               return way_to(a.position, p) + way_to(p, b.position) <
                      way_to(a.position, b.position) + 1e-9;
             }) != path.end();
    });
  });
}

TEST(Sampling, RingsFailIfTheyCoverOtherPointsAndPassInAnyOrder) {
  Profile profile = profile_of_parts(Primitive::rings);
  int wrong = 0;
  for (std::uint64_t index = 0; index < 600; ++index) {
    const Case input = lattice_case(profile, index);
    Random random(2, index);
    Paths rings = right_paths(input);
    profile.direction = Direction::same;
    std::ranges::reverse(rings);
    ASSERT_TRUE(passes(input, rings, profile)) << index;
    if (rings.empty()) continue;
    const Paths bad = damaged(rings, input.volume.window, random);
    if (covers_other_points(input, bad, random)) {
      ++wrong;
      ASSERT_FALSE(passes(input, bad, profile)) << index;
    }
    std::ranges::reverse(rings[random.below(rings.size())]);
    ASSERT_FALSE(passes(input, rings, profile)) << index;
    profile.direction = Direction::any;
    ASSERT_TRUE(passes(input, rings, profile)) << index;
    rings.push_back(rings.front());
    ASSERT_FALSE(passes(input, rings, profile)) << index;
  }
  EXPECT_GT(wrong, 300);
}

TEST(Sampling, RunsFailIfTheyCoverOtherPointsAndPassIfSplit) {
  const Profile profile = profile_of_parts(Primitive::polyline);
  int wrong = 0;
  for (std::uint64_t index = 0; index < 600; ++index) {
    const Case input = lattice_case(profile, index);
    const Vec4& window = input.volume.window;
    Random random(2, index);
    const Paths runs = right_paths(input);
    Paths segments;  // a run that only touches the window has none
    for (const std::vector<Vertex>& run : runs) {
      for (std::size_t i = 1; i < run.size(); ++i) segments.push_back({run[i - 1], run[i]});
    }
    ASSERT_TRUE(passes(input, runs, profile) && passes(input, segments, profile)) << index;
    if (runs.empty()) continue;
    const Paths bad = damaged(runs, window, random);
    if (strays_from(bad, {input.vertices}, window) || strays_from({input.vertices}, bad, window)) {
      ++wrong;
      ASSERT_FALSE(passes(input, bad, profile)) << index;
    }
  }
  EXPECT_GT(wrong, 300);
}

TEST(Runs, ComeInOrderAndOnceForEachPass) {
  const Profile profile = profile_of_parts(Primitive::polyline);
  const Vertex a({1, 1, 0, 1}), b({3, 1, 0, 1}), c({3, 3, 0, 1});
  Case input{Primitive::polyline, Scalar::f64, {Convention::window, {0, 0, 4, 4}}, {a, b, c}};
  EXPECT_FALSE(passes(input, {{b, c}, {a, b}}, profile));
  EXPECT_FALSE(passes(input, {{a, b}, {a, b, c}}, profile));
  input.vertices = {a, b, a};
  EXPECT_FALSE(passes(input, {{a, b}}, profile));
}

TEST(Rings, StayValidWhenShrunkOrMutated) {
  const Profile profile = profile_of_parts(Primitive::rings);
  const auto is_polygon = [](const Case& input) {
    const auto rings = split_at(input.vertices, input.starts);
    const auto outer = std::ranges::count_if(rings, [](auto ring) { return turn_of(ring) > 0; });
    return is_valid(input) && outer == 1 && turn_of(rings.front()) > 0;
  };
  for (std::uint64_t index = 0, with_holes = 0; with_holes < 3; ++index) {
    const Case input = lattice_case(profile, index);
    if (input.starts.empty()) continue;
    ++with_holes;
    Random random(3, index);
    const std::vector<Case> simpler = simpler_cases(input, profile);
    EXPECT_FALSE(simpler.empty());
    EXPECT_TRUE(std::ranges::all_of(simpler, is_polygon));
    for (int i = 0; i < 50; ++i) EXPECT_TRUE(is_polygon(mutate(input, input, profile, random)));
  }
}

}  // namespace
}  // namespace clipcheck::detail

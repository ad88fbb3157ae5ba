// Clippers that drop a triangle only on an exact coincidence, or when two unusual conditions meet.
// A wrong branch for a special case behaves like this.
#include <algorithm>
#include <cmath>

#include "rare_faults.hpp"
#include "textbook.hpp"

namespace clipcheck::planted {
namespace {

template <class Test>
int planes_where(Test test) {
  int count = 0;
  for (std::size_t plane = 0; plane < 6; ++plane) count += test(plane) ? 1 : 0;
  return count;
}

std::size_t corners(const P& a, const P& b, const P& c) {
  return impls::sutherland_hodgman(a, b, c).size();
}

bool is_multiple(const P& a, float factor, const P& b) {
  return w_of(a) != 0 && std::ranges::equal(a.position, b.position,
                                            [&](float x, float y) { return factor * x == y; });
}

constexpr std::array<RareCondition, 12> rare{{
    {"corner-and-behind",
     [](const P& a, const P& b, const P&) {
       return w_of(a) > 0 && w_of(b) < 0 &&
              planes_where([&](auto i) { return gl_distance(i, a) == 0; }) == 3;
     }},
    {"halved-by-two-walls",
     [](const P& a, const P& b, const P&) {
       return planes_where([&](auto i) {
                return gl_distance(i, a) > 0 && gl_distance(i, a) == -gl_distance(i, b);
              }) >= 2;
     }},
    {"opposite-and-on-wall",
     [](const P& a, const P& b, const P& c) {
       return is_multiple(a, -1, b) &&
              planes_where([&](auto i) { return gl_distance(i, c) == 0; }) > 0;
     }},
    {"fourfold-and-cut", [](const P& a, const P& b,
                            const P& c) { return is_multiple(a, 4, b) && corners(a, b, c) > 3; }},
    {"ulp-out-and-zero-w",
     [](const P& a, const P& b, const P&) {
       return w_of(b) == 0 && w_of(a) > 0 &&
              std::ranges::any_of(std::span(a.position).first(3), [&](float x) {
                return std::abs(x) == std::nextafter(w_of(a), HUGE_VALF);
              });
     }},
    {"midpoint-on-wall",
     [](const P& a, const P& b, const P& c) {
       return blend(a, b, std::plus()).position == blend(c, c, std::plus()).position &&
              a.position != b.position && planes_where([&](auto i) {
                                            return gl_distance(i, c) == 0 && gl_distance(i, a) != 0;
                                          }) > 0;
     }},
    {"nine-corners-and-far-vertex",
     [](const P& a, const P& b, const P& c) {
       return w_of(a) > 256 * w_of(b) && w_of(b) > 0 && corners(a, b, c) == 9;
     }},
    {"enters-by-a-corner",
     [](const P& a, const P& b, const P& c) {
       const auto with_left = [&](auto i) {
         return gl_distance(i, a) < 0 && gl_distance(i, b) > 0 &&
                gl_distance(i, a) * gl_distance(left_plane, b) ==
                    gl_distance(left_plane, a) * gl_distance(i, b);
       };
       return with_left(left_plane) && planes_where(with_left) == 3 && w_of(c) <= 0;
     }},
    {"sky-box-from-behind",
     [](const P& a, const P& b, const P& c) {
       return gl_distance(far_plane, a) == 0 && gl_distance(far_plane, b) == 0 &&
              gl_distance(far_plane, c) == 0 && w_of(a) < 0 && gl_distance(left_plane, b) == 0;
     }},
    {"minus-zero-w-on-axis",
     [](const P& a, const P&, const P&) {
       return w_of(a) == 0 && std::signbit(w_of(a)) && a.position[0] == 0 && a.position[1] != 0;
     }},
    {"level-edge-and-far-out",
     [](const P& a, const P& b, const P&) {
       return a.position[1] == b.position[1] && w_of(a) == w_of(b) && w_of(a) > 0 &&
              std::abs(a.position[0]) > 4096 * w_of(a);
     }},
    {"wall-to-wall",
     [](const P& a, const P& b, const P& c) {
       return w_of(a) > 0 && gl_distance(left_plane, a) == 0 && gl_distance(right_plane, b) == 0 &&
              gl_distance(top_plane, c) == 0 && w_of(a) != w_of(b) &&
              gl_distance(near_plane, c) < 0;
     }},
}};

}  // namespace

std::span<const RareCondition> rare_conditions() { return rare; }

std::vector<Specimen> rare_faults() {
  std::vector<Specimen> all;
  all.reserve(rare.size());
  for (const RareCondition& condition : rare) {
    all.push_back({condition.name, "nothing-lost", R"({"attributes": false})",
                   rejecting([&condition](const R& t, const impls::ClipSpace&) {
                     return condition.is_met(t[0], t[1], t[2]);
                   })});
  }
  return all;
}

}  // namespace clipcheck::planted

// Clippers that drop a triangle on one exact coincidence, or two conditions at once, as a wrong
// branch for a special case would.
#include <algorithm>
#include <cmath>

#include "rare_faults.hpp"
#include "textbook.hpp"

namespace clipcheck::planted {
namespace {

float d(std::size_t plane, const P& p) { return impls::ClipSpace{}.boundary(plane, p.position); }
float w(const P& p) { return p.position[3]; }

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
  return w(a) != 0 && std::ranges::equal(a.position, b.position,
                                         [&](float x, float y) { return factor * x == y; });
}

constexpr std::array<RareCondition, 12> rare{{
    {"corner-and-behind",
     [](const P& a, const P& b, const P&) {
       return w(a) > 0 && w(b) < 0 && planes_where([&](auto i) { return d(i, a) == 0; }) == 3;
     }},
    {"halved-by-two-walls",
     [](const P& a, const P& b, const P&) {
       return planes_where([&](auto i) { return d(i, a) > 0 && d(i, a) == -d(i, b); }) >= 2;
     }},
    {"opposite-and-on-wall",
     [](const P& a, const P& b, const P& c) {
       return is_multiple(a, -1, b) && planes_where([&](auto i) { return d(i, c) == 0; }) > 0;
     }},
    {"fourfold-and-cut", [](const P& a, const P& b,
                            const P& c) { return is_multiple(a, 4, b) && corners(a, b, c) > 3; }},
    {"ulp-out-and-zero-w",
     [](const P& a, const P& b, const P&) {
       return w(b) == 0 && w(a) > 0 &&
              std::ranges::any_of(std::span(a.position).first(3), [&](float x) {
                return std::abs(x) == std::nextafter(w(a), HUGE_VALF);
              });
     }},
    {"midpoint-on-wall",
     [](const P& a, const P& b, const P& c) {
       return blend(a, b, std::plus()).position == blend(c, c, std::plus()).position &&
              a.position != b.position &&
              planes_where([&](auto i) { return d(i, c) == 0 && d(i, a) != 0; }) > 0;
     }},
    {"nine-corners-and-far-vertex",
     [](const P& a, const P& b, const P& c) {
       return w(a) > 256 * w(b) && w(b) > 0 && corners(a, b, c) == 9;
     }},
    {"enters-by-a-corner",
     [](const P& a, const P& b, const P& c) {
       const auto with_left = [&](auto i) {
         return d(i, a) < 0 && d(i, b) > 0 && d(i, a) * d(0, b) == d(0, a) * d(i, b);
       };
       return with_left(0) && planes_where(with_left) == 3 && w(c) <= 0;
     }},
    {"sky-box-from-behind",
     [](const P& a, const P& b, const P& c) {
       return d(5, a) == 0 && d(5, b) == 0 && d(5, c) == 0 && w(a) < 0 && d(0, b) == 0;
     }},
    {"minus-zero-w-on-axis",
     [](const P& a, const P&, const P&) {
       return w(a) == 0 && std::signbit(w(a)) && a.position[0] == 0 && a.position[1] != 0;
     }},
    {"level-edge-and-far-out",
     [](const P& a, const P& b, const P&) {
       return a.position[1] == b.position[1] && w(a) == w(b) && w(a) > 0 &&
              std::abs(a.position[0]) > 4096 * w(a);
     }},
    {"wall-to-wall",
     [](const P& a, const P& b, const P& c) {
       return w(a) > 0 && d(0, a) == 0 && d(1, b) == 0 && d(3, c) == 0 && w(a) != w(b) &&
              d(4, c) < 0;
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

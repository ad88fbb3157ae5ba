#include "clipcheck/properties/detail/probe.hpp"

#include <algorithm>
#include <cmath>

#include "clipcheck/oracle/detail/walls.hpp"
#include "clipcheck/properties/detail/admission.hpp"

namespace clipcheck::detail {
namespace {

// A wall that lets a point this far out through is taken to be missing.
constexpr double endless = 0x1p22;

// Rounded up to three digits, though not for the sake of the last bits of a float.
double rounded_up(double x) {
  const double scale = std::pow(10.0, 2 - std::floor(std::log10(x)));
  return scale < 1 ? std::ceil(x * (1 - 1e-5)) : std::ceil(x * scale * (1 - 1e-5)) / scale;
}

// The number between `low`, where a test passes, and `high`, where it fails.
template <class Test>
double threshold(double low, double high, Test passes) {
  for (int step = 0; step < 26; ++step) {
    const double middle = std::sqrt(low * high);
    (passes(middle) ? low : high) = middle;
  }
  return rounded_up(high);
}

class Prober {
 public:
  explicit Prober(Subject& subject) : subject_(subject), found_(subject.profile()) {}

  Profile run() && {
    found_.guard_band = 1;
    found_.min_w = found_.slack = found_.relative_slack = 0;
    found_.unclipped.clear();
    find_depth();
    find_sides();
    find_min_w();
    if (found_.guard_band == 1 && std::ranges::count(found_.unclipped, "right") == 0) find_slack();
    return found_;
  }

 private:
  // The answer to a line from a to b, or to a thin triangle along it.
  std::vector<Vertex> ask(const Vec4& a, const Vec4& b) {
    const Profile& profile = subject_.profile();
    const bool line = std::ranges::count(profile.primitives, Primitive::line) != 0;
    Case input{line ? Primitive::line : Primitive::triangle,
               profile.scalars.front(),
               {profile.conventions.front()},
               {{a}, {b}}};
    if (!line) input.vertices.emplace_back(Vertex{a}).position[a[1] == b[1] ? 1 : 0] += a[3] / 16;
    if (admit(input, profile) != Admission::admitted)
      throw ProbeFailure("its profile rules out the cases of the probe");
    Answer answer = subject_.clip_one(input);
    if (answer.incident) throw ProbeFailure(answer.incident->message);
    return std::move(answer.vertices);
  }

  bool keeps(double z, double w) { return !ask({0, 0, z * w, w}, {w / 16, 0, z * w, w}).empty(); }

  // How far along an axis the answer goes, for a primitive that starts at depth z and goes
  // `length`.
  double reach(std::size_t axis, double z, double length, double w = 1) {
    const Vec4 start{0, 0, z * w, w};
    Vec4 end = start;
    end[axis] = length;
    double farthest = 0;
    for (const Vertex& v : ask(start, end))
      farthest = std::max(farthest, length < 0 ? -v.position[axis] : v.position[axis]);
    return farthest;
  }

  // A long primitive finds the wall roughly, and a short one to the last digit.
  double wall_at(std::size_t axis, double z, double sign) {
    const double length = std::min(endless, subject_.profile().max_coordinate);
    const double rough = reach(axis, z, sign * length);
    return rough > length / 2 ? endless : reach(axis, z, sign * (2 * rough + 2));
  }

  void find_depth() {
    const std::array extent{wall_at(2, 0, -1), wall_at(2, 0, 1)};
    const std::array kept{keeps(-0.5, 1), keeps(0.5, 1)};
    const auto fits = [&](Convention convention) {
      const std::array range = depth_range(convention);
      return std::ranges::all_of(std::array<std::size_t, 2>{0, 1}, [&](std::size_t i) {
        return (range[i] == 0 || kept[i]) &&
               (extent[i] == endless || std::abs(extent[i] - std::abs(range[i])) < 0.25);
      });
    };
    const Convention declared = found_.conventions.front();
    const std::array candidates{declared, Convention::gl, Convention::vulkan, Convention::phigs};
    const auto* convention = std::ranges::find_if(candidates, fits);
    if (convention == candidates.end())
      throw ProbeFailure("the depths that it keeps are those of no convention");
    if (*convention != declared) found_.conventions = {*convention};
    middle_ = (depth_range(*convention)[0] + depth_range(*convention)[1]) / 2.0;

    const Walls<double> walls = walls_of(Case{.volume = {*convention}});
    if (extent[0] == endless && extent[1] == endless && keeps(-4, 1) && keeps(4, 1)) {
      found_.depth_clamp = Use::always;
      return;
    }
    if (found_.depth_clamp == Use::always) found_.depth_clamp = Use::never;
    for (std::size_t i = 0; i < 2; ++i) {
      if (extent[i] == endless) found_.unclipped.emplace_back(walls[4 + i].name);
    }
  }

  void find_sides() {
    const Walls<double> walls = walls_of(Case{});
    for (std::size_t i = 0; i < 4; ++i) {
      const double at = wall_at(i / 2, middle_, i % 2 == 0 ? -1 : 1);
      if (at == endless) {
        found_.unclipped.emplace_back(walls[i].name);
      } else if (at > 1.01) {
        found_.guard_band = std::max(found_.guard_band, rounded_up(at));
      }
    }
  }

  void find_min_w() {
    const double least = 4 * range_of(found_.scalars.front()).least_largest;
    if (!keeps(middle_, least))
      found_.min_w = threshold(least, 1, [&](double w) { return !keeps(middle_, w); });
  }

  // A gap that is the same at two scales is absolute, and one that grows with w is relative.
  void find_slack() {
    const auto gap_at = [&](double w) {
      const auto tolerated = [&](double gap) {
        return reach(0, middle_, w + gap, w) > w + gap * 0.99;
      };
      const double least = 256 * unit_roundoff(found_.scalars.front()) * w / 2;
      return tolerated(least) ? threshold(least, 1, tolerated) : 0;
    };
    const double small = std::max(0x1p-20, 4 * found_.min_w);
    const double near_eye = gap_at(small);
    const double far_off = gap_at(1);
    if (near_eye > 2 * far_off * small) {
      found_.slack = rounded_up(1.1 * near_eye);
    } else if (far_off > 0) {
      found_.relative_slack = rounded_up(1.1 * far_off);
    }
  }

  Subject& subject_;
  Profile found_;
  double middle_ = 0;  // a depth that is inside
};

}  // namespace

bool can_probe(const Profile& profile) {
  return dimensions(profile.conventions.front()) == 4 && profile.output != Output::image &&
         profile.primitives.back() != Primitive::point;
}

Profile probe(Subject& subject) { return Prober(subject).run(); }

}  // namespace clipcheck::detail

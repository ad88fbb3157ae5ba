// Sutherland-Hodgman on barycentric weights, in floating point. Its error is bounded as follows,
// with e the unit roundoff of its arithmetic.
//
// Take the ring that the same cuts, at the same rounded t, would give if the blends were exact. Its
// corners lie in order on the ring before, so it is convex. A blend moves the weights by 5 e in
// all, so after 14 planes ours are within 70 e of that ring's, and a position is within 73 e M.
//
// A distance, in units of M times its plane's error scale, errs by 4 e at a vertex and so by 77 e
// at a corner. The rounding of t adds 4 e. So a new corner is within 81 e of its plane, and what a
// cut removes is at most that far inside.
//
// Where w = 1, a distance also has a constant term. If that is far over one unit the sign is
// certain, and otherwise the figures double. Level standard is clear of overflow, and what
// underflows is far below e M.
#include "judge/estimate.hpp"

#include "clipcheck/oracle/detail/planes.hpp"
#include "geometry/pair.hpp"
#include "geometry/patch.hpp"
#include "model/precision.hpp"

namespace clipcheck::detail {
namespace {

constexpr double estimate_roundings = 256;

template <class N>
int sign_of(const N& x) {
  return static_cast<int>(x > 0) - static_cast<int>(x < 0);
}

int sign_of(Pair x) { return sign_of(static_cast<double>(x)); }

template <class N>
class WeightRing {
 public:
  using Weights = std::array<N, 3>;
  static constexpr std::size_t most = decltype(Estimate::corners)::static_capacity;

  explicit WeightRing(std::size_t vertices) : size_(vertices) {
    for (std::size_t i = 0; i < 3; ++i) rings_[0][i] = {N(i == 0), N(i == 1), N(i == 2)};
  }

  static N blend(const Weights& w, N a, N b, N c) { return w[0] * a + w[1] * b + w[2] * c; }

  [[nodiscard]] std::span<const Weights> corners() const { return {rings_[now_].data(), size_}; }

  /// Keeps the part where the function with these values at the vertices is not negative.
  void cut(const std::array<N, 3>& d) {
    const auto& from = rings_[now_];
    auto& to = rings_[now_ ^= 1];
    // The signs are unpredictable, so the edges that cross are listed without branches.
    std::array<N, most + 1> at;
    for (std::size_t i = 0; i < size_; ++i) at[i] = blend(from[i], d[0], d[1], d[2]);
    std::array<int, most + 1> signs;
    for (std::size_t i = 0; i < size_; ++i) signs[i] = sign_of(at[i]);
    at[size_] = at[0];
    signs[size_] = size_ == 2 ? 0 : signs[0];                    // a segment has one edge
    std::array<std::array<std::size_t, 2>, most + 1> crossings;  // the edge, and the new corner
    std::size_t crossed = 0;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < size_; ++i) {
      to[kept] = from[i];
      kept += static_cast<std::size_t>(signs[i] >= 0);
      crossings[crossed] = {i, kept};
      const auto crosses = static_cast<std::size_t>(signs[i] * signs[i + 1] < 0);
      crossed += crosses;
      kept += crosses;
    }
    for (const auto& [i, place] : std::span(crossings).first(crossed)) {
      const Weights& a = from[i];
      const Weights& b = from[i + 1 == size_ ? 0 : i + 1];
      const N t = at[i] / (at[i] - at[i + 1]);
      to[place] = {a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), a[2] + t * (b[2] - a[2])};
    }
    size_ = kept;
  }

 private:
  std::array<std::array<Weights, 2 * most>, 2> rings_;
  std::size_t now_ = 0;
  std::size_t size_;
};

// The vertices' distances from each plane that has one of them outside.
template <class N>
class CuttingPlanes {
 public:
  void add(const std::array<N, 3>& d) {
    distances_.at(size_) = d;
    size_ += static_cast<std::size_t>((sign_of(d[0]) | sign_of(d[1]) | sign_of(d[2])) < 0);
  }

  [[nodiscard]] std::span<const std::array<N, 3>> all() const { return {distances_.data(), size_}; }

 private:
  std::array<std::array<N, 3>, 6 + max_user_planes> distances_;
  std::size_t size_ = 0;
};

template <class N>
[[gnu::flatten]] bool estimate_in(const Case& input, Estimate& out) {
  const std::vector<Vertex>& in = input.vertices;
  const Vec4& a = in.front().position;
  const Vec4& b = in[in.size() / 2].position;
  const Vec4& c = in.back().position;
  CuttingPlanes<N> planes;
  if (has_six_planes(input.volume)) {
    const std::array depth = depth_range(input.volume.convention);
    const std::array d{cube_distances<N>(a, depth), cube_distances<N>(b, depth),
                       cube_distances<N>(c, depth)};
    for (std::size_t i = 0; i < 6; ++i) planes.add({d[0][i], d[1][i], d[2][i]});
  } else {
    for (const HalfSpace& plane : planes_of(input)) {
      const auto distance = [&n = plane.normal](const Vec4& p) {
        return (N(n[0]) * p[0] + N(n[2]) * p[2]) + (N(n[1]) * p[1] + N(n[3]) * p[3]);
      };
      if (plane.open) return false;
      planes.add({distance(a), distance(b), distance(c)});
    }
  }
  out.cut = !planes.all().empty();
  WeightRing<N> ring(in.size());
  for (const std::array<N, 3>& d : planes.all()) {
    if (ring.corners().empty()) break;
    ring.cut(d);
    if (ring.corners().size() > ring.most) return false;
  }
  const bool has_w = space_of(input).is_clip_space();
  for (const auto& w : ring.corners()) {
    const auto at = [&](std::size_t k) {
      return static_cast<double>(ring.blend(w, a[k], b[k], c[k]));
    };
    out.corners.push_back(
        {{at(0), at(1), at(2), has_w ? at(3) : 1},
         {static_cast<double>(w[0]), static_cast<double>(w[1]), static_cast<double>(w[2])}});
  }
  // The corners are rounded to doubles as well.
  const double roundoff = std::is_same_v<N, double> ? 0x1p-53 : 0x1p-64;
  out.error = (estimate_roundings * roundoff + 0x1p-53) / unit_roundoff(input.scalar);
  return true;
}

}  // namespace

bool estimate(const Case& input, Estimate& out) {
  if (input.volume.planes.size() > max_user_planes) return false;
  if (input.scalar == Scalar::f32) return estimate_in<double>(input, out);
  const double largest = largest_coordinate(input);
  if (has_six_planes(input.volume) && largest > 0x1p-500 && largest < 0x1p600)
    return estimate_in<Pair>(input, out);
  return estimate_in<Wide>(input, out);
}

}  // namespace clipcheck::detail

// Outcodes and Liang-Barsky across lanes. Highway compiles this file once for each instruction set.
#include "clipcheck/impls/batch.hpp"

#include <algorithm>

#include "clipcheck/impls/sutherland_hodgman.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "batch.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clipcheck::impls::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

template <class D>
HWY_INLINE hn::Vec<D> boundary(D d, const Columns& p, std::size_t i, std::size_t plane,
                               Depth depth) {
  const auto x = hn::LoadU(d, p[plane / 2] + i);
  const bool at_zero = (plane == 4 && depth == Depth::zero_to_one) ||
                       (plane == 5 && depth == Depth::minus_one_to_zero);
  const auto w = at_zero ? hn::Zero(d) : hn::LoadU(d, p[3] + i);
  return plane % 2 == 0 ? hn::Add(w, x) : hn::Sub(w, x);
}

template <class D>
HWY_INLINE void clip_lines_at(D d, const std::array<Columns, 2>& ends, std::size_t i, Depth depth,
                              ClippedLines& out) {
  const auto zero = hn::Zero(d);
  const auto one = hn::Set(d, 1);
  auto t_in = zero;
  auto t_out = one;
  HWY_UNROLL(6)
  for (std::size_t plane = 0; plane < 6; ++plane) {
    const auto d_a = boundary(d, ends[0], i, plane, depth);
    const auto d_b = boundary(d, ends[1], i, plane, depth);
    const auto a_out = hn::Lt(d_a, zero);
    const auto b_out = hn::Lt(d_b, zero);
    const auto t = hn::Div(d_a, hn::IfThenElse(hn::Xor(a_out, b_out), hn::Sub(d_a, d_b), one));
    t_in = hn::IfThenElse(a_out, hn::Max(t_in, t), t_in);
    t_out = hn::IfThenElse(b_out, hn::Min(t_out, hn::IfThenElse(a_out, hn::Neg(one), t)), t_out);
  }
  hn::StoreU(t_in, d, out.t_in.data() + i);
  hn::StoreU(t_out, d, out.t_out.data() + i);
  for (std::size_t k = 0; k < 4; ++k) {
    const auto a = hn::LoadU(d, ends[0][k] + i);
    const auto b = hn::LoadU(d, ends[1][k] + i);
    const auto step = hn::Sub(b, a);
    hn::StoreU(hn::IfThenElse(hn::Gt(t_in, zero), hn::Add(a, hn::Mul(t_in, step)), a), d,
               out.a[k].data() + i);
    hn::StoreU(hn::IfThenElse(hn::Lt(t_out, one), hn::Add(a, hn::Mul(t_out, step)), b), d,
               out.b[k].data() + i);
  }
}

void clip_lines(const std::array<Columns, 2>& ends, std::size_t count, ClipSpace space,
                ClippedLines& out) {
  out.t_in.resize(count);
  out.t_out.resize(count);
  for (std::size_t k = 0; k < 4; ++k) {
    out.a[k].resize(count);
    out.b[k].resize(count);
  }
  const hn::ScalableTag<float> d;
  std::size_t i = 0;
  for (; i + hn::Lanes(d) <= count; i += hn::Lanes(d)) clip_lines_at(d, ends, i, space.depth, out);
  for (; i < count; ++i) clip_lines_at(hn::CappedTag<float, 1>(), ends, i, space.depth, out);
}

// Sorts the triangles at i into the two lists of indices, which have room for a whole vector more.
template <class D>
HWY_INLINE void sort_triangles_at(D d, const std::array<Columns, 3>& vertices, std::size_t i,
                                  Depth depth, std::uint32_t*& inside, std::uint32_t*& crossing) {
  auto least = hn::Zero(d);    // negative if a vertex is outside a plane
  auto nearest = hn::Zero(d);  // negative if all three are outside the same one
  HWY_UNROLL(6)
  for (std::size_t plane = 0; plane < 6; ++plane) {
    const auto d_a = boundary(d, vertices[0], i, plane, depth);
    const auto d_b = boundary(d, vertices[1], i, plane, depth);
    const auto d_c = boundary(d, vertices[2], i, plane, depth);
    least = hn::Min(least, hn::Min(d_a, hn::Min(d_b, d_c)));
    nearest = hn::Min(nearest, hn::Max(d_a, hn::Max(d_b, d_c)));
  }
  const hn::RebindToUnsigned<D> du;
  const auto index = hn::Iota(du, static_cast<std::uint32_t>(i));
  const auto leaves = hn::Lt(least, hn::Zero(d));
  inside += hn::CompressStore(index, hn::RebindMask(du, hn::Not(leaves)), du, inside);
  crossing += hn::CompressStore(
      index, hn::RebindMask(du, hn::AndNot(hn::Lt(nearest, hn::Zero(d)), leaves)), du, crossing);
}

// Few triangles cross a plane, and each leaves a ring of its own size, so they are cut one by one.
HWY_NOINLINE void cut_triangle(const std::array<Columns, 3>& vertices, std::uint32_t i,
                               ClipSpace space, ClippedTriangles& out) {
  std::array<FixedRing<ClippedTriangles::Corner, detail::slots_after(6)>, 2> rings;
  unsigned planes = 0;
  for (std::size_t v = 0; v < 3; ++v) {
    const Columns& p = vertices[v];
    ClippedTriangles::Corner corner{{p[0][i], p[1][i], p[2][i], p[3][i]}, {}};
    corner.attributes[v] = 1;
    planes |= outcode(space, corner.position);
    rings[0].push_back(corner);
  }
  std::size_t from = 0;
  for (std::size_t plane = 0; plane < 6; ++plane) {
    if ((planes >> plane & 1) == 0) continue;
    detail::cut_ring(rings[from], space, plane, rings[1 - from]);
    from = 1 - from;
  }
  if (rings[from].empty()) return;
  out.cuts.push_back({i, static_cast<std::uint32_t>(out.corners.size()),
                      static_cast<std::uint32_t>(rings[from].size())});
  out.corners.insert(out.corners.end(), rings[from].begin(), rings[from].end());
}

void clip_triangles(const std::array<Columns, 3>& vertices, std::size_t count, ClipSpace space,
                    ClippedTriangles& out) {
  const hn::ScalableTag<float> d;
  out.inside.resize(count + hn::Lanes(d));
  out.cuts.clear();
  out.corners.clear();
  std::uint32_t* inside = out.inside.data();
  for (std::size_t i = 0; i < count;) {
    std::array<std::uint32_t, hn::MaxLanes(d)> crossing{};
    std::uint32_t* end = crossing.data();
    if (i + hn::Lanes(d) <= count) {
      sort_triangles_at(d, vertices, i, space.depth, inside, end);
      i += hn::Lanes(d);
    } else {
      sort_triangles_at(hn::CappedTag<float, 1>(), vertices, i++, space.depth, inside, end);
    }
    for (const std::uint32_t* next = crossing.data(); next != end; ++next)
      cut_triangle(vertices, *next, space, out);
  }
  out.inside.resize(static_cast<std::size_t>(inside - out.inside.data()));
}

void offer(std::vector<BatchClipper>& clippers) {
  clippers.push_back({hwy::TargetName(HWY_TARGET), clip_lines, clip_triangles});
}

}  // namespace clipcheck::impls::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clipcheck::impls {

std::vector<BatchClipper> batch_clippers() {
  using Offer = void (*)(std::vector<BatchClipper>&);
  const std::array<std::pair<std::int64_t, Offer>, 7> targets{{{HWY_AVX3, HWY_CHOOSE_AVX3(offer)},
                                                               {HWY_AVX2, HWY_CHOOSE_AVX2(offer)},
                                                               {HWY_SSE4, HWY_CHOOSE_SSE4(offer)},
                                                               {HWY_SSSE3, HWY_CHOOSE_SSSE3(offer)},
                                                               {HWY_SVE, HWY_CHOOSE_SVE(offer)},
                                                               {HWY_NEON, HWY_CHOOSE_NEON(offer)},
                                                               {-1, HWY_CHOOSE_FALLBACK(offer)}}};
  std::vector<BatchClipper> clippers;
  for (const auto& [target, offer] : targets) {
    if (offer != nullptr && (HWY_SUPPORTED_TARGETS & target) != 0) offer(clippers);
  }
  return clippers;
}

}  // namespace clipcheck::impls
#endif

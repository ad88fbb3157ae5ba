// Sutherland-Hodgman on Boost's rationals, with an early out by outcodes and its buffers reused.
#include <boost/multiprecision/cpp_int.hpp>
#include <boost/multiprecision/gmp.hpp>

#include "clipcheck/impls/volumes.hpp"
#include "peers.hpp"

namespace clipcheck::bench {
namespace {

template <class N>
void cut(std::vector<Point4<N>>& ring, std::size_t plane, std::vector<N>& d,
         std::vector<Point4<N>>& kept) {
  d.clear();
  kept.clear();
  for (const Point4<N>& p : ring)
    d.push_back(plane % 2 == 0 ? N(p[3] + p[plane / 2]) : N(p[3] - p[plane / 2]));
  for (std::size_t a = 0; a < ring.size(); ++a) {
    const std::size_t b = (a + 1) % ring.size();
    if (d[a].sign() >= 0) kept.push_back(ring[a]);
    if (d[a].sign() * d[b].sign() >= 0) continue;
    const N t = d[a] / (d[a] - d[b]);
    Point4<N>& p = kept.emplace_back();
    for (std::size_t k = 0; k < 4; ++k) p[k] = ring[a][k] + t * (ring[b][k] - ring[a][k]);
  }
  ring.swap(kept);
}

template <class N>
std::size_t clip_on(std::span<const Case> triangles) {
  std::size_t corners = 0;
  std::vector<Point4<N>> ring;
  std::vector<Point4<N>> kept;
  std::vector<N> d;
  for (const Case& input : triangles) {
    const auto code = [&](std::size_t i) {
      return impls::outcode(impls::ClipSpace{}, input.vertices[i].position);
    };
    if ((code(0) & code(1) & code(2)) != 0) continue;
    ring.clear();
    for (const Vertex& vertex : input.vertices)
      ring.push_back(
          {vertex.position[0], vertex.position[1], vertex.position[2], vertex.position[3]});
    const unsigned planes = code(0) | code(1) | code(2);
    for (std::size_t plane = 0; plane < 6; ++plane) {
      if ((planes >> plane & 1) != 0) cut(ring, plane, d, kept);
    }
    corners += ring.size();
  }
  return corners;
}

}  // namespace

std::size_t clip_on_mpq_rational(std::span<const Case> triangles) {
  return clip_on<boost::multiprecision::mpq_rational>(triangles);
}
std::size_t clip_on_cpp_rational(std::span<const Case> triangles) {
  return clip_on<boost::multiprecision::cpp_rational>(triangles);
}

}  // namespace clipcheck::bench

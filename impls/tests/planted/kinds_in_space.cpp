// Sound clippers that need profile keys to describe them, each with a faulty twin. They work in
// view space, on a list of planes, in fixed point, without z, or up to a scale.
#include <algorithm>
#include <cmath>
#include <cstdint>

#include "textbook.hpp"

namespace clipcheck::planted {
namespace {

using FloatPlane = impls::Plane<float>;

FloatPlane plane_ahead(const Camera& camera, double distance) {
  return {0, 0, camera.left_handed ? 1.0F : -1.0F, static_cast<float>(-distance)};
}

R in_view_frustum(const R& ring, const Input& input) {
  const Camera& camera = input.camera;
  const float ahead = camera.left_handed ? 1 : -1;
  const float x = ahead * static_cast<float>(camera.x_slope);
  const float y = ahead * static_cast<float>(camera.y_slope);
  std::vector<FloatPlane> planes{plane_ahead(camera, camera.near_plane),
                                 {1, 0, x, 0},
                                 {-1, 0, x, 0},
                                 {0, 1, y, 0},
                                 {0, -1, y, 0}};
  if (std::isfinite(camera.far_plane))
    planes.push_back({0, 0, -ahead, static_cast<float>(camera.far_plane)});
  return within_planes(ring, planes);
}

Clip cutting_at(double share_of_near) {
  return computing_in<float>([=](const R& ring, const Input& input) {
    return within_planes(ring,
                         {plane_ahead(input.camera, share_of_near * input.camera.near_plane)});
  });
}

Clip by_its_planes(bool drops_coplanar) {
  return computing_in<float>([=](const R& ring, const Input& input) {
    const auto holds_it = [&](const FloatPlane& plane) {
      return std::ranges::all_of(ring, [&](const P& p) { return height_over(plane, p) == 0; });
    };
    return drops_coplanar && std::ranges::any_of(input.planes, holds_it)
               ? R{}
               : within_planes(ring, input.planes);
  });
}

// A vertex within 0.1 of the plane counts as on it. It is kept, and its two edges are not cut.
Clip with_band(bool keeps_those_on) {
  return computing_in<float>([=](const R& ring, const Input& input) {
    const auto height = std::bind_front(height_over<float>, input.planes.front());
    const auto side = [&](const P& p) { return height(p) > 0.1F ? 1 : height(p) < -0.1F ? -1 : 0; };
    R kept;
    if (std::ranges::none_of(ring, [&](const P& p) { return side(p) > 0; })) return kept;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const P& a = ring[i];
      const P& b = ring[(i + 1) % ring.size()];
      if (side(a) > 0 || (side(a) == 0 && keeps_those_on)) kept.push_back(a);
      if (side(a) * side(b) < 0) kept.push_back(intersection(a, b, height(a), height(b)));
    }
    return kept;
  });
}

// Each of the six cuts rounds down by less than 1. With `wraps`, a difference overflows 32 bits.
Clip in_fixed_point(std::size_t slots, bool wraps) {
  using Fixed = Point<long double>;
  const auto meet = [=](const Fixed& a, const Fixed& b, long double d_a, long double d_b) {
    return blend(a, b, [&](long double x, long double y) {
      const long double rise =
          wraps ? static_cast<std::int32_t>(static_cast<std::int64_t>(y - x)) : y - x;
      return x + std::floor(rise * d_a / (d_a - d_b));
    });
  };
  return computing_in<long double>([=](Ring<long double> ring, const Input& input) {
    for (std::size_t plane = 6; plane-- > 0;) {
      ring = cut_by(
          ring, [&](const Fixed& p) { return input.space.boundary(plane, p.position); }, meet);
      ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
      if (ring.size() > slots) std::abort();
    }
    return ring;
  });
}

// It cuts by the four sides only, and leaves NaN in z to show that z is not read.
Clip without_z(bool cuts_near) {
  return computing_in<float>([=](R ring, const Input& /*input*/) {
    if (!cuts_near && std::ranges::any_of(ring, is_behind)) return R{};
    ring = within_planes(ring, {{1, 0, 0, 1}, {-1, 0, 0, 1}, {0, 1, 0, 1}, {0, -1, 0, 1}});
    for (P& p : ring) p.position[2] = NAN;
    return ring;
  });
}

// It never cuts by the near plane, but rejects a triangle that is wholly before it. In the volume
// of PHIGS it can test that as z w > 0.
Clip rejecting_by_sign(float sign) {
  return computing_in<float>([=](const R& ring, const Input& /*input*/) {
    const auto is_out = [&](const P& p) { return sign * p.position[2] * p.position[3] > 0; };
    if (std::ranges::all_of(ring, is_out)) return R{};
    return within_planes(ring,
                         {{1, 0, 0, 1}, {-1, 0, 0, 1}, {0, 1, 0, 1}, {0, -1, 0, 1}, {0, 0, 1, 1}});
  });
}

Clip handing_on_divided(bool divides_attributes) {
  return computing_in<float>([=](R ring, const Input& input) {
    ring = textbook_clip(ring, input);
    std::erase_if(ring, [](const P& p) { return p.position[3] < 0x1p-60F; });
    for (P& p : ring) {
      const float w = p.position[3];
      for (float& x : p.position) x /= w;
      for (float& x : p.attributes) x /= divides_attributes ? w : 1;
    }
    return ring;
  });
}

}  // namespace

std::vector<Specimen> kinds_in_space() {
  const std::string view = R"({"convention": "view", "primitives": ["line", "triangle"]})";
  const std::string near_only = R"({"camera": {"fov_y_degrees": 60, "aspect": 1.5, "near": 0.25}, )"
                                R"("unclipped": ["left", "right", "bottom", "top"]})";
  const std::string eye = R"({"convention": "view", "primitives": ["line"], "cuts_at_eye": true, )"
                          R"("unclipped": ["left", "right", "bottom", "top", "near", "far"]})";
  const std::string planes =
      R"({"convention": "planes", "planes": 4, "primitives": ["line", "polygon"]})";
  const std::string band = R"({"convention": "planes", "primitives": ["polygon"], "band": 0.1})";
  const std::string fixed = R"({"scalar": "i32", "fraction_bits": 16, "rounding": 6, )"
                            R"("primitives": ["triangle", "bent"], "max_vertices": 4})";
  const std::string no_z = R"({"no_z": true})";
  const std::string rejects = R"({"convention": "phigs", "rejects_by": ["near"]})";
  const std::string divided = R"({"up_to_scale": true})";
  return {
      {"view-frustum", "", view, computing_in<float>(in_view_frustum)},
      {"near-plane-alone", "", near_only, cutting_at(1)},
      {"cuts-at-twice-near", "nothing-lost", near_only, cutting_at(2)},
      {"trims-short-of-the-eye", "", eye, cutting_at(0.5)},
      {"trims-nothing", "behind-eye", eye, [](const Input& input) { return input.vertices; }},
      {"world-planes", "", planes, by_its_planes(false)},
      {"drops-coplanar", "nothing-lost", planes, by_its_planes(true)},
      {"band-on-both-sides", "", band, with_band(true)},
      {"band-loses-its-vertices", "nothing-lost", band, with_band(false)},
      {"fixed-point-quads", "", fixed, in_fixed_point(64, false)},
      {"ten-slots-for-a-quad", "no-crash", fixed, in_fixed_point(10, false)},
      {"fixed-point-difference-wraps", "behind-eye", fixed, in_fixed_point(64, true)},
      {"x-y-and-w", "", no_z, without_z(true)},
      {"x-y-and-w-rejects-at-the-eye", "nothing-lost", no_z, without_z(false)},
      {"rejects-by-near", "", rejects, rejecting_by_sign(1)},
      {"rejects-by-the-wrong-sign", "nothing-lost", rejects, rejecting_by_sign(-1)},
      {"hands-on-w-of-one", "", divided, handing_on_divided(false)},
      {"divides-attributes-too", "attributes", divided, handing_on_divided(true)},
  };
}

}  // namespace clipcheck::planted

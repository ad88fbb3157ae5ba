// Turns a case into the vertices and the volume of impls/, and the result back into an answer.
#pragma once

#include <algorithm>
#include <optional>

#include "clipcheck/impls/vertex.hpp"
#include "clipcheck/impls/volumes.hpp"
#include "clipcheck/oracle/detail/planes.hpp"
#include "model/admission.hpp"
#include "model/clipper_under_test.hpp"

namespace clipcheck::detail {

constexpr std::size_t attribute_slots = 8;

template <class T, std::size_t D = 4>
std::array<T, D> narrowed(const auto& numbers) {
  std::array<T, D> result{};
  for (std::size_t k = 0; k < std::min(D, numbers.size()); ++k)
    result[k] = static_cast<T>(numbers[k]);
  return result;
}

template <class T, std::size_t D>
[[gnu::flatten]] auto ring_of(const Case& input) {
  boost::container::small_vector<impls::Vertex<T, attribute_slots, D>, 3> ring(
      input.vertices.size(), boost::container::default_init);
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Vertex& v = input.vertices[i];
    ring[i].position = narrowed<T, D>(v.position);
    ring[i].attributes = {};
    for (std::size_t k = 0; k < std::min(v.attributes.size(), attribute_slots); ++k)
      ring[i].attributes[k] = static_cast<T>(v.attributes[k]);
  }
  return ring;
}

/// Appends a clipped ring to an answer. Whole numbers are clipped as doubles, and rounded here.
template <class Ring>
[[gnu::flatten]] void append(const Ring& ring, const Case& input, Answer& answer) {
  answer.vertices.reserve(answer.vertices.size() + ring.size());
  const std::size_t attributes = std::min(input.vertices[0].attributes.size(), attribute_slots);
  for (const auto& vertex : ring) {
    Vertex& out = answer.vertices.emplace_back(Vec4{0, 0, 0, 1});
    for (std::size_t k = 0; k < vertex.position.size(); ++k) out.position[k] = vertex.position[k];
    for (std::size_t k = 0; k < attributes; ++k) out.attributes.push_back(vertex.attributes[k]);
    if (is_whole(input.scalar)) fit_output(out, input);
  }
}

/// The name that impls/ has for a range of depth. Nothing if its clippers do not take that range.
constexpr std::optional<impls::Depth> impls_depth(const Space& space) {
  const auto [low, high] = space.depth;
  if (low == -1 && high == 1) return impls::Depth::minus_one_to_one;
  if (low == 0 && high == 1) return impls::Depth::zero_to_one;
  if (low == -1 && high == 0) return impls::Depth::minus_one_to_zero;
  return std::nullopt;
}

inline impls::ClipSpace clip_space_of(const Case& input) {
  return {impls_depth(space_of(input)).value()};
}

template <class Algorithm, class T, std::size_t D, class Base>
Answer clip_to(const Case& input, const Base& base) {
  Answer answer;
  const auto piece = [&](const auto& volume) {
    auto ring = ring_of<T, D>(input);
    Algorithm{}(ring, volume, [&](const auto& kept) { append(kept, input, answer); });
  };
  const auto both_cones = [&]<class V>(const V& volume) {
    piece(volume);
    if constexpr (D == 4) {
      if (input.volume.projective) piece(impls::Mirrored<V>{volume});
    }
  };
  std::vector<impls::Plane<T>> planes;
  for (const Vec4& plane : input.volume.planes) planes.push_back(narrowed<T>(plane));
  if (planes.empty()) {
    both_cones(base);
  } else {
    both_cones(impls::WithPlanes<Base, T>{base, planes});
  }
  return answer;
}

template <class Algorithm, class T>
Answer clip_as(const Case& input) {
  const Volume& volume = input.volume;
  const Space& space = space_of(volume);
  if (space.has_window()) {
    const auto [x0, y0, x1, y1] = narrowed<T>(volume.window);
    return clip_to<Algorithm, T, 2>(input, impls::Window<T>{{x0, y0}, {x1, y1}});
  }
  if (space.has_z_min()) {
    return clip_to<Algorithm, T, 3>(input,
                                    impls::CanonicalFrustum<T>{static_cast<T>(volume.z_min)});
  }
  if (!space.is_clip_space()) return clip_to<Algorithm, T, 3>(input, impls::CanonicalBox{});
  if (volume.depth_clamp) return clip_to<Algorithm, T, 4>(input, impls::SideWalls{});
  return clip_to<Algorithm, T, 4>(input, clip_space_of(input));
}

template <class Algorithm>
Answer clip_with(const Case& input) {
  return input.scalar == Scalar::f32 ? clip_as<Algorithm, float>(input)
                                     : clip_as<Algorithm, double>(input);
}

}  // namespace clipcheck::detail

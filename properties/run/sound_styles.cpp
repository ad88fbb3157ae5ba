#include "run/sound_styles.hpp"

#include "judge/picture.hpp"
#include "judge/projective.hpp"

namespace clipcheck::detail {
namespace {

enum class Start { inside, outside, ring_order };
enum class Formula { offset, weights, cross_multiplied, rough_reciprocal, snapped, rebuilt };

struct Style {
  std::size_t first_plane;
  bool backwards;
  Start start;
  Formula formula;
};

constexpr std::array style_table{
    Style{0, false, Start::inside, Formula::offset},
    Style{0, false, Start::ring_order, Formula::rebuilt},
    Style{4, false, Start::outside, Formula::rough_reciprocal},
    Style{0, false, Start::outside, Formula::rough_reciprocal},
    Style{4, false, Start::ring_order, Formula::rebuilt},
    Style{0, true, Start::ring_order, Formula::weights},
    Style{0, true, Start::ring_order, Formula::snapped},
    Style{0, false, Start::outside, Formula::snapped},
    Style{4, false, Start::ring_order, Formula::cross_multiplied},
};

// Sutherland-Hodgman, with each operation rounded to the scalar.
class Rounding {
 public:
  Rounding(const Style& style, const Case& input) : style_(style), input_(input) {}

  [[nodiscard]] Answer clip(const Few<ContractPlane>& planes) const {
    const std::vector<Vertex>& in = input_.vertices;
    std::vector<Vertex> ring = in;
    const bool rebuilt = style_.formula == Formula::rebuilt;
    for (std::size_t i = 0; rebuilt && i < in.size(); ++i)
      ring[i].attributes = {i == 0 ? 1.0 : 0, i == 1 ? 1.0 : 0, i == 2 ? 1.0 : 0};
    for (std::size_t i = 0; i < planes.size(); ++i)
      ring =
          cut(ring, planes[((style_.backwards ? planes.size() - 1 - i : i) + style_.first_plane) %
                           planes.size()]);
    for (std::size_t j = 0; rebuilt && j < ring.size(); ++j) {
      const Attributes<double> weights = ring[j].attributes;
      ring[j] = {{}, Attributes<double>(in[0].attributes.size())};
      for (std::size_t i = 0; i < in.size(); ++i)
        ring[j] =
            blend(ring[j], in[i], [&](double sum, double x) { return r(sum + r(weights[i] * x)); });
    }
    return {ring};
  }

 private:
  [[nodiscard]] double r(double x) const { return nearest(input_.scalar, x); }

  static Vertex blend(Vertex a, const Vertex& b, auto f) {
    std::ranges::transform(a.position, b.position, a.position.begin(), f);
    std::ranges::transform(a.attributes, b.attributes, a.attributes.begin(), f);
    return a;
  }

  [[nodiscard]] Vertex meet(const Vertex& a, const Vertex& b, double d_a, double d_b,
                            const ContractPlane& plane) const {
    const double span = r(d_a - d_b);
    // A hardware estimate of 1 / x, with one step of Newton's method, is up to 2 u too small.
    const double t =
        r(d_a / span *
          (style_.formula == Formula::rough_reciprocal ? 1 - 2 * unit_roundoff(input_.scalar) : 1));
    Vertex p = blend(a, b, [&](double x, double y) {
      if (style_.formula == Formula::cross_multiplied)
        return r(r(r(d_a * y) - r(d_b * x)) * r(1 / span));
      return style_.formula == Formula::weights ? r(r(r(1 - t) * x) + r(t * y))
                                                : r(x + r(t * r(y - x)));
    });
    // To snap to a side of a frustum in view space, x or y is worked out from z.
    const bool slanted = plane.is_side() && plane.normal[2] != 0;
    for (std::size_t k = 0; k < (slanted ? 2 : 3) && style_.formula == Formula::snapped &&
                            (plane.is_side() || !plane.rounded);
         ++k) {
      if (plane.normal[k] != 0)
        p.position[k] = r(-plane.normal[k] * ((slanted ? plane.normal[2] * p.position[2] : 0) +
                                              plane.normal[3] * p.position[3] + plane.offset));
    }
    return p;
  }

  // In view space, the product of a slope and z is rounded too.
  [[nodiscard]] double distance(const ContractPlane& plane, const Vertex& v) const {
    const double product = plane.is_side() ? plane.normal[2] * v.position[2] : 0;
    return r(plane.distance<double>(v) + (r(product) - product));
  }

  [[nodiscard]] std::vector<Vertex> cut(const std::vector<Vertex>& ring,
                                        const ContractPlane& plane) const {
    std::vector<Vertex> kept;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Vertex& a = ring[i];
      const Vertex& b = ring[(i + 1) % ring.size()];
      const double d_a = distance(plane, a);
      const double d_b = distance(plane, b);
      if (d_a >= 0) kept.push_back(a);
      if ((d_a >= 0) == (d_b >= 0) || (i == 1 && Shape(input_).is_segment())) continue;
      const bool from_a =
          style_.start == Start::ring_order || (style_.start == Start::inside) == (d_a >= 0);
      kept.push_back(from_a ? meet(a, b, d_a, d_b, plane) : meet(b, a, d_b, d_a, plane));
    }
    return kept;
  }

  const Style& style_;
  const Case& input_;
};

}  // namespace

std::size_t sound_styles() { return style_table.size(); }

PictureError error_of_style(std::size_t style, const Case& input, const Profile& profile) {
  if (input.volume.projective) {
    const auto [front, back] = ways_to_split(input, {}, Rules(profile)).front();
    PictureError error = error_of_style(style, front.input, profile);
    error.add(error_of_style(style, back.input, profile));
    return error;
  }
  const Contract contract(input, profile);
  const std::optional<FastExactResult> exact = fast_exact_result(input);
  const auto error_by = [&](const Few<ContractPlane>& planes) {
    const Answer answer = Rounding(style_table.at(style), input).clip(planes);
    return picture_error(contract, answer.vertices, exact ? &*exact : nullptr);
  };
  PictureError error = error_by(contract.must_keep);
  if (contract.keeps_more || std::ranges::any_of(contract.must_keep, &ContractPlane::changed))
    error.add(error_by(contract.may_keep));
  return error;
}

}  // namespace clipcheck::detail

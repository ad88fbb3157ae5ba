// One case and its answer, laid out for the checks.
#pragma once

#include "clipcheck/oracle/detail/outline.hpp"
#include "clipcheck/oracle/detail/walls.hpp"
#include "clipcheck/properties/detail/property.hpp"
#include "geometry/patch.hpp"

namespace clipcheck::detail {

/// A polygon of rounded coordinates is seldom exactly flat or convex. These allow what rounding
/// leaves.
bool is_flat(const Case& input);
bool is_convex_ring(const Case& input);

struct Wall : HalfSpace {
  /// How far d moves when a point moves by one in each coordinate; 0 for a wall that is not moved.
  double reach = 0;
};

struct AreaFaults {
  bool lost = false;
  bool extra = false;
  bool reversed = false;
};

/// The case is finite, and not projective: the judge takes that apart first.
class Trial {
 public:
  Trial(const Case& question, const Answer& reply, const Profile& declared,
        std::optional<Outline> known = std::nullopt);

  const Case& input;
  const Answer& answer;
  const Profile& profile;
  double unit;     ///< u M, or 1 for whole numbers
  double allowed;  ///< the k of delta = k u M
  bool has_area;   ///< a triangle or polygon
  bool by_area;    ///< compared by winding numbers, as it may be concave or have bridges
  bool cuts_at_the_eye = true;  ///< whether the walls that the subject must cut by imply w >= 0
  Chart chart;
  Few<Patch> source;    ///< the input; just its plane if `by_area`
  Few<Patch> pieces;    ///< the answer
  Few<Wall> may_keep;   ///< nothing outside these may be kept
  Few<Wall> must_keep;  ///< everything inside these must be
  mutable std::optional<std::pair<double, AreaFaults>>
      areas;  ///< the last k, since three checks ask

  /// It is found when first asked for: most verdicts need none, and a polygon's takes rationals.
  [[nodiscard]] const Outline& outline() const;

  [[nodiscard]] Few<Patch> pieces_of_answer() const;
  [[nodiscard]] Wide delta() const { return Wide{allowed} * unit; }
  [[nodiscard]] bool in_triangles() const {
    return has_area && profile.output == Output::triangles;
  }

  /// Whether the input is wholly inside, clear of the apex, and so must come back as it is.
  [[nodiscard]] bool is_untouched() const;

  /// Whether the input passes within delta of x = y = w = 0, where a point has no place on the
  /// screen.
  [[nodiscard]] bool meets_apex() const;

  /// Whether the visible part is so thin that rounding could leave it no area.
  [[nodiscard]] bool is_thin() const;

  /// Whether the subject is free to reject the input for having no area.
  [[nodiscard]] bool may_be_dropped() const;

  /// False for a noperspective attribute at w = 0.
  [[nodiscard]] bool has_value(const Vertex& output, std::size_t attribute) const;

  /// Whether some of the input must be kept.
  [[nodiscard]] bool has_inner_part() const;

  /// The part of a patch that is inside every wall moved inward by delta.
  template <class N>
  [[nodiscard]] static Region<N> inside(const Few<Wall>& walls, const Patch& patch,
                                        const N& delta) {
    Region<N> region = patch.domain<N>();
    for (const Wall& wall : walls) {
      const auto d = patch.function<N>([&](const Vertex& v) { return wall.distance<N>(v); });
      region.cut(d - delta * N(wall.reach));
    }
    return region;
  }

  template <class N>
  [[nodiscard]] Region<N> inner(const Patch& patch, const N& delta) const {
    return inside(must_keep, patch, delta);
  }

 private:
  void add_walls();
  [[nodiscard]] Wall with_reach(const HalfSpace& half_space) const;
  [[nodiscard]] bool stays_put(const Wall& wall, const HalfSpace& opposite) const;

  mutable std::optional<Outline> outline_;
};

}  // namespace clipcheck::detail

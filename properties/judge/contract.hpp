// What a profile and a case demand of any answer. No other part of the judge reads a profile key.
#pragma once

#include <memory>

#include "clipcheck/oracle/detail/outline.hpp"
#include "clipcheck/oracle/detail/planes.hpp"
#include "geometry/patch.hpp"
#include "judge/property.hpp"
#include "model/admission.hpp"

namespace clipcheck::detail {

/// The k of delta = k u M, and that of level strict, in units of u after the divide.
constexpr double standard_tolerance = 32;
constexpr double strict_tolerance = 8;

/// The part that is the same for every case.
struct Rules {
  explicit Rules(const Profile& profile) : Rules(profile, profile) {}
  Rules(const Profile& profile, Primitive primitive);
  /// `own` has the keys that may differ by primitive.
  Rules(const Profile& profile, const Profile& own);

  Answers answers;
  int edition;
  bool strict;
  bool watertight;      ///< neighbours must cut a shared edge to the same bits
  bool triangle_lists;  ///< an area is answered with three vertices a piece
  bool keeps_bits;      ///< two vertices are the same if equal, and not if within delta
  bool drops_thin;      ///< it may drop what has no area, and keep other parts
  bool bridges;         ///< a ring may turn at a corner of the volume that the input misses
  bool guard_band;      ///< what it draws off the screen is never seen
  double band_width;    ///< in screens
  double min_w;         ///< nothing nearer the eye must be kept
  bool up_to_scale;     ///< only the ratios of an output vertex's coordinates mean anything
  bool has_z;
  Direction direction;
  std::array<double, 2> viewport;
  std::optional<double> pixel_limit;
  std::optional<double> pixel_size;  ///< in 2D, unless the window is stretched over the viewport
  std::array<std::size_t, 2> image_size;
  int subpixel_bits;
  bool strict_lines;
  std::span<const std::string> allowed;

  [[nodiscard]] bool allows(const Property& property) const {
    return std::ranges::find(allowed, property.name) != allowed.end();
  }

  [[nodiscard]] bool asks(const Property& property) const {
    return (property.answers == answers || property.answers == Answers::any) &&
           (strict || property.level == Level::standard) && property.edition <= edition;
  }
};

struct ContractPlane : HalfSpace {
  /// How far the plane is moved for each unit of delta; 0 for one that stays put.
  double reach = 0;
  bool side = false;         ///< left, right, bottom or top
  bool holds_input = false;  ///< the input lies in it, and no rounding can part them
  bool changed = false;      ///< it is not the volume's own, but what a profile key makes of it
};

/// What gives a point's distance in front of the eye, or zero for a volume that has no eye.
constexpr Vec4 eye_plane(const Volume& volume) {
  if (volume.convention == Convention::view || volume.convention == Convention::frustum)
    return {0, 0, volume.convention == Convention::view && volume.lens.left_handed ? 1.0 : -1.0, 0};
  return {0, 0, 0, dimensions(volume.convention) == 4 ? 1.0 : 0.0};
}

/// That distance, which is 1 where there is no eye.
template <class N>
N eye_distance(const Volume& volume, const Point4<N>& p) {
  const double along_z = eye_plane(volume)[2];
  return along_z == 0 ? p[3] : along_z > 0 ? p[2] : N(-p[2]);
}

/// Planes alone have no screen. A primitive is then seen from the front, without perspective.
struct Frame {
  std::array<std::size_t, 3> axes{0, 1, 2};  ///< those of x, y and the depth
  Vec4 middle{};
  double half = 1;  ///< of its width
};

/// The case is finite, and not projective: the judge takes that apart first.
struct Contract : Rules {
  Contract(const Case& question, const Profile& profile);

  std::shared_ptr<const Case> stand_in;  ///< the input, if the question's window is unbounded
  const Case& input;
  bool bent;                ///< it has no one right answer, so only what is kept outside is a fault
  double unit;              ///< u M, or 1 for whole numbers
  double tolerance;         ///< the k of delta = k u M
  double visible = 1;       ///< a picture that is off by more pixels than this is another picture
  bool has_area;            ///< a triangle or polygon
  bool concave;             ///< or too long to be treated as convex
  bool by_area;             ///< compared by winding numbers, as the answer need not be convex
  bool by_runs;             ///< compared segment by segment, as there may be gaps between them
  bool may_reject = false;  ///< a plane that rejects whole primitives has a vertex outside
  bool cuts_at_the_eye = false;    ///< the planes that the clipper must cut by imply w >= 0
  bool keeps_more = false;         ///< may_keep is larger than the volume
  bool forgives_rounding = false;  ///< its picture leaves out what rounding could explain
  Chart chart;
  Frame frame;
  Few<Patch> source;              ///< the input
  Few<ContractPlane> must_keep;   ///< everything inside these must be kept
  Few<ContractPlane> may_keep;    ///< nothing outside these may be
  Few<ContractPlane> left_uncut;  ///< what is beyond these is not drawn, so it need not cut by them

  [[nodiscard]] Wide delta() const { return Wide{tolerance} * unit; }
  [[nodiscard]] bool in_triangles() const { return has_area && triangle_lists; }

  /// Moves the planes by what rounding can do, and outward by an epsilon of this size. It is then
  /// of use only for pictures.
  void loosen(double distance = 0, double share_of_w = 0);

  /// The input's vertices that have this very position.
  [[nodiscard]] std::span<const Vertex* const> inputs_at(const Vec4& position) const;

  /// Whether the input is wholly inside, clear of the apex, and so must come back as it is.
  [[nodiscard]] bool is_untouched() const;

  /// How many of these planes a vertex is outside, or within delta of.
  [[nodiscard]] std::size_t planes_at(const Few<ContractPlane>& planes, const Vertex& vertex) const;

  /// Whether the input passes within delta of x = y = w = 0, which has no place on the screen.
  [[nodiscard]] bool meets_apex() const;

  /// Whether the visible part is so thin that rounding could leave it no area.
  [[nodiscard]] bool is_thin() const;

  [[nodiscard]] bool has_all_attributes(std::span<const Vertex> output) const {
    return std::ranges::all_of(output, [&](const Vertex& v) {
      return v.attributes.size() >= input.vertices.front().attributes.size();
    });
  }

  /// False for a noperspective attribute at w = 0.
  [[nodiscard]] bool has_value(const Vertex& output, std::size_t attribute) const {
    return input.role(attribute) != Role::noperspective || std::abs(output.position[3]) > delta();
  }

  /// The part of a patch that is inside every plane moved inward by delta.
  template <class N>
  [[nodiscard]] static Region<N> inside(const Few<ContractPlane>& planes, const Patch& patch,
                                        const N& delta) {
    Region<N> region = patch.domain<N>();
    for (const ContractPlane& plane : planes)
      region.cut(distance_on<N>(patch, plane) - delta * N(plane.reach));
    return region;
  }

  template <class N>
  [[nodiscard]] static Affine<N> distance_on(const Patch& patch, const HalfSpace& plane) {
    return patch.function<N>([&](const Vertex& v) { return plane.distance<N>(v); });
  }

 private:
  Contract(const Case& question, const Profile& profile, const Profile& own);

  void add_planes(const Profile& profile);
  [[nodiscard]] bool rests_in(const ContractPlane& plane) const;
  [[nodiscard]] ContractPlane with_reach(ContractPlane plane) const;
  [[nodiscard]] double inward_reach(const ContractPlane& plane, const HalfSpace& opposite) const;

  Few<const Vertex*> sorted_;
};

}  // namespace clipcheck::detail

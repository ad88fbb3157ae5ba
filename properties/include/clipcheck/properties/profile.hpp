// What a clipper says of itself: the cases that it takes, and how to read its answers.
#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "clipcheck/oracle/case.hpp"

namespace clipcheck {

enum class Output {
  polygon,    ///< one ring, or a segment's two ends
  triangles,  ///< three vertices a piece
  image,      ///< fragments: each a pixel's x and y, its depth, and 1 if that is given

  // An answer of these kinds is one vertex, whose position holds its numbers. It has no vertex if
  // nothing is visible. clipper.hpp has a function that makes each.
  visible,      ///< it has no numbers
  bounds,       ///< xmin, ymin, xmax and ymax, after the divide by w
  depth_range,  ///< the least and the greatest depth
  area,         ///< the area on the screen
};

/// Whether a clipper works in a mode. With `sometimes`, each case says.
enum class Use { never, sometimes, always };

/// Which way the outer rings of an answer turn.
enum class Direction { same, ccw, cw, any };

/// The viewports that a rasteriser takes: the whole image, any part of it, or flipped ones too.
enum class Viewports { whole, upright, any };

enum class Level {
  standard,
  strict,
  visible,  ///< checks what `standard` does, and fails only on a fatal or visible fault
};

/// A user's own camera and scene, in any one unit of length.
struct StatedScene {
  double size = 1000;  ///< how far from the eye a surface reaches
  double near_plane = 0.1;
  std::optional<double> far_plane{};  ///< none for an infinite one
  double eye_distance = 1.7;          ///< the least, from any surface
  bool reversed_z = false;

  bool operator==(const StatedScene&) const = default;
};

/// What a run demands of a clipper. It is the user's choice, and not part of what the clipper says.
struct Demands {
  Level level = Level::standard;
  bool watertight = false;  ///< neighbours cut a shared edge to the same bits, as at level strict
  std::array<double, 2> viewport{1920, 1080};
  std::optional<double> pixel_limit{};
  std::vector<std::string> families{};  ///< none for all

  /// Which cases a seed gives, and which properties there are. An old baseline needs its own.
  int edition = 4;
  std::optional<StatedScene> scene{};  ///< with it, the pixel limit is for such scenes alone

  std::vector<std::string> allowed{};  ///< properties that may be broken, such as "winding"

  std::optional<double> max_waste{};  ///< for a culler, the share of waste that fails a run

  bool operator==(const Demands&) const = default;
};

/// docs/reference/profiles.md describes each key. Later releases may add members at the end.
struct Profile {
  std::string name = "unnamed";
  std::vector<Scalar> scalars{Scalar::f32};
  std::vector<Convention> conventions{Convention::gl};
  std::vector<Primitive> primitives{Primitive::triangle};
  bool concave = false;  ///< its polygons may be concave or cross themselves
  Output output = Output::polygon;

  std::size_t attributes = 0;  ///< the most that a vertex is sent with
  std::vector<Role> roles{};   ///< if given, every case has exactly these attributes
  Provoking provoking = Provoking::first;

  std::optional<std::array<double, 4>> window{};  ///< the only window that it cuts to
  std::size_t planes = 0;                         ///< the most user planes that it takes
  std::vector<Vec4> fixed_planes{};               ///< or the ones that it always cuts by
  Use half_open = Use::never;
  Use depth_clamp = Use::never;
  Use projective = Use::never;

  double guard_band = 1;      ///< it may keep x and y up to this many times w
  double min_w = 0;           ///< it may cut away what has a smaller w
  double slack = 0;           ///< it may keep d >= -slack; if negative, it need not keep d < -slack
  double relative_slack = 0;  ///< the same, times w
  std::vector<std::string> unclipped{};  ///< planes that it need not cut by

  double rounding = 1;  ///< how far an answer in whole numbers may be from the exact one
  double max_coordinate = std::numeric_limits<double>::infinity();

  bool after_divide = false;      ///< its answers are rebuilt from window coordinates
  bool drops_degenerate = false;  ///< it may drop a triangle or polygon with no visible area

  /// Whether its rings may run along the planes enclosing nothing; `sometimes` is for concave
  /// input.
  Use bridges = Use::sometimes;

  std::array<std::size_t, 2> image{32, 32};  ///< the width and height, for Output::image
  int subpixel_bits = 4;                     ///< vertices may move by 2^-bits of a pixel

  Demands demands{};

  std::optional<Lens> lens{};          ///< the only camera that it takes, in view space
  std::optional<int> fraction_bits{};  ///< in fixed point, 1.0 is 2 to this power
  std::size_t max_vertices = std::numeric_limits<std::size_t>::max();
  bool bent = false;       ///< its polygons need not be flat
  bool simple = false;     ///< no ring may cross or touch itself or another
  bool no_z = false;       ///< its vertices are x, y and w
  bool unbounded = false;  ///< a side of a window may be infinite

  double band = 0;           ///< this close to a plane, on either side, it may keep or cut
  bool open = false;         ///< it may drop what lies in a plane
  bool cuts_at_eye = false;  ///< whatever is unclipped, it keeps nothing behind the eye
  /// Planes that it need not cut by. It may drop a primitive that has a vertex outside one.
  std::vector<std::string> rejects_by{};
  bool up_to_scale = false;  ///< an output vertex may be any positive multiple of the right one
  Direction direction = Direction::same;

  /// For the `primitives` of each, its keys that move planes stand in for these.
  std::vector<Profile> by_primitive{};

  bool either_provoking = false;  ///< each case says which vertex provokes
  Viewports viewports = Viewports::whole;
  double point_size = 1, line_width = 1;  ///< the largest that it draws
  bool strict_lines = false;              ///< its lines are exact rectangles
  bool batched = false;                   ///< it answers many cases at once
  std::string device{};                   ///< what it runs on, for the report

  // What is ordinary for this clipper. A fault outside that range passes level visible.
  std::optional<double> pixel_size{};  ///< in 2D, the length of a pixel
  double min_size = 0;                 ///< a primitive that is smaller across is not ordinary
  bool unit_normals = false;           ///< planes are sent with normals of length 1

  bool reversed_z = false;  ///< in clip space, "near" names the plane z = w, and "far" the other

  bool matrix = false;  ///< it takes vertices in world space, and a matrix to its volume's space
  bool any_camera = false;  ///< in view space, it takes every kind of lens, and a pose
  bool ccw_window = false;  ///< a clip polygon must turn left

  /// For solids, the kinds of camera and model that it is never given, such as "infinite-far".
  std::vector<std::string> excludes{};

  std::string assumed{};  ///< what its adapter took for granted about it, for the report

  bool operator==(const Profile&) const = default;
};

}  // namespace clipcheck

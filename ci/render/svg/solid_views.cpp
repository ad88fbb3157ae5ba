#include "render/svg/solid_views.hpp"

#include "account/display.hpp"
#include "geometry/matrix.hpp"

namespace clipcheck::detail {
namespace {

// A point's x, its y, and how far ahead it is.
using ViewFrame = std::array<Form, 3>;

// A smaller share of a unit vector is taken for rounding.
constexpr double least_share = 1e-9;

const Form always_one{{0, 0, 0, 1}};

Wide widened_number(double x) { return x; }

Wide spatial_dot(const WidePoint& a, const WidePoint& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

Wide spatial_length(const Form& form) { return sqrt(spatial_dot(form.normal, form.normal)); }

Form with_unit_normal(const Form& form) {
  const Wide length = spatial_length(form);
  return length > 0 ? Form{}.plus(1 / length, form) : form;
}

Form in_world_space(const Form& form, const Case& solid) {
  Form before{plane_before(mapped<Wide>(solid.matrix.value_or(identity_matrix), widened_number),
                           form.normal)};
  before.normal[3] += form.offset;
  return before;
}

Wide frame_determinant(const ViewFrame& frame) {
  return spatial_dot(frame[0].normal, cross_product(frame[1].normal, frame[2].normal));
}

// The x and y of an off-centre frustum lean toward the line of sight, and that lean is taken out. A
// matrix that flattens the world has no space of its own, so the world's axes serve.
ViewFrame frame_of_camera(const ScreenAxes& axes, const Space& space) {
  const bool has_eye = spatial_length(axes[0].divisor) > 0;
  const Form& depth = axes[depth_axis].dividend;
  const bool descends = space.is_clip_space() && space.depth_descends();
  const Form ahead = with_unit_normal(has_eye ? axes[0].divisor : descends ? -depth : depth);
  const auto across = [&](const Form& form) {
    return with_unit_normal(
        form.plus(has_eye ? -spatial_dot(form.normal, ahead.normal) : Wide{0}, ahead));
  };
  const ViewFrame frame{across(axes[0].dividend), across(axes[1].dividend), ahead};
  if (abs(frame_determinant(frame)) > least_share) return frame;
  return {Form{{1, 0, 0, 0}}, Form{{0, 1, 0, 0}}, Form{{0, 0, 1, 0}}};
}

// The same plane as a function of the frame's three numbers, by Cramer's rule.
Form in_frame(const Form& plane, const ViewFrame& frame) {
  Form seen{{0, 0, 0, plane.normal[3]}};
  for (std::size_t k = 0; k < 3; ++k) {
    ViewFrame swapped = frame;
    swapped[k] = plane;
    seen.normal[k] = frame_determinant(swapped) / frame_determinant(frame);
    seen.normal[3] -= seen.normal[k] * frame[k].normal[3];
  }
  return seen;
}

struct FramedPlane {
  Form form;  // of a frame's numbers
  PlaneName name;
};

// The planes of the volume's shadow along one axis, by Fourier-Motzkin elimination. Two planes that
// face opposite ways along it meet in an edge, which is named for the one that is more edge on.
std::vector<FramedPlane> shadow_along(const std::vector<FramedPlane>& planes, std::size_t hidden) {
  std::vector<FramedPlane> shadow;
  for (const FramedPlane& one : planes) {
    const Wide up = one.form.normal[hidden];
    if (abs(up) <= least_share) shadow.push_back(one);
    for (const FramedPlane& other : planes) {
      const Wide down = -other.form.normal[hidden];
      if (up > least_share && down > least_share)
        shadow.push_back({with_unit_normal(one.form.plus(up / down, other.form)),
                          up < down ? one.name : other.name});
    }
  }
  return shadow;
}

// `hidden` is the number of the frame that the view looks along. With a `section`, the view shows
// the volume only where that number has this value.
void add_volume_outline(SolidView& view, const std::vector<FramedPlane>& planes, Axes shown,
                        std::optional<Wide> section) {
  const std::size_t hidden = 3 - shown[0] - shown[1];
  if (section) view.title += ", through the solid's centre";
  for (const auto& [form, name] : section ? planes : shadow_along(planes, hidden)) {
    const Wide offset = form.normal[3] + form.normal[hidden] * section.value_or(0);
    NamedPlane plane{{}, name, static_cast<double>(offset)};
    for (std::size_t k = 0; k < 2; ++k)
      plane.normal[view.places[k]] = static_cast<double>(form.normal[shown[k]]);
    if (has_position(plane.normal) && std::isfinite(plane.offset))
      view.drawing.planes.push_back(plane);
  }
}

// A camera's first four planes are the sides of its screen, in the order -x, x, -y and y.
void add_screen_outline(Drawing& drawing, const std::vector<PlaneName>& names) {
  for (std::size_t i = 0; i < 4; ++i) {
    NamedPlane& plane = drawing.planes.emplace_back(NamedPlane{{}, names[i], 1});
    plane.normal[i / 2] = (i % 2 == 0) != (i >= 2 && drawing.is_flipped) ? 1 : -1;
  }
}

// Adds the corners of a convex part that are to the right of a chord, in order. The farthest one
// leaves two shorter chords.
void add_corners_beyond(Path& ring, const VisiblePart& part, const SolidView& view,
                        const std::array<Vertex, 2>& chord, Wide precision, int levels) {
  const auto from_start = [&](const Vertex& v, std::size_t k) {
    return Wide{v.position[view.places[k]]} - chord[0].position[view.places[k]];
  };
  const Point2<Wide> outward{from_start(chord[1], 1), -from_start(chord[1], 0)};
  const std::optional<WidePoint> farthest = farthest_along(
      ScreenAxis{
          Form{}.plus(outward[0], view.axes[0].dividend).plus(outward[1], view.axes[1].dividend),
          view.axes[0].divisor},
      part);
  if (!farthest || levels == 0) return;
  const Vertex top = view.place_of(*farthest);
  const Wide height = outward[0] * from_start(top, 0) + outward[1] * from_start(top, 1);
  if (!(height > precision * (abs(outward[0]) + abs(outward[1])))) return;
  add_corners_beyond(ring, part, view, {chord[0], top}, precision, levels - 1);
  ring.push_back(top);
  add_corners_beyond(ring, part, view, {top, chord[1]}, precision, levels - 1);
}

}  // namespace

Vertex SolidView::place_of(const WidePoint& p) const {
  Vertex place;
  for (std::size_t k = 0; k < 2; ++k)
    place.position[places[k]] = static_cast<double>(axes[k].dividend(p) / axes[k].divisor(p));
  return place;
}

SolidScene::SolidScene(const Case& solid, PlaneNaming naming)
    : screen_axes(screen_axes_of<Wide>({.convention = solid.volume.convention,
                                        .lens = mapped<Wide>(solid.volume.lens, widened_number)})),
      in_world_(solid) {
  in_world_.matrix.reset();
  for (ScreenAxis& axis : screen_axes)
    axis = {in_world_space(axis.dividend, solid), in_world_space(axis.divisor, solid), axis.range};
  ScreenAxes upright = screen_axes;
  if (naming.y_down) upright[1] = upright[1].reversed();

  const Space& space = space_of(solid);
  const bool is_camera = has_image(space);
  const ViewFrame frame =
      is_camera ? frame_of_camera(upright, space)
                : ViewFrame{upright[0].dividend, upright[1].dividend, upright[2].dividend};
  const HalfSpaces<double> given = planes_of(solid);
  naming.reversed_z &= !space.has_lens();
  const std::vector<PlaneName> names = names_of_planes(given, space, naming);
  std::vector<FramedPlane> planes;
  for (std::size_t i = 0; i < given.size(); ++i) {
    const Form own{mapped<Wide>(given[i].normal, widened_number), given[i].offset};
    volume.push_back(in_world_space(own, solid));
    planes.push_back({with_unit_normal(is_camera ? in_frame(volume[i], frame) : own), names[i]});
  }

  // A panel shades what is behind the eye if the distance is in the place of w.
  const std::size_t ahead = is_camera && spatial_length(upright[0].divisor) > 0 ? 3 : 2;
  const auto along = [&](std::size_t k) { return ScreenAxis{frame[k], always_one}; };
  Drawing blank{.input = solid, .is_flipped = naming.y_down};
  if (is_camera) blank.axis_names[ahead] = "ahead";
  above = {"from above", {along(0), along(2)}, {0, ahead}, blank};
  side = {"from the side", {along(2), along(1)}, {ahead, 1}, blank};
  screen = {is_camera ? "the screen" : "along z", {upright[0], upright[1]}, {0, 1}, blank};

  // A few planes seldom close a volume, and then its shadow would be the whole panel.
  const auto section = [&](std::size_t k) -> std::optional<Wide> {
    if (space.has_sides()) return std::nullopt;
    return (Wide{solid.vertices.front().position[k]} + solid.vertices.back().position[k]) / 2;
  };
  add_volume_outline(above, planes, {0, 2}, section(1));
  add_volume_outline(side, planes, {2, 1}, section(0));
  is_camera ? add_screen_outline(screen.drawing, names)
            : add_volume_outline(screen, planes, {0, 1}, section(2));
  if (space.is_clip_space()) screen.drawing.axis_names = {"x / w", "y / w"};
}

Path SolidScene::outline(const SolidView& view, std::vector<Form> planes,
                         const std::optional<Viewpoint>& frame) const {
  const std::array ways{view.axes[0], view.axes[1], view.axes[0].reversed(),
                        view.axes[1].reversed()};
  const Wide radius = frame ? round_to(Scalar::f64, frame->radius) : 0;
  // The solid is cut to a little more than the frame, so that a huge sphere needs few corners.
  for (std::size_t i = 0; frame && i < ways.size(); ++i) {
    const Wide centre = round_to(Scalar::f64, frame->centre[i % 2]);
    planes.push_back(ways[i].beyond((i < 2 ? centre : -centre) - 1.1 * radius));
  }
  const VisiblePart part(in_world_, false, planes);
  Path extremes;
  for (const ScreenAxis& way : ways) {
    if (const std::optional<WidePoint> p = farthest_along(way, part))
      extremes.push_back(view.place_of(*p));
  }
  if (!frame) return extremes;
  Path ring;
  for (std::size_t i = 0; i < extremes.size(); ++i) {
    ring.push_back(extremes[i]);
    add_corners_beyond(ring, part, view, {extremes[i], extremes[(i + 1) % extremes.size()]},
                       radius / 1000, 6);
  }
  return ring;
}

std::vector<Path> SolidScene::edges(const SolidView& view) const {
  if (!in_world_.box) return {};
  const std::vector<WidePoint> corners =
      corners_of_solid<Wide>({.box = mapped<Wide>(in_world_.box, widened_number),
                              .model = mapped<Wide>(in_world_.model, widened_number)});
  std::vector<Path> all;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    for (const std::size_t bit : {1U, 2U, 4U}) {
      if ((i & bit) == 0)
        all.push_back({view.place_of(corners[i]), view.place_of(corners[i | bit])});
    }
  }
  return all;
}

}  // namespace clipcheck::detail

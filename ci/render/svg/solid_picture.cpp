// Lays out the picture of a solid. The upper row shows it from above, from the side and on the
// screen. If something is only a speck in one of those, a close-up goes below it.
#include "render/svg/solid_picture.hpp"

#include <algorithm>

#include "render/svg/solid_views.hpp"
#include "render/svg/summary_overlay.hpp"

namespace clipcheck::detail {
namespace {

constexpr Pen solid_pen{"#52606d", "#52606d1f", "none", 1};
constexpr Pen visible_pen{"#6fa3e8", "#a9c9f5", "none", 1};
constexpr Pen lost_pen{"#f08a8a", "#f08a8a", "none", 1};

// Anything that is under this share of a panel gets a close-up.
constexpr double share_of_a_speck = 1.0 / 12;

// The corners of the volume's outline, however far away they are.
Path corners_of_volume(const SolidView& view) {
  constexpr double reach = 0x1p500;
  const std::vector<Border> outline =
      borders(view.drawing, {view.places, Divisor::none, {}, to_rational(reach)});
  Path corners;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    if (!outline[i].name || !outline[(i + 1) % outline.size()].name) continue;
    Vec4& corner = corners.emplace_back().position;
    corner[view.places[0]] = reach * outline[i].to.x;
    corner[view.places[1]] = reach * outline[i].to.y;
  }
  return corners;
}

Path both_paths(Path one, const Path& other) {
  one.insert(one.end(), other.begin(), other.end());
  return one;
}

struct Framing {
  Viewpoint whole;
  std::optional<Viewpoint> speck{};  ///< its radius is 0 if no zoom would show more
};

// It has the solid, any eye, and the nearest corner of the volume. It has the other corners too,
// unless they would leave the solid small.
Viewpoint frame_round_solid(const SolidView& view, const Path& solid, Path corners) {
  Path points = solid;
  if (std::ranges::count(view.places, 3) > 0) points.emplace_back();
  const auto radius_with = [&](const Vertex& corner) {
    return view_round(both_paths(points, {corner}), view.places).radius;
  };
  if (!corners.empty()) points.push_back(*std::ranges::min_element(corners, {}, radius_with));
  const Rational most = 2 * view_round(points, view.places).radius;
  std::erase_if(corners, [&](const Vertex& corner) { return radius_with(corner) > most; });
  Viewpoint frame = view_round(both_paths(points, corners), view.places);
  if (frame.radius == 0) frame.radius = 1 + abs(frame.centre[0]) + abs(frame.centre[1]);
  return frame;
}

Framing with_first_speck(const Viewpoint& whole, std::initializer_list<Path> subjects) {
  for (const Path& subject : subjects) {
    Viewpoint close = view_round(subject, whole.axes);
    if (subject.empty() || close.radius > whole.radius * to_rational(share_of_a_speck)) continue;
    // The outlines are in doubles, so a closer view would show only their rounding.
    const bool is_a_point =
        close.radius < (abs(close.centre[0]) + abs(close.centre[1])) * to_rational(0x1p-44);
    close.radius *= is_a_point ? 0 : 2;
    return {whole, close};
  }
  return {whole};
}

class SolidIllustration {
 public:
  SolidIllustration(const Example& example, const Property* broken, PlaneNaming naming)
      : example_(example),
        summary_(summary_drawing_of(example, broken, naming)),
        scene_(example.input, naming),
        losses_(losses()) {}

  void draw(pugi::xml_node parent) const {
    const std::array views{&scene_.above, &scene_.side, &scene_.screen};
    const std::array framings{framing_of(*views[0]), framing_of(*views[1]), framing_of(*views[2])};
    const auto has_close_up = [](const Framing& each) {
      return each.speck && each.speck->radius > 0;
    };
    const std::vector<CaptionLine> caption = caption_lines();
    const double lower_row = row_below_caption(caption);
    const double height = std::ranges::any_of(framings, has_close_up) ? lower_row + panel_side + 22
                                                                      : lower_row - line_height;
    const pugi::xml_node svg = add_svg(parent, static_cast<int>(height),
                                       "The solid from above, from the side and on the screen");
    for (int place = 0; place < 3; ++place) {
      const SolidView& view = *views.at(place);
      const Framing& framing = framings.at(place);
      Panel panel(svg, column_at(place), upper_row, view.title, framing.whole, view.drawing);
      draw_view(panel, view, framing.whole);
      if (framing.speck) panel.mark(centre_of(*framing.speck), solid_pen.stroke);
      if (!has_close_up(framing)) continue;
      Panel close(svg, column_at(place), lower_row, "close up", *framing.speck, view.drawing);
      draw_view(close, view, *framing.speck);
    }
    add_caption(svg, caption);
  }

 private:
  static Vertex centre_of(const Viewpoint& frame) {
    Vertex centre;
    for (std::size_t k = 0; k < 2; ++k)
      centre.position[frame.axes[k]] = round_to(Scalar::f64, frame.centre[k]);
    return centre;
  }

  // The planes of each visible part that a wrong answer leaves out. A side that is right to within
  // rounding loses nothing.
  [[nodiscard]] std::vector<std::vector<Form>> losses() const {
    if (!summary_.faulty || !example_.has_summary() || example_.answer->skipped ||
        example_.summary == Output::area)
      return {};
    std::vector<std::vector<Form>> parts;
    const auto add_past = [&](const ScreenAxis& axis, double end) {
      if (!std::isfinite(end) || (axis.range && end >= (*axis.range)[1])) return;
      parts.emplace_back(scene_.volume).push_back(axis.beyond(end + 1e-6 * std::abs(end)));
    };
    const auto add_outside = [&](std::size_t axis, double low, double high) {
      add_past(scene_.screen_axes[axis], high);
      add_past(scene_.screen_axes[axis].reversed(), -low);
    };
    const std::vector<Vertex>& rows = example_.answer->vertices;
    if (rows.empty()) {
      parts.push_back(scene_.volume);
    } else if (const Vec4& n = rows[0].position; example_.summary == Output::depth_range) {
      add_outside(depth_axis, n[0], n[1]);
    } else if (example_.summary == Output::bounds) {
      add_outside(0, n[0], n[2]);
      add_outside(1, n[1], n[3]);
    }
    std::erase_if(parts, [&](const std::vector<Form>& planes) {
      return scene_.outline(scene_.above, planes).empty();
    });
    return parts;
  }

  [[nodiscard]] bool is_image(const SolidView& view) const {
    return &view == &scene_.screen && view.axes[0].range;
  }

  [[nodiscard]] Framing framing_of(const SolidView& view) const {
    const Path visible = scene_.outline(view, scene_.volume);
    if (is_image(view))
      return with_first_speck({view.places, Divisor::none, {}, Rational(32) / 25},
                              {both_paths(visible, summary_.answer_bounds), visible});
    const Path solid = scene_.outline(view, {});
    const Path corners = corners_of_volume(view);
    return with_first_speck(frame_round_solid(view, solid, corners),
                            {solid, visible, corners.size() > 3 ? corners : Path{}});
  }

  void draw_view(Panel& panel, const SolidView& view, const Viewpoint& frame) const {
    panel.draw_volume(summary_.wrong.plane);
    if (!is_image(view)) panel.draw_outlines({scene_.outline(view, {}, frame)}, solid_pen, false);
    panel.draw_outlines({scene_.outline(view, scene_.volume, frame)}, visible_pen, false);
    for (const std::vector<Form>& planes : losses_)
      panel.draw_outlines({scene_.outline(view, planes, frame)}, lost_pen, false);
    if (!is_image(view)) panel.draw_outlines(scene_.edges(view), solid_pen, false);
    if (&view == &scene_.screen) draw_summary(panel, example_, summary_);
  }

  [[nodiscard]] std::vector<CaptionLine> caption_lines() const {
    std::vector<CaptionLine> lines{{example_.input.sphere ? "the sphere" : "the box", "#d5d8dc"}};
    if (!summary_.exact_bounds.empty()) lines.push_back({"its visible part", visible_pen.fill});
    if (!losses_.empty())
      lines.push_back({"lost: visible, and left out by the answer", lost_pen.fill});
    std::ranges::move(summary_caption(example_), std::back_inserter(lines));
    return lines;
  }

  const Example& example_;
  Drawing summary_;
  SolidScene scene_;
  std::vector<std::vector<Form>> losses_;
};

}  // namespace

void add_solid_picture(pugi::xml_node parent, const Example& example, const Property* broken,
                       PlaneNaming naming) {
  SolidIllustration(example, broken, naming).draw(parent);
}

}  // namespace clipcheck::detail

// Lays out the picture of one case. The upper row shows the exact image, the clipper's image and
// their difference. The lower row shows the geometry from the side.
#include <algorithm>

#include "formats/error.hpp"
#include "render/account_forms.hpp"
#include "render/forms.hpp"
#include "render/svg/highlight.hpp"
#include "render/svg/solid_picture.hpp"
#include "render/svg/summary_overlay.hpp"

namespace clipcheck::detail {
namespace {

constexpr Pen edge_pen{"#1c2430", "none", "none", 1};

class Illustration {
 public:
  Illustration(const Example& example, const Property* broken, PlaneNaming naming)
      : example_(example),
        drawing_(drawing_of(example, broken, naming)),
        screen_(example.image ? Viewpoint{{0, 1}, Divisor::w, {}, Rational(32) / 25}
                              : screen_view(drawing_)),
        screens_(example.image ? screens_of_image(*example.image, example.input.raster, screen_)
                               : screens_of(drawing_, screen_)),
        highlight_(highlight_of(drawing_, screens_)) {}

  void draw(pugi::xml_node parent) const {
    if (example_.summary) return draw_with_summary(parent);
    if (!example_.answer) return draw_exact_alone(parent);
    const std::vector<CaptionLine> caption = caption_lines();
    const double lower_row = row_below_caption(caption);
    const pugi::xml_node svg = add_svg(parent, static_cast<int>(lower_row + panel_side + 22),
                                       "The exact picture, the clipper's, and their difference");
    draw_exact(svg);
    draw_answer(svg);
    draw_difference(svg);
    add_caption(svg, caption);
    draw_side(svg, 0, lower_row);
    if (highlight_.close_up) draw_geometry(svg, 1, lower_row, "close up", *highlight_.close_up);
    draw_key(svg, highlight_.close_up ? 2 : 1, lower_row);
  }

 private:
  [[nodiscard]] std::vector<CaptionLine> caption_lines() const {
    if (example_.answer->incident)
      return {{"no answer: " + printable(example_.answer->incident->message, 100),
               colour_of(Difference::lost)}};
    std::vector<CaptionLine> lines;
    for (const auto& [kind, words] : screens_.differences)
      lines.push_back({words, colour_of(kind)});
    if (lines.empty()) lines.push_back({"no difference shows at this size"});
    if (!highlight_.words.empty()) lines.push_back({highlight_.words});
    return lines;
  }

  void draw_exact_alone(pugi::xml_node parent) const {
    const pugi::xml_node svg =
        add_svg(parent, static_cast<int>(upper_row + panel_side + 22), "The exact picture");
    draw_exact(svg);
    draw_side(svg, 1, upper_row);
    draw_key(svg, 2, upper_row);
  }

  // A summary has no vertices, so the clipper has no picture of its own to compare.
  void draw_with_summary(pugi::xml_node parent) const {
    const std::vector<CaptionLine> caption = summary_caption(example_);
    const pugi::xml_node svg =
        add_svg(parent, static_cast<int>(row_below_caption(caption) - line_height),
                "The exact picture, with its bounds and the answer");
    Panel panel = screen(svg, 0, "the screen", screens_.exact);
    panel.draw_outlines(drawing_.exact_pieces, edge_pen, false);
    panel.draw_vertices(drawing_.exact, edge_pen.stroke);
    draw_summary(panel, example_, drawing_);
    draw_side(svg, 1, upper_row);
    draw_key(svg, 2, upper_row);
    add_caption(svg, caption);
  }

  [[nodiscard]] Panel screen(pugi::xml_node svg, int place, const std::string& title,
                             const std::vector<std::string>& colours) const {
    Panel panel(svg, column_at(place), upper_row,
                title + (screens_.wireframe ? ", in wireframe" : ""), screen_, drawing_);
    panel.draw_volume(highlight_.wrong.plane);
    panel.draw_grid(colours, screens_);
    return panel;
  }

  void mark_wrong_vertex(Panel& panel, bool vertex, bool corner) const {
    if (vertex && highlight_.wrong.vertex) panel.mark(drawing_.answer[*highlight_.wrong.vertex]);
    if (corner && highlight_.wrong.corner) panel.mark(drawing_.exact[*highlight_.wrong.corner]);
  }

  void draw_exact(pugi::xml_node svg) const {
    // The outlines are those of the whole screen, and would not line up with a tile's pixels.
    if (example_.image && example_.input.raster.tile != Raster{}.tile)
      return void(screen(svg, 0, "exact, in the tile", screens_.exact));
    Panel panel = screen(svg, 0, "exact", screens_.exact);
    panel.draw_outlines(drawing_.exact_pieces, edge_pen, true);
    panel.draw_vertices(drawing_.exact, edge_pen.stroke);
    mark_wrong_vertex(panel, false, true);
    if (drawing_.exact.empty()) panel.stamp("nothing", input_pen.stroke);
  }

  void draw_answer(pugi::xml_node svg) const {
    Panel panel = screen(svg, 1, "the clipper", screens_.answer);
    panel.draw_outlines(drawing_.answer_pieces, edge_pen, true);
    panel.draw_vertices(drawing_.answer, edge_pen.stroke);
    mark_wrong_vertex(panel, true, false);
    for (const Projected& speck : screens_.specks) panel.mark(speck);
    if (example_.answer->incident) panel.stamp("no answer", alarm_colour);
    if (!std::ranges::all_of(drawing_.answer, has_position))
      panel.stamp("NaN or infinity", alarm_colour);
    if (example_.has_vertices() && drawing_.answer.empty())
      panel.stamp("nothing", drawing_.faulty ? alarm_colour : input_pen.stroke);
  }

  void draw_difference(pugi::xml_node svg) const {
    Panel panel = screen(svg, 2, "difference", screens_.difference);
    mark_wrong_vertex(panel, true, true);
    for (const Projected& speck : screens_.specks) panel.mark(speck);
  }

  void draw_side(pugi::xml_node svg, int place, double top) const {
    Axes axes = highlight_.side;
    // A box has three axes alike, and the two views should show them all.
    if (space_of(drawing_.input).has_box() && axes == screen_.axes)
      axes = axes[1] == 1 ? Axes{0, 2} : Axes{0, 1};
    draw_geometry(svg, place, top, axes[1] == 1 ? "all of the input" : "from the side",
                  side_view(drawing_, axes));
  }

  void draw_geometry(pugi::xml_node svg, int place, double top, std::string_view title,
                     const Viewpoint& view) const {
    Panel panel(svg, column_at(place), top, title, view, drawing_);
    panel.draw_volume(highlight_.wrong.plane);
    panel.draw_outlines(drawing_.exact_pieces, exact_pen, false);
    if (!panel.draw_outlines(drawing_.input_pieces, input_pen, view.axes[1] == 1))
      panel.stamp("too many vertices to outline", input_pen.stroke);
    panel.draw_outlines(drawing_.answer_pieces, answer_pen, false);
    panel.draw_vertices(drawing_.input.vertices, input_pen.stroke);
    mark_wrong_vertex(panel, true, true);
  }

  void draw_key(pugi::xml_node svg, int place, double top) const {
    const double left = column_at(place);
    double y = top;
    const auto entry = [&](std::string_view text) {
      add_label(svg, left + 36, y + 12, text);
      y += line_height;
    };
    for (const auto& [pen, text] : {std::pair{input_pen, "input, with its vertex numbers"},
                                    {exact_pen, "exact answer"},
                                    {answer_pen, "the clipper's answer"}}) {
      if (pen.stroke == answer_pen.stroke && !example_.has_vertices()) break;
      add_path(svg, fmt::format("M{} {}h28", left, y + 8), pen);
      entry(text);
    }
    y += line_height;
    const auto swatch = [&](bool dark, std::string_view text) {
      add_box(svg, left, y + 1, 28, 14, ramp_colour(0, dark));
      entry(text);
    };
    if (example_.image) {
      swatch(true, "must be drawn; was drawn");
      return swatch(false, "may be drawn");
    }
    if (screens_.ramp.empty()) {
      add_label(svg, left, y + 12, "The checkerboard is perspective-correct.");
      return;
    }
    add_label(svg, left, y + 12, "Colour and pattern: " + screens_.ramp);
    for (int step = 0; step <= ramp_steps; ++step)
      add_box(svg, left + 30 * step, y + 20, 30, 14, ramp_colour(step, true));
    add_label(svg, left, y + 50, fmt::format("≤ {:.4g}", screens_.ramp_ends[0]));
    add_label(svg, left + 30 * (ramp_steps + 1), y + 50,
              fmt::format("≥ {:.4g}", screens_.ramp_ends[1]), "#323f4b", "end");
  }

  const Example& example_;
  Drawing drawing_;
  Viewpoint screen_;
  Screens screens_;
  Highlight highlight_;
};

void add_any_picture(pugi::xml_node parent, const Example& example, const Property* broken,
                     PlaneNaming naming) {
  is_solid(example.input.primitive) ? add_solid_picture(parent, example, broken, naming)
                                    : Illustration(example, broken, naming).draw(parent);
}

}  // namespace

void add_picture(pugi::xml_node parent, const Example& example, const Property* broken) {
  add_any_picture(parent, example, broken, {.reversed_z = example.reversed_z});
}

void add_picture(pugi::xml_node parent, const Example& example, const Account& account) {
  // A rasteriser's pixels are drawn as it returned them, so their outlines cannot be turned over.
  const PlaneNaming naming{account.naming.reversed_z, account.naming.y_down && !example.image};
  add_any_picture(parent, example, nullptr, naming);
}

}  // namespace clipcheck::detail

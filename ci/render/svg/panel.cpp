#include "render/svg/panel.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "render/account_forms.hpp"
#include "render/forms.hpp"

namespace clipcheck::detail {
namespace {

// More vertices than these would only clutter the picture and enlarge the file.
constexpr std::size_t most_numbered = 30;
constexpr std::size_t most_outlined = 400;

constexpr const char* faint_ink = "#66727f";
constexpr const char* behind_the_eye = "#fbf0d9";

std::string svg_number(double x) { return fmt::format("{:g}", std::round(10 * x) / 10 + 0.0); }
double across(double x) { return (x + 1) * panel_side / 2; }
double down(double y) { return across(-y); }
std::string svg_point(double x, double y) { return svg_number(x) + ' ' + svg_number(y); }
std::string svg_point(const Projected& p) { return svg_point(across(p.x), down(p.y)); }

// A label with a white rim, which is legible on any background.
pugi::xml_node add_rimmed(pugi::xml_node parent, double x, double y, std::string_view text,
                          const char* colour) {
  pugi::xml_node label = add_label(parent, x, y, text, colour, "middle");
  label.append_attribute("stroke") = "#fff";
  return label;
}

// Far from the origin, tick labels would need too many digits, so they count from the centre of the
// view.
void add_ticks(pugi::xml_node group, const Viewpoint& view, std::size_t axis, bool divided,
               const Drawing& drawing) {
  const double radius = round_to(Scalar::f64, view.radius);
  const double centre = round_to(Scalar::f64, view.centre[axis]);
  const double power = std::pow(10.0, std::floor(std::log10(radius)));
  if (!std::isfinite(radius) || power == 0) return;
  const bool relative = std::abs(centre) > 100 * radius;
  // These are in units of `power`, so that they cannot overflow.
  const double half_width = radius / power;
  const double middle = relative ? 0 : centre / power;
  const double step = half_width > 5 ? 5 : half_width > 2.5 ? 2 : 1;
  std::string path;
  for (int i = static_cast<int>(std::ceil((middle - half_width) / step));
       i * step < middle + half_width; ++i) {
    const double value = i * step * power;
    const double at = (i * step - middle) / half_width;
    std::string text = fmt::format("{:.4g}", value);
    if (const std::size_t plus = text.find("+0"); plus != std::string::npos) text.erase(plus, 2);
    path += axis == 0 ? 'M' + svg_point(across(at), panel_side) + "v4"
                      : 'M' + svg_point(0, down(at)) + "h-4";
    axis == 0 ? add_label(group, across(at), panel_side + 14, text, faint_ink, "middle")
              : add_label(group, -6, down(at) + 3, text, faint_ink, "end");
  }
  add_path(group, path, {faint_ink, "none", "none", 1});
  std::string label(drawing.axis_names.at(view.axes[axis]));
  if (drawing.is_flipped && view.axes[axis] == 1) label.insert(0, 1, '-');
  if (divided) label += view.divisor == Divisor::minus_z ? " / -z" : " / w";
  if (relative) label += fmt::format(" from {:.9g}", centre);
  add_label(group, axis == 0 ? panel_side - 4 : 4, axis == 0 ? panel_side - 5 : 12, label,
            faint_ink, axis == 0 ? "end" : "start");
}

std::string arrowhead(const Projected& a, const Projected& b) {
  const double dx = across(b.x) - across(a.x);
  const double dy = down(b.y) - down(a.y);
  const double length = std::hypot(dx, dy);
  if (length < 22) return {};
  const double x = dx / length;
  const double y = dy / length;
  return fmt::format("M{}l{} {}z",
                     svg_point(across(a.x) + dx / 2 + 6 * x, down(a.y) + dy / 2 + 6 * y),
                     svg_point(-11 * x - 4.5 * y, -11 * y + 4.5 * x), svg_point(9 * y, -9 * x));
}

// Writes the name along the plane, on its outer side, and never upside down.
void add_plane_name(pugi::xml_node parent, const Border& border, const PlaneName& name,
                    const char* colour) {
  const double dx = across(border.to.x) - across(border.from.x);
  const double dy = down(border.to.y) - down(border.from.y);
  const double length = std::hypot(dx, dy);
  if (length < 55) return;
  const double share = 0.5 + (dy > 1 || (dy > -1 && dx < 0) ? -0.17 : 0.17);
  const double x = across(border.from.x) + share * dx - 9 * dy / length;
  const double y = down(border.from.y) + share * dy + 9 * dx / length;
  const double angle = std::atan(dy / dx) * 180 / std::numbers::pi;
  add_label(parent, x, y + 4, label_of(name), colour, "middle").append_attribute("transform") =
      fmt::format("rotate({:.0f} {})", angle, svg_point(x, y)).c_str();
}

}  // namespace

pugi::xml_node add_svg(pugi::xml_node parent, int height, std::string_view title) {
  const pugi::xml_node svg = add_element(parent, "svg",
                                         {{"xmlns", "http://www.w3.org/2000/svg"},
                                          {"viewBox", fmt::format("0 0 960 {}", height)},
                                          {"width", "960"},
                                          {"height", std::to_string(height)},
                                          {"font-family", "sans-serif"},
                                          {"font-size", "13"},
                                          {"stroke-linejoin", "round"},
                                          {"role", "img"}});
  add_element(svg, "title", {}, title);
  add_box(svg, 0, 0, 960, height, "#fff");
  return svg;
}

pugi::xml_node add_label(pugi::xml_node parent, double x, double y, std::string_view text,
                         const char* colour, const char* anchor) {
  return add_element(
      parent, "text",
      {{"x", svg_number(x)}, {"y", svg_number(y)}, {"fill", colour}, {"text-anchor", anchor}},
      text);
}

void add_box(pugi::xml_node parent, double x, double y, double width, double height,
             const std::string& colour) {
  add_element(parent, "path",
              {{"d", fmt::format("M{}h{}v{}h{}z", svg_point(x, y), svg_number(width),
                                 svg_number(height), svg_number(-width))},
               {"fill", colour}});
}

void add_path(pugi::xml_node parent, const std::string& path, const Pen& pen) {
  if (path.empty()) return;
  pugi::xml_node node = add_element(parent, "path",
                                    {{"d", path},
                                     {"fill", pen.fill},
                                     {"stroke", pen.stroke},
                                     {"stroke-width", svg_number(pen.width)}});
  if (pen.dashes != std::string_view("none"))
    node.append_attribute("stroke-dasharray") = pen.dashes;
}

void add_caption(pugi::xml_node svg, const std::vector<CaptionLine>& caption) {
  double y = upper_row + panel_side + 2 * line_height;
  for (const auto& [text, colour] : caption) {
    if (!colour.empty()) add_box(svg, column_at(0), y - 12, 14, 14, colour);
    add_label(svg, column_at(0) + (colour.empty() ? 0 : 20), y, text)
        .append_attribute("font-size") = "15";
    y += line_height;
  }
}

double row_below_caption(const std::vector<CaptionLine>& caption) {
  return upper_row + panel_side + line_height * static_cast<double>(caption.size() + 3);
}

Panel::Panel(pugi::xml_node svg, double left, double top, std::string_view title, Viewpoint view,
             const Drawing& drawing)
    : view_(std::move(view)), drawing_(drawing) {
  add_label(svg, left, top - 8, title).append_attribute("font-weight") = "600";
  const pugi::xml_node group = add_element(
      svg, "g", {{"transform", "translate(" + svg_point(left, top) + ')'}, {"font-size", "10"}});
  const std::string side = svg_number(panel_side);
  node_ = add_element(group, "svg",
                      {{"width", side},
                       {"height", side},
                       {"font-size", "11"},
                       {"stroke-width", "3"},
                       {"paint-order", "stroke"}});
  add_path(group, fmt::format("M0 0h{0}v{0}H0z", side), {"#cbd2d9", "none", "none", 1});
  const bool divided = view_.divisor == Divisor::minus_z ||
                       (view_.divisor == Divisor::w && space_of(drawing.input).is_clip_space());
  for (std::size_t axis = 0; axis < 2; ++axis) add_ticks(group, view_, axis, divided, drawing);
}

void Panel::draw_volume(std::optional<PlaneRole> highlighted) {
  const auto eye_along = [&](std::size_t axis) {
    return round_to(Scalar::f64, std::clamp<Rational>(-view_.centre[axis] / view_.radius, -1, 1));
  };
  if (view_.axes[0] == 3) add_box(node_, 0, 0, across(eye_along(0)), panel_side, behind_the_eye);
  if (view_.axes[1] == 3 && eye_along(1) > -1) {
    add_box(node_, 0, down(eye_along(1)), panel_side, panel_side, behind_the_eye);
    add_label(node_, 5, panel_side - 6, "behind the eye, w < 0", "#8a5a00");
  }
  const std::vector<Border> outline = borders(drawing_, view_);
  // A shape's view leaves out the planes that it does not see edge on, so with no border in sight
  // it may be outside the volume. A solid's view has them all.
  const auto is_named = [](const Border& each) { return each.name.has_value(); };
  if (outline.empty() ||
      (!Shape(drawing_.input).is_solid() && std::ranges::none_of(outline, is_named)))
    return;
  std::string path;
  for (const Border& border : outline) path += (path.empty() ? 'M' : ' ') + svg_point(border.from);
  add_path(node_, path + 'z', {"#7b8794", "#f1f4f7", "none", 1.2});
  for (const Border& border : outline) {
    if (!border.name) continue;
    const PlaneRole role = border.name->role;
    add_plane_name(node_, border, *border.name, role == highlighted ? alarm_colour : faint_ink);
    if (role == highlighted)
      add_path(node_, 'M' + svg_point(border.from) + ' ' + svg_point(border.to),
               {alarm_colour, "none", "none", 2});
  }
}

// To keep the file small, each colour is one path, with one stroke for each run of texels in a row.
void Panel::draw_grid(const std::vector<std::string>& colours, const Screens& screens) {
  struct Strokes {
    std::string path;
    std::ptrdiff_t x = 0, y = 0;
  };
  std::map<std::string, Strokes> by_colour;
  const auto columns = static_cast<std::ptrdiff_t>(screens.columns);
  const std::ptrdiff_t rows = std::ssize(colours) / columns;
  for (std::ptrdiff_t y = 0; y < rows; ++y) {
    const auto row = colours.begin() + y * columns;
    for (std::ptrdiff_t x = 0, end = 0; x < columns; x = end) {
      while (end < columns && row[end] == row[x]) ++end;
      if (row[x].empty()) continue;
      Strokes& s = by_colour[row[x]];
      s.path += fmt::format("m{} {}h{}", x - s.x, y - s.y, end - x);
      s.x = end;
      s.y = y;
    }
  }
  const double width =
      (across(screens.high.x) - across(screens.low.x)) / static_cast<double>(columns);
  const double height = (down(screens.high.y) - down(screens.low.y)) / static_cast<double>(rows);
  const pugi::xml_node group = add_element(
      node_, "g",
      {{"transform",
        fmt::format("matrix({:g} 0 0 {:g} {})", width, height,
                    svg_point(across(screens.low.x), down(screens.low.y) + height / 2))},
       {"stroke-width", "1.02"},
       {"shape-rendering", "crispEdges"}});
  for (const auto& [colour, strokes] : by_colour)
    add_element(group, "path", {{"stroke", colour}, {"d", strokes.path}});
}

bool Panel::draw_outlines(const std::vector<Path>& pieces, const Pen& pen, bool directed) {
  std::string path;
  std::string arrows;
  std::size_t drawn = 0;
  for (const Path& piece : pieces) {
    const std::vector<Projected> ring = in_picture(piece, view_);
    drawn += ring.size();
    if (drawn > most_outlined) return false;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      path += (i == 0 ? 'M' : ' ') + svg_point(ring[i]);
      if (ring.size() > 2 || i == 0) arrows += arrowhead(ring[i], ring[(i + 1) % ring.size()]);
    }
    if (ring.size() > 2) path += 'z';
  }
  add_path(node_, path, pen);
  if (directed && drawn <= most_numbered)
    add_path(node_, arrows, {"#fff", pen.stroke, "none", 1.5});
  return true;
}

std::optional<Projected> Panel::place_of(const Vertex& vertex) const {
  const std::vector<Projected> spots =
      in_picture({vertex}, view_, view_.divisor != Divisor::none && vertex.position[3] < 0);
  return spots.empty() ? std::nullopt : std::optional(spots[0]);
}

void Panel::draw_vertices(const Path& shape, const char* colour) {
  if (shape.size() > most_numbered) return;
  // Vertices in one place share a label.
  std::vector<std::pair<Projected, std::string>> dots;
  Projected middle;
  for (std::size_t i = 0; i < shape.size(); ++i) {
    const std::optional<Projected> spot = place_of(shape[i]);
    if (!spot) continue;
    const auto same = std::ranges::find_if(dots, [&](const auto& dot) {
      return std::hypot(dot.first.x - spot->x, dot.first.y - spot->y) < 0.03;
    });
    if (same != dots.end()) {
      if (!same->second.ends_with("…"))
        same->second += same->second.size() < 5 ? fmt::format(",{}", i) : "…";
      continue;
    }
    dots.emplace_back(*spot, std::to_string(i));
    middle = {middle.x + spot->x, middle.y + spot->y};
  }
  const auto count = static_cast<double>(dots.size());
  for (const auto& [spot, text] : dots) {
    const double x = across(spot.x);
    const double y = down(spot.y);
    add_element(node_, "circle",
                {{"cx", svg_number(x)}, {"cy", svg_number(y)}, {"r", "3"}, {"fill", colour}});
    const double angle = std::atan2(spot.y - middle.y / count + 0.01, spot.x - middle.x / count);
    const double half = 3 * static_cast<double>(text.size());
    add_rimmed(node_, std::clamp(x + (12 + half) * std::cos(angle), half, panel_side - half),
               y + 4 - 15 * std::sin(angle), text, colour);
  }
}

void Panel::mark(const Vertex& vertex, const char* colour) {
  if (const std::optional<Projected> spot = place_of(vertex)) mark(*spot, colour);
}

void Panel::mark(const Projected& spot, const char* colour) {
  const std::string ring = 'M' + svg_point(spot) + "m-8 0a8 8 0 0 0 16 0a8 8 0 0 0-16 0";
  add_path(node_, ring, {"#fff", "none", "none", 4.5});
  add_path(node_, ring, {colour, "none", "none", 2.2});
}

void Panel::stamp(std::string_view text, const char* colour) {
  add_rimmed(node_, panel_side / 2, 70, text, colour).append_attribute("font-size") = "15";
}

}  // namespace clipcheck::detail

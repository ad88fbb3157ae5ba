// A case and its answers as SVG.
#include <algorithm>
#include <cmath>

#include "clipcheck/corpus/detail/case_json.hpp"
#include "report/forms.hpp"
#include "report/views.hpp"

namespace clipcheck::detail {
namespace {

constexpr int panel_side = 300;
constexpr int panel_step = 320;

struct Pen {
  const char *label, *stroke, *fill, *dashes;
  double width, dot;
};

constexpr Pen volume_pen{"volume", "#7b8794", "#eef2f6", "none", 1.5, 0};
constexpr Pen input_pen{"input", "#323f4b", "none", "5 4", 1.2, 2.5};
constexpr Pen exact_pen{"exact answer", "#2a6fc9", "#2a6fc933", "none", 4, 5};
constexpr Pen answer_pen{"subject's answer", "#e8590c", "#e8590c26", "none", 1.8, 3};

std::string short_number(double x) { return fmt::format("{:.5g}", x); }

Shape finite_points(const Json& list, const Case& input) {
  Shape shape;
  for (const Vertex& vertex : parse_positions(list, Scalar::f64, input.volume.convention)) {
    if (std::ranges::all_of(vertex.position, [](double x) { return std::isfinite(x); }))
      shape.push_back(vertex.position);
  }
  return shape;
}

std::vector<Shape> in_pieces(const Shape& points, std::size_t first_size, std::size_t size) {
  std::vector<Shape> pieces;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (i == 0 || (i >= first_size && (i - first_size) % size == 0)) pieces.emplace_back();
    pieces.back().push_back(points[i]);
  }
  return pieces;
}

Figure figure_of(const Json& exchange) {
  const Case input = parse_case(exchange["case"], {}).nearest;
  Figure figure{
      input.volume,
      finite_points(vertices_json(input.vertices, input.volume.convention)["vertices"], input),
      {},
      {}};
  const Shape exact = finite_points(exchange["expected"]["rounded"], input);
  figure.exact = in_pieces(
      exact, exact.size() - exchange["expected"].value("mirrored", std::size_t{0}), SIZE_MAX);
  if (!exchange.contains("answer")) return figure;
  const Shape answer = finite_points(exchange["answer"]["vertices"], input);
  const auto turn = std::ranges::find_if(answer, [&](const Vec4& p) {
    return input.volume.projective && (p[3] < 0) != (answer[0][3] < 0);
  });
  figure.answer =
      exchange["answer"].contains("triangles")
          ? in_pieces(answer, 3, 3)
          : in_pieces(answer, static_cast<std::size_t>(turn - answer.begin()), SIZE_MAX);
  return figure;
}

class Panel {
 public:
  Panel(pugi::xml_node svg, int place, const Figure& figure, const Viewpoint& view)
      : figure_(figure), view_(view) {
    const std::string left = std::to_string(10 + place * panel_step);
    const std::string side = std::to_string(panel_side);
    add_element(svg, "text", {{"x", left}, {"y", "20"}, {"font-weight", "600"}}, view.title);
    node_ = add_element(svg, "svg", {{"x", left}, {"y", "30"}, {"width", side}, {"height", side}});
    add_element(svg, "rect",
                {{"x", left},
                 {"y", "30"},
                 {"width", side},
                 {"height", side},
                 {"fill", "none"},
                 {"stroke", "#cbd2d9"}});
  }

  void draw(const Shape& shape, const Pen& pen) {
    std::string points;
    for (const auto& [x, y] : in_picture(shape, figure_, view_))
      points += fmt::format("{:.2f},{:.2f} ", across(x), across(-y));
    add_element(node_, "polygon",
                {{"points", points},
                 {"fill", pen.fill},
                 {"stroke", pen.stroke},
                 {"stroke-width", short_number(pen.width)},
                 {"stroke-dasharray", pen.dashes},
                 {"stroke-linejoin", "round"}});
    for (std::size_t i = 0; i < shape.size() && pen.dot > 0 && shape.size() <= 64; ++i) {
      for (const auto& [x, y] : in_picture({shape[i]}, figure_, view_)) {
        add_element(node_, "circle",
                    {{"cx", short_number(across(x))},
                     {"cy", short_number(across(-y))},
                     {"r", short_number(pen.dot)},
                     {"fill", pen.stroke}});
      }
    }
  }

  void shade_behind_the_eye() {
    const Rational eye = std::clamp<Rational>(view_.centre[1] / view_.radius, -1, 1);
    if (view_.axes[1] != 3 || eye == 1) return;
    const std::string top = short_number(across(round_to(Scalar::f64, eye)));
    add_element(node_, "rect",
                {{"y", top}, {"width", "100%"}, {"height", "100%"}, {"fill", "#fbf0d9"}});
    add_element(node_, "text",
                {{"x", "6"}, {"y", std::to_string(panel_side - 7)}, {"fill", "#8a5a00"}},
                "behind the eye, w < 0");
  }

  // A wrong pixel is filled, and a right one that was drawn has a dot.
  void draw_pixels(const Json& image) {
    const double radius = round_to(Scalar::f64, view_.radius);
    const auto wanted = image["expected"].get<std::vector<std::string>>();
    const auto got = image["got"].get<std::vector<std::string>>();
    const double width = panel_side / radius / static_cast<double>(wanted.at(0).size());
    const double height = panel_side / radius / static_cast<double>(wanted.size());
    std::array<std::string, 2> paths;
    for (std::size_t y = 0; y < wanted.size(); ++y) {
      for (std::size_t x = 0; x < wanted[y].size(); ++x) {
        const bool named =
            image.contains("pixel") && image["pixel"]["x"] == x && image["pixel"]["y"] == y;
        const bool wrong = named || (wanted[y][x] != '?' && wanted[y][x] != got.at(y).at(x));
        const double inset = wrong ? 0.05 : 0.35;
        if (!wrong && got[y][x] == '.') continue;
        paths.at(wrong ? 1 : 0) +=
            fmt::format("M{:.2f} {:.2f}h{:.2f}v{:.2f}h{:.2f}z",
                        across(-1 / radius) + (static_cast<double>(x) + inset) * width,
                        across(1 / radius) - (static_cast<double>(y) + inset) * height,
                        (1 - 2 * inset) * width, (2 * inset - 1) * height, (2 * inset - 1) * width);
      }
    }
    add_element(node_, "path", {{"d", paths[0]}, {"fill", answer_pen.stroke}});
    add_element(node_, "path", {{"d", paths[1]}, {"fill", "#b3261e"}});
  }

 private:
  static double across(double x) { return (x + 1) * panel_side / 2; }

  const Figure& figure_;
  const Viewpoint& view_;
  pugi::xml_node node_;
};

void add_legend(pugi::xml_node svg, const Json& exchange) {
  int left = 10;
  for (const Pen& pen : {volume_pen, input_pen, exact_pen, answer_pen}) {
    std::string label = pen.label;
    if (pen.label == volume_pen.label && exchange["case"].contains("planes"))
      label += ", less user planes";
    if (pen.label == exact_pen.label && exchange["expected"]["rounded"].empty())
      label += ": nothing";
    if (pen.label == answer_pen.label && exchange.contains("image"))
      label = "drawn pixels; the wrong ones are filled";
    if (pen.label == answer_pen.label && !exchange.contains("answer") &&
        !exchange.contains("image"))
      break;
    if (pen.label == answer_pen.label && exchange.contains("answer") &&
        exchange["answer"]["vertices"].empty())
      label += ": nothing";
    add_element(svg, "path",
                {{"d", fmt::format("M{} 351h26", left)},
                 {"stroke", pen.stroke},
                 {"stroke-width", short_number(pen.width + 0.5)},
                 {"stroke-dasharray", pen.dashes}});
    add_element(svg, "text", {{"x", std::to_string(left + 32)}, {"y", "355"}}, label);
    left += 60 + 7 * static_cast<int>(label.size());
  }
}

}  // namespace

void add_picture(pugi::xml_node parent, const Json& exchange) {
  const pugi::xml_node svg = add_element(parent, "svg",
                                         {{"xmlns", "http://www.w3.org/2000/svg"},
                                          {"viewBox", "0 0 960 368"},
                                          {"width", "960"},
                                          {"height", "368"},
                                          {"font-family", "sans-serif"},
                                          {"font-size", "13"},
                                          {"role", "img"}});
  add_element(svg, "title", {}, "The volume, the input, the exact answer and the subject's answer");
  add_element(svg, "rect", {{"width", "100%"}, {"height", "100%"}, {"fill", "white"}});
  const Figure figure = figure_of(exchange);
  int place = 0;
  for (const Viewpoint& view : viewpoints(figure)) {
    Panel panel(svg, place++, figure, view);
    panel.shade_behind_the_eye();
    panel.draw(volume_shape(figure, view), volume_pen);
    for (const Shape& piece : figure.exact) panel.draw(piece, exact_pen);
    panel.draw(figure.input, input_pen);
    for (const Shape& piece : figure.answer) panel.draw(piece, answer_pen);
    if (view.divided && exchange.contains("image")) panel.draw_pixels(exchange["image"]);
  }
  add_legend(svg, exchange);
}

}  // namespace clipcheck::detail

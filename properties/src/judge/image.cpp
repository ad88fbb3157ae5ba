// A pixel's band is the square of the sub-pixel step about its centre. The pixel must be hit if the
// inner set has a point beyond each corner of the band, and may be if the outer set meets the band.
// Both tests are linear in clip space, so nothing is divided by a w that could be near zero.
#include "clipcheck/properties/detail/image.hpp"

#include <cmath>

#include "clipcheck/properties/detail/admission.hpp"
#include "judge/screen.hpp"

namespace clipcheck::detail {
namespace {

// OpenGL asks for results that are accurate to about one part in 10^5.
constexpr double value_precision = 1e-5;

using Part = Region<double>;

// A flat piece of the primitive, in coordinates of its own.
struct Sheet {
  Part inner, outer;
  Affine<double> x, y, w;
};

struct View {
  std::vector<Sheet> sheets;
  double slack;  // how far rounding may have moved x - X w, for a place X on the screen
};

struct Span {
  double low = HUGE_VAL, high = -HUGE_VAL;

  void add(double from, double to) {
    low = std::min(low, from);
    high = std::max(high, to);
  }
  [[nodiscard]] bool holds(double x) const { return low <= x && x <= high; }
};

// The function p - at w, which is positive on one side of a line on the screen.
Affine<double> past(const Affine<double>& p, double at, const Affine<double>& w) {
  return {p.c - at * w.c, p.s - at * w.s, p.t - at * w.t};
}

class Screen {
 public:
  explicit Screen(const Profile& profile)
      : size(profile.image), step_(std::ldexp(1, -profile.subpixel_bits)) {}

  // A side of a pixel's band, from -1 to 1.
  [[nodiscard]] double side(std::size_t axis, std::size_t pixel, double sign) const {
    return 2 * (static_cast<double>(pixel) + 0.5 + sign * step_) / static_cast<double>(size[axis]) -
           1;
  }

  [[nodiscard]] Part in_band(Part part, const Sheet& sheet, std::size_t axis, std::size_t pixel,
                             double slack) const {
    const Affine<double>& p = axis == 0 ? sheet.x : sheet.y;
    part.cut(past(p, side(axis, pixel, -1), sheet.w) + slack);
    part.cut(-past(p, side(axis, pixel, 1), sheet.w) + slack);
    return part;
  }

  [[nodiscard]] std::vector<Cover> cover(const View& view) const {
    std::vector<Cover> all(size[0] * size[1], Cover::never);
    for (std::size_t y = 0; y < size[1]; ++y) {
      const Span may = reach(view, y);
      const Span above = sure_reach(view, y, 1);
      const Span below = sure_reach(view, y, -1);
      for (std::size_t x = 0; x < size[0] && may.low <= may.high; ++x) {
        const double left = side(0, x, -1);
        const double right = side(0, x, 1);
        if (right >= may.low && left <= may.high) all[y * size[0] + x] = Cover::may;
        if (left > std::max(above.low, below.low) && right < std::min(above.high, below.high))
          all[y * size[0] + x] = Cover::must;
      }
    }
    return all;
  }

  // A renderer splits the clipped ring into triangles, and sets each up in floats. One of length L
  // and thickness t then takes its values from a point some u L^2 / t away. No API bounds that, so
  // a pixel's values are not judged where three corners could make it more than the band.
  [[nodiscard]] bool is_in_sliver(const std::vector<Vertex>& corners, std::size_t x,
                                  std::size_t y) const {
    Few<Point2<double>> ring;  // in pixels, from this one's centre
    for (const Vertex& corner : corners) {
      ring.push_back({(corner.position[0] - side(0, x, 0)) * static_cast<double>(size[0]) / 2,
                      (corner.position[1] - side(1, y, 0)) * static_cast<double>(size[1]) / 2});
    }
    for (std::size_t i = 0; i < ring.size() * ring.size(); ++i) {
      const Point2<double>& a = ring[i / ring.size()];
      const Point2<double>& b = ring[i % ring.size()];
      const double length = std::hypot(b[0] - a[0], b[1] - a[1]);
      const double thin = 16 * unit_roundoff(Scalar::f32) * length * length / step_;
      const auto height = [&](const Point2<double>& p) {
        return std::abs((b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])) / length;
      };
      const auto is_third = [&](const Point2<double>& c) {
        return &c != &a && &c != &b && height(c) < thin && height({0, 0}) <= height(c) + 2 * step_;
      };
      if (length > 0 && std::ranges::any_of(ring, is_third)) return true;
    }
    return false;
  }

  std::array<std::size_t, 2> size;

 private:
  [[nodiscard]] Span reach(const View& view, std::size_t row) const {
    Span span;
    for (const Sheet& sheet : view.sheets) {
      for (const Point2<double>& p : in_band(sheet.outer, sheet, 1, row, view.slack).corners) {
        const double w = sheet.w(p);
        if (!(w > 0)) return {-HUGE_VAL, HUGE_VAL};
        span.add((sheet.x(p) - view.slack) / w, (sheet.x(p) + view.slack) / w);
      }
    }
    return span;
  }

  // How far left and right the inner set is sure to go, on one side of a row.
  [[nodiscard]] Span sure_reach(const View& view, std::size_t row, double sign) const {
    Span span;
    for (const Sheet& sheet : view.sheets) {
      Part part = sheet.inner;
      const Affine<double> beyond = past(sheet.y, side(1, row, sign), sheet.w);
      part.cut((sign > 0 ? beyond : -beyond) - view.slack);
      for (const Point2<double>& p : part.corners) {
        const double w = sheet.w(p);
        if (w > view.slack) span.add((sheet.x(p) + view.slack) / w, (sheet.x(p) - view.slack) / w);
      }
    }
    return span;
  }

  double step_;
};

// These tests run in doubles, so an f64 renderer is held to no finer a unit than they can resolve.
View standard_view(const Trial& trial) {
  const double delta =
      trial.allowed * std::max(trial.unit, 0x1p-42 * largest_coordinate(trial.input));
  View view{{}, 2 * delta};
  for (const Patch& patch : trial.source) {
    view.sheets.push_back(
        {trial.inner(patch, delta), Trial::inside(trial.may_keep, patch, -2 * delta),
         patch.coordinate<double>(0), patch.coordinate<double>(1), patch.coordinate<double>(3)});
  }
  return view;
}

std::optional<View> strict_view(const Trial& trial) {
  const std::optional<std::vector<Vertex>> corners = divided_corners(trial.input, trial.outline());
  if (!corners || trial.profile.min_w > 0 || !trial.profile.unclipped.empty()) return std::nullopt;
  Part seen;
  for (const Vertex& corner : *corners) seen.corners.push_back(Chart{}.of<double>(corner.position));
  return View{{{seen, seen, {0, 1, 0}, {0, 0, 1}, {1, 0, 0}}},
              strict_tolerance * unit_roundoff(Scalar::f32)};
}

std::optional<std::size_t> pixel_of(const Vertex& fragment, const Screen& screen) {
  const auto [x, y, depth, has_depth] = fragment.position;
  const auto fits = [&](double at, std::size_t axis) {
    return at >= 0 && at < static_cast<double>(screen.size[axis]);
  };
  if (!fits(x, 0) || !fits(y, 1)) return std::nullopt;
  return static_cast<std::size_t>(y) * screen.size[0] + static_cast<std::size_t>(x);
}

// The depths and attributes that the triangle has within one pixel's band.
class Values {
 public:
  Values(const Trial& trial, const View& view)
      : trial_(trial), sheet_(view.sheets.front()), slack_(view.slack) {}

  [[nodiscard]] std::optional<PixelFault> fault(const Screen& screen, const Vertex& fragment,
                                                std::size_t x, std::size_t y) {
    if (row_ != y) strip_ = screen.in_band(sheet_.outer, sheet_, 1, y, slack_);
    row_ = y;
    const Part part = screen.in_band(strip_, sheet_, 0, x, slack_);
    if (std::ranges::any_of(part.corners,
                            [&](const auto& p) { return !(sheet_.w(p) > 2 * slack_); }))
      return std::nullopt;
    if (const Span span = depths(part);
        fragment.position[3] != 0 && !span.holds(fragment.position[2])) {
      return PixelFault{&property("pixel-depth"), x, y, fragment.position[2], span.low, span.high};
    }
    for (std::size_t k = 0; k < trial_.input.vertices[0].attributes.size(); ++k) {
      const double got = k < fragment.attributes.size() ? fragment.attributes[k] : std::nan("");
      const Span span = attribute(part, k);
      if (!span.holds(got))
        return PixelFault{&property("pixel-attributes"), x, y, got, span.low, span.high};
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] Span depths(const Part& part) const {
    const auto [low, high] = depth_range(trial_.input.volume.convention);
    const Affine<double> z = trial_.source.front().coordinate<double>(2);
    Span span;
    for (const Point2<double>& p : part.corners) {
      const double ndc = z(p) / sheet_.w(p);
      const double doubt = slack_ * (1 + std::abs(ndc)) / sheet_.w(p) + value_precision;
      const double depth = (ndc - low) / (high - low);
      span.add(std::min(depth, 1.0) - doubt, std::max(depth, 0.0) + doubt);
    }
    return span;
  }

  [[nodiscard]] Span attribute(const Part& part, std::size_t k) const {
    const Case& input = trial_.input;
    const Role role = input.role(k);
    if (role == Role::edge_flag) return {-HUGE_VAL, HUGE_VAL};
    const double flat =
        (input.provoking == Provoking::first ? input.vertices.front() : input.vertices.back())
            .attributes[k];
    if (role == Role::flat) return {flat, flat};
    double largest = 0;
    for (const Vertex& v : input.vertices) largest = std::max(largest, std::abs(v.attributes[k]));
    const bool on_screen = role == Role::noperspective;
    const Affine<double> value = trial_.source.front().function<double>(
        [&](const Vertex& v) { return v.attributes[k] * (on_screen ? v.position[3] : 1); });
    Span span;
    for (const Point2<double>& p : part.corners) {
      const double here = on_screen ? value(p) / sheet_.w(p) : value(p);
      const double doubt =
          (largest + std::abs(here)) * (value_precision + (on_screen ? slack_ / sheet_.w(p) : 0));
      span.add(here - doubt, here + doubt);
    }
    return span;
  }

  const Trial& trial_;
  const Sheet& sheet_;
  double slack_;
  std::optional<std::size_t> row_;
  Part strip_;
};

std::optional<PixelFault> coverage_fault(const Picture& picture, std::size_t width) {
  std::optional<PixelFault> first;
  for (std::size_t i = 0; i < picture.cover.size(); ++i) {
    const std::size_t wanted = picture.cover[i] == Cover::must ? 1 : 0;
    if (picture.cover[i] == Cover::may || picture.hits[i] == wanted) continue;
    const Property* broken = &property(wanted == 0            ? "no-stray-pixels"
                                       : picture.hits[i] == 0 ? "no-holes"
                                                              : "no-double-hits");
    const auto allowed = static_cast<double>(wanted);
    if (!first || broken < first->property)
      first = {broken,  i % width, i / width, static_cast<double>(picture.hits[i]),
               allowed, allowed};
  }
  return first;
}

}  // namespace

Picture judge_image(const Case& input, const Answer& answer, const Profile& profile) {
  const Answer blank;
  const Trial trial(input, blank, profile);
  const Screen screen(profile);
  const View view = standard_view(trial);
  const std::vector<Cover> standard = screen.cover(view);
  const std::optional<View> exact =
      profile.demands.level == Level::strict ? strict_view(trial) : std::nullopt;
  Picture picture{trial.outline(), exact ? screen.cover(*exact) : standard,
                  std::vector<std::size_t>(standard.size())};
  if (is_culled(input)) std::ranges::fill(picture.cover, Cover::never);
  for (const Vertex& fragment : answer.vertices) {
    const std::optional<std::size_t> pixel = pixel_of(fragment, screen);
    if (pixel) ++picture.hits[*pixel];
    if (!pixel)
      picture.fault = {&property(Incident::Kind::protocol), 0, 0, fragment.position[0], 0, 0};
  }
  if (!picture.fault) picture.fault = coverage_fault(picture, screen.size[0]);
  Values values(trial, view);
  for (std::size_t i = 0; i < answer.vertices.size() && !picture.fault; ++i) {
    const std::size_t pixel = pixel_of(answer.vertices[i], screen).value_or(0);
    if (standard[pixel] != Cover::must) continue;
    const std::optional<PixelFault> fault =
        values.fault(screen, answer.vertices[i], pixel % screen.size[0], pixel / screen.size[0]);
    if (fault && !screen.is_in_sliver(
                     divided_corners(input, trial.outline()).value_or(std::vector<Vertex>()),
                     fault->x, fault->y))
      picture.fault = fault;
  }
  const auto has = [&](Cover cover) {
    return std::ranges::find(picture.cover, cover) != picture.cover.end();
  };
  picture.conclusive = picture.fault || has(Cover::must) || !has(Cover::may);
  return picture;
}

bool images_tile(const Case& both, const Answer& first, const Answer& second,
                 const Profile& profile) {
  const Answer blank;
  const Screen screen(profile);
  const std::vector<Cover> cover =
      screen.cover(standard_view(Trial(both, blank, profile, Outline{})));
  std::vector<std::size_t> hits(cover.size());
  for (const Answer* answer : {&first, &second}) {
    for (const Vertex& fragment : answer->vertices) ++hits[pixel_of(fragment, screen).value_or(0)];
  }
  return std::ranges::equal(
      cover, hits, [](Cover wanted, std::size_t got) { return wanted != Cover::must || got == 1; });
}

}  // namespace clipcheck::detail

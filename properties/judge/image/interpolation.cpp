#include "judge/image/interpolation.hpp"

namespace clipcheck::detail {
namespace {

// Errors below this share of a value are not looked into. It is what the APIs ask of one operation.
constexpr double value_precision = 1e-5;

// Twice the range of D3D11's 16.8 fixed point, which is the most that a guard band can have.
constexpr double widest_guard_band = 65536;

// A gradient takes two differences, two products and a sum. Its divisor takes as many, and so does
// its evaluation.
constexpr double setup_roundings = 16;

// A fragment of a line that is not strict may be a pixel along from its place. In a wide one it has
// the values of a thin line's, whose foot is up to three quarters of a pixel away.
constexpr double drift_along_line = 1.75;

double steepness(const Affine<double>& f) { return std::abs(f.s) + std::abs(f.t); }

}  // namespace

Interpolation::Interpolation(const Contract& contract, const PixelGrid& grid)
    : contract_(contract), grid_(grid), slack_(2 * delta_of_image(contract)) {
  const Patch& patch = contract.source.front();
  if (patch.size == 2) line_ = stroke_of(sure_sheet(contract, patch, slack_ / 2, grid), grid);
  // The weights are the rows of the inverse of the vertices' (x w, y w, w). For a line, one axis
  // and w are enough, and for a point w alone.
  std::array<std::array<Wide, 3>, 3> v{{{0, 0, 0}, {0, 0, 0}, {0, 0, 0}}};
  for (std::size_t i = 0; i < patch.size; ++i) {
    const Vec4& p = patch.vertex[i]->position;
    for (std::size_t k = 0; k < 2; ++k)
      v[i][k] = Wide{p[k]} * grid.half[k] + Wide{p[3]} * grid.middle[k];
    v[i][2] = p[3];
  }
  if (patch.size == 1) v[1][0] = 1;
  if (patch.size < 3) v[2][line_ ? 1 - line_->major() : 1] = 1;
  std::array<std::array<Wide, 3>, 3> rows{};
  for (std::size_t i = 0; i < 9; ++i) {
    const auto& a = v[(i / 3 + 1) % 3];
    const auto& b = v[(i / 3 + 2) % 3];
    rows[i / 3][i % 3] = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
  }
  const Wide determinant = rows[0][0] * v[0][0] + rows[0][1] * v[0][1] + rows[0][2] * v[0][2];
  for (std::size_t i = 0; i < patch.size && determinant != 0; ++i) {
    const auto part = [&](std::size_t k) { return static_cast<double>(rows[i][k] / determinant); };
    weights_[i] = {part(2), part(0), part(1)};
  }
  q_ = plane({{1, 1, 1}});
  split_ = contract.shape.has_area() &&
           std::ranges::any_of(contract.must_keep, [&](const ContractPlane& plane) {
             return std::ranges::any_of(contract.input.vertices, [&](const Vertex& vertex) {
               return plane.distance<Wide>(vertex) <
                      (plane.rounded ? contract.delta() * plane.error_scale : 0);
             });
           });
  const double spill = contract.shape.has_area() ? 0 : contract.input.raster.size;
  in_viewport_ = extent_within({grid.half[0] + spill, std::abs(grid.half[1]) + spill});
  in_guard_band_ = extent_within({widest_guard_band, widest_guard_band});
}

// The part of the primitive that is within `half` pixels of the middle of the viewport.
Interpolation::Extent Interpolation::extent_within(const Point2<double>& half) const {
  Few<ContractPlane> planes;
  std::ranges::copy_if(contract_.may_keep, std::back_inserter(planes),
                       [](const ContractPlane& plane) { return !plane.is_side(); });
  Sheet sheet = sheet_of(contract_.source.front(), planes, 0, 0, grid_);
  for (std::size_t k = 0; k < 2; ++k) sheet.keep_near(k, grid_.middle[k], half[k]);
  Few<Point2<double>> ring;
  auto length = static_cast<double>(std::ranges::max(contract_.format.image_size));
  for (const Point2<double>& p : sheet.part.corners) {
    const double w = sheet.w(p);
    const auto [x, y] =
        ring.emplace_back(Point2<double>{sheet.place[0](p) / w, sheet.place[1](p) / w});
    length = w > 0 ? std::max({length, std::abs(x), std::abs(y)}) : widest_guard_band;
  }
  return {sheet.part, length,
          contract_.shape.has_area() ? std::abs(signed_area<double>(ring)) / 2 / length
                                     : contract_.input.raster.size / 2};
}

Affine<double> Interpolation::plane(const Channel& channel) const {
  Affine<double> sum{};
  for (std::size_t i = 0; i < 3; ++i) {
    const double value = channel.at_vertices[i];
    sum = {sum.c + value * weights_[i].c, sum.s + value * weights_[i].s,
           sum.t + value * weights_[i].t};
  }
  return sum;
}

std::optional<SampleArea> Interpolation::sample_area(std::size_t pixel, Method method) const {
  const bool unclipped = method == Method::short_cut;
  const Patch& patch = contract_.source.front();
  SampleArea area{grid_.centre(pixel), 0};
  if (line_) {
    // Lawful lines take their values from the foot of a pixel, or from its column or row.
    const std::size_t major = line_->major();
    const double foot = std::lerp(line_->from[major], line_->to[major],
                                  line_->measure(area.at)[0] / line_->length());
    // Past an end, they may clamp or extrapolate. Snapping turns and stretches a short line.
    const auto [first, last] = std::minmax(line_->from[major], line_->to[major]);
    const double beyond = std::max({0.0, first - foot, foot - last});
    const double lever = beyond + contract_.input.raster.size +
                         (contract_.format.strict_lines ? 0 : drift_along_line);
    area.radius = std::abs(std::exchange(area.at[major], foot) - foot) + 2 * grid_.step + beyond +
                  4 * lever * line_->error / line_->length() +
                  (contract_.format.strict_lines ? 0 : drift_along_line);
  }
  if (patch.size == 2 && !line_) return std::nullopt;
  // Rounding moves a point by slack / w, and snapping by the step times the sum of |share w| / w.
  // Each grows across the area, which must hold that too.
  const double moved = slack_ * grid_.scale();
  double shift = moved * q_(area.at) + (unclipped ? 0 : grid_.step);
  double growth = moved * steepness(q_);
  for (std::size_t i = 0; i < patch.size && unclipped; ++i) {
    const double snap = grid_.step * std::abs(patch.vertex[i]->position[3]);
    shift += snap * std::abs(weights_[i](area.at));
    growth += snap * steepness(weights_[i]);
  }
  area.radius = (area.radius + shift) / (1 - growth);
  return growth < 1 && is_clear_of_horizon(area) ? std::optional(area) : std::nullopt;
}

std::optional<SampleArea> Interpolation::neighbourhood(std::size_t pixel) const {
  std::optional<SampleArea> wider = sample_area(pixel);
  if (wider) wider->radius += 1;
  return wider && is_clear_of_horizon(*wider) ? wider : std::nullopt;
}

// Whether 1 / w is positive all over it, and w is not so small that rounding could make it 0.
bool Interpolation::is_clear_of_horizon(const SampleArea& area) const {
  const double spread = area.radius * steepness(q_);
  return spread < q_(area.at) && slack_ * (q_(area.at) + spread) < 0.5;
}

std::array<double, 2> Interpolation::range(const Channel& channel, const Affine<double>& plane,
                                           const SampleArea& area) const {
  std::array span{HUGE_VAL, -HUGE_VAL};
  for (const double x : {area.at[0] - area.radius, area.at[0] + area.radius}) {
    for (const double y : {area.at[1] - area.radius, area.at[1] + area.radius}) {
      const double q = q_({x, y});
      const double value = channel.on_screen ? plane({x, y}) : plane({x, y}) / q;
      const double error = (channel.size + std::abs(value)) *
                           (value_precision + (channel.on_screen ? slack_ * q : 0));
      span = {std::min(span[0], value - error), std::max(span[1], value + error)};
    }
  }
  return span;
}

// A plane through three rounded values, in a piece of length L and thickness t, errs by u L / t of
// the largest. For an attribute, those are over w.
double Interpolation::setup_error(const Channel& channel, const SampleArea& area, double thickness,
                                  Method method) const {
  const Patch& patch = contract_.source.front();
  const auto [a, b, c] = channel.at_vertices;
  const Affine<double> value{a, b - a, c - a};
  double largest = channel.size;
  for (const Point2<double>& p : extent(method).part.corners) {
    const double w = patch.coordinate<double>(3)(p);
    if (!(w > 0)) return HUGE_VAL;
    largest = std::max(
        largest, channel.on_screen ? std::abs(value(p)) / w : 2 * channel.size / (w * q_(area.at)));
  }
  return setup_roundings * unit_roundoff(Scalar::f32) * largest *
         std::max(1.0, extent(method).length / thickness);
}

}  // namespace clipcheck::detail

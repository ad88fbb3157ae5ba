// A pixel's band is the square of the sub-pixel step about its centre. A triangle must hit the
// pixel if the inner set has a point beyond each corner of the band, and may if the outer set meets
// the band. Both tests are linear in clip space, so nothing is divided by a w that could be near
// zero.
#include "judge/image/cover.hpp"

#include "judge/figures.hpp"
#include "judge/image/stroke.hpp"
#include "model/admission.hpp"
#include "model/tile.hpp"

namespace clipcheck::detail {
namespace {

// Empty until something is added.
struct RowSpan {
  double low = HUGE_VAL, high = -HUGE_VAL;

  void add(double from, double to) { *this = {std::min(low, from), std::max(high, to)}; }
};

// The function p - at w, which is positive on one side of a line on the screen.
Affine<double> past(const Affine<double>& p, double at, const Affine<double>& w) {
  return {p.c - at * w.c, p.s - at * w.s, p.t - at * w.t};
}

// How far left and right the sheets can possibly go, within a radius of a row.
RowSpan possible_span(const Few<Sheet>& sheets, double row, double radius) {
  RowSpan span;
  for (Sheet sheet : sheets) {
    sheet.keep_near(1, row, radius);
    for (const Point2<double>& p : sheet.part.corners) {
      const double w = sheet.w(p);
      if (!(w > 0)) return {-HUGE_VAL, HUGE_VAL};
      span.add((sheet.place[0](p) - sheet.slack) / w, (sheet.place[0](p) + sheet.slack) / w);
    }
  }
  return span;
}

// How far left and right they are certain to go, above a row (sign 1) or below it (sign -1).
RowSpan sure_span(const Few<Sheet>& sheets, double row, double sign) {
  RowSpan span;
  for (const Sheet& sheet : sheets) {
    Region<double> part = sheet.part;
    const Affine<double> beyond = past(sheet.place[1], row, sheet.w);
    part.cut((sign > 0 ? beyond : -beyond) - sheet.slack);
    for (const Point2<double>& p : part.corners) {
      const double w = sheet.w(p);
      if (w > 0)
        span.add((sheet.place[0](p) + sheet.slack) / w, (sheet.place[0](p) - sheet.slack) / w);
    }
  }
  return span;
}

// The planes that a primitive must be cut by. A driver may leave the sides of a point or line to
// the scissor test, so that a wide one does not vanish suddenly. Only Vulkan requires by default
// that a point is dropped when its centre leaves the screen.
Few<ContractPlane> planes_when_drawn(const Contract& contract) {
  const bool by_centre = contract.shape.is_point() && contract.space.drops_point_by_centre;
  Few<ContractPlane> planes;
  std::ranges::copy_if(contract.may_keep, std::back_inserter(planes),
                       [&](const ContractPlane& plane) {
                         return !plane.is_side() || contract.shape.has_area() || by_centre;
                       });
  return planes;
}

Footprint footprint_for(const Contract& contract, const PixelGrid& grid, double delta) {
  Footprint footprint;
  if (is_culled(contract.input)) return footprint;
  // OpenGL ES cuts no point or line at the sides, and has no scissor there.
  footprint.spills = !contract.shape.has_area() &&
                     std::ranges::none_of(contract.may_keep, &ContractPlane::is_side);
  const Few<ContractPlane> planes = planes_when_drawn(contract);
  for (const Patch& patch : contract.source) {
    footprint.inner.push_back(sure_sheet(contract, patch, delta, grid));
    footprint.outer.push_back(sheet_of(patch, planes, -2 * delta, delta, grid));
  }
  return footprint;
}

// The least delta that these tests can resolve, since they run in doubles.
double finest_delta(const Contract& contract) {
  return contract.tolerance * 0x1p-42 * largest_coordinate(contract.input);
}

}  // namespace

PixelGrid::PixelGrid(const Contract& contract)
    : step(std::ldexp(1, -contract.format.subpixel_bits)) {
  const std::array tile = tile_of(contract.input.raster, contract.format.image_size);
  const std::array viewport = viewport_of(contract.input, contract.format.image_size);
  for (std::size_t axis = 0; axis < 2; ++axis) {
    origin[axis] = static_cast<std::size_t>(tile[axis]);
    size[axis] = static_cast<std::size_t>(tile[axis + 2]);
    half[axis] = viewport[axis + 2] / 2.0;
    middle[axis] = viewport[axis] - tile[axis] + half[axis];
  }
}

std::optional<std::size_t> PixelGrid::square_among(const std::vector<bool>& marked,
                                                   std::size_t side) const {
  for (std::size_t first = 0; first + (side - 1) * size[0] < pixels(); ++first) {
    bool all = marked[first] && first % size[0] + side <= size[0];
    for (std::size_t i = 1; all && i < side * side; ++i)
      all = marked[first + i / side * size[0] + i % side];
    if (all) return first;
  }
  return std::nullopt;
}

void Sheet::keep_near(std::size_t axis, double at, double radius) {
  part.cut(past(place[axis], at - radius, w) + slack);
  part.cut(-past(place[axis], at + radius, w) + slack);
}

double delta_of_image(const Contract& contract) {
  return std::max(static_cast<double>(contract.delta()), finest_delta(contract));
}

Sheet sheet_of(const Patch& patch, const Few<ContractPlane>& planes, double inward, double delta,
               const PixelGrid& grid) {
  const auto place = [&](std::size_t axis) {
    return patch.function<double>([&](const Vertex& v) { return grid.place(axis, v.position); });
  };
  return {part_inside(planes, patch, inward),
          {place(0), place(1)},
          patch.coordinate<double>(3),
          2 * delta * grid.scale()};
}

// Nothing cuts a primitive that is wholly inside, however close to a plane it is.
Sheet sure_sheet(const Contract& contract, const Patch& patch, double delta,
                 const PixelGrid& grid) {
  return sheet_of(patch, contract.is_untouched() ? Few<ContractPlane>{} : contract.must_keep, delta,
                  delta, grid);
}

Footprint rounded_footprint(const Contract& contract, const PixelGrid& grid) {
  Footprint footprint = footprint_for(contract, grid, delta_of_image(contract));
  // A cut at (0, 0, 0, 0) is divided by 0, and no API says where that lands.
  footprint.spills |= contract.input.raster.viewport != Raster{}.viewport && contract.meets_apex();
  return footprint;
}

Footprint exact_footprint(const Contract& contract, const PixelGrid& grid) {
  const auto on_screen = [&](const Figure& figure) {
    Sheet sheet{{},
                {{{grid.middle[0], 2 * grid.half[0] / contract.screen.viewport()[0], 0},
                  {grid.middle[1], 0, 2 * grid.half[1] / contract.screen.viewport()[1]}}},
                {1, 0, 0},
                strict_tolerance * unit_roundoff(Scalar::f32) * grid.scale()};
    for (const Spot& spot : figure) sheet.part.corners.push_back(spot.at);
    return Few<Sheet>{sheet};
  };
  const auto [must, may] = exact_figures(contract, nullptr);
  // A figure ends at the sides of the screen, but a wide point or line beyond them can still show.
  Footprint footprint = contract.shape.has_area()
                            ? Footprint{.inner = {}, .outer = on_screen(may)}
                            : footprint_for(contract, grid, finest_delta(contract));
  footprint.inner = on_screen(must);
  return footprint;
}

std::vector<Cover> cover_within(const Footprint& footprint, bool filled, const PixelGrid& grid,
                                double radius) {
  const double spill = footprint.spills ? HUGE_VAL : radius;
  std::vector<Cover> all(grid.pixels(), Cover::never);
  for (std::size_t first = 0; first < all.size(); first += grid.size[0]) {
    const double y = grid.centre(first)[1];
    const RowSpan may =
        grid.sees(1, y, spill) ? possible_span(footprint.outer, y, radius) : RowSpan{};
    if (may.low > may.high) continue;
    const RowSpan above = filled ? sure_span(footprint.inner, y + radius, 1) : RowSpan{};
    const RowSpan below = filled ? sure_span(footprint.inner, y - radius, -1) : RowSpan{};
    for (std::size_t column = 0; column < grid.size[0]; ++column) {
      const double x = static_cast<double>(column) + 0.5;
      if (x + radius >= may.low && x - radius <= may.high && grid.sees(0, x, spill))
        all[first + column] = Cover::may;
      if (x - radius > std::max(above.low, below.low) &&
          x + radius < std::min(above.high, below.high))
        all[first + column] = Cover::must;
    }
  }
  return all;
}

std::vector<Cover> cover_of(const Footprint& footprint, const Contract& contract,
                            const PixelGrid& grid, const std::vector<std::size_t>& hits) {
  return contract.shape.has_area() ? cover_within(footprint, true, grid, grid.step)
                                   : cover_of_stroke(footprint, contract, grid, hits);
}

}  // namespace clipcheck::detail

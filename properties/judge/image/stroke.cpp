#include "judge/image/stroke.hpp"

namespace clipcheck::detail {
namespace {

// OpenGL lets each fragment of a line be a pixel from its place, and lets a line have one too few.
// With both ends a pixel further out, that leaves three gaps.
constexpr double line_deviation = 1;
constexpr std::size_t lawful_gaps = 3;

// Marks as `must` each pixel that may be drawn, is in the viewport, and passes `is_inside`.
void demand_where(std::vector<Cover>& cover, const PixelGrid& grid, auto is_inside) {
  for (std::size_t i = 0; i < cover.size(); ++i) {
    if (cover[i] != Cover::may) continue;
    const Point2<double> p = grid.centre(i);
    if (grid.sees(0, p[0]) && grid.sees(1, p[1]) && is_inside(p)) cover[i] = Cover::must;
  }
}

// A strict line is a rectangle. The error of its ends moves it, and turns it about them.
void cover_rectangle(std::vector<Cover>& cover, const PixelGrid& grid, const Stroke& inner,
                     const Sheet& outer, double width) {
  const auto margins = [&](const Stroke& stroke) {
    const double error = 2 * stroke.error + grid.step;
    return Point2<double>{error + width * error / stroke.length(), error};
  };
  const Point2<double> in = margins(inner);
  if (!(inner.length() > 4 * in[1])) return;
  demand_where(cover, grid, [&](const Point2<double>& p) {
    const auto [along, aside] = inner.measure(p);
    return along > in[0] && along < inner.length() - in[0] && std::abs(aside) < width / 2 - in[1];
  });
  const auto is_clear = [&](const Point2<double>& p) { return outer.w(p) > outer.slack; };
  std::optional<Stroke> most = stroke_of(outer, grid);
  if (!most || !std::ranges::all_of(outer.part.corners, is_clear)) return;
  const double error = margins(*most)[1];
  const Point2<double> out{error + width * error / inner.length(),
                           error * (1 + width / inner.length())};
  for (std::size_t i = 0; i < cover.size(); ++i) {
    if (cover[i] != Cover::may) continue;
    const auto [along, aside] = most->measure(grid.centre(i));
    if (along < -out[0] || along > most->length() + out[0] || std::abs(aside) > width / 2 + out[1])
      cover[i] = Cover::never;
  }
}

// In every lawful style, a line has its width of fragments in each column of its major axis.
std::vector<Cover> cover_columns(std::vector<Cover> cover, const PixelGrid& grid,
                                 const Stroke& line, std::size_t major, double width,
                                 const std::vector<std::size_t>& hits) {
  const std::size_t minor = 1 - major;
  const std::array<std::size_t, 2> strides{1, grid.size[0]};
  const double run = line.to[major] - line.from[major];
  const double slope = (line.to[minor] - line.from[minor]) / run;
  const double end =
      std::abs(run) / 2 - 2 * line_deviation - width / 2 * std::abs(slope) - line.error;
  // Half the height of a column of the line's rectangle. A line may stray from its place, but may
  // not be thicker than this.
  const double thickest = std::ceil(width) * std::hypot(1, slope) / 2 + 4 * line.error;
  std::vector<std::size_t> missing;
  std::size_t gaps = 0;
  for (std::size_t column = 0; column < grid.size[major]; ++column) {
    const double at = static_cast<double>(column) + 0.5;
    const double across = line.from[minor] + slope * (at - line.from[major]);
    if (!(std::abs(at - line.from[major] - run / 2) < end) ||
        !grid.sees(minor, across, -width / 2 - line_deviation - line.error))
      continue;
    std::size_t drawn = 0;
    std::size_t wanted = 0;
    std::size_t widest = 0;
    std::size_t spare = 0;
    const std::size_t before = missing.size();
    for (std::size_t row = 0; row < grid.size[minor]; ++row) {
      const std::size_t pixel = column * strides[major] + row * strides[minor];
      const double off = std::abs(static_cast<double>(row) + 0.5 - across);
      const bool inside = off < std::floor(width) / 2 - 2 * line.error;
      drawn += hits[pixel] % 2;
      wanted += inside ? 1 : 0;
      widest += off <= thickest ? 1 : 0;
      if (off > thickest && hits[pixel] > 0) spare = pixel;
      if (inside && hits[pixel] % 2 == 0) missing.push_back(pixel);
    }
    if (drawn > widest && static_cast<double>(drawn) > std::ceil(width))
      cover[spare] = Cover::never;
    gaps += drawn < wanted ? 1 : 0;
    if (drawn >= wanted) missing.resize(before);
  }
  if (gaps <= lawful_gaps) missing.clear();
  for (const std::size_t pixel : missing) cover[pixel] = Cover::must;
  return cover;
}

// The diamond-exit rule can leave out one column, and OpenGL allows one fewer than that. Only a
// line that is clear of the viewport's sides can be counted so.
void cover_length(std::vector<Cover>& cover, const PixelGrid& grid, const Stroke& line,
                  std::size_t major, double width, const std::vector<std::size_t>& hits) {
  for (std::size_t i = 0; i < 4; ++i) {
    const double margin = width / 2 + line_deviation + line.error;
    if (!grid.sees(i % 2, (i < 2 ? line.from : line.to)[i % 2], -margin)) return;
  }
  std::vector<bool> drawn(grid.size[major]);
  for (std::size_t i = 0; i < hits.size(); ++i) {
    if (hits[i] > 0) drawn[static_cast<std::size_t>(grid.centre(i)[major])] = true;
  }
  const auto [first, last] = std::minmax(line.from[major], line.to[major]);
  std::vector<std::size_t> missing;
  std::size_t spare = 0;
  for (std::size_t column = 0; column < drawn.size(); ++column) {
    const double at = static_cast<double>(column) + 0.5;
    if (at <= first + line.error || at >= last - line.error) {
      spare += drawn[column] ? 1 : 0;
    } else if (!drawn[column]) {
      const double across =
          std::lerp(line.from[1 - major], line.to[1 - major],
                    (at - line.from[major]) / (line.to[major] - line.from[major]));
      const auto row = static_cast<std::size_t>(across);
      if (std::abs(across - std::floor(across) - 0.5) < std::floor(width) / 2 - 2 * line.error)
        missing.push_back(major == 0 ? row * grid.size[0] + column : column * grid.size[0] + row);
    }
  }
  if (missing.size() <= spare + 2) return;
  for (const std::size_t pixel : missing) cover[pixel] = Cover::must;
}

}  // namespace

Point2<double> Stroke::measure(const Point2<double>& p) const {
  const double x = (to[0] - from[0]) / length();
  const double y = (to[1] - from[1]) / length();
  return {x * (p[0] - from[0]) + y * (p[1] - from[1]), x * (p[1] - from[1]) - y * (p[0] - from[0])};
}

std::optional<Stroke> stroke_of(Sheet sheet, const PixelGrid& grid) {
  sheet.part.cut(sheet.w - sheet.slack);
  const auto& corners = sheet.part.corners;
  if (corners.empty()) return std::nullopt;
  Few<Point2<double>> ends;
  double error = 0;
  for (const Point2<double>& p : corners) {
    const double w = sheet.w(p);
    if (!(w > 0)) return std::nullopt;
    ends.push_back({sheet.place[0](p) / w, sheet.place[1](p) / w});
    error = std::max(error, sheet.slack / w);
  }
  // An exact figure lists an end twice, in no set order.
  const auto farthest_from = [&](const Point2<double>& a) {
    return std::ranges::max(ends, {}, [&](const Point2<double>& b) {
      return std::abs(a[0] - b[0]) + std::abs(a[1] - b[1]);
    });
  };
  const Point2<double> from = farthest_from(ends[0]);
  return Stroke{from, farthest_from(from), error + grid.step};
}

std::vector<Cover> cover_of_stroke(const Footprint& footprint, const Contract& contract,
                                   const PixelGrid& grid, const std::vector<std::size_t>& hits) {
  const bool point = contract.shape.is_point();
  const double size = contract.input.raster.size;
  const bool exact = point || contract.format.strict_lines;
  const double radius = (exact ? size / 2 : std::ceil(size) / 2 + line_deviation) + 2 * grid.step;
  std::vector<Cover> cover = cover_within(footprint, false, grid, radius);
  const std::optional<Stroke> stroke =
      footprint.inner.empty() ? std::nullopt : stroke_of(footprint.inner.front(), grid);
  if (!stroke) return cover;
  if (point) {
    demand_where(cover, grid, [&](const Point2<double>& p) {
      return std::max(std::abs(p[0] - stroke->from[0]), std::abs(p[1] - stroke->from[1])) <
             size / 2 - stroke->error - grid.step;
    });
  } else if (exact) {
    Sheet outer = footprint.outer.front();
    for (std::size_t k = 0; k < 2; ++k)
      outer.keep_near(k, static_cast<double>(grid.size[k]) / 2,
                      static_cast<double>(grid.size[k]) / 2 + 2 * radius);
    cover_rectangle(cover, grid, *stroke, outer, size);
  } else {
    const auto along = [&](std::size_t major) {
      std::vector<Cover> wanted = cover_columns(cover, grid, *stroke, major, size, hits);
      cover_length(wanted, grid, *stroke, major, size, hits);
      return wanted;
    };
    // Snapping decides which axis of a diagonal is the major one.
    const auto run = [&](std::size_t k) { return std::abs(stroke->to[k] - stroke->from[k]); };
    if (std::abs(run(0) - run(1)) <= 4 * stroke->error) {
      std::vector<Cover> other = along(1 - stroke->major());
      if (std::ranges::equal(other, hits, is_as_wanted)) return other;
    }
    return along(stroke->major());
  }
  return cover;
}

}  // namespace clipcheck::detail

// A value that a driver interpolates must be within two limits.
//
// The first is the error that its short cuts can cause: a guard band, and snapping the vertices
// before it clips. That is usually a small part of a pixel, but it has no useful bound once a
// vertex is behind the eye. A plane in floats, in a piece that is L pixels long and t thick, can be
// 16 u L^2 / t pixels from its place. Such a triangle runs to the end of the guard band, and with L
// = 65,536 and t = 16 that is 256 pixels.
//
// The second is the picture, which the APIs define by clipping to the viewport. A short cut is the
// driver's own choice, so it does not excuse a value from over a pixel away. Only the same error
// with the viewport's own L is added, which for 32 pixels is 1 / (1000 t) of a pixel.
#include "judge/image/image.hpp"

#include "model/tile.hpp"

namespace clipcheck::detail {
namespace {

using Grade = PixelFault::Grade;

std::optional<std::size_t> pixel_of(const Vertex& fragment, const PixelGrid& grid) {
  const auto at = [&](std::size_t axis) {
    return fragment.position[axis] - static_cast<double>(grid.origin[axis]);
  };
  const auto fits = [&](std::size_t axis) {
    return at(axis) >= 0 && at(axis) < static_cast<double>(grid.size[axis]);
  };
  if (!fits(0) || !fits(1)) return std::nullopt;
  return static_cast<std::size_t>(at(1)) * grid.size[0] + static_cast<std::size_t>(at(0));
}

// A driver may cut a clipped polygon into triangles and snap those, which can turn a sliver over.
// Each pixel in it then has two more hits, one of either facing, so an even count is never lawful.
void allow_turned_slivers(std::vector<Cover>& cover, const std::vector<std::size_t>& hits,
                          const PixelGrid& grid) {
  std::vector<bool> folded(cover.size());
  for (std::size_t i = 0; i < cover.size(); ++i)
    folded[i] = cover[i] == Cover::must && hits[i] > 1 && hits[i] % 2 == 1;
  if (grid.square_among(folded, 2 + static_cast<std::size_t>(2 * grid.step))) return;
  for (std::size_t i = 0; i < cover.size(); ++i) cover[i] = folded[i] ? Cover::may : cover[i];
}

bool all_as_wanted(const std::vector<Cover>& cover, const std::vector<std::size_t>& hits) {
  return std::ranges::equal(cover, hits, is_as_wanted);
}

// Two images, one on top of the other, and what they must cover between them.
struct Overlaid {
  Overlaid(const Contract& both, const std::vector<Vertex>& first,
           const std::vector<Vertex>& second)
      : grid(both),
        hits(grid.pixels()),
        cover(cover_of(rounded_footprint(both, grid), both, grid, hits)) {
    std::ranges::replace(cover, Cover::never, Cover::may);
    for (const std::vector<Vertex>* fragments : {&first, &second}) {
      for (const Vertex& fragment : *fragments) {
        if (const std::optional<std::size_t> pixel = pixel_of(fragment, grid)) ++hits[*pixel];
      }
    }
  }

  PixelGrid grid;
  std::vector<std::size_t> hits;
  std::vector<Cover> cover;
};

double gap_to(const std::array<double, 2>& range, double got) {
  return std::isnan(got) ? HUGE_VAL : std::max(range[0] - got, got - range[1]);
}

// The range of values that a driver with this method may find at a pixel, if it interpolates in
// floats.
std::array<double, 2> found_by(Method method, const Interpolation& whole, const Channel& channel,
                               const Affine<double>& plane, std::size_t pixel,
                               const PixelGrid& grid) {
  const std::optional<SampleArea> area =
      method == Method::plain ? whole.neighbourhood(pixel) : whole.sample_area(pixel, method);
  if (!area) return {-HUGE_VAL, HUGE_VAL};
  const auto [low, high] = whole.range(channel, plane, *area);
  const double error =
      whole.setup_error(channel, *area, std::min(whole.thickness(method), grid.scale()), method);
  return {low - error, high + error};
}

// If rounding could bring a triangle's value from over a pixel away, that value can be shown to be
// wrong but not to be right. So an image passes only if most of its values are known more closely.
bool has_telling_values(const Image& image) {
  std::size_t judged = 0;
  std::size_t telling = 0;
  for (const Fragment& fragment : image.fragments) {
    if (!fragment.area) continue;
    ++judged;
    telling +=
        !image.contract.shape.has_area() || fragment.area->radius < 1 + image.grid.step ? 1 : 0;
  }
  return 2 * telling > judged;
}

// A value that the primitive does not have in the pixel's band.
struct Miss {
  PixelFault fault;
  std::size_t pixel;
  SampleArea area;
  bool shows;
  double gap;        // beyond what snapping the vertices as they came can do
  double plain_gap;  // beyond what a viewer would take for the value of a neighbouring pixel
};

// Finds a miss that the setup of a plane in floats cannot explain. A thin sliver can explain almost
// any error, but a whole square of wrong pixels must be in a piece nearly as thick as the square.
const Miss* unexplained(const Image& image, const Channel& channel, const std::vector<Miss>& misses,
                        bool must_show) {
  const Interpolation& interpolation = image.interpolation;
  for (const std::size_t side : {1, 2, 4, 8, 16}) {
    if (misses.size() < side * side || (side == 1) == interpolation.is_split()) continue;
    const auto lawful = [&](const Miss& miss, Method method) {
      if (image.contract.required.strict && side > 1) return 0.0;
      const double thickness =
          side == 1 ? interpolation.thickness(method) : static_cast<double>(side - 1);
      return interpolation.setup_error(channel, miss.area, thickness, method);
    };
    std::vector<bool> marked(image.hits.size());
    for (const Miss& miss : misses) {
      marked[miss.pixel] =
          (miss.shows || !must_show) && (miss.gap > lawful(miss, Method::short_cut) ||
                                         miss.plain_gap > lawful(miss, Method::plain));
    }
    if (const std::optional<std::size_t> pixel = image.grid.square_among(marked, side))
      return &*std::ranges::find(misses, *pixel, &Miss::pixel);
  }
  return nullptr;
}

}  // namespace

Image::Image(const Contract& terms, const std::vector<Vertex>& answer)
    : contract(terms), grid(terms), interpolation(terms, grid), hits(grid.pixels()) {
  fragments.reserve(answer.size());
  for (const Vertex& fragment : answer) {
    const std::optional<std::size_t> pixel = pixel_of(fragment, grid);
    const auto [x, y, depth, has_depth] = fragment.position;
    if (!pixel && !is_beside_tile(x, y, contract.input.raster, contract.format.image_size))
      fragment_off_screen = {grid.origin[0], grid.origin[1], x, 0, 0};
    if (pixel && hits[*pixel]++ == 0) fragments.push_back({&fragment, *pixel, {}});
  }
  cover = cover_of(rounded_footprint(contract, grid), contract, grid, hits);
  // If rounding leaves no pixel open, then exact arithmetic gives the same cover.
  std::vector<Cover> exact =
      contract.shape.has_area() && std::ranges::find(cover, Cover::may) == cover.end()
          ? cover
          : cover_of(exact_footprint(contract, grid), contract, grid, hits);
  // Rounding may decide whether a pixel is drawn, but not which values it then has. A pixel that is
  // hit twice is not judged, since it may hold the sum of two values.
  for (Fragment& fragment : fragments) {
    const Cover least = contract.shape.has_area() ? Cover::must : Cover::may;
    const Cover wanted = exact[fragment.pixel] == Cover::must ? Cover::must : cover[fragment.pixel];
    if (hits[fragment.pixel] == 1 && (wanted == Cover::must || wanted == least))
      fragment.area = interpolation.sample_area(fragment.pixel);
  }
  const bool needs_no_values =
      contract.shape.is_segment() ? fragments.empty() : std::ranges::count(exact, Cover::must) == 0;
  const bool values_seen = needs_no_values || has_telling_values(*this);
  if (contract.required.strict) cover = exact;
  if (!contract.required.strict && !all_as_wanted(cover, hits)) allow_planes_by_pixel();
  for (std::vector<Cover>* wanted : {&cover, &exact}) {
    if (!all_as_wanted(*wanted, hits) && (interpolation.is_split() || !contract.shape.has_area()))
      allow_turned_slivers(*wanted, hits, grid);
  }
  if (!all_as_wanted(exact, hits)) forbid_thick_folds(exact);
  excused = !values_seen || !all_as_wanted(exact, hits);
}

// A driver may leave a depth plane or a clip distance to its pixels, and discard by the value that
// it interpolates there. The edge is then as uncertain as that value.
void Image::allow_planes_by_pixel() {
  if (is_culled(contract.input)) return;
  const Patch& patch = contract.source.front();
  Contract uncut = contract;
  const auto is_no_side = [](const ContractPlane& plane) { return !plane.is_side(); };
  for (Few<ContractPlane>* planes : {&uncut.must_keep, &uncut.may_keep})
    planes->erase(std::remove_if(planes->begin(), planes->end(), is_no_side), planes->end());
  const std::vector<Cover> widest = cover_of(rounded_footprint(uncut, grid), uncut, grid, hits);
  const Interpolation whole(uncut, grid);
  std::vector<bool> near_an_edge(cover.size());
  std::vector<bool> outside(cover.size());
  for (const ContractPlane& plane : contract.must_keep) {
    Channel distance{.on_screen = !plane.attribute};
    for (std::size_t i = 0; i < 3; ++i)
      distance.at_vertices[i] = plane.distance<double>(*patch.vertex[i]);
    if (plane.is_side() || std::ranges::min(distance.at_vertices) >= 0) continue;
    distance.size = plane.attribute ? largest_value(contract.input, *plane.attribute) : 1;
    const Affine<double> on_screen = whole.plane(distance);
    for (std::size_t i = 0; i < cover.size(); ++i) {
      if (is_as_wanted(cover[i], hits[i])) continue;
      const std::array by_short_cut =
          found_by(Method::short_cut, whole, distance, on_screen, i, grid);
      const std::array within_a_pixel =
          found_by(Method::plain, whole, distance, on_screen, i, grid);
      const double low = std::max(by_short_cut[0], within_a_pixel[0]);
      const double high = std::min(by_short_cut[1], within_a_pixel[1]);
      if (high < 0) outside[i] = true;
      if (high >= 0 && low < 0) near_an_edge[i] = true;
    }
  }
  for (std::size_t i = 0; i < cover.size(); ++i) {
    if (near_an_edge[i] && !outside[i] && widest[i] != Cover::never) cover[i] = Cover::may;
  }
}

// Rounding does not excuse a thick area that is drawn twice. A cut ring is convex but for the error
// of its corners, so a part that is folded over is at most twice that error thick.
void Image::forbid_thick_folds(const std::vector<Cover>& exact) {
  std::vector<bool> folded(cover.size());
  double error = 0;
  for (std::size_t i = 0; i < cover.size(); ++i) {
    if (hits[i] < 2 || exact[i] != Cover::must) continue;
    const std::optional<SampleArea> area = interpolation.sample_area(i);
    folded[i] = area.has_value();
    if (area) error = std::max(error, area->radius);
  }
  const double side = std::min(2 + 2 * error, most_tile_side + 1.0);
  if (!grid.square_among(folded, static_cast<std::size_t>(side))) return;
  for (std::size_t i = 0; i < cover.size(); ++i) cover[i] = folded[i] ? Cover::must : cover[i];
}

std::optional<PixelFault> Image::first_pixel(Cover kind, bool (*is_wrong)(std::size_t)) const {
  const double wanted = kind == Cover::must ? 1 : 0;
  for (std::size_t i = 0; i < cover.size(); ++i) {
    if (cover[i] == kind && is_wrong(hits[i]))
      return fault_at(i, static_cast<double>(hits[i]), wanted, wanted);
  }
  return std::nullopt;
}

std::optional<PixelFault> Image::wrong_value(const Channel& channel, const Reading& reading,
                                             std::array<double, 2> limits) const {
  const Affine<double> plane = interpolation.plane(channel);
  const auto range_in = [&](const SampleArea& area) {
    const auto [low, high] = interpolation.range(channel, plane, area);
    const std::array either{std::min(low, limits[1]), std::max(high, limits[0])};
    return channel.clamped
               ? std::array{std::max(either[0], limits[0]), std::min(either[1], limits[1])}
               : either;
  };
  std::vector<Miss> misses;
  std::size_t showing = 0;
  for (const auto& [values, pixel, area] : fragments) {
    const std::optional<double> got = area ? reading(*values) : std::nullopt;
    if (!got) continue;
    const std::array range = range_in(*area);
    if (gap_to(range, *got) <= 0) continue;
    const auto gap_beyond = [&](const std::optional<SampleArea>& wider) {
      if (!wider) return std::isfinite(*got) ? 0 : HUGE_VAL;
      return gap_to(range_in(*wider), *got);
    };
    const bool shows = gap_to(range, *got) > channel.visible;
    showing += shows ? 1 : 0;
    misses.push_back(
        {fault_at(pixel, *got, range[0], range[1]), pixel, *area, shows,
         gap_beyond(contract.required.strict ? area
                                             : interpolation.sample_area(pixel, Method::short_cut)),
         gap_beyond(interpolation.neighbourhood(pixel)) - channel.visible});
  }
  const auto graded = [&](const Miss& miss, Grade grade) {
    PixelFault fault = miss.fault;
    fault.grade = grade;
    fault.pixels = showing;
    return fault;
  };
  if (const Miss* miss = unexplained(*this, channel, misses, !contract.required.strict))
    return graded(*miss, Grade::wrong);
  if (showing > 0) return graded(*std::ranges::find(misses, true, &Miss::shows), Grade::unsure);
  const Miss* miss = unexplained(*this, channel, misses, false);
  return miss != nullptr ? std::optional(graded(*miss, Grade::slight)) : std::nullopt;
}

ImageOutcome judge_image(const Case& input, const Answer& answer, const Profile& profile) {
  const Contract contract(input, profile);
  const Image image(contract, answer.vertices);
  ImageOutcome outcome{image.cover, image.hits};
  bool unsure = image.excused;
  for (const Property* property : properties()) {
    const auto fault =
        property->pixel_fault != nullptr ? property->pixel_fault(image) : std::nullopt;
    if (!fault) continue;
    if (contract.required.waives(property->name)) {
      if (fault->grade == Grade::wrong && outcome.waived == nullptr) outcome.waived = property;
    } else if (fault->grade == Grade::wrong) {
      return {image.cover, image.hits, property, fault, std::nullopt, outcome.waived};
    } else if (fault->grade == Grade::unsure) {
      unsure = true;
    } else if (outcome.noted == nullptr) {
      outcome.noted = property;
      outcome.fault = fault;
    }
  }
  if (unsure && outcome.waived == nullptr) outcome.doubt = Doubt::precision;
  return outcome;
}

bool is_cut_by_distance(const Case& input) {
  for (std::size_t k = 0; k < input.roles.size(); ++k) {
    const auto cuts = [k](const Vertex& v) { return !(v.attributes[k] > 0); };
    if (is_distance(input.roles[k]) && std::ranges::any_of(input.vertices, cuts)) return true;
  }
  return false;
}

std::size_t pixels_not_tiled(const Case& both, const std::vector<Vertex>& first,
                             const std::vector<Vertex>& second, const Profile& profile) {
  Overlaid pair(Contract(both, profile), first, second);
  if (!all_as_wanted(pair.cover, pair.hits)) allow_turned_slivers(pair.cover, pair.hits, pair.grid);
  return pixels_not_as_wanted(pair.cover, pair.hits);
}

std::size_t pixels_not_covered(const Case& both, const std::vector<Vertex>& first,
                               const std::vector<Vertex>& second, const Profile& profile) {
  Overlaid pair(Contract(both, profile), first, second);
  for (std::size_t& hits : pair.hits) hits = std::min<std::size_t>(hits, 1);
  return pixels_not_as_wanted(pair.cover, pair.hits);
}

std::size_t pixels_not_as_wanted(const std::vector<Cover>& cover,
                                 const std::vector<std::size_t>& hits) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < cover.size(); ++i) count += is_as_wanted(cover[i], hits[i]) ? 0 : 1;
  return count;
}

}  // namespace clipcheck::detail

// The cases that are one step simpler than a case.
#include <rapidcheck/seq/Create.h>
#include <rapidcheck/shrinkable/Create.h>

#include <algorithm>
#include <cmath>

#include "generate/mutate.hpp"
#include "generate/simpler_cases.hpp"
#include "generate/solids/moves.hpp"
#include "generate/solids/simpler_solids.hpp"
#include "geometry/valid.hpp"
#include "model/admission.hpp"
#include "model/complexity.hpp"
#include "model/given.hpp"
#include "model/ordinary_input.hpp"
#include "model/solid_camera.hpp"

namespace clipcheck::detail {
namespace {

int exponent_of(double x) { return x == 0 || !std::isfinite(x) ? 0 : std::ilogb(x); }

double on_grid(double x, int exponent) {
  return std::ldexp(std::round(std::ldexp(x, -exponent)), exponent) + 0.0;
}

double to_digits(double x, int digits) { return on_grid(x, exponent_of(x) + 1 - digits); }

// Powers of two that take a number toward 1: all the way, half way, and one step.
std::array<double, 3> steps_toward_one(double x) {
  const int exponent = exponent_of(x);
  return {std::ldexp(1, std::min(-exponent, 1023)), std::ldexp(1, -exponent / 2),
          exponent > 0 ? 0.5 : 2};
}

std::vector<double> simpler_numbers(double x) {
  std::vector<double> numbers{0, 1, -1, 2, -2, -x, std::trunc(x)};
  for (const double step : steps_toward_one(x)) numbers.push_back(x * step);
  for (const int digits : {1, 2, 3, 4, 6, 8, 12, 16, 20, 32, 44}) {
    const double rounded = to_digits(x, digits);
    const double step = std::ldexp(1, exponent_of(x) + 1 - digits);
    numbers.insert(numbers.end(), {rounded, rounded + (rounded < x ? step : -step)});
  }
  std::erase_if(numbers, [&](double y) { return complexity(y) >= complexity(x); });
  std::ranges::sort(numbers);
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
  return numbers;
}

// Whether a box has no thickness, or a corner of a clip polygon is on the line between its
// neighbours.
bool has_flat_corner(const Volume& volume) {
  const std::vector<Vec4>& corners = volume.corners;
  const std::size_t n = corners.size();
  for (std::size_t k = 0; space_of(volume).has_box() && k < 3; ++k) {
    if (corners[0][k] == corners[1][k]) return true;
  }
  for (std::size_t i = 0; space_of(volume).has_polygon() && i < n; ++i) {
    const std::array<Vertex, 3> bend{corners[i], corners[(i + 1) % n], corners[(i + 2) % n]};
    if (turn_of(bend) == 0) return true;
  }
  return false;
}

// A bit for each way in which a case can be degenerate. Clippers have separate faults for such
// cases, so shrinking must not add a bit, or it could end at another fault.
unsigned oddities_of(const Case& input) {
  if (Shape(input).is_solid()) {
    // No turn but a right angle has round numbers unless it also scales, so a scale may be added.
    CameraTraits kinds = camera_traits_of(input);
    kinds.note(CameraTrait::scaled, true);
    const auto traits = static_cast<unsigned>(kinds.bits.to_ulong());
    const bool is_singular = input.model && determinant_of(*input.model) == 0;
    return traits << 4 | (is_singular ? 8 : 0) | (is_flat_solid(input) ? 4 : 0) |
           (has_flat_corner(input.volume) ? 2 : 0) | (has_odd_camera(input) ? 1 : 0);
  }
  constexpr std::size_t longest_simple_ring = 200;
  const std::size_t n = input.vertices.size();
  const bool too_long = n > longest_simple_ring && !Shape(input).is_rings();
  const auto [x0, y0, x1, y1] = input.volume.window;
  const auto is_no_plane = [&](const Vec4& plane) {
    return plane[0] == 0 && plane[1] == 0 && plane[2] == 0;
  };
  const std::array odd{
      std::ranges::any_of(input.vertices, [](const Vertex& v) { return v.position[3] == 0; }),
      comes_near_apex(input, 0),
      Shape(input).is_segment() && input.vertices[0].position == input.vertices[1].position,
      Shape(input).has_area() && (too_long || (is_finite(input) && !is_valid(input))),
      std::ranges::any_of(input.volume.planes, is_no_plane),
      space_of(input).has_window() && (x0 == x1 || y0 == y1),
      has_flat_corner(input.volume),
      has_odd_camera(input)};
  unsigned bits = 0;
  for (const bool is_odd : odd) bits = bits << 1 | (is_odd ? 1 : 0);
  return bits;
}

class Candidates {
 public:
  Candidates(const Case& input, const Profile& profile)
      : input_(input), profile_(profile), limit_(detail::complexity(input)) {}

  std::vector<Case> all() && {
    if (Shape(input_).is_solid()) {
      for (Case& next : with_plainer_camera_or_model(input_)) offer(std::move(next));
    } else {
      drop_vertices();
    }
    drop_corners();
    simplify_volume();
    simplify_raster();
    // A long polygon has too many numbers to try one by one; it loses vertices first.
    if (longest_outline(input_) <= 16) {
      change_together();
      const auto points = points_of<const double>(input_);
      for (std::size_t i = 0; i < points.size(); ++i) change_point(i, points[i]);
    }
    change_attributes();
    std::ranges::stable_sort(found_, {}, &std::pair<int, Case>::first);
    std::vector<Case> cases;
    for (auto& [cost, next] : found_) {
      if (cases.empty() || cases.back() != next) cases.push_back(std::move(next));
    }
    return cases;
  }

 private:
  void offer(Case next) {
    if (admit(next, profile_) != Admission::admitted) return;
    const int cost = detail::complexity(next);
    if (cost < limit_ && (oddities_of(next) & ~oddities_) == 0)
      found_.emplace_back(cost, std::move(next));
  }

  void offer_moved(Case next) {
    if (follow_vertices(next)) offer(std::move(next));
  }

  // Offers the case with each coordinate x, of point i on axis k, replaced by change(x, i, k).
  template <class Change>
  void offer_changed(Change change) {
    Case next = input_;
    const std::vector<std::span<double>> points = points_of<double>(next);
    for (std::size_t i = 0; i < points.size(); ++i) {
      for (std::size_t k = 0; k < points[i].size(); ++k) points[i][k] = change(points[i][k], i, k);
    }
    offer(std::move(next));
  }

  void simplify_volume() {
    for (std::size_t i = 0; i < input_.volume.planes.size(); ++i) {
      Case next = input_;
      next.volume.planes.erase(next.volume.planes.begin() + static_cast<std::ptrdiff_t>(i));
      offer(std::move(next));
    }
    for (const VolumeMode& mode : volume_modes) {
      Case next = input_;
      next.volume.*mode.member = false;
      offer(std::move(next));
    }
    if (input_.volume.lens.left_handed) {
      Case next = input_;
      next.volume.lens.left_handed = false;
      for (Vertex& vertex : next.vertices) vertex.position[2] = 0 - vertex.position[2];
      for (Vec4& plane : next.volume.planes) plane[2] = 0 - plane[2];
      if (Shape(next).is_solid()) transform_solid(next, scaling(1, 1, -1));
      if (next.volume.lens.is_plain()) offer_moved(std::move(next));
    }
    // Moves a window, and everything with it, to the origin.
    const Vec4& window = input_.volume.window;
    offer_changed([&](double x, auto, auto k) { return k < 2 ? x - window[k] : x; });
    if (!space_of(input_).has_corners()) return;
    const Vec4& corner = input_.volume.corners.front();
    const std::optional<RotatedRectangle>& rectangle = input_.volume.clip_rectangle;
    const auto [x, y] = rectangle ? rectangle->center : std::array{corner[0], corner[1]};
    Case moved = input_;
    move_case(moved, {-x, -y});
    offer(std::move(moved));
  }

  // What is left of a convex polygon is convex, so any run of its corners may go.
  void drop_corners() {
    const auto n = std::ssize(input_.volume.corners);
    if (!space_of(input_).has_polygon() || input_.volume.clip_rectangle) return;
    for (auto run = n / 2; run > 0; run /= 2) {
      for (auto end = n; end >= run && n - end < 16 * run; end -= run) {
        Case next = input_;
        std::vector<Vec4>& corners = next.volume.corners;
        corners.erase(corners.begin() + end - run, corners.begin() + end);
        offer(std::move(next));
      }
    }
  }

  void simplify_raster() {
    const auto& [viewport, size, tile] = input_.raster;
    const auto [x, y, width, height] = viewport;
    for (const Raster& raster : {Raster{{}, size}, Raster{{x, y + height, width, -height}, size},
                                 Raster{viewport, 1}, Raster{viewport, std::ceil(size) - 1}}) {
      Case next = input_;
      next.raster = {raster.viewport, raster.size, tile};
      if (next.raster != input_.raster) offer(std::move(next));
    }
  }

  void drop_vertices() {
    const std::size_t n = input_.vertices.size();
    // A long case is slow to try, so it gets few candidates. Runs of halving length are dropped
    // from its end, which finds the shortest failing length in few steps.
    const bool is_long = n > 64;
    for (auto run = n / 2; run > 0 && n / run <= (is_long ? 8 : 32); run /= 2) {
      for (std::size_t first = 0; first + run <= n; first += run) drop(first, first + run);
    }
    for (auto run = n / 2; run > 0 && is_long; run /= 2) {
      drop(n - run, n);
      thin_out(run);
    }
    const std::vector<std::size_t>& starts = input_.starts;
    for (std::size_t i = 0; i < starts.size(); ++i)
      drop(starts[i], i + 1 < starts.size() ? starts[i + 1] : n);
  }

  // Drops vertices at even steps. That keeps a ring's shape, where dropping a run makes it cross.
  void thin_out(std::size_t count) {
    const std::size_t n = input_.vertices.size();
    Case next = input_;
    next.vertices.clear();
    next.starts.clear();
    for (const std::span<const Vertex> part : split_at(input_.vertices, input_.starts)) {
      if (!next.vertices.empty()) next.starts.push_back(next.vertices.size());
      // Each part loses its share, so a short one beside a long one stays whole.
      const std::size_t size = part.size();
      const std::size_t lost = size > 8 ? (count * size + n / 2) / n : 0;
      for (std::size_t i = 0; i < size; ++i) {
        if ((i * lost + size / 2) % size >= lost) next.vertices.push_back(part[i]);
      }
    }
    offer_moved(std::move(next));
  }

  void drop(std::size_t first, std::size_t end) {
    // Without the outer ring, a hole would no longer be one.
    if (first == 0 && !input_.starts.empty() && end >= input_.starts.front()) return;
    Case next = input_;
    const auto at = [&](std::size_t i) {
      return next.vertices.begin() + static_cast<std::ptrdiff_t>(i);
    };
    next.vertices.erase(at(first), at(end));
    if (!has_parts(next.primitive)) next.primitive = primitive_of(next.vertices.size());
    for (std::size_t& start : next.starts) start -= std::clamp(start, first, end) - first;
    next.starts.erase(std::unique(next.starts.begin(), next.starts.end()), next.starts.end());
    std::erase(next.starts, next.vertices.size());
    offer_moved(std::move(next));
  }

  void change_together() {
    const double largest = largest_coordinate(input_);
    for (const double step : steps_toward_one(largest)) {
      offer_changed([&](double x, auto, auto) { return x * step; });
      // A camera's slopes and a plane's normal are not lengths, and must keep their size.
      if (space_of(input_).has_unit_planes() && !is_derived(input_)) continue;
      if (Shape(input_).is_solid() && input_.matrix) continue;
      Case next = input_;
      scale_case(next, step);
      offer(std::move(next));
    }
    for (const int digits : {1, 2, 3, 4, 6, 8, 12}) {
      offer_changed([&](double x, auto, auto) { return to_digits(x, digits); });
      offer_changed(
          [&](double x, auto, auto) { return on_grid(x, exponent_of(largest) - digits); });
    }
    for (std::size_t axis = 0; axis < 4; ++axis) {
      offer_changed([&](double x, auto, auto k) { return k != axis ? x : axis == 3 ? 1 : 0; });
    }
  }

  void change_point(std::size_t point, std::span<const double> p) {
    const auto offer_here = [&](auto change) {
      offer_changed([&](double x, std::size_t i, std::size_t k) -> double {
        return i == point ? change(x, k) : x;
      });
    };
    offer_here([](double, std::size_t k) { return k == 3 ? 1 : 0; });
    for (std::size_t axis = 0; axis < p.size(); ++axis) {
      const double old = p[axis];
      std::vector<double> choices = simpler_numbers(old);
      if (old == 0) choices.push_back(1);  // an edge-on primitive may come into view
      for (const double simpler : choices) {
        offer_here([&](double x, std::size_t k) { return k == axis ? simpler : x; });
        // Coordinates of equal size move together, which keeps a vertex on its plane.
        const auto tied = [&](double x, auto...) {
          return x == old ? simpler : x == -old ? 0 - simpler : x;
        };
        offer_changed(tied);
        offer_here(tied);
      }
      if (old == 0 || !std::isfinite(old)) continue;
      const auto normalised = [&](double x, auto...) { return x / std::abs(old); };
      offer_changed(normalised);
      offer_here(normalised);
      for (const double step : steps_toward_one(old))
        offer_here([&](double x, auto) { return x * step; });
    }
  }

  void change_attributes() {
    for (std::size_t k = 0; k < input_.vertices.front().attributes.size(); ++k) {
      Case fewer = input_;
      for (Vertex& v : fewer.vertices)
        v.attributes.erase(v.attributes.begin() + static_cast<long>(k));
      if (input_.roles.empty()) offer(std::move(fewer));
      for (std::size_t i = 0; i < input_.vertices.size() && Shape(input_).is_simplex(); ++i) {
        for (const double simpler : simpler_numbers(input_.vertices[i].attributes[k])) {
          Case next = input_;
          next.vertices[i].attributes[k] = simpler;
          offer(std::move(next));
        }
      }
    }
  }

  const Case& input_;
  const Profile& profile_;
  int limit_;
  unsigned oddities_ = oddities_of(input_);
  std::vector<std::pair<int, Case>> found_;
};

}  // namespace

std::vector<Case> simpler_cases(const Case& input, const Profile& profile) {
  return Candidates(input, profile).all();
}

rc::Shrinkable<Case> shrinkable(const Case& input, const Profile& profile) {
  return rc::shrinkable::shrinkRecur(input, [profile](const Case& larger) {
    return rc::seq::fromContainer(simpler_cases(larger, profile));
  });
}

}  // namespace clipcheck::detail

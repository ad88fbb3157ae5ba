#include "render/svg/highlight.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/wide.hpp"

namespace clipcheck::detail {
namespace {

// The guess compares each vertex with the whole of the other answer, so it is skipped for huge
// rings.
constexpr std::size_t most_vertex_pairs = 100000;

Wide distance_to_outlines(const Vec4& point, const std::vector<Path>& shapes, Axes axes) {
  const auto from_point = [&](const Vertex& v, std::size_t i) {
    return Wide{v.position[axes[i]]} - point[axes[i]];
  };
  Wide least = wide_infinity;
  for (const Path& shape : shapes) {
    for (std::size_t i = 0; i < shape.size(); ++i) {
      const Vertex& next = shape[(i + 1) % shape.size()];
      const Wide x = from_point(shape[i], 0);
      const Wide y = from_point(shape[i], 1);
      const Wide dx = from_point(next, 0) - x;
      const Wide dy = from_point(next, 1) - y;
      const Wide length = dx * dx + dy * dy;
      const Wide t = length > 0 ? std::clamp<Wide>(-(x * dx + y * dy) / length, 0, 1) : 0;
      least = std::min(least, (x + t * dx) * (x + t * dx) + (y + t * dy) * (y + t * dy));
    }
  }
  return sqrt(least);
}

// How far a vertex is from the other answer, in the two coordinates that show it best.
struct Gap {
  Wide size = 0;
  Axes axes{0, 1};
};

std::vector<Axes> axes_to_try(const Drawing& drawing) {
  if (!drawing.w_is_one && drawing.z_follows_w) return {{0, 3}, {1, 3}, {0, 1}};
  if (!drawing.w_is_one) return {{0, 3}, {1, 3}, {2, 3}, {0, 1}};
  if (space_of(drawing.input).is_2d()) return {Axes{0, 1}};
  return {{0, 1}, {0, 2}, {1, 2}};
}

Gap gap_of(const Vertex& vertex, const std::vector<Path>& other, const Drawing& drawing) {
  Gap widest;
  for (const Axes axes : axes_to_try(drawing)) {
    const Wide size = distance_to_outlines(vertex.position, other, axes);
    if (isfinite(size) && size > 1.5 * widest.size) widest = {size, axes};
  }
  return widest;
}

// The exact corner that a vertex approximates, or null if none is close.
const Vertex* corner_at(const Vertex& vertex, const Drawing& drawing) {
  const Vertex* nearest = nullptr;
  double least = 1e-3;
  for (const Vertex& corner : drawing.exact) {
    double distance = 0;
    double size = 1e-300;
    for (std::size_t k = 0; k < 4; ++k) {
      distance += std::abs(corner.position[k] - vertex.position[k]);
      size += std::abs(corner.position[k]);
    }
    if (distance / size < least) nearest = &corner;
    least = std::min(least, distance / size);
  }
  return nearest;
}

bool provokes(std::size_t i, const Drawing& drawing) {
  const std::size_t piece = drawing.in_triangles ? 3 : drawing.answer.size();
  return i % piece == (drawing.input.provoking == Provoking::first ? 0 : piece - 1);
}

void guess_by_value(WrongPart& wrong, const Drawing& drawing) {
  const std::optional<std::size_t> named = wrong.attribute;
  double most = 0;
  for (std::size_t i = 0; i < drawing.answer.size(); ++i) {
    const Vertex* corner = corner_at(drawing.answer[i], drawing);
    for (std::size_t k = 0; corner != nullptr && k < corner->attributes.size(); ++k) {
      const Role role = drawing.input.role(k);
      if (named.value_or(k) != k || !std::isfinite(corner->attributes[k]) ||
          role == Role::edge_flag || (role == Role::flat && !provokes(i, drawing)))
        continue;
      const double error = std::abs(drawing.answer[i].attributes[k] - corner->attributes[k]);
      if (error <= most) continue;
      most = std::isnan(error) ? HUGE_VAL : error;
      wrong.vertex = i;
      wrong.attribute = k;
    }
  }
}

void guess_by_position(WrongPart& wrong, const Drawing& drawing) {
  Wide most = 0;
  for (const bool lost : {false, true}) {
    const Path& shape = lost ? drawing.exact : drawing.answer;
    for (std::size_t i = 0; i < shape.size(); ++i) {
      const Wide size =
          gap_of(shape[i], lost ? drawing.answer_pieces : drawing.exact_pieces, drawing).size;
      if (size <= 1.01 * most) continue;
      most = size;
      wrong.vertex = lost ? std::nullopt : std::optional(i);
      wrong.corner = lost ? std::optional(i) : std::nullopt;
    }
  }
}

bool is_behind_the_eye(const Vertex& vertex, const Drawing& drawing) {
  return vertex.position[3] < 0 && !drawing.input.volume.projective;
}

WrongPart guess_wrong_part(const Drawing& drawing, const Screens& screens) {
  WrongPart wrong = drawing.wrong;
  if (wrong.vertex || wrong.corner || drawing.is_summary) return wrong;
  for (std::size_t i = 0; i < drawing.answer.size(); ++i) {
    if (!has_position(drawing.answer[i])) return {i};
    if (drawing.faulty && is_behind_the_eye(drawing.answer[i], drawing)) wrong.vertex = i;
  }
  if (wrong.vertex || !drawing.faulty ||
      drawing.exact.size() * drawing.answer.size() > most_vertex_pairs)
    return wrong;
  const auto& seen = screens.differences;
  if (drawing.faulty_attributes || (screens.attribute && seen.size() == 1)) {
    if (screens.attribute) wrong.attribute = screens.attribute;
    guess_by_value(wrong, drawing);
  } else if (!seen.contains(Difference::turned) && !seen.contains(Difference::overlap)) {
    guess_by_position(wrong, drawing);
  }
  return wrong;
}

// The axis for the side view. It is the one that the named plane bounds, or else the one in which
// the input goes farthest outside the volume.
std::size_t most_telling_axis(const Drawing& drawing) {
  const Space& space = space_of(drawing.input);
  const std::optional<PlaneRole> plane = drawing.wrong.plane;
  if (plane == PlaneRole::left || plane == PlaneRole::right || space.is_2d()) return 0;
  if (plane == PlaneRole::bottom || plane == PlaneRole::top) return 1;
  const std::size_t axes = drawing.z_follows_w && !drawing.w_is_one ? 2 : 3;
  const bool is_along_z =
      plane && (is_depth(*plane) || plane == PlaneRole::back || plane == PlaneRole::front);
  if (is_along_z && axes == 3) return 2;
  const auto [low, high] = space.depth;
  std::array<Wide, 3> excess{};
  for (const Vertex& vertex : drawing.input.vertices) {
    const auto [x, y, z, given_w] = vertex.position;
    const Wide w = given_w;
    excess = {std::max(excess[0], std::abs(x) - w), std::max(excess[1], std::abs(y) - w),
              std::max({excess[2], low * w - z, z - high * w})};
  }
  return static_cast<std::size_t>(std::max_element(excess.begin(), excess.begin() + axes) -
                                  excess.begin());
}

std::string value_words(const Vertex& vertex, std::size_t k, const Drawing& drawing) {
  const auto number = [&](double x) {
    return drawing.input.scalar == Scalar::f32 ? fmt::format("{}", static_cast<float>(x))
                                               : fmt::format("{}", x);
  };
  const Vertex* corner = corner_at(vertex, drawing);
  const bool differs = corner != nullptr && corner->attributes[k] != vertex.attributes[k];
  return fmt::format(" has {} in attribute {}{}", number(vertex.attributes[k]), k,
                     differs ? ", and should have " + number(corner->attributes[k]) : "");
}

}  // namespace

Highlight highlight_of(const Drawing& drawing, const Screens& screens) {
  const std::size_t axis = most_telling_axis(drawing);
  Highlight highlight{guess_wrong_part(drawing, screens),
                      {},
                      drawing.w_is_one ? Axes{0, std::max<std::size_t>(axis, 1)} : Axes{axis, 3}};
  const auto& [vertex, corner, attribute, plane] = highlight.wrong;
  if (!vertex && !corner) return highlight;
  const Vertex& at = vertex ? drawing.answer[*vertex] : drawing.exact[*corner];
  highlight.words =
      vertex ? fmt::format("vertex {}", *vertex) : fmt::format("exact corner {}", *corner);
  if (!has_position(at)) {
    highlight.words += " is NaN or infinite, so nothing is drawn with it";
    return highlight;
  }
  if (vertex && attribute) {
    highlight.words += value_words(at, *attribute, drawing);
    return highlight;
  }
  const Gap gap = gap_of(at, vertex ? drawing.exact_pieces : drawing.answer_pieces, drawing);
  if (is_behind_the_eye(at, drawing)) {
    highlight.words += " is behind the eye";
  } else if (gap.size > 0) {
    highlight.words += fmt::format(" is {:.3g} from the {} outline", static_cast<double>(gap.size),
                                   vertex ? "exact" : "clipper's");
  } else {
    highlight.words += vertex ? " is wrong" : " is lost";
  }
  if (!plane && gap.size > 0 && (gap.axes[1] > 1 || drawing.w_is_one)) highlight.side = gap.axes;
  const auto size = static_cast<double>(std::min<Wide>(gap.size, 1e300));
  const Viewpoint side = side_view(drawing, highlight.side);
  if (size > 0 && 8 * to_rational(size) < side.radius) {
    highlight.close_up = {
        gap.axes,
        side.divisor,
        {to_rational(at.position[gap.axes[0]]), to_rational(at.position[gap.axes[1]])},
        5 * to_rational(size) / 2};
  }
  return highlight;
}

}  // namespace clipcheck::detail

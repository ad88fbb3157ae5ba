// Compares points and lines. They cover no pixel centre, so this takes places along the answer and
// looks for the input near each, and then does the same the other way round.
#include "view.hpp"

namespace clipcheck::audit {
namespace {

// The part of a segment from t.low to t.high. A point is a segment with both ends the same.
struct Stretch {
  Vertices ends, piece = ends;
  Interval t{0, 1};

  [[nodiscard]] bool is_empty() const { return t.low > t.high; }
  [[nodiscard]] Real at(Real share, auto f) const {
    return (1 - share) * f(ends.front()) + share * f(ends.back());
  }
  [[nodiscard]] Real coordinate(const View& view, Real share, std::size_t k) const {
    return at(share, [&](const Vertex& v) { return view.project(v)[k]; });
  }

  void keep(auto distance) {
    const Real a = distance(ends.front()), b = distance(ends.back());
    if (a < 0 && b < 0) t = {};
    if (a < 0 && b >= 0) t.low = std::max(t.low, a / (a - b));
    if (a >= 0 && b < 0) t.high = std::min(t.high, a / (a - b));
  }
};

Stretch stretch_within(Vertices ends, const Limits& limits) {
  Stretch stretch{ends};
  for (const Limit& limit : limits) stretch.keep(limit);
  return stretch;
}

// A pixel, on the side of the eye where w has the sign `side`.
struct Spot {
  Pixel pixel;
  Real side;
  Real t;  // where it is on the stretch that it was taken from
};

Stretch stretch_near(const View& view, Stretch stretch, const Spot& spot) {
  const Pixel& p = spot.pixel;
  Real doubt = 0;
  for (const Vertex& v : stretch.ends) {
    const auto [x, y, z, w] = view.project(v);
    doubt += 0x1p-60 * (std::abs(x) + std::abs(y) + std::abs(w) * (std::abs(p.x) + std::abs(p.y)));
  }
  for (std::size_t k = 0; k < 4; ++k) {
    stretch.keep([&](const Vertex& v) {
      const Point4<Real> q = view.project(v);
      const Real off = q[k / 2] - (k < 2 ? p.x : p.y) * q[3];
      return spot.side * (p.margin * q[3] + (k % 2 == 0 ? off : -off)) + doubt;
    });
  }
  return stretch;
}

// Each channel is monotonic along a stretch, so its ends give the range.
Interval channel_along(const View& view, const Stretch& s, std::size_t k) {
  if (view.input.role(k) == Role::flat) return view.flat_value(s.piece, k);
  const bool on_screen = view.input.role(k) == Role::noperspective;
  if (on_screen && s.ends.front().position[3] * Real(s.ends.back().position[3]) == 0)
    return any_value;
  Interval range;
  for (const Real t : {s.t.low, s.t.high}) {
    const Real w = s.coordinate(view, t, 3);
    if (!view.is_sure(w)) return any_value;
    const auto weighted = [&](const Vertex& v) {
      return v.attributes[k] * (on_screen ? v.position[3] / w : 1);
    };
    const Real value = k == view.depth_channel() ? s.coordinate(view, t, 2) / w : s.at(t, weighted);
    range.add({value, value});
  }
  return range;
}

// Places along a stretch; none for a line that is too short to be sure of lighting a pixel.
std::vector<Spot> spots_on(const View& view, const Stretch& s) {
  std::vector<Spot> spots;
  for (const Real share : {0.0, 0.01, 0.25, 0.5, 0.75, 0.99, 1.0}) {
    const Real t = s.t.low + share * (s.t.high - s.t.low);
    const Real w = s.coordinate(view, t, 3);
    if (s.is_empty() || !view.is_sure(w)) continue;
    spots.push_back({view.pixel(s.coordinate(view, t, 0) / w, s.coordinate(view, t, 1) / w),
                     w > 0 ? 1.0L : -1.0L, t});
  }
  if (spots.empty() || view.input.vertices.size() == 1) return spots;
  const Pixel a = spots.front().pixel, b = spots.back().pixel;
  if (std::hypot(a.x - b.x, a.y - b.y) < std::min(a.margin, b.margin)) spots.clear();
  return spots;
}

std::vector<Stretch> all_near(const View& view, const std::vector<Stretch>& stretches,
                              const Spot& spot) {
  std::vector<Stretch> found;
  for (const Stretch& stretch : stretches) {
    const Stretch part = stretch_near(view, stretch, spot);
    if (!part.is_empty()) found.push_back(part);
  }
  return found;
}

std::string_view spot_fault(const View& view, const std::vector<Stretch>& allowed,
                            const Stretch& drawn, const Spot& spot) {
  const auto draws = [&](const Limits& limits) {
    return std::ranges::all_of(limits,
                               [&](const Limit& limit) { return drawn.at(spot.t, limit) > 0; });
  };
  if (std::ranges::none_of(view.drawn_within, draws)) return {};
  const std::vector input = all_near(view, allowed, spot), own = all_near(view, {drawn}, spot);
  if (input.empty())
    return view.extra_at(spot.pixel,
                         [&](const Limit& limit) { return drawn.at(spot.t, limit) < 0; });
  for (std::size_t k = 0; k <= view.depth_channel() && view.shows(spot.pixel) && !own.empty();
       ++k) {
    Interval wanted;
    for (const Stretch& part : input) wanted.add(channel_along(view, part, k));
    const std::string_view fault = view.compare(k, wanted, channel_along(view, own[0], k));
    if (!fault.empty()) return fault;
  }
  return {};
}

bool loses_part(const View& view, const std::vector<Stretch>& drawn) {
  return std::ranges::any_of(view.must, [&](const Limits& limits) {
    const std::vector spots = spots_on(view, stretch_within(view.input.vertices, limits));
    return std::ranges::any_of(
        spots, [&](const Spot& spot) { return all_near(view, drawn, spot).empty(); });
  });
}

}  // namespace

std::string_view line_fault(const View& view, const std::vector<Vertices>& pieces) {
  // Too many vertices are read as more points, or as a strip.
  std::vector<Stretch> drawn, allowed;
  for (const Vertices piece : pieces) {
    const std::size_t size = std::min(piece.size(), view.input.vertices.size());
    for (std::size_t i = 0; i + size <= piece.size(); ++i)
      drawn.push_back({piece.subspan(i, size), piece});
  }
  if (loses_part(view, drawn)) return "lost";
  allowed.reserve(view.may.size());
  for (const Limits& limits : view.may)
    allowed.push_back(stretch_within(view.input.vertices, limits));
  std::string_view unseen;  // it may be excused, so it must not hide another fault
  for (const Stretch& stretch : drawn) {
    for (const Spot& spot : spots_on(view, stretch)) {
      const std::string_view fault = spot_fault(view, allowed, stretch, spot);
      if (fault == off_the_screen)
        unseen = fault;
      else if (!fault.empty())
        return fault;
    }
  }
  return unseen;
}

}  // namespace clipcheck::audit

// The error of a polyline is the least r at which no stretch that is longer than r pixels is
// farther than r from the other picture. It is found to within a factor of two.
#include "geometry/chains.hpp"
#include "judge/figures.hpp"
#include "judge/picture.hpp"

namespace clipcheck::detail {
namespace {

// Segments on the screen.
class Strokes {
 public:
  void add(const Figure& figure) {
    if (figure.empty()) return;
    const auto [low, high] = std::ranges::minmax_element(figure, {}, &Spot::at);
    for (const auto& end : {low, high}) ends_.emplace_back(Vec4{end->at[0], end->at[1], 0, 1});
  }

  [[nodiscard]] Few<Patch> segments() const {
    Few<Patch> all;
    for (std::size_t i = 0; i < ends_.size(); i += 2)
      all.push_back({{&ends_[i], &ends_[i + 1], &ends_[i + 1]}, 2});
    return all;
  }

 private:
  std::vector<Vertex> ends_;
};

// Whether over r pixels of a segment are farther than r from all the others. What is within r of a
// side of the screen does not count.
bool sticks_out(const Patch& segment, const Few<Patch>& others, const Point2<double>& half,
                double r, std::size_t& from) {
  Region<double> shown = segment.domain<double>();
  double length = 0;
  for (std::size_t k = 0; k < 2; ++k) {
    shown.keep_within(segment.coordinate<double>(k), half[k] - r);
    length = std::max(length, std::abs(segment.coordinate<double>(k).s));
  }
  const std::optional<Stretch<double>> whole = stretch_of(shown);
  return whole && std::ranges::any_of(
                      gaps_in(segment, *whole, others, r, from),
                      [&](const Stretch<double>& gap) { return (gap[1] - gap[0]) * length > r; });
}

double pixels_beyond(const Strokes& strokes, const Strokes& other, const Contract& contract,
                     bool edge_shows) {
  Point2<double> half = contract.screen.half_size();
  for (double& size : half) size *= edge_shows ? 4 : 1;
  const Few<Patch> others = other.segments();
  const double start = contract.required.pixel_limit.value_or(contract.visible) / 4;
  double r = start;
  std::size_t from = 0;
  for (const Patch& segment : strokes.segments()) {
    while (sticks_out(segment, others, half, r, from)) r *= 2;
  }
  return r == start ? 0 : 0.75 * r;
}

}  // namespace

PictureError error_of_runs(const Contract& contract, const Few<Patch>& pieces) {
  Strokes must, may, drawn;
  for (const Patch& segment : contract.source) {
    const std::array figures = exact_figures(contract, {segment.vertex[0], segment.size}, nullptr);
    must.add(figures[0]);
    may.add(figures[1]);
  }
  for (const Patch& piece : pieces)
    drawn.add(drawn_figure(contract, {piece.vertex[0], piece.size}));
  const double lost = pixels_beyond(must, drawn, contract, loss_on_edge_shows(contract));
  const double extra = pixels_beyond(drawn, may, contract, has_strokes(contract));
  return {.coverage = std::max(lost, extra), .lost = lost, .extra = extra};
}

}  // namespace clipcheck::detail

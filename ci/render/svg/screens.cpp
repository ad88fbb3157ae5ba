#include "render/svg/screens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "clipcheck/oracle/rational.hpp"
#include "render/svg/canvas.hpp"

namespace clipcheck::detail {
namespace {

struct Look {
  const char *words, *colour, *pale;
};

constexpr std::array<Look, 7> looks{{{"lost: should be drawn, and is not", "#d92b2b", ""},
                                     {"extra: drawn, and should not be", "#f08c00", ""},
                                     {"drawn off the screen", "#c75000", ""},
                                     {"drawn from behind the eye", "#7a4a21", "#b98b62"},
                                     {"winding or direction reversed", "#8436c9", "#c39aeb"},
                                     {"drawn more than once", "#0b7a53", "#4fc196"},
                                     {"wrong value", "#e0218a", ""}}};
constexpr const char* unchanged_colour = "#d5dae0";

const Look& look_of(Difference kind) { return looks.at(static_cast<std::size_t>(kind)); }

void note_difference(Screens& screens, std::optional<Difference> kind, bool drawn) {
  if (kind) screens.differences.try_emplace(*kind, look_of(*kind).words);
  screens.difference.emplace_back(kind ? look_of(*kind).colour : drawn ? unchanged_colour : "");
}

// The range of one channel's values, which is divided into the squares of the checkerboard.
struct ChannelRange {
  double low = 0, high = 0;

  [[nodiscard]] bool varies() const { return high - low > 1e-9 * std::abs(high); }

  // The step is clamped, since far outside the range the squares would be only noise.
  [[nodiscard]] int step(double value) const {
    const double steps = varies() ? (value - low) / (high - low) * ramp_steps : 0;
    return std::isnan(steps) ? 0 : static_cast<int>(std::lround(std::clamp(steps, -9.0, 15.0)));
  }
};

// The lowest and highest 4% are left out. In a floor that recedes to the horizon, the last row of
// texels alone would have most of the range.
ChannelRange range_of(std::initializer_list<const Canvas*> canvases, std::size_t channel) {
  std::vector<double> values;
  for (const Canvas* canvas : canvases) {
    for (const Texel& texel : *canvas) {
      if (texel.hits() > 0 && std::isfinite(texel.channels[channel]))
        values.push_back(texel.channels[channel]);
    }
  }
  if (values.empty()) return {};
  std::ranges::sort(values);
  return {values[values.size() / 25], values[values.size() - 1 - values.size() / 25]};
}

class TwoPictures {
 public:
  TwoPictures(const Drawing& drawing, const Viewpoint& view, PolygonMode mode)
      : drawing_(drawing),
        view_(view),
        mode_(mode),
        // A huge ring gets a coarser grid, because its picture can be all noise and make a large
        // file.
        side_(drawing.exact.size() + drawing.answer.size() > 400 ? 90 : 135),
        exact_(rasterised(drawing.exact_pieces, drawing.input, view, side_, mode)),
        answer_(rasterised(drawing.answer_pieces, drawing.input, view, side_, mode)) {
    face_forward();
    const std::size_t channels =
        first_attribute_channel + drawing.input.vertices[0].attributes.size();
    for (std::size_t c = 0; c < channels; ++c) {
      const ChannelRange range = range_of({&exact_}, c);
      ranges_.push_back(range.varies() ? range : range_of({&exact_, &answer_}, c));
    }
    if (mode == PolygonMode::fill) find_wrong_channel();
    choose_checker();
  }

  [[nodiscard]] Screens screens() const {
    Screens out{.columns = side_, .wireframe = mode_ == PolygonMode::edges};
    for (std::size_t i = 0; i < exact_.size(); ++i) {
      out.exact.push_back(colour(exact_[i]));
      out.answer.push_back(colour(answer_[i]));
      note_difference(out, difference_at(i), answer_[i].hits() > 0);
    }
    if (!wrong_) return out;
    if (*wrong_ != depth_channel) out.attribute = *wrong_ - first_attribute_channel;
    out.ramp = out.attribute ? fmt::format("attribute {} ({})", *out.attribute,
                                           name(drawing_.input.role(*out.attribute)))
                             : "depth";
    out.ramp_ends = {ranges_[*wrong_].low, ranges_[*wrong_].high};
    if (out.differences.contains(Difference::value))
      out.differences[Difference::value] =
          out.ramp +
          (std::isinf(worst_) ? " is not finite" : fmt::format(" is off by up to {:.3g}", worst_));
    return out;
  }

 private:
  // Swaps front and back if need be, so that the exact picture is front-facing.
  void face_forward() {
    int balance = 0;
    for (const Canvas* canvas : {&exact_, &answer_}) {
      if (balance != 0) break;
      for (const Texel& texel : *canvas) balance += texel.front - texel.back;
    }
    for (std::size_t i = 0; i < exact_.size() && balance < 0; ++i) {
      std::swap(exact_[i].front, exact_[i].back);
      std::swap(answer_[i].front, answer_[i].back);
    }
  }

  // Where the exact value is not finite, any value is accepted.
  [[nodiscard]] double error_at(std::size_t i, std::size_t channel) const {
    if (exact_[i].hits() == 0 || answer_[i].hits() == 0) return 0;
    const double wanted = exact_[i].channels[channel];
    const double got = answer_[i].channels[channel];
    return !std::isfinite(wanted) ? 0 : std::isfinite(got) ? std::abs(got - wanted) : HUGE_VAL;
  }

  // The least error worth showing: about what a viewer would notice, and more than rounding.
  [[nodiscard]] double noticeable(std::size_t channel) const {
    if (channel == depth_channel) return 1.0 / 512;
    double largest = 1e-300;
    for (const Vertex& vertex : drawing_.input.vertices)
      largest = std::max(largest, std::abs(vertex.attributes[channel - first_attribute_channel]));
    return (ranges_[channel].high - ranges_[channel].low) / 256 + 2e-6 * largest;
  }

  // Finds the channel with the most noticeable error. If the report says that a channel is wrong,
  // it is shown however small the error is.
  void find_wrong_channel() {
    const std::optional<std::size_t> named = drawing_.wrong.attribute;
    const auto is_suspect = [&](std::size_t c) {
      if (named) return c == first_attribute_channel + *named;
      if (drawing_.faulty_attributes) return c != depth_channel;
      return c == depth_channel || !drawing_.faulty_depth;
    };
    double most = drawing_.faulty_attributes || drawing_.faulty_depth ? 0 : 1;
    for (std::size_t c = depth_channel; c < ranges_.size(); ++c) {
      if (!is_suspect(c)) continue;
      double worst = 0;
      for (std::size_t i = 0; i < exact_.size(); ++i) worst = std::max(worst, error_at(i, c));
      if (worst / noticeable(c) <= most) continue;
      most = worst / noticeable(c);
      wrong_ = c;
      worst_ = worst;
      tolerance_ = std::min(noticeable(c), worst / 2);
    }
  }

  // How independent two channels are: 1 if they make a true checkerboard, and 0 if they make
  // stripes.
  [[nodiscard]] double spread(std::size_t u, std::size_t v) const {
    std::array<double, 6> sums{};
    for (const Canvas* canvas : {&exact_, &answer_}) {
      if (sums[0] > 0) break;
      for (const Texel& texel : *canvas) {
        if (texel.hits() == 0) continue;
        const double a = ranges_[u].step(texel.channels[u]);
        const double b = ranges_[v].step(texel.channels[v]);
        sums = {sums[0] + 1,     sums[1] + a,     sums[2] + b,
                sums[3] + a * a, sums[4] + b * b, sums[5] + a * b};
      }
    }
    const auto [n, a, b, aa, bb, ab] = sums;
    const double variances = (n * aa - a * a) * (n * bb - b * b);
    return variances > 0 ? 1 - (n * ab - a * b) * (n * ab - a * b) / variances : 0;
  }

  // Picks the two channels that make the checkerboard. A case may have no attributes, so its
  // clip-space coordinates are candidates too.
  void choose_checker() {
    std::vector<std::size_t> choices{0, 1, 2, 3};
    if (wrong_) choices.insert(choices.begin(), *wrong_);
    std::erase_if(choices, [&](std::size_t c) { return !ranges_[c].varies(); });
    if (!choices.empty()) checker_ = {choices[0]};
    double best = 0.1;
    for (std::size_t u = 0; u < choices.size() && best < 0.3; ++u) {
      for (std::size_t v = u + 1; v < choices.size(); ++v) {
        const double found = spread(choices[u], choices[v]);
        if (found > best) checker_ = {choices[u], choices[v]};
        best = std::max(best, found);
      }
    }
  }

  [[nodiscard]] bool is_behind(const Texel& texel) const {
    return texel.behind && !drawing_.input.volume.projective;
  }

  [[nodiscard]] std::string colour(const Texel& texel) const {
    if (texel.hits() == 0) return {};
    bool dark = false;
    for (const std::size_t c : checker_) dark ^= ranges_[c].step(texel.channels[c]) % 2 != 0;
    const auto as = [&](Difference kind) {
      return dark ? look_of(kind).colour : look_of(kind).pale;
    };
    if (is_behind(texel)) return as(Difference::behind);
    if (texel.hits() > 1) return as(Difference::overlap);
    // In projective clipping, the piece with w < 0 is rightly back-facing.
    if (texel.back > 0 && !drawing_.input.volume.projective) return as(Difference::turned);
    if (!wrong_) return ramp_colour(0, dark);
    const double value = texel.channels[*wrong_];
    if (!std::isfinite(value)) return "#000";
    return ramp_colour(std::clamp(ranges_[*wrong_].step(value), 0, ramp_steps), dark);
  }

  // How many texels outside the screen texel i is. It is negative inside.
  [[nodiscard]] double off_screen_by(std::size_t i) const {
    const Volume& volume = drawing_.input.volume;
    if (!space_of(volume).has_sides() || space_of(volume).has_corners()) return -1;
    const Vec4 box = space_of(volume).has_window() ? volume.window : Vec4{-1, -1, 1, 1};
    const double half = static_cast<double>(side_) / 2;
    const double texel = round_to(Scalar::f64, view_.radius) / half;
    const auto outside = [&](std::size_t axis, std::size_t at) {
      const double x = round_to(Scalar::f64, view_.centre[axis]) +
                       (static_cast<double>(at) + 0.5 - half) * texel;
      return std::max(box[axis] - x, x - box[axis + 2]) / texel;
    };
    return std::max(outside(0, i % side_), outside(1, i / side_));
  }

  [[nodiscard]] std::optional<Difference> difference_at(std::size_t i) const {
    const Texel& wanted = exact_[i];
    const Texel& got = answer_[i];
    if (is_behind(got)) return Difference::behind;
    if (wanted.hits() == 0 && got.hits() > 0) {
      const double by = off_screen_by(i);
      if (by < -0.05) return Difference::extra;
      // A line along the edge of the screen is drawn thick, so it rightly sticks out a little.
      const bool stroked = !Shape(drawing_.input).has_area() || mode_ == PolygonMode::edges;
      if (drawing_.may_overhang || (stroked && by <= line_radius)) return std::nullopt;
      return Difference::off_screen;
    }
    if (got.hits() < wanted.hits()) return Difference::lost;
    if (got.hits() > wanted.hits()) return Difference::overlap;
    if (got.back != wanted.back) return Difference::turned;
    if (wrong_ && error_at(i, *wrong_) > tolerance_) return Difference::value;
    return std::nullopt;
  }

  const Drawing& drawing_;
  const Viewpoint& view_;
  PolygonMode mode_;
  std::size_t side_;
  Canvas exact_, answer_;
  std::vector<ChannelRange> ranges_;  // by channel
  std::vector<std::size_t> checker_;
  std::optional<std::size_t> wrong_;
  double worst_ = 0, tolerance_ = 0;
};

std::optional<Difference> pixel_difference(char wanted, char got) {
  if (got == '2') return Difference::overlap;
  if (wanted == '?' || wanted == got) return std::nullopt;
  return got == '.' ? Difference::lost : Difference::extra;
}

}  // namespace

std::string colour_of(Difference difference) { return look_of(difference).colour; }

std::string ramp_colour(int step, bool dark) {
  return fmt::format("hsl({},62%,{}%)", 212 - 27 * step, dark ? 52 : 80);
}

Screens screens_of(const Drawing& drawing, const Viewpoint& view) {
  Screens filled = TwoPictures(drawing, view, PolygonMode::fill).screens();
  const bool flagged = std::ranges::count(drawing.input.roles, Role::edge_flag) > 0;
  if (!filled.differences.empty() || !drawing.faulty || !Shape(drawing.input).has_area() ||
      drawing.is_summary || drawing.answer.size() > 200 || (drawing.in_triangles && !flagged))
    return filled;
  // Some faults cover no area: a spur, a polygon seen edge on, or a wrong edge flag. A wireframe
  // shows those.
  Screens edges = TwoPictures(drawing, view, PolygonMode::edges).screens();
  return edges.differences.empty() ? filled : edges;
}

Screens screens_of_image(const ImageComparison& image, const Raster& raster,
                         const Viewpoint& view) {
  const auto& [wanted, got, pixel] = image;
  const Path viewport{Vec4{-1, -1, 0, 1}, Vec4{1, 1, 0, 1}};
  Screens out{wanted.at(0).size(), in_picture({viewport[0]}, view).at(0),
              in_picture({viewport[1]}, view).at(0)};
  const auto share = [](std::size_t i, std::size_t n) {
    return (static_cast<double>(i) + 0.5) / static_cast<double>(n);
  };
  for (std::size_t y = 0; y < wanted.size(); ++y) {
    for (std::size_t x = 0; x < out.columns; ++x) {
      const char cover = wanted[y].at(x);
      const char hits = got.at(y).at(x);
      out.exact.push_back(cover == '.' ? "" : ramp_colour(0, cover == '#'));
      out.answer.push_back(hits == '.'   ? ""
                           : hits == '#' ? ramp_colour(0, true)
                                         : colour_of(Difference::overlap));
      const bool named = pixel && pixel->x == x + static_cast<std::size_t>(raster.tile[0]) &&
                         pixel->y == y + static_cast<std::size_t>(raster.tile[1]);
      const std::optional<Difference> kind = pixel_difference(cover, hits);
      note_difference(out, named ? kind.value_or(Difference::value) : kind, hits != '.');
      if (!named) continue;
      out.specks.push_back({std::lerp(out.low.x, out.high.x, share(x, out.columns)),
                            std::lerp(out.low.y, out.high.y, share(y, wanted.size()))});
      if (kind) continue;
      out.differences[Difference::value] =
          fmt::format("pixel ({}, {}) has {:.4g}, and should have {:.4g} to {:.4g}", pixel->x,
                      pixel->y, pixel->got, pixel->low, pixel->high);
    }
  }
  return out;
}

}  // namespace clipcheck::detail

// A small software rasteriser, sound or with one thing wrong. It answers with fragments.
#include <algorithm>
#include <cmath>

#include "textbook.hpp"

namespace clipcheck::planted {
namespace {

enum class Flaw {
  none,
  ties_to_both,
  ties_to_neither,
  quad_ties_to_both,
  centre_at_corner,
  no_near_wall,
  affine,
  depth_from_clip_z
};

constexpr int side = 32;
constexpr double steps = 16;  // of the sub-pixel grid

using Corner = Point<double>;

// Window x and y on the grid, z / w, and 1 / w.
Corner in_window(Corner p, Flaw flaw) {
  const auto [x, y, z, w] = p.position;
  const auto snapped = [](double ndc) { return std::round((ndc + 1) * side / 2 * steps) / steps; };
  p.position = {snapped(x / w), snapped(y / w), flaw == Flaw::depth_from_clip_z ? z : z / w, 1 / w};
  return p;
}

double edge_function(const Corner& a, const Corner& b, double x, double y) {
  return (b.position[0] - a.position[0]) * (y - a.position[1]) -
         (b.position[1] - a.position[1]) * (x - a.position[0]);
}

// Of the two triangles that share an edge, one goes along it in increasing order.
bool owns(const Corner& a, const Corner& b, Flaw flaw) {
  if (flaw == Flaw::ties_to_both || flaw == Flaw::ties_to_neither)
    return flaw == Flaw::ties_to_both;
  return std::pair(a.position[0], a.position[1]) < std::pair(b.position[0], b.position[1]);
}

void fill(std::array<Corner, 3> t, Flaw flaw, bool whole, Ring<double>& fragments) {
  if (edge_function(t[0], t[1], t[2].position[0], t[2].position[1]) < 0) std::swap(t[1], t[2]);
  if (flaw == Flaw::quad_ties_to_both && whole) flaw = Flaw::ties_to_both;
  const double centre = flaw == Flaw::centre_at_corner ? 0 : 0.5;
  for (int pixel = 0; pixel < side * side; ++pixel) {
    const std::div_t at = std::div(pixel, side);
    std::array<double, 3> e{};
    bool inside = true;
    for (std::size_t i = 0; i < 3 && inside; ++i) {
      e[i] = edge_function(t[(i + 1) % 3], t[(i + 2) % 3], at.rem + centre, at.quot + centre);
      inside = e[i] > 0 || (e[i] == 0 && owns(t[(i + 1) % 3], t[(i + 2) % 3], flaw));
    }
    if (!inside || e[0] + e[1] + e[2] == 0) continue;
    const auto mean = [&](auto value_of) {
      return (e[0] * value_of(t[0]) + e[1] * value_of(t[1]) + e[2] * value_of(t[2])) /
             (e[0] + e[1] + e[2]);
    };
    const auto weight = [&](const Corner& p) { return flaw == Flaw::affine ? 1 : p.position[3]; };
    Corner& fragment = fragments.emplace_back();
    fragment.position = {1.0 * at.rem, 1.0 * at.quot,
                         (mean([](const Corner& p) { return p.position[2]; }) + 1) / 2, 1};
    for (std::size_t k = 0; k < 2; ++k) {
      fragment.attributes[k] =
          mean([&](const Corner& p) { return weight(p) * p.attributes[k]; }) / mean(weight);
    }
  }
}

// Snapping can turn a thin triangle of the fan over, on top of two others. Its pixels then count
// against theirs, so that each is drawn once.
Ring<double> fill_fan(const Ring<double>& ring, Flaw flaw, bool whole) {
  std::array<Ring<double>, 2> facing;
  double area = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) {
    const double part =
        edge_function(ring[0], ring[i - 1], ring[i].position[0], ring[i].position[1]);
    fill({ring[0], ring[i - 1], ring[i]}, flaw, whole, facing.at(part < 0 ? 1 : 0));
    area += part;
  }
  if (area < 0) std::swap(facing[0], facing[1]);
  for (const Corner& turned : facing[1]) {
    const auto same = std::ranges::find_if(facing[0], [&](const Corner& p) {
      return p.position[0] == turned.position[0] && p.position[1] == turned.position[1];
    });
    if (same != facing[0].end()) facing[0].erase(same);
  }
  return facing[0];
}

Clip rasteriser(Flaw flaw) {
  return [flaw](const Input& input) {
    Ring<double> ring = flaw == Flaw::no_near_wall
                            ? impls::sutherland_hodgman(input.vertices, impls::SideWalls{})
                            : impls::sutherland_hodgman(input.vertices, input.space);
    const bool whole = ring == input.vertices;
    if (std::ranges::any_of(ring, [](const Corner& p) { return p.position[3] <= 0; }))
      return Ring<double>{};
    for (Corner& p : ring) p = in_window(p, flaw);
    return fill_fan(ring, flaw, whole);
  };
}

}  // namespace

std::vector<Specimen> raster_specimens() {
  const auto with = [](const char* name, const char* breaks, Flaw flaw) {
    return Specimen{
        name, breaks,
        R"({"output": "image", "image": [32, 32], "subpixel_bits": 4, "attributes": 2})",
        rasteriser(flaw), flaw != Flaw::quad_ties_to_both};
  };
  return {
      with("rasteriser", "", Flaw::none),
      with("ties-to-both", "no-double-hits", Flaw::ties_to_both),
      with("ties-to-neither", "no-holes", Flaw::ties_to_neither),
      with("neighbours-overlap", "no-cracks", Flaw::quad_ties_to_both),
      with("centre-at-corner", "no-stray-pixels", Flaw::centre_at_corner),
      with("draws-past-near-wall", "no-stray-pixels", Flaw::no_near_wall),
      with("affine-texturing", "pixel-attributes", Flaw::affine),
      with("depth-undivided", "pixel-depth", Flaw::depth_from_clip_z),
  };
}

}  // namespace clipcheck::planted

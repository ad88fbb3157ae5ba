// The options of a pixel adapter, the features of its device, and the profile that follows from
// both.
#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace clipcheck::adapters {

/// The width and height, in pixels, of the picture of one case.
constexpr int side = 32;

enum class Feature {
  points,
  lines,
  triangles,
  wide_points,
  wide_lines,
  noperspective,
  flat,
  provoking,  ///< either vertex, and not only the first
  clip_distance,
  cull_distance,
  depth_clamp,
  depth_range,  ///< both, and not only the API's own
  viewports,
  flipped,
};

struct Options {
  /// Reads --plugin-option. `drivers` are words that stand for device=WORD.
  Options(std::string_view text, std::span<const std::string_view> drivers);

  std::string device;
  std::set<Feature> wanted;
  std::set<Feature> named;  ///< the user asked for these, so the device must have them
  bool all = false;
  bool eight_distances = false;
  bool alone = false;
};

/// What a device offers.
struct Offer {
  std::string name;
  std::string device;
  bool zero_to_one = false;  ///< the API's own depth range
  unsigned subpixel_bits = 4;
  unsigned line_subpixel_bits = 4;
  int point_size = 1;
  int line_width = 1;
  bool strict_lines = false;
  std::vector<std::string> point_unclipped;  ///< planes that a point need not be discarded by
  std::map<Feature, std::string> lacks;      ///< each with the API's name for what is missing

  [[nodiscard]] bool has(Feature feature) const { return !lacks.contains(feature); }
};

/// What is both wanted and offered. A vertex's attributes are a smooth value, a second that may be
/// noperspective, a flat one if any, the clip distances and the cull distances.
struct Choice {
  Choice(const Options& options, const Offer& offer);

  [[nodiscard]] bool has(Feature feature) const { return features.contains(feature); }
  [[nodiscard]] unsigned values() const { return has(Feature::flat) ? 3 : 2; }

  std::set<Feature> features;
  unsigned clip_distances = 0;
  unsigned cull_distances = 0;
};

std::string profile_json(const Options& options, const Offer& offer, const Choice& choice);

}  // namespace clipcheck::adapters

#include "pixel_options.hpp"

#include <algorithm>
#include <array>
#include <sstream>
#include <stdexcept>
#include <vector>

namespace clipcheck::adapters {
namespace {

// In the order of Feature.
constexpr std::array<std::string_view, 14> feature_words{
    "points",        "lines",       "triangles", "wide-points",   "wide-lines",
    "noperspective", "flat",        "provoking", "clip-distance", "cull-distance",
    "depth-clamp",   "depth-range", "viewports", "flipped"};

// The first of each pair means nothing without the second.
constexpr std::array<std::pair<Feature, Feature>, 4> builds_on{
    {{Feature::wide_points, Feature::points},
     {Feature::wide_lines, Feature::lines},
     {Feature::provoking, Feature::flat},
     {Feature::flipped, Feature::viewports}}};

std::string word_for(Feature feature) {
  return std::string(feature_words.at(static_cast<std::size_t>(feature)));
}

std::string joined(const auto& words, std::string_view quote = "") {
  std::string text;
  for (const auto& word : words)
    text.append(text.empty() ? "" : ", ").append(quote).append(word).append(quote);
  return text;
}

Feature feature_for(std::string_view word, std::span<const std::string_view> drivers) {
  const std::string_view bare = word.substr(word.starts_with("no-") ? 3 : 0);
  for (std::size_t i = 0; i < feature_words.size(); ++i)
    if (feature_words[i] == bare) return static_cast<Feature>(i);
  throw std::runtime_error("unknown option \"" + std::string(word) + "\". The options are " +
                           joined(drivers) +
                           ", device=TEXT, all, alone, eight-distances and these features, each "
                           "also with no- before it: " +
                           joined(feature_words));
}

bool has_primitive(const std::set<Feature>& features) {
  return features.contains(Feature::points) || features.contains(Feature::lines) ||
         features.contains(Feature::triangles);
}

// The features to check: plain triangles, and those that the user named.
std::set<Feature> selected(std::set<Feature> named, bool all) {
  named.insert(Feature::triangles);
  for (std::size_t i = 0; all && i < feature_words.size(); ++i)
    named.insert(static_cast<Feature>(i));
  for (const auto& [feature, base] : builds_on)
    if (named.contains(feature)) named.insert(base);
  return named;
}

std::string json_text(std::string text) {
  std::erase_if(text, [](char c) { return c == '"' || c == '\\' || c < ' '; });
  return '"' + text + '"';
}

std::string primitives_json(const Choice& choice) {
  std::vector<std::string> names;
  if (choice.has(Feature::points)) names.emplace_back("point");
  if (choice.has(Feature::lines)) names.emplace_back("line");
  if (choice.has(Feature::triangles)) names.emplace_back("triangle");
  return '[' + joined(names, "\"") + ']';
}

std::string attributes_json(const Choice& choice) {
  std::vector<std::string> roles{"smooth",
                                 choice.has(Feature::noperspective) ? "noperspective" : "smooth"};
  if (choice.has(Feature::flat)) roles.emplace_back("flat");
  roles.insert(roles.end(), choice.clip_distances, "clip_distance");
  roles.insert(roles.end(), choice.cull_distances, "cull_distance");
  return '[' + joined(roles, "\"") + ']';
}

// Describes the device, and lists what was not checked, so that a missing check is not taken for a
// pass.
std::string device_text(const Options& options, const Offer& offer) {
  std::vector<std::string> left_out;
  for (const auto& [feature, missing] : offer.lacks)
    if (options.wanted.contains(feature))
      left_out.push_back(word_for(feature) + " (no " + missing + ')');
  return offer.device + (left_out.empty() ? "" : "; not checked: " + joined(left_out)) +
         (options.all ? "" : "; the option all checks more");
}

}  // namespace

Options::Options(std::string_view text, std::span<const std::string_view> drivers) {
  constexpr std::string_view key = "device=";
  const std::size_t at = text.find(key);
  if (at != std::string_view::npos) device = text.substr(at + key.size());
  std::string before(text.substr(0, at));
  std::replace(before.begin(), before.end(), ',', ' ');
  std::istringstream words(before);
  std::set<Feature> off;
  for (std::string word; words >> word;) {
    if (std::find(drivers.begin(), drivers.end(), word) != drivers.end()) {
      if (!device.empty() && device != word)
        throw std::runtime_error("\"" + word + "\" and \"" + device + "\" each pick a device");
      device = word;
    } else if (word == "all") {
      all = true;
    } else if (word == "alone") {
      alone = true;
    } else if (word == "eight-distances") {
      eight_distances = true;
    } else {
      (word.starts_with("no-") ? off : named).insert(feature_for(word, drivers));
    }
  }
  wanted = selected(named, all);
  for (const Feature feature : off) wanted.erase(feature);
  for (const auto& [feature, base] : builds_on)
    if (!wanted.contains(base)) wanted.erase(feature);
  for (const Feature feature : named)
    if (!wanted.contains(feature))
      throw std::runtime_error(word_for(feature) + " is both selected and switched off");
  if (!has_primitive(wanted)) throw std::runtime_error("every primitive is switched off");
}

Choice::Choice(const Options& options, const Offer& offer) : features(options.wanted) {
  for (const auto& [feature, missing] : offer.lacks) {
    if (options.named.contains(feature))
      throw std::runtime_error(word_for(feature) + " cannot be checked: " + offer.device +
                               " has no " + missing);
    features.erase(feature);
  }
  const bool clips = has(Feature::clip_distance);
  const bool culls = has(Feature::cull_distance);
  if (options.eight_distances && !clips && !culls)
    throw std::runtime_error("eight-distances needs clip-distance or cull-distance");
  // Two distances are needed to catch a driver that mixes them up. Every driver that has distances
  // supports eight in all.
  const unsigned each = !options.eight_distances ? 2 : clips && culls ? 4 : 8;
  clip_distances = clips ? each : 0;
  cull_distances = culls ? each : 0;
}

std::string profile_json(const Options& options, const Offer& offer, const Choice& choice) {
  const unsigned bits = choice.has(Feature::lines)
                            ? std::min(offer.subpixel_bits, offer.line_subpixel_bits)
                            : offer.subpixel_bits;
  std::ostringstream json;
  json << R"({"protocol": 1, "scalar": "f32", "output": "image", "name": )" << json_text(offer.name)
       << R"(, "device": )" << json_text(device_text(options, offer)) << R"(, "image": [)" << side
       << ',' << side << R"(], "subpixel_bits": )" << bits << R"(, "primitives": )"
       << primitives_json(choice) << R"(, "attributes": )" << attributes_json(choice)
       << R"(, "convention": )";
  const char* own = offer.zero_to_one ? R"("vulkan")" : R"("gl")";
  const char* other = offer.zero_to_one ? R"("gl")" : R"("vulkan")";
  if (choice.has(Feature::depth_range)) {
    json << '[' << own << ", " << other << ']';
  } else {
    json << own;
  }
  if (choice.has(Feature::provoking)) json << R"(, "provoking": "either")";
  if (choice.has(Feature::depth_clamp)) json << R"(, "depth_clamp": "sometimes")";
  if (choice.has(Feature::viewports))
    json << R"(, "viewports": )" << (choice.has(Feature::flipped) ? "true" : R"("upright")");
  if (choice.has(Feature::wide_points)) json << R"(, "point_size": )" << offer.point_size;
  if (choice.has(Feature::wide_lines)) json << R"(, "line_width": )" << offer.line_width;
  if (choice.has(Feature::lines) && offer.strict_lines) json << R"(, "strict_lines": true)";
  if (choice.has(Feature::points) && !offer.point_unclipped.empty())
    json << R"(, "by_primitive": {"point": {"unclipped": [)" << joined(offer.point_unclipped, "\"")
         << "]}}";
  if (!options.alone) json << R"(, "batched": true)";
  json << '}';
  return json.str();
}

}  // namespace clipcheck::adapters

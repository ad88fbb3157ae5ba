#include "golden/solid_records.hpp"

#include "clipcheck/oracle/detail/planes.hpp"
#include "formats/numbers.hpp"
#include "model/editions.hpp"
#include "model/solid.hpp"
#include "model/solid_camera.hpp"
#include "model/summary_contract.hpp"

namespace clipcheck::detail {
namespace {

std::string_view place_of_solid(const SummaryContract& terms) {
  if (terms.is_outside_one_plane()) return "outside-one-plane";
  if (terms.sure_part(-no_tolerance).is_empty()) return "outside-no-one-plane";
  if (terms.sure_part(terms.contract.tolerance).is_empty()) return "touching";
  return terms.outline().wholly_inside ? "inside" : "partly-inside";
}

// Each is null, or a list of numbers of which `same(i)` compares one.
bool same_ends(const Json& given, const Json& wanted, const auto& same) {
  if (given.is_null() || wanted.is_null()) return given == wanted;
  if (!given.is_array() || given.size() != wanted.size()) return false;
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (given[i] != wanted[i] && !same(i)) return false;
  }
  return true;
}

std::optional<std::string> wrong_ends(const Json& given, const Json& wanted, Scalar scalar,
                                      const std::string& what) {
  const auto differs = [&](const std::string& key, const auto& same) {
    return given.contains(key) && !same_ends(given[key], wanted.value(key, Json()), same);
  };
  const std::string exact = "exact_" + what;
  const std::string rounded = "rounded_" + what;
  const std::string core = "core_" + what;
  const auto same_fraction = [&](std::size_t i) {
    return parse_exact(text_of(given[exact][i])) == parse_exact(text_of(wanted[exact][i]));
  };
  if (differs(exact, same_fraction)) return exact;
  const auto same_value = [&](std::size_t i) {
    return parse_result(given[rounded][i], scalar) == parse_result(wanted[rounded][i], scalar);
  };
  if (differs(rounded, same_value)) return rounded;
  // A core is computed in floating point, so it need only be close beside its own margin.
  const auto is_close = [&](std::size_t i) {
    const double right = parse_result(wanted[core][i], Scalar::f64);
    const double margin = std::abs(parse_result(wanted[rounded][i], Scalar::f64) - right);
    return std::abs(parse_result(given[core][i], Scalar::f64) - right) <= margin / 4;
  };
  return differs(core, is_close) ? std::optional(core) : std::nullopt;
}

}  // namespace

std::span<const TraitName> names_of_solid_tags() {
  static constexpr std::array<TraitName, 8> names{{
      {"inside", "All of it is in the volume."},
      {"partly-inside", "Some of it is in the volume."},
      {"touching", "It is within rounding of being visible, and of not being so."},
      {"outside-one-plane", "One plane has all of it outside."},
      {"outside-no-one-plane", "It is not visible, but no one plane has all of it outside."},
      {"no-corner-inside", "A box is visible, and none of its corners is."},
      {"behind-eye", "Some of it is behind the eye, or level with it."},
      {"flat", "A box has no thickness, or a sphere has no radius."},
  }};
  return names;
}

Tags tags_of_solid(const Case& solid) {
  const Profile profile = profile_of_corpus_outcomes();
  const SummaryContract terms(solid, profile);
  Tags tags{std::string(place_of_solid(terms))};
  const Outline seen = terms.outline();
  const HalfSpaces<double> planes = planes_of(solid);
  add_tags_of_cuts(tags, planes, seen);
  const auto is_inside = [&](const Vertex& corner) {
    return std::ranges::all_of(planes,
                               [&](const HalfSpace& p) { return p.distance<Wide>(corner) >= 0; });
  };
  if (solid.box && seen.corners > 0 && std::ranges::none_of(solid.vertices, is_inside))
    tags.emplace_back("no-corner-inside");
  const Form& ahead = terms.axes[0].divisor;
  if (ahead(terms.whole.highest(-ahead).value()) <= 0) tags.emplace_back("behind-eye");
  if (is_flat_solid(solid)) tags.emplace_back("flat");
  const CameraTraits traits = camera_traits_of(solid);
  for (std::size_t i = 0; i < camera_trait_table.size(); ++i) {
    if (traits.bits[i]) tags.emplace_back(camera_trait_table[i].name);
  }
  return tags;
}

std::optional<std::string> wrong_key_of_solid(const Json& given, const Json& wanted,
                                              Scalar scalar) {
  for (const char* key : {"visible", "outcome"}) {
    if (given.contains(key) && given[key] != wanted[key]) return key;
  }
  const bool area_is_wrong =
      given.contains("exact_area") &&
      (!wanted.contains("exact_area") ||
       parse_exact(text_of(given["exact_area"])) != parse_exact(text_of(wanted["exact_area"])));
  if (area_is_wrong) return "exact_area";
  const std::optional<std::string> key = wrong_ends(given, wanted, scalar, "bounds");
  return key ? key : wrong_ends(given, wanted, scalar, "depth_range");
}

}  // namespace clipcheck::detail

#include "run/case_log.hpp"

#include <bit>
#include <set>
#include <tuple>

#include "model/complexity.hpp"
#include "model/given.hpp"
#include "model/volume_modes.hpp"

namespace clipcheck::detail {

LoggedOutcome logged_outcome_of(const Failure& failure) {
  const Symptom& symptom = failure.symptom;
  LoggedOutcome outcome{.kind = LoggedOutcome::Kind::failed,
                        .harm = symptom.harm,
                        .property = failure.property,
                        .first_broken = failure.property};
  const double largest = std::max({symptom.pixels, symptom.shape, symptom.values});
  if (symptom.harm != Harm::visible || !std::isfinite(largest)) return outcome;
  outcome.pixels = static_cast<float>(largest);
  outcome.shape = static_cast<float>(symptom.values > 0 ? symptom.shape : largest);
  if (symptom.largest != failure.property) outcome.largest = symptom.largest;
  outcome.is_blank = draws_nothing((failure.second ? *failure.second : failure.first).answer);
  return outcome;
}

// Each word is mixed in by the finaliser of SplitMix64, in which one bit changes about half of the
// result. Enumerators go in by their values, so a new one must be added at the end of its list.
std::uint64_t digest_of(const Case& input) {
  std::uint64_t digest = 0;
  const auto add = [&digest](std::uint64_t word) {
    digest = (digest ^ word) + 0x9e3779b97f4a7c15;
    digest = (digest ^ digest >> 30) * 0xbf58476d1ce4e5b9;
    digest = (digest ^ digest >> 27) * 0x94d049bb133111eb;
    digest ^= digest >> 31;
  };
  // The bits of a NaN differ between machines.
  const auto add_number = [&](double x) {
    add(std::isnan(x) ? 1 : std::bit_cast<std::uint64_t>(x));
  };
  const auto add_each = [&](const auto& items) {
    add(std::size(items));
    for (const auto& item : items) add_number(static_cast<double>(item));
  };
  const Volume& volume = input.volume;
  const Lens& lens = volume.lens;
  add_each(std::array{static_cast<int>(input.primitive), static_cast<int>(input.scalar),
                      static_cast<int>(volume.convention), static_cast<int>(input.provoking)});
  add_each(std::array{volume.half_open, volume.depth_clamp, volume.projective, lens.left_handed});
  // Any further mode counts only where it is on, so that the digests in old baselines stay right.
  for (std::size_t i = 3; i < volume_modes.size(); ++i) {
    if (volume.*volume_modes[i].member) add(i);
  }
  add_each(std::array{volume.z_min, lens.x_slope, lens.y_slope, lens.near_plane, lens.far_plane,
                      input.raster.size});
  add_each(volume.window);
  add_each(input.raster.viewport);
  if (input.raster.tile != Raster{}.tile) add_each(input.raster.tile);
  add_each(input.starts);
  for (const Role role : input.roles) add(static_cast<std::uint64_t>(role));
  for (const Vec4& plane : volume.planes) add_each(plane);
  if (is_derived(input) || space_of(volume).has_corners()) {
    add(lens.orthographic ? 1 : 0);
    for (const std::span<const double> point : points_of<const double>(input)) add_each(point);
    for (std::size_t i = 0; input.matrix && is_solid(input.primitive) && i < 4; ++i)
      add_each((*input.matrix)[i]);
  }
  for (const Vertex& vertex : input.vertices) {
    add_each(vertex.position);
    add_each(vertex.attributes);
  }
  return digest;
}

void CaseLog::add(const CaseLog& other) {
  outcomes.insert(outcomes.end(), other.outcomes.begin(), other.outcomes.end());
  digests.insert(digests.end(), other.digests.begin(), other.digests.end());
  coarse |= other.coarse;
  lacks_follow_ups |= other.lacks_follow_ups;
  has_lenient_harm |= other.has_lenient_harm;
  overflowed |= other.overflowed || std::max(outcomes.size(), digests.size()) > limit;
  if (!overflowed) return;
  std::set<std::tuple<Check, Harm, const Property*, const Property*>> kinds;
  std::vector<LoggedOutcome> kept;
  for (const LoggedOutcome& next : outcomes) {
    if (next.failed() &&
        kinds.emplace(next.check, next.harm, next.property, next.first_broken).second)
      kept.push_back(next);
  }
  outcomes = std::move(kept);
  digests = std::vector<CaseDigest>();
}

}  // namespace clipcheck::detail

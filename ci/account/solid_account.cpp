#include "account/solid_account.hpp"

#include "account/placed_answer.hpp"
#include "formats/solid_json.hpp"

namespace clipcheck::detail {
namespace {

// The signs of the least and the greatest value that a linear function has on a solid. Its values
// at the corners of a sphere's cube give its value at the centre, and its rise over each radius.
std::array<int, 2> signs_over_solid(const ExactCase& solid, const auto& function) {
  const auto at = [&](std::size_t corner) -> Rational { return function(solid.vertices[corner]); };
  const Rational middle = (at(0) + at(7)) / 2;
  Rational reach;
  for (const std::size_t corner : {1U, 2U, 4U}) {
    const Rational rise = (at(corner) - at(0)) / 2;
    reach += solid.sphere ? rise * rise : abs(rise);
  }
  // A sphere's reach is squared, so the middle is squared too, and keeps its sign.
  const Rational level = solid.sphere ? middle * abs(middle) : middle;
  return {(level - reach).sign(), (level + reach).sign()};
}

void place_against_planes(Account& account, const ExactCase& solid, bool is_visible) {
  const HalfSpaces<Rational> planes = planes_of(solid);
  const std::vector<PlaneName> names = names_of_planes(planes, space_of(solid), account.naming);
  std::vector<PlaneName> outside, touched, crossed;
  for (std::size_t i = 0; i < planes.size(); ++i) {
    const auto [least, greatest] = signs_over_solid(
        solid, [&](const ExactVertex& v) { return planes[i].distance<Rational>(v); });
    if (least < 0) (greatest < 0 ? outside : greatest == 0 ? touched : crossed).push_back(names[i]);
  }
  std::tie(account.fate, account.planes) = !outside.empty()   ? std::pair(Fate::outside, outside)
                                           : !is_visible      ? std::pair(Fate::passes_by, crossed)
                                           : !touched.empty() ? std::pair(Fate::touches, touched)
                                           : !crossed.empty() ? std::pair(Fate::cut, crossed)
                                                              : std::pair(Fate::whole, crossed);
}

}  // namespace

Account account_of_solid(const Record& record, const Display& display) {
  const Case& given = record.nearest;
  const ExactSummary summary = summary_of(record);
  Account account{.id = text_of(record.id),
                  .primitive = given.primitive,
                  .convention = given.volume.convention,
                  .is_in_world = given.matrix || given.model || given.volume.lens.view,
                  .is_oblique = given.volume.lens.clip_plane.has_value(),
                  .coordinates = 3,
                  .fate = Fate::not_finite,
                  .rows_from_top = display.rows_from_top,
                  .naming = display.naming,
                  .knows_depth = display.knows_depth};
  SolidRows& rows =
      account.solid.emplace(SolidRows{.box = given.box,
                                      .sphere = given.sphere,
                                      .bounds = summary.rounded_bounds,
                                      .pixel_bounds = bounds_in_pixels(summary, display),
                                      .depth_range = summary.rounded_depth_range});
  if (summary.visible && summary.area) rows.area = round_to(Scalar::f64, *summary.area);
  if (!record.finite && !record.exact) return account;
  const ExactCase solid = exact_case_of(record);
  place_against_planes(account, solid, summary.visible);
  const auto [least, greatest] = signs_over_solid(
      solid, [&](const ExactVertex& v) { return divisor_at(v.position, solid.volume); });
  rows.is_behind = greatest < 0;
  rows.crosses_eye_plane = least < 0 && greatest > 0;
  return account;
}

std::optional<Vec4> bounds_in_pixels(const ExactSummary& summary, const Display& display) {
  if (!display.viewport || !summary.rounded_bounds) return std::nullopt;
  const auto [left, low, right, high] =
      summary.bounds.value_or(mapped<Rational>(*summary.rounded_bounds, to_rational));
  const int up = display.naming.y_down ? -1 : 1;
  const auto [x0, y0] = in_pixels({left, up * low}, display);
  const auto [x1, y1] = in_pixels({right, up * high}, display);
  return Vec4{x0, std::min(y0, y1), x1, std::max(y0, y1)};
}

}  // namespace clipcheck::detail

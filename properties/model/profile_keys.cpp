#include "model/profile_keys.hpp"

#include <algorithm>
#include <cmath>

#include "clipcheck/oracle/detail/plane_role.hpp"
#include "model/volume_modes.hpp"

namespace clipcheck::detail {
namespace {

std::vector<ProfileKey> all_profile_keys() {
  using Number = ProfileKey::Number;
  constexpr auto by_primitive = ProfileKey::Scope::primitive;
  std::vector<ProfileKey> keys{{"unclipped", &Profile::unclipped, by_primitive},
                               {"rejects_by", &Profile::rejects_by, by_primitive},
                               {"after_divide", &Profile::after_divide},
                               {"drops_degenerate", &Profile::drops_degenerate, by_primitive},
                               {"simple", &Profile::simple},
                               {"no_z", &Profile::no_z},
                               {"unbounded", &Profile::unbounded},
                               {"open", &Profile::open, by_primitive},
                               {"cuts_at_eye", &Profile::cuts_at_eye, by_primitive},
                               {"up_to_scale", &Profile::up_to_scale},
                               {"strict_lines", &Profile::strict_lines},
                               {"batched", &Profile::batched},
                               {"unit_normals", &Profile::unit_normals},
                               {"reversed_z", &Profile::reversed_z},
                               {"matrix", &Profile::matrix},
                               {"ccw_window", &Profile::ccw_window}};
  for (const VolumeMode& mode : volume_modes) keys.push_back({mode.key, mode.use});
  keys.insert(keys.end(),
              {{"bridges", &Profile::bridges, by_primitive},
               {"guard_band", Number{&Profile::guard_band, 1, 0x1p31, 1}, by_primitive},
               {"min_w", Number{&Profile::min_w, 0, 0x1p31, 0}, by_primitive},
               {"slack", Number{&Profile::slack, -1, 1, -HUGE_VAL}, by_primitive},
               {"relative_slack", Number{&Profile::relative_slack, -0.5, 1, -1}, by_primitive},
               {"band", Number{&Profile::band, 0, 0x1p31, 0}, by_primitive},
               {"rounding", Number{&Profile::rounding, 0.5, 0x1p20, 0}, by_primitive},
               {"max_coordinate", Number{&Profile::max_coordinate, 16, 1e308, 0}},
               {"point_size", Number{&Profile::point_size, 1, 0x1p31, 0}},
               {"line_width", Number{&Profile::line_width, 1, 0x1p31, 0}},
               {"min_size", Number{&Profile::min_size, 0, 0x1p53, 0}}});
  return keys;
}

}  // namespace

const std::vector<ProfileKey>& tabled_profile_keys() {
  static const std::vector<ProfileKey> keys = all_profile_keys();
  return keys;
}

std::vector<std::string_view> frustum_plane_names() {
  std::vector<std::string_view> all;
  all.reserve(frustum_planes.size());
  for (const PlaneRole role : frustum_planes) all.push_back(name_of(role));
  return all;
}

int most_fraction_bits(const Profile& profile) {
  return std::ranges::count(profile.scalars, Scalar::i32) > 0 ? 30 : 52;
}

}  // namespace clipcheck::detail

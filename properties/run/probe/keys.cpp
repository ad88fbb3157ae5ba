#include "run/probe/keys.hpp"

#include "model/admission.hpp"

namespace clipcheck::detail {
namespace {

constexpr double least_round_number = 1e-18;
constexpr double most_harmless_w = 1e-3;

// 1, 2 and 5 times each power of ten, as a parser would read them.
std::vector<double> round_numbers_in(double least, double most) {
  std::vector<double> values;
  for (int power = -18; power < 10; ++power) {
    for (const char* digit : {"1e", "2e", "5e"}) {
      const double value = std::stod(digit + std::to_string(power));
      if (value >= least && value <= most) values.push_back(value);
    }
  }
  return values;
}

Dial number_dial(Dial::Kind kind, double Profile::*key, std::vector<double> values) {
  return {kind, std::move(values),
          [key](Profile& profile, double value) {
            const double old = profile.*key;
            if (old * value >= 0 && std::abs(value) > std::abs(old)) profile.*key = value;
          },
          nullptr, key == &Profile::min_w};
}

Dial flag_dial(bool Profile::*key) {
  return {Dial::Kind::tolerance, {1}, [key](Profile& profile, double) { profile.*key = true; }};
}

// A slack goes the way that mends more of what the likelier keys do not.
Dial slack_dial(double Profile::*key, double most, Profile profile, const Samples& failures) {
  profile.open = profile.drops_degenerate = true;
  profile.min_w = std::max(profile.min_w, most_harmless_w);
  const Samples others = those_that(false, failures, profile, 128);
  const auto fixed_by = [&](double value) {
    profile.*key = value;
    return those_that(true, others, profile).size();
  };
  std::vector<double> values = round_numbers_in(0, most);
  if (fixed_by(-most) > fixed_by(most)) {
    for (double& value : values) value = -value;
  }
  return number_dial(Dial::Kind::tolerance, key, values);
}

void leave_unclipped(Profile& profile, const std::string& plane) {
  if (!has(profile.unclipped, plane) && !has(profile.rejects_by, plane))
    profile.unclipped.push_back(plane);
}

// The last step of a guard band is no side plane at all.
Dial guard_band_dial(const std::vector<UncutPlane>& uncut, const Samples& samples) {
  std::vector<std::string> sides;
  for (const UncutPlane& plane : uncut) {
    if (is_side(plane.role) && plane.leaks) sides.emplace_back(name_of(plane.role));
  }
  std::vector<double> values{1.1, 1.25, 1.5, 3, 5, 10, 20, 50, 100, 1000, 10000};
  for (int power = 1; power <= 16; ++power) values.push_back(std::ldexp(1, power));
  if (!sides.empty()) values.push_back(HUGE_VAL);
  std::ranges::sort(values);
  const auto set = [sides](Profile& profile, double value) {
    if (std::isfinite(value)) return void(profile.guard_band = std::max(profile.guard_band, value));
    for (const std::string& side : sides) leave_unclipped(profile, side);
  };
  if (!sides.empty()) return {Dial::Kind::seen, values, set, nullptr, true};
  const auto is_spared = [&samples](double band, const Samples&, const Profile&) {
    return spares_guard_band(samples, band);
  };
  return {Dial::Kind::design, values, set, is_spared, true};
}

void add_plane_dials(std::vector<Dial>& dials, const Samples& samples) {
  const std::vector<UncutPlane> uncut = uncut_planes(samples);
  for (const UncutPlane& plane : uncut) {
    const auto reject = [own = plane.role](Profile& profile, double) {
      const std::string name(plane_name(own, profile.reversed_z));
      std::erase(profile.unclipped, name);
      if (!has(profile.rejects_by, name)) profile.rejects_by.push_back(name);
    };
    const auto always = [role = plane.role, &samples](double, const Samples& dropped,
                                                      const Profile&) {
      return always_rejects_by(role, samples, dropped);
    };
    dials.push_back({Dial::Kind::design, {1}, reject, always, true});
  }
  dials.push_back(guard_band_dial(uncut, samples));
  for (const UncutPlane& plane : uncut) {
    const auto leave = [role = plane.role](Profile& profile, double) {
      leave_unclipped(profile, std::string(plane_name(role, profile.reversed_z)));
    };
    if (!is_side(plane.role) && plane.leaks)
      dials.push_back({Dial::Kind::seen, {1}, leave, nullptr, true});
  }
}

void add_coarse_dials(std::vector<Dial>& dials, const Profile& profile, double one) {
  constexpr Dial::Kind coarse = Dial::Kind::coarse;
  const std::size_t size = dimensions(profile.conventions.front());
  if (size == 3) {
    // What errs to one side only has its plane in the wrong place.
    dials.emplace_back(number_dial(coarse, &Profile::band, round_numbers_in(2e-5 * one, one / 2)))
        .holds = [](double, const Samples& fixed, const Profile& without) {
      return std::ranges::any_of(fixed, [&](const Sample& sample) {
        return first_broken(sample.input, sample.answer, without) == &containment;
      });
    };
  }
  if (size == 4) {
    dials.push_back(number_dial(coarse, &Profile::slack, round_numbers_in(2e-4, 0.01)));
    dials.push_back(number_dial(coarse, &Profile::relative_slack, round_numbers_in(2e-4, 0.01)));
    dials.push_back(number_dial(coarse, &Profile::min_w, round_numbers_in(2e-3 * one, one / 2)));
  }
  if (takes_fixed_point(profile)) dials.push_back(number_dial(coarse, &Profile::rounding, {6, 12}));
}

}  // namespace

std::vector<Dial> dials_for(const Profile& profile, const Samples& samples, const Samples& failures,
                            Leeway leeway) {
  constexpr Dial::Kind tolerance = Dial::Kind::tolerance;
  const bool floats = !is_whole(profile.scalars.front());
  const bool clip_space = dimensions(profile.conventions.front()) == 4;
  const double one = floats ? 1 : std::ldexp(1, profile.fraction_bits.value_or(0));
  std::vector<Dial> dials;
  if (profile.output == Output::image) return dials;
  if (leeway == Leeway::measured) add_coarse_dials(dials, profile, one);
  add_plane_dials(dials, samples);
  if (profile.conventions == std::vector{Convention::window}) {
    const auto set = [](Profile& own, double value) {
      own.bridges = std::max(own.bridges, value == 1 ? Use::sometimes : Use::always);
    };
    const auto are_bridged = [](double value, const Samples& fixed, const Profile&) {
      return value == 1 || std::ranges::all_of(fixed, is_bridged);
    };
    dials.push_back({tolerance, {1, 2}, set, are_bridged});
  }
  if (has_smooth_roles(profile))
    dials.push_back({tolerance, {1}, [](Profile& own, double) { own.direction = Direction::any; }});
  if (floats && clip_space) dials.push_back(flag_dial(&Profile::after_divide));
  // The loosest values are those that can still be harmless.
  if (floats) {
    dials.push_back(number_dial(tolerance, &Profile::band, round_numbers_in(0, 1e-5)));
    dials.push_back(slack_dial(&Profile::slack, 1e-4, profile, failures));
  }
  if (floats && clip_space)
    dials.push_back(slack_dial(&Profile::relative_slack, 1e-4, profile, failures));
  if (is_whole(profile.scalars.back())) {
    dials.push_back(
        number_dial(tolerance, &Profile::rounding,
                    takes_fixed_point(profile) ? std::vector{6.0, 12.0} : std::vector{2.0}));
  }
  if (clip_space) {
    // One more plane brings its own allowance for rounding, and the least value mends only by that.
    dials
        .emplace_back(number_dial(tolerance, &Profile::min_w,
                                  round_numbers_in(floats ? 0 : 1, most_harmless_w * one)))
        .holds = [](double value, const Samples&, const Profile&) {
      return value > least_round_number;
    };
  }

  dials.push_back(flag_dial(&Profile::open));
  dials.push_back(flag_dial(&Profile::drops_degenerate));
  return dials;
}

}  // namespace clipcheck::detail

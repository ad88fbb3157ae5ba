#include "run/probe/modes.hpp"

#include "model/admission.hpp"
#include "run/probe/keys.hpp"

namespace clipcheck::detail {
namespace {

bool never_sets_z(const Samples& samples) {
  bool answers = false;
  for (const Sample& sample : samples) {
    for (const Vertex& vertex : sample.answer.vertices) {
      if (std::abs(vertex.position[2]) > 0) return false;
      answers = true;
    }
  }
  return answers;
}

// A free scale spoils no answer, so it must be seen: no cut gives a w beyond those of the input.
bool rescales(const Samples& samples) {
  const auto is_rescaled = [](const Sample& sample) {
    const auto w_of = [](const Vertex& v) { return v.position[3]; };
    const auto range = std::ranges::minmax_element(sample.input.vertices, {}, w_of);
    return sample.generic && std::ranges::any_of(sample.answer.vertices, [&](const Vertex& v) {
             return w_of(v) < 0.99 * w_of(*range.min) || w_of(v) > 1.01 * w_of(*range.max);
           });
  };
  return std::ranges::count_if(samples, is_rescaled) >= 8;
}

// Each differs from the profile in one key, and is one that a user may write.
std::vector<Profile> other_modes(const Profile& profile, const Samples& samples) {
  std::vector<Profile> all;
  const auto add = [&]<class T>(bool possible, T Profile::*key, const T& value) {
    if (possible && profile.*key != value) all.emplace_back(profile).*key = value;
  };
  const bool vertices = profile.output != Output::image;
  const bool clip_space = dimensions(profile.conventions.back()) == 4;
  const bool window = profile.conventions == std::vector{Convention::window};
  const bool depth = clip_space && !profile.no_z && profile.depth_clamp != Use::always;
  const bool one_cone = clip_space && vertices && profile.projective == Use::never && !profile.bent;
  add(one_cone && !is_whole(profile.scalars.back()) && !profile.concave &&
          profile.bridges != Use::always && rescales(samples),
      &Profile::up_to_scale, true);
  add(one_cone && has_smooth_roles(profile) && !profile.up_to_scale, &Profile::projective,
      Use::always);
  add(depth, &Profile::depth_clamp, Use::always);
  add(profile.depth_clamp == Use::always, &Profile::depth_clamp, Use::never);
  for (const Convention convention : {Convention::gl, Convention::vulkan, Convention::phigs}) {
    add(depth && profile.conventions.size() == 1 &&
            depth_range(convention) != depth_range(profile.conventions.front()),
        &Profile::conventions, std::vector{convention});
  }
  for (const Direction direction : {Direction::ccw, Direction::cw})
    add(window && has_smooth_roles(profile), &Profile::direction, direction);
  add(window, &Profile::half_open, Use::always);
  add(has(profile.roles, Role::flat), &Profile::provoking,
      profile.provoking == Provoking::first ? Provoking::last : Provoking::first);
  return all;
}

// The answers as a profile would read them, with room for the keys that are looked for later.
class ModeTrial {
 public:
  ModeTrial(Profile profile, Samples samples)
      : lenient_(std::move(profile)), samples_(std::move(samples)) {
    for (Sample& sample : samples_) {
      sample.input = restated(sample.input, lenient_).value_or(sample.input);
      for (Vertex& vertex : sample.answer.vertices) {
        if (lenient_.no_z) vertex.position[2] = 0;
      }
    }
    if (lenient_.output == Output::image) return;
    for (const UncutPlane& plane : uncut_planes(samples_)) {
      lenient_.rejects_by.emplace_back(plane_name(plane.role, lenient_.reversed_z));
      uncut_depths += is_side(plane.role) ? 0 : 1;
    }
    lenient_.after_divide = true;
    if (takes_fixed_point(lenient_)) lenient_.rounding = std::max(lenient_.rounding, 12.0);
  }

  [[nodiscard]] bool passes(std::size_t i) const { return passes_under(samples_[i], lenient_); }

  int uncut_depths = 0;

 private:
  Profile lenient_;
  Samples samples_;
};

class ModeSearch {
 public:
  ModeSearch(const Profile& profile, const Samples& samples)
      : profile_(profile), samples_(samples) {
    const ModeTrial trial(profile, samples);
    uncut_depths_ = trial.uncut_depths;
    for (std::size_t i = 0; i < samples.size(); ++i)
      (trial.passes(i) ? passed_ : failed_).push_back(i);
  }

  [[nodiscard]] bool is_better(const Profile& other) const {
    const ModeTrial trial(other, samples_);
    // Any smaller volume fits if its planes go unclipped, so a convention must show its own.
    if (other.conventions != profile_.conventions &&
        trial.uncut_depths > std::min(uncut_depths_, 1))
      return false;
    const auto fixed = static_cast<std::size_t>(
        std::ranges::count_if(failed_, [&](std::size_t i) { return trial.passes(i); }));
    if ((fixed < 2 || 4 * fixed < failed_.size()) && trial.uncut_depths >= uncut_depths_)
      return false;
    // A clipper that is open on every side has half of its failures on those two.
    if (other.half_open != profile_.half_open && 4 * fixed < 3 * failed_.size()) return false;
    std::size_t spoilt = 0;
    return std::ranges::all_of(
        passed_, [&](std::size_t i) { return trial.passes(i) || ++spoilt <= fixed / 32; });
  }

 private:
  const Profile& profile_;
  const Samples& samples_;
  std::vector<std::size_t> passed_, failed_;
  int uncut_depths_ = 0;
};

}  // namespace

std::optional<Case> restated(Case input, const Profile& profile) {
  if (profile.depth_clamp == Use::never) input.volume.depth_clamp = false;
  if (admit(input, profile) != Admission::admitted) return std::nullopt;
  return input;
}

Profile with_modes(Profile profile, const Samples& samples) {
  profile.no_z |= dimensions(profile.conventions.back()) == 4 && profile.output != Output::image &&
                  never_sets_z(samples);
  constexpr int most_modes = 4;
  for (int round = 0; round < most_modes; ++round) {
    const ModeSearch search(profile, samples);
    const std::vector<Profile> others = other_modes(profile, samples);
    const auto better =
        std::ranges::find_if(others, [&](const Profile& other) { return search.is_better(other); });
    if (better == others.end()) break;
    profile = *better;
  }
  return profile;
}

}  // namespace clipcheck::detail

// Every key starts at its loosest value, so that an answer which needs two keys is seen to pass.
// Each key is then dropped or tightened for as long as those answers still pass. A key that is left
// must excuse no visible error, unless the clipper does what the key says in every case where it
// applies.
#include "run/probe/probe.hpp"

#include "geometry/float_environment.hpp"
#include "judge/harm.hpp"
#include "model/admission.hpp"
#include "model/ordinary_input.hpp"
#include "run/probe/keys.hpp"
#include "run/probe/modes.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::size_t cases_for_modes = 512;
constexpr std::size_t cases_for_keys = 2048;
constexpr std::size_t most_harms_weighed = 128;
constexpr std::size_t most_orders_tried = 32;

// Another order of the vertices rounds differently, and so may cure a wrong answer by luck. We
// guess that this happens once in this many times.
constexpr std::size_t chance_cure = 8;

bool is_visibly_wrong(const Exchange& exchange, const Profile& profile) {
  const Property* broken = first_broken(exchange.input, exchange.answer, profile);
  return broken != nullptr && symptom_of(exchange, profile, *broken).harm >= Harm::visible;
}

bool all_pass(const Samples& samples, const Profile& profile) {
  return those_that(false, samples, profile, 1).empty();
}

// The near plane keeps out what is behind the eye, and so do two opposite sides. A clipper that
// lacks all of those must be cutting at the eye itself.
void keep_out_the_back(Profile& profile) {
  using enum PlaneRole;
  const auto lacks = [&](PlaneRole role) {
    const std::string name(plane_name(role, profile.reversed_z));
    return has(profile.unclipped, name) || has(profile.rejects_by, name);
  };
  const Space& space = space_of(profile.conventions.front());
  const bool has_eye = space.is_clip_space() || space.has_lens();
  const bool lacks_near = lacks(near_plane) || profile.depth_clamp == Use::always || profile.no_z;
  const bool lacks_opposite_sides = (lacks(left) || lacks(right)) && (lacks(bottom) || lacks(top));
  profile.cuts_at_eye |= has_eye && lacks_near && lacks_opposite_sides;
}

class KeySearch {
 public:
  KeySearch(ClipperUnderTest& clipper, Profile start, const Samples& samples, Leeway leeway)
      : clipper_(clipper),
        start_(std::move(start)),
        samples_(samples),
        failures_(those_that(false, samples, start_)),
        dials_(dials_for(start_, samples, failures_, leeway)) {}

  ProbedProfile run() && {
    do {
      for (Dial& dial : dials_) dial.step = dial.values.size();
      fixed_ = those_that(true, failures_, profile());
      tighten();
      fixed_ = those_that(true, failures_, profile());
    } while (strike_unfounded());
    const auto is_coarse = [](const Dial& d) { return d.kind == Dial::Kind::coarse && d.step > 0; };
    return {split_by_primitive(), design(), samples_.size(), failures_left(),
            std::ranges::any_of(dials_, is_coarse)};
  }

 private:
  [[nodiscard]] std::size_t failures_left() const { return failures_.size() - fixed_.size(); }

  template <class Test>
  [[nodiscard]] Profile profile_with(Test is_wanted) const {
    Profile made = start_;
    for (const Dial& dial : dials_) {
      if (dial.step == 0 || !is_wanted(dial)) continue;
      dial.set(made, dial.values[dial.step - 1]);
      for (Profile& own : made.by_primitive) dial.set(own, dial.values[dial.step - 1]);
    }
    if (made.unclipped != start_.unclipped || made.rejects_by != start_.rejects_by)
      keep_out_the_back(made);
    return made;
  }

  [[nodiscard]] Profile profile() const {
    return profile_with([](const Dial&) { return true; });
  }

  [[nodiscard]] Profile design() const {
    return profile_with([](const Dial& dial) { return dial.kind != Dial::Kind::tolerance; });
  }

  // Judging is slow, and only a few answers decide each value. So the search uses only the answers
  // that have failed under some earlier guess, and adds more until none fails.
  void tighten() {
    Samples deciding;
    for (Dial& dial : dials_) dial.step = 0;
    for (int round = 0; round < 32; ++round) {
      const Samples missed = those_that(false, fixed_, profile(), 8);
      if (missed.empty()) return;
      deciding.insert(deciding.begin(), missed.begin(), missed.end());
      tighten_to(deciding);
    }
  }

  void tighten_to(const Samples& deciding) {
    for (Dial& dial : dials_) dial.step = dial.values.size();
    for (Dial& dial : dials_) {
      dial.step = 0;
      if (!all_pass(deciding, profile())) dial.step = dial.values.size();
    }
    for (Dial& dial : dials_) {
      std::size_t enough = dial.step;
      for (std::size_t too_few = 0; too_few + 1 < enough;) {
        dial.step = (too_few + enough) / 2;
        (all_pass(deciding, profile()) ? enough : too_few) = dial.step;
      }
      dial.step = enough;
    }
  }

  [[nodiscard]] bool has_visible(const Samples& samples) const {
    const Profile plain = design();
    std::size_t weighed = 0;
    return std::ranges::any_of(samples, [&](const Sample& sample) {
      return is_ordinary(sample.input, plain) && ++weighed <= most_harms_weighed &&
             is_visibly_wrong(sample, plain);
    });
  }

  // No key depends on the order of the vertices. So if an error goes away in another order, it is a
  // bug in the code for one vertex, and not a choice of design that a key should excuse.
  [[nodiscard]] bool needs_it_in_any_order(const Samples& needy, const Profile& without) const {
    std::size_t weighed = 0;
    std::size_t asked = 0;
    std::size_t cured = 0;
    for (const Sample& sample : needy) {
      if (++weighed > most_harms_weighed || !is_visibly_wrong(sample, without)) continue;
      ++asked;
      for (std::size_t variant = 0; variant < vertex_rotation.variants; ++variant) {
        std::optional<Case> turned = vertex_rotation.follow_up(sample, variant);
        if (!turned || admit_moved(*turned, without) != Admission::admitted ||
            !passes_under({*turned, clipper_.clip_one(*turned)}, without))
          continue;
        ++cured;
        break;
      }
      if (asked == most_orders_tried) break;
    }
    return chance_cure * cured <= asked;
  }

  [[nodiscard]] bool is_founded(const Dial& dial) const {
    if (dial.step == 0 || dial.kind == Dial::Kind::seen) return true;
    if (dial.kind == Dial::Kind::coarse && failures_left() > 0) return false;
    const Profile without = profile_with([&](const Dial& other) { return &other != &dial; });
    const Samples needy = those_that(false, fixed_, without);
    // A loose key fixes a few cases of any fault by chance, so it must fix many to be believed.
    return 2 * needy.size() > failures_left() &&
           (!dial.holds || dial.holds(dial.values[dial.step - 1], needy, without)) &&
           (dial.kind == Dial::Kind::tolerance ? !has_visible(needy)
                                               : needs_it_in_any_order(needy, without));
  }

  // Removes the keys that the answers do not justify, and returns whether there were any. It takes
  // one kind at a time, since a wide key may have hidden the answers that a narrower one needs.
  bool strike_unfounded() {
    for (const Dial::Kind kind : {Dial::Kind::coarse, Dial::Kind::design, Dial::Kind::tolerance}) {
      std::vector<Dial> kept;
      std::ranges::copy_if(dials_, std::back_inserter(kept),
                           [&](const Dial& dial) { return dial.kind != kind || is_founded(dial); });
      if (kept.size() == dials_.size()) continue;
      dials_ = std::move(kept);
      return true;
    }
    return false;
  }

  // If only lines need a key, or only areas, the others get a profile of their own without it.
  [[nodiscard]] Profile split_by_primitive() const {
    Profile whole = profile();
    for (const bool linear : {true, false}) {
      const auto is_ours = [&](Primitive p) {
        return p != Primitive::point && is_linear(p) == linear;
      };
      const auto is_other = [&](const Sample& sample) { return !is_ours(sample.input.primitive); };
      Samples ours = fixed_;
      std::erase_if(ours, is_other);
      if (!whole.by_primitive.empty() || ours.size() == fixed_.size() ||
          std::ranges::all_of(samples_, is_other))
        continue;
      bool differs = false;
      Profile own = profile_with([&](const Dial& dial) {
        const auto is_another = [&](const Dial& other) { return &other != &dial; };
        const bool needless = dial.by_primitive && all_pass(ours, profile_with(is_another));
        differs |= needless;
        return !needless;
      });
      if (!differs || !all_pass(ours, own)) continue;
      for (const Primitive primitive : whole.primitives) {
        own.primitives = {primitive};
        if (is_ours(primitive)) whole.by_primitive.push_back(own);
      }
    }
    return whole;
  }

  ClipperUnderTest& clipper_;
  Profile start_;
  const Samples& samples_;
  Samples failures_;  // under the profile at the start
  Samples fixed_;     // those of them that the keys can fix
  std::vector<Dial> dials_;
};

}  // namespace

ProbedProfile probe(ClipperUnderTest& clipper, const Profile& start, Leeway leeway,
                    Deadline deadline) {
  const DefaultFloatEnvironment environment;
  Profile plain = start;
  plain.demands = {.viewport = start.demands.viewport,
                   .edition = start.demands.edition,
                   .allowed = start.demands.allowed};
  // Images and rings take far longer to judge.
  const std::size_t share = start.output == Output::image             ? 8
                            : has(start.primitives, Primitive::rings) ? 2
                                                                      : 1;
  plain = with_modes(plain, record_answers(clipper, plain, cases_for_modes / share, deadline));
  // A clipper may read its mode from the case, so it is asked again.
  const Samples samples = record_answers(clipper, plain, cases_for_keys / share, deadline);
  ProbedProfile fit = KeySearch(clipper, plain, samples, leeway).run();
  fit.profile.demands = fit.design.demands = start.demands;
  return fit;
}

}  // namespace clipcheck::detail

// Every key starts at its loosest, so that answers which need two keys are seen to pass. Each is
// then dropped or tightened while those answers still do. A key that is left may hide nothing
// visible, unless the clipper does what the key says in every case that the key speaks of.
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

// Another order has other rounding, which is taken to cure one answer in this many. It is a guess.
constexpr std::size_t chance_cure = 8;

bool is_visibly_wrong(const Exchange& exchange, const Profile& profile) {
  const Property* broken = first_broken(exchange.input, exchange.answer, profile);
  return broken != nullptr && symptom_of(exchange, profile, *broken).harm >= Harm::visible;
}

bool all_pass(const Samples& samples, const Profile& profile) {
  return those_that(false, samples, profile, 1).empty();
}

// With no near plane and no two opposite sides, nothing else would keep out what is behind the eye.
void keep_out_the_back(Profile& profile) {
  const auto lacks = [&](const std::string& plane) {
    return has(profile.unclipped, plane) || has(profile.rejects_by, plane);
  };
  const Convention convention = profile.conventions.front();
  profile.cuts_at_eye |=
      (dimensions(convention) == 4 || convention == Convention::view) &&
      (lacks(std::string(plane_name(PlaneRole::near_plane, profile.reversed_z))) ||
       profile.depth_clamp == Use::always || profile.no_z) &&
      (lacks("left") || lacks("right")) && (lacks("bottom") || lacks("top"));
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

  // A few answers decide each value, so the search is held to those that have failed so far.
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

  // No key speaks of the order of the vertices. So what a key hides must be there in every order,
  // or it is a slip in the code for one vertex, and no design.
  [[nodiscard]] bool needs_it_in_any_order(const Samples& needy, const Profile& without) const {
    std::size_t weighed = 0;
    std::size_t asked = 0;
    std::size_t cured = 0;
    for (const Sample& sample : needy) {
      if (++weighed > most_harms_weighed || !is_visibly_wrong(sample, without)) continue;
      ++asked;
      for (std::size_t variant = 0; variant < vertex_rotation.variants; ++variant) {
        std::optional<Case> turned = vertex_rotation.follow_up(sample, variant);
        if (!turned || admit(*turned, without) != Admission::admitted ||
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
    // A loose key also mends a small share of any fault's cases, by chance.
    return 2 * needy.size() > failures_left() &&
           (!dial.holds || dial.holds(dial.values[dial.step - 1], needy, without)) &&
           (dial.kind == Dial::Kind::tolerance ? !has_visible(needy)
                                               : needs_it_in_any_order(needy, without));
  }

  // One kind at a time, since what a wide key has mended by chance says nothing of the others.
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

  // Lines, or else areas, are held to the plain planes where they are seen to keep to them.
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
  Samples fixed_;     // those of them that the keys can mend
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

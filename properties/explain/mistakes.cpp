#include "explain/mistakes.hpp"

#include "explain/culling_mistakes.hpp"
#include "explain/mistake_signs.hpp"
#include "judge/trial.hpp"
#include "model/admission.hpp"
#include "model/ordinary_input.hpp"
#include "model/profile_keys.hpp"
#include "run/exact_values.hpp"

namespace clipcheck::detail {
namespace {

bool is_right(const Case& input, const Answer& answer, const Profile& profile) {
  const Outcome outcome = judge(input, answer, profile, standard_tolerance);
  return outcome.broken == nullptr && !outcome.doubt;
}

bool shows_something(const Case& input) { return outline(input).corners > 0; }

// Whether the right answer to `other` would be a wrong answer to `input`.
bool differs_for(const Case& input, const Case& other, const Profile& profile) {
  const Example example = example_of(other);
  const Answer answer{.vertices = example.rounded(), .starts = example.exact->answer.starts};
  Profile plain = profile;
  plain.output = Output::polygon;
  return first_broken(input, answer, plain) != nullptr;
}

bool is_cut(const Case& input) {
  const Outline exact = outline(input);
  return exact.corners > 0 && exact.planes_cut != 0;
}

// Whether a segment misses the volume, although no one plane rejects it.
bool passes_by_the_volume(const Case& input) {
  const auto rejects = [&](const HalfSpace& plane) {
    return std::ranges::all_of(input.vertices,
                               [&](const Vertex& v) { return plane.distance<Wide>(v) < 0; });
  };
  return Shape(input).is_segment() && std::ranges::none_of(planes_of(input), rejects) &&
         !shows_something(input);
}

bool varies(const Case& input, const auto& value) {
  return std::ranges::any_of(input.vertices,
                             [&](const Vertex& v) { return value(v) != value(input.vertices[0]); });
}

// The names of the planes that have a vertex clearly outside.
std::set<std::string_view> planes_left(const Case& input, bool reversed_z) {
  std::set<std::string_view> names;
  const double margin = 0x1p-10 * largest_coordinate(input);
  for (const HalfSpace& plane : planes_of(input)) {
    for (const Vertex& vertex : input.vertices) {
      if (plane.distance<double>(vertex) < -margin)
        names.insert(plane_name(plane.role, reversed_z));
    }
  }
  return names;
}

// Whether the planes that `without` leaves unclipped take anything away that the others leave.
bool is_cut_by(const Case& input, const Profile& without, const Profile& profile) {
  const Contract loose(input, without);
  const Contract plain(input, profile);
  const auto is_outside = [&](const Point4<Wide>& p) {
    const BasicVertex<Wide> corner(p);
    return std::ranges::any_of(plain.may_keep, [&](const ContractPlane& plane) {
      return !plane.attribute &&
             plane.distance<Wide>(corner) < -2 * plain.delta() * plane.error_scale;
    });
  };
  return std::ranges::any_of(loose.source, [&](const Patch& patch) {
    return std::ranges::any_of(part_inside(loose.may_keep, patch, loose.delta()).corners,
                               [&](const Point2<Wide>& st) { return is_outside(patch.at(st)); });
  });
}

// Each private function here tries one mistake, and returns it if the failures and passes both
// agree.
class Suspects : Hearing {
 public:
  using Hearing::Hearing;

  [[nodiscard]] std::optional<Mistake> mistake() const {
    if (examples_.empty()) return std::nullopt;
    for (const auto suspect :
         {&Suspects::too_few_slots, &Suspects::order_dependent_cut, &Suspects::flipped_sign,
          &Suspects::early_divide, &Suspects::empty_interval, &Suspects::wrong_attributes,
          &Suspects::wrong_depth_range, &Suspects::skipped_planes, &Suspects::unclamped_t}) {
      if (std::optional<Mistake> found = (this->*suspect)()) return found;
      // A crash has no answer to look at, so only the first suspect can be recognised from one.
      if (std::ranges::any_of(examples_,
                              [](const Failure* f) { return f->property->incident.has_value(); }))
        break;
    }
    return std::nullopt;
  }

 private:
  // Either the answers all stop at one size when more vertices were due, or the clipper crashes
  // only where the answer is long.
  [[nodiscard]] std::optional<Mistake> too_few_slots() const {
    const std::size_t size = examples_.front()->first.answer.vertices.size();
    std::size_t most_due = 0;
    const auto is_cut_short = [&](const Failure& failure, const Profile& /*profile*/) -> Fit {
      const auto& [input, answer] = failure.first;
      const std::size_t due = outline(input).corners;
      most_due = std::max(most_due, due);
      if (answer.incident) return input.vertices.size() <= 4 && due >= 7;
      return size > 3 && answer.vertices.size() == size && due >= size &&
             failure.property == &nothing_lost;
    };
    const auto needs_more = [&](const Case& input) {
      return outline(input).corners > (examples_.front()->property->incident ? most_due : size);
    };
    if (!fits(is_cut_short) || !spares_the_passes(needs_more)) return std::nullopt;
    return Mistake{
        "too-few-slots",
        "There are too few slots for the output. Each plane can add a vertex, so a clipped "
        "triangle can have 9. Rounding and repeated vertices can add more, so allow 16."};
  }

  // The passes are not checked here, since the two directions often round alike.
  [[nodiscard]] std::optional<Mistake> order_dependent_cut() const {
    if (!fits(cuts_by_direction)) return std::nullopt;
    return Mistake{"order-dependent-cut",
                   "An edge is cut differently in its two directions. Always interpolate from the "
                   "inside end toward the outside one."};
  }

  // Whether the clipper is right for each case once `change` has been made to it.
  [[nodiscard]] bool works_on(const std::function<void(Case&)>& change) const {
    const auto changed = [&](Case input) {
      change(input);
      return input;
    };
    const auto is_right_there = [&](const Failure& failure, const Profile& profile) -> Fit {
      const bool right = is_right(changed(failure.first.input), failure.first.answer, profile);
      // Many mistakes give an empty answer.
      return right && failure.first.answer.vertices.empty() ? std::nullopt : Fit(right);
    };
    return fits(is_right_there) && spares_the_passes([&](const Case& input) {
             return differs_for(input, changed(input), profile_);
           });
  }

  [[nodiscard]] std::optional<Mistake> flipped_sign() const {
    const auto flip = [](std::size_t first) {
      return [first](Case& input) {
        for (Vec4& plane : input.volume.planes) {
          for (std::size_t k = first; k < 4; ++k) plane[k] = -plane[k];
        }
      };
    };
    if (works_on(flip(0)))
      return Mistake{
          "plane-sign-flipped",
          "It keeps the negative side of a plane. In clipcheck, a plane (a, b, c, d) keeps "
          "a x + b y + c z + d w >= 0, so negate all four numbers, or turn the test round."};
    if (works_on(flip(3)))
      return Mistake{
          "plane-offset-flipped",
          "It reads a plane (a, b, c, d) as a x + b y + c z >= d. In clipcheck, that plane keeps "
          "a x + b y + c z + d w >= 0, so negate d."};
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Mistake> early_divide() const {
    const auto goes_behind = [](const Case& input) {
      return has_vertex_behind_eye(input) && shows_something(input);
    };
    if (!fits(divides_first) || !spares_the_passes(goes_behind)) return std::nullopt;
    return Mistake{"divides-before-clipping",
                   "It divides by w before it clips, which mirrors what is behind the eye onto the "
                   "screen. Clip in clip space, and divide afterwards."};
  }

  [[nodiscard]] std::optional<Mistake> empty_interval() const {
    if (!fits(keeps_empty_interval) || !spares_the_passes(passes_by_the_volume))
      return std::nullopt;
    return Mistake{"no-empty-interval-test",
                   "A line that misses the volume is kept. Reject a line if it leaves the volume "
                   "before it enters, that is, if t_in > t_out."};
  }

  // The passes are checked on the last attribute that is seen to be wrong.
  [[nodiscard]] std::optional<Mistake> wrong_attributes() const {
    std::size_t last = 0;
    for (const Failure* failure : examples_) {
      if (failure->property != &matching_attributes) continue;
      if (const std::optional<Locus> locus = locate(failure->first, profile_, matching_attributes))
        last = std::max(last, locus->attribute.value_or(0));
    }
    const auto needs_a_value = [&](const Case& input) {
      return last < input.vertices[0].attributes.size() && is_cut(input) &&
             varies(input, [&](const Vertex& v) { return v.attributes[last]; });
    };
    const auto needs_perspective = [&](const Case& input) {
      return needs_a_value(input) && varies(input, [](const Vertex& v) { return v.position[3]; });
    };
    if (fits(interpolates_on_screen) && spares_the_passes(needs_perspective))
      return Mistake{"attributes-on-the-screen",
                     "Attributes are interpolated in screen space. Interpolate them in clip space, "
                     "with the same t as the position."};
    if (fits(copies_attributes) && spares_the_passes(needs_a_value))
      return Mistake{"attributes-copied",
                     "A new vertex takes an attribute from one end of its edge. Interpolate each "
                     "with the same t as the position."};
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Mistake> wrong_depth_range() const {
    for (const auto& [convention, range] :
         {std::pair{Convention::gl, "-w <= z <= w"}, {Convention::vulkan, "0 <= z <= w"}}) {
      const auto to_that_range = [other = convention](Case& input) {
        if (space_of(input).is_clip_space()) input.volume.convention = other;
      };
      if (!works_on(to_that_range)) continue;
      return Mistake{"wrong-depth-range",
                     std::string("It cuts depth to ") + range +
                         ". Fix the near plane's test, or give the profile the convention " +
                         std::string(name(convention)) + '.'};
    }
    return std::nullopt;
  }

  [[nodiscard]] std::vector<std::string> planes_overstepped() const {
    std::set<std::string> names;
    for (const Failure* failure : examples_) {
      const std::optional<Locus> locus = failure->property == &containment
                                             ? locate(failure->first, profile_, containment)
                                             : std::nullopt;
      if (locus && !locus->plane.empty()) names.insert(locus->plane);
    }
    return {names.begin(), names.end()};
  }

  // The same answers come from a missing cut and from a quick accept. Only the passes tell which.
  [[nodiscard]] std::optional<Mistake> skipped_planes() const {
    const std::vector<std::string> names = planes_overstepped();
    if (names.empty() || names.size() > 2) return std::nullopt;
    Profile without = profile_;
    without.unclipped = names;
    without.reversed_z = has_reversed_names(examples_.front()->first.input, profile_);
    // A clipper with a guard band also leaves these planes uncut at first. So the answer must keep
    // all that the other planes leave, however far out that is.
    const auto is_uncut = [&](const Failure& failure, const Profile& /*profile*/) -> Fit {
      const auto& [input, answer] = failure.first;
      const Trial trial(input, answer, without);
      return failure.property->aspect == Aspect::extra &&
             first_broken(input, answer, without) == nullptr &&
             std::ranges::all_of(trial.contract.source, [&](const Patch& patch) {
               return std::ranges::all_of(
                   part_inside(trial.contract.may_keep, patch, trial.contract.delta()).corners,
                   [&](const Point2<Wide>& st) {
                     return is_near(trial.pieces, patch.at(st), trial.contract.delta());
                   });
             });
    };
    if (!fits(is_uncut)) return std::nullopt;
    const auto is_skipped = [&](std::string_view plane) {
      return std::ranges::count(names, plane) > 0;
    };
    const auto needs_the_cut = [&](const Case& input) {
      return shows_something(input) && is_cut_by(input, without, profile_);
    };
    const auto needs_it_alone = [&](const Case& input) {
      return std::ranges::all_of(planes_left(input, without.reversed_z), is_skipped) &&
             needs_the_cut(input);
    };
    const std::string planes =
        names.front() + (names.size() > 1 ? " and " + names.back() + " planes" : " plane");
    const bool can_be_declared = std::ranges::all_of(
        names, [](std::string_view name) { return has(frustum_plane_names(), name); });
    if (spares_the_passes(needs_the_cut))
      return Mistake{"plane-skipped",
                     "It does not cut by the " + planes + ". Add the cut." +
                         (can_be_declared ? " Or, if the rasteriser discards such "
                                            "pixels, say so with the profile key \"unclipped\"."
                                          : "")};
    const auto is_handed_back = [](const Failure& failure, const Profile& /*profile*/) -> Fit {
      return failure.first.answer.vertices == failure.first.input.vertices;
    };
    if (fits(is_handed_back) && spares_the_passes(needs_it_alone))
      return Mistake{"quick-accept-omits-plane",
                     "It returns the input uncut when the input is outside only the " + planes +
                         ". The test for a quick accept must cover every plane."};
    return std::nullopt;
  }

  // A clipper overshoots only from ends at some distances from a plane, such as within its epsilon.
  // The failures show which distances those are.
  [[nodiscard]] std::optional<Mistake> unclamped_t() const {
    std::vector<double> gaps;
    const auto overshoots = [&](const Failure& failure, const Profile& profile) -> Fit {
      const auto& [input, answer] = failure.first;
      const Trial trial(input, answer, profile);
      if (!trial.has(plane_preservation)) return false;
      for (const Overshoot& beyond : overshoots_of(input)) {
        if (!is_in_answer(beyond, answer)) continue;
        gaps.push_back(beyond.gap);
        return true;
      }
      // A later plane may have cut the stray vertex away, or an earlier one made its edge.
      return trial.has(nothing_extra) && trial.has(containment) ? Fit(false) : std::nullopt;
    };
    if (!fits(overshoots)) return std::nullopt;
    std::ranges::sort(gaps);
    const double low = gaps[gaps.size() / 4];
    const double high = gaps[gaps.size() * 3 / 4];
    const auto would_overshoot = [&](const Case& input) {
      return std::ranges::any_of(overshoots_of(input), [&](const Overshoot& beyond) {
        Case point = input;
        point.primitive = Primitive::point;
        point.starts.clear();
        point.vertices = {{beyond.point, input.vertices[0].attributes}};
        return beyond.gap >= low && beyond.gap <= high &&
               std::abs(beyond.other_gap) > 4 * std::max(-low, high) &&
               planes_left(point, false).empty();
      });
    };
    if (!spares_the_passes(would_overshoot)) return std::nullopt;
    return Mistake{
        "t-not-clamped",
        "A new vertex lies beyond the end of its edge, where the edge's line meets a plane. Clamp "
        "t to the range 0 to 1, or use the same epsilon for the cut as for the inside test."};
  }
};

}  // namespace

std::optional<Mistake> known_mistake(const Testimony& testimony, const Profile& profile) {
  if (answers_of(profile) == Answers::images) return std::nullopt;
  if (is_summary(profile.output)) return known_culling_mistake(testimony, profile);
  return Suspects(testimony, profile).mistake();
}

}  // namespace clipcheck::detail

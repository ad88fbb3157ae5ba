#include "explain/mistakes.hpp"

#include "clipcheck/oracle/clip.hpp"
#include "judge/trial.hpp"
#include "model/admission.hpp"
#include "model/ordinary_input.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::size_t least_examples = 8;
constexpr std::size_t most_examples = 40;

bool is_right(const Case& input, const Answer& answer, const Profile& profile) {
  const Outcome outcome = judge(input, answer, profile, standard_tolerance);
  return outcome.broken == nullptr && !outcome.doubt;
}

bool has_w(const Case& input, bool (*test)(double w)) {
  return std::ranges::any_of(input.vertices, test, [](const Vertex& v) { return v.position[3]; });
}

bool is_negative(double w) { return w < 0; }
bool is_not_positive(double w) { return w <= 0; }

// Each test says whether one failure fits, or nothing if that one cannot tell.
using Fit = std::optional<bool>;

Fit divides_first(const Failure& finding, const Profile& profile) {
  auto [input, answer] = finding.first;
  if (has_w(input, [](double w) { return w == 0; })) return std::nullopt;
  const bool reaches_behind = has_w(input, is_negative);
  input.roles.clear();
  for (std::vector<Vertex>* vertices : {&input.vertices, &answer.vertices}) {
    for (Vertex& v : *vertices) {
      const auto [x, y, z, w] = v.position;
      v = {{x / w, y / w, z / w, 1}};
    }
  }
  Profile divided = profile;
  divided.after_divide = true;
  if (!is_finite(input)) return std::nullopt;
  if (first_broken(input, answer, divided) != nullptr) return false;
  // In front of the eye the two orders give one outline, and many mistakes give an empty answer.
  return reaches_behind && !answer.vertices.empty() ? Fit(true) : std::nullopt;
}

// Where the line leaves before it enters, the two ends come out on it and in the wrong order.
Fit keeps_empty_interval(const Failure& finding, const Profile& profile) {
  const auto& [input, answer] = finding.first;
  if (input.vertices.size() != 2 || answer.vertices.size() != 2) return false;
  const Trial trial(input, answer, profile);
  return trial.outline().corners == 0 && !trial.has(containment) && trial.has(plane_preservation) &&
         !trial.has(winding);
}

Fit interpolates_on_screen(const Failure& finding, const Profile& profile) {
  auto [input, answer] = finding.first;
  if (finding.property != &matching_attributes) return false;
  if (has_w(input, is_not_positive) || input.vertices.size() > 3) return std::nullopt;
  // It need not be so for every attribute.
  const std::optional<Locus> locus = locate(finding.first, profile, matching_attributes);
  if (!locus || !locus->attribute || input.role(*locus->attribute) != Role::smooth) return false;
  input.roles.assign(input.vertices[0].attributes.size(), Role::edge_flag);
  input.roles[*locus->attribute] = Role::noperspective;
  return Trial(input, answer, profile).has(matching_attributes, 8 * standard_tolerance);
}

Fit copies_attributes(const Failure& finding, const Profile& profile) {
  const Case& input = finding.first.input;
  const Answer& answer = finding.first.answer;
  const std::optional<Locus> locus = finding.property == &matching_attributes
                                         ? locate(finding.first, profile, matching_attributes)
                                         : std::nullopt;
  if (!locus || !locus->attribute || input.role(*locus->attribute) == Role::flat) return false;
  const auto value = [&](const Vertex& v) { return v.attributes[*locus->attribute]; };
  // A 0 or a 1 could have been left, or clamped to.
  const auto is_plain = [&](const Vertex& v) { return value(v) == 0 || value(v) == 1; };
  if (std::ranges::any_of(input.vertices, is_plain)) return std::nullopt;
  return std::ranges::all_of(answer.vertices, [&](const Vertex& v) {
    return std::ranges::count(input.vertices, value(v), value) > 0;
  });
}

// A shared edge, or a line, that is cut one way in one direction and another way in the other.
Fit cuts_by_direction(const Failure& finding, const Profile& /*profile*/) {
  if (!finding.second || finding.first.answer.vertices.empty() || finding.property->same_case)
    return false;
  Case edge = finding.second->input;
  std::erase_if(edge.vertices, [&](const Vertex& v) {
    return std::ranges::count(finding.first.input.vertices, v.position, &Vertex::position) == 0;
  });
  edge.primitive = Primitive::line;
  // Past its first cut, an edge's ends depend on the order of the planes too.
  if (edge.vertices.size() != 2 || !std::has_single_bit(outline(edge).planes_cut))
    return std::nullopt;
  return finding.property->relation != nullptr;
}

bool shows_something(const Case& input) { return outline(input).corners > 0; }

// Whether the answer to a case changes if the clipper works on another one in its place.
bool differs_for(const Case& input, const Case& other, const Profile& profile) {
  const Example exact{.input = other, .expected = clip_exact(other)};
  const Answer answer{.vertices = exact.rounded(), .starts = exact.expected.starts};
  Profile plain = profile;
  plain.output = Output::polygon;
  return first_broken(input, answer, plain) != nullptr;
}

bool is_cut(const Case& input) {
  const Outline exact = outline(input);
  return exact.corners > 0 && exact.planes_cut != 0;
}

bool passes_by_the_volume(const Case& input) {
  const auto rejects = [&](const HalfSpace& plane) {
    return std::ranges::all_of(input.vertices,
                               [&](const Vertex& v) { return plane.distance<Wide>(v) < 0; });
  };
  return input.vertices.size() == 2 && std::ranges::none_of(planes_of(input), rejects) &&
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

// Where the line of an edge meets a plane beyond the edge's end.
struct Overshoot {
  Vec4 point;
  double length;          // from that end
  double gap, other_gap;  // the distances of that end and the other from the plane
};

std::vector<Overshoot> overshoots_of(const Case& input) {
  std::vector<Overshoot> all;
  const std::vector<Vertex>& ring = input.vertices;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    for (const HalfSpace& plane : planes_of(input)) {
      const Vertex* closer = &ring[i];
      const Vertex* farther = &ring[(i + 1) % ring.size()];
      if (std::abs(plane.distance<double>(*farther)) < std::abs(plane.distance<double>(*closer)))
        std::swap(closer, farther);
      Overshoot beyond{{}, 0, plane.distance<double>(*closer), plane.distance<double>(*farther)};
      if (beyond.gap * beyond.other_gap <= 0 || beyond.gap == beyond.other_gap) continue;
      for (std::size_t k = 0; k < 4; ++k) {
        const double step = (farther->position[k] - closer->position[k]) * beyond.gap /
                            (beyond.gap - beyond.other_gap);
        beyond.point[k] = closer->position[k] + step;
        beyond.length = std::max(beyond.length, std::abs(step));
      }
      all.push_back(beyond);
    }
  }
  return all;
}

bool is_in_answer(const Overshoot& beyond, const Answer& answer) {
  const auto is_close = [&](double a, double b) { return std::abs(a - b) < beyond.length / 1024; };
  return std::ranges::any_of(answer.vertices, [&](const Vertex& v) {
    return std::ranges::equal(v.position, beyond.point, is_close);
  });
}

using Fits = std::function<Fit(const Failure&, const Profile&)>;
using Spoilt = std::function<bool(const Case&)>;

class Suspects {
 public:
  Suspects(const Testimony& testimony, const Profile& profile)
      : testimony_(testimony), profile_(profile) {
    std::vector<const Failure*> usable = testimony.failures;
    std::erase_if(usable, [](const Failure* f) {
      return !is_finite(f->first.input) || f->first.input.volume.projective ||
             f->property == &finite_output || f->property == &protocol;
    });
    examples_.resize(std::min(usable.size(), most_examples));
    for (std::size_t i = 0; i < examples_.size(); ++i)
      examples_[i] = usable[i * usable.size() / examples_.size()];
  }

  [[nodiscard]] std::optional<Mistake> mistake() const {
    if (examples_.size() < least_examples) return std::nullopt;
    for (const auto suspect :
         {&Suspects::too_few_slots, &Suspects::order_dependent_cut, &Suspects::flipped_sign,
          &Suspects::early_divide, &Suspects::empty_interval, &Suspects::wrong_attributes,
          &Suspects::wrong_depth_range, &Suspects::skipped_planes, &Suspects::unclamped_t}) {
      if (std::optional<Mistake> found = (this->*suspect)()) return found;
      // Only a lack of room can be told from a crash, which has no answer to go by.
      if (std::ranges::any_of(examples_,
                              [](const Failure* f) { return f->property->incident.has_value(); }))
        break;
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] bool fits(const Fits& test) const {
    std::size_t tried = 0;
    std::size_t fitting = 0;
    for (const Failure* finding : examples_) {
      const Fit fit = test(*finding, profile_);
      tried += fit ? 1 : 0;
      fitting += fit.value_or(false) ? 1 : 0;
    }
    return tried >= least_examples && 10 * fitting >= 9 * tried;
  }

  // Whether few of the cases that a mistake would spoil have passed.
  [[nodiscard]] bool spares_the_passes(const Spoilt& would_spoil) const {
    std::uint64_t against = 0;
    for (const Case& input : testimony_.passes) {
      if (!is_finite(input) || !is_ordinary(input, profile_) || !would_spoil(input)) continue;
      against += testimony_.passes_each;
      if (9 * against > testimony_.failed) return false;
    }
    return true;
  }

  // The answers all stop at one size, where more was due; or the clipper fails only on long ones.
  [[nodiscard]] std::optional<Mistake> too_few_slots() const {
    const std::size_t size = examples_.front()->first.answer.vertices.size();
    std::size_t most_due = 0;
    const auto is_cut_short = [&](const Failure& finding, const Profile& /*profile*/) -> Fit {
      const auto& [input, answer] = finding.first;
      const std::size_t due = outline(input).corners;
      most_due = std::max(most_due, due);
      if (answer.incident) return input.vertices.size() <= 4 && due >= 7;
      return size > 3 && answer.vertices.size() == size && due >= size &&
             finding.property == &nothing_lost;
    };
    const auto needs_more = [&](const Case& input) {
      return outline(input).corners > (examples_.front()->property->incident ? most_due : size);
    };
    if (!fits(is_cut_short) || !spares_the_passes(needs_more)) return std::nullopt;
    return Mistake{
        "too-few-slots",
        "There are too few slots for the output. Each plane can add a vertex, so a triangle needs "
        "9, and more where rounding or repeated vertices add some: allow 16."};
  }

  // This one is seen directly. Two orders often round alike, so it says nothing of the passes.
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
    const auto is_right_there = [&](const Failure& finding, const Profile& profile) -> Fit {
      const bool right = is_right(changed(finding.first.input), finding.first.answer, profile);
      // Many mistakes give an empty answer.
      return right && finding.first.answer.vertices.empty() ? std::nullopt : Fit(right);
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
          "It keeps the negative side of a plane. Here a plane (a, b, c, d) keeps "
          "a x + b y + c z + d w >= 0, so negate all four numbers, or turn the test round."};
    if (works_on(flip(3)))
      return Mistake{
          "plane-offset-flipped",
          "It takes a plane (a, b, c, d) for a x + b y + c z >= d. Here that plane keeps "
          "a x + b y + c z + d w >= 0, so negate d."};
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Mistake> early_divide() const {
    const auto reaches_behind = [](const Case& input) {
      return has_w(input, is_negative) && shows_something(input);
    };
    if (!fits(divides_first) || !spares_the_passes(reaches_behind)) return std::nullopt;
    return Mistake{"divides-before-clipping",
                   "It divides by w before it clips, which mirrors what is behind the eye onto the "
                   "screen. Clip in clip space, and divide afterwards."};
  }

  [[nodiscard]] std::optional<Mistake> empty_interval() const {
    if (!fits(keeps_empty_interval) || !spares_the_passes(passes_by_the_volume))
      return std::nullopt;
    return Mistake{"no-empty-interval-test",
                   "A line that passes by the volume is kept. Reject it when it leaves before it "
                   "enters: t_in > t_out."};
  }

  // The passes are held against the last attribute that is seen to be wrong.
  [[nodiscard]] std::optional<Mistake> wrong_attributes() const {
    std::size_t last = 0;
    for (const Failure* finding : examples_) {
      if (finding->property != &matching_attributes) continue;
      if (const std::optional<Locus> locus = locate(finding->first, profile_, matching_attributes))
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
                     "Attributes are interpolated on the screen. Use the same t as for the "
                     "position, in clip space."};
    if (fits(copies_attributes) && spares_the_passes(needs_a_value))
      return Mistake{"attributes-copied",
                     "A new vertex takes an attribute from one end of its edge. Interpolate each "
                     "with the same t as the position."};
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Mistake> wrong_depth_range() const {
    for (const Convention convention : {Convention::gl, Convention::vulkan}) {
      const auto to_that_range = [convention](Case& input) {
        if (dimensions(input.volume.convention) == 4) input.volume.convention = convention;
      };
      if (!works_on(to_that_range)) continue;
      return Mistake{"wrong-depth-range",
                     std::string("It cuts depth to ") +
                         (convention == Convention::gl ? "-w <= z <= w" : "0 <= z <= w") +
                         ". Fix the near plane's test, or give the profile the convention " +
                         std::string(name(convention)) + '.'};
    }
    return std::nullopt;
  }

  [[nodiscard]] std::vector<std::string> planes_overstepped() const {
    std::set<std::string> names;
    for (const Failure* finding : examples_) {
      const std::optional<Locus> locus = finding->property == &containment
                                             ? locate(finding->first, profile_, containment)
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
    // What stays inside some guard band would pass for this too, but for the cases that reach it.
    const auto is_uncut = [&](const Failure& finding, const Profile& /*profile*/) -> Fit {
      const auto& [input, answer] = finding.first;
      const Trial trial(input, answer, without);
      return finding.property->aspect == Aspect::extra &&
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
    if (spares_the_passes(needs_the_cut))
      return Mistake{"plane-skipped", "It does not cut by the " + planes +
                                          ". Add the cut; or if the rasteriser discards such "
                                          "pixels, say so with the profile key \"unclipped\"."};
    const auto is_handed_back = [](const Failure& finding, const Profile& /*profile*/) -> Fit {
      return finding.first.answer.vertices == finding.first.input.vertices;
    };
    if (fits(is_handed_back) && spares_the_passes(needs_it_alone))
      return Mistake{"quick-accept-omits-plane",
                     "It hands the input back uncut when it is inside all but the " + planes +
                         ". The test for a quick accept must cover every plane."};
    return std::nullopt;
  }

  // A clipper overshoots only from ends at some distances from a plane, such as within its epsilon.
  // The failures show which distances those are.
  [[nodiscard]] std::optional<Mistake> unclamped_t() const {
    std::vector<double> gaps;
    const auto overshoots = [&](const Failure& finding, const Profile& profile) -> Fit {
      const auto& [input, answer] = finding.first;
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
        "A new vertex is where the line of an edge meets a plane, beyond the edge's end. "
        "Clamp t to the range 0 to 1, or cut at the same distance that you test."};
  }

  const Testimony& testimony_;
  const Profile& profile_;
  std::vector<const Failure*> examples_;
};

}  // namespace

std::optional<Mistake> known_mistake(const Testimony& testimony, const Profile& profile) {
  if (answers_of(profile) == Answers::images) return std::nullopt;
  return Suspects(testimony, profile).mistake();
}

}  // namespace clipcheck::detail

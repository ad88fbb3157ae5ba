#include "explain/culling_mistakes.hpp"

#include <set>

#include "clipcheck/properties/clipper.hpp"
#include "geometry/matrix.hpp"
#include "judge/summary/summary_trial.hpp"
#include "model/given.hpp"
#include "model/ordinary_input.hpp"
#include "model/profile_keys.hpp"

namespace clipcheck::detail {
namespace {

// Two bounds are the same answer if they are this close, which is about a pixel.
constexpr double alike_on_screen = 1e-3;

// What a mistaken culler would answer. There is none if the mistake has no meaning for the case.
using Guess = std::optional<Answer>;
using MistakenCuller = std::function<Guess(const Case&, const Profile&)>;

using CornerList = Few<WidePoint>;

CornerList corners_where(const Case& input, const auto& is_wanted) {
  CornerList corners;
  for (const Vertex& vertex : input.vertices) {
    if (is_wanted(vertex)) corners.push_back(widen<Wide>(vertex.position));
  }
  return corners;
}

// The answer of a culler that takes the box round some divided corners for the whole primitive.
Answer answer_from_corners(const CornerList& corners, const SummaryContract& terms, Output output) {
  std::array<Span, 3> spans{};
  bool overlaps = !corners.empty();
  for (std::size_t k = 0; k < spans.size(); ++k) {
    const ScreenAxis& axis = terms.axes[k];
    spans[k] = {wide_infinity, -wide_infinity};
    for (const WidePoint& p : corners) {
      const Wide value = axis.dividend(p) / axis.divisor(p);
      spans[k] = {std::min(spans[k].low, value), std::max(spans[k].high, value)};
    }
    overlaps &=
        !axis.range || (spans[k].high >= (*axis.range)[0] && spans[k].low <= (*axis.range)[1]);
  }
  if (output == Output::visible || corners.empty()) return {visible_answer(overlaps)};
  const auto low = [&](std::size_t k) { return static_cast<double>(spans[k].low); };
  const auto high = [&](std::size_t k) { return static_cast<double>(spans[k].high); };
  return {output == Output::bounds ? bounds_answer(low(0), low(1), high(0), high(1))
                                   : depth_range_answer(low(depth_axis), high(depth_axis))};
}

Guess testing_only_corners(const Case& input, const Profile& profile) {
  if (input.sphere) return std::nullopt;
  const HalfSpaces<double> planes = planes_of(input);
  const CornerList inside = corners_where(input, [&](const Vertex& corner) {
    return std::ranges::all_of(
        planes, [&](const HalfSpace& plane) { return plane.distance<Wide>(corner) >= 0; });
  });
  return answer_from_corners(inside, SummaryContract(input, profile), profile.output);
}

Guess dividing_first(const Case& input, const Profile& profile) {
  if (input.sphere) return std::nullopt;
  const CornerList all = corners_where(input, [](const Vertex& /*corner*/) { return true; });
  return answer_from_corners(all, SummaryContract(input, profile), profile.output);
}

Guess dropping_corners_behind(const Case& input, const Profile& profile) {
  if (input.sphere) return std::nullopt;
  const SummaryContract terms(input, profile);
  const CornerList ahead = corners_where(input, [&](const Vertex& corner) {
    return terms.axes[0].divisor(widen<Wide>(corner.position)) > 0;
  });
  return answer_from_corners(ahead, terms, profile.output);
}

Guess not_normalising(const Case& input, const Profile& profile) {
  if (!input.sphere || profile.output != Output::visible) return std::nullopt;
  const auto& [c, radius] = *input.sphere;
  const Vec4 in_world{c[0], c[1], c[2], 1};
  const Vertex centre(input.matrix ? times_point(*input.matrix, in_world) : in_world);
  return Answer{visible_answer(std::ranges::all_of(
      planes_of(input),
      [&, &r = radius](const HalfSpace& plane) { return plane.distance<double>(centre) >= -r; }))};
}

// It gives only whether anything is kept, since the bounds of what is kept may be made in many
// ways.
Guess by_six_planes(const Case& input, const Profile& profile) {
  if (SummaryContract(input, profile).is_outside_one_plane()) return Answer{};
  return profile.output == Output::visible ? Guess(Answer{visible_answer(true)}) : std::nullopt;
}

// A model may or may not be transposed too, so a case that has one cannot tell.
Guess transposing(Case input, const Profile& profile) {
  if (!input.matrix || input.model || !space_of(input).is_clip_space()) return std::nullopt;
  const Matrix given = *input.matrix;
  for (std::size_t n = 0; n < 16; ++n) (*input.matrix)[n / 4][n % 4] = given[n % 4][n / 4];
  follow_given(input);
  return by_six_planes(input, profile);
}

struct KnownCuller {
  MistakenCuller answer;
  Mistake mistake;
};

KnownCuller with_depth_range_of(Convention other, const std::string& range) {
  const auto answer = [other](Case input, const Profile& profile) -> Guess {
    if (!space_of(input).is_clip_space()) return std::nullopt;
    input.volume.convention = other;
    return by_six_planes(input, profile);
  };
  return {answer,
          {"wrong-depth-range",
           "Its planes are those of " + range +
               ". The near plane is the w row plus the z row for -w to w, and the z row alone "
               "for 0 to w. Fix it. Or, only if your matrices really have that range, give the "
               "profile the convention " +
               std::string(name(other)) + '.'}};
}

// If two fit equally well, the earlier is named. To divide first spoils nearly every case that to
// drop corners does, and more besides. So only the passes can tell against it, and it comes first.
std::vector<KnownCuller> known_cullers() {
  return {with_depth_range_of(Convention::gl, "-w <= z <= w"),
          with_depth_range_of(Convention::vulkan, "0 <= z <= w"),
          {transposing,
           {"matrix-transposed",
            "Its planes are made from the columns of the matrix. A case gives the matrix by rows, "
            "and it acts on column vectors. Transpose it, in the culler or in its adapter."}},
          {not_normalising,
           {"planes-not-normalised",
            "The radius is compared with a distance that is not a length. Divide each plane by "
            "the length of its normal, or multiply the radius by that length."}},
          {dividing_first,
           {"divides-before-testing",
            "It divides by w before it tests, which mirrors what is behind the eye. Test against "
            "the planes in clip space, and divide only what is in front of the eye."}},
          {dropping_corners_behind,
           {"drops-corners-behind-eye",
            "Corners behind the eye are left out, but the edges that lead to them are in view. "
            "Cut those edges at the near plane, or use the whole screen."}},
          {testing_only_corners,
           {"only-corners-tested",
            "It looks only for corners that are inside, but a solid can be in view with none. "
            "Cull only if all corners are outside the same plane."}}};
}

bool surely_passes_each_plane(const SummaryContract& terms) {
  return std::ranges::all_of(terms.contract.may_keep, [&](const ContractPlane& plane) {
    const Form form{widen<Wide>(plane.normal), plane.offset};
    return form(terms.whole.highest(form).value()) > standard_tolerance * terms.unit_of_form(form);
  });
}

class CullingSuspects : Hearing {
 public:
  using Hearing::Hearing;

  // A yes or a no says little, so two mistakes can both fit. The one that fits better is named.
  [[nodiscard]] std::optional<Mistake> mistake() const {
    const auto has_incident = [](const Failure* f) { return f->property->incident.has_value(); };
    if (examples_.empty() || profile_.output == Output::area ||
        std::ranges::any_of(examples_, has_incident))
      return std::nullopt;
    std::vector<KnownCuller> alike = known_cullers();
    std::erase_if(alike, [&](const KnownCuller& known) { return !is_like(known.answer); });
    if (alike.empty()) return skipped_planes();
    return std::ranges::min(
               alike, {}, [&](const KnownCuller& known) { return differences_from(known.answer); })
        .mistake;
  }

 private:
  // One may say that nothing is visible outright, and the other with bounds that are off the
  // screen.
  [[nodiscard]] bool are_alike(const Case& input, const Answer& one, const Answer& other) const {
    const SummaryTrial a(input, one, profile_);
    const SummaryTrial b(input, other, profile_);
    if (!a.keeps() || !b.keeps()) return a.keeps() == b.keeps();
    return std::ranges::all_of(a.answered_axes(), [&](std::size_t axis) {
      return abs(a.answered_span(axis).low - b.answered_span(axis).low) <= alike_on_screen &&
             abs(a.answered_span(axis).high - b.answered_span(axis).high) <= alike_on_screen;
    });
  }

  [[nodiscard]] Fit fails_alike(const MistakenCuller& culler, const Failure& failure) const {
    const auto& [input, answer] = failure.first;
    const Guess guess = culler(input, profile_);
    return guess ? Fit(are_alike(input, *guess, answer)) : std::nullopt;
  }

  [[nodiscard]] const Property* broken_by(const MistakenCuller& culler, const Case& input) const {
    const Guess guess = culler(input, profile_);
    return guess ? first_broken(input, *guess, profile_) : nullptr;
  }

  [[nodiscard]] bool is_like(const MistakenCuller& culler) const {
    const auto answers_alike = [&](const Failure& failure, const Profile& /*profile*/) {
      return fails_alike(culler, failure);
    };
    return fits(answers_alike) && spares_the_passes([&](const Case& input) {
             const Property* also = broken_by(culler, input);
             return also != nullptr && also->aspect == examples_.front()->property->aspect;
           });
  }

  // About how many cases of the run the mistaken culler would have answered in another way.
  [[nodiscard]] std::uint64_t differences_from(const MistakenCuller& culler) const {
    const std::uint64_t unlike = std::ranges::count_if(examples_, [&](const Failure* failure) {
      return !fails_alike(culler, *failure).value_or(true);
    });
    const std::uint64_t spoilt = std::ranges::count_if(testimony_.passes, [&](const Case& input) {
      return is_finite(input) && is_ordinary(input, profile_) &&
             broken_by(culler, input) != nullptr;
    });
    return unlike * testimony_.failed / examples_.size() + spoilt * testimony_.passes_each;
  }

  [[nodiscard]] std::optional<Mistake> skipped_planes() const {
    std::set<std::string> names;
    for (const Failure* failure : examples_) {
      if (const std::optional<Locus> locus = locate(failure->first, profile_, *failure->property))
        names.insert(locus->plane);
    }
    Profile without = profile_;
    without.unclipped.insert(without.unclipped.end(), names.begin(), names.end());
    const auto is_outside_only_those = [&](const Case& input) {
      return SummaryContract(input, profile_).rejecting_plane(standard_tolerance) &&
             surely_passes_each_plane(SummaryContract(input, without));
    };
    if (names.empty() || !spares_the_passes(is_outside_only_those)) return std::nullopt;
    std::string list;
    for (const std::string& plane : names) list += (list.empty() ? "\"" : ", \"") + plane + '"';
    const bool can_be_declared = std::ranges::all_of(
        names, [](std::string_view name) { return has(frustum_plane_names(), name); });
    return Mistake{
        "plane-skipped",
        "It does not cull by these planes: " + list + ". Add the tests." +
            (can_be_declared
                 ? " Or, if that is meant, say so in the profile: \"unclipped\": [" + list + "]."
                 : "")};
  }
};

}  // namespace

std::optional<Mistake> known_culling_mistake(const Testimony& testimony, const Profile& profile) {
  return CullingSuspects(testimony, profile).mistake();
}

}  // namespace clipcheck::detail

#include "clippers/built_in.hpp"

#include <algorithm>

#include "clipcheck/impls/cohen_sutherland.hpp"
#include "clipcheck/impls/cyrus_beck.hpp"
#include "clipcheck/impls/liang_barsky.hpp"
#include "clipcheck/impls/robust.hpp"
#include "clipcheck/impls/sutherland_hodgman.hpp"
#include "clippers/batch.hpp"
#include "clippers/built_in_cullers.hpp"
#include "clippers/impl_bridge.hpp"
#include "formats/json.hpp"
#include "formats/profile_json.hpp"
#include "model/rules.hpp"

namespace clipcheck::detail {
namespace {

// Each algorithm takes vertices and a volume, and hands what is left to `keep`. A point is a
// segment with both ends the same.

struct CohenSutherland {
  void operator()(auto& ends, const auto& volume, auto keep) const {
    if (impls::cohen_sutherland(ends.front(), ends.back(), volume)) keep(ends);
  }
};

struct LiangBarsky {
  void operator()(auto& ends, const auto& volume, auto keep) const {
    if (impls::liang_barsky(ends.front(), ends.back(), volume)) keep(ends);
  }
};

struct SutherlandHodgman {
  void operator()(const auto& given, const auto& volume, auto keep) const {
    if (given.size() == 3)
      return keep(impls::sutherland_hodgman(given[0], given[1], given[2], volume));
    auto ring = impls::sutherland_hodgman(std::vector(given.begin(), given.end()), volume);
    // A segment is a ring that goes there and back, so each new end comes twice.
    if (given.size() == 2) {
      ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
      ring.resize(std::min<std::size_t>(ring.size(), 2));
    }
    keep(ring);
  }
};

template <class T>
Answer cyrus_beck_as(const Case& input) {
  Answer answer;
  const auto clip_to = [&](const HalfSpaces<double>& half_spaces) {
    std::vector<impls::Plane<T>> planes;
    for (const HalfSpace& plane : half_spaces) planes.push_back(narrowed<T>(plane.normal));
    auto ends = ring_of<T, 4>(input);
    if (impls::cyrus_beck(ends.front(), ends.back(), planes)) append(ends, input, answer);
  };
  clip_to(planes_of(input));
  if (input.volume.projective) clip_to(reversed(planes_of(input)));
  return answer;
}

Answer cyrus_beck(const Case& input) {
  return input.scalar == Scalar::f32 ? cyrus_beck_as<float>(input) : cyrus_beck_as<double>(input);
}

Answer robust(const Case& input) {
  Answer answer;
  auto ring = ring_of<float, 4>(input);
  if (Shape(input).is_triangle()) {
    append(impls::robust_triangle(ring[0], ring[1], ring[2], clip_space_of(input)), input, answer);
  } else if (impls::robust_line(ring.front(), ring.back(), clip_space_of(input))) {
    append(ring, input, answer);
  }
  return answer;
}

// The names of the conventions that impls/ has a volume for, among those that pass a test.
Json conventions_where(bool (Space::*is_wanted)() const) {
  Json list = Json::array();
  for (const Space& space : spaces) {
    if ((space.*is_wanted)() && !space.has_corners() && impls_depth(space))
      list.push_back(space.name);
  }
  return list;
}

Json any_volume() {
  return {{"scalar", {"f32", "f64", "i32"}},
          {"planes", max_user_planes},
          {"convention", conventions_where(&Space::has_unit_planes)},
          {"depth_clamp", "sometimes"},
          {"projective", "sometimes"}};
}

Json floats_in_clip_space() {
  return {{"scalar", "f32"}, {"convention", conventions_where(&Space::is_clip_space)}};
}

Json any_matrix() {
  return {{"scalar", {"f32", "f64"}},
          {"matrix", true},
          {"convention", conventions_where(&Space::is_clip_space)}};
}

struct BuiltIn {
  BuiltInName title;
  Answer (*clip)(const Case&);  // null for the batch clipper
  Json (*volumes)();  // the keys of its profile that say which scalars and volumes it takes
  const char* primitives;
};

constexpr const char* lines = R"(["point", "line"])";
constexpr const char* solids = R"(["box", "oriented-box", "sphere"])";
// The first so many clippers in the table take a line in any volume.
constexpr std::size_t line_clippers = 4;

constexpr std::array built_ins{
    BuiltIn{{"cohen-sutherland", "Points and lines, by outcodes.", Level::standard},
            clip_with<CohenSutherland>,
            any_volume,
            lines},
    BuiltIn{{"liang-barsky", "Points and lines, by a shrinking interval.", Level::standard},
            clip_with<LiangBarsky>,
            any_volume,
            lines},
    BuiltIn{{"cyrus-beck", "Points and lines, against any list of planes.", Level::standard},
            cyrus_beck,
            any_volume,
            lines},
    BuiltIn{{"sutherland-hodgman", "Every primitive, one plane at a time.", Level::standard},
            clip_with<SutherlandHodgman>,
            any_volume,
            R"(["point", "line", "triangle", "concave"])"},
    BuiltIn{{"robust", "Points, lines and triangles in f32: the exact answer, correctly rounded.",
             Level::strict},
            robust,
            floats_in_clip_space,
            R"(["point", "line", "triangle"])"},
#ifdef CLIPCHECK_BATCH
    BuiltIn{
        {"batch", "Points, lines and triangles in f32, on each vector unit that the machine has.",
         Level::standard},
        nullptr,
        floats_in_clip_space,
        R"(["point", "line", "triangle"])"},
#endif
    BuiltIn{{"frustum-test", "Whether a box or a sphere may be visible.", Level::strict,
             Output::visible},
            frustum_test,
            any_matrix,
            solids},
    BuiltIn{
        {"screen-bounds", "The screen bounds of a box or a sphere.", Level::strict, Output::bounds},
        bounds_on_screen,
        any_matrix,
        solids},
    BuiltIn{{"depth-range", "The range of depth of a box or a sphere.", Level::strict,
             Output::depth_range},
            range_of_depth,
            any_matrix,
            solids},
};

// Whether a clipper that is `able` to do so much answers all that a profile asks of it.
bool is_narrower(const Profile& asked, const Profile& able) {
  const bool has_only_six_planes =
      asked.planes == 0 && asked.fixed_planes.empty() && asked.depth_clamp == Use::never;
  const bool is_same_job = is_summary(able.output)
                               ? asked.output == able.output && has_only_six_planes
                               : answers_of(asked) == Answers::vertices;
  return is_same_job && std::ranges::includes(able.scalars, asked.scalars) &&
         std::ranges::includes(able.conventions, asked.conventions) &&
         std::ranges::includes(able.primitives, asked.primitives) &&
         asked.attributes <= able.attributes && !asked.unbounded && asked.matrix == able.matrix &&
         !is_unbounded({.window = asked.window.value_or(Vec4{})});
}

class BuiltInClipper : public ClipperUnderTest {
 public:
  BuiltInClipper(std::size_t place, const ClipperSpec& spec) : place_(place) {
    const BuiltIn& clipper = built_ins.at(place);
    Json hello = clipper.volumes();
    hello.update({{"protocol", protocol_version},
                  {"name", clipper.title.name},
                  {"primitives", parse_json(clipper.primitives)}});
    if (is_summary(clipper.title.output)) {
      hello["output"] = name_of(clipper.title.output);
    } else {
      hello["attributes"] = attribute_slots;
    }
    const Profile able = parse_profile(hello);
    profile_ = profile_for(spec, hello);
    if (!is_narrower(profile_, able))
      throw InputError("--profile asks {} for cases that it does not take", able.name);
  }

  [[nodiscard]] const Profile& profile() const override { return profile_; }

  std::vector<Answer> clip(std::span<const Case> cases) override {
#ifdef CLIPCHECK_BATCH
    if (built_ins.at(place_).clip == nullptr)
      return clip_in_batches(cases, impls::batch_clippers());
#endif
    std::vector<Answer> answers;
    answers.reserve(cases.size());
    for (const Case& input : cases) answers.push_back(built_ins.at(place_).clip(input));
    return answers;
  }

  // Each line clipper is compared with the next in the table, and the last with the first. So a run
  // of all of them compares them all.
  std::vector<Answer> peer_answers(const Case& input) override {
    if (input.primitive != Primitive::line || input.volume.projective ||
        profile_.demands.level == Level::strict)
      return {};
    std::vector<Answer> answers;
    answers.push_back(built_ins.at((place_ + 1) % line_clippers).clip(input));
    return answers;
  }

 private:
  std::size_t place_;
  Profile profile_;
};

}  // namespace

std::vector<BuiltInName> built_in_names() {
  std::vector<BuiltInName> titles(built_ins.size());
  std::ranges::transform(built_ins, titles.begin(), &BuiltIn::title);
  return titles;
}

std::unique_ptr<ClipperUnderTest> start_built_in(const ClipperSpec& spec) {
#ifndef CLIPCHECK_BATCH
  if (spec.target == "batch")
    throw NotStarted("this clipcheck was built without batch, which needs Highway");
#endif
  std::vector<std::string_view> choices;
  for (const BuiltInName& title : built_in_names()) choices.push_back(title.name);
  return std::make_unique<BuiltInClipper>(choice_of(spec.target, choices, "--impl"), spec);
}

}  // namespace clipcheck::detail

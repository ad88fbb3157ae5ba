// The clippers of impls/ as subjects.
#include <algorithm>

#include "clipcheck/corpus/detail/json.hpp"
#include "clipcheck/impls/cohen_sutherland.hpp"
#include "clipcheck/impls/liang_barsky.hpp"
#include "clipcheck/impls/sutherland_hodgman.hpp"
#include "subjects/spec.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::size_t attribute_slots = 8;

impls::Depth depth_of(Convention convention) {
  if (convention == Convention::gl) return impls::Depth::minus_one_to_one;
  return convention == Convention::phigs ? impls::Depth::minus_one_to_zero
                                         : impls::Depth::zero_to_one;
}

// `Algorithm` takes a vector of vertices and a volume, and leaves the answer in the vector.
template <class T, class Algorithm>
Answer clip_as(const Case& input) {
  std::vector<impls::Vertex<T, attribute_slots>> ring(input.vertices.size());
  const auto narrow = [](double x) { return static_cast<T>(x); };
  for (std::size_t i = 0; i < ring.size(); ++i) {
    std::ranges::transform(input.vertices[i].position, ring[i].position.begin(), narrow);
    std::ranges::transform(input.vertices[i].attributes, ring[i].attributes.begin(), narrow);
  }
  Algorithm{}(ring, impls::ClipSpace{depth_of(input.volume.convention)});

  Answer answer;
  answer.vertices.resize(ring.size());
  for (std::size_t i = 0; i < ring.size(); ++i) {
    std::ranges::copy(ring[i].position, answer.vertices[i].position.begin());
    answer.vertices[i].attributes.assign(
        ring[i].attributes.begin(),
        ring[i].attributes.begin() + input.vertices[0].attributes.size());
  }
  return answer;
}

template <class Algorithm>
Answer clip_with(const Case& input) {
  return input.scalar == Scalar::f32 ? clip_as<float, Algorithm>(input)
                                     : clip_as<double, Algorithm>(input);
}

// A point is a segment with both ends the same.
struct CohenSutherland {
  void operator()(auto& ends, const auto& volume) const {
    if (!impls::cohen_sutherland(ends.front(), ends.back(), volume)) ends.clear();
  }
};

struct LiangBarsky {
  void operator()(auto& ends, const auto& volume) const {
    if (!impls::liang_barsky(ends.front(), ends.back(), volume)) ends.clear();
  }
};

struct SutherlandHodgman {
  void operator()(auto& ring, const auto& volume) const {
    if (ring.size() == 3) {
      const auto clipped = impls::sutherland_hodgman(ring[0], ring[1], ring[2], volume);
      ring.assign(clipped.begin(), clipped.end());
      return;
    }
    // A segment is a ring that goes there and back, so each new end comes twice.
    const bool segment = ring.size() == 2;
    ring = impls::sutherland_hodgman(std::move(ring), volume);
    if (!segment) return;
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    if (ring.size() > 2) ring.resize(2);
  }
};

struct BuiltIn {
  BuiltInName title;
  Answer (*clip)(const Case&);
  Primitive largest;
};

constexpr std::array built_ins{
    BuiltIn{{"cohen-sutherland", "Points and lines, by outcodes."},
            clip_with<CohenSutherland>,
            Primitive::line},
    BuiltIn{{"liang-barsky", "Points and lines, by a shrinking interval."},
            clip_with<LiangBarsky>,
            Primitive::line},
    BuiltIn{{"sutherland-hodgman", "Every primitive, one wall at a time."},
            clip_with<SutherlandHodgman>,
            Primitive::polygon},
};

class BuiltInSubject : public Subject {
 public:
  explicit BuiltInSubject(const BuiltIn& clipper) : clipper_(clipper) {
    using enum Convention;
    profile_.name = clipper.title.name;
    profile_.scalars = {Scalar::f32, Scalar::f64};
    profile_.conventions = {gl, vulkan, d3d, metal, webgpu, phigs};
    profile_.primitives = {Primitive::point, Primitive::line, Primitive::triangle,
                           Primitive::polygon};
    profile_.primitives.resize(static_cast<std::size_t>(clipper.largest) + 1);
    profile_.attributes = attribute_slots;
  }

  [[nodiscard]] const Profile& profile() const override { return profile_; }

  std::vector<Answer> clip(std::span<const Case> cases) override {
    std::vector<Answer> answers(cases.size());
    std::ranges::transform(cases, answers.begin(), clipper_.clip);
    return answers;
  }

  // Each is compared with the next, which goes round them all.
  std::vector<Answer> peer_answers(const Case& input) override {
    if (input.primitive != Primitive::line) return {};
    const auto place = static_cast<std::size_t>(&clipper_ - built_ins.data());
    return {built_ins.at((place + 1) % built_ins.size()).clip(input)};
  }

 private:
  const BuiltIn& clipper_;
  Profile profile_;
};

}  // namespace

std::vector<BuiltInName> built_in_names() {
  std::vector<BuiltInName> titles(built_ins.size());
  std::ranges::transform(built_ins, titles.begin(), &BuiltIn::title);
  return titles;
}

std::unique_ptr<Subject> start_built_in(std::string_view name) {
  std::vector<std::string_view> choices;
  for (const BuiltInName& title : built_in_names()) choices.push_back(title.name);
  return std::make_unique<BuiltInSubject>(built_ins.at(choice_of(name, choices, "--impl")));
}

}  // namespace clipcheck::detail

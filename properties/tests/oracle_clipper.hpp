// A clipper that is known to be right.
#pragma once

#include "clipcheck/oracle/clip.hpp"
#include "model/clipper_under_test.hpp"

namespace clipcheck::detail {

inline Profile everything() {
  using enum Primitive;
  return {.scalars = {Scalar::f32, Scalar::f64},
          .conventions = {Convention::gl, Convention::vulkan, Convention::phigs},
          .primitives = {point, line, triangle, polygon},
          .attributes = 4,
          .planes = 1};
}

// It gives the correctly rounded exact answer. A test may name one case that it wrongly rejects.
class Oracle : public ClipperUnderTest {
 public:
  explicit Oracle(Profile profile = everything()) : profile_(std::move(profile)) {}

  std::optional<Case> rejected;
  bool has_wrong_peer = false;

  [[nodiscard]] const Profile& profile() const override { return profile_; }

  std::vector<Answer> clip(std::span<const Case> cases) override {
    std::vector<Answer> answers;
    for (const Case& input : cases) {
      const ExactAnswer exact = input == rejected ? ExactAnswer{} : clip_exact(input);
      const auto round = [&](const Rational& x) { return round_to(input.scalar, x); };
      answers.push_back({map_numbers<double>(ExactCase{.vertices = exact.vertices}, round).vertices,
                         std::nullopt, exact.starts});
    }
    return answers;
  }

  std::vector<Answer> peer_answers(const Case& /*input*/) override {
    return std::vector<Answer>(has_wrong_peer ? 1 : 0);
  }

 private:
  Profile profile_;
};

}  // namespace clipcheck::detail

// Holds the judge's fast path against its definitions: fast_path_agreement ANSWERS [SEED].
#include <iostream>

#include "audit/damaged.hpp"
#include "clipcheck/oracle/detail/shape.hpp"
#include "clipcheck/properties/clipper.hpp"
#include "judge/fast_path.hpp"
#include "judge/judge.hpp"
#include "model/admission.hpp"

namespace clipcheck::detail {
namespace {

// Moves a number by up to twice the tolerance, or by its own last bits; or drops, repeats or swaps.
void spoil(std::vector<Vertex>& out, const Case& input, Random& random) {
  if (out.empty()) return;
  const std::size_t i = random.below(out.size());
  const double step = random.pick({2, 24, 64}) * unit_roundoff(input.scalar);
  const double share = random.real(-step, step);
  const std::size_t way = random.below(8);
  if (way < 3) out[i].position[random.below(4)] += share * largest_coordinate(input);
  if (way == 3) out[i].position[random.below(4)] *= 1 + share;
  if (way == 4 && !out[i].attributes.empty())
    out[i].attributes[0] += share * largest_value(input, 0);
  if (way == 5) out.erase(out.begin() + static_cast<std::ptrdiff_t>(i));
  if (way == 6) out.push_back(Vertex(out[i]));
  if (way == 7) std::swap(out[0], out[i]);
  for (Vertex& vertex : out) fit_output(vertex, input);
}

struct Agreement {
  std::uint64_t answers = 0, accepted = 0, pictures = 0, wrong = 0;

  void hold(const Case& input, const Answer& answer, Profile profile) {
    ++answers;
    const Rules rules(profile, input.primitive);
    const std::optional<FastExactResult> exact = fast_exact_result(input);
    const std::optional<Fine> fine =
        certainly_fine(input, answer.vertices, rules, exact ? &*exact : nullptr);
    if (!fine && !certainly_fine(input, answer.vertices, rules, nullptr)) return;
    const bool with_picture = fine && fine->pixels;
    ++accepted;
    pictures += with_picture ? 1 : 0;
    if (!with_picture) profile.demands.pixel_limit.reset();
    const Outcome full = judge_in_full(input, answer, profile);
    if (full.broken == nullptr && !(with_picture && full.doubt)) return;
    if (++wrong > 10) return;
    showValue(input,
              std::cout << (full.broken != nullptr ? full.broken->name : "the picture") << ": ");
    showValue({.vertices = answer.vertices}, std::cout << "\n  the answer: ");
    std::cout << '\n';
  }
};

}  // namespace
}  // namespace clipcheck::detail

int main(int argc, char** argv) {
  using namespace clipcheck;
  const std::uint64_t wanted = argc > 1 ? std::stoull(argv[1]) : 100000;
  const std::uint64_t seed = argc > 2 ? std::stoull(argv[2]) : 1;
  detail::Agreement agreement;
  for (std::uint64_t index = 0; agreement.answers < wanted; ++index) {
    // The fast path never sees a polygon, or a projective case before it is split into its cones.
    detail::Random random(seed, index);
    const audit::Damaged made = audit::damaged_answer(seed, index);
    if (!detail::Shape(made.input).is_simplex() || made.input.volume.projective ||
        !is_finite(made.input))
      continue;
    agreement.hold(made.input, made.right, made.profile);
    agreement.hold(made.input, made.damaged, made.profile);
    for (int i = 0; i < 14; ++i) {
      detail::Answer answer = made.right;
      do detail::spoil(answer.vertices, made.input, random);
      while (random.one_in(2));
      agreement.hold(made.input, answer, made.profile);
    }
  }
  std::cout << agreement.answers << " answers; " << agreement.accepted << " accepted, "
            << agreement.pictures << " with their pictures; the definitions refuse "
            << agreement.wrong << " of those\n";
  return agreement.wrong == 0 && 20 * agreement.pictures > agreement.answers ? 0 : 1;
}

// judge_audit [setups] CASES [SEED] [FIRST_INDEX] [EDITION]
//
// The judge must not blame a right answer, nor pass one that a rasteriser finds plainly wrong.
// Where a viewer would see that for ordinary input, the harm must be visible or fatal.
#include <iomanip>
#include <iostream>
#include <map>
#include <utility>

#include "clipcheck/oracle/detail/given.hpp"
#include "clipcheck/properties/generators.hpp"
#include "damaged.hpp"
#include "judge/harm.hpp"
#include "model/admission.hpp"
#include "model/ordinary_input.hpp"
#include "view.hpp"

namespace clipcheck::audit {
namespace {

enum Outcome { failed, inconclusive, passed };

struct Judgement {
  Outcome outcome;
  std::string_view property{};
};

Judgement ask_judge(const Case& input, const Answer& answer, const Profile& profile) {
  const detail::Outcome outcome = detail::judge(input, answer, profile);
  if (outcome.broken != nullptr) return {failed, outcome.broken->name};
  return {outcome.doubt ? inconclusive : passed};
}

bool fails_at_level_visible(const Damaged& made) {
  const detail::Property* broken = detail::judge(made.input, made.damaged, made.profile).broken;
  return broken != nullptr &&
         detail::symptom_of({made.input, made.damaged}, made.profile, *broken).harm >=
             detail::Harm::visible;
}

// Whether 32 ulps, times the guard band, come to several pixels at some vertex.
bool is_loose_off_screen(const Damaged& made) {
  const View view(made.input, made.profile);
  return std::ranges::any_of(made.damaged.vertices, [&](const Vertex& v) {
    return std::abs(view.project(v)[3]) * std::min(view.half[0], view.half[1]) <
           1e4 * made.profile.guard_band * detail::unit_of(made.input);
  });
}

void print_list(std::string_view label, const auto& list) {
  std::cout << label << '(';
  const char* gap = "";
  for (const auto& item : list) std::cout << std::exchange(gap, " ") << item;
  std::cout << ')';
}

void print_vertices(std::string_view label, Vertices vertices) {
  std::cout << "; " << label << ' ' << vertices.size() << ':';
  for (const Vertex& vertex : vertices.first(std::min<std::size_t>(vertices.size(), 24))) {
    print_list(" ", vertex.position);
    if (!vertex.attributes.empty()) print_list("", vertex.attributes);
  }
}

void print_case(const Damaged& made, const Answer& answer) {
  const Profile& p = made.profile;
  const Volume& volume = made.input.volume;
  std::cout << std::setprecision(made.input.scalar == Scalar::f32 ? 9 : 17)
            << name(made.input.scalar) << ' ' << made.shape << " in " << name(volume.convention);
  if (volume.convention == Convention::window) print_list("", volume.window);
  if (volume.convention == Convention::frustum) std::cout << '(' << volume.z_min << ')';
  for (const Vec4& plane : volume.planes) print_list(" plane", plane);
  if (volume.convention >= Convention::planes || detail::is_derived(made.input))
    showValue(made.input, std::cout << ' ');
  std::cout << "; keys";
  const std::map<std::string_view, double> values{{"guard_band", p.guard_band},
                                                  {"min_w", p.min_w},
                                                  {"slack", p.slack},
                                                  {"relative_slack", p.relative_slack},
                                                  {"rounding", p.rounding}};
  for (std::size_t k = 0; k < key_count; ++k) {
    if (!made.keys[k]) continue;
    const auto value = values.find(key_name(k).substr(0, key_name(k).find(':')));
    if (value == values.end())
      std::cout << ' ' << key_name(k);
    else
      std::cout << ' ' << value->first << '=' << value->second;
    if (key_name(k) == "unclipped") print_list("", p.unclipped);
  }
  for (const Role role : made.input.roles) std::cout << ' ' << name(role);
  print_vertices("input", made.input.vertices);
  print_vertices("answer", answer.vertices);
  std::cout << '\n';
}

// Rounding moves a vertex by an ulp of its own w, unless that is subnormal.
bool rounds_harmlessly(const Damaged& made) {
  const double least = made.input.scalar == Scalar::f32 ? 0x1p-110 : 0x1p-1000;
  return std::ranges::all_of(made.right.vertices,
                             [&](const Vertex& v) { return std::abs(v.position[3]) > least; });
}

// Whether the judge's tolerance is far below a pixel, so that it is no excuse for a miss.
bool is_sharp(const Damaged& made) {
  if (made.input.scalar == Scalar::i32) return true;
  const View view(made.input, made.profile);
  const Real least = made.input.scalar == Scalar::f32 ? 0x1p-126 : 0x1p-1022;
  const Real ulp =
      detail::unit_roundoff(made.input.scalar) * (scale_of_rounding(made.input) + least);
  const auto is_large = [&](const Vertex& v) {
    return std::abs(view.project(v)[3]) * std::min(view.half[0], view.half[1]) > 1e6 * ulp;
  };
  return std::ranges::all_of(made.right.vertices, is_large) &&
         std::ranges::all_of(made.damaged.vertices, is_large);
}

class Audit {
 public:
  void run(std::uint64_t seed, std::uint64_t index, int edition, const Setup* setup) {
    const Damaged made = damaged_answer(seed, index, edition, setup);
    const auto complain = [&](const std::string& kind, std::string_view why, const Answer& answer) {
      note(kind, index, why, made, answer);
    };
    if (made.must_accept) {
      const Judgement judgement = ask_judge(made.input, made.right, made.profile);
      if (judgement.outcome == failed) complain("false alarm", judgement.property, made.right);
    }
    // If rounding alone changes the picture, no clipper could do better.
    const std::string_view own = plain_fault(made.input, made.profile, made.right.vertices, {});
    if (!own.empty() && rounds_harmlessly(made)) complain("rasteriser's error", own, made.right);
    std::string_view fault = own.empty() ? plain_fault(made.input, made.profile,
                                                       made.damaged.vertices, made.right.vertices)
                                         : "";
    if (fault == off_the_screen && is_loose_off_screen(made)) fault = {};

    const Outcome outcome = ask_judge(made.input, made.damaged, made.profile).outcome;
    if (!fault.empty() && detail::is_ordinary(made.input, made.profile))
      check_harm(made, index, outcome);
    for (const std::string& row :
         {std::string("all"), "damage: " + std::string(made.damage),
          setup != nullptr ? std::string(setup->name) : "shape: " + std::string(made.shape)}) {
      Counts& counts = rows_[row];
      ++counts.damaged;
      if (!fault.empty()) ++counts.wrong.at(outcome);
    }
    if (fault.empty()) return;
    if (outcome == passed)
      complain(is_sharp(made) ? "miss" : "miss at coarse precision",
               std::string(made.damage) + ": " + std::string(fault), made.damaged);
    for (std::size_t k = 0; k < key_count; ++k) {
      if (made.keys[k]) met_.at(k) |= made.keys;
    }
  }

  // Prints the totals, and says whether all is well.
  bool report(bool needs_every_pair) {
    const auto print_row = [](std::string_view label, const auto&... cells) {
      ((std::cout << std::left << std::setw(22) << label << std::right), ...,
       (std::cout << std::setw(14) << cells));
      std::cout << '\n';
    };
    print_row("", "damaged", "plainly wrong", "failed", "inconclusive", "passed");
    for (const auto& [label, counts] : rows_) {
      const auto [a, b, c] = counts.wrong;
      print_row(label, counts.damaged, a + b + c, a, b, c);
    }
    std::cout << "for ordinary input: " << ordinary_.wrong << " plainly wrong, "
              << ordinary_.visible
              << " visible or fatal\nof those, drawn and beyond rounding and epsilon: "
              << seen_.wrong << " plainly wrong, " << seen_.visible << " visible or fatal\n";
    std::size_t pairs = 0, met = 0;
    for (std::size_t a = 0; a < key_count; ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        pairs += can_meet(a, b) ? 1 : 0;
        met += met_.at(a)[b] ? 1 : 0;
        if (needs_every_pair && can_meet(a, b) && !met_.at(a)[b])
          ++complaints_["never met " + std::string(key_name(a)) + " with " +
                        std::string(key_name(b))];
      }
    }
    std::cout << "pairs of keys with a plainly wrong answer: " << met << " of " << pairs << '\n';
    for (const auto& [kind, count] : complaints_) std::cout << kind << ": " << count << '\n';
    std::cout << (complaints_.empty() ? "PASS\n" : "FAIL\n");
    return complaints_.empty();
  }

 private:
  static constexpr std::size_t shown = 16;

  void note(const std::string& kind, std::uint64_t index, std::string_view why, const Damaged& made,
            const Answer& answer) {
    if (++complaints_[kind] > shown) return;
    std::cout << kind << " at " << index << " (" << why << "): ";
    print_case(made, answer);
  }

  // The answer is plainly wrong, and its input is ordinary.
  void check_harm(const Damaged& made, std::uint64_t index, Outcome outcome) {
    const bool visible = fails_at_level_visible(made);
    ordinary_.add(visible);
    const std::string_view fault = plain_fault(made.input, made.profile, made.damaged.vertices,
                                               made.right.vertices, Standard::seen);
    if (fault.empty() || fault == off_the_screen) return;
    seen_.add(visible);
    if (!visible)
      note(outcome == failed ? "called harmless" : "not failed", index,
           std::string(made.damage) + ": " + std::string(fault), made, made.damaged);
  }

  struct Share {
    std::size_t wrong = 0, visible = 0;

    void add(bool is_visible) {
      ++wrong;
      visible += is_visible ? 1 : 0;
    }
  };
  Share ordinary_, seen_;

  struct Counts {
    std::size_t damaged = 0;
    std::array<std::size_t, 3> wrong{};  // by outcome
  };
  std::map<std::string, Counts> rows_;
  std::map<std::string, std::size_t> complaints_;
  std::array<std::bitset<key_count>, key_count> met_{};
};

}  // namespace
}  // namespace clipcheck::audit

int main(int count, char** words) {
  const bool of_setups = count > 1 && std::string_view(words[1]) == "setups";
  if (of_setups) --count, ++words;
  std::array<std::uint64_t, 4> numbers{0, 1, 0,
                                       static_cast<std::uint64_t>(clipcheck::Demands{}.edition)};
  bool understood = count >= 2 && count <= 5;
  for (int i = 1; i < count && understood; ++i) {
    char* end = nullptr;
    numbers.at(i - 1) = std::strtoull(words[i], &end, 10);
    understood = *end == '\0' && std::isdigit(static_cast<unsigned char>(*words[i])) != 0;
  }
  if (!understood) {
    std::cerr << "usage: judge_audit [setups] CASES [SEED] [FIRST_INDEX] [EDITION]\n";
    return 2;
  }
  const auto [cases, seed, first, edition] = numbers;
  clipcheck::audit::Audit audit;
  const std::vector setups = clipcheck::audit::setups();
  for (std::uint64_t i = first; i < first + cases; ++i)
    audit.run(seed, i, static_cast<int>(edition), of_setups ? &setups[i % setups.size()] : nullptr);
  return audit.report(cases >= 20000 && !of_setups) ? 0 : 1;
}

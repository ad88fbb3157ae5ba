#include "cameras/diagnosis.hpp"

#include <fmt/ranges.h>

#include <numbers>

#include "clipcheck/oracle/detail/given.hpp"
#include "formats/profile_json.hpp"

namespace clipcheck::detail {
namespace {

constexpr unsigned kinds_of_change = 6;

// A look-at of the other hand turns the x and z axes round.
void turn_pose_round(BasicMatrix<Literal>& view) {
  for (const std::size_t row : {0, 2}) {
    for (Literal& entry : view[row]) entry = literal_of(-entry.value(), Scalar::f64);
  }
}

// Changes the claim in one way for each bit of `choices`, and describes each change.
std::vector<std::string> alter_claim(CameraClaim& claim, Camera& camera, unsigned choices) {
  std::vector<std::string> words;
  const auto flip = [&](unsigned bit, bool& flag, const char* on, const char* off) {
    if ((choices >> bit & 1) == 0) return false;
    words.emplace_back((flag = !flag) ? on : off);
    return true;
  };
  BasicLens<Literal>& lens = camera.lens;
  flip(0, camera.flip_y, "flips y", "does not flip y");
  flip(1, camera.reversed_z, "has reversed Z", "does not have reversed Z");
  if (flip(2, lens.left_handed, "is left-handed (it looks down +z)",
           "is right-handed (it looks down -z)") &&
      claim.pose == PoseForm::points && lens.view)
    turn_pose_round(*lens.view);
  if (bool swapped = false; flip(3, swapped, "is transposed (see \"layout\")", ""))
    claim.matrix.transpose();
  if (bool endless = false; !lens.orthographic && flip(4, endless, "has an infinite far plane", ""))
    lens.far_plane = 0;
  if (claim.is_product)
    flip(5, claim.is_product, "", "leaves out the pose (if it should, call it \"projection\")");
  return words;
}

bool is_true_claim(const CameraClaim& claim) try {
  return compare_with_camera(claim).passes();
} catch (const std::invalid_argument&) {
  return false;
}

// Finds the fewest changes that make the claim true.
std::optional<std::string> mix_of_conventions(const CameraClaim& claim, const Camera& camera) {
  std::vector<std::string> best;
  for (const Convention convention :
       {claim.convention, Convention::gl, Convention::vulkan, Convention::phigs}) {
    for (unsigned choices = 0; choices < 1U << kinds_of_change; ++choices) {
      CameraClaim other = claim;
      other.convention = convention;
      std::vector<std::string> words = alter_claim(other, other.camera.emplace(camera), choices);
      if (convention != claim.convention) {
        words.insert(words.begin(),
                     fmt::format("is a {} matrix ({}) under a {} volume", name(convention),
                                 inequalities(convention), name(claim.convention)));
      }
      if ((best.empty() || words.size() < best.size()) && is_true_claim(other)) best = words;
    }
  }
  if (best.empty()) return std::nullopt;
  return fmt::format("it {}", fmt::join(best, ", and "));
}

// Looks for a mix-up of degrees and radians. The comparison is loose, because people type radians
// to only a few digits.
std::optional<std::string> mix_of_units(const Matrix& m, double given) {
  constexpr double degree = std::numbers::pi / 180;
  const auto has_angle = [&](double degrees) {
    const double turn = std::fmod(degrees, 360);
    return std::abs(slope_of(std::min(turn, 360 - turn)) * length_in_3d(m[1]) / length_in_3d(m[3]) -
                    1) < 0.02;
  };
  if (has_angle(given)) return std::nullopt;
  if (has_angle(given / degree) && given < std::numbers::pi)
    return fmt::format("\"fov_y_degrees\" is in radians: {:g} radians are {:.4g} degrees", given,
                       given / degree);
  if (has_angle(given / degree))
    return fmt::format(
        "it was made by passing {:g} degrees to a function that takes radians; pass {:.6g}", given,
        given * degree);
  if (has_angle(given * degree))
    return fmt::format("it was made by passing radians to a function that takes degrees; pass {:g}",
                       given);
  return std::nullopt;
}

}  // namespace

std::optional<std::string> usual_mistake(const CameraClaim& claim,
                                         const CameraComparison& comparison) {
  if (!claim.camera) return std::nullopt;
  if (std::optional<std::string> mix = mix_of_conventions(claim, *claim.camera)) return mix;
  if (std::ranges::all_of(comparison.wrong, &WrongEntry::is_in_view))
    return "the projection is right, but \"view\" is not this pose";
  if (comparison.share_of_depth > 1 &&
      std::ranges::all_of(comparison.wrong, [](const WrongEntry& x) { return x.row == 2; }))
    return "it has this clip plane, but its tilted far plane cuts off part of the camera's volume";
  if (!claim.fov_y_degrees || claim.camera->lens.orthographic) return std::nullopt;
  return mix_of_units(claim.matrix.entries, *claim.fov_y_degrees);
}

std::optional<std::vector<ViewingFailure>> broken_viewing_properties(
    const CameraClaim& claim, const CameraComparison& comparison) {
  if (!claim.camera || claim.is_product) return std::nullopt;
  const Camera& camera = *claim.camera;
  if (camera.lens.clip_plane || camera.depth_epsilon.nearest != 0) return std::nullopt;
  const BasicLens<Rational> lens = mapped<Rational>(camera.lens, exact_value);
  const ExactCamera exact = camera_at_origin(lens, camera.reversed_z);

  // The properties are for a right-handed camera that does not flip y. Only the wrong entries are
  // taken from the user's matrix, so that the rounding of the others breaks nothing.
  Matrix m = mapped<double>(projection(exact, claim.convention),
                            [](const Rational& x) { return round_to(Scalar::f64, x); });
  for (const WrongEntry& entry : comparison.wrong) {
    const bool is_negated =
        (lens.left_handed && entry.column == 2) != (camera.flip_y && entry.row == 1);
    if (!entry.is_in_view)
      m[entry.row][entry.column] = (is_negated ? -entry.got : entry.got) / comparison.scale;
  }
  std::vector<ViewingFailure> failures =
      check_viewing({exact, claim.convention, claim.tolerance.value_or(1e-6),
                     [m](const Vec4& p) { return times_point(m, p); }},
                    1, 200);
  for (ViewingFailure& failure : failures) {
    for (Vec4& point : failure.points) point[2] *= lens.left_handed ? -1 : 1;
  }
  return failures;
}

}  // namespace clipcheck::detail

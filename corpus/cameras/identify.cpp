// The rows of a matrix suggest a camera for each guess at its kind. A guess is kept only if the
// comparison passes it, so nothing here decides how near to zero an entry must be.
#include "cameras/identify.hpp"

#include "cameras/comparison.hpp"
#include "cameras/doubts.hpp"
#include "cameras/guess.hpp"

namespace clipcheck::detail {
namespace {

// How a guess compares, or nothing if it does not pass.
std::optional<CameraComparison> fit_of(CameraClaim claim, const Json& camera, double leniency) try {
  // The command takes an orthographic camera with its planes in either order, but a case does not.
  if (camera["far"].is_number() && camera["far"] < camera["near"]) return std::nullopt;
  set_camera(claim, camera);
  CameraComparison comparison = compare_with_camera(claim, leniency);
  if (comparison.passes()) return comparison;
  return std::nullopt;
} catch (const InputError&) {
  return std::nullopt;
} catch (const std::invalid_argument&) {
  return std::nullopt;
}

// Rounds each number to the fewest digits that still fit, so that a far plane of 100.0003 is given
// as 100. The test is stricter than the verdict if it can be, or 150000 might become 200000.
Json with_short_numbers(const CameraClaim& claim, Json camera) {
  double leniency = fit_of(claim, camera, 0.1) ? 0.1 : 1;
  const auto share = [&] {
    return fit_of(claim, camera, leniency)
        .value_or(CameraComparison{.share_of_depth = 0})
        .share_of_depth;
  };
  const double least_share = share();
  const auto try_value = [&](Json& place, Json value) {
    std::swap(place, value);
    if (share() >= least_share) return true;
    place = std::move(value);
    return false;
  };
  const auto shorten = [&](Json& number) {
    if (!number.is_number() || number == 0 || try_value(number, 0)) return;
    for (int digits = 1; digits <= 9; ++digits) {
      const Json shorter = parse_json(fmt::format("{:.{}g}", number.get<double>(), digits));
      if (shorter == number || try_value(number, number_of(shorter))) return;
    }
  };
  // One number may be able to move only after another has.
  for (int pass = 0; pass < 2; ++pass) {
    for (const Json& axis : {Json{0, 0, -1}, Json{0, -1, 0}, Json{0, 0, 1}, Json{0, 1, 0}}) {
      if (camera.contains("up")) try_value(camera["up"], axis);
    }
    for (Json& value : camera) {
      for (Json& number : value) shorten(number);
    }
  }
  // Six digits of a ratio such as 4 / 3 need a little more room.
  leniency = std::max(leniency, 0.25);
  if (camera.contains("aspect")) shorten(camera["aspect"]);
  return camera;
}

// The question here is what the digits show, so less is allowed for arithmetic than in a verdict.
std::vector<std::string> doubts_of_guess(CameraClaim claim, const Json& camera) {
  set_camera(claim, camera);
  return doubts_about(claim, 0.25);
}

struct MatrixReading {
  std::vector<FoundCamera> cameras;
  int oddness = 0;  // of two readings, the one with less of this is the likelier
};

// The first guess of a kind that fits under the claim's convention.
std::optional<Json> camera_of_kind(const CameraClaim& claim, CameraKind kind) {
  for (int choices = 0; choices < 8; ++choices) {
    kind.is_centred = (choices & 1) == 0;
    kind.trusts_last_digit = (choices & 2) != 0;
    kind.reversed_z = (choices & 4) != 0;
    std::optional<Json> camera = guess_camera(claim.matrix, claim.convention, kind);
    if (camera && fit_of(claim, *camera, 1)) return camera;
  }
  return std::nullopt;
}

// Finds the simplest kind of camera that fits. Nearly every matrix is also some camera of PHIGS, so
// that convention comes up only if no other fits.
MatrixReading reading_of(CameraClaim claim, bool may_have_pose) {
  const std::vector<Convention> conventions =
      claim.names_convention ? std::vector{claim.convention}
                             : std::vector{Convention::gl, Convention::vulkan, Convention::phigs};
  MatrixReading reading;
  for (int i = 0; i < (may_have_pose ? 4 : 2) && reading.cameras.empty(); ++i) {
    const CameraKind kind{.has_pose = i >= 2, .is_oblique = i % 2 == 1};
    for (const Convention convention : conventions) {
      if (convention == Convention::phigs && !reading.cameras.empty()) break;
      claim.convention = convention;
      const std::optional<Json> camera = camera_of_kind(claim, kind);
      if (!camera) continue;
      const double scale = fit_of(claim, *camera, 1).value_or(CameraComparison{}).scale;
      reading.oddness = i + (scale == 1 ? 0 : 4);
      reading.cameras.push_back({convention, *camera});
    }
  }
  return reading;
}

std::string objection_to_camera(const Matrix& m) {
  if (!inverse_of(m))
    return "it has no inverse, so it flattens the world; is a row or a column zero?";
  if (m[3][0] == 0 && m[3][1] == 0 && m[3][2] == 0 && m[3][3] < 0)
    return "it gives every point a negative w, so nothing is drawn";
  return "no lens and pose give it. It may include a shear or a model's uneven scale, or its row "
         "of depth may have no near plane in front of the eye";
}

}  // namespace

Identification identify_camera(const CameraClaim& given) {
  if (given.view && !(is_affine(given.view->entries) && inverse_of(given.view->entries)))
    return {.objection = R"(its "view" has no inverse, or a last row other than [0, 0, 0, 1]; )"
                         "are its rows and columns swapped?"};
  CameraClaim claim = given;
  claim.view.reset();
  CameraClaim swapped = claim;
  swapped.matrix.transpose();
  MatrixReading reading = reading_of(claim, !given.view);
  Identification found;
  // A transposed projection is itself a multiple of some other projection. So a reading that needs
  // no such factor is preferred.
  if (reading.cameras.empty() || reading.oddness > 0) {
    MatrixReading other = reading_of(swapped, !given.view);
    found.is_transposed = !other.cameras.empty() && other.oddness < 4 &&
                          (reading.cameras.empty() || other.oddness < reading.oddness);
    if (found.is_transposed) reading = std::move(other);
  }
  if (found.is_transposed) claim = swapped;
  for (const auto& [convention, camera] : reading.cameras) {
    claim.convention = convention;
    found.cameras.push_back({convention, with_short_numbers(claim, camera)});
    if (found.cameras.size() == 1) found.doubts = doubts_of_guess(claim, found.cameras[0].camera);
    if (given.view) found.cameras.back().camera["view"] = given.view->entries;
  }
  if (found.cameras.empty()) found.objection = objection_to_camera(given.matrix.entries);
  return found;
}

std::string describe_camera(const Json& camera) {
  std::vector<std::string_view> traits;
  const bool is_orthographic = camera.contains("orthographic");
  if (!is_orthographic && camera.contains("left")) traits.emplace_back("an off-centre lens");
  if (camera.contains("flip_y")) traits.emplace_back("y flipped");
  if (camera.contains("reversed_z")) traits.emplace_back("reversed Z");
  if (camera["far"].is_string()) traits.emplace_back("no far plane");
  if (camera.contains("depth_epsilon")) traits.emplace_back("an epsilon");
  if (camera.contains("clip_plane")) traits.emplace_back("an oblique near plane");
  if (camera.contains("eye") || camera.contains("view")) traits.emplace_back("a pose");
  std::string text =
      fmt::format("a {}-handed {} camera", camera.contains("left_handed") ? "left" : "right",
                  is_orthographic ? "orthographic" : "perspective");
  for (std::size_t i = 0; i < traits.size(); ++i)
    (text += i == 0 ? " with " : i + 1 == traits.size() ? " and " : ", ") += traits[i];
  return text;
}

}  // namespace clipcheck::detail

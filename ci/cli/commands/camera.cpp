// Prints what the module `cameras` finds of each matrix in a file.
#include <fmt/ranges.h>

#include <numbers>

#include "cameras/diagnosis.hpp"
#include "cameras/doubts.hpp"
#include "cameras/identify.hpp"
#include "cli/built_in_projections.hpp"
#include "cli/commands/commands.hpp"

namespace clipcheck::detail {
namespace {

// The names of the conventions that have the same range of depth as this one.
std::vector<std::string_view> conventions_like(Convention convention) {
  std::vector<std::string_view> like;
  for (const Space& space : spaces) {
    if (space.is_clip_space() && space.depth == depth_range(convention)) like.push_back(space.name);
  }
  return like;
}

void print_cameras(const Identification& found) {
  for (const auto& [convention, camera] : found.cameras) {
    fmt::print("  under {} it is {}:\n    \"camera\": {}\n",
               fmt::join(conventions_like(convention), ", "), describe_camera(camera),
               dump(camera));
  }
}

void warn_of_doubts(const std::vector<std::string>& doubts, const std::string& place,
                    const Warnings& warnings) {
  for (const std::string& doubt : doubts)
    warnings.once(doubt, fmt::format("{}: the printed digits, or the precision of floats, leave {}",
                                     place, doubt));
}

void print_identity(const CameraClaim& claim, const std::string& place, const Warnings& warnings) {
  const Identification found = identify_camera(claim);
  if (found.cameras.empty())
    throw InputError("the matrix is no camera{}: {}",
                     claim.names_convention ? fmt::format(" under {}", name(claim.convention)) : "",
                     found.objection);
  fmt::print("{}: the matrix is a camera{}\n", place,
             found.is_transposed ? ", once its rows and columns are swapped (see \"layout\")" : "");
  print_cameras(found);
  warn_of_doubts(found.doubts, place, warnings);
}

void print_failure(CameraClaim claim, const CameraComparison& comparison,
                   const std::string& place) {
  const std::optional<std::string> mistake = usual_mistake(claim, comparison);
  fmt::print("{}: fail: {}\n", place,
             mistake.value_or("it is not this camera under any convention"));
  for (const auto& [is_in_view, row, column, got, expected] : comparison.wrong) {
    fmt::print("  {}row {}, column {} (from 1): got {:.9g}, expected {:.9g}\n",
               is_in_view ? "\"view\", " : "", row + 1, column + 1, got, expected);
  }
  if (mistake) return;
  claim.names_convention = true;
  claim.view.reset();
  if (const Identification found = identify_camera(claim); !found.is_transposed)
    print_cameras(found);
}

void print_properties(const CameraClaim& claim, const CameraComparison& comparison) {
  if (const auto failures = broken_viewing_properties(claim, comparison))
    return print_viewing_failures(*failures);
  fmt::print("  the viewing properties do not cover a pose, a clip plane or an epsilon\n");
}

void print_pass(const CameraClaim& claim, const CameraComparison& comparison,
                const std::string& place, const Warnings& warnings) {
  fmt::print("{}: pass\n", place);
  if (comparison.share_of_depth < 1)
    fmt::print(
        "  its tilted far plane is further out than it need be, so the camera's volume gets "
        "{:.4g}% of the range of depth\n",
        100 * comparison.share_of_depth);
  warn_of_doubts(doubts_about(claim), place, warnings);
  if (const double degrees = claim.fov_y_degrees.value_or(90); degrees < std::numbers::pi)
    warnings.once(
        "radians",
        fmt::format("a field of view of {:g} degrees is very narrow; is it in radians?", degrees));
}

}  // namespace

int camera(const std::string& file, bool with_properties) {
  if (file.empty()) return check_built_in_projections();
  const Warnings warnings;
  int status = 0;
  for_each_claim(TextReader(file), [&](const CameraClaim& claim, const std::string& place) {
    if (!claim.camera) return print_identity(claim, place, warnings);
    const CameraComparison comparison = compare_with_camera(claim);
    if (comparison.passes()) return print_pass(claim, comparison, place, warnings);
    status = 1;
    print_failure(claim, comparison, place);
    if (with_properties) print_properties(claim, comparison);
  });
  return status;
}

}  // namespace clipcheck::detail

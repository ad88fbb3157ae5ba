// Reads the input of `clipcheck camera`: a matrix, and the camera that its user believes it to be.
#pragma once

#include <functional>

#include "cameras/digits.hpp"
#include "formats/camera_json.hpp"
#include "formats/text_reader.hpp"

namespace clipcheck::detail {

/// How a claim gives the camera's pose, which is in its lens.
enum class PoseForm { none, points, matrix };

struct CameraClaim {
  PrintedMatrix matrix{};
  Convention convention = Convention::gl;
  bool names_convention = false;
  std::optional<double> tolerance{};

  /// Nothing if the user gave a matrix alone.
  std::optional<Camera> camera{};
  std::optional<double> fov_y_degrees{};  ///< set if the lens was given as that angle

  /// Whether the matrix is the projection times the view, and not the projection alone.
  bool is_product = false;
  PoseForm pose = PoseForm::none;
  Matrix pose_doubt{};  ///< how far the user's program may be from each entry of the lens's view
  /// A view matrix that was given beside a "projection".
  std::optional<PrintedMatrix> view{};
};

/// Each warning starts with `place`. Throws InputError.
CameraClaim parse_camera_claim(const Json& object, std::string_view place,
                               const Warnings& warnings);

/// Gives a claim the camera that an object describes. Throws InputError.
void set_camera(CameraClaim& claim, const Json& object);

/// Calls `take` with each claim of a file and its place. The file has JSON objects, or is the text
/// of one matrix. Throws InputError, and puts the place on those from `take` too.
void for_each_claim(TextReader text,
                    const std::function<void(const CameraClaim&, const std::string&)>& take);

}  // namespace clipcheck::detail

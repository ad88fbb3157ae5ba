// One case, with everything that a report says about it. A renderer only has to draw it.
#pragma once

#include <memory>

#include "judge/harm.hpp"
#include "judge/image/judge_image.hpp"

namespace clipcheck::detail {

struct ExactValues;

struct ImageComparison {
  std::vector<std::string> expected{};  ///< by rows, a Cover for each pixel
  std::vector<std::string> got{};       ///< '.' for no hit, '#' for one, and a digit for more
  std::optional<PixelFault> pixel{};
};

struct Example {
  Case input;
  std::optional<Answer> answer{};  ///< none if no clipper was asked, and empty for an image
  std::shared_ptr<const ExactValues> exact{};  ///< the right answer; see exact_values.hpp
  /// The answer after any scaling or reversal that the profile allows.
  std::optional<std::vector<Vertex>> as_judged{};
  bool in_triangles = false;
  std::optional<ImageComparison> image{};
  std::optional<double> pixels{};
  std::optional<PictureError> pixels_of{};  ///< the same error by aspect
  std::optional<Locus> where{};
  std::optional<ErrorSize> error{};
  bool reversed_z = false;          ///< the user calls the plane z = w near
  std::optional<Output> summary{};  ///< the kind of summary that the answer is, if it is one

  [[nodiscard]] bool has_vertices() const {
    return answer && !answer->incident && !image && !summary;
  }
  [[nodiscard]] bool has_summary() const { return answer && !answer->incident && summary; }

  /// The exact answer in the case's scalar. An attribute whose input is not finite is NaN.
  [[nodiscard]] std::vector<Vertex> rounded() const;

  /// The exact summary of one kind, as a right clipper would answer it. A sphere that is visible
  /// has no exact area, and gets NaN.
  [[nodiscard]] Answer rounded_summary(Output output) const;
};

/// A case that no clipper was asked, with its exact answer.
Example example_of(const Case& input);

/// If `broken` is given, the example also says where that property is broken, and by how much.
Example example_of(const Exchange& exchange, const Profile& profile, const Property* broken);

}  // namespace clipcheck::detail

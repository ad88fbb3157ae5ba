// Checks a projection matrix against the camera that it is meant to be.
#include <fmt/ranges.h>

#include <numbers>

#include "cli/commands/commands.hpp"
#include "clipcheck/impls/viewing.hpp"
#include "clippers/impl_bridge.hpp"
#include "formats/camera_claim.hpp"
#include "formats/case_reader.hpp"
#include "formats/profile_json.hpp"
#include "geometry/matrix.hpp"
#include "judge/viewing.hpp"
#include "model/random.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::size_t trials = 200;

Matrix transposed(const Matrix& m) {
  Matrix t{};
  for (std::size_t i = 0; i < 16; ++i) t[i / 4][i % 4] = m[i % 4][i / 4];
  return t;
}

// A projection matrix can be multiplied by any positive number without changing the picture. This
// returns that factor, relative to the exact matrix.
double matrix_scale(const CameraClaim& claim) {
  const double scale = std::abs(claim.matrix[3][claim.camera.perspective ? 2 : 3]);
  return scale == 0 ? 1 : scale;
}

// Returns -1 if handedness or a flip of y negates entry i, counted by rows.
double entry_sign(const CameraClaim& claim, std::size_t i) {
  return (claim.left_handed && i % 4 == 2) != (claim.flip_y && i / 4 == 1) ? -1 : 1;
}

Projection projection_of(const CameraClaim& claim) {
  Matrix m = claim.matrix;
  for (std::size_t i = 0; i < 16; ++i)
    m[i / 4][i % 4] /= entry_sign(claim, i) * matrix_scale(claim);
  return {claim.camera, claim.convention, claim.tolerance,
          [m](const Vec4& p) { return impls::transform(m, p); }};
}

// Changes the claim in up to five ways, one for each bit of `choices`, and describes each change.
std::vector<std::string> alter(CameraClaim& claim, unsigned choices) {
  std::vector<std::string> words;
  const auto flip = [&](unsigned bit, bool& flag, const char* on, const char* off) {
    if ((choices >> bit & 1) != 0) words.emplace_back((flag = !flag) ? on : off);
  };
  bool swapped = false;
  bool endless = !claim.camera.far;
  flip(0, claim.flip_y, "flips y", "does not flip y");
  flip(1, claim.camera.reversed_z, "has reversed Z", "does not have reversed Z");
  flip(2, claim.left_handed, "is left-handed (it looks down +z)",
       "is right-handed (it looks down -z)");
  flip(3, swapped, "is transposed (see \"layout\")", "");
  if (claim.camera.perspective && !endless) flip(4, endless, "has an infinite far plane", "");
  if (swapped) claim.matrix = transposed(claim.matrix);
  if (endless) claim.camera.far.reset();
  return words;
}

// Looks for a mix-up of degrees and radians. The comparison is loose, because people type radians
// to only a few digits.
std::optional<std::string> mix_of_units(const CameraClaim& claim) {
  if (!claim.fov_y_degrees || !claim.camera.perspective) return std::nullopt;
  constexpr double degree = std::numbers::pi / 180;
  const double given = *claim.fov_y_degrees;
  const auto has_angle = [&](double radians) {
    return std::abs(std::abs(claim.matrix[1][1] * std::tan(radians / 2)) / matrix_scale(claim) -
                    1) < 0.02;
  };
  if (has_angle(given * degree)) return std::nullopt;
  if (has_angle(given) && given < std::numbers::pi)
    return fmt::format("\"fov_y_degrees\" is in radians: {:g} radians are {:.4g} degrees", given,
                       given / degree);
  if (has_angle(given))
    return fmt::format(
        "it was made by passing {:g} degrees to a function that takes radians; pass {:.6g}", given,
        given * degree);
  if (has_angle(given * degree * degree))
    return fmt::format("it was made by passing radians to a function that takes degrees; pass {:g}",
                       given);
  return std::nullopt;
}

// Says what the matrix really is, by finding the fewest changes that make the claim true.
std::string diagnosis(const CameraClaim& claim) {
  std::optional<std::vector<std::string>> best;
  for (const Convention convention :
       {claim.convention, Convention::gl, Convention::vulkan, Convention::phigs}) {
    for (unsigned choices = 0; choices < 32; ++choices) {
      CameraClaim other = claim;
      other.convention = convention;
      std::vector<std::string> words = alter(other, choices);
      if (convention != claim.convention) {
        words.insert(words.begin(),
                     fmt::format("is a {} matrix ({}) under a {} volume", name(convention),
                                 inequalities(convention), name(claim.convention)));
      }
      if ((!best || words.size() < best->size()) &&
          check_viewing(projection_of(other), 1, 10).empty())
        best = words;
    }
  }
  return best && !best->empty()
             ? fmt::format("it {}", fmt::join(*best, ", and "))
             : mix_of_units(claim).value_or("it is not this camera under any convention");
}

std::vector<std::string> entries_off(const CameraClaim& claim, double scale) {
  const ExactMatrix exact = projection(claim.camera, claim.convention);
  std::vector<std::string> lines;
  for (std::size_t i = 0; i < 16; ++i) {
    const double got = claim.matrix[i / 4][i % 4];
    // Adding 0 takes the sign off a zero.
    const double expected =
        entry_sign(claim, i) * scale * round_to(Scalar::f64, exact[i / 4][i % 4]) + 0.0;
    if (std::abs(got - expected) <= claim.tolerance * (std::abs(expected) + scale / 1000)) continue;
    lines.push_back(fmt::format("  row {}, column {} (from 1): got {:.9g}, expected {:.9g}\n",
                                i / 4 + 1, i % 4 + 1, got, expected));
  }
  return lines;
}

// The entry that gives the scale may itself be wrong. So this compares both with and without the
// scale, and prints the shorter list of differences.
void print_entries(const CameraClaim& claim) {
  const std::vector<std::string> plain = entries_off(claim, 1);
  const std::vector<std::string> scaled = entries_off(claim, matrix_scale(claim));
  fmt::print("{}", fmt::join(scaled.size() < plain.size() ? scaled : plain, ""));
}

void print_failures(const std::vector<ViewingFailure>& failures) {
  for (const auto& [property, points] : failures) {
    fmt::print("  FAILED {}: {}\n    at eye-space points ({:.6g}) and ({:.6g})\n", property->name,
               property->sentence, fmt::join(std::span(points[0]).first(3), ", "),
               fmt::join(std::span(points[1]).first(3), ", "));
  }
}

int check_file(const std::string& file) {
  ObjectReader reader{TextReader(file)};
  const Warnings warnings;
  int status = 2;
  while (const std::optional<Json> object = reader.next()) {
    try {
      check_settings(*object, camera_keys(), fmt::format("{}:{}", reader.name(), reader.line()),
                     warnings);
      const CameraClaim claim = parse_camera_claim(*object);
      const std::vector<ViewingFailure> failures = check_viewing(projection_of(claim), 1, trials);
      fmt::print("{}:{}: {}\n", reader.name(), reader.line(),
                 failures.empty() ? "pass" : "fail: " + diagnosis(claim));
      if (!failures.empty()) print_entries(claim);
      print_failures(failures);
      if (failures.empty() && claim.fov_y_degrees.value_or(90) < std::numbers::pi)
        warnings.once(
            "radians",
            fmt::format("a field of view of {:g} degrees is very narrow; is it in radians?",
                        claim.fov_y_degrees.value_or(90)));
      status = !failures.empty() || status == 1 ? 1 : 0;
    } catch (const InputError& error) {
      reader.fail(error.what());
    } catch (const std::invalid_argument& error) {
      reader.fail(fmt::format("an impossible camera: {}", error.what()));
    }
  }
  if (status == 2) throw InputError("{}: there is no camera in it", reader.name());
  return status;
}

Projection built_in_projection(Random& random) {
  const auto number = [&](double low, double high) {
    return static_cast<float>(random.real(low, high));
  };
  const bool perspective = !random.one_in(4);
  const bool endless = perspective && random.one_in(4);
  const float near = number(0.01, 2);
  const impls::Bounds<float> b{
      number(-2, -0.1), number(0.1, 2), number(-2, -0.1),
      number(0.1, 2),   near,           endless ? HUGE_VALF : near * number(2, 10000)};
  const Convention convention =
      random.pick({Convention::gl, Convention::vulkan, Convention::phigs});
  const impls::DepthMapping mapping{clip_space_of({.volume = {convention}}).depth,
                                    random.one_in(2)};
  const impls::Matrix<float> m =
      perspective ? impls::frustum(b, mapping) : impls::orthographic(b, mapping);
  const auto by = [](const impls::Matrix<float>& matrix) {
    return [matrix](const Vec4& p) {
      const auto [x, y, z, w] = impls::transform(matrix, narrowed<float>(p));
      return Vec4{x, y, z, w};
    };
  };
  const ExactCamera camera{
      to_rational(b.left),   to_rational(b.right),
      to_rational(b.bottom), to_rational(b.top),
      to_rational(near),     endless ? std::nullopt : std::optional(to_rational(b.far)),
      perspective,           mapping.reversed};
  // The tolerance covers up to five roundings in a matrix entry, and four more in multiplying a row
  // by a point.
  return {camera, convention, 16 * unit_roundoff(Scalar::f32), by(m),
          by(impls::inverse_transpose(m))};
}

int check_built_in() {
  constexpr std::uint64_t cameras = 200;
  std::uint64_t failed = 0;
  for (std::uint64_t index = 0; index < cameras; ++index) {
    Random random(1, index);
    const std::vector<ViewingFailure> failures =
        check_viewing(built_in_projection(random), index, 20);
    if (!failures.empty() && ++failed == 1) print_failures(failures);
  }
  fmt::print("{}: the built-in projections, {} cameras, {} failed\n", failed == 0 ? "PASS" : "FAIL",
             cameras, failed);
  return failed == 0 ? 0 : 1;
}

}  // namespace

int camera(const std::string& file) { return file.empty() ? check_built_in() : check_file(file); }

}  // namespace clipcheck::detail

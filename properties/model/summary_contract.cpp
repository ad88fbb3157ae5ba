#include "model/summary_contract.hpp"

#include "model/solid.hpp"
#include "model/solid_camera.hpp"

namespace clipcheck::detail {
namespace {

// Many cullers add a margin, so that rounding cannot cull what is visible. One that is up to this
// share of the size of the numbers, plus this many units of length, is no fault.
constexpr double safety_margin = 0x1p-10;

// A point is drawn as a whole pixel, so to lose it is visible, although it has no width.
constexpr double pixels_of_a_point = 2;

Form form_of(const HalfSpace& plane) { return {widen<Wide>(plane.normal), plane.offset}; }

ScreenAxes wide_axes_of(const Volume& volume) {
  return screen_axes_of<Wide>(
      {.convention = volume.convention,
       .lens = mapped<Wide>(volume.lens, [](double x) { return Wide{x}; })});
}

Wide sum_of_sizes(const auto& row) {
  return abs(Wide{row[0]}) + abs(Wide{row[1]}) + abs(Wide{row[2]});
}

// A culler may work along any axes of its own, such as those of a box or of a frustum's edges. So
// each coordinate of the solid counts as large as the largest.
Point4<Wide> sizes_of_rows(const Case& solid) {
  const double size = size_in_world(solid);
  Point4<Wide> rows{};
  for (std::size_t i = 0; i < 4; ++i)
    rows[i] = sum_of_sizes((*solid.matrix)[i]) * size + std::abs((*solid.matrix)[i][3]);
  return rows;
}

Point4<Wide> units_of(const Contract& contract) {
  const Case& input = contract.input;
  const bool has_rows = contract.shape.is_solid() && input.matrix;
  Point4<Wide> units = has_rows ? sizes_of_rows(input) : Point4<Wide>{};
  for (Wide& size : units) size *= unit_roundoff(input.scalar);
  if (!has_rows || !contract.space.is_clip_space()) {
    const Wide unit = std::max<Wide>({contract.unit, units[0], units[1], units[2]});
    return {unit, unit, unit, contract.space.is_clip_space() ? unit : Wide{0}};
  }
  // To change the range of depth adds w to z. Nobody may do that under reversed Z, since it would
  // lose everything distant.
  const std::optional<SolidCamera> camera = camera_of_solid(input);
  if (!camera || camera->orthographic || !camera->is_reversed()) units[2] += units[3];
  return units;
}

}  // namespace

SummaryContract::SummaryContract(const Case& question, const Profile& profile)
    : contract(question, profile),
      axes(wide_axes_of(question.volume)),
      whole(contract.input, false, {}),
      units_(units_of(contract)) {}

Wide SummaryContract::unit_of_form(const Form& form) const {
  Wide unit = 0;
  for (std::size_t k = 0; k < 4; ++k) unit += abs(form.normal[k]) * units_[k];
  return unit;
}

// A culler that is given a camera may take its planes from a projection matrix. There the far plane
// is the difference of two rows that agree to about near / far, so it is that much less precise.
// Only a quarter of the roundings that k allows for go into that difference.
Wide SummaryContract::looseness_of(const ContractPlane& plane) const {
  const Lens& lens = contract.input.volume.lens;
  const bool is_far_of_a_projection =
      plane.role == PlaneRole::far_plane && contract.space.has_lens() && !lens.orthographic;
  return is_far_of_a_projection ? std::max(1.0, lens.far_plane / lens.near_plane / 4) : 1.0;
}

// A shape keeps the Contract's rule, under which a sky box in the far plane must not be culled.
Form SummaryContract::moved_inward(const ContractPlane& plane, double k) const {
  Form form = form_of(plane);
  const bool has_own_scale = !contract.shape.is_solid() && k > 0;
  form.offset -= k * looseness_of(plane) *
                 (has_own_scale ? Wide{plane.error_scale} * contract.unit : unit_of_form(form));
  return form;
}

Few<Form> SummaryContract::moved_inward(const Few<ContractPlane>& planes, double k) const {
  Few<Form> forms;
  for (const ContractPlane& plane : planes) forms.push_back(moved_inward(plane, k));
  return forms;
}

const VisiblePart& SummaryContract::sure_part(double k) const {
  if (!last_part_ || last_part_->first != k) {
    const Few<Form> planes = moved_inward(contract.must_keep, k);
    last_part_.emplace(k, VisiblePart(contract.input, contract.concave && contract.space.is_2d(),
                                      {planes.data(), planes.size()}));
  }
  return last_part_->second;
}

VisiblePart SummaryContract::sure_part(double k, const Form& also) const {
  Few<Form> planes = moved_inward(contract.must_keep, k);
  planes.push_back(also);
  return {
      contract.input, contract.concave && contract.space.is_2d(), {planes.data(), planes.size()}};
}

VisiblePart SummaryContract::allowed_part(double k) const {
  const Few<Form> planes = moved_inward(contract.may_keep, -k);
  return {
      contract.input, contract.concave && contract.space.is_2d(), {planes.data(), planes.size()}};
}

// The quotient is rounded too. A normalised x or y may also have been to pixels and back, which
// rounds it as if it were 1.
Form SummaryContract::surely_beyond(const ScreenAxis& axis, Wide value, double k) const {
  const Wide size = std::max<Wide>(abs(value), axis.range && !axis.is_depth ? 1 : 0);
  Form plane = axis.beyond(value + k * unit_roundoff(contract.input.scalar) * size);
  plane.offset -= k * (unit_of_form(axis.dividend) + abs(value) * unit_of_form(axis.divisor));
  return plane;
}

std::optional<PlaneGap> SummaryContract::rejecting_plane(double k) const {
  const Case& input = contract.input;
  for (const ContractPlane& plane : contract.may_keep) {
    const Form form = form_of(plane);
    const WidePoint nearest = whole.highest(form).value();
    const Wide gap = -form(nearest);
    if (gap <= 0) continue;
    const Wide unit = unit_of_form(form);
    const Wide one_length =
        sum_of_sizes(input.matrix ? plane_before(*input.matrix, plane.normal) : plane.normal);
    const Wide margin = safety_margin * (unit / unit_roundoff(input.scalar) + one_length);
    if (gap <= k * looseness_of(plane) * unit + margin) continue;
    const Screen& screen = contract.screen;
    const Wide pixel =
        sum_of_sizes(plane.normal) * screen.pixel_length(0) * abs(screen.eye_distance(nearest));
    const double most = screen.greatest_error();
    return PlaneGap{plane.role, gap < most * pixel ? static_cast<double>(gap / pixel) : most};
  }
  return std::nullopt;
}

bool SummaryContract::is_outside_one_plane(double k) const {
  return std::ranges::any_of(contract.must_keep, [&](const ContractPlane& plane) {
    const Form form = moved_inward(plane, -k);
    return form(whole.highest(form).value()) < 0;
  });
}

bool SummaryContract::may_be_dropped() const {
  return contract.may_reject || (contract.allowed.drops_degenerate && contract.is_thin());
}

double SummaryContract::pixels_a_unit(std::size_t axis) const {
  const Screen& screen = contract.screen;
  return axes[axis].range ? screen.half_size()[axis] : 1 / screen.pixel_length(axis);
}

// In 3D without a camera, a part may be seen from any side, so its depth counts as a third size.
double SummaryContract::width_of(const VisiblePart& part) const {
  if (contract.shape.is_point()) return pixels_of_a_point;
  std::array<double, 3> sizes{};
  const bool has_a_front = axes[0].range || contract.space.is_2d();
  for (std::size_t k = 0; k < (has_a_front ? 2 : 3); ++k) {
    const Wide length = part.span_along(axes[k]).value_or(Span{}).length();
    // A window of no width has pixels of no size.
    if (length > 0) sizes[k] = static_cast<double>(length) * pixels_a_unit(k % 2);
  }
  std::ranges::sort(sizes, std::greater());
  const bool is_line = !contract.shape.has_area() && !contract.shape.is_solid();
  return std::min(sizes[is_line ? 0 : 1], contract.screen.greatest_error());
}

// A summary has no corners to count, so what is visible counts as having the primitive's own.
Outline SummaryContract::outline() const {
  const Case& input = contract.input;
  Outline seen{sure_part(no_tolerance).is_empty() ? 0 : input.vertices.size(), 0, true};
  const std::size_t own_planes =
      contract.must_keep.size() -
      (contract.space.is_clip_space() && contract.allowed.min_w > 0 ? 1 : 0);
  for (std::size_t i = 0; i < std::min(own_planes, Outline::masked_planes); ++i) {
    const Form form = form_of(contract.must_keep[i]);
    if (form(whole.highest(-form).value()) >= 0) continue;
    seen.wholly_inside = false;
    if (seen.corners > 0) seen.planes_cut |= 1U << i;
  }
  return seen;
}

}  // namespace clipcheck::detail

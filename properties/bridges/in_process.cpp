#include "bridges/in_process.hpp"

#include <charconv>
#include <sstream>
#include <utility>

#include "model/admission.hpp"

namespace clipcheck {
namespace {

void show_number(double x, std::ostream& out) {
  std::array<char, 32> text{};
  std::to_chars(text.data(), &text.back(), x);
  if (std::isfinite(x)) out << text.data();
  if (!std::isfinite(x)) out << '"' << text.data() << '"';
}

template <class Range, class Show>
void show_list(const Range& items, std::ostream& out, Show show) {
  const char* separator = "";
  out << '[';
  for (const auto& item : items) {
    out << std::exchange(separator, ",");
    show(item, out);
  }
  out << ']';
}

void show_four(const Vec4& numbers, std::ostream& out) { show_list(numbers, out, show_number); }

void show_positions(std::span<const Vertex> vertices, Convention convention, std::ostream& out) {
  show_list(vertices, out, [&](const Vertex& v, auto&) {
    show_list(std::span(v.position).first(dimensions(convention)), out, show_number);
  });
}

void show_lens(const Lens& lens, std::ostream& out) {
  show_number(lens.x_slope, out << R"({"x_slope": )");
  show_number(lens.y_slope, out << R"(, "y_slope": )");
  show_number(lens.near_plane, out << R"(, "near": )");
  if (lens.far_plane != 0) show_number(lens.far_plane, out << R"(, "far": )");
  out << (lens.left_handed ? R"(, "handedness": "left"})" : "}");
}

void show_vertices(const std::vector<Vertex>& vertices, Convention convention, std::ostream& out) {
  show_positions(vertices, convention, out << R"("vertices": )");
  if (vertices.empty() || vertices[0].attributes.empty()) return;
  out << R"(, "attributes": )";
  show_list(vertices, out,
            [&](const Vertex& v, auto&) { show_list(v.attributes, out, show_number); });
}

void show_example(const detail::Example& example, std::ostream& out) {
  const Convention convention = example.input.volume.convention;
  showValue(example.input, out);
  show_vertices(example.rounded(), convention, out << "\n  expected  ");
  if (!example.answer) return;
  out << "\n  got       ";
  if (example.answer->incident) out << example.answer->incident->message;
  if (example.has_vertices()) show_vertices(example.answer->vertices, convention, out);
  if (example.image) out << "an image, which `clipcheck show` draws";
}

}  // namespace

void showValue(const Case& input, std::ostream& out) {
  const Volume& volume = input.volume;
  out << R"({"primitive": ")" << name(input.primitive) << R"(", "scalar": ")" << name(input.scalar)
      << R"(", "convention": ")" << name(volume.convention) << "\", ";
  if (input.primitive == Primitive::rings) {
    show_list(detail::split_at(input.vertices, input.starts), out << R"("rings": )",
              [&](auto ring, auto&) { show_positions(ring, volume.convention, out); });
  } else {
    show_vertices(input.vertices, volume.convention, out);
  }
  if (volume.convention == Convention::view) show_lens(volume.lens, out << R"(, "camera": )");
  if (volume.convention == Convention::window) show_four(volume.window, out << R"(, "window": )");
  if (volume.convention == Convention::frustum) show_number(volume.z_min, out << R"(, "z_min": )");
  if (!volume.planes.empty()) show_list(volume.planes, out << R"(, "planes": )", show_four);
  if (volume.half_open) out << R"(, "half_open": true)";
  if (volume.depth_clamp) out << R"(, "depth_clamp": true)";
  if (volume.projective) out << R"(, "projective": true)";
  if (!input.roles.empty()) {
    show_list(input.roles, out << R"(, "roles": )",
              [&](Role role, auto&) { out << '"' << name(role) << '"'; });
    out << R"(, "provoking": ")" << name(input.provoking) << '"';
  }
  if (input.raster.viewport != Raster{}.viewport)
    show_list(input.raster.viewport, out << R"(, "viewport": )", [&](int x, auto&) { out << x; });
  if (input.raster.tile != Raster{}.tile)
    show_list(input.raster.tile, out << R"(, "tile": )", [&](int x, auto&) { out << x; });
  if (input.raster.size > 1) show_number(input.raster.size, out << R"(, "size": )");
  out << '}';
}

namespace detail {

std::vector<Answer> InProcess::clip(std::span<const Case> cases) {
  std::vector<Answer> answers;
  for (const Case& input : cases) {
    Answer& answer = answers.emplace_back();
    try {
      answer.vertices = clipper_(input);
    } catch (const std::exception& error) {
      answer.incident = {Incident::Kind::crash, std::string("it threw: ") + error.what()};
      break;
    }
    for (Vertex& vertex : answer.vertices) fit_output(vertex, input);
  }
  return answers;
}

std::string describe(const Finding& finding) {
  std::ostringstream out;
  out << (finding.gates ? "FAILED " : "HARMLESS ") << finding.property->name << ": "
      << finding.property->sentence;
  if (!finding.change.empty()) out << "\n  change    " << finding.change;
  out << "\n  harm      " << finding.harm_text();
  if (finding.condition) out << "\n  cause     " << finding.condition->sentence();
  if (finding.mistake) out << "\n  mistake   " << finding.mistake->words;
  if (!finding.detail.empty()) out << "\n  seen      " << finding.detail;
  if (!finding.reproducer) return out.str();
  const Reproducer& reproducer = *finding.reproducer;
  if (reproducer.first.where) out << "\n  where     " << reproducer.first.where->words;
  show_example(reproducer.first, out << "\n  input     ");
  if (reproducer.second) show_example(*reproducer.second, out << "\n  but then  ");
  if (const std::optional<CameraEvidence>& camera = finding.camera) {
    out << "\n  camera    " << camera->sentence();
    if (camera->reproducer)
      showValue(camera->reproducer->first.input, out << ", with\n            ");
  }
  if (finding.unshrunk) showValue(finding.unshrunk->first.input, out << "\n  unshrunk  ");
  return out.str();
}

ClipperVerdict verdict_on_failures(ClipperUnderTest& under_test, const Tally& tally,
                                   Deadline deadline) {
  const Profile& profile = under_test.profile();
  const RunPlan plan{.source = CaseSource::search, .demands = profile.demands};
  const Diagnosis diagnosis{diagnose(&under_test, profile, tally, {tally}, deadline)};
  const Report report{plan, {report_of(profile, plan, tally, diagnosis, no_replay)}};
  return verdict_on(report, {profile.demands.level}, nullptr).clippers.front();
}

}  // namespace detail
}  // namespace clipcheck

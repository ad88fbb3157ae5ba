#include "bridges/in_process.hpp"

#include <sstream>
#include <utility>

#include "model/admission.hpp"
#include "model/json_writer.hpp"

namespace clipcheck {
namespace {

void show_example(const detail::Example& example, std::ostream& out) {
  const Convention convention = example.input.volume.convention;
  showValue(example.input, out);
  const auto show = [&](const std::vector<Vertex>& answer) {
    std::string text;
    detail::JsonWriter json(text);
    example.summary ? write_summary(json, answer, *example.summary)
                    : write_vertices(json, answer, convention);
    out << text;
  };
  out << "\n  expected  ";
  show(example.summary ? example.rounded_summary(*example.summary).vertices : example.rounded());
  if (!example.answer) return;
  out << "\n  got       ";
  if (example.answer->incident) out << example.answer->incident->message;
  if (example.has_vertices() || example.has_summary()) show(example.answer->vertices);
  if (example.image) out << "an image, which `clipcheck show` draws";
}

}  // namespace

void showValue(const Case& input, std::ostream& out) {
  std::string text;
  detail::JsonWriter json(text);
  json.object([&] { write_case(json, input); });
  out << text;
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
    for (Vertex& vertex : answer.vertices) fit_output(vertex, input, profile_.output);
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
  RunPlan plan{.source = CaseSource::search, .demands = profile.demands};
  plan.demands.max_waste.reset();  // a few failures say nothing of the waste
  const Diagnosis diagnosis{diagnose(&under_test, profile, tally, {tally}, deadline)};
  const Report report{plan, {report_of(profile, plan, tally, diagnosis, no_replay)}};
  return verdict_on(report, {profile.demands.level}, nullptr).clippers.front();
}

}  // namespace detail
}  // namespace clipcheck

#include "bridges/in_process.hpp"

#include <sstream>
#include <utility>

#include "clipcheck/oracle/clip.hpp"
#include "model/admission.hpp"
#include "model/json_writer.hpp"

namespace clipcheck {
namespace {

void show_vertices(const std::vector<Vertex>& vertices, Convention convention, std::ostream& out) {
  std::string text;
  detail::JsonWriter json(text);
  write_vertices(json, vertices, convention);
  out << text;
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
    for (Vertex& vertex : answer.vertices) fit_output(vertex, input);
  }
  return answers;
}

std::string describe(const JudgedFinding& finding) {
  const Finding& fault = finding.fault;
  std::ostringstream out;
  out << (finding.gates ? "FAILED " : "HARMLESS ") << fault.property->name << ": "
      << fault.property->sentence;
  if (!fault.change.empty()) out << "\n  change    " << fault.change;
  out << "\n  harm      " << fault.harm_text();
  if (fault.condition) out << "\n  cause     " << fault.condition->sentence();
  if (fault.mistake) out << "\n  mistake   " << fault.mistake->words;
  if (!fault.detail.empty()) out << "\n  seen      " << fault.detail;
  if (!fault.witness) return out.str();
  const Witness& witness = *fault.witness;
  if (witness.first.where) out << "\n  where     " << witness.first.where->words;
  show_example(witness.first, out << "\n  input     ");
  if (witness.second) show_example(*witness.second, out << "\n  but then  ");
  if (const std::optional<CameraEvidence>& camera = fault.camera) {
    out << "\n  camera    " << camera->sentence();
    if (camera->witness) showValue(camera->witness->first.input, out << ", with\n            ");
  }
  if (fault.unshrunk) showValue(fault.unshrunk->first.input, out << "\n  unshrunk  ");
  return out.str();
}

ClipperRuling ruling_on_failures(ClipperUnderTest& under_test, const Tally& tally,
                                 Deadline deadline) {
  const Profile& profile = under_test.profile();
  const RunPlan plan{.source = CaseSource::search, .demands = profile.demands};
  const Diagnosis findings{diagnose(&under_test, profile, tally, {tally}, deadline)};
  const Report report{plan, {report_of(profile, plan, tally, findings, no_replay)}};
  return verdict(report, {profile.demands.level}, nullptr).clippers.front();
}

}  // namespace detail
}  // namespace clipcheck

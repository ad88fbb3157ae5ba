#include "clippers/batch.hpp"

#include <fmt/format.h>

#include <map>

#include "clippers/impl_bridge.hpp"

namespace clipcheck::detail {
namespace {

// Cases that can go through one call. They have the same range of depth, and are either all
// triangles or all points and lines.
class Batch {
 public:
  void add(const Case& input, std::size_t place) {
    cases_.push_back(&input);
    places.push_back(place);
    for (std::size_t i = 0; i < 12; ++i) {
      numbers_[i].push_back(static_cast<float>(
          input.vertices[std::min(i / 4, input.vertices.size() - 1)].position[i % 4]));
      columns_[i / 4][i % 4] = numbers_[i].data();
    }
  }

  [[nodiscard]] std::vector<Answer> answers(const impls::BatchClipper& clipper) const {
    return Shape(*cases_[0]).is_triangle() ? triangles(clipper) : lines(clipper);
  }

  std::vector<std::size_t> places;

 private:
  static Attributes<double> weighted(const Case& input, const std::array<float, 3>& weights) {
    Attributes<double> values;
    for (std::size_t k = 0; k < input.vertices[0].attributes.size(); ++k) {
      double sum = 0;
      for (std::size_t i = 0; i < input.vertices.size(); ++i)
        sum += weights[i] * input.vertices[i].attributes[k];
      values.push_back(nearest(Scalar::f32, sum));
    }
    return values;
  }

  [[nodiscard]] std::vector<Answer> lines(const impls::BatchClipper& clipper) const {
    impls::ClippedLines out;
    clipper.lines({columns_[0], columns_[1]}, cases_.size(), clip_space_of(*cases_[0]), out);
    std::vector<Answer> all(cases_.size());
    for (std::size_t i = 0; i < all.size(); ++i) {
      const auto end = [&](const auto& p, float t) {
        return Vertex{{p[0][i], p[1][i], p[2][i], p[3][i]}, weighted(*cases_[i], {1 - t, t, 0})};
      };
      if (out.t_in[i] > out.t_out[i]) continue;
      all[i].vertices = {end(out.a, out.t_in[i])};
      if (Shape(*cases_[i]).is_segment()) all[i].vertices.push_back(end(out.b, out.t_out[i]));
    }
    return all;
  }

  [[nodiscard]] std::vector<Answer> triangles(const impls::BatchClipper& clipper) const {
    impls::ClippedTriangles out;
    clipper.triangles(columns_, cases_.size(), clip_space_of(*cases_[0]), out);
    std::vector<Answer> all(cases_.size());
    for (const std::uint32_t i : out.inside) all.at(i).vertices = cases_[i]->vertices;
    for (const auto& [i, first, count] : out.cuts) {
      for (const auto& [p, weights] : std::span(out.corners).subspan(first, count)) {
        all.at(i).vertices.push_back({{p[0], p[1], p[2], p[3]}, weighted(*cases_[i], weights)});
      }
    }
    return all;
  }

  std::vector<const Case*> cases_;
  std::array<std::vector<float>, 12> numbers_;
  std::array<impls::Columns, 3> columns_{};
};

}  // namespace

std::vector<Answer> clip_in_batches(std::span<const Case> cases,
                                    std::span<const impls::BatchClipper> clippers) {
  std::map<std::pair<impls::Depth, bool>, Batch> batches;
  for (std::size_t i = 0; i < cases.size(); ++i)
    batches[{clip_space_of(cases[i]).depth, Shape(cases[i]).is_triangle()}].add(cases[i], i);

  std::vector<Answer> answers(cases.size());
  for (const auto& [kind, batch] : batches) {
    for (const impls::BatchClipper& clipper : clippers) {
      std::vector<Answer> given = batch.answers(clipper);
      for (std::size_t i = 0; i < given.size(); ++i) {
        Answer& answer = answers[batch.places[i]];
        if (&clipper == clippers.data()) {
          answer = std::move(given[i]);
        } else if (!are_identical(given[i], answer)) {
          answer.incident = {Incident::Kind::protocol,
                             fmt::format("{} and {} give answers that differ",
                                         clipper.instruction_set, clippers[0].instruction_set)};
        }
      }
    }
  }
  const auto incident = std::ranges::find_if(
      answers, [](const Answer& answer) { return answer.incident.has_value(); });
  if (incident != answers.end()) answers.erase(incident + 1, answers.end());
  return answers;
}

}  // namespace clipcheck::detail

// The workloads, and each way to clip them. ci/bench/ratios.py makes the tables from the output.
#include <benchmark/benchmark.h>

#include "cli/camera_path.hpp"
#include "cli/scene_reader.hpp"
#include "clipcheck/impls/batch.hpp"
#include "clipcheck/impls/liang_barsky.hpp"
#include "clipcheck/impls/robust.hpp"
#include "clipcheck/impls/sutherland_hodgman.hpp"
#include "clipcheck/oracle/detail/unreduced.hpp"
#include "clippers/impl_bridge.hpp"
#include "model/random.hpp"
#include "peers.hpp"
#include "system/program.hpp"

namespace {

using namespace clipcheck;
using namespace clipcheck::detail;
using Cases = std::vector<Case>;
using Plain = impls::Vertex<float>;

constexpr std::size_t workload_size = 4096;

Cases random_triangles(bool mixed_w) {
  Random random(1, 0);
  Cases cases(workload_size, {Primitive::triangle, Scalar::f32, {}, {{}, {}, {}}});
  for (Case& input : cases) {
    for (std::size_t i = 0; i < 12; ++i)
      input.vertices[i / 4].position[i % 4] =
          i % 4 == 3 && !mixed_w ? 1 : nearest(Scalar::f32, random.real(-2, 2));
  }
  return cases;
}

Cases of_families(std::vector<std::string> names) {
  return generate_block({.demands = {.families = std::move(names)}}, 1, 0, workload_size).cases;
}

Cases real_scene() {
  const Scene scene = load_scene(CLIPCHECK_MODELS "/OBJ/WusonOBJ.obj");
  Cases cases;
  for (const Matrix& camera : cameras_for(scene, {}, Convention::gl)) {
    std::ranges::move(project(scene, camera, {.scalar = Scalar::f32}), std::back_inserter(cases));
  }
  return cases;
}

std::size_t clip_unreduced(std::span<const Case> cases) {
  std::size_t corners = 0;
  for (const Case& input : cases) {
    const Simplex simplex(input);
    const PlaneSides sides(simplex);
    if (sides.all_outside != 0) continue;
    corners += with_unreduced(simplex, sides.any_outside, [](const auto& answer) {
      for (std::size_t i = 0; i < answer.size(); ++i) benchmark::DoNotOptimize(answer.corner(i));
      return answer.size();
    });
  }
  return corners;
}

// Time is real time, and a rate is in cases.
void add(const std::string& name, std::size_t cases, const std::function<std::size_t()>& pass) {
  benchmark::RegisterBenchmark(name.c_str(), [=](benchmark::State& state) {
    std::size_t found = 0;
    while (state.KeepRunning()) benchmark::DoNotOptimize(found = pass());
    state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(cases));
    state.counters["found"] = static_cast<double>(found);
  })->UseRealTime();
}

void add_plain(const std::string& name, const Cases& cases,
               std::size_t (*clip)(Plain, Plain, Plain)) {
  std::vector<Plain> all;
  for (const Case& input : cases) {
    for (const Vertex& vertex : input.vertices)
      all.push_back({narrowed<float>(vertex.position), {}});
  }
  add(name, cases.size(), [all, clip] {
    std::size_t found = 0;
    for (std::size_t i = 0; i < all.size(); i += 3) found += clip(all[i], all[i + 1], all[i + 2]);
    return found;
  });
}

std::size_t size_of(const auto& ring) {
  benchmark::DoNotOptimize(ring.begin());
  benchmark::ClobberMemory();
  return ring.size();
}

void add_workload(const std::string& name, const Cases& cases, bool w_is_one = false) {
  const auto add_exact = [&](const char* way, std::size_t (*clip)(std::span<const Case>)) {
    add(name + '/' + way, cases.size(), [cases, clip] { return clip(cases); });
  };
  add_plain(name + "/float", cases,
            [](Plain a, Plain b, Plain c) { return size_of(impls::sutherland_hodgman(a, b, c)); });
  add_plain(name + "/robust", cases,
            [](Plain a, Plain b, Plain c) { return size_of(impls::robust_triangle(a, b, c)); });
  add_exact("exact", clip_unreduced);
  add_exact("mpq_rational", bench::clip_on_mpq_rational);
  add_exact("cpp_rational", bench::clip_on_cpp_rational);
  if (w_is_one) add_exact("cgal_lazy", bench::intersect_lazily);
  if (w_is_one) add_exact("cgal_exact", bench::intersect_exactly);
}

// A triangle's first edge is the line.
void add_batches(const Cases& cases) {
  const auto numbers = std::make_shared<std::array<std::vector<float>, 12>>();
  std::array<impls::Columns, 3> columns{};
  for (std::size_t i = 0; i < 12; ++i) {
    for (const Case& input : cases)
      (*numbers)[i].push_back(static_cast<float>(input.vertices[i / 4].position[i % 4]));
    columns[i / 4][i % 4] = (*numbers)[i].data();
  }
  add_plain("scene/float_lines", cases, [](Plain a, Plain b, Plain /*c*/) -> std::size_t {
    const bool visible = impls::liang_barsky(a, b);
    benchmark::DoNotOptimize(std::array{a, b});
    return visible ? 1 : 0;
  });
  const impls::BatchClipper best = impls::batch_clippers().front();
  benchmark::AddCustomContext("instruction_set", std::string(best.instruction_set));
  add("scene/batch_lines", cases.size(), [=, out = impls::ClippedLines()]() mutable {
    best.lines({columns[0], columns[1]}, (*numbers)[0].size(), {}, out);
    return out.t_in.size();
  });
  add("scene/batch", cases.size(), [=, out = impls::ClippedTriangles()]() mutable {
    best.triangles(columns, (*numbers)[0].size(), {}, out);
    return 3 * out.inside.size() + out.corners.size();
  });
}

}  // namespace

int main(int argc, char** argv) {
  clipcheck::detail::begin_program(argc, argv);
  benchmark::Initialize(&argc, argv);
  const Cases scene = real_scene();
  add_workload("random", random_triangles(true));
  add_workload("random_w1", random_triangles(false), true);
  add_workload("scene", scene);
  add_workload("degenerate",
               of_families({"grid", "on-wall", "corner", "in-wall", "apex", "sliver"}));
  add_workload("wide", of_families({"wide", "scale"}));
  add_batches(scene);
  benchmark::RunSpecifiedBenchmarks();
  return 0;
}

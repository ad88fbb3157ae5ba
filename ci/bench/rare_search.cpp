// The fuzzer's rivals, on the rare fault that $FAULT names. They skip the judge unless the fault is
// set off, which favours them.
//   rare_search list               the faults
//   rare_search exec               the faulty clipper, on the line protocol
//   rare_search uniform SEED MOST  floats from -2 to 2; prints the cases that it took, or fails
//   rare_search rapidcheck SEED MOST
// With CLIPCHECK_RAW_BYTES it is a libFuzzer target in place of all that.
#include <rapidcheck.h>

#include <cstring>
#include <iostream>

#include "formats/record.hpp"
#include "judge/judge.hpp"
#include "model/admission.hpp"
#include "model/random.hpp"
#include "rare_faults.hpp"

namespace {

using namespace clipcheck;
using namespace clipcheck::detail;
using Numbers = std::array<float, 12>;

std::size_t chosen_fault() {
  const char* name = std::getenv("FAULT");
  std::vector<std::string_view> choices;
  for (const planted::RareCondition& condition : planted::rare_conditions())
    choices.emplace_back(condition.name);
  return choice_of(name == nullptr ? "" : name, choices, "FAULT");
}

bool shows_fault(const planted::RareCondition& condition, const Numbers& numbers) {
  std::array<planted::Point<float>, 3> t{};
  for (std::size_t i = 0; i < 12; ++i) t[i / 4].position[i % 4] = numbers[i];
  if (!condition.is_met(t[0], t[1], t[2])) return false;
  Case input{.vertices = {{}, {}, {}}};
  for (std::size_t i = 0; i < 12; ++i) input.vertices[i / 4].position[i % 4] = numbers[i];
  return admit(input, {}) == Admission::admitted && first_broken(input, {}, {}) != nullptr;
}

}  // namespace

#ifdef CLIPCHECK_RAW_BYTES

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const planted::RareCondition& condition = planted::rare_conditions()[chosen_fault()];
  Numbers numbers{};
  std::memcpy(numbers.data(), data, std::min(size, sizeof numbers));
  if (shows_fault(condition, numbers)) std::abort();
  return 0;
}

#else

namespace {

int serve(const planted::Specimen& specimen) {
  std::cout << profile_of(specimen) << std::endl;
  for (std::string line; std::getline(std::cin, line);) {
    const Record record = parse_case(parse_json(line), {});
    planted::Input input;
    for (const Vertex& vertex : record.nearest.vertices)
      input.vertices.push_back({vertex.position, {}});
    std::vector<Vertex> ring;
    for (const planted::Point<double>& point : specimen.clip(input))
      ring.emplace_back(point.position);
    std::cout << dump(vertices_json(ring, Convention::gl)) << std::endl;
  }
  return 0;
}

int search(bool uniform, std::uint64_t seed, std::uint64_t most) {
  const planted::RareCondition& condition = planted::rare_conditions()[chosen_fault()];
  Random random(seed, 0);
  rc::Random stream(seed);
  const auto arbitrary = rc::gen::arbitrary<float>();
  for (std::uint64_t tried = 1; tried <= most; ++tried) {
    Numbers numbers{};
    // RapidCheck takes its size from 0 to 100 in the course of each test.
    for (float& x : numbers)
      x = uniform ? static_cast<float>(random.real(-2, 2))
                  : arbitrary(stream.split(), static_cast<int>(tried % 101)).value();
    if (!shows_fault(condition, numbers)) continue;
    std::cout << tried << '\n';
    return 0;
  }
  return 1;
}

}  // namespace

int main(int argc, char** argv) {
  const std::string mode = argc > 1 ? argv[1] : "";
  if (mode == "exec") return serve(planted::rare_faults()[chosen_fault()]);
  if (argc == 4) return search(mode == "uniform", std::stoull(argv[2]), std::stoull(argv[3]));
  for (const planted::RareCondition& condition : planted::rare_conditions())
    std::cout << condition.name << '\n';
  return 0;
}

#endif

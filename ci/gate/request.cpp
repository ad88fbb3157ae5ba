#include "gate/request.hpp"

#include "clippers/built_in.hpp"

namespace clipcheck::detail {

std::vector<SubjectSpec> RunRequest::subjects() const {
  std::vector<SubjectSpec> specs;
  if (subject.kind == SubjectSpec::Kind::browser && subject.target == "all") {
    for (const char* api : {"webgl2", "webgpu"}) specs.emplace_back(subject).target = api;
    return specs;
  }
  if (!subject.target.empty() || !answers.empty()) return {subject};
  for (const BuiltInName& built_in : built_in_names()) {
    if (includes(built_in.level, subject.demands.level))
      specs.emplace_back(subject).target = built_in.name;
  }
  return specs;
}

}  // namespace clipcheck::detail

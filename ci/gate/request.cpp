#include "gate/request.hpp"

#include "clippers/built_in.hpp"

namespace clipcheck::detail {

std::vector<ClipperSpec> RunRequest::clippers() const {
  std::vector<ClipperSpec> specs;
  if (clipper.kind == ClipperSpec::Kind::browser && clipper.target == "all") {
    for (const char* api : {"webgl2", "webgpu"}) specs.emplace_back(clipper).target = api;
    return specs;
  }
  if (!clipper.target.empty() || !answers.empty()) return {clipper};
  for (const BuiltInName& built_in : built_in_names()) {
    if (built_in.output == Output::polygon && includes(built_in.level, clipper.demands.level))
      specs.emplace_back(clipper).target = built_in.name;
  }
  return specs;
}

}  // namespace clipcheck::detail

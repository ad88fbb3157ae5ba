#include "subjects/start.hpp"

#include "subjects/built_in.hpp"
#include "subjects/exec.hpp"
#include "subjects/plugin.hpp"

namespace clipcheck::detail {

std::unique_ptr<Subject> start(const SubjectSpec& spec) {
  if (spec.kind == SubjectSpec::Kind::impl) return start_built_in(spec);
  return spec.kind == SubjectSpec::Kind::plugin ? start_plugin(spec) : start_exec(spec);
}

}  // namespace clipcheck::detail

#include "in_process.hpp"

#include <stdexcept>

#include "clippers/start.hpp"
#include "gate/sources.hpp"

namespace clipcheck::test {

detail::ClipperSpec spec_of(const std::string& name, const std::string& keys) {
  detail::ClipperSpec spec{detail::ClipperSpec::Kind::plugin,
                           CLIPCHECK_BUILD_DIR "/plugins/specimens.so", name};
  spec.overrides = keys;
  return spec;
}

detail::ClipperSpec spec_of(const planted::Specimen& specimen, const std::string& keys) {
  detail::ClipperSpec spec = spec_of(specimen.name, keys);
  if (specimen.breaks == "termination") spec.limits.timeout = detail::Seconds(0.5);
  if (specimen.flags == "--level strict") {
    spec.demands.level = Level::strict;
  } else if (specimen.flags == "--max-pixel-error 1") {
    spec.demands.pixel_limit = 1;
  } else if (specimen.flags == "--watertight") {
    spec.demands.watertight = true;
  } else if (!specimen.flags.empty()) {
    throw std::invalid_argument("spec_of does not know the flags " + specimen.flags);
  }
  return spec;
}

bool fails_within(const detail::ClipperSpec& spec, std::uint64_t cases, std::uint64_t seed) {
  const auto clipper = detail::start(spec);
  detail::Examiner examiner(*clipper);
  for (std::uint64_t first = 0; first < cases; first += detail::block_size) {
    const std::uint64_t size = std::min(detail::block_size, cases - first);
    if (examiner.examine_generated(clipper->profile(), seed, first, size).failed > 0) return true;
  }
  return false;
}

std::string first_broken_in(const std::filesystem::path& corpus, const detail::ClipperSpec& spec) {
  const auto clipper = detail::start(spec);
  detail::Examiner examiner(*clipper);
  const auto blocks =
      detail::file_cases(detail::TextReader(corpus.string()), {}, detail::Block::Kind::corpus);
  while (const auto examine_block = blocks(detail::block_size)) {
    const auto failed = examine_block(examiner).failed_cases;
    if (!failed.empty()) return std::string(failed.front().property->name);
  }
  return "";
}

}  // namespace clipcheck::test

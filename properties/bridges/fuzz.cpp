#include "clipcheck/properties/fuzz.hpp"

#include <algorithm>
#include <cstdlib>
#include <iostream>

#include "bridges/in_process.hpp"
#include "clipcheck/properties/detail/property_test.hpp"
#include "generate/families.hpp"
#include "run/search.hpp"
#include "run/shrink.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::size_t word_bytes = 4;
constexpr std::size_t most_words = 24;

std::uint64_t word_at(std::span<const std::uint8_t> bytes, std::size_t place) {
  std::uint64_t word = 0;
  for (std::size_t i = place * word_bytes; i < std::min(bytes.size(), (place + 1) * word_bytes);
       ++i)
    word = word << 8 | bytes[i];
  return word;
}

}  // namespace

Case case_from_bytes(std::span<const std::uint8_t> bytes, const Profile& profile) {
  // The first word picks a generated case, and each later word a mutation. The edition is the first
  // that has the primitives, so that a new family does not change the case that a fuzzer's saved
  // input starts from.
  Profile first = profile;
  first.demands.edition = takes_solids(profile) ? 4 : 1;
  const Case start = generate(Schedule(first).at(word_at(bytes, 0)), first, 0, word_at(bytes, 0));
  Case input = start;
  for (std::size_t place = 1; place < std::min(bytes.size() / word_bytes, most_words); ++place) {
    Random random(1, word_at(bytes, place));
    input = mutate(input, start, profile, random);
  }
  return input;
}

std::size_t mutate_bytes(std::span<std::uint8_t> buffer, std::size_t size, unsigned seed) {
  Random random(2, seed);
  const std::size_t most = std::min(buffer.size() / word_bytes, most_words);
  if (most == 0) return size;
  std::size_t words = std::min(size / word_bytes, most - 1);
  if (random.one_in(4)) words = random.below(words + 1);
  const std::size_t end = std::min(most, words + 1 + random.below(3)) * word_bytes;
  for (std::size_t i = words * word_bytes; i < end; ++i)
    buffer[i] = static_cast<std::uint8_t>(random.bits());
  return end;
}

void fuzz_one(std::span<const std::uint8_t> bytes, std::span<std::uint8_t> counters,
              const Profile& profile, const Clipper& clipper) {
  if (const std::string objection = objection_to_profile(profile); !objection.empty()) {
    std::cerr << "CLIPCHECK_FUZZ: " << objection << '\n';
    std::abort();
  }
  InProcess under_test(profile, clipper);
  const Case input = case_from_bytes(bytes, profile);
  std::vector<Outcome> outcomes;
  const Tally tally =
      Examiner(under_test)
          .examine({thorough_cases + word_at(bytes, 0) + bytes.size(), {input}, {"bytes"}},
                   &outcomes);
  for (const std::uint16_t signature : signatures_of(input, outcomes.front().outline))
    counters[signature % counters.size()] = 1;
  if (!tally.fails_at(profile.demands.level)) return;
  std::cerr << describe(
                   verdict_on_failures(under_test, tally, Deadline(Seconds(0.5))).findings.front())
            << '\n';
  std::abort();
}

}  // namespace clipcheck::detail

// A libFuzzer harness for a clipper, in one line:
//
//   CLIPCHECK_FUZZ(clipcheck::Profile{}, [](const clipcheck::Case& in) { ... });
//
// Build it with -fsanitize=fuzzer, under Clang or AFL++. A wrong answer is shrunk and printed as a
// line of a case file, and then the process aborts.
#pragma once

#include <cstdint>
#include <span>

#include "clipcheck/properties/clipper.hpp"

namespace clipcheck::detail {

/// Four bytes pick a generated case, and each four more a geometric mutation of it. So any fuzzer's
/// changes to the bytes are changes to the geometry.
Case case_from_bytes(std::span<const std::uint8_t> bytes, const Profile& profile);

/// Mostly adds one mutation at the end, which keeps what the case has reached.
std::size_t mutate_bytes(std::span<std::uint8_t> buffer, std::size_t size, unsigned seed);

/// Sets a counter for each of the case's signatures.
void fuzz_one(std::span<const std::uint8_t> bytes, std::span<std::uint8_t> counters,
              const Profile& profile, const Clipper& clipper);

}  // namespace clipcheck::detail

// libFuzzer reads counters of our own only in ELF programs. Elsewhere it goes by the code alone.
#ifdef __ELF__
#define CLIPCHECK_DETAIL_COUNTERS __attribute__((used, section("__libfuzzer_extra_counters")))
#else
#define CLIPCHECK_DETAIL_COUNTERS
#endif

/// CLIPCHECK_FUZZ(clipcheck::Profile, clipcheck::Clipper), once, outside any function.
#define CLIPCHECK_FUZZ(...)                                                            \
  CLIPCHECK_DETAIL_COUNTERS static std::uint8_t clipcheck_counters[1 << 16];           \
  extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, \
                                                 std::size_t buffer, unsigned seed) {  \
    return ::clipcheck::detail::mutate_bytes({data, buffer}, size, seed);              \
  }                                                                                    \
  extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {  \
    ::clipcheck::detail::fuzz_one({data, size}, clipcheck_counters, __VA_ARGS__);      \
    return 0;                                                                          \
  }                                                                                    \
  static_assert(true)

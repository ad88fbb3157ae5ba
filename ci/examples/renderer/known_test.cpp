// Run it once with CLIPCHECK_WRITE_BASELINE=1. From then on it fails only if a case gets worse.
#include <clipcheck/corpus/baseline.hpp>
#include <clipcheck/properties/gtest.hpp>

#include "adapter.hpp"

CLIPCHECK_TEST(Clip, clipcheck::Profile{}, adapter, clipcheck::baseline_file("known.json"));

#include <clipcheck/properties/gtest.hpp>

#include "adapter.hpp"

CLIPCHECK_TEST(Clip, clipcheck::Profile{}, [](const clipcheck::Case& in) { return adapter(in); });

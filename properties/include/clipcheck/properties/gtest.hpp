// Turns a clipper into one GoogleTest test for each property:
//
//   CLIPCHECK_TEST(MyClipper, clipcheck::Profile{}, [](const clipcheck::Case& in) { ... });
//
// RapidCheck drives each test, and RC_PARAMS is honoured. Without it a test has seed 1 and 5,000
// cases. The clipper runs in the test's own process, so a crash or a hang is the test's.
#pragma once

#include <gtest/gtest.h>

#include "clipcheck/properties/detail/property_test.hpp"

namespace clipcheck::detail {

class PropertyTest : public testing::Test {
 public:
  explicit PropertyTest(std::function<void()> body) : body_(std::move(body)) {}
  void TestBody() override { body_(); }

 private:
  std::function<void()> body_;
};

inline bool register_tests(const char* suite, const char* file, int line, const Profile& profile,
                           const Clipper& clipper,
                           const std::shared_ptr<const BaselineStore>& baseline = nullptr) {
  // This runs before main, where an exception would abort the program and all its other tests.
  if (const std::string objection = objection_to_profile(profile); !objection.empty()) {
    const auto fail = [=] { ADD_FAILURE_AT(file, line) << objection; };
    testing::RegisterTest(suite, "profile", nullptr, nullptr, file, line,
                          [fail] { return new PropertyTest(fail); });
    return false;
  }
  const PropertyTests tests(profile, clipper, baseline);
  for (const std::string& property : testable_properties(profile)) {
    std::string name = property;
    for (char& c : name) c = c == '-' ? '_' : c;
    const auto body = [=] {
      const TestOutcome outcome = tests.run(property);
      if (!outcome.failure.empty()) {
        ADD_FAILURE_AT(file, line) << outcome.failure;
      } else if (!outcome.remark.empty()) {
        GTEST_SKIP() << outcome.remark;
      }
    };
    testing::RegisterTest(suite, name.c_str(), nullptr, nullptr, file, line,
                          [body] { return new PropertyTest(body); });
  }
  return true;
}

}  // namespace clipcheck::detail

/// CLIPCHECK_TEST(suite name, clipcheck::Profile, clipcheck::Clipper), outside any function.
/// A fourth argument may name a baseline: see clipcheck/corpus/baseline.hpp.
#define CLIPCHECK_TEST(suite, ...)                                \
  [[maybe_unused]] static const bool clipcheck_tests_of_##suite = \
      ::clipcheck::detail::register_tests(#suite, __FILE__, __LINE__, __VA_ARGS__)

// One property as a RapidCheck test, whatever the test framework.
#pragma once

#include <memory>
#include <string>

#include "clipcheck/properties/clipper.hpp"

namespace clipcheck::detail {

/// Why a clipper in the same process cannot be tested under this profile. Empty if it can be.
std::string objection_to_profile(const Profile& profile);

/// The properties that a clipper in the same process can break, given its profile.
std::vector<std::string> testable_properties(const Profile& profile);

struct TestOutcome {
  std::string failure{};  ///< each fault that is reported under the property, with its shrunk case
  std::string remark{};   ///< why the property does not hold, and yet its test does not fail
};

struct Baseline;

/// Where a baseline is kept. This library reads no files, so clipcheck::corpus provides it.
class BaselineStore {
 public:
  BaselineStore() = default;
  BaselineStore(const BaselineStore&) = delete;
  BaselineStore& operator=(const BaselineStore&) = delete;
  virtual ~BaselineStore() = default;

  [[nodiscard]] virtual bool exists() const = 0;
  [[nodiscard]] virtual Baseline read() const = 0;
  virtual void write(const Baseline& baseline) const = 0;

  /// The profile as it is once written and read again, with its lists in order.
  [[nodiscard]] virtual Profile as_stored(const Profile& profile) const = 0;
};

/// The tests of one clipper. They share one diagnosis, so that a fault fails one test alone.
class PropertyTests {
 public:
  PropertyTests(Profile profile, Clipper clipper,
                std::shared_ptr<const BaselineStore> baseline = nullptr);

  [[nodiscard]] TestOutcome run(const std::string& name) const;

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace clipcheck::detail

// Keeps our arithmetic apart from a clipper's choice of rounding mode or flush-to-zero.
#pragma once

#include <cfenv>
#include <limits>

#ifdef __SSE2_MATH__
#include <xmmintrin.h>
#endif

namespace clipcheck::detail {

/// Puts the default floating-point environment in force for its lifetime.
class DefaultFloatEnvironment {
 public:
  DefaultFloatEnvironment() : switched_(!is_default()) {
    if (!switched_) return;
    std::fegetenv(&saved_);
    std::fesetenv(FE_DFL_ENV);
  }
  DefaultFloatEnvironment(const DefaultFloatEnvironment&) = delete;
  DefaultFloatEnvironment& operator=(const DefaultFloatEnvironment&) = delete;
  ~DefaultFloatEnvironment() {
    if (switched_) std::fesetenv(&saved_);
  }

 private:
  // Both of these tests are much quicker than fegetenv.
  static bool is_default() {
#ifdef __SSE2_MATH__
    return (_mm_getcsr() & ~_MM_EXCEPT_MASK) == _MM_MASK_MASK;
#else
    const volatile double one = 1;
    const volatile double least = std::numeric_limits<double>::min();
    const volatile double denormal = least / 2;
    return one + 0x1p-60 == one && one - 0x1p-60 == one && denormal != 0;
#endif
  }

  bool switched_;
  std::fenv_t saved_{};
};

}  // namespace clipcheck::detail

// Random numbers that are the same with every standard library: SplitMix64 (Steele, Lea and Flood).
#pragma once

#include <cstdint>
#include <initializer_list>
#include <iterator>

namespace clipcheck::detail {

class Random {
 public:
  Random(std::uint64_t seed, std::uint64_t stream) : state_(mix(mix(seed + step) ^ stream)) {}

  std::uint64_t bits() { return mix(state_ += step); }

  /// From 0 to count - 1, for a count below 2^32. A product is much quicker than a remainder.
  std::size_t below(std::size_t count) { return (bits() >> 32) * count >> 32; }

  /// From low to high, both included.
  int integer(int low, int high) {
    return low + static_cast<int>(below(static_cast<std::size_t>(high - low) + 1));
  }

  double real(double low, double high) {
    return low + (high - low) * (static_cast<double>(bits() >> 11) * 0x1p-53);
  }

  bool one_in(std::size_t count) { return below(count) == 0; }
  double sign() { return one_in(2) ? 1 : -1; }

  template <class Range>
  auto pick(const Range& choices) {
    return std::data(choices)[below(std::size(choices))];
  }
  template <class T>
  T pick(std::initializer_list<T> choices) {
    return std::data(choices)[below(choices.size())];
  }

 private:
  static constexpr std::uint64_t step = 0x9e3779b97f4a7c15;

  static constexpr std::uint64_t mix(std::uint64_t z) {
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }

  std::uint64_t state_;
};

}  // namespace clipcheck::detail

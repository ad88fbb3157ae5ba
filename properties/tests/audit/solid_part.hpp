// The part of the unit cube or the unit ball that is inside some planes, by brute force. Every
// triple of planes is tried for a corner, and every plane for a circle on the sphere.
#pragma once

#include <array>
#include <boost/multiprecision/gmp.hpp>
#include <optional>
#include <vector>

namespace clipcheck::audit {

/// It has 100 decimal digits, so its own rounding is nothing beside that of a double.
using Big = boost::multiprecision::number<boost::multiprecision::gmp_float<100>,
                                          boost::multiprecision::et_off>;
using Big3 = std::array<Big, 3>;

/// An affine function. As a plane, it keeps the points where it is not negative.
struct Linear {
  Big3 slope{};
  Big constant = 0;

  Big operator()(const Big3& p) const;
  [[nodiscard]] Linear plus(const Big& factor, const Linear& other) const;
  [[nodiscard]] Linear lowered_by(const Big& amount) const { return {slope, constant - amount}; }
};

struct Interval {
  Big low = 0, high = 0;
};

class SolidPart {
 public:
  explicit SolidPart(bool is_ball);

  void cut(const Linear& plane);

  [[nodiscard]] bool is_whole_ball() const { return is_ball_ && planes_.empty() && !is_gone_; }

  /// The greatest value of a function. There is none if nothing is left.
  [[nodiscard]] std::optional<Big> greatest(const Linear& function) const;

  /// Points that are in front of the eye. Among them are those where top / bottom is least and
  /// greatest.
  [[nodiscard]] std::vector<Big3> extremes(const Linear& top, const Linear& bottom) const;

  [[nodiscard]] std::optional<Interval> range_of(const Linear& top, const Linear& bottom) const;

  /// Two numbers that hold the area on the screen. They differ only for a ball that has been cut.
  /// The part must be in front of the eye, and not empty.
  [[nodiscard]] Interval area(const Linear& x, const Linear& y, const Linear& w) const;

 private:
  // The whole sphere, or a circle on it. The normal of the whole sphere is 0.
  struct Round {
    Big3 centre{}, normal{};
    Big radius = 1;
  };

  [[nodiscard]] bool holds(const Big3& p) const;
  void add_corners_on(const Linear& a, const Linear& b, std::size_t others);
  void add_top(const Round& round, const Big3& way, std::vector<Big3>& points) const;

  bool is_ball_;
  bool is_gone_ = false;
  std::vector<Linear> planes_;  // those that cut, each with a normal of length 1
  std::vector<Big3> corners_;
  std::vector<Round> rounds_;
};

}  // namespace clipcheck::audit

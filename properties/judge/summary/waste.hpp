// Waste is what a conservative culler leaves for the GPU to find out. It is no fault, but it is
// measured, beside the usual method: the six-plane test, and the bounds of the projected corners.
#pragma once

#include <cstdint>
#include <optional>

namespace clipcheck::detail {

struct SummaryTrial;

/// The sums are whole numbers, so that they come out the same however a run is cut into parts.
struct WasteSum {
  static constexpr std::uint64_t one = 1000000;

  std::uint64_t cases = 0;
  std::uint64_t own = 0, usual = 0;  ///< each case adds from 0 to `one`

  [[nodiscard]] double own_share() const { return share_of(own); }
  [[nodiscard]] double usual_share() const { return share_of(usual); }

  void add(const WasteSum& other) {
    cases += other.cases;
    own += other.own;
    usual += other.usual;
  }

 private:
  [[nodiscard]] double share_of(std::uint64_t sum) const {
    return cases == 0 ? 0 : static_cast<double>(sum) / static_cast<double>(cases * one);
  }
};

struct Waste {
  WasteSum kept{};  ///< over the invisible cases: whether each was kept
  WasteSum
      excess{};  ///< over the visible ones: the share of the bounds or range that is not needed

  [[nodiscard]] bool is_measured() const { return kept.cases + excess.cases > 0; }

  void add(const Waste& other) {
    kept.add(other.kept);
    excess.add(other.excess);
  }
};

/// The waste of one answer, which must have no NaN.
Waste waste_of(const SummaryTrial& trial);

}  // namespace clipcheck::detail

// Every segment with coordinates from -2 to 2, and every triangle with coordinates from -1 to 1.
#pragma once

#include "generate/block.hpp"

namespace clipcheck::detail {

/// The list is repeated for each scalar and each different volume that the profile takes.
class Exhaustive {
 public:
  explicit Exhaustive(const Profile& profile);

  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] Case at(std::uint64_t index) const;
  [[nodiscard]] Block block(std::uint64_t first_index, std::size_t size) const;

 private:
  struct Part {
    Case model;
    std::uint64_t first_index;
  };

  std::vector<Part> parts_;
  std::uint64_t size_ = 0;
  bool has_z_;
};

}  // namespace clipcheck::detail

// A list of vertices that lives on the stack.
#pragma once

#include <array>
#include <cassert>
#include <cstddef>
#include <type_traits>

namespace clipcheck::impls {

template <class V, std::size_t Capacity>
class FixedRing {
 public:
  constexpr FixedRing() {
    // At run time the unused slots are left unset, for speed. A constant expression must set them.
    if (std::is_constant_evaluated()) slots_ = {};
  }

  [[nodiscard]] constexpr std::size_t size() const { return size_; }
  [[nodiscard]] constexpr bool empty() const { return size_ == 0; }
  [[nodiscard]] constexpr const V* begin() const { return slots_.data(); }
  [[nodiscard]] constexpr const V* end() const { return slots_.data() + size_; }
  constexpr const V& operator[](std::size_t i) const { return slots_[i]; }

  constexpr void clear() { size_ = 0; }
  constexpr void push_back(const V& vertex) {
    assert(size_ < Capacity);
    slots_[size_++] = vertex;
  }
  /// `write` gets the first slot, fills as many as it needs, and returns their count.
  template <class Write>
  constexpr void overwrite(Write write) {
    size_ = write(slots_.data());
    assert(size_ <= Capacity);
  }

 private:
  std::array<V, Capacity> slots_;
  std::size_t size_ = 0;
};

}  // namespace clipcheck::impls

// Families of hard cases.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "clipcheck/properties/profile.hpp"
#include "model/setting.hpp"

namespace clipcheck::detail {

class Draw;
using Points = boost::container::small_vector<Vec4, 3>;

struct Family {
  enum class Kind {
    hard,        ///< each case stands alone, and gets a follow-up
    scene,       ///< its errors on the screen are counted
    your_scene,  ///< held to the pixel limit
    mesh,        ///< it comes in runs, each case beside the last
  };

  enum class Needs { nothing, window, whole_numbers, bent, image, many_vertices };

  std::string_view name;
  std::string_view sentence;
  Points (*draw)(Draw& draw) = nullptr;
  Level level = Level::standard;  ///< the least level that promises anything for its cases
  Kind kind = Kind::hard;
  int edition = 1;
  std::size_t turns = 3;  ///< in each round of a run
  Needs needs = Needs::nothing;
  /// A last step in the case's own coordinates, once it has its vertices and its planes.
  void (*adjust)(Draw& draw, Case& input) = nullptr;
};

std::span<const Family> families();

/// The families that a run draws from. Throws std::invalid_argument for a name that it cannot.
std::vector<const Family*> families_for(const Profile& profile);

/// Scenes are held against sound clippers' in a run of this length. Many more would add little, so
/// from there on they take no more turns than another family.
constexpr std::uint64_t scene_sample_run = 60000;

/// The family of each case of a run.
class Schedule {
 public:
  explicit Schedule(const Profile& profile);
  [[nodiscard]] const Family& at(std::uint64_t index) const;

 private:
  std::vector<const Family*> turns_, later_turns_;
  const Family* mesh_ = nullptr;
};

/// An admitted case that depends on nothing but the arguments, on any machine and compiler. A
/// scene also gives its setting.
Case generate(const Family& family, const Profile& profile, std::uint64_t seed, std::uint64_t index,
              Setting* setting = nullptr);

}  // namespace clipcheck::detail

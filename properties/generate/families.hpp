// A family is one way of drawing hard cases. This lists the families, says which one each case of a
// run is from, and generates the case.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "clipcheck/properties/profile.hpp"
#include "model/setting.hpp"

namespace clipcheck::detail {

class Draw;
class Stage;
using Points = boost::container::small_vector<Vec4, 3>;

struct Family {
  enum class Kind {
    hard,        ///< each case stands alone, and gets a follow-up
    scene,       ///< its errors on the screen are counted
    your_scene,  ///< the user's own scene, which must meet the pixel limit
    mesh,        ///< its cases are consecutive, and each shares an edge with the last
  };

  enum class Needs {
    nothing,
    window,
    whole_numbers,
    bent,
    image,
    many_vertices,
    clip_polygon,
    projection,
    solid
  };

  std::string_view name;
  std::string_view sentence;
  Points (*draw)(Draw& draw) = nullptr;
  Level level = Level::standard;  ///< the least level that promises anything for its cases
  Kind kind = Kind::hard;
  int edition = 1;        ///< the first edition that has it
  std::size_t turns = 3;  ///< how many cases it gets in each round of a run
  Needs needs = Needs::nothing;
  /// A last step in the case's own coordinates, once it has its vertices and its planes.
  void (*adjust)(Draw& draw, Case& input) = nullptr;
  void (*place)(Stage& stage) = nullptr;  ///< a family of solids has this in place of `draw`
};

std::span<const Family> families();

/// The families that a run draws from. Throws std::invalid_argument if the profile names a family
/// that is unknown, or that does not suit it.
std::vector<const Family*> families_for(const Profile& profile);

/// The sound clippers' scenes are sampled from a run of this length. More scenes would add little
/// to that comparison, so after this index scenes get no more turns than any other family.
constexpr std::uint64_t scene_sample_run = 60000;

/// Whether a full run ends by repeating a few cases, to look for counters that wrap.
inline bool ends_with_repeats(const Demands& demands) { return demands.edition >= 3; }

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

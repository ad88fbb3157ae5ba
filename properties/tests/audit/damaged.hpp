// Makes test data for the judge: a profile, a case, its right answer and a damaged copy of that.
#pragma once

#include <bitset>
#include <cstdint>
#include <string_view>

#include "../setups.hpp"
#include "model/clipper_under_test.hpp"
#include "model/random.hpp"

namespace clipcheck::audit {

using detail::Answer;
using detail::Random;

constexpr std::size_t key_count = 21;

struct Damaged {
  Profile profile;
  std::bitset<key_count> keys;  ///< those that the profile sets
  Case input;
  Answer right, damaged;
  std::string_view shape, damage;
  bool must_accept = false;  ///< whether it is a false alarm to blame `right`
};

/// It depends on nothing but the arguments. The two answers differ, though not always visibly.
/// Without a setup, the volume is clip space, a window, or the canonical box or frustum.
Damaged damaged_answer(std::uint64_t seed, std::uint64_t index, int edition = Demands{}.edition,
                       const Setup* setup = nullptr);

std::string_view key_name(std::size_t key);

/// Whether one case can have both keys.
bool can_meet(std::size_t key, std::size_t other);

// The steps of damaged_answer.

using Piece = std::vector<Vertex>;
using Pieces = std::vector<Piece>;

/// Sets the profile, the keys, the input and the shape.
Damaged draw_case(Random& random, int edition, const Setup* setup);

/// The exact answer, rounded. With `freely` it uses the guard band, `unclipped` and `min_w`.
Pieces right_pieces(const Case& input, const Profile& profile, bool freely);

/// Whether the judge must accept that answer under this profile.
bool is_beyond_blame(const Case& input, const Profile& profile);

/// Rings as fans of triangles, if the profile answers so.
Pieces in_output_form(const Pieces& pieces, const Case& input, const Profile& profile);

}  // namespace clipcheck::audit

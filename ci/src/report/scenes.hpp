#pragma once

#include "clipcheck/corpus/detail/json.hpp"
#include "clipcheck/properties/detail/reach.hpp"

namespace clipcheck::detail {

/// Gives a subject's report its scenes, its reach and any failure by those. A shard also keeps an
/// example of each setting, since only the whole run can say which is wanted.
void add_scenes(Json& subject, const SceneCounts& counts, const Profile& profile,
                std::uint64_t seed, bool shard);

// To merge shards: take back each one's verdict on its scenes, join them, and judge them together.
void reopen_scenes(Json& subject);
void join_scenes(Json& total, const Json& more);
void judge_joined_scenes(Json& subject, const Json& run);

/// How many of its scenes are over a pixel off.
std::uint64_t scenes_off(const Json& subject);

/// In words, or why it was not measured.
std::string reach_text(const Json& subject);

}  // namespace clipcheck::detail

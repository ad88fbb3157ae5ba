// What a user asks of one run of verify or fuzz.
#pragma once

#include <cstdint>
#include <optional>

#include "gate/publisher.hpp"
#include "gate/sources.hpp"

namespace clipcheck::detail {

struct RunRequest {
  std::string program = "clipcheck";  ///< how a replay command names this program
  std::string way_back;               ///< see Report
  ClipperSpec clipper;                ///< if it has no target, every built-in clipper is checked
  std::optional<std::uint64_t> cases;
  std::uint64_t seed = 1;
  bool has_seed = false;  ///< the user gave --seed
  unsigned jobs = 1;
  std::string corpus, answers;
  FileHints hints;
  bool exhaustive = false;
  std::optional<Shard> shard;
  std::optional<IndexRange> only;  ///< the only cases of the corpus to run
  Destinations to;

  std::optional<double> seconds;
  bool searches = false;  ///< the command is fuzz
  std::string pool;
  bool first = false;  ///< stop at the first finding

  /// The clippers to check: one, both APIs of a browser, or all the built-in ones.
  [[nodiscard]] std::vector<ClipperSpec> clippers() const;
};

}  // namespace clipcheck::detail

// What a user asks of one run of verify or fuzz.
#pragma once

#include <cstdint>
#include <optional>

#include "gate/publisher.hpp"
#include "gate/sources.hpp"

namespace clipcheck::detail {

struct RunRequest {
  std::string program = "clipcheck";  ///< how to call us again
  std::string way_back;               ///< see Report
  ClipperSpec clipper;                ///< without a target, it stands for every built-in clipper
  std::optional<std::uint64_t> cases;
  std::uint64_t seed = 1;
  bool has_seed = false;  ///< the user named it
  unsigned jobs = 1;
  std::string corpus, answers;
  FileHints hints;
  bool exhaustive = false;
  std::optional<Shard> shard;
  std::optional<IndexRange> only;  ///< of the corpus
  Destinations to;

  std::optional<double> seconds;
  bool searches = false;  ///< it is for fuzz
  std::string pool;
  bool first = false;  ///< stop at the first finding

  /// The clippers that it names.
  [[nodiscard]] std::vector<ClipperSpec> clippers() const;
};

}  // namespace clipcheck::detail

#pragma once

#include "generate/families.hpp"
#include "model/clipper_under_test.hpp"

namespace clipcheck::detail {

/// Consecutive cases of a run.
struct Block {
  enum class Kind {
    generated,  ///< admitted, with a family for its origin
    corpus,     ///< as a file gave them
    saved,      ///< failures of earlier runs, which get every follow-up
    answered,   ///< admitted, and answered elsewhere, so that there can be no follow-up
  };

  std::uint64_t first_index = 0;
  std::vector<Case> cases{};
  std::vector<std::string> origins{};  ///< each case's family, or its id in a corpus
  Kind kind = Kind::generated;
  std::vector<Answer> answers{};

  struct Drawn {
    Family::Kind kind = Family::Kind::hard;
    Setting setting{};
  };
  std::vector<Drawn> drawn{};  ///< for each case that comes straight from a family
};

}  // namespace clipcheck::detail

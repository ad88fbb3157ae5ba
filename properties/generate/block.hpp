// A run is cut into blocks of consecutive cases, so that several threads can work on it.
#pragma once

#include "generate/families.hpp"
#include "model/clipper_under_test.hpp"

namespace clipcheck::detail {

struct Block {
  enum class Kind {
    generated,  ///< made by clipcheck, and so already admitted
    corpus,     ///< read from a file, and not yet admitted
    saved,      ///< the failures of earlier runs, each of which gets every follow-up
    answered,   ///< admitted, and answered elsewhere, so there is no clipper to ask a follow-up
  };

  /// How a family drew one case.
  struct Drawn {
    Family::Kind kind = Family::Kind::hard;
    Setting setting{};
  };

  std::uint64_t first_index = 0;
  std::vector<Case> cases{};
  std::vector<std::string> origins{};  ///< each case's family, or its id in a corpus
  Kind kind = Kind::generated;
  std::vector<Answer> answers{};  ///< one for each case, if the kind is `answered`
  std::vector<Drawn> drawn{};     ///< one for each case, if they come straight from the families

  [[nodiscard]] bool is_admitted() const {
    return kind == Kind::generated || kind == Kind::answered;
  }
  [[nodiscard]] bool is_from_corpus() const {
    return kind == Kind::corpus || kind == Kind::answered;
  }

  /// A case that no family drew is treated as a hard one.
  [[nodiscard]] Family::Kind family_kind_at(std::size_t place) const {
    return drawn.empty() ? Family::Kind::hard : drawn[place].kind;
  }

  /// The name that a report counts the case under: its family, "corpus" or "saved".
  [[nodiscard]] std::string_view source_at(std::size_t place) const {
    if (kind == Kind::generated) return origins[place];
    return kind == Kind::saved ? "saved" : "corpus";
  }
};

/// The cases of a generated run from `first_index` on. If there is a `clipper`, it is told of each
/// case at once, so that it can start work while the rest are made.
Block generate_block(const Profile& profile, std::uint64_t seed, std::uint64_t first_index,
                     std::size_t size, ClipperUnderTest* clipper = nullptr);

}  // namespace clipcheck::detail

// The commands that tell a person about single cases.
#pragma once

#include "gate/request.hpp"

namespace clipcheck::detail {

/// The options of `clip` and `show`.
struct CaseRequest {
  bool text = false;                             ///< `clip` prints words, and not JSON
  std::optional<std::array<double, 2>> image{};  ///< its size, for a case that gives none
};

int clip(const std::string& file, const FileHints& hints, const CaseRequest& request);

/// Draws the case with this id, or the first case if `id` is empty. If `spec` names a clipper, its
/// answer is drawn too.
int show(const std::string& file, const FileHints& hints, const CaseRequest& request,
         const std::string& id, const ClipperSpec& spec, const std::string& out);

}  // namespace clipcheck::detail

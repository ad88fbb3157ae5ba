// Describes the clipper that a command line names, with all that is needed to start it.
#pragma once

#include <atomic>
#include <filesystem>
#include <memory>

#include "formats/profile_json.hpp"
#include "model/clipper_under_test.hpp"
#include "system/shell.hpp"

namespace clipcheck::detail {

struct Limits {
  Seconds timeout{5};  ///< for one case
  std::size_t memory_mib = 1024;
  std::optional<Seconds> start_timeout{};
};

class Caller;

struct ClipperSpec {
  enum class Kind { impl, plugin, exec, shader, browser, caller };
  Kind kind = Kind::impl;
  std::string target;    ///< a name, a file, a command or an API
  std::string option{};  ///< for a plugin, or for the caller
  Limits limits{};
  std::string overrides{};  ///< a JSON object of keys that replace the profile's
  Demands demands{};
  Warnings warnings{};  ///< shared, so that a restart does not repeat them
  std::string device{}, entry{};
  std::vector<std::string> defines{}, includes{};  ///< for a shader
  std::string adapter{};  ///< the name that the user gave, if the plugin is one of our adapters
  /// If this is set, each process of the clipper adds the answers that it gives to it.
  std::shared_ptr<std::atomic<std::uint64_t>> answers{};
  std::shared_ptr<Caller> caller{};

  /// The arguments that name this clipper again from this folder, in any checkout, quoted for a
  /// shell.
  [[nodiscard]] std::string arguments() const;

  /// The same arguments without the first, which names the clipper. Each has a space before it.
  [[nodiscard]] std::string settings() const;
};

/// What a clipper says of itself, with the user's overrides and demands.
Profile profile_for(const ClipperSpec& spec, const Json& hello);

class NotStarted : public InputError {
 public:
  using InputError::InputError;
};

/// A file's absolute path. Its own name is kept, even if it is a link.
std::string from_anywhere(const std::filesystem::path& file);

/// A path that also works in another checkout. It is relative if the file is under the current
/// folder.
std::string from_here(const std::filesystem::path& file);

}  // namespace clipcheck::detail

// Runs a clipper in a process of its own, and starts it again after a crash or a hang.
#pragma once

#include <functional>

#include "clippers/spec.hpp"
#include "system/process.hpp"

namespace clipcheck::detail {

constexpr std::string_view stray_output_advice = "banners and debug lines belong on standard error";

/// How cases and answers are written on the pipes.
class Wire {
 public:
  Wire() = default;
  Wire(const Wire&) = delete;
  Wire& operator=(const Wire&) = delete;
  virtual ~Wire() = default;

  virtual void encode(const Case& input, const Profile& profile, std::uint64_t id,
                      std::string& out) = 0;

  /// Writes any cases that encode() has held back for a batch. It is called before we wait for
  /// answers.
  virtual void finish(std::string& /*out*/) {}

  /// How many cases the clipper has to clip before the next answer can come.
  [[nodiscard]] virtual std::size_t cases_in_hand() const { return 1; }

  /// Called when the time is up. If part of an answer has arrived, it says what is missing.
  [[nodiscard]] virtual std::string shortfall(const Process& /*process*/) const { return ""; }

  /// Consumes one answer, if all of it has come. Throws InputError if the bytes are not an answer.
  virtual std::optional<Answer> decode(Process& process, const Case& input, const Profile& profile,
                                       std::uint64_t id) = 0;
};

/// Chooses the wire for a new process by its profile. It may change the key "protocol", which has
/// then done its job, to the value that parse_profile expects.
using WireFor = std::function<std::unique_ptr<Wire>(Json& hello)>;

/// Consumes the next line that is not blank, if all of it has come.
std::optional<std::string_view> take_line(Process& process);

/// The last lines that a process wrote to standard error.
std::string last_log_lines(Process& process);

/// Starts a program that first prints its profile. Throws InputError if it does not start.
std::unique_ptr<ClipperUnderTest> start_isolated(std::vector<std::string> command,
                                                 const ClipperSpec& spec, WireFor wire_for);

}  // namespace clipcheck::detail

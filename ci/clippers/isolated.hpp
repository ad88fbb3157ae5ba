// A clipper in a process of its own, which is started again after an incident.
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

  /// Adds the cases that it has held back, since no more will come before their answers are wanted.
  virtual void finish(std::string& /*out*/) {}

  /// How many cases the clipper has to clip before the next answer can come.
  [[nodiscard]] virtual std::size_t cases_in_hand() const { return 1; }

  /// Once the time is up: what is wrong, if an answer has begun and is not whole.
  [[nodiscard]] virtual std::string shortfall(const Process& /*process*/) const { return ""; }

  /// Consumes one answer, if all of it has come. Throws InputError for rubbish.
  virtual std::optional<Answer> decode(Process& process, const Case& input, const Profile& profile,
                                       std::uint64_t id) = 0;
};

/// Makes the wire for a new process, from its profile. It takes out what only says which to make.
using WireFor = std::function<std::unique_ptr<Wire>(Json& hello)>;

/// Consumes the next line that is not blank, if all of it has come.
std::optional<std::string_view> take_line(Process& process);

/// The last lines of its standard error.
std::string last_log_lines(Process& process);

/// Starts a program that first prints its profile. Throws InputError if it does not start.
std::unique_ptr<ClipperUnderTest> start_isolated(std::vector<std::string> command,
                                                 const ClipperSpec& spec, WireFor wire_for);

}  // namespace clipcheck::detail

// How cases and answers are written on the pipes to a clipper.
#pragma once

#include "model/clipper_under_test.hpp"
#include "system/process.hpp"

namespace clipcheck::detail {

constexpr std::string_view stray_output_advice = "banners and debug lines belong on standard error";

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
  [[nodiscard]] virtual std::string shortfall(const Inbox& /*inbox*/) const { return ""; }

  /// Consumes one answer, if all of it has come. Throws InputError if the bytes are not an answer.
  virtual std::optional<Answer> decode(Inbox& inbox, const Case& input, const Profile& profile,
                                       std::uint64_t id) = 0;
};

/// Consumes the next line that is not blank, if all of it has come.
std::optional<std::string_view> take_line(Inbox& inbox);

}  // namespace clipcheck::detail

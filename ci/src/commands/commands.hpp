// The commands. Each returns its exit status, and throws InputError for status 2.
#pragma once

#include <cstdint>
#include <optional>

#include "subjects/spec.hpp"

namespace clipcheck::detail {

constexpr std::uint64_t default_cases = 20000;

struct VerifyOptions {
  std::string program = "clipcheck";  ///< how to call us again
  SubjectSpec subject;                ///< without a target, it stands for every built-in clipper
  std::optional<std::uint64_t> cases;
  std::uint64_t seed = 1;
  unsigned jobs = 1;
  std::string corpus;
  std::string json;
};

int verify(const VerifyOptions& options);
int clip(const std::string& file);
int list();
int probe(const SubjectSpec& spec);

/// With no file, checks the built-in viewing pipeline.
int camera(const std::string& file);

}  // namespace clipcheck::detail

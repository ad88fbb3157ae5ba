// One function for each command. Each returns its exit status, or throws InputError for status 2.
#pragma once

#include <cstdint>
#include <optional>

#include "gate/request.hpp"

namespace clipcheck::detail {

int verify(const RunRequest& request);
int fuzz(const RunRequest& request);
int merge(const std::vector<std::string>& files, const Destinations& to);
int list();
int probe(const ClipperSpec& spec);

/// Checks or identifies the matrices in a file, or checks the built-in projections if `file` is
/// empty.
int camera(const std::string& file, bool with_properties);

/// Writes a clipper, or with `is_culler` a frustum test.
int init(const std::string& language, const std::string& folder, bool is_culler);

/// The options of the `corpus` commands and of `page`.
struct CorpusRequest {
  std::string file, out = "-", format;
  FileHints hints;
  unsigned jobs = 1;
  std::uint64_t cases = 1000, seed = 1;
  std::vector<std::string> conventions{"gl"}, scalars{"f32"}, primitives{"line", "triangle"};
  std::size_t attributes = 0;
  std::string overrides;
  Demands demands;
  bool cgal = false;
  std::string json;

  /// The camera of `corpus import`.
  std::vector<double> eye, target, up;
  std::optional<std::size_t> frames;
  std::optional<double> fov_degrees, aspect, near, far;
};

int corpus_generate(const CorpusRequest& request);
int corpus_check(const CorpusRequest& request);
int corpus_stats(const CorpusRequest& request);
int corpus_minimize(const CorpusRequest& request);
int corpus_import(const CorpusRequest& request);

/// An answer takes about 10 kB, and the browser holds them all until they are saved.
constexpr std::uint64_t most_page_cases = 100000;
int page(const CorpusRequest& request);

}  // namespace clipcheck::detail

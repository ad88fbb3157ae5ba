// Writes a corpus as a C header that needs no other file. compare.h and compare_fully.h are copied
// into it, so any change to those files, even to a comment, changes released corpora.
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "clipcheck/oracle/detail/planes.hpp"
#include "golden/corpus_writer.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::string_view comparison_source =
#include "embedded/compare.h.inc"
    ;
constexpr std::string_view full_comparison =
#include "embedded/compare_fully.h.inc"
    ;

// The sizes of the arrays in compare.h.
constexpr std::size_t most_c_vertices = 8, most_c_rounded = 14, most_c_core = 40;

// C99 compilers need not take a longer string literal.
constexpr std::size_t most_c_string = 4095;

// The corpus of an edition never changes, so editions 1 and 2 do not get compare_fully.h.
std::string comparisons_for(const Json& header) {
  const bool is_earlier = header.value("generator", Demands{}.edition) < 3;
  return is_earlier ? std::string(comparison_source)
                    : fmt::format("{}\n{}", comparison_source, full_comparison);
}

// Escapes text so that no character can end the string or form a trigraph.
std::string c_string(std::string_view text) {
  std::string literal = "\"";
  for (const unsigned char c : text) {
    if (c == '"' || c == '\\' || c == '?') literal += '\\';
    literal +=
        c >= ' ' && c <= '~' ? std::string(1, static_cast<char>(c)) : fmt::format("\\{:03o}", c);
  }
  return literal + '"';
}

std::string c_number(double x) {
  // Windows SDK 10.0.26100 defines NAN as a function call, which cannot initialise a static array.
  if (std::isnan(x)) return "(INFINITY * 0)";
  if (std::isinf(x)) return x > 0 ? "INFINITY" : "-INFINITY";
  const auto [mantissa, exponent] = decompose(x);
  return fmt::format("{}0x{:x}p{}", std::signbit(x) ? "-" : "", std::abs(mantissa), exponent);
}

std::string c_points(const std::vector<Vertex>& points) {
  std::vector<std::string> items;
  for (const Vertex& point : points) {
    const auto [x, y, z, w] = point.position;
    items.push_back(
        fmt::format("{{{}, {}, {}, {}}}", c_number(x), c_number(y), c_number(z), c_number(w)));
  }
  return items.empty() ? "{{0}}" : fmt::format("{{{}}}", fmt::join(items, ", "));
}

void warn_of_lost_keys(const Json& record, const Warnings& warnings) {
  // The keys that give a volume are not listed, because the header has its planes.
  for (const char* key : {"attributes", "half_open", "viewport", "tile", "size"}) {
    if (!record.contains(key)) continue;
    warnings.once(key, fmt::format("a C header has no place for \"{}\", so it is left out; write "
                                   ".jsonl or .csv to keep it",
                                   key));
  }
}

}  // namespace

std::string c_header_start(const Json& header) {
  return fmt::format(
      "/* A golden corpus of clipping cases, written by clipcheck. It is C99 or C++17.\n"
      " * To include two, define CLIPCHECK_CASES as the name of each array first. */\n{}\n"
      "#ifndef CLIPCHECK_CASES\n#define CLIPCHECK_CASES clipcheck_cases\n#endif\n"
      "#undef CLIPCHECK_CORPUS_HEADER\n#define CLIPCHECK_CORPUS_HEADER {}\n\n"
      "static const struct clipcheck_golden CLIPCHECK_CASES[{}] = {{\n",
      comparisons_for(header), c_string(dump(header)), dump(header.at("cases")));
}

std::string c_header_record(const Json& record, const Case& input, const Warnings& warnings) {
  if (Shape(input).is_solid())
    throw InputError("case {}: a C header holds no box or sphere; write .jsonl or .csv",
                     excerpt(record.at("id")));
  const auto points = [&](const char* key) {
    return parse_positions(record.at(key), Scalar::f64, input.volume.convention);
  };
  const auto tags = record.at("tags").get<Tags>();
  const std::vector<Vertex> rounded = points("rounded");
  const bool is_convex = !Shape(input).has_parts() && std::ranges::count(tags, "concave") == 0;
  const bool fits = input.vertices.size() <= most_c_vertices && rounded.size() <= most_c_rounded;
  const bool is_plain = input.volume.planes.empty() && !input.volume.projective &&
                        input.roles.empty() && !is_derived(input);
  if (!is_convex || !fits || !is_plain) {
    throw InputError(
        "case {}: a C header holds convex primitives of up to {} vertices, with no user planes, "
        "roles or projective mode, and no matrix, rectangle, clip polygon or camera other than a "
        "plain one",
        excerpt(record.at("id")), most_c_vertices);
  }
  warn_of_lost_keys(record, warnings);
  std::vector<Vertex> core = points("core");
  core.resize(std::min(core.size(), most_c_core));
  std::vector<Vertex> planes;
  for (const HalfSpace& plane : planes_of(input)) planes.emplace_back(plane.normal);
  const std::string outcome = record.at("outcome") == "either"      ? "EITHER"
                              : record.at("outcome") == "must-keep" ? "MUST_KEEP"
                                                                    : "MUST_REJECT";
  const std::string exact = dump(record.at("exact"));
  return fmt::format(
      "{{{}, {}, \"{}\", \"{}\",\n {},\n CLIPCHECK_{}, {}, {}, {}, {}, {},\n {},\n {},\n {},\n "
      "{}}},\n",
      c_string(text_of(record.at("id"))), c_string(fmt::format("{}", fmt::join(tags, " "))),
      name(input.scalar), name(input.volume.convention),
      c_string(exact.size() <= most_c_string ? exact : ""), outcome,
      c_number(parse_result(record.at("tolerance"), Scalar::f64)), planes.size(),
      input.vertices.size(), rounded.size(), core.size(), c_points(planes),
      c_points(input.vertices), c_points(rounded), c_points(core));
}

std::string c_header_end() { return "};\n#undef CLIPCHECK_CASES\n"; }

}  // namespace clipcheck::detail

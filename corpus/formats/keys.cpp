#include "formats/keys.hpp"

#include <algorithm>
#include <utility>

#include "formats/camera_json.hpp"
#include "formats/json.hpp"

namespace clipcheck::detail {
namespace {

// Each key with its synonyms. All are in the form that bare_key gives, and each synonym has a space
// on either side so that a search finds only whole words.
constexpr std::array<std::pair<std::string_view, std::string_view>, 25> other_words{{
    {"aspect", " aspectratio "},
    {"attribute", " attr attrib varying "},
    {"convention", " api clipspace depthrange ndc "},
    {"depthclamp", " clampdepth depthclamping zclamp "},
    {"exec", " cmd command "},
    {"far", " farplane farz zfar "},
    {"flipy", " inverty yflip "},
    {"fovydegree", " fieldofview fov fovdegree fovradian fovy fovydeg fovyradian yfov "},
    {"guardband", " guard "},
    {"job", " thread worker "},
    {"lefthanded", " handednes "},
    {"minw", " minimumw wepsilon wmin "},
    {"model", " matrixworld modelmatrix "},
    {"near", " nearplane nearz znear "},
    {"orthographic", " ortho "},
    {"plane", " clipplane userplane "},
    {"primitive", " prim topology "},
    {"projection", " proj projection projectionmatrix projmatrix "},
    {"provoking", " provokingvertex "},
    {"reversedz", " reverseddepth reversedepth "},
    {"scalar", " dtype precision scalartype "},
    {"slack", " ep epsilon "},
    {"vertice", " point position vert vertex vertexe "},
    {"view", " matrixworldinverse viewmatrix "},
    {"window", " cliprect clipwindow rect "},
}};

// The key in lower case, without separators or a final s.
std::string bare_key(std::string_view key) {
  std::string bare = lower_case(key);
  std::erase_if(bare, [](char c) { return c == '_' || c == '-' || c == ' ' || c == '.'; });
  if (bare.ends_with('s')) bare.pop_back();
  return bare;
}

// Whether at most `edits` edits turn a into b. An edit adds, drops or changes a letter, or swaps
// two neighbours.
bool within_edits(std::string_view a, std::string_view b, int edits) {
  while (!a.empty() && !b.empty() && a[0] == b[0]) {
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  if (a.empty() || b.empty()) return std::cmp_less_equal(a.size() + b.size(), edits);
  if (edits == 0) return false;
  const auto after = [&](std::size_t i, std::size_t j) {
    return within_edits(a.substr(i), b.substr(j), edits - 1);
  };
  const bool swapped = a.size() > 1 && b.size() > 1 && a[0] == b[1] && a[1] == b[0];
  return after(1, 0) || after(0, 1) || after(1, 1) || (swapped && after(2, 2));
}

// Short keys get a stricter test, because a short word is one letter away from many others, as
// "game" is from "name" and "lanes" is from "planes".
bool is_slip(std::string_view given, std::string_view real, int edits) {
  if (real.size() >= 8) return within_edits(given, real, edits);
  return real.size() >= 4 && given.starts_with(real[0]) && within_edits(given, real, 1);
}

}  // namespace

std::string_view likely_key(std::string_view key, const KeyNames& known) {
  const std::string given = bare_key(key);
  std::string_view word = given;
  bool is_synonym = false;
  for (const auto& [real, others] : other_words) {
    if (others.find(' ' + given + ' ') == std::string_view::npos) continue;
    word = real;
    is_synonym = true;
  }
  // A known synonym is never treated as a misspelling: "projection" does not mean "projective".
  for (int edits = 0; edits <= (is_synonym ? 0 : 2); ++edits) {
    for (const std::string_view candidate : known) {
      const std::string real = bare_key(candidate);
      if (edits == 0 ? real == given || real == word : is_slip(given, real, edits))
        return candidate;
    }
  }
  return {};
}

std::string did_you_mean(std::string_view key, const KeyNames& known) {
  const std::string_view meant = likely_key(key, known);
  return meant.empty() ? "" : fmt::format("; did you mean \"{}\"?", meant);
}

void check_settings(const Json& object, const KeyNames& known, std::string_view place,
                    const Warnings& warnings) {
  for (const auto& item : object.items()) {
    const std::string& key = item.key();
    if (std::ranges::find(known, key) != known.end()) continue;
    const std::string_view meant = likely_key(key, known);
    if (!meant.empty() && !object.contains(std::string(meant)))
      throw InputError("there is no key \"{}\"{}", printable(key), did_you_mean(key, known));
    warnings.once(key, fmt::format("{}: the key \"{}\" is unknown, and is ignored{}", place,
                                   printable(key), did_you_mean(key, known)));
  }
}

bool is_users_own(std::string_view key) {
  const std::string folded = lower_case(key);
  return folded == "source" || folded == "note" || folded.starts_with('_');
}

std::string advice_on_case_key(std::string_view key, const KeyNames& known, bool has_camera) {
  const std::string folded = lower_case(key);
  if (folded == "min" || folded == "max") return R"(; it belongs inside "clip_box")";
  const std::string_view inner = has_camera ? likely_key(key, keys_of_a_camera()) : "";
  if (!inner.empty() && inner == folded) return R"(; it belongs inside "camera")";
  std::string advice = did_you_mean(key, known);
  if (!advice.empty() || inner.empty()) return advice;
  return fmt::format(R"(; did you mean "{}", inside "camera"?)", inner);
}

void warn_of_ignored(std::string_view key, std::string_view advice, std::string_view place,
                     const Warnings& warnings) {
  if (is_users_own(key)) return;
  warnings.once("case key " + lower_case(key),
                fmt::format("{}: \"{}\" is ignored{}", place, printable(key), advice));
}

}  // namespace clipcheck::detail

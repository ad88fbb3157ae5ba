#include "run/reach.hpp"

#include <cmath>
#include <set>

#include "generate/families.hpp"
#include "geometry/float_environment.hpp"
#include "run/sound_styles.hpp"

namespace clipcheck::detail {
namespace {

// A sound clipper may be `size_margin` times as far off as the worst of ours, and `rate_margin`
// times as often. An excess is reported only if it is less likely than `chance_allowed` to be luck.
constexpr double size_margin = 1.5;
constexpr double rate_margin = 1.5;
constexpr double chance_allowed = 1e-6;

// With fewer scenes of one size, no reach is stated. With fewer that are off, no excess is.
constexpr std::uint64_t least_scenes = 25;
constexpr double least_off = 8;

// The settings that have one scalar and one sight. A group may be narrowed to one surface, to one
// direction of Z, or to both.
struct Group {
  Scalar scalar;
  Sight sight;
  std::optional<Surface> surface{};
  std::optional<bool> reversed_z{};

  // libc++ 16 has no <=> for an optional.
  bool operator<(const Group& other) const {
    const auto key = [](const Group& g) {
      return std::tuple(g.scalar, g.sight, g.surface.has_value(), g.surface.value_or(Surface{}),
                        g.reversed_z.has_value(), g.reversed_z.value_or(false));
    };
    return key(*this) < key(other);
  }

  [[nodiscard]] bool has(const Setting& s) const {
    return s.scalar == scalar && s.sight == sight && surface.value_or(s.surface) == s.surface &&
           reversed_z.value_or(s.reversed_z) == s.reversed_z;
  }

  [[nodiscard]] SceneCell total(const SceneCounts& counts, int decade) const {
    SceneCell sum;
    for (auto at = counts.lower_bound({scalar, sight, decade});
         at != counts.end() && at->first.decade == decade; ++at) {
      if (has(at->first)) sum.add(at->second);
    }
    return sum;
  }
};

struct Share {
  double off = 0, cases = 0;
};

// One statistical test: the share of a group's scenes, of the decades `from` to `to`, that are off
// in one aspect. The limit starts at `first_limit`, and grows with the scene as rounding does.
struct Tested {
  Group group;
  std::size_t aspect;
  int from, to, first_limit;

  [[nodiscard]] Share share(const auto& cell_of) const {
    Share sum;
    for (int decade = from; decade <= to; ++decade) {
      const SceneCell& cell = cell_of(decade);
      const int limit = first_limit + 2 * (decade - from);
      sum.off += static_cast<double>(cell.off.at(aspect).at(static_cast<std::size_t>(limit)));
      sum.cases += static_cast<double>(cell.cases);
    }
    return sum;
  }

  [[nodiscard]] std::string words(const Share& got, double sound_share) const {
    constexpr std::array sights{"", ", with the eye close to them,",
                                ", with the far plane inside,"};
    constexpr std::array parts{"an outline", "a depth", "attributes", "an outline"};
    const double limit = off_limits.at(static_cast<std::size_t>(first_limit));
    return with_commas(got.off) + " of " + with_commas(got.cases) + ' ' +
           std::string(name(group.scalar)) + ' ' +
           (!group.reversed_z   ? ""
            : *group.reversed_z ? "reversed-Z "
                                : "standard-Z ") +
           std::string(group.surface ? surface_names.at(static_cast<std::size_t>(*group.surface))
                                     : "scenes") +
           " of " + with_commas(size_of_decade(from)) +
           (to > from ? " to " + with_commas(size_of_decade(to)) : "") + " units" +
           sights.at(static_cast<std::size_t>(group.sight)) + "\nhave " + parts.at(aspect) +
           " over " + with_commas(limit) + (limit == 1 ? " pixel off" : " pixels off") +
           (to > from ? " (this limit grows in proportion to the size)" : "") +
           ";\nthe worst sound clipper would have " + with_commas(sound_share * got.cases);
  }
};

// An error is counted in each aspect apart, or in the first aspect by its largest.
enum class Counting { by_aspect, largest };

// The counts that the sound clippers get for the same kinds of scene. They are slow to work out, so
// each is made when it is first asked for.
class SoundCounts {
 public:
  SoundCounts(const SceneCounts& clipper, const Profile& profile, std::uint64_t seed,
              Counting counting)
      : drawn_(profile), plain_(profile), seed_(seed), counting_(counting) {
    for (const auto& [setting, cell] : clipper) wanted_[setting.decade] += 3 * cell.cases;
    plain_.output = Output::polygon;
    plain_.bridges = Use::sometimes;
    plain_.demands = {.viewport = profile.demands.viewport};
  }

  /// If `margin` is set, each error is multiplied by `size_margin`.
  SceneCell total(std::size_t style, const Group& group, int decade, bool margin) {
    const auto [found, is_new] = counts_.try_emplace({style, group.scalar, group.sight, decade});
    for (const auto& [input, setting] :
         is_new ? std::span(samples_of(decade)) : std::span<Sample>()) {
      if (setting.scalar != group.scalar || setting.sight != group.sight) continue;
      PictureError error = error_of_style(style, input, plain_);
      error.lost = error.coverage;
      if (counting_ == Counting::largest) error = {error.pixels()};
      found->second[0][setting].add(error);
      found->second[1][setting].add(error, size_margin);
    }
    return group.total(found->second[margin ? 1 : 0], decade);
  }

 private:
  using Sample = std::pair<Case, Setting>;

  std::vector<Sample>& samples_of(int decade) {
    const auto [found, is_new] = samples_.try_emplace(decade);
    if (!is_new) return found->second;
    const Schedule schedule(drawn_);
    const std::uint64_t wanted = std::clamp<std::uint64_t>(wanted_[decade], 600, 4000);
    for (std::uint64_t index = 0; index < scene_sample_run && found->second.size() < wanted;
         ++index) {
      const Family& family = schedule.at(index);
      if (family.kind != Family::Kind::scene || decade_at(seed_, index) != decade) continue;
      auto& [input, setting] = found->second.emplace_back();
      input = generate(family, drawn_, seed_, index, &setting);
      input.roles.clear();  // in a scene they cut nothing
    }
    return found->second;
  }

  Profile drawn_, plain_;
  std::uint64_t seed_;
  Counting counting_;
  std::map<int, std::uint64_t> wanted_;  // by decade: three samples for each scene of the run
  std::map<int, std::vector<Sample>> samples_;
  std::map<std::tuple<std::size_t, Scalar, Sight, int>, std::array<SceneCounts, 2>> counts_;
};

// How unlikely it is that a sound clipper would be off so often. If it were off at the margin's
// rate, then each scene that is off, in either sample, would be the clipper's with the chance p.
// This returns minus the logarithm of Chernoff's bound on the chance that so many are.
double surprise(const Share& got, const Share& sound) {
  const double p = rate_margin * got.cases / (rate_margin * got.cases + sound.cases);
  const double all = got.off + sound.off;
  if (got.off <= p * all) return 0;
  return got.off * std::log(got.off / (p * all)) +
         (sound.off > 0 ? sound.off * std::log(sound.off / ((1 - p) * all)) : 0);
}

std::vector<Tested> all_tested(const Group& group, Harm harm, double pixel_limit) {
  constexpr int limits = off_limits.size();
  std::vector<Tested> all;
  for (std::size_t aspect = 0; aspect < aspects.size(); ++aspect) {
    for (int from = 0; from < decades; ++from) {
      for (int limit = 0; limit < limits; ++limit) {
        const bool visible =
            aspect > 0 && off_limits.at(static_cast<std::size_t>(limit)) >= pixel_limit;
        if (visible != (harm == Harm::visible)) continue;
        for (int to = from; to < decades && limit + 2 * (to - from) < limits; ++to)
          all.push_back({group, aspect, from, to, limit});
      }
    }
  }
  return all;
}

Setting farthest_of(const SceneCounts& counts, const Tested& tested) {
  const auto rank = [&](const SceneCounts::value_type& entry) {
    const auto& [setting, cell] = entry;
    const bool counted =
        tested.group.has(setting) && setting.decade >= tested.from && setting.decade <= tested.to;
    return counted ? cell.pixels / size_of_decade(setting.decade) : 0;
  };
  return std::ranges::max_element(counts, {}, rank)->first;
}

std::optional<Excess> worst_excess(const SceneCounts& counts, SoundCounts& sound, Harm harm,
                                   double pixel_limit) {
  std::set<Group> groups;
  for (const auto& [s, cell] : counts) {
    groups.insert({{s.scalar, s.sight},
                   {s.scalar, s.sight, s.surface},
                   {s.scalar, s.sight, {}, s.reversed_z},
                   {s.scalar, s.sight, s.surface, s.reversed_z}});
  }
  std::optional<Excess> worst;
  double most = -std::log(chance_allowed);
  for (const Group& group : groups) {
    std::vector<SceneCell> cells;
    cells.reserve(decades);
    for (int decade = 0; decade < decades; ++decade) cells.push_back(group.total(counts, decade));
    for (const Tested& tested : all_tested(group, harm, pixel_limit)) {
      const Share got =
          tested.share([&](int decade) { return cells[static_cast<std::size_t>(decade)]; });
      const auto theirs = [&](std::size_t style, bool margin) {
        return tested.share([&](int decade) { return sound.total(style, group, decade, margin); });
      };
      // The clipper is excused as soon as one sound clipper is about as bad.
      double least = got.off < least_off ? 0 : surprise(got, theirs(0, true));
      for (std::size_t style = 1; style < sound_styles() && least > most; ++style)
        least = std::min(least, surprise(got, theirs(style, true)));
      if (least <= most) continue;
      most = least;
      double share = 0;
      for (std::size_t style = 0; style < sound_styles(); ++style)
        share = std::max(share, theirs(style, false).off / theirs(style, false).cases);
      worst = {tested.words(got, share), static_cast<std::uint64_t>(got.off),
               farthest_of(counts, tested), harm};
    }
  }
  return worst;
}

bool is_within_reach(const SceneCell& cell) { return 50 * cell.wrong <= cell.cases; }

std::optional<Reach> reach_of(Scalar scalar, Sight sight, const SceneCounts& counts,
                              SoundCounts& sound) {
  Reach found{scalar, sight, 0, 0};
  SceneCell so_far;
  for (int decade = 0; decade < decades; ++decade) {
    const SceneCell cell = Group{scalar, sight}.total(counts, decade);
    so_far.add(cell);
    if (cell.cases < least_scenes && decade >= 3) return std::nullopt;
    if (is_within_reach(cell) && is_within_reach(so_far)) found.clipper = size_of_decade(decade);
  }
  // The textbook's error grows with the scene, so its smaller scenes need not be checked.
  for (int decade = decades - 1; decade >= 0 && found.textbook == 0; --decade) {
    if (is_within_reach(sound.total(0, {scalar, sight}, decade, false)))
      found.textbook = size_of_decade(decade);
  }
  return found;
}

}  // namespace

void SceneCell::add(const PictureError& error, double factor) {
  ++cases;
  if (factor * error.pixels() <= off_limits[0]) return;
  ++wrong;
  for (std::size_t k = 0; k < aspects.size(); ++k) {
    for (std::size_t i = 0; i < off_limits.size(); ++i)
      off[k][i] += factor * (error.*aspects[k]) > off_limits[i] ? 1 : 0;
  }
}

void SceneCell::add(const SceneCell& other) {
  cases += other.cases;
  wrong += other.wrong;
  for (std::size_t k = 0; k < aspects.size(); ++k)
    std::ranges::transform(off[k], other.off[k], off[k].begin(), std::plus());
  if (std::pair(-other.pixels, other.index) < std::pair(-pixels, index))
    std::tie(pixels, index, example) = std::tie(other.pixels, other.index, other.example);
}

bool is_dropped_as_allowed(const Exchange& scene, const Outcome& outcome, const Profile& profile) {
  if (!scene.answer.vertices.empty() || outcome.outline.corners == 0) return false;
  const Profile keyless{.demands = {.viewport = profile.demands.viewport}};
  const std::optional<PictureError> error =
      judge(scene.input, scene.answer, keyless, HUGE_VAL).picture;
  return error && error->pixels() > off_limits[0];
}

SceneOutcome judge_scenes(const SceneCounts& counts, const Profile& profile, std::uint64_t seed) {
  const DefaultFloatEnvironment environment;
  SoundCounts sound(counts, profile, seed, Counting::by_aspect);
  SceneOutcome outcome;
  for (const Harm harm : {Harm::visible, Harm::extreme}) {
    if (!outcome.excess && !is_allowed(scene_reach, profile))
      outcome.excess = worst_excess(counts, sound, harm, profile.demands.pixel_limit.value_or(1));
  }
  std::set<std::pair<Scalar, Sight>> seen;
  for (const auto& [setting, cell] : counts) seen.emplace(setting.scalar, setting.sight);
  for (const auto& [scalar, sight] : seen) {
    if (const std::optional<Reach> found = reach_of(scalar, sight, counts, sound))
      outcome.reaches.push_back(*found);
  }
  return outcome;
}

bool fail_reach_alone(const std::map<std::uint64_t, double>& pixels, const SceneCounts& counts,
                      const Profile& profile, std::uint64_t seed) {
  const DefaultFloatEnvironment environment;
  const Schedule schedule(profile);
  SceneCounts alone;
  for (const auto& [index, size] : pixels) {
    Setting setting;
    generate(schedule.at(index), profile, seed, index, &setting);
    alone[setting].add(PictureError{size});
  }
  for (const auto& [setting, cell] : counts) alone[setting].cases = cell.cases;
  SoundCounts sound(counts, profile, seed, Counting::largest);
  // The errors were all counted under the first aspect, and Harm::extreme tests that one.
  return worst_excess(alone, sound, Harm::extreme, off_limits[0]).has_value();
}

std::string with_commas(double number) {
  std::string text = std::to_string(std::llround(number));
  for (std::size_t at = text.size(); at > 3; at -= 3) text.insert(at - 3, ",");
  return text;
}

}  // namespace clipcheck::detail

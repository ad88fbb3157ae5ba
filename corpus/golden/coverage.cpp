#include "golden/coverage.hpp"

#include <algorithm>
#include <bit>
#include <queue>

#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/oracle/detail/planes.hpp"
#include "model/solid.hpp"
#include "run/tally.hpp"

namespace clipcheck::detail {
namespace {

// A case is kept as a candidate only if it has a feature that fewer than this many candidates have.
// That bounds the memory, however large the file is.
constexpr std::size_t candidates_a_feature = 24;

std::string outcome_of(const Record& record, const Json& object) {
  if (object.contains("outcome")) return text_of(object["outcome"]);
  Json made{{"outcome", "none"}};
  add_expectation(made, record);
  return text_of(made["outcome"]);
}

struct Candidate {
  Entry entry;
  std::vector<std::size_t> features;
};

// Sizes in one class are within a factor of 256.
std::string size_class(std::string_view what, double size) {
  if (!std::isnormal(size)) return std::string(what);
  return fmt::format("{} {}", what, std::ilogb(size) >> 3);
}

// Adds a measure for each edge that crosses a plane. It says how steeply the edge crosses, and how
// many terms the plane's normal has.
void add_angles(Tags& measures, const Case& input) {
  for (const HalfSpace& plane : planes_of(input)) {
    const auto terms = 3 - std::count(plane.normal.begin(), plane.normal.end() - 1, 0.0);
    for (std::size_t i = 1; i < input.vertices.size() && !plane.attribute; ++i) {
      const auto a = plane.distance<double>(input.vertices[i - 1]);
      const auto b = plane.distance<double>(input.vertices[i]);
      if (a * b < 0)
        measures.push_back(
            size_class(fmt::format("rise {}", terms), (a - b) / largest_coordinate(input)));
    }
  }
}

// Clippers treat attributes in groups, such as a colour or a set of weights. So the measure of an
// attribute describes its values together with those of all the attributes before it.
void add_attribute_ranges(Tags& measures, const Case& input) {
  bool negative = false;
  bool over_one = false;
  bool fraction = false;
  for (std::size_t k = 0; k < input.vertices.front().attributes.size(); ++k) {
    for (const Vertex& vertex : input.vertices) {
      const double value = vertex.attributes[k];
      negative |= value < 0;
      over_one |= value > 1;
      fraction |= value != std::round(value);
    }
    measures.push_back(fmt::format("values {} {} {} {}", k, negative, over_one, fraction));
    measures.push_back(size_class(name(input.role(k)), largest_value(input, k)));
  }
}

// Adds a measure for each edge of the exact answer: its length, and how many planes its ends lie
// on. A plane that grazes a corner leaves a short edge, which many clippers get wrong.
void add_edges_of_answer(Tags& measures, const Case& input) {
  const std::vector<ExactVertex> ring = clip_exact(without_attributes(input)).vertices;
  const HalfSpaces<double> planes = planes_of(input);
  std::vector<std::ptrdiff_t> touched(ring.size());
  std::ranges::transform(ring, touched.begin(), [&](const ExactVertex& corner) {
    return std::ranges::count_if(planes, [&](const HalfSpace& plane) {
      return !plane.attribute && plane.distance<Rational>(corner) == 0;
    });
  });
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const std::size_t next = (i + 1) % ring.size();
    double length = 0;
    for (std::size_t k = 0; k < 4; ++k) {
      const Rational step = ring[next].position[k] - ring[i].position[k];
      length = std::max(length, std::abs(round_to(Scalar::f64, step)));
    }
    measures.push_back(size_class(fmt::format("edge {}", touched[i] + touched[next]),
                                  length / largest_coordinate(input)));
  }
}

// The sizes and counts that faults depend on, but that no tag records.
Tags measures_of(const Case& input) {
  if (Shape(input).is_solid()) return {size_class("coordinates", size_in_world(input))};
  const std::size_t attributes = input.vertices.front().attributes.size();
  const auto [x0, y0, x1, y1] = input.volume.window;
  Tags measures{fmt::format("vertices {}", std::bit_width(input.vertices.size() - 1)),
                fmt::format("parts {}", std::bit_width(input.starts.size())),
                fmt::format("planes {}", input.volume.planes.size()),
                fmt::format("attributes {}", attributes),
                size_class("coordinates", largest_coordinate(input)),
                size_class("window", x1 - x0)};
  add_attribute_ranges(measures, input);
  for (std::size_t i = 0; i < std::min<std::size_t>(input.vertices.size(), 3); ++i) {
    const double w = input.vertices[i].position[3];
    measures.push_back(size_class(fmt::format("w {} {}", i, w < 0), w));
  }
  if (!is_finite(input)) return measures;
  add_angles(measures, input);
  add_edges_of_answer(measures, input);
  return measures;
}

// Gives a number to each feature that a cover must keep. A fault mostly needs two things at once,
// such as a vertex behind the eye and a part that must be kept. So within each kind of case and
// outcome, the features are each tag, each measure, and each pair of the tags that come from its
// geometry.
class Features {
 public:
  std::vector<std::size_t> of(const Entry& entry, const std::string& outcome) {
    const Case& input = entry.record.nearest;
    const Tags own = tags_of(entry.record);
    const bool is_uncut = std::ranges::count(own, "inside") > 0;
    const std::size_t kind =
        word(fmt::format("{} {} {} {} {}", name(input.volume.convention), name(input.scalar),
                         name(input.primitive), outcome, is_uncut));
    std::vector<std::size_t> features;
    const auto add = [&](std::size_t a, std::size_t b) {
      features.push_back(numbers_.try_emplace({kind, a, b}, numbers_.size()).first->second);
    };
    for (const Tags& singles : {entry.tags, measures_of(input)}) {
      for (const std::string& single : singles) add(word(single), word(single));
    }
    std::vector<std::size_t> paired;
    for (const std::string& tag : own) {
      // Outcodes are a pair already, and there are thousands of them.
      if (tag.starts_with("outcodes-")) continue;
      paired.push_back(word(tag));
      for (const std::size_t other : paired) add(other, paired.back());
    }
    std::ranges::sort(features);
    features.erase(std::unique(features.begin(), features.end()), features.end());
    return features;
  }

  [[nodiscard]] std::size_t size() const { return numbers_.size(); }

 private:
  std::size_t word(const std::string& text) {
    return words_.try_emplace(text, words_.size()).first->second;
  }

  std::map<std::string, std::size_t> words_;
  std::map<std::array<std::size_t, 3>, std::size_t> numbers_;
};

std::vector<Candidate> candidates_of(CaseReader& reader, std::size_t& feature_count) {
  Features numbers;
  std::vector<std::size_t> holders;
  std::vector<Candidate> candidates;
  while (const std::optional<Record> record = reader.next()) {
    require_roundable(*record, reader.place());
    Candidate next{entry_of(*record, reader.object()), {}};
    next.features = numbers.of(next.entry, outcome_of(*record, reader.object()));
    holders.resize(numbers.size());
    if (std::ranges::none_of(next.features,
                             [&](std::size_t f) { return holders[f] < candidates_a_feature; }))
      continue;
    for (const std::size_t feature : next.features) ++holders[feature];
    candidates.push_back(std::move(next));
  }
  feature_count = numbers.size();
  return candidates;
}

}  // namespace

Json corpus_stats(CaseReader& reader) {
  std::uint64_t cases = 0;
  Counts conventions, scalars, primitives, outcomes, tags;
  for (; const std::optional<Record> record = reader.next(); ++cases) {
    count(conventions, name(record->nearest.volume.convention));
    count(scalars, name(record->nearest.scalar));
    count(primitives, name(record->nearest.primitive));
    count(outcomes, printable(outcome_of(*record, reader.object())));
    for (const std::string& tag : entry_of(*record, reader.object()).tags)
      count(tags, printable(tag));
  }
  return {{"cases", cases},           {"conventions", conventions}, {"scalars", scalars},
          {"primitives", primitives}, {"outcomes", outcomes},       {"tags", tags}};
}

std::vector<Entry> minimal_cover(CaseReader& reader) {
  std::size_t feature_count = 0;
  std::vector<Candidate> candidates = candidates_of(reader, feature_count);
  std::vector<int> holders(feature_count);
  const auto held_by = [&](std::size_t i, int times) {
    return std::ranges::count_if(candidates[i].features,
                                 [&](std::size_t f) { return holders[f] == times; });
  };
  std::vector<bool> chosen(candidates.size());
  const auto choose = [&](std::size_t i, bool yes) {
    chosen[i] = yes;
    for (const std::size_t feature : candidates[i].features) holders[feature] += yes ? 1 : -1;
  };
  // A case's gain is the number of features that it would add. Gains only fall, so if the head of
  // the queue still has the gain that it was queued with, it is the best. The queue holds ~index,
  // so that the earlier case wins a tie.
  std::priority_queue<std::pair<std::ptrdiff_t, std::size_t>> queue;
  for (std::size_t i = 0; i < candidates.size(); ++i) queue.emplace(held_by(i, 0), ~i);
  while (!queue.empty()) {
    const auto [old_gain, place] = queue.top();
    queue.pop();
    const std::ptrdiff_t gain = held_by(~place, 0);
    if (gain == old_gain) choose(~place, true);
    if (gain != old_gain && gain > 0) queue.emplace(gain, place);
  }
  std::vector<Entry> entries;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    if (chosen[i] && held_by(i, 1) == 0) choose(i, false);
    if (chosen[i]) entries.push_back(std::move(candidates[i].entry));
  }
  return entries;
}

}  // namespace clipcheck::detail

#include "golden/check.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "clipcheck/oracle/detail/planes.hpp"
#include "formats/case_reader.hpp"
#include "formats/in_order.hpp"
#include "formats/numbers.hpp"
#include "golden/solid_records.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::size_t checks_a_task = 16;
constexpr std::uint64_t most_named_in_a_gap = 20;

// Whether two lists of vertices are the same, when the one that is given starts `shift` further on.
bool same_lists(const Json& given, const Json& wanted, std::size_t shift,
                const std::function<bool(const Json&, const Json&)>& same) {
  if (!given.is_array() || given.size() != wanted.size()) return false;
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (!given[i].is_array() ||
        !std::ranges::equal(given[i], wanted[(i + shift) % wanted.size()], same))
      return false;
  }
  return true;
}

bool same_fraction(const Json& given, const Json& wanted) {
  return given == wanted ||
         (wanted != "nan" && parse_exact(text_of(given)) == parse_exact(text_of(wanted)));
}

// Rings may come in any order, and start at any corner.
bool same_parts(const Json& given, Json wanted, bool rings) {
  if (!given.is_array() || given.size() != wanted.size()) return false;
  for (const Json& part : given) {
    const auto is_same = [&](const Json& other) {
      for (std::size_t shift = 0; shift < (rings ? other.size() : 1); ++shift) {
        if (same_lists(part, other, shift, same_fraction)) return true;
      }
      return false;
    };
    const auto found = std::find_if(wanted.begin(), wanted.end(), is_same);
    if (found == wanted.end() || (!rings && found != wanted.begin())) return false;
    wanted.erase(found);
  }
  return true;
}

// Returns the key of the answer that is wrong, if any is. A ring may start at any corner.
std::optional<std::string> wrong_answer(const Json& given, const Json& wanted, const Case& input) {
  if (given.contains("exact_parts") &&
      !same_parts(given["exact_parts"], wanted.value("exact_parts", Json()),
                  Shape(input).is_rings()))
    return "exact_parts";
  if (given.contains("exact_area") &&
      !same_fraction(given["exact_area"], wanted.value("exact_area", Json("nan"))))
    return "exact_area";
  const std::size_t size = wanted["exact"].size();
  const Shape shape(input);
  const bool has_fixed_start = shape.is_point() || shape.is_segment() || input.volume.projective;
  const std::size_t shifts = has_fixed_start ? 1 : std::max<std::size_t>(size, 1);
  std::size_t shift = 0;
  while (given.contains("exact") && shift < shifts &&
         !same_lists(given["exact"], wanted["exact"], shift, same_fraction))
    ++shift;
  if (shift == shifts) return "exact";
  const auto same_value = [&](const Json& x, const Json& y) {
    return x == y || parse_result(x, input.scalar) == parse_result(y, input.scalar);
  };
  const auto differs = [&](const char* key, const auto& same) {
    return given.contains(key) &&
           !same_lists(given[key], wanted.value(key, Json::array()), shift, same);
  };
  if (differs("exact_attributes", same_fraction)) return "exact_attributes";
  for (const char* key : {"rounded", "rounded_attributes"}) {
    if (differs(key, same_value)) return key;
  }
  if (given.contains("mirrored") && given["mirrored"] != wanted.value("mirrored", Json(0)))
    return "mirrored";
  return std::nullopt;
}

// Checks `outcome`, `tolerance` and `core`. They are computed in floating point and may have been
// through a spreadsheet, so they need only be close.
std::optional<std::string> wrong_expectation(const Json& given, const Json& wanted,
                                             const Case& input) {
  if (!wanted.contains("tolerance")) return std::nullopt;
  const double tolerance = parse_result(wanted["tolerance"], Scalar::f64);
  // The first release wrote "either" for a concave ring whose visible part it did not find. That
  // demands less than "must-keep", so it is not wrong.
  const bool weaker = given.value("outcome", Json()) == "either" &&
                      wanted["outcome"] == "must-keep" && Shape(input).is_polygon() &&
                      wanted["core"].empty();
  if (given.contains("outcome") && given["outcome"] != wanted["outcome"] && !weaker)
    return "outcome";
  if (given.contains("tolerance") &&
      !(std::abs(parse_result(given["tolerance"], Scalar::f64) - tolerance) <= 1e-9 * tolerance))
    return "tolerance";
  if (!given.contains("core")) return std::nullopt;
  const auto covers = [&](const Json& one, const Json& other) {
    const std::vector<Vertex> points = parse_positions(one, Scalar::f64, input.volume.convention);
    return std::ranges::all_of(
        parse_positions(other, Scalar::f64, input.volume.convention), [&](const Vertex& p) {
          return std::ranges::any_of(points, [&](const Vertex& q) {
            return std::ranges::equal(p.position, q.position, [&](double x, double y) {
              return std::abs(x - y) <= tolerance / 4;
            });
          });
        });
  };
  return covers(given["core"], wanted["core"]) && covers(wanted["core"], given["core"])
             ? std::nullopt
             : std::optional<std::string>("core");
}

struct RecordToCheck {
  std::string place;
  Record record;
  Json object;
  std::shared_ptr<const Recipe> recipe;
  std::string objection;  // what is already known to be wrong
};

// CGAL is asked only about polylines, rings and flat, convex primitives. A polygon with rounded
// coordinates need not be flat or convex, but a rectangle is.
bool suits_second_opinion(const Record& record) {
  // The product of a matrix is seldom a double, but CGAL needs only the numbers that are given.
  const bool is_given_in_doubles =
      record.finite && (!record.exact || *record.exact == to_exact(finite_part(record)));
  return is_given_in_doubles && (!Shape(record.nearest).is_polygon() || record.nearest.rectangle);
}

// Earlier releases gave d3d the same answers as vulkan, except under depth clamp, where they
// already cut at w = 0. A corpus that one of them wrote must still pass.
bool is_earlier_d3d_answer(const RecordToCheck& job) {
  if (job.record.nearest.volume.convention != Convention::d3d) return false;
  Record record = job.record;
  for (std::size_t k = 0; k < record.attribute_is_finite.size(); ++k)
    record.finite &= record.attribute_is_finite[k] || !is_distance(record.nearest.role(k));
  if (record.finite && record.nearest.volume.depth_clamp) return false;
  record.nearest.volume.convention = Convention::vulkan;
  if (record.exact) record.exact->volume.convention = Convention::vulkan;
  Json wanted;
  add_answer(wanted, record, answer_of(record));
  add_expectation(wanted, record);
  return !wrong_answer(job.object, wanted, record.nearest) &&
         !wrong_expectation(job.object, wanted, record.nearest);
}

// `wanted` has the right answer, and gets the right value of the key that is returned.
std::optional<std::string> wrong_key(const RecordToCheck& job, const ExactAnswer& answer,
                                     Json& wanted) {
  const Case& input = job.record.nearest;
  if (Shape(input).is_solid()) {
    add_expectation(wanted, job.record);
    return wrong_key_of_solid(job.object, wanted, input.scalar);
  }
  // A corpus has the area only of rings, but `clip` prints that of a polygon too.
  if (job.object.contains("exact_area")) {
    if (const auto area = exact_area_of(input, answer)) wanted["exact_area"] = area->str();
  }
  if (std::optional<std::string> key = wrong_answer(job.object, wanted, input)) return key;
  add_expectation(wanted, job.record);
  return wrong_expectation(job.object, wanted, input);
}

std::string objection_to(const RecordToCheck& job, const CheckOptions& options) try {
  const auto& [place, record, given, recipe, known] = job;
  if (!known.empty()) return known;
  const bool solid = Shape(record.nearest).is_solid();
  if (solid && !given.contains("visible")) return "it has no \"visible\" answer";
  if (!solid && !given.contains("exact") && !given.contains("exact_parts") &&
      !given.contains("exact_area"))
    return "it has no \"exact\" answer";
  const ExactAnswer answer =
      !record.finite || solid
          ? ExactAnswer{}
          : clip_reference(record.exact ? *record.exact : to_exact(finite_part(record)));
  Json wanted;
  add_answer(wanted, record, answer);
  const std::optional<std::string> key = wrong_key(job, answer, wanted);
  if (key && !solid && is_earlier_d3d_answer(job)) return "";
  if (key)
    return fmt::format("\"{}\" is wrong; it should be {}", *key,
                       printable(dump(wanted[*key]), 400));
  if (recipe && given.contains("index")) {
    const Entry made = recipe->entry(given["index"].get<std::uint64_t>());
    if (case_json(made.record) != case_json(record))
      return "it is not the case that the header generates";
    if (given.contains("tags") && given["tags"] != Json(made.tags))
      return fmt::format("\"tags\" is wrong; it should be {}", dump(made.tags));
  }
  return options.second_opinion && suits_second_opinion(record)
             ? options.second_opinion(finite_part(record), answer)
             : "";
} catch (const InputError& error) {
  return error.what();
}

// Tracks which of the records that one header announces have been seen. It stores runs of indices,
// so a file that is in order takes almost no memory.
class Attendance {
 public:
  Attendance(const Json& header, std::string place) : place_(std::move(place)) {
    if (header.contains("cases")) announced_ = header["cases"].get<std::uint64_t>();
    if (std::optional<Recipe> made = recipe_of(header))
      recipe = std::make_shared<const Recipe>(std::move(*made));
  }

  std::string mark_present(const Json& object) {
    const Json given = object.value("index", Json(count_));
    ++count_;
    if (!given.is_number_unsigned()) return "its \"index\" is not a count";
    if (!announced_) return {};
    const auto index = given.get<std::uint64_t>();
    if (index >= *announced_)
      return fmt::format("it is record {}, and the header announces {}", index, *announced_);
    const auto after = runs_.upper_bound(index);
    if (after != runs_.begin() && std::prev(after)->second > index)
      return fmt::format("record {} is given twice", index);
    (after != runs_.begin() && std::prev(after)->second == index ? std::prev(after)->second
                                                                 : runs_[index]) = index + 1;
    return {};
  }

  void report_missing(std::vector<std::string>& lines, std::uint64_t& missing) {
    std::uint64_t next = 0;
    runs_.emplace(announced_.value_or(0), 0);
    for (const auto& [first, end] : runs_) {
      missing += first - next;
      const char* hint = first == announced_ ? "; is the file cut off?" : "";
      for (; next < first && first - next <= most_named_in_a_gap; ++next)
        lines.push_back(fmt::format("{}: record {} is missing{}", place_, title(next), hint));
      if (next < first)
        lines.push_back(fmt::format("{}: records {} to {} are missing{}", place_, title(next),
                                    title(first - 1), hint));
      next = end;
    }
  }

  std::shared_ptr<const Recipe> recipe;

 private:
  [[nodiscard]] std::string title(std::uint64_t index) const {
    return recipe ? fmt::format("{} (id {})", index, dump(recipe->entry(index).record.id))
                  : std::to_string(index);
  }

  std::string place_;
  std::optional<std::uint64_t> announced_;
  std::uint64_t count_ = 0;
  std::map<std::uint64_t, std::uint64_t> runs_;  // from the first index to one past the last
};

}  // namespace

CheckTotals check_corpus(TextReader text, const CheckOptions& options) {
  using Lines = std::vector<std::string>;
  const std::string name = text.name();
  CaseReader reader(std::move(text));
  CheckTotals totals;
  Lines gaps;
  Attendance attendance(Json::object(), name);
  reader.on_header = [&](const Json& header) {
    attendance.report_missing(gaps, totals.missing);
    attendance = Attendance(header, name);
  };
  InOrder<Lines> work;
  work.next = [&]() -> InOrder<Lines>::Task {
    std::vector<RecordToCheck> jobs;
    for (std::optional<Record> record; jobs.size() < checks_a_task && (record = reader.next());
         ++totals.records) {
      totals.second_opinions += options.second_opinion && suits_second_opinion(*record) ? 1 : 0;
      for (const std::string_view key : {"rounded_world", "rounded_pixels"}) {
        if (reader.object().contains(key)) totals.unchecked_keys.insert(key);
      }
      jobs.push_back({reader.place(), std::move(*record), reader.object(), attendance.recipe,
                      attendance.mark_present(reader.object())});
    }
    if (jobs.empty()) return {};
    return [&options, jobs = std::move(jobs)](unsigned /*job*/) {
      Lines lines;
      for (const RecordToCheck& job : jobs) {
        const std::string why = objection_to(job, options);
        if (!why.empty())
          lines.push_back(
              fmt::format("{}: id {}: {}", job.place, printable(dump(job.record.id), 200), why));
      }
      return lines;
    };
  };
  work.deliver = [&](const Lines& lines) {
    totals.wrong += lines.size();
    std::ranges::for_each(lines, options.complain);
    return true;
  };
  work.run(options.jobs);
  attendance.report_missing(gaps, totals.missing);
  std::ranges::for_each(gaps, options.complain);
  return totals;
}

}  // namespace clipcheck::detail

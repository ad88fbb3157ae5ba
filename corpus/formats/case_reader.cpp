#include "formats/case_reader.hpp"

#include <algorithm>

#include "formats/case_keys.hpp"
#include "formats/keys.hpp"
#include "formats/plain_reader.hpp"
#include "formats/typed.hpp"

namespace clipcheck::detail {
namespace {

const KeyNames& keys_of_a_case() {
  static const KeyNames names = [] {
    KeyNames all{"id", "tags", "clipcheck_corpus", "type", "coordinates"};
    for (const CaseKey& key : case_keys()) all.emplace_back(key.name);
    return all;
  }();
  return names;
}

// A user may expect these to hold for a whole file if they are in its header, but they do not.
KeyNames keys_of_a_volume() {
  KeyNames names{"window", "matrix"};
  for (const CaseKey& key : case_keys()) {
    if (key.group == FieldGroup::volume) names.emplace_back(key.name);
  }
  return names;
}

const KeyNames& header_keys() {
  static const KeyNames keys{"clipcheck_corpus", "cases",     "scalar", "convention",
                             "families",         "generator", "seed",   "level",
                             "profile",          "model",     "cameras"};
  return keys;
}

std::variant<ObjectReader, CsvReader, WktReader> reader_for(TextReader text) {
  NumberedLine comment;
  for (std::string line; text.next(line);) {
    if (trimmed(line).empty()) continue;
    if (is_blank_or_comment(line)) {
      comment = {line, text.line_number()};
      continue;
    }
    const char first = trimmed(line).front();
    const bool is_wkt = starts_wkt(line);
    text.put_back(std::move(line));
    if (is_wkt) return WktReader(std::move(text));
    if (first != '{' && first != '[') return CsvReader(std::move(text), std::move(comment));
    break;
  }
  return ObjectReader(std::move(text));
}

// A line that starts with { usually starts a new object. But after a [ or a comma it is an item of
// a list, as in GeoJSON with one feature on each line.
bool awaits_item(std::string_view text) {
  return trimmed(text).ends_with('[') || trimmed(text).ends_with(',');
}

// Whether a string that starts after this text is the value of a key for a matrix. Only such a
// string may go on to the next line. In any other, a line break means that a quote is missing.
bool awaits_matrix(std::string_view text) {
  for (const char mark : {':', '"'}) {
    text = text.substr(0, text.find_last_not_of(" \t\n") + 1);
    if (!text.ends_with(mark)) return false;
    text.remove_suffix(1);
  }
  const std::string key = lower_case(text.substr(text.rfind('"') + 1));
  return key == "matrix" || key == "model" || key == "view" || key == "projection";
}

// Only a report or a baseline, which is one object, may be longer than a line.
std::string size_complaint(std::size_t most_bytes) {
  return fmt::format("{} is over {} MiB", most_bytes > max_line_bytes ? "the file" : "a case",
                     most_bytes >> 20);
}

}  // namespace

bool is_case_key(std::string_view key) {
  return std::ranges::count(keys_of_a_case(), key) + std::ranges::count(added_keys, key) > 0;
}

void ObjectReader::fail(std::string_view cause) const {
  throw InputError("{}:{}: {}", name(), first_line_, cause);
}

// Moves to the next '{' between objects.
bool ObjectReader::find_object() {
  while (true) {
    column_ = line_.find_first_not_of(" \t,", column_);
    const std::string_view rest = std::string_view(line_).substr(std::min(column_, line_.size()));
    if (is_blank_or_comment(rest)) {
      column_ = 0;
      if (text_.next(line_)) continue;
      if (in_array_) fail("the file ends before the ] that closes its list of cases");
      return false;
    }
    first_line_ = text_.line_number();
    if (rest.front() == '{') return true;
    if (rest.front() != (in_array_ ? ']' : '[')) {
      fail(fmt::format("expected a JSON object, not: {}", printable(rest, 40)));
    }
    in_array_ = !in_array_;
    ++column_;
  }
}

// Takes the text up to the matching '}'. If anything is unbalanced, the parser will report it.
std::string ObjectReader::take_object() {
  std::string object;
  int depth = 0;
  bool in_string = false;
  std::size_t string_start = 0;  // in `object`
  while (true) {
    const std::size_t start = column_;
    for (; column_ < line_.size() && (depth > 0 || column_ == start); ++column_) {
      const char c = line_[column_];
      if (c == '"') {
        in_string = !in_string;
        string_start = object.size() + column_ - start;
      }
      if (in_string && c == '\\') ++column_;
      if (!in_string && c == '{') ++depth;
      if (!in_string && c == '}') --depth;
    }
    object.append(line_, start, column_ - start);
    if (depth == 0 ||
        (in_string && !awaits_matrix(std::string_view(object).substr(0, string_start))))
      return object;
    if (object.size() > most_bytes_) fail(size_complaint(most_bytes_));
    column_ = 0;
    if (!text_.next(line_) || (line_.starts_with('{') && !awaits_item(object))) {
      fail("not valid JSON: the line ends before its object does; is the file cut off?");
    }
    object += '\n';
  }
}

std::optional<Json> ObjectReader::next() {
  if (!find_object()) return std::nullopt;
  const std::string text = take_object();
  try {
    return lenient_ ? parse_json(text, true) : parse_typed_json(text);
  } catch (const JsonSyntaxError& error) {
    first_line_ += error.line_offset;
    fail(error.what());
  } catch (const InputError& error) {
    fail(error.what());
  }
}

// An object with a list of "vertices" and no nested object cannot be a header or a collection.
std::optional<std::string> ObjectReader::take_lone_case() {
  if (!find_object() || column_ != 0 || line_.find('}') + 1 != line_.size() ||
      line_.find('{', 1) != std::string::npos)
    return std::nullopt;
  constexpr std::string_view key = R"("vertices":)";
  const std::size_t at = line_.find(key.substr(1));
  if (at < 2 || at == std::string::npos || line_[at - 1] != '"' || line_[at - 2] == '\\' ||
      !trimmed(std::string_view(line_).substr(at - 1 + key.size())).starts_with('['))
    return std::nullopt;
  return std::exchange(line_, {});
}

Json read_versioned(const std::string& file, const char* key, int version) {
  // A report with full logs for ten clippers takes about half of this.
  constexpr std::size_t most_bytes = std::size_t{1} << 30;
  ObjectReader reader{TextReader(file), false, most_bytes};
  std::optional<Json> object = reader.next();
  if (!object || !object->value(key, Json()).is_number_unsigned())
    throw InputError("{}:{}: it has no \"{}\", the format version", reader.name(),
                     std::max<std::size_t>(reader.line(), 1), key);
  if ((*object)[key] > version)
    reader.fail(fmt::format("it has format version {}, and this clipcheck reads up to version {}",
                            excerpt((*object)[key]), version));
  if (reader.next()) reader.fail("there is more after the first object");
  return std::move(*object);
}

CaseReader::CaseReader(TextReader text, Members members)
    : setting_(std::make_shared<Setting>(Setting{text.name(), text.warnings, text.hints})),
      objects_(reader_for(std::move(text))),
      members_(members) {}

std::size_t CaseReader::line() const {
  return std::visit([](const auto& reader) { return reader.line(); }, objects_);
}

void CaseReader::check_header_keys() const {
  for (const auto& item : object_.items()) {
    const std::string& key = item.key();
    if (std::ranges::count(header_keys(), key) + std::ranges::count(added_keys, key) > 0) continue;
    std::string advice = did_you_mean(key, header_keys());
    if (advice.empty() && !likely_key(key, keys_of_a_volume()).empty())
      advice = " in a header; give it in each case";
    warn_of_ignored(key, advice, place(), setting_->warnings);
  }
}

void CaseReader::check_case_keys() const {
  const bool has_type = is_geojson(object_);
  // GeoJSON may have any foreign members (RFC 7946, section 6.1).
  if (has_type && !object_.contains("vertices") && !object_.contains("rings")) return;
  const bool has_camera = object_.contains("camera") && object_["camera"].is_object();
  for (const auto& item : object_.items()) {
    const std::string& key = item.key();
    if (key == "coordinates" || (key == "type" && !has_type)) {
      warn_of_ignored(key, ", because the case is not GeoJSON", place(), setting_->warnings);
      continue;
    }
    const bool is_image = key == "coverage" || key == "depth" || key == "skip";
    if (is_case_key(key) || is_users_own(key) || (is_image && setting_->has_images) ||
        (key == "properties" && has_geometry(object_)))
      continue;
    warn_of_ignored(key, advice_on_case_key(key, keys_of_a_case(), has_camera), place(),
                    setting_->warnings);
  }
}

void CaseReader::read_header() {
  check_header_keys();
  const Json& version = object_["clipcheck_corpus"];
  if (!version.is_number_unsigned() || version == 0) {
    throw InputError("\"clipcheck_corpus\" is {}, not a format version", excerpt(version));
  }
  if (version > corpus_version) {
    throw InputError("the corpus has format version {}, and this clipcheck reads up to version {}",
                     excerpt(version), corpus_version);
  }
  // Make a new setting, because cases that wait for another thread still use the old one.
  setting_ =
      std::make_shared<Setting>(Setting{setting_->name, setting_->warnings, setting_->hints});
  if (object_.contains("scalar"))
    setting_->defaults.scalar = parse_name<Scalar>(object_["scalar"], "\"scalar\"");
  setting_->header_has_convention = object_.contains("convention");
  if (setting_->header_has_convention) {
    setting_->defaults.convention = parse_name<Convention>(object_["convention"], "\"convention\"");
  }
  const Json cases = object_.value("cases", Json(0U));
  if (!cases.is_number_unsigned()) throw InputError("\"cases\" is {}, not a count", excerpt(cases));
  announced_ += cases.get<std::uint64_t>();
  if (on_header) on_header(object_);
}

void CaseReader::apply_hints() {
  if (setting_->hints.window.empty() && setting_->hints.convention.empty()) return;
  const auto says = [&](const char* key) {
    return object_.contains(key) && !object_[key].is_null();
  };
  if (says("window") || says("camera") || says("clip_polygon") || says("clip_box")) return;
  const std::string convention = says("convention") ? lower_case(text_of(object_["convention"]))
                                 : setting_->header_has_convention
                                     ? std::string(name(setting_->defaults.convention))
                                     : "";
  // A file may mix 2D cases with those of clip space.
  const Json vertices = object_.value("vertices", Json());
  const bool deep =
      says("matrix") || (vertices.is_array() && !vertices.empty() && vertices[0].size() > 2);
  if (!setting_->hints.window.empty() &&
      (convention == "window" || (convention.empty() && !deep))) {
    object_["window"] = parse_typed_json('[' + setting_->hints.window + ']');
  } else if (convention.empty() && !setting_->hints.convention.empty()) {
    object_["convention"] = setting_->hints.convention;
  }
}

void CaseReader::take_in() {
  const bool is_header = object_.contains("clipcheck_corpus") && !object_.contains("vertices");
  if (object_.value("output", Json()) == "image" && object_.contains("protocol")) {
    // This is the profile that starts a file of answers from `clipcheck page`.
    setting_ = std::make_shared<Setting>(*setting_);
    setting_->has_images = true;
    return;
  }
  if (is_header) return read_header();
  check_case_keys();
  apply_hints();
  if (!has_geometry(object_)) return waiting_.push_back(std::move(object_));
  for (Json& made : cases_of_geometry(std::move(object_), line(), members_))
    waiting_.push_back(std::move(made));
  if (waiting_.empty())
    setting_->warnings.once("empty", fmt::format("{}: an empty geometry is passed over", place()));
}

std::optional<Record> CaseReader::next() {
  const auto placed = [&](const auto& step) {
    try {
      return step();
    } catch (const InputError& error) {
      // One line may hold a whole collection, and then the id says which member is meant.
      throw InputError("{}: {}{}", place(), several_ ? "id " + excerpt(object_["id"]) + ": " : "",
                       error.what());
    }
  };
  while (waiting_.empty()) {
    std::optional<Json> object = std::visit([](auto& reader) { return reader.next(); }, objects_);
    if (!object) return std::nullopt;
    object_ = std::move(*object);
    several_ = false;
    placed([&] { take_in(); });
    several_ = waiting_.size() > 1;
  }
  object_ = std::move(waiting_.front());
  waiting_.pop_front();
  Record record = placed([&] { return parse_case(object_, setting_->defaults); });
  for (const std::string& phrase : record.unread)
    setting_->warnings.once(phrase, fmt::format("{}: {}", place(), phrase));
  if (record.id.is_null()) record.id = line();
  ++given_;
  return record;
}

std::function<Record()> CaseReader::next_unparsed() {
  auto* objects = std::get_if<ObjectReader>(&objects_);
  std::optional<std::string> text;
  if (objects != nullptr && waiting_.empty()) text = objects->take_lone_case();
  if (!text) {
    std::optional<Record> record = next();
    if (!record) return {};
    return [record = std::move(*record)]() mutable { return std::move(record); };
  }
  ++given_;
  return [setting = setting_, text = std::move(*text), number = line()] {
    std::optional<Record> record;
    if (setting->hints.window.empty() && setting->hints.convention.empty())
      record = read_plain_case(text, setting->defaults);
    if (!record) {
      CaseReader alone(TextReader(setting->name, text, number - 1));
      alone.setting_ = setting;
      record = alone.next();
    }
    if (!record) throw InputError("{}:{}: this object is not a case", setting->name, number);
    if (record->id.is_null()) record->id = number;
    return std::move(*record);
  };
}

}  // namespace clipcheck::detail

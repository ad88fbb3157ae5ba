#include "formats/wkt.hpp"

#include <algorithm>

#include "formats/typed.hpp"

namespace clipcheck::detail {
namespace {

struct WktType {
  std::string_view word, geojson;
  int depth;  // of the brackets round a position; 0 for a collection
};

constexpr std::array<WktType, 9> wkt_types{{{"point", "Point", 1},
                                            {"multipoint", "MultiPoint", 1},
                                            {"linestring", "LineString", 1},
                                            {"linearring", "LineString", 1},
                                            {"multilinestring", "MultiLineString", 2},
                                            {"polygon", "Polygon", 2},
                                            {"triangle", "Polygon", 2},
                                            {"multipolygon", "MultiPolygon", 3},
                                            {"geometrycollection", "GeometryCollection", 0}}};

class WktParser {
 public:
  explicit WktParser(std::string_view text) : text_(tidied(std::string(text))), rest_(text_) {
    advance();
    // PostGIS puts SRID=4326; first.
    if (!token_.starts_with("srid=")) return;
    advance();
    take(";");
  }

  /// Takes a type's name, with Z, M or ZM joined to it or after it.
  const WktType* take_type() {
    for (const WktType& type : wkt_types) {
      for (const std::string suffix : {"", "z", "m", "zm"}) {
        if (!take(std::string(type.word) + suffix)) continue;
        has_measure_ = suffix.ends_with('m') || take("m") || take("zm");
        take("z");
        return &type;
      }
    }
    return nullptr;
  }

  [[nodiscard]] bool at_list() const { return token_ == "(" || token_ == "empty"; }

  Json whole() {
    Json all = geometry(0);
    take(";");
    if (!token_.empty()) fail("the end of the geometry");
    return all;
  }

 private:
  void advance() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n"), rest_.size()));
    typed_ = rest_.substr(0, std::max<std::size_t>(rest_.find_first_of("(),; \t\r\n"), 1));
    rest_.remove_prefix(typed_.size());
    token_ = lower_case(typed_);
  }

  bool take(std::string_view token) {
    if (token_ != token) return false;
    advance();
    return true;
  }

  [[noreturn]] void fail(std::string_view wanted) const {
    if (token_.empty()) throw InputError("the WKT ends before {}; is it cut off?", wanted);
    throw InputError("the WKT needs {} at: {}{}", wanted, printable(typed_, 40),
                     printable(rest_, 20));
  }

  template <class Item>
  Json list(Item item) {
    Json items = Json::array();
    if (take("empty")) return items;
    if (!take("(")) fail("a (");
    do {
      items.push_back(item());
    } while (take(",") && token_ != ")");
    if (!take(")")) fail("a comma or a )");
    return items;
  }

  Json position() {
    // The points of a MULTIPOINT may have brackets of their own.
    const bool bracketed = take("(");
    Json numbers = Json::array();
    for (std::optional<std::string> digits; numbers.size() < 4 && (digits = json_decimal(token_));
         advance())
      numbers.push_back(*digits);
    if (numbers.size() < 2) fail("a number, as in (1.5 2, 3 4),");
    if (numbers.size() == 4 || (has_measure_ && numbers.size() == 3))
      numbers.erase(numbers.size() - 1);
    if (bracketed && !take(")")) fail("a )");
    return numbers;
  }

  Json coordinates(int depth) {
    return depth == 0 ? position() : list([&] { return coordinates(depth - 1); });
  }

  Json geometry(std::size_t nesting) {
    if (nesting == max_nesting) throw InputError("nested more than {} deep", max_nesting);
    const WktType* type = take_type();
    if (type == nullptr) fail("POINT, LINESTRING, POLYGON, a MULTI form or GEOMETRYCOLLECTION");
    if (type->depth == 0)
      return {{"type", type->geojson}, {"geometries", list([&] { return geometry(nesting + 1); })}};
    const Json all = coordinates(type->depth);
    return {{"type", type->geojson},
            {"coordinates", type->word == "point" && all.size() == 1 ? all[0] : all}};
  }

  std::string text_;
  std::string_view rest_, typed_;
  std::string token_;  // in lower case
  bool has_measure_ = false;
};

}  // namespace

Json parse_wkt(std::string_view text) { return WktParser(text).whole(); }

bool starts_wkt(std::string_view line) {
  WktParser parser(line);
  return parser.take_type() != nullptr && parser.at_list();
}

std::optional<Json> WktReader::next() {
  std::string all;
  std::ptrdiff_t open = 0;
  for (std::string line; all.size() <= max_line_bytes && text_.next(line);) {
    if (is_blank_or_comment(line)) continue;
    if (all.empty()) first_line_ = text_.line_number();
    (all += line) += ' ';
    open += std::ranges::count(line, '(') - std::ranges::count(line, ')');
    if (open <= 0) break;
  }
  if (all.size() > max_line_bytes)
    throw InputError("{}:{}: a case is over {} MiB", text_.name(), first_line_,
                     max_line_bytes >> 20);
  if (all.empty()) return std::nullopt;
  return Json{{"wkt", all}};
}

}  // namespace clipcheck::detail

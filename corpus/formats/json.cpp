#include "formats/json.hpp"

#include <fmt/compile.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "formats/numbers.hpp"

namespace clipcheck::detail {
namespace {

// Rounding digits to a double and that to a float goes wrong only if the double lies halfway
// between two floats.
bool is_float_tie(double value) {
  const auto rounded = static_cast<float>(value);
  if (std::isinf(rounded)) return std::abs(value) == 0x1.ffffffp127;
  const double other = value + (value - rounded);
  return other != value && other == static_cast<float>(other);
}

// Builds a value from the parser's events, and enforces our limits. A number that is such a tie is
// stored as its digits, in a binary node, so that nearest_value can round it once.
class Builder : public nlohmann::json_sax<Json> {
 public:
  explicit Builder(std::string_view text) : text_(text) {}
  Json root;

  bool null() override { return add(nullptr); }
  bool boolean(bool value) override { return add(value); }
  // The parser gives 0 as unsigned, so a signed integer that is zero must have been "-0".
  bool number_integer(number_integer_t value) override {
    return value == 0 ? add(-0.0) : add(value);
  }
  bool number_unsigned(number_unsigned_t value) override { return add(value); }
  bool number_float(double value, const string_t& digits) override {
    if (digits.size() > max_digits)
      throw InputError("a number has more than {} digits", max_digits);
    if (is_float_tie(value)) return add(Json::binary({digits.begin(), digits.end()}));
    // Some tools write every count and id as 1.0.
    const bool is_count = !std::signbit(value) && value < 0x1p53 && value == std::floor(value);
    return is_count ? add(static_cast<number_unsigned_t>(value)) : add(value);
  }
  bool string(string_t& value) override { return add(std::move(value)); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(Json::object()); }
  bool start_array(std::size_t /*size*/) override { return open(Json::array()); }
  bool end_object() override { return end_array(); }
  bool end_array() override {
    Json done = std::move(open_.back().value);
    key_ = std::move(open_.back().key);
    open_.pop_back();
    return add(std::move(done));
  }

  bool key(string_t& name) override {
    // The keys of "values" are the names of a shader's variables, in which case matters.
    key_ = open_.back().key == "values" ? name : lower_case(name);
    if (open_.back().in_properties) return true;
    const Json& object = open_.back().value;
    if (object.contains(key_)) throw InputError("the key \"{}\" is given twice", printable(name));
    if (object.size() == max_keys) throw InputError("an object has more than {} keys", max_keys);
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::detail::exception& error) override {
    std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
    const std::string_view before = text_.substr(0, std::max<std::size_t>(position, 1) - 1);
    throw JsonSyntaxError(static_cast<std::size_t>(std::ranges::count(before, '\n')),
                          printable(cause, 160));
  }

 private:
  struct Open {
    Json value;
    std::string key;  // its name in its parent
    // The `properties` of a GeoJSON feature are not read. So there may be any number of them, and
    // two of them may differ only in case.
    bool in_properties;
  };

  bool add(Json value) {
    if (open_.empty()) {
      root = std::move(value);
    } else if (open_.back().value.is_array()) {
      open_.back().value.push_back(std::move(value));
    } else if (!open_.back().in_properties || open_.back().value.size() < max_keys) {
      // Each key is looked for among all the earlier ones, so keeping every property would be slow.
      open_.back().value[key_] = std::move(value);
    }
    return true;
  }

  bool open(Json container) {
    if (open_.size() == max_nesting) throw InputError("nested more than {} deep", max_nesting);
    const bool in_properties =
        key_ == "properties" || (!open_.empty() && open_.back().in_properties);
    open_.push_back({std::move(container), std::move(key_), in_properties});
    key_.clear();
    return true;
  }

  std::string_view text_;
  std::vector<Open> open_;
  std::string key_;
};

std::string with_nulls_for_non_finite(std::string_view text) {
  std::string result;
  for (std::size_t i = 0; i < text.size();) {
    std::size_t end = i + 1;
    if (text[i] == '"') {
      while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
      ++end;
    } else {
      end = std::max(end, text.find_first_of("[]{},:\" \t", i));
    }
    const std::string token(text.substr(i, end - i));
    char* rest = nullptr;
    const bool non_finite = !std::isfinite(std::strtod(token.c_str(), &rest)) && *rest == '\0';
    result += non_finite ? "null" : token;
    i += token.size();
  }
  return result;
}

std::string_view digits_of(const Json& tie) {
  const Json::binary_t& bytes = tie.get_binary();
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

bool has_object(const Json& value) {
  return std::ranges::any_of(value, [](const Json& item) { return item.is_object(); });
}

void write_digits(double x, bool needs_point, std::string& out) {
  std::array<char, 32> buffer;
  // An int is much quicker to format than a double.
  const bool is_int = std::abs(x) < 1e9 && x == static_cast<int>(x) && (x != 0 || !std::signbit(x));
  const std::string_view text(
      buffer.data(), is_int ? fmt::format_to(buffer.data(), FMT_COMPILE("{}"), static_cast<int>(x))
                            : fmt::format_to(buffer.data(), FMT_COMPILE("{}"), x));
  out += text;
  if (needs_point && x == std::floor(x) && text.find('e') == std::string_view::npos) out += ".0";
}

// A negative `indent` puts the whole value on one line. A list of numbers is on one line either
// way.
void write(const Json& value, int indent, std::string& out) {
  if (value.is_number_float()) return write_number(value.get<double>(), out);
  if (value.is_string()) return write_string(value.get_ref<const std::string&>(), out);
  if (!value.is_structured()) {
    out += value.is_binary() ? std::string(digits_of(value)) : value.dump();
    return;
  }
  const bool tall = indent >= 0 && !value.empty() && (value.is_object() || has_object(value));
  const auto new_line = [&](int width) {
    (out += '\n').append(static_cast<std::size_t>(width), ' ');
  };
  out += value.is_object() ? '{' : '[';
  for (auto item = value.begin(); item != value.end(); ++item) {
    if (item != value.begin()) out += value.is_object() && !tall ? ", " : ",";
    if (tall) new_line(indent + 2);
    if (value.is_object()) {
      write_string(item.key(), out);
      out += ": ";
    }
    write(*item, tall ? indent + 2 : -1, out);
  }
  if (tall) new_line(indent);
  out += value.is_object() ? '}' : ']';
}

}  // namespace

Json parse_json(std::string_view text, bool lenient) {
  const auto strict = [](std::string_view json) {
    Builder builder(json);
    Json::sax_parse(json, &builder);
    return std::move(builder.root);
  };
  try {
    return strict(text);
  } catch (const JsonSyntaxError&) {
    if (!lenient) throw;
    return strict(with_nulls_for_non_finite(text));
  }
}

std::optional<double> nearest_value(const Json& value, Scalar scalar) {
  if (value.is_binary()) return round_to(scalar, parse_exact(digits_of(value)));
  if (!value.is_number()) return std::nullopt;
  if (scalar == Scalar::f32) return value.get<float>();
  return is_whole(scalar) ? std::nearbyint(value.get<double>()) + 0.0 : value.get<double>();
}

void write_number(double x, std::string& out) {
  if (!std::isfinite(x)) return write_string(text_of(number_json(x)), out);
  // If it were read as an integer, -0 would lose its sign, and the shortest digits of a number past
  // 2^53 would not be its value.
  write_digits(x, (x == 0 && std::signbit(x)) || std::abs(x) > 0x1p53, out);
}

void write_number_with_point(double x, std::string& out) { write_digits(x, true, out); }

void write_string(std::string_view text, std::string& out) {
  const auto is_itself = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::ranges::all_of(text, is_itself)) {
    ((out += '"') += text) += '"';
  } else {
    out += Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
  }
}

std::string dump(const Json& value) {
  std::string out;
  write(value, -1, out);
  return out;
}

std::string dump_pretty(const Json& value) {
  std::string out;
  write(value, 0, out);
  return out + '\n';
}

Json number_json(double value) {
  if (std::isfinite(value)) return value;
  return std::isnan(value) ? "nan" : value > 0 ? "inf" : "-inf";
}

std::string text_of(const Json& value) {
  return value.is_string() ? value.get<std::string>() : dump(value);
}

double number_of(const Json& value) {
  if (const std::optional<double> number = nearest_value(value, Scalar::f64)) return *number;
  throw InputError("{} is not a number", excerpt(value));
}

std::string excerpt(const Json& value) { return printable(dump(value), 60); }

std::string cause_in(const std::exception& error) {
  const std::string_view text = error.what();
  return printable(text.substr(text.starts_with("[json.") ? text.find("] ") + 2 : 0), 200);
}

std::size_t choice_of(const Json& value, const std::vector<std::string_view>& choices,
                      std::string_view what) {
  std::string word = value.is_string() ? lower_case(value.get_ref<const std::string&>()) : "";
  std::erase(word, ' ');
  const auto found = std::ranges::find(choices, word);
  if (found != choices.end()) return static_cast<std::size_t>(found - choices.begin());
  throw InputError("{} is {}, not one of {}", what, excerpt(value), fmt::join(choices, ", "));
}

}  // namespace clipcheck::detail

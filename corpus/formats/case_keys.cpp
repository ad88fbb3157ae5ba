#include "formats/case_keys.hpp"

#include <type_traits>

namespace clipcheck::detail {
namespace {

template <class T>
constexpr CaseKey::Value value_in_file() {
  using Value = CaseKey::Value;
  if constexpr (std::is_enum_v<T>) {
    return Value::name;
  } else if constexpr (std::is_arithmetic_v<T>) {
    return std::is_same_v<T, bool>     ? Value::flag
           : std::is_same_v<T, double> ? Value::number
                                       : Value::list;
  } else if constexpr (requires { typename T::value_type; }) {
    constexpr Value item = value_in_file<typename T::value_type>();
    return item == Value::number || item == Value::numbers ? Value::numbers : Value::list;
  } else {
    return Value::numbers;  // a camera, or the vertices
  }
}

std::vector<CaseKey> all_case_keys() {
  std::vector<CaseKey> keys;
  const Case any;
  for_each_field(any, [&]<FieldGroup group, class T>(CaseField<group> field, const T& /*value*/) {
    keys.push_back({field.key, group, value_in_file<T>()});
  });
  using Value = CaseKey::Value;
  const auto add = [&](Value value, std::initializer_list<const char*> names) {
    for (const char* key : names) keys.push_back({key, FieldGroup::shape, value});
  };
  add(Value::numbers, {"attributes", "rings", "holes", "rectangle", "box", "sphere", "matrix",
                       "model", "view", "projection"});
  add(Value::list, {"outer", "starts"});
  add(Value::name, {"layout"});
  add(Value::geometry, {"wkt", "geometry"});
  return keys;
}

}  // namespace

const std::vector<CaseKey>& case_keys() {
  static const std::vector<CaseKey> keys = all_case_keys();
  return keys;
}

}  // namespace clipcheck::detail

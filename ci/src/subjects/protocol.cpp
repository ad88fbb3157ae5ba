#include "subjects/protocol.hpp"

#include <algorithm>
#include <limits>

#include "clipcheck/corpus/detail/numbers.hpp"

namespace clipcheck::detail {
namespace {

double parse_output_number(const Json& value, Scalar scalar) {
  if (const std::optional<double> number = nearest_value(value, scalar)) return *number;
  if (value.is_null()) return std::numeric_limits<double>::quiet_NaN();
  if (!value.is_string()) throw InputError("{} is not a number", excerpt(value));
  const auto& text = value.get_ref<const std::string&>();
  const std::optional<double> special = parse_non_finite(text);
  return special ? *special : round_to(scalar, parse_exact(text));
}

}  // namespace

std::size_t capacity_for(const Case& input) { return 1024 + 32 * input.vertices.size(); }

Answer parse_answer(const Json& object, const Case& input) {
  const auto vertices = object.find("vertices");
  if (vertices == object.end() || !vertices->is_array())
    throw InputError("it has no list \"vertices\"");
  if (vertices->size() > capacity_for(input)) {
    return {{},
            Incident{Incident::Kind::overrun,
                     fmt::format("it answered with {} vertices", vertices->size())}};
  }
  const auto number = [&](const Json& value) { return parse_output_number(value, input.scalar); };
  const std::size_t size = dimensions(input.volume.convention);
  Answer answer;
  for (const Json& item : *vertices) {
    if (!item.is_array() || item.size() != size) {
      throw InputError("the vertex {} is not a list of {} numbers", excerpt(item), size);
    }
    Vec4& position = answer.vertices.emplace_back().position;
    position[3] = 1;
    std::ranges::transform(item, position.begin(), number);
  }

  // Attributes that are missing are a wrong answer, which the judge reports.
  const auto lists = object.find("attributes");
  const std::size_t count = input.vertices.front().attributes.size();
  if (lists == object.end() || !lists->is_array()) return answer;
  for (std::size_t i = 0; i < std::min(lists->size(), answer.vertices.size()); ++i) {
    const Json& list = (*lists)[i];
    for (std::size_t k = 0; list.is_array() && k < std::min(list.size(), count); ++k) {
      answer.vertices[i].attributes.push_back(number(list[k]));
    }
  }
  return answer;
}

}  // namespace clipcheck::detail

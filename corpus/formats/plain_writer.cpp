#include "formats/plain_writer.hpp"

#include <bit>
#include <cmath>

namespace clipcheck::detail {

void PlainWriter::value(double x) {
  if (x == 0 || !std::isfinite(x)) return write_number(x, floats_, out_);
  if (x < 0) out_ += '-';
  const double size = std::abs(x);
  Written& known = written_[std::bit_cast<std::uint64_t>(size) * 0x9e3779b97f4a7c15 >> 58];
  if (known.size == size) return void(out_.append(out_, known.start, known.length));
  const std::size_t start = out_.size();
  write_number(size, floats_, out_);
  known = {size, start, out_.size() - start};
}

void PlainWriter::members_of(const Case& input) {
  const Volume& volume = input.volume;
  const bool window = volume.convention == Convention::window;
  if (has_parts(input.primitive) || !input.roles.empty() || input.raster != Raster{} ||
      volume.convention == Convention::frustum || volume.convention == Convention::view ||
      volume.half_open || volume.depth_clamp || volume.projective) {
    const std::string whole = dump(case_json(input), floats_);
    (out_ += ", ").append(whole, 1, whole.size() - 2);
    return;
  }
  key("primitive").value(name(input.primitive));
  key("scalar").value(name(input.scalar));
  if (window) key("window").list(volume.window);
  if (!window) key("convention").value(name(volume.convention));
  if (!volume.planes.empty()) key("planes").list(volume.planes, [&](const Vec4& p) { list(p); });
  key("vertices").list(input.vertices, [&](const Vertex& v) {
    list(std::span(v.position).first(dimensions(volume.convention)));
  });
  if (!input.vertices.front().attributes.empty())
    key("attributes").list(input.vertices, [&](const Vertex& v) { list(v.attributes); });
}

bool PlainWriter::is_ordinary(const Record& record) {
  return !record.exact && !has_parts(record.nearest.primitive) &&
         !record.nearest.volume.projective &&
         std::ranges::count(record.attribute_is_finite, false) == 0;
}

void PlainWriter::members_of(std::span<const ExactVertex> answer, const Case& input) {
  const auto both = [&](std::string_view exact, std::string_view rounded, auto numbers_of) {
    key(exact).list(answer, [&](const ExactVertex& v) {
      list(numbers_of(v), [&](const Rational& x) {
        write_fraction(x, out_ += '"');
        out_ += '"';
      });
    });
    key(rounded).list(answer, [&](const ExactVertex& v) {
      list(numbers_of(v), [&](const Rational& x) { value(round_to(input.scalar, x)); });
    });
  };
  both("exact", "rounded", [&](const ExactVertex& v) {
    return std::span(v.position).first(dimensions(input.volume.convention));
  });
  if (input.vertices.front().attributes.empty()) return;
  both("exact_attributes", "rounded_attributes",
       [](const ExactVertex& v) { return std::span(v.attributes.data(), v.attributes.size()); });
}

}  // namespace clipcheck::detail

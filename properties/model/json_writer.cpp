#include "model/json_writer.hpp"

#include <bit>
#include <charconv>
#include <cmath>
#include <cstdint>

#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/oracle/detail/shape.hpp"
#include "geometry/wide.hpp"
#include "model/case_fields.hpp"
#include "model/rules.hpp"

namespace clipcheck::detail {
namespace {

double as_double(double x) { return x; }
double as_double(const SpeltNumber& x) { return x.nearest; }

Rational as_rational(double x) { return std::isfinite(x) ? to_rational(x) : 0; }
Rational as_rational(const SpeltNumber& x) {
  return x.fraction.empty() ? as_rational(x.nearest) : Rational(x.fraction);
}

void write_positions(JsonWriter& out, const auto& vertices, Convention convention) {
  out.list(vertices, [&](const auto& vertex) {
    out.value(std::span(vertex.position).first(dimensions(convention)));
  });
}

void write_attributes(JsonWriter& out, const auto& vertices) {
  if (vertices.empty() || vertices.front().attributes.empty()) return;
  out.key("attributes").list(vertices, [&](const auto& vertex) { out.value(vertex.attributes); });
}

template <class Number>
class CaseWriter {
 public:
  CaseWriter(JsonWriter& out, const BasicCase<Number>& input, CameraKeys camera)
      : out_(out), input_(input), camera_(camera) {}

  void write() {
    for_each_field(input_,
                   [this](auto field, const auto& value) { this->write_field(field, value); });
    if (Shape(input_).is_rings()) write_outer_rings();
  }

 private:
  template <class Field, class Value>
  void write_field(Field field, const Value& value) {
    if constexpr (std::ranges::range<Value>) {
      if (value.empty()) return;
    }
    if (field.applies) out_.key(field.key).value(value);
  }

  void write_field(auto field, const bool& flag) {
    if (flag) out_.key(field.key).value(true);
  }

  void write_field(auto field, const BasicLens<Number>& lens) {
    if (!field.applies) return;
    out_.key(field.key).object([&] {
      write_sides(lens);
      out_.key("near").value(lens.near_plane);
      out_.key("far");
      const bool has_far = lens.orthographic || as_double(lens.far_plane) != 0;
      has_far ? out_.value(lens.far_plane) : void(out_.text() += "null");
      if (!lens.pinhole) out_.key("handedness").word(lens.left_handed ? "left" : "right");
      if (lens.clip_plane) out_.key("clip_plane").value(*lens.clip_plane);
      if (lens.view) out_.key("view").value(*lens.view);
      if (camera_ == CameraKeys::slopes || lens.sides || lens.pinhole) return;
      out_.key("fov_y_degrees").value(fov_degrees_of(as_double(lens.y_slope)));
      out_.key("aspect").value(as_double(lens.x_slope) / as_double(lens.y_slope));
    });
  }

  void write_sides(const BasicLens<Number>& lens) {
    const auto write_named = [this](const auto& keys, const auto& numbers) {
      for (std::size_t i = 0; i < keys.size(); ++i) out_.key(keys[i]).value(numbers[i]);
    };
    if (lens.orthographic) out_.key("orthographic").value(true);
    if (lens.pinhole) return write_named(pinhole_keys, *lens.pinhole);
    if (lens.sides) return write_named(side_keys, *lens.sides);
    write_named(slope_keys, std::array{lens.x_slope, lens.y_slope});
  }

  void write_rectangle(const char* key, const BasicRectangle<Number>& rectangle) {
    out_.key(key).object([&] {
      out_.key("center").value(rectangle.center);
      out_.key("size").value(rectangle.size);
      out_.key("angle_degrees").value(rectangle.angle_degrees);
    });
  }

  void write_field(auto field, const CornerData& /*corners*/) {
    if (!field.applies) return;
    const BasicVolume<Number>& volume = input_.volume;
    const auto write_corner = [&](const Point4<Number>& corner) {
      out_.value(std::span(corner).first(dimensions(volume.convention)));
    };
    if (volume.clip_rectangle) return write_rectangle(field.key, *volume.clip_rectangle);
    if (space_of(volume).has_polygon())
      return out_.key(field.key).list(volume.corners, write_corner);
    out_.key(field.key).object([&] {
      out_.key("min");
      write_corner(volume.corners.at(0));
      out_.key("max");
      write_corner(volume.corners.at(1));
    });
  }

  void write_field(auto /*field*/, const VertexData& /*vertices*/) {
    const Convention convention = input_.volume.convention;
    if (input_.matrix) out_.key("matrix").value(*input_.matrix);
    if (is_solid(input_.primitive)) return write_solid();
    if (input_.rectangle) {
      write_rectangle("rectangle", *input_.rectangle);
    } else if (input_.matrix) {
      out_.key("vertices").list(input_.world, [&](const Point4<Number>& p) {
        out_.value(std::span(p).first(as_double(p[3]) == 1 ? 3 : 4));
      });
    } else if (Shape(input_).is_rings()) {
      out_.key("rings").list(split_at(input_.vertices, input_.starts),
                             [&](const auto& ring) { write_positions(out_, ring, convention); });
    } else {
      write_positions(out_.key("vertices"), input_.vertices, convention);
    }
    if (!input_.starts.empty() && !Shape(input_).is_rings())
      out_.key("starts").value(input_.starts);
    write_attributes(out_, input_.vertices);
  }

  void write_solid() {
    if (input_.model) out_.key("model").value(*input_.model);
    out_.key(input_.sphere ? "sphere" : "box").object([&] {
      if (input_.sphere) {
        out_.key("center").value(input_.sphere->center);
        return out_.key("radius").value(input_.sphere->radius);
      }
      out_.key("min").value(input_.box->min);
      out_.key("max").value(input_.box->max);
    });
  }

  // Without `outer`, a reader takes the first ring for the outer one and the others for its holes.
  void write_outer_rings() {
    if (input_.starts.empty()) return;
    const ExactCase exact =
        map_numbers<Rational>(input_, [](const Number& x) { return as_rational(x); });
    const auto rings = split_at(exact.vertices, exact.starts);
    std::vector<std::size_t> outer{0};
    for (std::size_t i = 1; i < rings.size(); ++i) {
      if (twice_area(rings[i]) > 0) outer.push_back(i);
    }
    if (outer.size() > 1) out_.key("outer").value(outer);
  }

  JsonWriter& out_;
  const BasicCase<Number>& input_;
  CameraKeys camera_;
};

}  // namespace

void JsonWriter::shortest_digits(double x, std::string& out) {
  std::array<char, 32> digits{};
  out.append(digits.data(), std::to_chars(digits.data(), &digits.back(), x).ptr);
}

void JsonWriter::value(double x) {
  if (!std::isfinite(x)) return word(std::isnan(x) ? "nan" : x > 0 ? "inf" : "-inf");
  // Without its point, -0 would be read as an integer and lose its sign.
  if (x == 0) return std::signbit(x) ? void(out_ += "-0.0") : digits_(x, out_);
  if (x < 0) out_ += '-';
  const double size = std::abs(x);
  // Fibonacci hashing: the top 6 bits of the product choose one of the 64 entries.
  Written& known = written_[std::bit_cast<std::uint64_t>(size) * 0x9e3779b97f4a7c15 >> 58];
  if (known.size == size) return void(out_.append(out_, known.start, known.length));
  const std::size_t start = out_.size();
  digits_(size, out_);
  known = {size, start, out_.size() - start};
}

void write_case(JsonWriter& out, const Case& input, CameraKeys camera) {
  CaseWriter<double>(out, input, camera).write();
}

void write_case(JsonWriter& out, const BasicCase<SpeltNumber>& input) {
  CaseWriter<SpeltNumber>(out, input, CameraKeys::slopes).write();
}

void write_vertices(JsonWriter& out, const std::vector<Vertex>& vertices, Convention convention,
                    const std::vector<std::size_t>& starts) {
  write_positions(out.key("vertices"), vertices, convention);
  if (!starts.empty()) out.key("starts").value(starts);
  write_attributes(out, vertices);
}

void write_summary(JsonWriter& out, const std::vector<Vertex>& answer, Output output) {
  out.key(name_of(output));
  if (output == Output::visible) return out.value(!answer.empty());
  if (answer.empty()) return void(out.text() += "null");
  const Vec4& numbers = answer.front().position;
  output == Output::area ? out.value(numbers[0])
                         : out.value(std::span(numbers).first(numbers_in(output)));
}

}  // namespace clipcheck::detail

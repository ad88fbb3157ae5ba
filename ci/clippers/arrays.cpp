#include "clippers/arrays.hpp"

#include <cmath>
#include <cstring>
#include <deque>
#include <utility>

#include "clippers/protocol.hpp"
#include "formats/case_json.hpp"
#include "geometry/matrix.hpp"
#include "model/admission.hpp"
#include "model/given.hpp"
#include "model/volume_modes.hpp"

namespace clipcheck::detail {
namespace {

// NumPy is quickest on arrays that fill the cache and no more.
constexpr std::size_t vertices_a_batch = 4096;

// The sizes of a batch's arrays, which are its first five numbers.
struct BatchShape {
  std::size_t cases = 0, columns = 0, vertices = 0, width = 0, starts = 0;

  static constexpr std::size_t first_case = 5;
  [[nodiscard]] std::size_t first_vertex() const { return first_case + cases * columns; }
  [[nodiscard]] std::size_t first_start() const { return first_vertex() + vertices * width; }
  [[nodiscard]] std::size_t bytes() const { return (first_start() + starts) * sizeof(double); }
};

// A case's row has four columns for its volume. Their meaning depends on the kind of volume.
Vec4 volume_numbers(const Volume& volume) {
  const Lens& lens = volume.lens;
  if (space_of(volume).has_lens())
    return {lens.x_slope, lens.y_slope, lens.near_plane,
            has_far_plane(lens) ? lens.far_plane : HUGE_VAL};
  if (space_of(volume).has_polygon()) return {static_cast<double>(volume.corners.size())};
  return space_of(volume).has_z_min() ? Vec4{volume.z_min} : volume.window;
}

unsigned flags_of(const Case& input) {
  unsigned flags =
      (input.provoking == Provoking::last ? 8U : 0) | (input.volume.lens.left_handed ? 16U : 0);
  flags |= (input.matrix ? 32U : 0) | (input.volume.lens.orthographic ? 64U : 0);
  for (const VolumeMode& mode : volume_modes)
    flags |= input.volume.*mode.member ? mode.binary_flag : 0;
  return flags;
}

// A table of numbers. When it is written, each row is padded with zeros to the length of the
// longest.
class Table {
 public:
  void add(auto... numbers) { (numbers_.push_back(static_cast<double>(numbers)), ...); }
  void add_all(const auto& numbers) {
    numbers_.insert(numbers_.end(), numbers.begin(), numbers.end());
  }
  void end_row() {
    width_ = std::max(width_, numbers_.size() - ends_.back());
    ends_.push_back(numbers_.size());
  }
  [[nodiscard]] std::size_t rows() const { return ends_.size() - 1; }
  [[nodiscard]] std::size_t width() const { return width_; }

  void move_to(std::string& out) {
    const std::size_t start = out.size();
    out.resize(start + rows() * width_ * sizeof(double));
    for (std::size_t i = 0; i < rows(); ++i) {
      std::memcpy(&out[start + i * width_ * sizeof(double)], &numbers_[ends_[i]],
                  (ends_[i + 1] - ends_[i]) * sizeof(double));
    }
    numbers_.clear();
    ends_.resize(1);
    width_ = 0;
  }

 private:
  std::vector<double> numbers_;
  std::vector<std::size_t> ends_{0};
  std::size_t width_ = 0;
};

// The numbers that follow a case's planes. A case has only those that its profile asks for.
void add_given_numbers(Table& row, const Case& input, bool whole_camera) {
  const Volume& volume = input.volume;
  for (std::size_t i = 0; input.matrix && i < 4; ++i) row.add_all((*input.matrix)[i]);
  for (const std::optional<RotatedRectangle>& rectangle :
       {input.rectangle, volume.clip_rectangle}) {
    if (!rectangle) continue;
    row.add_all(rectangle->center);
    row.add_all(rectangle->size);
    row.add(rectangle->angle_degrees);
  }
  for (const Vec4& corner : volume.corners)
    row.add_all(std::span(corner).first(dimensions(volume.convention)));
  if (!space_of(volume).has_lens() || (volume.lens.is_plain() && !whole_camera)) return;
  const SpelledOutLens lens(input);
  row.add_all(lens.sides);
  row.add_all(lens.near_plane);
  for (const Vec4& view_row : lens.view) row.add_all(view_row);
}

// Every solid has all of these, so that each number has the same column in every row.
void add_solid_numbers(Table& row, const Case& solid) {
  const BasicBox<double> box = solid.box.value_or(BasicBox<double>{});
  const BasicSphere<double> sphere = solid.sphere.value_or(BasicSphere<double>{});
  for (const std::array<double, 3>& point : {box.min, box.max, sphere.center}) row.add_all(point);
  row.add(sphere.radius);
  for (const Vec4& model_row : solid.model.value_or(identity_matrix)) row.add_all(model_row);
}

// The bytes of a batch of answers that have arrived so far.
class Received {
 public:
  explicit Received(std::string_view bytes) : bytes_(bytes) {}

  [[nodiscard]] double at(std::size_t i) const {
    double x = 0;
    std::memcpy(&x, bytes_.data() + i * sizeof x, sizeof x);
    return x;
  }

  [[nodiscard]] std::size_t count(std::size_t i, std::string_view what, std::size_t least,
                                  std::size_t most) const {
    const double x = at(i);
    if (x >= static_cast<double>(least) && x <= static_cast<double>(most) && x == std::floor(x))
      return static_cast<std::size_t>(x);
    throw InputError(
        "in its batch of answers, {} is {}, and not {}", what, x,
        least == most ? std::to_string(most) : fmt::format("from {} to {}", least, most));
  }

  /// Returns nothing until the whole header has arrived.
  [[nodiscard]] std::optional<BatchShape> shape(std::size_t cases) const {
    // A whole number under 2^20 begins with four zero bytes, and no text does.
    if (bytes_.substr(0, 4).find_first_not_of('\0') != std::string_view::npos)
      throw InputError(
          "it wrote \"{}\", which is not a batch; numbers must be little-endian 64-bit floats, and "
          "{}",
          printable(bytes_.substr(0, bytes_.find('\n')), 40), stray_output_advice);
    if (bytes_.size() < BatchShape::first_case * sizeof(double)) return std::nullopt;
    return BatchShape{
        count(0, "the number of cases (or a number that the last batch left over)", cases, cases),
        count(1, "the number of columns", 1, 1), count(2, "the number of vertices", 0, UINT32_MAX),
        count(3, "the width of a vertex", 4, 4 + max_attributes),
        count(4, "the number of starts", 0, static_cast<std::size_t>(at(2)))};
  }

  /// Checks that the counts add up to the number of vertices, and that the starts are in order.
  void check(const BatchShape& shape) const {
    std::size_t total = 0;
    for (std::size_t i = BatchShape::first_case; i < shape.first_vertex(); ++i)
      total += at(i) == -1 ? 0 : count(i, "a case's count of vertices", 0, shape.vertices);
    if (total != shape.vertices)
      throw InputError("its batch of answers has {} vertices, and their counts add up to {}",
                       shape.vertices, total);
    for (std::size_t i = 0, least = 0; i < shape.starts; ++i)
      least = count(shape.first_start() + i, "the start of a part", least, shape.vertices);
  }

 private:
  std::string_view bytes_;
};

class Arrays : public Wire {
 public:
  explicit Arrays(bool whole_camera) : whole_camera_(whole_camera) {}

  void encode(const Case& input, const Profile& profile, std::uint64_t /*id*/,
              std::string& out) override {
    const Volume& volume = input.volume;
    cases_.add(input.vertices.size(), input.primitive, input.scalar, volume.convention,
               input.vertices.front().attributes.size(), volume.planes.size(), flags_of(input));
    cases_.add_all(volume_numbers(volume));
    for (const Vec4& plane : volume.planes) cases_.add_all(plane);
    add_given_numbers(cases_, input, whole_camera_ || profile.any_camera);
    if (is_solid(input.primitive)) add_solid_numbers(cases_, input);
    cases_.end_row();
    for (const std::size_t start : input.starts) {
      starts_.add(vertices_.rows() + start);
      starts_.end_row();
    }
    for (std::size_t i = 0; i < input.vertices.size(); ++i) {
      vertices_.add_all(given_position(input, i));
      vertices_.add_all(input.vertices[i].attributes);
      vertices_.end_row();
    }
    capacity_ += capacity_for(input, profile);
    if (vertices_.rows() >= vertices_a_batch) finish(out);
  }

  void finish(std::string& out) override {
    if (cases_.rows() == 0) return;
    sent_.push_back({cases_.rows(), std::exchange(capacity_, 0)});
    Table header;
    header.add(cases_.rows(), cases_.width(), vertices_.rows(), vertices_.width(), starts_.rows());
    header.end_row();
    for (Table* table : {&header, &cases_, &vertices_, &starts_}) table->move_to(out);
  }

  [[nodiscard]] std::size_t cases_in_hand() const override {
    return sent_.empty() ? 0 : sent_.front().cases;
  }

  [[nodiscard]] std::string shortfall(const Inbox& inbox) const override {
    if (inbox.output().empty()) return "";
    return fmt::format(
        "its batch of answers stops at {} bytes, short of what its header says; each number has 8 "
        "bytes, and the total counts the answers' rows",
        inbox.output().size());
  }

  std::optional<Answer> decode(Inbox& inbox, const Case& input, const Profile& profile,
                               std::uint64_t /*id*/) override {
    const Received received(inbox.output());
    if (next_.answer == 0) {
      const std::optional<BatchShape> shape = received.shape(sent_.front().cases);
      if (shape && shape->vertices > sent_.front().capacity) return overrun(shape->vertices);
      if (!shape || inbox.output().size() < shape->bytes()) return std::nullopt;
      received.check(shape_ = *shape);
    }
    const double count = received.at(BatchShape::first_case + next_.answer++);
    const auto size = static_cast<std::size_t>(std::max(count, 0.0));
    if (size > capacity_for(input, profile)) return overrun(size);
    Answer answer = take_vertices(received, size, input, profile.output);
    answer.skipped = count < 0;
    if (next_.answer < shape_.cases) return answer;
    inbox.consume(shape_.bytes());
    sent_.pop_front();
    next_ = {};
    return answer;
  }

 private:
  static Answer overrun(std::size_t vertices) {
    return {
        {},
        Incident{Incident::Kind::overrun, fmt::format("it answered with {} vertices", vertices)}};
  }

  Answer take_vertices(const Received& received, std::size_t size, const Case& input,
                       Output output) {
    const std::size_t attributes =
        std::min(shape_.width - 4, input.vertices.front().attributes.size());
    Answer answer;
    answer.vertices.reserve(size);
    for (std::size_t i = 0; i < size; ++i, ++next_.vertex) {
      const std::size_t row = shape_.first_vertex() + next_.vertex * shape_.width;
      Vertex& vertex = answer.vertices.emplace_back(
          Vec4{received.at(row), received.at(row + 1), received.at(row + 2), received.at(row + 3)});
      for (std::size_t k = 0; k < attributes; ++k)
        vertex.attributes.push_back(received.at(row + 4 + k));
      fit_output(vertex, input, output);
      const std::size_t before = next_.start;
      while (next_.start < shape_.starts &&
             received.at(shape_.first_start() + next_.start) == static_cast<double>(next_.vertex))
        ++next_.start;
      if (next_.start > before && i > 0) answer.starts.push_back(i);
    }
    return answer;
  }

  struct Sent {
    std::size_t cases, capacity;
  };
  struct Place {
    std::size_t answer = 0, vertex = 0, start = 0;
  };

  bool whole_camera_;
  Table cases_, vertices_, starts_;
  std::size_t capacity_ = 0;
  std::deque<Sent> sent_;
  BatchShape shape_;  // of the answers that are being read
  Place next_;
};

}  // namespace

std::unique_ptr<Wire> arrays_wire(bool whole_camera) {
  return std::make_unique<Arrays>(whole_camera);
}

}  // namespace clipcheck::detail

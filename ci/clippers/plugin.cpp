#include "clippers/plugin.hpp"

#include <cstring>
#include <utility>

#include "clipcheck/plugin.h"
#include "clippers/isolated.hpp"
#include "clippers/plugin_host.hpp"
#include "clippers/plugin_wire.hpp"
#include "clippers/protocol.hpp"
#include "formats/profile_json.hpp"
#include "model/admission.hpp"
#include "model/case_fields.hpp"
#include "model/given.hpp"
#include "model/rules.hpp"
#include "system/program.hpp"

namespace clipcheck::detail {
namespace {

static_assert(max_clipper_attributes == CLIPCHECK_MAX_ATTRIBUTES);

// Each memcpy is of one number, so that the compiler makes it a load and not a call.
[[gnu::flatten]] Answer read_vertices(const char* next, std::size_t count, const Case& input,
                                      Output output) {
  const std::size_t attributes = input.vertices.front().attributes.size();
  const auto take = [&next, single = input.scalar == Scalar::f32] {
    double x = 0;
    std::memcpy(&x, std::exchange(next, next + sizeof x), sizeof x);
    return single ? nearest(Scalar::f32, x) : x;
  };
  Answer answer;
  answer.vertices.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    Vertex& vertex = answer.vertices.emplace_back(Vec4{take(), take(), take(), take()});
    for (std::size_t k = 0; k < attributes; ++k) vertex.attributes.push_back(take());
    if (!space_of(input).is_clip_space() || is_summary(output)) fit_output(vertex, input, output);
  }
  return answer;
}

// Hands each piece of a case to put(address, bytes), in the order of plugin_wire.hpp.
template <class Put>
struct CasePacker {
  const Case& input;
  Put put;

  void pack() {
    for_each_field(input, [this](auto field, const auto& value) {
      if (is_sent(field)) this->add(value);
    });
  }

  template <class T>
  void add(const T& value) {
    static_assert(std::is_trivially_copyable_v<T>);
    put(&value, sizeof value);
  }

  template <class T>
  void add(const std::vector<T>& items) {
    add(static_cast<WireCount>(items.size()));
    for (const T& item : items) add(item);
  }

  template <class T>
  void add(const std::optional<T>& item) {
    add(item.has_value());
    if (item) add(*item);
  }

  void add(const CornerData& /*corners*/) {
    add(input.volume.corners);
    add(input.volume.clip_rectangle);
  }

  void add(const VertexData& /*vertices*/) {
    add(input.matrix);
    add(input.rectangle);
    if (is_solid(input.primitive)) {
      add(input.box);
      add(input.sphere);
      add(input.model);
    }
    add(input.starts);
    for (std::size_t i = 0; i < input.vertices.size(); ++i) {
      add(given_position(input, i));
      for (const double value : input.vertices[i].attributes) add(value);
    }
  }
};

class PluginWire : public Wire {
 public:
  // The first pass finds the size, so that the string grows once and each copy can be inlined.
  [[gnu::flatten]] void encode(const Case& input, const Profile& profile, std::uint64_t /*id*/,
                               std::string& out) override {
    const auto count = [](std::size_t size) { return static_cast<WireCount>(size); };
    std::size_t bytes = 0;
    const auto measure = [&](const void* /*from*/, std::size_t size) { bytes += size; };
    CasePacker<decltype(measure)>{input, measure}.pack();
    const CaseHeader header{count(bytes),
                            count(input.vertices.size()),
                            count(input.vertices.front().attributes.size()),
                            count(capacity_for(input, profile)),
                            {count(profile.image[0]), count(profile.image[1])},
                            profile.output == Output::image};

    const std::size_t start = out.size();
    out.resize(start + sizeof header + bytes);
    char* next = &out[start];
    const auto copy = [&](const void* from, std::size_t size) {
      std::memcpy(std::exchange(next, next + size), from, size);
    };
    copy(&header, sizeof header);
    CasePacker<decltype(copy)>{input, copy}.pack();
  }

  std::optional<Answer> decode(Inbox& inbox, const Case& input, const Profile& profile,
                               std::uint64_t /*id*/) override {
    const std::string_view bytes = inbox.output();
    AnswerHeader header{};
    if (bytes.size() < sizeof header) return std::nullopt;
    std::memcpy(&header, bytes.data(), sizeof header);
    if (header.hung != 0 || header.vertices == CLIPCHECK_OVERRUN) {
      inbox.consume(sizeof header);
      return Answer{
          {},
          header.hung != 0
              ? Incident{Incident::Kind::hang, "it was stopped, since it did not end", "", true}
              : Incident{Incident::Kind::overrun, "it wrote or counted past an array's end", "",
                         true}};
    }
    if (header.overrun != 0 || header.vertices > capacity_for(input, profile)) {
      const std::string message = fmt::format(
          "it wrote or counted past a buffer of {} vertices, and returned {}{}",
          capacity_for(input, profile), header.vertices,
          input.raster.tile == Raster{}.tile ? "" : "; only the pixels in in->window are needed");
      return Answer{{}, Incident{Incident::Kind::overrun, message}};
    }
    const std::size_t attributes = input.vertices.front().attributes.size();
    const std::size_t first = sizeof header + header.starts * sizeof(std::size_t);
    const std::size_t size = first + header.vertices * (4 + attributes) * sizeof(double);
    if (bytes.size() < size) return std::nullopt;

    Answer answer = read_vertices(bytes.data() + first, header.vertices, input, profile.output);
    answer.skipped = header.skipped != 0;
    answer.starts.resize(header.starts);
    if (header.starts > 0)
      std::memcpy(answer.starts.data(), bytes.data() + sizeof header, first - sizeof header);
    if (std::ranges::adjacent_find(answer.starts, std::greater_equal()) != answer.starts.end())
      throw InputError("the starts of its parts are out of order");
    inbox.consume(size);
    return answer;
  }
};

}  // namespace

std::unique_ptr<ClipperUnderTest> start_plugin(const std::string& file, const std::string& option,
                                               const ClipperSpec& spec) {
  return start_isolated({own_program().string(), plugin_host_argument, file, option}, spec,
                        [](Json& /*hello*/) { return std::make_unique<PluginWire>(); });
}

}  // namespace clipcheck::detail

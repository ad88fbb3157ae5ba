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
#include "model/tile.hpp"
#include "system/program.hpp"

namespace clipcheck::detail {
namespace {

static_assert(max_clipper_attributes == CLIPCHECK_MAX_ATTRIBUTES);

// Each copy is of one number, so that none is a call.
[[gnu::flatten]] Answer read_vertices(const char* next, std::size_t count, const Case& input) {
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
    if (dimensions(input.volume.convention) < 4) fit_output(vertex, input);
  }
  return answer;
}

template <class T>
void put(std::string& out, std::span<const T> values) {
  out.append(reinterpret_cast<const char*>(values.data()), values.size_bytes());
}

// A member for the tile would change the size of clipcheck_case, and so break every released plugin
// that takes an array of them. Clip space has no other use for the window.
Vec4 window_for_plugin(const Case& input, const Profile& profile) {
  if (profile.output != Output::image) return input.volume.window;
  const auto [x, y, width, height] = tile_of(input.raster, profile.image);
  return {1.0 * x, 1.0 * y, 1.0 * (x + width), 1.0 * (y + height)};
}

class Binary : public Wire {
 public:
  void encode(const Case& input, const Profile& profile, std::uint64_t /*id*/,
              std::string& out) override {
    const Volume& volume = input.volume;
    const CaseHeader header{
        static_cast<std::uint32_t>(input.vertices.size()),
        static_cast<std::uint32_t>(input.vertices.front().attributes.size()),
        static_cast<std::uint32_t>(capacity_for(input, profile)),
        static_cast<std::uint32_t>(input.starts.size()),
        input.primitive,
        input.scalar,
        volume.convention,
        static_cast<std::uint8_t>(volume.planes.size()),
        volume.half_open,
        volume.depth_clamp,
        volume.projective,
        input.provoking == Provoking::last,
        window_for_plugin(input, profile),
        volume.z_min,
        {viewport_of(input, profile.image), input.raster.size, input.raster.tile},
        profile.image};
    put<CaseHeader>(out, {&header, 1});
    if (volume.convention == Convention::view) put<Lens>(out, {&volume.lens, 1});
    put<Vec4>(out, volume.planes);
    put<std::size_t>(out, input.starts);
    for (const Vertex& vertex : input.vertices) {
      put<double>(out, vertex.position);
      put<double>(out, {vertex.attributes.data(), vertex.attributes.size()});
    }
  }

  std::optional<Answer> decode(Process& process, const Case& input, const Profile& profile,
                               std::uint64_t /*id*/) override {
    const std::string_view bytes = process.output();
    AnswerHeader header{};
    if (bytes.size() < sizeof header) return std::nullopt;
    std::memcpy(&header, bytes.data(), sizeof header);
    if (header.hung != 0 || header.vertices == CLIPCHECK_OVERRUN) {
      process.consume(sizeof header);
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

    Answer answer = read_vertices(bytes.data() + first, header.vertices, input);
    answer.skipped = header.skipped != 0;
    answer.starts.resize(header.starts);
    if (header.starts > 0)
      std::memcpy(answer.starts.data(), bytes.data() + sizeof header, first - sizeof header);
    if (std::ranges::adjacent_find(answer.starts, std::greater_equal()) != answer.starts.end())
      throw InputError("the starts of its parts are out of order");
    process.consume(size);
    return answer;
  }
};

}  // namespace

std::unique_ptr<ClipperUnderTest> start_plugin(const std::string& file, const std::string& option,
                                               const ClipperSpec& spec) {
  return start_isolated({own_program().string(), plugin_host_argument, file, option}, spec,
                        [](Json& /*hello*/) { return std::make_unique<Binary>(); });
}

}  // namespace clipcheck::detail

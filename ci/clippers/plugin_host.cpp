#include "clippers/plugin_host.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "clipcheck/plugin.h"
#include "clippers/plugin_wire.hpp"
#include "geometry/matrix.hpp"
#include "geometry/wide.hpp"
#include "model/admission.hpp"
#include "model/case_fields.hpp"
#include "model/given.hpp"
#include "model/tile.hpp"
#include "system/host.hpp"

namespace clipcheck::detail {
namespace {

// The buffer for a plugin's answer. After it come a few watched slots, which reveal a small
// overrun, and then a page that cannot be written, which stops a large one.
class GuardedBuffer {
 public:
  // Fills the slots with set bits, which are NaN, so that a number left unset is noticed. To save
  // time it fills only the slots that the last answer used, and two more that may have been scratch
  // space.
  clipcheck_vertex* prepare(std::size_t capacity, std::size_t last_count) {
    if (capacity + watched_slots > slots_) grow_to(capacity + watched_slots);
    clipcheck_vertex* first = watched() - capacity;
    const bool moved = std::exchange(capacity_, capacity) != capacity;
    const std::size_t stale = moved ? 64 + std::min(capacity, slots_a_step) / 4 : last_count + 2;
    std::memset(first, 0xff, std::min(capacity, stale) * sizeof *first);
    std::memset(watched(), 0xff, sizeof *first);
    return first;
  }

  [[nodiscard]] bool overrun() const {
    const std::span bytes(reinterpret_cast<const unsigned char*>(watched()),
                          sizeof(clipcheck_vertex));
    return bytes[0] != 0xff || std::memcmp(bytes.data(), bytes.data() + 1, bytes.size() - 1) != 0;
  }

 private:
  static constexpr std::size_t watched_slots = 64;
  // This is a whole number of pages, and so large that the buffer seldom grows. A page costs
  // nothing until it is used.
  static constexpr std::size_t slots_a_step = 1 << 19;

  void grow_to(std::size_t slots) {
    slots_ = (slots + slots_a_step - 1) / slots_a_step * slots_a_step;
    base_ = guarded_pages(slots_ * sizeof(clipcheck_vertex), 1 << 20);
    if (base_ == nullptr) throw std::runtime_error("no memory for the output buffer");
  }

  [[nodiscard]] clipcheck_vertex* watched() const {
    return static_cast<clipcheck_vertex*>(base_) + slots_ - watched_slots;
  }

  void* base_ = nullptr;
  std::size_t slots_ = 0;
  std::size_t capacity_ = 0;
};

class Link {
 public:
  /// Waits for so many bytes, which stay valid until the next call. Null means that the input
  /// ended.
  const char* take(std::size_t size) {
    while (incoming_.size() - taken_ < size) {
      flush();
      incoming_.erase(0, std::exchange(taken_, 0));
      const std::size_t got = pipes_.read(chunk_);
      if (got == 0) return nullptr;
      incoming_.append(chunk_.data(), got);
    }
    return incoming_.data() + std::exchange(taken_, taken_ + size);
  }

  [[nodiscard]] bool has_more() const { return taken_ < incoming_.size() || pipes_.can_read(); }

  void put(const void* from, std::size_t size) {
    outgoing_.append(static_cast<const char*>(from), size);
  }

  // Answers are sent in batches, so that clipcheck can judge one batch while the next is made. They
  // are also sent whenever the clock ticks, or a slow plugin would seem to hang.
  void flush_if_due() {
    if (outgoing_.size() > 1 << 15 || coarse_time() != flushed_) flush();
  }

 private:
  void flush() {
    if (!pipes_.write(outgoing_)) std::_Exit(1);
    outgoing_.clear();
    flushed_ = coarse_time();
  }

  HostPipes pipes_;
  std::string incoming_, outgoing_;
  std::string chunk_ = std::string(1 << 18, '\0');
  std::size_t taken_ = 0;
  std::int64_t flushed_ = 0;
};

template <class Function>
Function* find(const Library& library, const char* name) {
  void* symbol = library.symbol(name);
  if (symbol == nullptr)
    throw std::runtime_error(std::string("the plugin has no function ") + name);
  return reinterpret_cast<Function*>(symbol);
}

clipcheck_camera camera_for_plugin(const Volume& volume) {
  if (!space_of(volume).has_lens()) return {};
  const Lens& lens = volume.lens;
  return {lens.x_slope,
          lens.y_slope,
          lens.near_plane,
          has_far_plane(lens) ? lens.far_plane : HUGE_VAL,
          fov_degrees_of(lens.y_slope),
          lens.x_slope / lens.y_slope,
          lens.left_handed ? 1 : 0};
}

// A case that has come down the pipe. It owns the memory that a clipcheck_case points to, and is
// used again for later cases so that nothing is allocated for each.
class PluginCase {
 public:
  /// Returns false if the input has ended.
  [[gnu::flatten]] bool receive(Link& link) {
    if (next_ = link.take(sizeof header); next_ == nullptr) return false;
    read(header);
    if (next_ = link.take(header.bytes); next_ == nullptr) return false;
    input_.volume.corners.clear();
    input_.volume.clip_rectangle.reset();
    for_each_field(input_, [this](auto field, auto& value) {
      is_sent(field) ? this->read(value) : void(value = {});
    });
    fill_setup();
    return true;
  }

  [[nodiscard]] clipcheck_case for_plugin() {
    parts.setup = &setup_;
    const Volume& volume = input_.volume;
    const auto [x, y, width, height] = viewport_of(input_, header.image_size());
    const auto [xmin, ymin, xmax, ymax] =
        header.wants_image != 0 ? tile_as_window() : volume.window;
    return {.vertices = vertices_.data(),
            .count = vertices_.size(),
            .attribute_count = header.attributes,
            .scalar = name(input_.scalar).data(),
            .convention = name(volume.convention).data(),
            .window = {xmin, ymin, xmax, ymax},
            .z_min = volume.z_min,
            .planes = planes_,
            .plane_count = volume.planes.size(),
            .half_open = volume.half_open ? 1 : 0,
            .depth_clamp = volume.depth_clamp ? 1 : 0,
            .projective = volume.projective ? 1 : 0,
            .primitive = name(input_.primitive).data(),
            .starts = starts_.data(),
            .part_count = starts_.size() - 1,
            .camera = camera_for_plugin(volume),
            .answer_parts = &parts,
            .viewport = {1.0 * x, 1.0 * y, 1.0 * width, 1.0 * height},
            .size = input_.raster.size,
            .provoking_last = input_.provoking == Provoking::last ? 1 : 0};
  }

  /// Moves the fragments that are judged to the front, and counts them. A plugin may draw all of a
  /// large image, and sending all of that would take too long.
  [[nodiscard]] std::size_t keep_tile(std::span<clipcheck_vertex> answer) const {
    if (input_.raster.tile == Raster{}.tile) return answer.size();
    const auto is_unwanted = [&](const clipcheck_vertex& fragment) {
      return is_beside_tile(fragment.position[0], fragment.position[1], input_.raster,
                            header.image_size());
    };
    return static_cast<std::size_t>(std::remove_if(answer.begin(), answer.end(), is_unwanted) -
                                    answer.begin());
  }

  [[nodiscard]] std::size_t vertex_bytes() const {
    return (4 + header.attributes) * sizeof(double);
  }

  CaseHeader header{};
  clipcheck_parts parts{};

 private:
  void copy_to(void* to, std::size_t size) {
    std::memcpy(to, std::exchange(next_, next_ + size), size);
  }

  void read(auto& value) { copy_to(&value, sizeof value); }

  template <class T>
  void read(std::vector<T>& items) {
    WireCount size = 0;
    read(size);
    items.resize(size);
    for (T& item : items) read(item);
  }

  template <class T>
  void read(std::optional<T>& item) {
    bool is_there = false;
    read(is_there);
    is_there ? read(item.emplace()) : item.reset();
  }

  void read(CornerData& /*corners*/) {
    read(input_.volume.corners);
    read(input_.volume.clip_rectangle);
  }

  // A member that is added to clipcheck_setup is filled in here.
  void fill_setup() {
    const Volume& volume = input_.volume;
    const auto copy_rows = [](const BasicMatrix<double>& from, auto& to) {
      std::memcpy(&to, &from, sizeof to);
    };
    const auto plain = [](const std::optional<RotatedRectangle>& given) {
      const auto [center, size, angle] = given.value_or(RotatedRectangle{});
      return clipcheck_rectangle{{center[0], center[1]}, {size[0], size[1]}, angle};
    };
    copy_rows(input_.matrix ? *input_.matrix : identity_matrix, setup_.matrix);
    setup_.rectangle = plain(input_.rectangle);
    setup_.clip_rectangle = plain(volume.clip_rectangle);
    setup_.corners = reinterpret_cast<const double(*)[4]>(volume.corners.data());
    setup_.corner_count = volume.corners.size();
    const bool solid = is_solid(input_.primitive);
    copy_rows(solid && input_.model ? *input_.model : identity_matrix, setup_.model);
    if (solid) {
      const BasicBox<double> box = input_.box.value_or(BasicBox<double>{});
      const BasicSphere<double> sphere = input_.sphere.value_or(BasicSphere<double>{});
      setup_.box = {{box.min[0], box.min[1], box.min[2]}, {box.max[0], box.max[1], box.max[2]}};
      setup_.sphere = {{sphere.center[0], sphere.center[1], sphere.center[2]}, sphere.radius};
    }
    if (!space_of(volume).has_lens()) return;
    const SpelledOutLens lens(input_);
    std::ranges::copy(lens.sides, setup_.sides);
    std::ranges::copy(lens.near_plane, setup_.near_plane);
    copy_rows(lens.view, setup_.view);
    setup_.orthographic = volume.lens.orthographic ? 1 : 0;
  }

  // The vertices, and the planes that came before them, are put in the arrays of plugin.h.
  void read(VertexData& /*vertices*/) {
    read(input_.matrix);
    read(input_.rectangle);
    if (is_solid(input_.primitive)) {
      read(input_.box);
      read(input_.sphere);
      read(input_.model);
    }
    read(input_.starts);
    starts_.resize(input_.starts.size() + 2);
    std::ranges::copy(input_.starts, starts_.begin() + 1);
    starts_.back() = header.vertices;
    vertices_.assign(header.vertices, {});
    for (clipcheck_vertex& vertex : vertices_) copy_to(&vertex, vertex_bytes());
    for (std::size_t i = 0; i < input_.volume.planes.size(); ++i)
      std::ranges::copy(input_.volume.planes[i], planes_[i]);
  }

  // An image is always in clip space, which has no window, so that member carries the tile. A new
  // member would change the size of clipcheck_case, and break released plugins that take an array.
  [[nodiscard]] Vec4 tile_as_window() const {
    const auto [x, y, width, height] = tile_of(input_.raster, header.image_size());
    return {1.0 * x, 1.0 * y, 1.0 * (x + width), 1.0 * (y + height)};
  }

  const char* next_ = nullptr;  // the next byte of the message
  Case input_;                  // without its vertices
  std::vector<clipcheck_vertex> vertices_;
  std::vector<std::size_t> starts_;
  double planes_[max_user_planes][4]{};
  clipcheck_setup setup_{};
};

class Server {
 public:
  Server(Link& link, const Library& library)
      : link_(link),
        clip_(find<decltype(clipcheck_clip)>(library, "clipcheck_clip")),
        prepare_(
            reinterpret_cast<decltype(clipcheck_prepare)*>(library.symbol("clipcheck_prepare"))) {}

  // A batch is whatever cases have arrived, so a case that is sent alone is answered alone.
  void serve() {
    std::vector<PluginCase> requests(prepare_ != nullptr ? CLIPCHECK_MAX_BATCH : 1);
    for (std::vector<clipcheck_case> cases;; cases.clear()) {
      while (cases.empty() || (cases.size() < requests.size() && link_.has_more())) {
        PluginCase& request = requests[cases.size()];
        if (!request.receive(link_)) return;
        cases.push_back(request.for_plugin());
      }
      if (prepare_ != nullptr) prepare_(cases.data(), cases.size());
      for (std::size_t i = 0; i < cases.size(); ++i) answer(requests[i], cases[i]);
    }
  }

 private:
  void answer(PluginCase& request, const clipcheck_case& input) {
    const std::size_t capacity = request.header.capacity;
    starts_.resize(capacity);
    request.parts = {starts_.data(), 0, capacity, request.parts.setup};
    clipcheck_vertex* out = buffer_.prepare(capacity, std::min(count_, capacity));
    count_ = clip_(&input, out, capacity);
    const bool skipped = count_ == CLIPCHECK_SKIP;
    const bool hung = count_ == CLIPCHECK_HANG;
    if (skipped || hung) count_ = 0;
    const bool overrun = count_ > capacity || buffer_.overrun();
    // A part that was begun after the last vertex is empty.
    std::uint32_t begun = 0;
    while (begun < std::min(request.parts.count, capacity) && starts_[begun] < count_) ++begun;
    const std::size_t sent = overrun ? count_ : request.keep_tile({out, count_});
    const AnswerHeader header{sent, begun, overrun, skipped, hung};
    link_.put(&header, sizeof header);
    if (begun > 0) link_.put(starts_.data(), begun * sizeof starts_[0]);
    for (std::size_t i = 0; !overrun && i < sent; ++i) link_.put(out + i, request.vertex_bytes());
    link_.flush_if_due();
  }

  Link& link_;
  decltype(clipcheck_clip)* clip_;
  decltype(clipcheck_prepare)* prepare_;
  GuardedBuffer buffer_;
  std::size_t count_ = 0;  // of the last answer
  std::vector<std::size_t> starts_;
};

}  // namespace

int run_plugin_host(const char* file, const char* option) {
  Link link;
  const Library library(file);
  auto* describe = find<decltype(clipcheck_profile)>(library, "clipcheck_profile");
  Server server(link, library);
  const char* text = describe(option);
  if (text == nullptr) return 2;
  std::string profile = text;
  std::ranges::replace(profile, '\n', ' ');
  profile += '\n';
  link.put(profile.data(), profile.size());
  server.serve();
  return 0;
}

}  // namespace clipcheck::detail

// The properties of an image.
#include "judge/image/image.hpp"
#include "judge/picture.hpp"

namespace clipcheck::detail {

const Property no_stray_pixels{.name = "no-stray-pixels",
                               .sentence = "Images: no pixel is drawn outside the visible part.",
                               .answers = Answers::images,
                               .pixel_fault =
                                   [](const Image& image) {
                                     return image.first_pixel(
                                         Cover::never, [](std::size_t hits) { return hits > 0; });
                                   },
                               .aspect = Aspect::extra};

const Property no_holes{.name = "no-holes",
                        .sentence = "Images: every pixel inside the visible part is drawn.",
                        .answers = Answers::images,
                        .pixel_fault =
                            [](const Image& image) {
                              return image.first_pixel(Cover::must,
                                                       [](std::size_t hits) { return hits == 0; });
                            },
                        .aspect = Aspect::lost};

const Property no_double_hits{
    .name = "no-double-hits",
    .sentence = "Images: no pixel inside the visible part is drawn twice.",
    .answers = Answers::images,
    .pixel_fault =
        [](const Image& image) {
          return image.first_pixel(Cover::must, [](std::size_t hits) { return hits > 1; });
        },
    .aspect = Aspect::turned};

const Property pixel_depth{
    .name = "pixel-depth",
    .sentence = "Images: each pixel has the depth of the primitive there.",
    .answers = Answers::images,
    .pixel_fault =
        [](const Image& image) {
          const auto [low, high] = depth_range(image.contract.input.volume.convention);
          // A step of the coarsest depth buffer can change what is in front.
          Channel depth{.on_screen = true,
                        .size = 1,
                        .visible = 0x1p-16,
                        .clamped = image.contract.input.volume.depth_clamp};
          for (std::size_t i = 0; i < 3; ++i) {
            const auto [x, y, z, w] = image.contract.source.front().vertex[i]->position;
            depth.at_vertices[i] = (z - low * w) / (high - low);
          }
          const auto given = [](const Vertex& fragment) {
            return fragment.position[3] != 0 ? std::optional(fragment.position[2]) : std::nullopt;
          };
          return image.wrong_value(depth, given, {0, 1});
        },
    .aspect = Aspect::values};

namespace {

double value_in(const Vertex& fragment, std::size_t k) {
  return k < fragment.attributes.size() ? fragment.attributes[k] : std::nan("");
}

std::optional<PixelFault> wrong_flat_value(const Image& image, std::size_t k) {
  const Case& input = image.contract.input;
  const double wanted =
      (input.provoking == Provoking::first ? input.vertices.front() : input.vertices.back())
          .attributes[k];
  std::optional<PixelFault> fault;
  for (const Fragment& fragment : image.fragments) {
    const double got = value_in(*fragment.values, k);
    if (got == wanted || image.hits[fragment.pixel] > 1) continue;
    if (!fault) fault = image.fault_at(fragment.pixel, got, wanted, wanted);
    fault->pixels += std::abs(got - wanted) * attribute_steps <= std::abs(wanted) ? 0 : 1;
  }
  return fault;
}

std::optional<PixelFault> wrong_attribute(const Image& image, std::size_t k) {
  const Case& input = image.contract.input;
  const Role role = input.role(k);
  if (role == Role::flat) return wrong_flat_value(image, k);
  if (role == Role::edge_flag) return std::nullopt;
  Channel channel{.on_screen = role == Role::noperspective, .size = largest_value(input, k)};
  std::array<double, 3> values{};
  for (std::size_t i = 0; i < 3; ++i) {
    const Vertex& vertex = *image.contract.source.front().vertex[i];
    // A vertex that is not in front of the eye has no place on the screen to interpolate from.
    if (channel.on_screen && vertex.position[3] <= 0) return std::nullopt;
    values[i] = vertex.attributes[k];
    channel.at_vertices[i] = values[i] * (channel.on_screen ? vertex.position[3] : 1);
  }
  // A value that hardly varies, such as a colour, is seen against its own size.
  const auto [low, high] = std::ranges::minmax(values);
  channel.visible = std::max(high - low, channel.size / 8) / attribute_steps;
  return image.wrong_value(channel, [&](const Vertex& fragment) {
    const double got = value_in(fragment, k);
    return is_distance(role) && std::isnan(got) ? std::nullopt : std::optional(got);
  });
}

}  // namespace

const Property pixel_attributes{
    .name = "pixel-attributes",
    .sentence = "Images: each pixel has the attributes of the primitive there.",
    .answers = Answers::images,
    .pixel_fault =
        [](const Image& image) {
          std::optional<PixelFault> worst;
          for (std::size_t k = 0; k < image.contract.input.vertices[0].attributes.size(); ++k) {
            const std::optional<PixelFault> fault = wrong_attribute(image, k);
            // A flat value can be wrong by too little to show, and must not hide one that does.
            const auto rank = [](const PixelFault& f) {
              return std::tuple(f.grade == PixelFault::Grade::wrong,
                                f.grade == PixelFault::Grade::unsure, f.pixels > 0);
            };
            if (!fault || (worst && rank(*worst) >= rank(*fault))) continue;
            worst = fault;
            worst->attribute = k;
          }
          return worst;
        },
    .aspect = Aspect::values};

}  // namespace clipcheck::detail

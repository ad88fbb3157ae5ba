#include "judge/image/image.hpp"
#include "judge/picture.hpp"

namespace clipcheck::detail {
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
            const auto rank = [](const PixelFault& f) { return std::pair(f.grade, f.pixels > 0); };
            if (!fault || (worst && rank(*worst) >= rank(*fault))) continue;
            worst = fault;
            worst->attribute = k;
          }
          return worst;
        },
    .aspect = Aspect::values};

}  // namespace clipcheck::detail

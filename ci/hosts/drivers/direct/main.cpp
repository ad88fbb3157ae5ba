// Confirms the findings of docs/results/drivers.md by calling the driver directly. Run
// `confirm_pixels gl` or `confirm_pixels vulkan`, and pick the driver with GALLIUM_DRIVER or
// VK_ICD_FILENAMES. Each line of output ends with the right answer.
#include <cmath>
#include <iostream>
#include <string_view>

#include "call.hpp"

namespace direct {
namespace {

using Draw = Image (*)(const Call&);

int drawn(const Image& image, int first_row = 0) {
  int count = 0;
  for (int y = first_row; y < side; ++y)
    for (const Pixel& pixel : image.at(y)) count += pixel.hits > 0 ? 1 : 0;
  return count;
}

void say(const char* what, double got, const char* right) {
  // The sign of a NaN means nothing.
  std::cout << what << ": " << (std::isnan(got) ? std::abs(got) : got) << " for " << right << '\n';
}

void coverage(Draw draw) {
  say("pixels of a wide point that is outside", drawn(draw({{{{0, 1, 0, 0.875}}}, 8})),
      "0, or any if points may be kept");
  say("pixels of a triangle with a vertex behind the eye",
      drawn(draw({{{{-1, 0.25, 0, 1}}, {{0, 0, 0, 1}}, {{3, -0.7578125, 0, -4}}}})), "512");
  say("pixels of a triangle with a vertex at w = 0",
      drawn(draw({{{{-1, -1, 0, 1}}, {{1, 0, 0, 1}}, {{-1, -1, 0, 0}}}})), "120 to 136");
  say("pixels of a triangle that no one cull distance rejects",
      drawn(draw({{{{-1, -1, 0, 1}, 0, {-1, 1}},
                   {{3, -1, 0, 1}, 0, {1, -1}},
                   {{-1, 3, 0, 1}, 0, {1, -1}}}})),
      "1024");
  say("pixels of a line with an end behind the eye",
      drawn(draw({{{{1, 1, 0, -1}}, {{0, 0, 0, 1}}}})), "15 or 16");
  say("pixels outside the viewport, of a triangle that grazes the eye",
      drawn(draw({{{{-24576, 49152, 0, 32768}},
                   {{-1, -2, 0, 1}},
                   {{24576.00390625, -49152, 0, -32768}}},
                  1,
                  {0, 4, 32, 18}}),
            22),
      "0");
  say("pixels of a triangle that is 1e8 across",
      drawn(draw({{{{-1e8, -1e8, 0, 1}}, {{1e8, -1e8, 0, 1}}, {{0, 1e8, 0, 1}}}})), "1024");
  say("hits on an inner edge of a clipped triangle",
      draw({{{{-2, -1, 0.5, 1}}, {{-1, 2, 0.5, 1}}, {{1, 0, 1.5, 1}}}})[14][5].hits, "1");
  say("hits inside a triangle with a tiny tip cut off",
      draw({{{{-1, 1, -0.8125, -1.625}},
             {{1.3671875, -1.02197265625, 0.85595703125, 1.7119140625}},
             {{-1.2861328125, -0.502685546875, 0.64404296875, 1.2880859375}}}})[8][13]
          .hits,
      "an odd number");
}

void values(Draw draw) {
  say("a constant noperspective value, where a cut edge is upright",
      draw({{{{0, 0, 0, 1}, 1}, {{2, 1, -1, 2}, 1}, {{1, -1, 1, 1}, 1}}})[2][30].noperspective,
      "1");
  say("a noperspective value after two cuts, where every w is 1",
      draw({{{{2.203125, 0, 0, 1}, 0}, {{0, 2, 0, 1}, 1}, {{1, 0, 0, 1}, 0}}})[17][31]
          .noperspective,
      "0.046875");
  say("a constant noperspective value, with a vertex at w = 0",
      draw({{{{0, 1, 0, 0}, 1}, {{1, 0, 0, 1}, 1}, {{0, 0, 0, 1}, 1}}})[16][16].noperspective, "1");
  say("the depth of a line with an end at w = 2^-23",
      draw({{{{1, 2, 0, 0x1p-23}}, {{0, -1, 1, 2}}}})[31][27].depth, "0.5");
  say("the depth of a very short line",
      draw({{{{0.43359375, 1.46875, 0, 2.7265625}}, {{0.44140625, 1.46875, 0, 2.734375}}}})[24][18]
          .depth,
      "0");
  constexpr float huge = 0x1p40;
  say("a value in a triangle that is scaled by 2^40",
      draw({{{{0, 0, 0, huge}, 0}, {{huge, 0, 0, huge}, 1}, {{0, huge, 0, huge}, 0}}})[16][24]
          .smooth,
      "0.53125");
  say("a value on an inner edge of a clipped triangle",
      draw({{{{6, -1.5, -3, -3}, 0}, {{0, 1.25, 0.5, 2}, 1}, {{-4.5, 2.25, 3, 3}, 0}}})[29][12]
          .smooth,
      "0.348837");
}

}  // namespace
}  // namespace direct

int main(int argc, char** argv) try {
  const std::string_view api = argc == 2 ? argv[1] : "";
  if (api != "gl" && api != "vulkan") {
    std::cerr << "usage: confirm_pixels gl|vulkan\n";
    return 2;
  }
  std::cout << (api == "gl" ? direct::start_gl() : direct::start_vulkan()) << '\n';
  const direct::Draw draw = api == "gl" ? direct::draw_gl : direct::draw_vulkan;
  direct::coverage(draw);
  direct::values(draw);
  const direct::Call too_near{{{{0, 0, -0.5, 1}}, {{1, 0, -0.5, 1}}, {{0, 1, -0.5, 1}}}};
  if (api == "gl") direct::say("a clamped depth", direct::clamped_depth_gl(too_near, 17, 17), "0");
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}

// Writes a page that draws cases in any browser.
#include "cli/commands/commands.hpp"
#include "formats/output_file.hpp"
#include "formats/record.hpp"
#include "generate/families.hpp"
#include "hosts/browser/script.hpp"

namespace clipcheck::detail {
namespace {

// This profile has everything that any browser might support. The page adapts each case to the
// device that opens it.
constexpr const char* fullest_browser =
    R"({"protocol": 1, "scalar": "f32", "convention": ["gl", "vulkan"],
  "primitives": ["point", "line", "triangle"], "output": "image", "image": [32, 32],
  "attributes": ["smooth", "noperspective", "flat", "clip_distance", "cull_distance"],
  "provoking": "either", "depth_clamp": "sometimes", "viewports": true,
  "point_size": 8, "line_width": 8})";

constexpr std::string_view page_html =
#include "embedded/page.html.inc"
    ;

constexpr const char* page_modules =
#include "embedded/fit.js.inc"
#include "embedded/page.js.inc"
    ;

}  // namespace

int page(const CorpusRequest& request) {
  OutputFile out(request.out);
  std::string_view rest = page_html;
  const auto write_up_to = [&](std::string_view mark) {
    const std::size_t at = rest.find(mark);
    out.write(rest.substr(0, at));
    rest.remove_prefix(at + mark.size());
  };

  write_up_to("{{cases}}");
  const Profile profile = parse_profile(parse_json(fullest_browser));
  const Schedule schedule(profile);
  for (std::uint64_t index = 0; index < request.cases; ++index) {
    const Family& family = schedule.at(index);
    const Record record = record_of(fmt::format("{}-{}-{}", family.name, request.seed, index),
                                    generate(family, profile, request.seed, index));
    out.write(case_text(record) + '\n');
  }
  write_up_to("{{script}}");
  out.write(browser::script_with(page_modules));
  out.write(rest);
  out.commit();
  if (request.out != "-") {
    fmt::print(stderr, "Wrote {} cases to {}; open it in a browser on the device to check\n",
               request.cases, request.out);
  }
  return 0;
}

}  // namespace clipcheck::detail

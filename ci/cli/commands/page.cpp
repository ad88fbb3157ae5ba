// Writes a page that draws cases in any browser.
#include "cli/commands/commands.hpp"
#include "formats/case_reader.hpp"
#include "formats/error.hpp"
#include "formats/output_file.hpp"
#include "generate/families.hpp"
#include "hosts/browser/script.hpp"
#include "model/admission.hpp"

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

std::vector<Record> generated_for_page(const CorpusRequest& request, const Profile& profile) {
  const Schedule schedule(profile);
  std::vector<Record> records;
  for (std::uint64_t index = 0; index < request.cases; ++index) {
    const Family& family = schedule.at(index);
    records.push_back(record_of(fmt::format("{}-{}-{}", family.name, request.seed, index),
                                generate(family, profile, request.seed, index)));
  }
  return records;
}

std::vector<Record> read_for_page(const std::string& file, Profile profile) {
  std::vector<Record> records;
  for (CaseReader reader{TextReader(file)}; std::optional<Record> record = reader.next();) {
    // The page adapts a case's own attributes to the device.
    profile.roles = record->nearest.roles;
    if (admit(record->nearest, profile) != Admission::admitted)
      throw InputError("{}: a browser cannot draw this case", reader.place());
    if (records.size() == most_page_cases)
      throw InputError("{}: a page holds at most {} cases", reader.place(), most_page_cases);
    records.push_back(record_of(record->id, record->nearest));
  }
  if (records.empty()) throw InputError("{} has no cases", printable(file, 200));
  return records;
}

// Escapes each "<", so that a user's id cannot end the script element that holds the cases.
std::string script_safe(std::string json) { return with_replaced(std::move(json), "<", "\\u003c"); }

}  // namespace

int page(const CorpusRequest& request) {
  const Profile profile = parse_profile(parse_json(fullest_browser));
  const std::vector<Record> records = request.file.empty() ? generated_for_page(request, profile)
                                                           : read_for_page(request.file, profile);
  OutputFile out(request.out);
  std::string_view rest = page_html;
  const auto write_up_to = [&](std::string_view mark) {
    const std::size_t at = rest.find(mark);
    out.write(rest.substr(0, at));
    rest.remove_prefix(at + mark.size());
  };

  write_up_to("{{cases}}");
  for (const Record& record : records) out.write(script_safe(case_text(record)) + '\n');
  write_up_to("{{script}}");
  out.write(browser::script_with(page_modules));
  out.write(rest);
  out.commit();
  if (request.out != "-") {
    fmt::print(stderr, "Wrote {} cases to {}; open it in a browser on the device to check\n",
               records.size(), request.out);
  }
  return 0;
}

}  // namespace clipcheck::detail

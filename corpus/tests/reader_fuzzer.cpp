// libFuzzer's way into the readers. Any bytes must give cases or an InputError.
#include "cameras/comparison.hpp"
#include "formats/case_reader.hpp"
#include "formats/plain_reader.hpp"
#include "formats/profile_json.hpp"
#include "golden/golden.hpp"

using namespace clipcheck::detail;

namespace {

void survive(const std::function<void()>& read) {
  try {
    read();
  } catch (const InputError&) {
    // That is the right answer to most bytes.
  }
}

void read_cases(std::string_view text, FileHints hints, Members members) {
  TextReader file("bytes", text);
  file.hints = std::move(hints);
  CaseReader reader(std::move(file), members);
  reader.on_header = recipe_of;
  while (const std::optional<Record> record = reader.next()) {
    if (dump(case_json(parse_case(parse_json(dump(case_json(*record))), {}))) !=
        dump(case_json(*record)))
      std::abort();
    golden_json(entry_of(*record, reader.object()), 0);
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  survive([&] { read_cases(text, {}, Members::together); });
  // WKT and GeoJSON files have no window of their own.
  constexpr std::array topologies{"triangles", "strip", "fan", "lines", "line-strip", "points"};
  survive([&] {
    read_cases(text, {"0,0,4,4", "vulkan", topologies[size % 6]},
               size / 6 % 2 == 0 ? Members::apart : Members::together);
  });
  // What the short cut takes, the general reader must take too.
  std::string_view line = text.substr(text.find('\n') + 1);
  line = line.substr(0, line.find('\n'));
  if (const std::optional<Record> plain = read_plain_case(line, {});
      plain && dump(case_json(*plain)) != dump(case_json(parse_case(parse_json(line), {}))))
    std::abort();
  survive([&] { parse_profile(parse_json(text, true)); });
  survive([&] {
    for_each_claim(TextReader("bytes", text), [](const CameraClaim& claim, const std::string&) {
      if (claim.camera) compare_with_camera(claim);
    });
  });
  return 0;
}

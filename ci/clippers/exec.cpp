#include "clippers/exec.hpp"

#include <cstdlib>
#include <map>

#include "clippers/arrays.hpp"
#include "clippers/isolated.hpp"
#include "clippers/protocol.hpp"
#include "formats/json.hpp"
#include "formats/plain_reader.hpp"
#include "formats/profile_json.hpp"
#include "model/json_writer.hpp"
#include "model/rules.hpp"

namespace clipcheck::detail {
namespace {

class JsonLines : public Wire {
 public:
  explicit JsonLines(Warnings warnings) : warnings_(std::move(warnings)) {}

  void encode(const Case& input, const Profile& /*profile*/, std::uint64_t id,
              std::string& out) override {
    last_sent_ = id;
    // Each float has a decimal point, so that no language takes a coordinate for an integer.
    JsonWriter line(out, is_whole(input.scalar) ? write_number : write_number_with_point);
    line.object([&] {
      line.key("id").value(id);
      write_case(line, input, CameraKeys::slopes_and_angle);
    });
    out += '\n';
  }

  std::optional<Answer> decode(Inbox& inbox, const Case& input, const Profile& profile,
                               std::uint64_t id) override {
    if (const auto held = early_.extract(id)) return read(held.mapped(), input, profile, id);
    while (const std::optional<std::string_view> line = take_line(inbox)) {
      if (std::optional<Answer> answer = read(*line, input, profile, id)) return answer;
    }
    return std::nullopt;
  }

 private:
  // A clipper with a pool of threads may answer out of order. An answer to a later case is held
  // until its turn, and then this returns nothing.
  std::optional<Answer> read(std::string_view line, const Case& input, const Profile& profile,
                             std::uint64_t id) try {
    std::optional<std::vector<Vertex>> plain = read_plain_answer(line, input, id);
    if (plain && answers_of(profile) == Answers::vertices &&
        plain->size() <= capacity_for(input, profile))
      return Answer{std::move(*plain)};
    const Json object = parse_json(line, true);
    if (!object.is_object()) throw InputError("it is not a JSON object");
    const Json echo = object.value("id", Json(id));
    if (echo == id || echo == std::to_string(id)) {
      Answer answer = parse_answer(object, input, profile);
      check_answer_keys(object, input, profile, profile.name, warnings_);
      return answer;
    }
    const std::uint64_t other = std::strtoull(text_of(echo).c_str(), nullptr, 10);
    if (other > id && other <= last_sent_ && early_.emplace(other, line).second)
      return std::nullopt;
    throw InputError("no case with its id is waiting; answer each case once, with that case's id");
  } catch (const InputError& error) {
    const auto has = [&](const char* key) { return line.find(key) != std::string_view::npos; };
    const bool has_an_answer =
        is_summary(profile.output)
            ? has("\"id\"")
            : std::ranges::any_of(std::array{"vertices", "parts", "coverage", "fragments"}, has);
    const bool stray = !line.starts_with('{') || !has_an_answer;
    throw InputError("it wrote a line that is not an answer ({}): {}{}{}", error.what(),
                     printable(line, 200), stray ? "; " : "", stray ? stray_output_advice : "");
  }

  Warnings warnings_;
  std::map<std::uint64_t, std::string> early_;
  std::uint64_t last_sent_ = 0;
};

}  // namespace

std::unique_ptr<Wire> wire_for(Json& hello, const Warnings& warnings) {
  if (!hello.is_object() || hello.value("protocol", Json()) != arrays_protocol)
    return std::make_unique<JsonLines>(warnings);
  if (hello.value("output", Json()) == "image") throw InputError("images need protocol 1");
  hello["protocol"] = protocol_version;
  const bool whole_camera = hello.value("whole_camera", Json()) == true;
  hello.erase("whole_camera");
  return arrays_wire(whole_camera);
}

std::unique_ptr<ClipperUnderTest> start_exec(std::vector<std::string> command,
                                             const ClipperSpec& spec) {
  return start_isolated(std::move(command), spec, [warnings = spec.warnings](Json& hello) {
    return wire_for(hello, warnings);
  });
}

}  // namespace clipcheck::detail

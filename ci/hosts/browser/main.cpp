// clipcheck-browser: WebGL2 or WebGPU in an installed Chromium, as a clipper of the line protocol.
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>
#include <iostream>
#include <memory>

#include "chromium.hpp"
#include "script.hpp"
#include "system/posix/files.hpp"
#include "system/program.hpp"

namespace clipcheck::browser {
namespace {

namespace fs = std::filesystem;

constexpr const char* usage =
    "usage: clipcheck-browser webgl2|webgpu [DEVICE]\n"
    "It speaks clipcheck's line protocol; `clipcheck verify --browser` runs it.\n";

constexpr const char* command_js =
#include "embedded/command.js.inc"
    ;

// Standard input in batches: as many whole lines as have arrived.
class Batches {
 public:
  explicit Batches(std::size_t most) : most_(most) {}

  // Returns an empty string at the end of the input.
  std::string next() {
    pollfd input{STDIN_FILENO, POLLIN, 0};
    while (!ended_ && lines_ < most_ && (lines_ == 0 || poll(&input, 1, 0) > 0)) read_more();
    std::size_t end = 0;
    for (std::size_t taken = 0; taken < most_ && lines_ > 0; ++taken, --lines_)
      end = text_.find('\n', end) + 1;
    std::string batch = text_.substr(0, end);
    text_.erase(0, end);
    return batch;
  }

 private:
  void read_more() {
    std::array<char, 1 << 16> buffer;  // NOLINT(cppcoreguidelines-pro-type-member-init)
    const ssize_t size = read(STDIN_FILENO, buffer.data(), buffer.size());
    ended_ = size <= 0;
    const std::string_view part =
        ended_ ? "\n" : std::string_view(buffer.data(), static_cast<std::size_t>(size));
    lines_ += static_cast<std::size_t>(std::ranges::count(part, '\n'));
    text_ += part;
  }

  std::size_t most_, lines_ = 0;
  std::string text_;
  bool ended_ = false;
};

std::size_t batch_size() {
  const char* given = std::getenv("CLIPCHECK_BATCH");
  if (given == nullptr) return 256;
  const char* end = given + std::strlen(given);
  std::size_t size = 0;
  if (std::from_chars(given, end, size).ptr == end && size > 0) return size;
  throw std::runtime_error(std::string("CLIPCHECK_BATCH is not a count of cases: ") + given);
}

// Each start takes seconds, so a GPU is tried only if the machine seems to have one.
std::vector<Graphics> ways_to_try(const std::string& api, const std::string& device) {
  const bool has_gpu = std::ranges::any_of(std::array{"/dev/dri", "/dev/nvidia0", "/dev/dxg"},
                                           [](const char* file) { return fs::exists(file); });
  if (device.empty() ? !has_gpu : strcasestr(device.c_str(), "swiftshader") != nullptr)
    return {Graphics::swiftshader};
  return {api == "webgl2" ? Graphics::opengl : Graphics::vulkan, Graphics::swiftshader};
}

void print_call(Chromium& chromium, const std::string& function, const nlohmann::json& arguments) {
  const std::string list = arguments.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  std::cout << chromium.evaluate(function + "(..." + list + ")").get_ref<const std::string&>()
            << std::flush;
}

// Starts a browser that can draw with this API, and prints its profile.
std::unique_ptr<Chromium> start(const std::string& api, const std::string& device, bool batched,
                                const detail::ScratchFolder& scratch) {
  const std::string program = find_chromium();
  std::string reasons;
  for (const Graphics graphics : ways_to_try(api, device)) {
    const std::string way =
        std::array{"OpenGL", "Vulkan", "SwiftShader"}.at(static_cast<std::size_t>(graphics));
    try {
      fs::create_directory(scratch.file(way));
      auto chromium = std::make_unique<Chromium>(program, graphics, scratch.file(way));
      // An unsuitable driver can stall the browser. The time limit lets us go on to SwiftShader.
      if (graphics != Graphics::swiftshader) chromium->set_timeout(std::chrono::seconds(15));
      const nlohmann::json version = chromium->call("Browser.getVersion").at("product");
      // WebGPU needs a secure context, and any file: URL is one.
      chromium->visit("file:///dev/null");
      chromium->evaluate(script_with(command_js));
      print_call(*chromium, "start", {api, device, version, batched});
      chromium->set_timeout(detail::Process::unlimited_time);
      return chromium;
    } catch (const std::runtime_error& error) {
      reasons += "\n  through " + way + ": " + error.what();
    }
  }
  throw std::runtime_error(program + " cannot draw with " + api + reasons);
}

void serve(const std::string& api, const std::string& device) {
  const std::size_t most = batch_size();
  const detail::ScratchFolder scratch;
  const std::unique_ptr<Chromium> chromium = start(api, device, most > 1, scratch);
  Batches batches(most);
  for (std::string lines; std::cout && !(lines = batches.next()).empty();)
    print_call(*chromium, "answer", nlohmann::json::array({lines}));
}

}  // namespace
}  // namespace clipcheck::browser

int main(int argc, char** argv) try {
  const std::vector<std::string> words = clipcheck::detail::begin_program(argc, argv);
  const std::string api = argc > 1 ? words[1] : "";
  if (argc > 3 || (api != "webgl2" && api != "webgpu")) {
    std::cerr << clipcheck::browser::usage;
    return 2;
  }
  clipcheck::browser::serve(api, argc > 2 ? words[2] : "");
  return 0;
} catch (const std::exception& error) {
  std::cerr << "clipcheck-browser: " << error.what() << '\n';
  return 1;
}

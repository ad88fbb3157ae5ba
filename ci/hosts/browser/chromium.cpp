#include "chromium.hpp"

#include <unistd.h>

#include <cstring>
#include <deque>
#include <sstream>
#include <vector>

#include "system/posix/files.hpp"
#include "system/shell.hpp"

namespace clipcheck::browser {
namespace {

using detail::Process, detail::shell_quoted;
using nlohmann::json;

std::vector<std::string> arguments_for(Graphics graphics, const std::filesystem::path& folder) {
  std::vector<std::string> words{
      "--headless", "--remote-debugging-pipe", "--user-data-dir=" + (folder / "profile").string(),
      "--no-first-run", "--no-startup-window", "--disable-extensions", "--password-store=basic",
      // Loading the address bar's pages would take a third of the start-up time.
      "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup",
      // Nothing is fetched, and no name is looked up.
      "--disable-background-networking", "--disable-component-update", "--disable-sync",
      "--disable-quic", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND",
      // The first flag turns WebGPU on under Linux, and the second makes it name its driver.
      "--enable-unsafe-webgpu", "--enable-webgpu-developer-features"};
  const auto add = [&](std::initializer_list<std::string> more) {
    words.insert(words.end(), more);
  };
  if (graphics == Graphics::swiftshader) {
    add({"--use-angle=swiftshader", "--enable-unsafe-swiftshader",
         "--use-webgpu-adapter=swiftshader"});
  } else {
    add({"--enable-gpu", "--ignore-gpu-blocklist", "--disable-gpu-compositing"});
  }
  if (graphics == Graphics::opengl) add({"--use-angle=gl-egl"});
  if (graphics == Graphics::vulkan)
    add({"--use-angle=vulkan", "--enable-features=Vulkan", "--disable-vulkan-surface"});
  if (geteuid() == 0) words.emplace_back("--no-sandbox");
  return words;
}

// The shell line that starts the browser, with every file that it writes confined to `folder`.
std::string launch_line(const std::string& program, Graphics graphics,
                        const std::filesystem::path& folder) {
  std::string line = "export";
  for (const std::string name : {"TMPDIR", "XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME"})
    line += ' ' + name + '=' + shell_quoted(folder.string());
  line += "; exec " + shell_quoted(program);
  for (const std::string& word : arguments_for(graphics, folder)) line += ' ' + shell_quoted(word);
  // Chromium reads commands from descriptor 3 and replies on 4. What it prints goes to the log.
  return line + " 3<&0 4>&1 </dev/null >&2";
}

}  // namespace

std::string find_chromium() {
  if (const char* given = std::getenv("CLIPCHECK_CHROMIUM"); given != nullptr && *given != 0) {
    if (const auto file = detail::find_on_path(given)) return *file;
    throw std::runtime_error(std::string("CLIPCHECK_CHROMIUM names no program: ") + given);
  }
  for (const char* name : {"chromium", "chromium-browser", "google-chrome", "google-chrome-stable"})
    if (const auto file = detail::find_on_path(name)) return *file;
  throw std::runtime_error(
      "there is no chromium or google-chrome on the path; install one, or name it in "
      "CLIPCHECK_CHROMIUM");
}

Chromium::Chromium(const std::string& program, Graphics graphics,
                   const std::filesystem::path& folder)
    : process_(detail::through_shell(launch_line(program, graphics, folder)),
               Process::unlimited_memory) {}

// Adds the last lines that the browser printed, which usually say what went wrong.
void Chromium::fail(std::string message) {
  std::deque<std::string> last;
  std::istringstream log(process_.take_log());
  for (std::string line; std::getline(log, line);) {
    last.push_back(line);
    if (last.size() > 5) last.pop_front();
  }
  for (const std::string& line : last) message += '\n' + line;
  throw std::runtime_error(message);
}

// Each message of the debugging pipe ends with a zero byte.
json Chromium::receive() {
  std::size_t end = process_.output().find('\0');
  while (end == std::string::npos) {
    const std::size_t searched = process_.output().size();
    const Process::Event event = process_.wait(detail::Clock::now() + timeout_);
    if (event == Process::Event::deadline) fail("the browser does not answer");
    if (event == Process::Event::ended) fail("the browser has ended");
    end = process_.output().find('\0', searched);
  }
  json message = json::parse(process_.output().substr(0, end));
  process_.consume(end + 1);
  const std::string event = message.value("method", "");
  if (event == "Inspector.targetCrashed" || event == "Target.detachedFromTarget")
    throw std::runtime_error("the browser's tab has crashed");
  loaded_ |= event == "Page.loadEventFired";
  return message;
}

json Chromium::call(const std::string& method, const json& parameters) {
  json command{{"id", ++last_id_}, {"method", method}, {"params", parameters}};
  if (!session_.empty()) command["sessionId"] = session_;
  process_.send(command.dump(-1, ' ', false, json::error_handler_t::replace) + '\0');
  json reply;
  do {
    reply = receive();
  } while (reply.value("id", 0) != last_id_);
  if (reply.contains("error"))
    throw std::runtime_error("the browser refuses " + method + ": " + reply["error"].dump());
  return std::move(reply["result"]);
}

void Chromium::visit(const std::string& url) {
  if (session_.empty()) {
    const json tab = call("Target.createTarget", {{"url", "about:blank"}}).at("targetId");
    session_ =
        call("Target.attachToTarget", {{"targetId", tab}, {"flatten", true}}).at("sessionId");
    call("Inspector.enable");
    call("Page.enable");
  }
  const json result = call("Page.navigate", {{"url", url}});
  if (result.contains("errorText"))
    throw std::runtime_error("the browser cannot open " + url + ": " + result["errorText"].dump());
  for (loaded_ = false; !loaded_;) receive();
}

json Chromium::evaluate(const std::string& expression) {
  json reply = call("Runtime.evaluate",
                    {{"expression", expression}, {"awaitPromise", true}, {"returnByValue", true}});
  if (!reply.contains("exceptionDetails")) return std::move(reply["result"]["value"]);
  // The description is the error's type and message, and then its stack.
  std::string text = reply.value("/exceptionDetails/exception/description"_json_pointer, "unknown");
  if (text.starts_with("Error: ")) text.erase(0, std::strlen("Error: "));
  throw std::runtime_error(text.substr(0, text.find("\n    at ")));
}

}  // namespace clipcheck::browser

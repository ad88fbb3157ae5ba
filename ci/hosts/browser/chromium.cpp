#include "chromium.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <deque>
#include <fstream>
#include <sstream>
#include <vector>

namespace clipcheck::browser {
namespace {

using nlohmann::json;

bool is_program(const std::filesystem::path& file) {
  return access(file.c_str(), X_OK) == 0 && std::filesystem::is_regular_file(file);
}

std::string on_the_path(const std::string& name) {
  if (name.find('/') != std::string::npos) return is_program(name) ? name : "";
  const char* path = std::getenv("PATH");
  std::istringstream folders(path != nullptr ? path : "");
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (!folder.empty() && is_program(folder + '/' + name)) return folder + '/' + name;
  }
  return "";
}

std::vector<std::string> arguments_for(Graphics graphics, const std::filesystem::path& folder) {
  std::vector<std::string> words{
      "--headless", "--remote-debugging-pipe", "--user-data-dir=" + (folder / "profile").string(),
      "--no-first-run", "--no-startup-window", "--disable-extensions", "--password-store=basic",
      // The address bar's pages would take a third of the start.
      "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup",
      // Nothing is fetched, and no name is looked up.
      "--disable-background-networking", "--disable-component-update", "--disable-sync",
      "--disable-quic", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND",
      // WebGPU is off on Linux without the first, and does not name its driver without the second.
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

// Chromium reads commands from descriptor 3, and replies on 4.
[[noreturn]] void become(std::vector<std::string> words, const std::filesystem::path& log,
                         int channel) {
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  const std::filesystem::path folder = log.parent_path();
  for (const char* name : {"TMPDIR", "XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME"})
    setenv(name, folder.c_str(), 1);
  const int spare = fcntl(channel, F_DUPFD_CLOEXEC, 5);
  dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  dup2(open(log.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600), STDERR_FILENO);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  dup2(spare, 3);
  dup2(spare, 4);
  std::vector<char*> arguments(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
  execv(arguments[0], arguments.data());
  std::perror(arguments[0]);
  _exit(127);
}

}  // namespace

std::string find_chromium() {
  if (const char* given = std::getenv("CLIPCHECK_CHROMIUM"); given != nullptr && *given != 0) {
    if (std::string file = on_the_path(given); !file.empty()) return file;
    throw std::runtime_error(std::string("CLIPCHECK_CHROMIUM names no program: ") + given);
  }
  for (const char* name : {"chromium", "chromium-browser", "google-chrome", "google-chrome-stable"})
    if (std::string file = on_the_path(name); !file.empty()) return file;
  throw std::runtime_error(
      "there is no chromium or google-chrome on the path; install one, or name it in "
      "CLIPCHECK_CHROMIUM");
}

Chromium::Chromium(const std::string& program, Graphics graphics,
                   const std::filesystem::path& folder)
    : log_(folder / "log") {
  std::vector<std::string> words = arguments_for(graphics, folder);
  words.insert(words.begin(), program);
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0 ||
      (process_ = fork()) < 0) {
    throw std::runtime_error(std::string("cannot start the browser: ") + std::strerror(errno));
  }
  if (process_ == 0) become(std::move(words), log_, ends[1]);
  setpgid(process_, process_);
  close(ends[1]);
  channel_ = ends[0];
}

// It has nothing to save, and an orderly end takes longer than clipcheck waits.
Chromium::~Chromium() {
  kill(-process_, SIGKILL);
  waitpid(process_, nullptr, 0);
  close(channel_);
}

void Chromium::set_patience(std::chrono::seconds limit) const {
  const timeval time{limit.count(), 0};
  setsockopt(channel_, SOL_SOCKET, SO_RCVTIMEO, &time, sizeof time);
}

// With the last lines that the browser wrote.
void Chromium::fail(std::string message) const {
  std::deque<std::string> last;
  std::ifstream log(log_);
  for (std::string line; std::getline(log, line);) {
    last.push_back(line);
    if (last.size() > 5) last.pop_front();
  }
  for (const std::string& line : last) message += '\n' + line;
  throw std::runtime_error(message);
}

json Chromium::receive() {
  std::size_t end = unread_.find('\0');
  while (end == std::string::npos) {
    std::array<char, 1 << 16> buffer;  // NOLINT(cppcoreguidelines-pro-type-member-init)
    const ssize_t size = read(channel_, buffer.data(), buffer.size());
    if (size < 0 && errno == EINTR) continue;
    if (size < 0 && errno == EAGAIN) fail("the browser does not answer");
    if (size <= 0) fail("the browser has ended");
    const std::size_t before = unread_.size();
    end = unread_.append(buffer.data(), static_cast<std::size_t>(size)).find('\0', before);
  }
  json message = json::parse(unread_.data(), unread_.data() + end);
  unread_.erase(0, end + 1);
  const std::string event = message.value("method", "");
  if (event == "Inspector.targetCrashed" || event == "Target.detachedFromTarget")
    throw std::runtime_error("the browser's tab has crashed");
  loaded_ |= event == "Page.loadEventFired";
  return message;
}

json Chromium::call(const std::string& method, const json& parameters) {
  json command{{"id", ++last_id_}, {"method", method}, {"params", parameters}};
  if (!session_.empty()) command["sessionId"] = session_;
  const std::string text = command.dump(-1, ' ', false, json::error_handler_t::replace) + '\0';
  for (std::string_view rest = text; !rest.empty();) {
    const ssize_t sent = send(channel_, rest.data(), rest.size(), MSG_NOSIGNAL);
    if (sent < 0) fail("the browser has ended");
    rest.remove_prefix(static_cast<std::size_t>(sent));
  }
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

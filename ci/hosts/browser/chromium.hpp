// A headless Chromium with one tab, driven through its debugging pipe, so that no port is open.
#pragma once

#include <chrono>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>

#include "system/process.hpp"

namespace clipcheck::browser {

enum class Graphics { opengl, vulkan, swiftshader };

/// Returns the program that CLIPCHECK_CHROMIUM names, or else the first Chromium or Chrome on the
/// PATH. Throws std::runtime_error.
std::string find_chromium();

/// The methods throw std::runtime_error. The destructor kills the browser, which has nothing to
/// save.
class Chromium {
 public:
  /// All that the browser writes goes into `folder`, which the caller removes.
  Chromium(const std::string& program, Graphics graphics, const std::filesystem::path& folder);

  /// Sets how long the browser may be silent when a reply is due. At first there is no limit.
  void set_timeout(std::chrono::seconds limit) { timeout_ = limit; }

  /// Opens the tab, and waits until the page has loaded.
  void visit(const std::string& url);

  /// Calls a method of the DevTools protocol. It goes to the browser before visit(), and to the tab
  /// after it.
  nlohmann::json call(const std::string& method,
                      const nlohmann::json& parameters = nlohmann::json::object());

  /// Runs JavaScript in the page, and waits for its value if that is a promise.
  nlohmann::json evaluate(const std::string& expression);

 private:
  nlohmann::json receive();
  [[noreturn]] void fail(std::string message);

  detail::Process process_;
  std::chrono::seconds timeout_ = detail::Process::unlimited_time;
  std::string session_;
  int last_id_ = 0;
  bool loaded_ = false;
};

}  // namespace clipcheck::browser

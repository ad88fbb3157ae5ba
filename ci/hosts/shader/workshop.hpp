// A temporary folder in which programs are run.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace clipcheck::shader {

class Workshop {
 public:
  struct Outcome {
    int status;  ///< 128 more than the signal, if one ended it
    std::string out, err;
  };

  Workshop();
  Workshop(const Workshop&) = delete;
  Workshop& operator=(const Workshop&) = delete;
  ~Workshop();

  [[nodiscard]] std::string path(const std::string& name) const { return folder_ / name; }
  void write(const std::string& name, const std::string& text) const;
  [[nodiscard]] std::string read(const std::string& name) const;

  /// With no shell. Returns nothing if the program is not on the PATH.
  [[nodiscard]] std::optional<Outcome> run(std::vector<std::string> command) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace clipcheck::shader

// The entry point. clipcheck also runs itself as the supervisor of a clipper, and as the host of a
// plugin; those modes are picked out here, before the command line is parsed.
#include <iostream>

#include "cli/command_line.hpp"
#include "clippers/plugin_host.hpp"
#include "system/program.hpp"

int main(int argc, char** argv) try {
  using namespace clipcheck::detail;
  const std::vector<std::string> words = begin_program(argc, argv);
  if (words.size() >= 4 && words[1] == plugin_host_argument)
    return run_plugin_host(words[2].c_str(), words[3].c_str());
  return run_command_line(words);
} catch (const std::exception& error) {
  std::cerr << "clipcheck: " << error.what() << '\n';
  return 2;
}

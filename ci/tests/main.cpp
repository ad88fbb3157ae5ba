#include <gtest/gtest.h>

#include "clippers/plugin_host.hpp"
#include "system/program.hpp"

int main(int argc, char** argv) {
  // A test that starts a clipper runs this program again as its supervisor, or as a plugin's host.
  const std::vector<std::string> words = clipcheck::detail::begin_program(argc, argv);
  if (words.size() > 3 && words[1] == clipcheck::detail::plugin_host_argument)
    return clipcheck::detail::run_plugin_host(argv[2], argv[3]);
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}

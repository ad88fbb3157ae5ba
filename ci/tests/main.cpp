#include <gtest/gtest.h>

#include <cstdlib>
#include <string_view>

#include "subjects/keeper.hpp"

int main(int argc, char** argv) {
  // A test that starts a subject runs this program again as its keeper.
  if (argc > 1 && std::string_view(argv[1]) == clipcheck::detail::keeper_argument)
    std::_Exit(clipcheck::detail::run_keeper(argv + 2));
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}

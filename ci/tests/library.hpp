// What the tests of other people's clippers and cullers have in common.
#pragma once

#include "cli.hpp"

namespace clipcheck::test {

class LibraryTest : public Cli {
 protected:
  static std::string plugin(const std::string& name) {
    return "verify --plugin \"$PLUGINS/" + name + ".so\" ";
  }

  static std::string node(const std::string& script) {
    return "node '" CLIPCHECK_SOURCE_DIR "/ci/adapters/" + script +
           ".mjs' '" CLIPCHECK_NPM_FOLDER "'";
  }

  static std::string package(const std::string& name) {
    return "verify --exec \"" + node(name) + "\" ";
  }

  /// At least `share` of the cases must be judged, so that an adapter cannot pass by skipping.
  void expect_pass(const std::string& arguments, double share = 0.95) const {
    const json result = report(arguments, 0);
    EXPECT_GT(result.at("passed").get<double>(), share * result.at("cases").get<double>());
  }

  /// The first finding under `property` that a viewer would see.
  [[nodiscard]] json fault(const std::string& arguments, const std::string& property) const {
    const json result = report(arguments + " --level visible", 1);
    for (const json& failure : result.at("failures"))
      if (failure.at("property") == property && failure.at("gates") == true) return failure;
    throw std::runtime_error("no " + property + " in " + result.at("failures").dump());
  }
};

}  // namespace clipcheck::test

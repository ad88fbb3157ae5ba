// All that a command line can say, and the table of the commands and options that fill it in.
#pragma once

#include "cli/commands/commands.hpp"
#include "cli/commands/one_case.hpp"
#include "cli/overwrite.hpp"
#include "cli/parser.hpp"

namespace clipcheck::detail {

struct Arguments {
  RunRequest run;
  CorpusRequest corpus;
  CaseRequest one_case;
  std::string project;
  std::string input;                 ///< the file of clip, show or camera, or the folder of init
  std::string word;                  ///< the id for show, or the language for init
  std::vector<std::string> reports;  ///< for merge
  bool with_properties = false;      ///< for camera

  [[nodiscard]] std::vector<FileUse> inputs() const;
  [[nodiscard]] std::vector<FileUse> outputs() const;
  [[nodiscard]] std::vector<FileUse> clipper_files() const;

  /// See Report::way_back.
  [[nodiscard]] std::string way_back() const;
};

/// The whole program as a tree of commands. Their options and actions refer to `arguments`.
Command command_table(Arguments& arguments);

}  // namespace clipcheck::detail

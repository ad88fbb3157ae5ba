// record_table PLUGIN OPTION SEED CASES FILE: writes the table that a run's causes come from.
#include <iostream>

#include "clippers/plugin_host.hpp"
#include "clippers/start.hpp"
#include "explain/study.hpp"
#include "run/examine.hpp"
#include "system/program.hpp"
#include "table_file.hpp"

int main(int argc, char** argv) {
  using namespace clipcheck::detail;
  // The plugin runs in this program too, which is started again as its host.
  const std::vector<std::string> words = begin_program(argc, argv);
  if (words.size() > 3 && words[1] == plugin_host_argument)
    return run_plugin_host(argv[2], argv[3]);
  if (argc != 6) {
    std::cerr << "usage: record_table PLUGIN OPTION SEED CASES FILE\n";
    return 2;
  }
  const std::uint64_t seed = std::stoull(argv[3]);
  const std::uint64_t cases = std::stoull(argv[4]);
  const std::unique_ptr<ClipperUnderTest> clipper =
      start({ClipperSpec::Kind::plugin, argv[1], argv[2]});
  const Tally tally = Examiner(*clipper).examine_generated(clipper->profile(), seed, 0, cases);
  Study study(clipper.get(), clipper->profile(), Deadline());
  study.survey(tally, seed, cases);
  study.explored_causes();
  clipcheck::bench::TableFile{study.table(), fact_clauses()}.write(argv[5]);
}

#include "system/program.hpp"

#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <tuple>

#include "system/posix/files.hpp"
#include "system/posix/kernel.hpp"
#include "system/posix/supervisor.hpp"

namespace clipcheck::detail {
namespace {

constexpr const char* program_variable = "CLIPCHECK_OWN_PROGRAM";

}  // namespace

std::vector<std::string> begin_program(int argc, char** argv) {
  // The supervisor skips exit handlers. A leak checker's handler stops the process, and would hang
  // if Process::finish() sent SIGCONT just then.
  if (argc >= 4 && std::string_view(argv[1]) == supervisor_argument)
    std::_Exit(run_supervisor(argv + 2));
  if (link_to_program() == nullptr)
    setenv(program_variable,
           std::filesystem::absolute(find_on_path(argv[0]).value_or(argv[0])).c_str(), 1);
  // Past a limit on file size, a write should fail with a message, as on a full disk.
  std::ignore = std::signal(SIGXFSZ, SIG_IGN);
  tune_heap();
  return {argv, argv + argc};
}

std::filesystem::path own_program() {
  const char* link = link_to_program();
  return link != nullptr ? link : std::getenv(program_variable);
}

bool errors_go_to_terminal() { return isatty(STDERR_FILENO) != 0; }

}  // namespace clipcheck::detail

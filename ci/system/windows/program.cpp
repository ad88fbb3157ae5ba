#include "system/program.hpp"

#include <fcntl.h>
#include <io.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <thread>
#include <utility>

#include "system/windows/win32.hpp"

namespace clipcheck::detail {
namespace {

// Splits a command line by the rules of the current C runtime. MinGW's runtime is older, and
// wrongly ends a quotation at "".
std::vector<std::string> words_of(std::string_view line) {
  std::vector<std::string> words;
  bool quoted = false;
  bool within = false;
  std::size_t slashes = 0;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const char c = line[i];
    const bool was_within = std::exchange(within, quoted || (c != ' ' && c != '\t'));
    const std::size_t before = std::exchange(slashes, c == '\\' ? slashes + 1 : 0);
    if (!within) continue;
    std::string& word = was_within ? words.back() : words.emplace_back();
    if (c == '"') word.resize(word.size() - (before + 1) / 2);
    if (c != '"' || before % 2 == 1) {
      word += c;
    } else if (quoted && line.substr(i).starts_with("\"\"")) {
      word += line[++i];
    } else {
      quoted = !quoted;
    }
  }
  return words;
}

}  // namespace

std::vector<std::string> begin_program(int /*argc*/, char** /*argv*/) {
  for (std::FILE* stream : {stdin, stdout, stderr}) _setmode(_fileno(stream), _O_BINARY);
  // A clipper inherits these, so that its crash opens no dialog.
  SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX | SEM_NOOPENFILEERRORBOX);
  // The console outlives this program, so its code page is restored at exit.
  static const UINT code_page = GetConsoleOutputCP();
  SetConsoleOutputCP(CP_UTF8);
  std::atexit([] { SetConsoleOutputCP(code_page); });
  return words_of(to_utf8(GetCommandLineW()));
}

std::filesystem::path own_program() {
  std::wstring file(1 << 15, L'\0');
  file.resize(GetModuleFileNameW(nullptr, file.data(), static_cast<DWORD>(file.size())));
  return file;
}

unsigned usable_cores() { return std::max(1U, std::thread::hardware_concurrency()); }

bool errors_go_to_terminal() {
  HANDLE console = GetStdHandle(STD_ERROR_HANDLE);
  DWORD mode = 0;
  return GetConsoleMode(console, &mode) != 0 &&
         SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

}  // namespace clipcheck::detail

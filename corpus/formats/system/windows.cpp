#include <io.h>

#include <cwchar>

#include "formats/system/files.hpp"

namespace clipcheck::detail {

std::FILE* open_file(const std::filesystem::path& path, char mode) {
  return _wfopen(path.c_str(), mode == 'r' ? L"rbN" : L"wbN");
}

bool is_device(const std::filesystem::path& path) {
  std::error_code ignored;
  return _wcsicmp(path.c_str(), L"NUL") == 0 || _wcsicmp(path.c_str(), L"CON") == 0 ||
         path.native().starts_with(LR"(\\.\)") || std::filesystem::is_directory(path, ignored);
}

std::ptrdiff_t read_some(std::FILE* file, std::span<char> bytes) {
  return _read(_fileno(file), bytes.data(), static_cast<unsigned>(bytes.size()));
}

std::FILE* create_file(const std::filesystem::path& path) { return open_file(path, 'w'); }

bool keep_file(std::FILE* file, const std::filesystem::path& /*path*/) {
  return _commit(_fileno(file)) == 0;
}

}  // namespace clipcheck::detail

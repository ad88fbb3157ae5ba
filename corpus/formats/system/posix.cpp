#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "formats/system/files.hpp"

namespace clipcheck::detail {
namespace {

std::FILE* open_with(const std::filesystem::path& path, int flags) {
  const int descriptor = open(path.c_str(), flags | O_CLOEXEC, 0666);
  return descriptor < 0 ? nullptr : fdopen(descriptor, flags == O_RDONLY ? "r" : "w");
}

}  // namespace

std::FILE* open_file(const std::filesystem::path& path, char mode) {
  return open_with(path, mode == 'r' ? O_RDONLY : O_WRONLY | O_CREAT | O_TRUNC);
}

bool is_device(const std::filesystem::path& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode);
}

std::ptrdiff_t read_some(std::FILE* file, std::span<char> bytes) {
  while (true) {
    const ssize_t size = read(fileno(file), bytes.data(), bytes.size());
    if (size >= 0 || errno != EINTR) return size;
  }
}

std::FILE* create_file(const std::filesystem::path& path) {
#if defined(O_TMPFILE) && !defined(CLIPCHECK_POSIX_ONLY)
  // Not every file system supports nameless files, and /proc is needed to give one a name later.
  if (access("/proc/self/fd", F_OK) == 0) {
    if (std::FILE* nameless = open_with(path.parent_path(), O_TMPFILE | O_WRONLY)) return nameless;
  }
#endif
  return open_with(path, O_CREAT | O_EXCL | O_WRONLY);
}

bool keep_file(std::FILE* file, const std::filesystem::path& path) {
  const std::string nameless = "/proc/self/fd/" + std::to_string(fileno(file));
  return fsync(fileno(file)) == 0 &&
         (access(path.c_str(), F_OK) == 0 ||
          linkat(AT_FDCWD, nameless.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) == 0);
}

}  // namespace clipcheck::detail

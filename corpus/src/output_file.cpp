#include "clipcheck/corpus/detail/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <random>

#include "clipcheck/corpus/detail/error.hpp"

namespace clipcheck::detail {
namespace fs = std::filesystem;

OutputFile::OutputFile(std::string path) : name_(std::move(path)) {
  std::error_code ignored;
  const fs::file_status status = fs::status(name_, ignored);
  if (name_ == "-" || name_ == "/dev/stdout") {
    name_ = "standard output";
    file_ = {stdout, std::fflush};
  } else if (name_ == "/dev/stderr") {
    file_ = {stderr, std::fflush};
  } else if (fs::exists(status) && !fs::is_regular_file(status)) {
    file_.reset(std::fopen(name_.c_str(), "we"));
  } else {
    target_ = fs::exists(status) ? fs::canonical(name_) : fs::absolute(name_);
    open_temporary();
    if (file_ && fs::exists(status))
      fchmod(fileno(file_.get()), static_cast<mode_t>(status.permissions()));
  }
  if (!file_) fail();
}

// A file without a name leaves nothing behind, even after a kill. Not every file system has them.
void OutputFile::open_temporary() {
  temporary_ = target_.parent_path() / fmt::format(".clipcheck-{:08x}.tmp", std::random_device{}());
  int descriptor = open(target_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor < 0) {
    descriptor = open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
    named_ = descriptor >= 0;
  }
  if (descriptor >= 0) file_.reset(fdopen(descriptor, "w"));
}

OutputFile::~OutputFile() {
  if (named_) unlink(temporary_.c_str());
}

void OutputFile::write(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), file_.get()) != text.size()) fail();
}

void OutputFile::commit() {
  if (std::fflush(file_.get()) != 0) fail();
  if (target_.empty()) return;
  const int descriptor = fileno(file_.get());
  if (fsync(descriptor) != 0) fail();
  const std::string self = fmt::format("/proc/self/fd/{}", descriptor);
  if (!named_ &&
      linkat(AT_FDCWD, self.c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0) {
    fail();
  }
  named_ = true;
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  named_ = false;
}

void OutputFile::fail() const {
  throw InputError("{}: cannot write: {}", name_, std::strerror(errno));
}

}  // namespace clipcheck::detail

#include "formats/output_file.hpp"

#include <cerrno>
#include <cstring>
#include <random>
#include <utility>

#include "formats/error.hpp"
#include "formats/system/files.hpp"

namespace clipcheck::detail {
namespace fs = std::filesystem;

fs::path file_behind(const std::string& path) {
  constexpr int most_links = 40;  // as in Linux
  std::error_code ignored;
  if (fs::exists(path, ignored)) return fs::canonical(path);
  fs::path file = fs::absolute(path);
  for (int links = 0; fs::is_symlink(file, ignored); ++links) {
    if (links == most_links) throw InputError("{}: its links form a loop", path);
    file = file.parent_path() / fs::read_symlink(file);
  }
  return file;
}

OutputFile::OutputFile(std::string path) : name_(std::move(path)), packing_(packing_of(name_)) {
  if (name_ == "-" || name_ == "/dev/stdout") {
    name_ = "standard output";
    file_ = {stdout, std::fflush};
  } else if (name_ == "/dev/stderr") {
    file_ = {stderr, std::fflush};
  } else if (is_device(name_)) {
    file_.reset(open_file(name_, 'w'));
  } else {
    target_ = file_behind(name_);
    temporary_ =
        target_.parent_path() / fmt::format(".clipcheck-{:08x}.tmp", std::random_device{}());
    file_.reset(create_file(temporary_));
  }
  if (!file_) fail(std::strerror(errno));
}

// Windows neither removes nor renames a file that is open.
OutputFile::~OutputFile() {
  file_.reset();
  std::error_code ignored;
  if (!temporary_.empty()) fs::remove(temporary_, ignored);
}

void OutputFile::put(std::string_view bytes) {
  if (std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size())
    fail(std::strerror(errno));
}

void OutputFile::pack_held() { put(packed(std::exchange(held_, {}), packing_)); }

void OutputFile::write(std::string_view text) {
  constexpr std::size_t bytes_a_frame = 1 << 18;
  if (packing_ == Packing::none) return put(text);
  if ((held_ += text).size() >= bytes_a_frame) pack_held();
}

void OutputFile::write_packed(std::string_view frame) {
  if (!held_.empty()) pack_held();
  put(frame);
}

void OutputFile::commit() {
  pack_held();  // even an empty file needs a frame
  if (std::fflush(file_.get()) != 0) fail(std::strerror(errno));
  if (target_.empty()) return;
  if (!keep_file(file_.get(), temporary_)) fail(std::strerror(errno));
  file_.reset();
  std::error_code error;
  if (const fs::file_status old = fs::status(target_, error); fs::exists(old))
    fs::permissions(temporary_, old.permissions(), error);
  fs::rename(temporary_, target_, error);
  if (error) fail(error.message());
}

void OutputFile::fail(const std::string& cause) const {
  throw InputError("{}: cannot write: {}", name_, cause);
}

}  // namespace clipcheck::detail

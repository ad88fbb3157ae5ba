// The operations on files that the standard library lacks. Each failure leaves its cause in errno.
#pragma once

#include <cstdio>
#include <filesystem>
#include <span>

namespace clipcheck::detail {

/// Opens a file in binary mode, so that child processes do not inherit it. `mode` is 'r' or 'w'.
std::FILE* open_file(const std::filesystem::path& path, char mode);

/// Whether writing there destroys nothing, as with a device or a pipe.
bool is_device(const std::filesystem::path& path);

/// Returns as soon as there are some bytes, so that a pipe can be answered line by line. The result
/// is the number of bytes: 0 at the end of the file, and negative for a failure.
std::ptrdiff_t read_some(std::FILE* file, std::span<char> bytes);

/// Creates a file to write. Where the system allows, it gets its name only in keep_file(), so that
/// even a kill leaves nothing behind.
std::FILE* create_file(const std::filesystem::path& path);

/// Puts a file from create_file() on the disk, under its name.
bool keep_file(std::FILE* file, const std::filesystem::path& path);

}  // namespace clipcheck::detail

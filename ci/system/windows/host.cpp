#include "system/host.hpp"

#include <fcntl.h>
#include <io.h>

#include <algorithm>
#include <cstdio>

#include "system/windows/win32.hpp"

namespace clipcheck::detail {
namespace {

HANDLE handle_of(int descriptor) { return reinterpret_cast<HANDLE>(_get_osfhandle(descriptor)); }

}  // namespace

// The DLLs that it needs are looked for beside it.
Library::Library(const std::string& file)
    : handle_(LoadLibraryExW(to_utf16(file).c_str(), nullptr, LOAD_WITH_ALTERED_SEARCH_PATH)) {
  if (handle_ != nullptr) return;
  if (GetLastError() == ERROR_BAD_EXE_FORMAT)
    throw std::runtime_error(file + " is not a DLL for 64-bit Windows");
  throw_last_error("cannot load " + file + ", or a DLL that it needs");
}

void* Library::symbol(const char* name) const {
  return reinterpret_cast<void*>(GetProcAddress(static_cast<HMODULE>(handle_), name));
}

HostPipes::HostPipes() : in_(_dup(0)), out_(_dup(1)) {
  _dup2(2, 1);
  _dup2(_open("NUL", _O_RDONLY), 0);
  // A plugin may bring its own C runtime, which starts from these.
  SetStdHandle(STD_INPUT_HANDLE, handle_of(0));
  SetStdHandle(STD_OUTPUT_HANDLE, handle_of(1));
  for (std::FILE* stream : {stdout, stderr}) std::setvbuf(stream, nullptr, _IONBF, 0);
}

std::size_t HostPipes::read(std::span<char> into) const {
  DWORD got = 0;
  ReadFile(handle_of(in_), into.data(), static_cast<DWORD>(into.size()), &got, nullptr);
  return got;
}

bool HostPipes::can_read() const {
  DWORD waiting = 0;
  return PeekNamedPipe(handle_of(in_), nullptr, 0, nullptr, &waiting, nullptr) != 0 && waiting > 0;
}

bool HostPipes::write(std::string_view bytes) const {
  DWORD sent = 0;
  return bytes.empty() || WriteFile(handle_of(out_), bytes.data(), static_cast<DWORD>(bytes.size()),
                                    &sent, nullptr) != 0;
}

void* guarded_pages(std::size_t usable, std::size_t guard) {
  void* base = VirtualAlloc(nullptr, usable + guard, MEM_RESERVE, PAGE_NOACCESS);
  return base == nullptr ? nullptr : VirtualAlloc(base, usable, MEM_COMMIT, PAGE_READWRITE);
}

std::int64_t coarse_time() { return static_cast<std::int64_t>(GetTickCount64()); }

}  // namespace clipcheck::detail

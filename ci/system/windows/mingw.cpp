// GCC 12 makes a path from a narrow string with mbrtowc, which MinGW's C runtime cannot set to
// UTF-8. The linker sends those calls here.
#include <algorithm>
#include <bit>
#include <cwchar>

#include "system/windows/win32.hpp"

extern "C" std::size_t __wrap_mbrtowc(wchar_t* out, const char* in, std::size_t size,
                                      std::mbstate_t* /*state*/) {
  const auto ones = static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(in[0])));
  // Four bytes are two UTF-16 units, and each call takes two bytes for one of them.
  if (ones == 1 && size >= 2) {
    *out = static_cast<wchar_t>(0xdc00 | (in[0] & 0x0f) << 6 | (in[1] & 0x3f));
    return 2;
  }
  const std::size_t length = std::clamp<std::size_t>(ones, 1, size);
  *out = clipcheck::detail::to_utf16({in, length})[0];
  return length == 4 ? 2 : length;
}

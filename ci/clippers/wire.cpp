#include "clippers/wire.hpp"

#include "formats/error.hpp"
#include "formats/text_reader.hpp"

namespace clipcheck::detail {

std::optional<std::string_view> take_line(Inbox& inbox) {
  while (true) {
    const std::string_view text = inbox.output();
    const std::size_t end = text.find('\n');
    if (std::min(end, text.size()) > max_line_bytes) {
      throw InputError("it wrote a line longer than {} MiB", max_line_bytes >> 20);
    }
    if (end == std::string_view::npos) return std::nullopt;
    inbox.consume(end + 1);
    if (text.find_first_not_of(" \t\r") < end)
      return text.substr(0, text[end - 1] == '\r' ? end - 1 : end);
  }
}

}  // namespace clipcheck::detail

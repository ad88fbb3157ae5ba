#include "formats/text_reader.hpp"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <utility>

#include "formats/json.hpp"
#include "formats/system/files.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::size_t bytes_a_read = 1 << 16;

int leave_open(std::FILE* /*file*/) { return 0; }

bool is_ascii(std::string_view text) {
  std::uint64_t bits = 0;
  for (std::uint64_t word = 0; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
    std::memcpy(&word, text.data(), sizeof word);
    bits |= word;
  }
  for (const unsigned char c : text) bits |= c;
  return (bits & 0x8080808080808080) == 0;
}

// The JSON library has a UTF-8 decoder. Text is valid if the decoder finds nothing to drop or
// replace.
bool is_utf8(std::string_view text) {
  if (is_ascii(text)) return true;
  const Json string = text;
  return string.dump(-1, ' ', false, Json::error_handler_t::ignore) ==
         string.dump(-1, ' ', false, Json::error_handler_t::replace);
}

// Windows-1252 has these characters from 0x80 to 0x9f, where Latin-1 has control characters.
constexpr std::u16string_view windows_1252 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

}  // namespace

TextReader::TextReader(const std::string& path, FileHints given, Warnings shared)
    : warnings(std::move(shared)),
      hints(std::move(given)),
      name_(path == "-" ? "standard input" : path),
      file_(path == "-" ? stdin : open_file(path, 'r'), path == "-" ? leave_open : std::fclose) {
  if (!file_) throw InputError("{}: cannot open: {}", name_, std::strerror(errno));
  while (buffer_.size() < 4 && !buffer_.ends_with('\n') && read_more(buffer_)) {
  }
  try {
    unpacker_ = unpacker_for(buffer_);
  } catch (const InputError& error) {
    throw InputError("{}: {}", name_, error.what());
  }
  if (unpacker_) {
    packed_ = std::move(buffer_);
    refill();
  }
  detect_encoding();
}

TextReader::TextReader(std::string name, std::string_view text, std::size_t lines_before)
    : name_(std::move(name)),
      file_(nullptr, leave_open),
      buffer_(text),
      line_number_(lines_before) {
  detect_encoding();
}

// Every format here starts with an ASCII character, so a zero byte beside it means UTF-16.
void TextReader::detect_encoding() {
  const std::string_view start = ready().substr(0, 4);
  using namespace std::string_view_literals;
  if (start == "\xff\xfe\0\0"sv || start == "\0\0\xfe\xff"sv) {
    throw InputError("{}:1: the file is UTF-32; save it as UTF-8", name_);
  }
  std::size_t mark = start.starts_with("\xef\xbb\xbf") ? 3 : 0;
  if (start.starts_with("\xff\xfe") || start.starts_with("\xfe\xff")) mark = 2;
  if (start.size() >= 2 && (start[0] == '\xff' || start[1] == '\0'))
    encoding_ = Encoding::utf16_little;
  if (start.size() >= 2 && (start[0] == '\xfe' || start[0] == '\0'))
    encoding_ = Encoding::utf16_big;
  taken_ = mark;
}

bool TextReader::read_more(std::string& bytes) {
  if (!file_) return false;
  const std::size_t before = bytes.size();
  bytes.resize(before + bytes_a_read);
  const std::ptrdiff_t size = read_some(file_.get(), std::span(bytes).subspan(before));
  if (size < 0) throw InputError("{}: cannot read: {}", name_, std::strerror(errno));
  bytes.resize(before + static_cast<std::size_t>(size));
  if (size == 0) file_.reset();
  return size > 0;
}

bool TextReader::refill() {
  buffer_.clear();
  taken_ = 0;
  if (!unpacker_) return read_more(buffer_);
  while (true) {
    std::string_view rest = std::string_view(packed_).substr(unpacked_);
    // A tape or a block device pads a file with zeros. No frame starts with one.
    if (!unpacker_->in_frame)
      rest.remove_prefix(std::min(rest.find_first_not_of('\0'), rest.size()));
    try {
      buffer_.resize(rest.empty() && !unpacker_->in_frame ? 0 : bytes_a_read);
      if (!buffer_.empty()) buffer_.resize(unpacker_->unpack(rest, buffer_));
    } catch (const InputError& error) {
      throw InputError("{}:{}: {}", name_, line_number_ + 1, error.what());
    }
    unpacked_ = packed_.size() - rest.size();
    if (!buffer_.empty()) return true;
    if (!rest.empty()) continue;
    packed_.clear();
    unpacked_ = 0;
    if (read_more(packed_)) continue;
    if (!unpacker_->in_frame) return false;
    throw InputError("{}:{}: the compressed data stops short; is the file cut off?", name_,
                     line_number_ + 1);
  }
}

int TextReader::byte() {
  if (ready().empty() && !refill()) return EOF;
  return static_cast<unsigned char>(buffer_[taken_++]);
}

// Appends the buffered bytes up to the next line ending or zero byte, all at once for speed.
void TextReader::take_ordinary(std::string& line) {
  std::string_view run = ready().substr(0, max_line_bytes - line.size());
  for (const char c : {'\n', '\r', '\0'}) run = run.substr(0, run.find(c));
  line += run;
  taken_ += run.size();
}

int TextReader::unit() {
  const int first = byte();
  if (encoding_ == Encoding::utf8 || first == EOF) return first;
  const int second = byte();
  if (second == EOF)
    throw InputError("{}:{}: the file ends inside a UTF-16 character", name_, line_number_ + 1);
  return encoding_ == Encoding::utf16_little ? second << 8 | first : first << 8 | second;
}

void TextReader::append_utf16(int first, std::string& line) {
  auto code = static_cast<unsigned>(first);
  if (code >= 0xd800 && code < 0xe000) {
    const auto low = static_cast<unsigned>(unit());
    if (code >= 0xdc00 || low < 0xdc00 || low >= 0xe000) {
      throw InputError("{}:{}: not valid UTF-16", name_, line_number_ + 1);
    }
    code = 0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00);
  }
  const unsigned extra = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  line += static_cast<char>((0xff80U >> extra) | (code >> (6 * extra)));
  for (unsigned i = extra; i-- > 0;) line += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3f));
}

bool TextReader::next(std::string& line) {
  if (put_back_) {
    line = *std::exchange(put_back_, std::nullopt);
    return true;
  }
  line.clear();
  int c = unit();
  if (after_return_ && c == '\n') c = unit();
  if (c == EOF) return false;
  for (; c != EOF && c != '\n' && c != '\r'; c = unit()) {
    if (c == 0)
      throw InputError("{}:{}: a zero byte: this is not a text file", name_, line_number_ + 1);
    if (line.size() >= max_line_bytes) {
      throw InputError("{}:{}: the line is longer than {} MiB", name_, line_number_ + 1,
                       max_line_bytes >> 20);
    }
    if (encoding_ == Encoding::utf8 || c < 0x80) {
      line += static_cast<char>(c);
    } else {
      append_utf16(c, line);
    }
    if (encoding_ == Encoding::utf8) take_ordinary(line);
  }
  after_return_ = c == '\r';
  ++line_number_;
  // Files that were joined with cat have byte-order marks in the middle.
  if (line.starts_with("\xef\xbb\xbf")) line.erase(0, 3);
  // In a JSON text sequence (RFC 7464), a record separator comes before each object.
  line.erase(0, line.find_first_not_of('\x1e'));
  if (!is_utf8(line)) from_latin1(line);
  return true;
}

void TextReader::from_latin1(std::string& line) {
  warnings.once("Latin-1", fmt::format("{}:{}: the text is not UTF-8, and is read as Latin-1",
                                       name_, line_number_));
  for (const unsigned char c : std::exchange(line, {})) {
    if (c < 0x80) line += static_cast<char>(c);
    if (c >= 0x80) append_utf16(c < 0xa0 ? windows_1252[c - 0x80U] : c, line);
  }
}

Rereadable::Rereadable(std::string path, FileHints hints, Warnings warnings)
    : path_(std::move(path)), warnings_(std::move(warnings)), hints_(std::move(hints)) {
  std::error_code ignored;
  if (path_ != "-" && std::filesystem::is_regular_file(path_, ignored)) return;
  TextReader reader(path_);
  path_ = reader.name();
  piped_.emplace();
  for (std::string line; reader.next(line);) *piped_ += line + '\n';
}

bool is_blank_or_comment(std::string_view line) {
  line = trimmed(line);
  return line.empty() || line.starts_with('#') || line.starts_with("//") || line == "\x1a";
}

}  // namespace clipcheck::detail

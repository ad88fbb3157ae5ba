#include "formats/packing.hpp"

#ifdef CLIPCHECK_PACKING
#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>
#endif

#include "formats/error.hpp"

namespace clipcheck::detail {
namespace {

#ifdef CLIPCHECK_PACKING

constexpr int gzip_window = MAX_WBITS + 16;  // the 16 asks for gzip's header

// A corpus is mostly random digits. A higher level saves only a tenth of the size, and takes longer
// than generating the cases.
constexpr int packing_level = 1;

void aim(z_stream& stream, std::string_view in, std::span<char> out) {
  stream.next_in = reinterpret_cast<const Bytef*>(in.data());
  stream.avail_in = static_cast<uInt>(in.size());
  stream.next_out = reinterpret_cast<Bytef*>(out.data());
  stream.avail_out = static_cast<uInt>(out.size());
}

std::string gzip_frame(std::string_view text) {
  z_stream stream{};
  if (deflateInit2(&stream, packing_level, Z_DEFLATED, gzip_window, 8, Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
  std::string frame(deflateBound(&stream, static_cast<uLong>(text.size())), '\0');
  aim(stream, text, frame);
  const int status = deflate(&stream, Z_FINISH);
  frame.resize(stream.total_out);
  deflateEnd(&stream);
  if (status != Z_STREAM_END) throw std::runtime_error("zlib could not compress");
  return frame;
}

std::string zstd_frame(std::string_view text) {
  const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context(ZSTD_createCCtx(),
                                                                     ZSTD_freeCCtx);
  if (!context) throw std::bad_alloc();
  ZSTD_CCtx_setParameter(context.get(), ZSTD_c_compressionLevel, packing_level);
  ZSTD_CCtx_setParameter(context.get(), ZSTD_c_checksumFlag, 1);
  std::string frame(ZSTD_compressBound(text.size()), '\0');
  const std::size_t size =
      ZSTD_compress2(context.get(), frame.data(), frame.size(), text.data(), text.size());
  if (ZSTD_isError(size) != 0) throw std::runtime_error(ZSTD_getErrorName(size));
  frame.resize(size);
  return frame;
}

class Gunzip : public Unpacker {
 public:
  Gunzip() {
    if (inflateInit2(&stream_, gzip_window) != Z_OK) throw std::bad_alloc();
  }
  ~Gunzip() override { inflateEnd(&stream_); }

  std::size_t unpack(std::string_view& in, std::span<char> out) override {
    aim(stream_, in, out);
    const int status = inflate(&stream_, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR)
      throw InputError("the gzip data is damaged: {}",
                       stream_.msg != nullptr ? stream_.msg : zError(status));
    in.remove_prefix(in.size() - stream_.avail_in);
    in_frame = status != Z_STREAM_END;
    const std::size_t size = out.size() - stream_.avail_out;
    if (!in_frame) inflateReset(&stream_);
    return size;
  }

 private:
  z_stream stream_{};
};

class Unzstd : public Unpacker {
 public:
  Unzstd() {
    if (!context_) throw std::bad_alloc();
  }

  std::size_t unpack(std::string_view& in, std::span<char> out) override {
    ZSTD_inBuffer from{in.data(), in.size(), 0};
    ZSTD_outBuffer to{out.data(), out.size(), 0};
    const std::size_t wanted = ZSTD_decompressStream(context_.get(), &to, &from);
    if (ZSTD_isError(wanted) != 0)
      throw InputError("the zstd data cannot be read: {}", ZSTD_getErrorName(wanted));
    in.remove_prefix(from.pos);
    in_frame = wanted != 0;
    return to.pos;
  }

 private:
  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context_{ZSTD_createDCtx(), ZSTD_freeDCtx};
};

#endif

Packing if_built(Packing packing) {
#ifndef CLIPCHECK_PACKING
  if (packing != Packing::none)
    throw InputError(
        "this clipcheck was built without .gz and .zst, which need zlib and zstd; use a pipe");
#endif
  return packing;
}

}  // namespace

Packing packing_of(const std::string& path) {
  const std::string name = lower_case(path);
  return if_built(name.ends_with(".gz")    ? Packing::gzip
                  : name.ends_with(".zst") ? Packing::zstd
                                           : Packing::none);
}

std::string packed(std::string text, [[maybe_unused]] Packing packing) {
#ifdef CLIPCHECK_PACKING
  if (packing != Packing::none)
    return packing == Packing::gzip ? gzip_frame(text) : zstd_frame(text);
#endif
  return text;
}

std::unique_ptr<Unpacker> unpacker_for(std::string_view start) {
  // pzstd begins with a frame that is to be skipped.
  const bool zstd = start.starts_with("(\xb5/\xfd") || start.starts_with("P*M\x18");
  [[maybe_unused]] const Packing packing = if_built(start.starts_with("\x1f\x8b") ? Packing::gzip
                                                    : zstd                        ? Packing::zstd
                                                                                  : Packing::none);
#ifdef CLIPCHECK_PACKING
  if (packing == Packing::gzip) return std::make_unique<Gunzip>();
  if (packing == Packing::zstd) return std::make_unique<Unzstd>();
#endif
  return nullptr;
}

}  // namespace clipcheck::detail

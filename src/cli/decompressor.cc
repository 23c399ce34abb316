// Puts zlib and zstd behind one interface, and feeds them a piece at a time.

#include "cli/decompressor.h"

#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <new>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "absl/types/span.h"
#include "cli/file.h"

namespace nerode::cli {

class Decompressor::Codec {
 public:
  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;

  // Takes bytes from the front of `in`, and returns how many it has put in `out`.
  virtual absl::StatusOr<size_t> Expand(std::string_view& in, absl::Span<char> out) = 0;

  // Whether the input may end here.
  virtual bool between_streams() const = 0;
};

namespace {

constexpr size_t kReadSize = size_t{64} << 10;
constexpr std::string_view kGzipMagic = "\x1F\x8B\x08";
constexpr std::string_view kZstdMagic = "\x28\xB5\x2F\xFD";
// A frame that zstd skips, as pzstd writes first.
constexpr std::string_view kZstdSkipMagic = "\x50\x2A\x4D\x18";

class Gzip final : public Decompressor::Codec {
 public:
  Gzip() {
    constexpr int kGzipWrapper = 16;
    if (inflateInit2(&stream_, MAX_WBITS + kGzipWrapper) != Z_OK) throw std::bad_alloc();
  }
  ~Gzip() override { inflateEnd(&stream_); }

  absl::StatusOr<size_t> Expand(std::string_view& in, absl::Span<char> out) override {
    // Tapes and some archivers pad the file with zeros.
    if (between_streams_) in.remove_prefix(std::min(in.find_first_not_of('\0'), in.size()));
    if (between_streams_ && in.empty()) return 0;
    stream_.next_in = reinterpret_cast<const Bytef*>(in.data());
    stream_.avail_in = static_cast<uInt>(in.size());
    stream_.next_out = reinterpret_cast<Bytef*>(out.data());
    stream_.avail_out = static_cast<uInt>(out.size());
    const int result = inflate(&stream_, Z_NO_FLUSH);
    in.remove_prefix(in.size() - stream_.avail_in);
    const size_t count = out.size() - stream_.avail_out;
    between_streams_ = result == Z_STREAM_END;
    if (between_streams_) inflateReset(&stream_);
    // A fault is reported again by the next call, so the text before it is not lost.
    if (count > 0 || result == Z_OK || result == Z_STREAM_END || result == Z_BUF_ERROR)
      return count;
    return absl::DataLossError(stream_.msg != nullptr ? stream_.msg : zError(result));
  }

  bool between_streams() const override { return between_streams_; }

 private:
  z_stream stream_ = {};
  bool between_streams_ = false;
};

class Zstd final : public Decompressor::Codec {
 public:
  Zstd() : stream_(ZSTD_createDStream()) {
    if (stream_ == nullptr) throw std::bad_alloc();
  }
  ~Zstd() override { ZSTD_freeDStream(stream_); }

  absl::StatusOr<size_t> Expand(std::string_view& in, absl::Span<char> out) override {
    if (between_streams_ && in.empty()) return 0;
    ZSTD_inBuffer source = {in.data(), in.size(), 0};
    ZSTD_outBuffer sink = {out.data(), out.size(), 0};
    const size_t result = ZSTD_decompressStream(stream_, &sink, &source);
    if (ZSTD_isError(result) != 0) return absl::DataLossError(ZSTD_getErrorName(result));
    in.remove_prefix(source.pos);
    between_streams_ = result == 0;
    return sink.pos;
  }

  bool between_streams() const override { return between_streams_; }

 private:
  ZSTD_DStream* stream_;
  bool between_streams_ = false;
};

bool MayBecomeMagic(std::string_view head) {
  return std::ranges::any_of(std::array{kGzipMagic, kZstdMagic, kZstdSkipMagic},
                             [head](std::string_view magic) {
                               return magic.size() > head.size() && magic.starts_with(head);
                             });
}

}  // namespace

Decompressor::Decompressor(File& file) : file_(&file) {}
Decompressor::~Decompressor() = default;

absl::StatusOr<size_t> Decompressor::Read(absl::Span<char> buffer) {
  if (!std::exchange(started_, true)) {
    if (absl::Status chosen = ChooseCodec(); !chosen.ok()) return chosen;
  }
  if (codec_ != nullptr) return Expand(buffer);
  if (unread_.empty()) return ended_ ? 0 : file_->Read(buffer);
  const size_t count = unread_.copy(buffer.data(), buffer.size());
  unread_.remove_prefix(count);
  return count;
}

absl::Status Decompressor::ReadMore() {
  const size_t kept = unread_.size();
  input_.erase(0, input_.size() - kept).resize(kept + kReadSize);
  const absl::StatusOr<size_t> count = file_->Read({input_.data() + kept, kReadSize});
  input_.resize(kept + count.value_or(0));
  unread_ = input_;
  ended_ = input_.size() == kept;
  return count.status();
}

absl::Status Decompressor::ChooseCodec() {
  while (!ended_ && MayBecomeMagic(unread_)) {
    if (absl::Status read = ReadMore(); !read.ok()) return read;
  }
  if (unread_.starts_with(kGzipMagic)) codec_ = std::make_unique<Gzip>();
  if (unread_.starts_with(kZstdMagic) || unread_.starts_with(kZstdSkipMagic)) {
    codec_ = std::make_unique<Zstd>();
  }
  return absl::OkStatus();
}

absl::StatusOr<size_t> Decompressor::Expand(absl::Span<char> buffer) {
  while (true) {
    const absl::StatusOr<size_t> count = codec_->Expand(unread_, buffer);
    if (!count.ok()) {
      return absl::DataLossError(
          absl::StrCat(file_->name(), ": cannot decompress: ", count.status().message()));
    }
    if (*count > 0) return *count;
    if (!unread_.empty()) continue;
    if (ended_ && codec_->between_streams()) return 0;
    if (ended_) return absl::DataLossError(file_->name() + ": the compressed data is cut short");
    if (absl::Status read = ReadMore(); !read.ok()) return read;
  }
}

}  // namespace nerode::cli

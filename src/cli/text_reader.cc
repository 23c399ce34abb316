// Recognizes byte-order marks, and converts to UTF-8 with iconv.

#include "cli/text_reader.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/str_replace.h"
#include "absl/types/span.h"
#include "cli/file.h"

namespace nerode::cli {
namespace {

constexpr size_t kReadSize = size_t{64} << 10;
constexpr std::string_view kReplacementCharacter = "\uFFFD";

struct ByteOrderMark {
  std::string_view bytes;
  std::string_view encoding;  // Empty for UTF-8.
};

// UTF-32LE comes before UTF-16LE, whose mark begins its own.
constexpr std::array<ByteOrderMark, 5> kMarks = {{
    {"\xEF\xBB\xBF", ""},
    {{"\xFF\xFE\0\0", 4}, "UTF-32LE"},
    {{"\0\0\xFE\xFF", 4}, "UTF-32BE"},
    {"\xFF\xFE", "UTF-16LE"},
    {"\xFE\xFF", "UTF-16BE"},
}};

bool MayBecomeMark(std::string_view head) {
  return std::ranges::any_of(kMarks, [head](const ByteOrderMark& mark) {
    return mark.bytes.size() > head.size() && mark.bytes.starts_with(head);
  });
}

// The bytes that one more letter takes, which is the step by which to pass over a bad character.
size_t UnitSize(const std::string& encoding) {
  iconv_t encoder = iconv_open(encoding.c_str(), "UTF-8");
  if (reinterpret_cast<intptr_t>(encoder) == -1) return 1;
  const auto encode_letter = [encoder] {
    char letter = 'a';
    std::array<char, 16> encoded;
    char* in = &letter;
    char* out = encoded.data();
    size_t in_left = 1;
    size_t out_left = encoded.size();
    iconv(encoder, &in, &in_left, &out, &out_left);
    return encoded.size() - out_left;
  };
  encode_letter();  // The first may come with a mark.
  const size_t size = encode_letter();
  iconv_close(encoder);
  return std::max<size_t>(size, 1);
}

}  // namespace

void TextReader::CloseConverter::operator()(void* converter) const { iconv_close(converter); }

absl::StatusOr<TextReader::Converter> TextReader::OpenConverter(const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<intptr_t>(converter) == -1) {
    return absl::InvalidArgumentError("unknown encoding '" + encoding +
                                      "'; 'iconv --list' prints the known ones");
  }
  return Converter(converter);
}

absl::Status TextReader::CheckEncoding(const std::string& encoding) {
  return OpenConverter(encoding).status();
}

TextReader::TextReader(File& file, std::string encoding)
    : file_(&file), encoding_(std::move(encoding)) {}

absl::StatusOr<size_t> TextReader::Read(absl::Span<char> buffer) {
  if (!std::exchange(started_, true)) return ReadFirst(buffer);
  if (converter_ != nullptr) return ReadConverted(buffer);
  return ended_ ? 0 : file_->Read(buffer);
}

absl::StatusOr<size_t> TextReader::ReadFirst(absl::Span<char> buffer) {
  std::string_view head;
  while (!ended_ && MayBecomeMark(head)) {
    const absl::StatusOr<size_t> count = file_->Read(buffer.subspan(head.size()));
    if (!count.ok()) return count.status();
    ended_ = *count == 0;
    head = {buffer.data(), head.size() + *count};
  }
  for (const ByteOrderMark& mark : kMarks) {
    if (!head.starts_with(mark.bytes)) continue;
    head.remove_prefix(mark.bytes.size());
    encoding_ = mark.encoding;
    break;
  }
  if (encoding_.empty()) {
    if (head.empty()) return ended_ ? 0 : file_->Read(buffer);
    if (head.data() != buffer.data()) std::memmove(buffer.data(), head.data(), head.size());
    return head.size();
  }
  absl::StatusOr<Converter> converter = OpenConverter(encoding_);
  if (!converter.ok()) return converter.status();
  converter_ = *std::move(converter);
  unit_size_ = UnitSize(encoding_);
  undecoded_ = head;
  return ReadConverted(buffer);
}

absl::StatusOr<size_t> TextReader::ReadConverted(absl::Span<char> buffer) {
  while (true) {
    const size_t converted = Convert(buffer);
    if (converted > 0 || ended_) return converted;
    const absl::StatusOr<size_t> count = file_->Read(buffer);
    if (!count.ok()) return count.status();
    ended_ = *count == 0;
    undecoded_.append(buffer.data(), *count);
  }
}

size_t TextReader::Convert(absl::Span<char> buffer) {
  char* in = undecoded_.data();
  size_t in_left = undecoded_.size();
  char* out = buffer.data();
  size_t out_left = buffer.size();
  while (iconv(converter_.get(), &in, &in_left, &out, &out_left) == static_cast<size_t>(-1)) {
    const bool invalid = errno == EILSEQ || (errno == EINVAL && ended_);
    if (!invalid || out_left < kReplacementCharacter.size()) break;
    out = std::ranges::copy(kReplacementCharacter, out).out;
    out_left -= kReplacementCharacter.size();
    const size_t skipped = std::min(unit_size_, in_left);
    in += skipped;
    in_left -= skipped;
  }
  // Some converters hold a character back, in case an accent follows it.
  if (ended_ && in_left == 0) iconv(converter_.get(), nullptr, nullptr, &out, &out_left);
  undecoded_.erase(0, undecoded_.size() - in_left);
  return buffer.size() - out_left;
}

absl::StatusOr<std::string> ReadText(const std::string& path) {
  absl::StatusOr<File> file = File::Open(path);
  if (!file.ok()) return file.status();
  TextReader reader(*file);
  std::string text;
  std::string buffer(kReadSize, '\0');
  while (true) {
    const absl::StatusOr<size_t> count = reader.Read(absl::MakeSpan(buffer));
    if (!count.ok()) return count.status();
    if (*count == 0) return absl::StrReplaceAll(text, {{"\r\n", "\n"}});
    text.append(buffer, 0, *count);
  }
}

}  // namespace nerode::cli

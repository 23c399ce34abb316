// Recognizes byte-order marks, and decodes what is not UTF-8.

#include "cli/text_reader.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "absl/strings/str_replace.h"
#include "absl/types/span.h"
#include "cli/decoder.h"
#include "cli/file.h"

namespace nerode::cli {
namespace {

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

}  // namespace

TextReader::TextReader(ByteSource& source, std::string encoding)
    : source_(&source), encoding_(std::move(encoding)) {}

absl::StatusOr<size_t> TextReader::Read(absl::Span<char> buffer) {
  if (!std::exchange(started_, true)) return ReadFirst(buffer);
  if (decoder_) return ReadDecoded(*decoder_, buffer);
  return ended_ ? 0 : source_->Read(buffer);
}

absl::StatusOr<size_t> TextReader::ReadFirst(absl::Span<char> buffer) {
  std::string_view head;
  while (!ended_ && MayBecomeMark(head)) {
    const absl::StatusOr<size_t> count = source_->Read(buffer.subspan(head.size()));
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
    if (head.empty()) return ended_ ? 0 : source_->Read(buffer);
    if (head.data() != buffer.data()) std::memmove(buffer.data(), head.data(), head.size());
    return head.size();
  }
  absl::StatusOr<Decoder> opened = Decoder::Open(encoding_);
  if (!opened.ok()) return opened.status();
  Decoder& decoder = decoder_.emplace(*std::move(opened));
  decoder.Decode(head, decoded_);
  if (ended_) decoder.Finish(decoded_);
  return ReadDecoded(decoder, buffer);
}

absl::StatusOr<size_t> TextReader::ReadDecoded(Decoder& decoder, absl::Span<char> buffer) {
  while (delivered_ == decoded_.size() && !ended_) {
    decoded_.clear();
    delivered_ = 0;
    const absl::StatusOr<size_t> count = source_->Read(buffer);
    if (!count.ok()) return count.status();
    ended_ = *count == 0;
    decoder.Decode({buffer.data(), *count}, decoded_);
    if (ended_) decoder.Finish(decoded_);
  }
  const size_t count = decoded_.copy(buffer.data(), buffer.size(), delivered_);
  delivered_ += count;
  return count;
}

absl::StatusOr<std::string> ReadText(const std::string& path) {
  absl::StatusOr<File> file = File::Open(path);
  if (!file.ok()) return file.status();
  TextReader reader(*file);
  const absl::StatusOr<std::string> text = ReadAll(reader);
  if (!text.ok()) return text.status();
  return absl::StrReplaceAll(*text, {{text->find('\n') == text->npos ? "\r" : "\r\n", "\n"}});
}

}  // namespace nerode::cli

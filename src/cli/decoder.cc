// Two habits of the GNU C library's converters shape this file. Those that make two characters of
// one, such as SHIFT_JISX0213, can repeat the second for ever if a buffer fills between the two; so
// no call is given enough to fill one. And some, such as CP949, report a fault only after passing
// over it; so bytes are skipped only when a call has made no progress.

#include "cli/decoder.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "nerode/regex.h"

namespace nerode::cli {
namespace {

constexpr size_t kPieceSize = 1024;
constexpr size_t kMostGrowth = 16;  // One byte of TSCII can be four characters.
constexpr std::string_view kReplacementCharacter = "\uFFFD";

struct Step {
  size_t consumed;
  int error;  // An errno, or 0.
};

// Converts at most kPieceSize bytes. With none, it ends the text and resets the converter.
Step ConvertPiece(iconv_t converter, std::string_view piece, std::string& out) {
  std::array<char, (kPieceSize + 1) * kMostGrowth> room;
  char* in = const_cast<char*>(piece.data());
  size_t in_left = piece.size();
  char* end = room.data();
  size_t out_left = room.size();
  const size_t result = iconv(converter, piece.empty() ? nullptr : &in, &in_left, &end, &out_left);
  const int error = result == static_cast<size_t>(-1) ? errno : 0;
  out.append(room.data(), end);
  return {piece.size() - in_left, error};
}

// The bytes that one more letter takes.
size_t UnitSize(iconv_t encoder) {
  std::string encoded;
  ConvertPiece(encoder, "a", encoded);  // The first may come with a mark.
  encoded.clear();
  ConvertPiece(encoder, "a", encoded);
  return std::max<size_t>(encoded.size(), 1);
}

bool HoldsBack(iconv_t decoder) {
  std::string at_once;
  std::string at_end;
  for (int byte = 0; byte <= UCHAR_MAX; ++byte) {
    ConvertPiece(decoder, std::string(1, static_cast<char>(byte)), at_once);
    ConvertPiece(decoder, "", at_end);
  }
  return !at_end.empty();
}

}  // namespace

std::optional<size_t> FindNonAscii(std::string_view text) {
  static const Regex kHighByte = *Regex::Compile(R"([\x80-\xFF])", {.encoding = Encoding::kLatin1});
  const std::optional<Match> match = kHighByte.Find(text);
  return match ? std::optional(match->begin) : std::nullopt;
}

bool IsUtf8(std::string_view text) {
  if (std::ranges::all_of(text, [](char byte) { return static_cast<uint8_t>(byte) < 0x80; }))
    return true;
  static const Regex kValid = *Regex::Compile(".*", {.dot_matches_newline = true});
  return kValid.IsFullMatch(text);
}

void Decoder::CloseConverter::operator()(void* converter) const { iconv_close(converter); }

Decoder::Converter Decoder::OpenConverter(const std::string& to, const std::string& from) {
  iconv_t converter = iconv_open(to.c_str(), from.c_str());
  return Converter(reinterpret_cast<intptr_t>(converter) == -1 ? nullptr : converter);
}

absl::StatusOr<Decoder> Decoder::Open(const std::string& encoding) {
  Converter converter = OpenConverter("UTF-8", encoding);
  if (converter == nullptr) {
    return absl::InvalidArgumentError("unknown encoding '" + encoding +
                                      "'; 'iconv --list' prints the known ones");
  }
  return Decoder(encoding, std::move(converter));
}

void Decoder::Decode(std::string_view bytes, std::string& out) {
  undecoded_ += bytes;
  Convert(/*at_end=*/false, out);
}

void Decoder::Finish(std::string& out) {
  Convert(/*at_end=*/true, out);
  ConvertPiece(converter_.get(), "", out);
}

const Decoder::Recovery& Decoder::recovery() {
  if (recovery_) return *recovery_;
  const Converter encoder = OpenConverter(encoding_, "UTF-8");
  const Converter decoder = OpenConverter("UTF-8", encoding_);
  return recovery_.emplace(Recovery{.unit_size = encoder == nullptr ? 1 : UnitSize(encoder.get()),
                                    .holds_back = decoder != nullptr && HoldsBack(decoder.get())});
}

void Decoder::Convert(bool at_end, std::string& out) {
  std::string_view rest = undecoded_;
  while (!rest.empty()) {
    const Step step = ConvertPiece(converter_.get(), rest.substr(0, kPieceSize), out);
    rest.remove_prefix(step.consumed);
    const bool stuck = step.consumed == 0;
    if (!stuck) fault_is_marked_ = false;
    if (!stuck && step.error != EILSEQ) continue;
    if (step.error != EILSEQ && !at_end && rest.size() < kPieceSize) break;
    if (!fault_is_marked_) {
      if (recovery().holds_back) ConvertPiece(converter_.get(), "", out);
      out += kReplacementCharacter;
    }
    fault_is_marked_ = !stuck;
    if (stuck) rest.remove_prefix(std::min(recovery().unit_size, rest.size()));
  }
  undecoded_.erase(0, undecoded_.size() - rest.size());
}

}  // namespace nerode::cli

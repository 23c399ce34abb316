// Converts text to UTF-8 with iconv, and tells whether it is that already.

#ifndef NERODE_CLI_DECODER_H_
#define NERODE_CLI_DECODER_H_

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"

namespace nerode::cli {

// Returns the offset of the first byte that is not ASCII.
std::optional<size_t> FindNonAscii(std::string_view text);

bool IsUtf8(std::string_view text);

// What cannot be decoded becomes U+FFFD.
class Decoder {
 public:
  // Fails if iconv does not know `encoding`.
  static absl::StatusOr<Decoder> Open(const std::string& encoding);

  // Appends the next `bytes` of the text to `out`, but for a character that they leave unfinished.
  void Decode(std::string_view bytes, std::string& out);

  // Appends what is left at the end of the text.
  void Finish(std::string& out);

 private:
  struct CloseConverter {
    void operator()(void* converter) const;
  };
  using Converter = std::unique_ptr<void, CloseConverter>;

  // What it takes to go on after a fault.
  struct Recovery {
    size_t unit_size;  // The bytes to pass over.
    bool holds_back;   // A letter is kept until it is known that no accent follows.
  };

  static Converter OpenConverter(const std::string& to, const std::string& from);

  Decoder(std::string encoding, Converter converter)
      : encoding_(std::move(encoding)), converter_(std::move(converter)) {}

  const Recovery& recovery();
  void Convert(bool at_end, std::string& out);

  std::string encoding_;
  Converter converter_;
  std::optional<Recovery> recovery_;
  std::string undecoded_;
  bool fault_is_marked_ = false;  // If `undecoded_` begins with a fault, that has its U+FFFD.
};

}  // namespace nerode::cli

#endif  // NERODE_CLI_DECODER_H_

// Reads a text as the classes of an alphabet.

#ifndef NERODE_NFA_CLASS_READER_H_
#define NERODE_NFA_CLASS_READER_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "base/assert.h"
#include "nfa/alphabet.h"
#include "syntax/look.h"
#include "unicode/utf8.h"

namespace nerode::internal {

struct Symbol {
  ClassId id;
  uint32_t length;  // In bytes.
};

// The bytes below this are characters by themselves.
constexpr unsigned SingleByteLimit(bool utf8) { return utf8 ? 0x80 : 0x100; }

// Positions are boundaries between characters.
class ClassReader {
 public:
  ClassReader(const Alphabet& alphabet, const Text& text)
      : alphabet_(&alphabet),
        data_(text.data()),
        size_(text.size()),
        first_lead_(text.utf8() ? kFirstLead : kNoLead) {}

  // Field by field, as a copy in wider pieces would wait for the stores that made `other`.
  ClassReader(const ClassReader& other)  // NOLINT(modernize-use-equals-default)
      : alphabet_(other.alphabet_),
        data_(other.data_),
        size_(other.size_),
        first_lead_(other.first_lead_) {}
  ClassReader& operator=(const ClassReader&) = delete;

  const Alphabet& alphabet() const { return *alphabet_; }
  const uint8_t* data() const { return data_; }

  // `at` is not the end of the text.
  [[gnu::always_inline]] Symbol After(size_t at) const {
    NERODE_ASSERT(at < size_);
    const Symbol common = CommonAfter(at);
    return common.length != 0 ? common : Decode(*alphabet_, data_ + at, data_ + size_);
  }

  // The same with no call, for inner loops. It may give a length of 0 for a rare character, for
  // one that is cut short, or for the last one.
  // `kBytes` promises reads_bytes().
  template <bool kBytes = false>
  [[gnu::always_inline]] Symbol CommonAfter(size_t at) const {
    const uint32_t byte = data_[at];
    if (kBytes || byte < first_lead_) [[likely]] {
      return {alphabet_->ClassOfByte(static_cast<uint8_t>(byte)), 1};
    }
    if (size_ - at < 3) return {};
    if (!IsContinuationByte(data_[at + 1]))
      return {alphabet_->ClassOfByte(static_cast<uint8_t>(byte)), 1};
    const uint32_t two = (byte & 0x1F) << 6 | (data_[at + 1] & 0x3FU);
    if (byte < 0xE0) return {alphabet_->ClassOfBasic(two), 2};
    const uint32_t three = two << 6 | (data_[at + 2] & 0x3FU);
    const bool is_valid = byte < 0xF0 && IsContinuationByte(data_[at + 2]) && three >= 0x800 &&
                          (three & 0xF800) != 0xD800;
    return is_valid ? Symbol{alphabet_->ClassOfBasic(three), 3} : Symbol{};
  }

  Text text() const {
    return {{reinterpret_cast<const char*>(data_), size_},
            reads_bytes() ? Encoding::kLatin1 : alphabet_->encoding()};
  }

  // Whether every byte is a character.
  bool reads_bytes() const { return first_lead_ == kNoLead; }

  // `at` is not the beginning of the text.
  [[gnu::always_inline]] Symbol Before(size_t at) const {
    const uint8_t byte = data_[at - 1];
    if (byte < 0x80 || reads_bytes()) [[likely]] {
      return {alphabet_->ClassOfByte(byte), 1};
    }
    return DecodeBefore(*alphabet_, data_, at);
  }

  // These take any position.
  [[gnu::always_inline]] ClassId ClassAfter(size_t at) const {
    return at == size_ ? alphabet_->edge_class() : After(at).id;
  }
  [[gnu::always_inline]] ClassId ClassBefore(size_t at) const {
    return at == 0 ? alphabet_->edge_class() : Before(at).id;
  }
  Context ContextAfter(size_t at) const { return alphabet_->ContextOfClass(ClassAfter(at)); }
  [[gnu::always_inline]] Context ContextBefore(size_t at) const {
    return alphabet_->ContextOfClass(ClassBefore(at));
  }

 private:
  // The least byte that can begin a longer character. At a boundary, any below it stands alone.
  static constexpr unsigned kFirstLead = 0xC2;
  static constexpr unsigned kNoLead = 0x100;

  // Out of line, so that the loops keep their registers.
  [[gnu::noinline, gnu::pure]] static Symbol Decode(const Alphabet& alphabet, const uint8_t* at,
                                                    const uint8_t* end) {
    const DecodedChar c = DecodeUtf8(at, end, alphabet.encoding());
    return {alphabet.ClassOf(c.value), c.length};
  }
  [[gnu::noinline, gnu::pure]] static Symbol DecodeBefore(const Alphabet& alphabet,
                                                          const uint8_t* data, size_t at) {
    const DecodedChar c =
        Text({reinterpret_cast<const char*>(data), at}, alphabet.encoding()).Before(at);
    return {alphabet.ClassOf(c.value), c.length};
  }

  const Alphabet* alphabet_;
  const uint8_t* data_;
  size_t size_;
  unsigned first_lead_;
};

}  // namespace nerode::internal

#endif  // NERODE_NFA_CLASS_READER_H_

// Reads a text as the classes of an alphabet.

#ifndef NERODE_NFA_CLASS_READER_H_
#define NERODE_NFA_CLASS_READER_H_

#include <cstddef>
#include <cstdint>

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
      : alphabet_(&alphabet), text_(text), single_byte_limit_(SingleByteLimit(text.utf8())) {}

  const uint8_t* data() const { return text_.data(); }

  // `at` is not the end of the text.
  [[gnu::always_inline]] Symbol After(size_t at) const {
    const uint8_t byte = text_.data()[at];
    if (byte < single_byte_limit_) [[likely]] {
      return {alphabet_->ClassOfByte(byte), 1};
    }
    const DecodedChar c = DecodeUtf8(text_.data() + at, text_.data() + text_.size());
    return {alphabet_->ClassOf(c.value), c.length};
  }

  // `at` is not the beginning of the text.
  [[gnu::always_inline]] Symbol Before(size_t at) const {
    const uint8_t byte = text_.data()[at - 1];
    if (byte < single_byte_limit_) [[likely]] {
      return {alphabet_->ClassOfByte(byte), 1};
    }
    const DecodedChar c = text_.Before(at);
    return {alphabet_->ClassOf(c.value), c.length};
  }

  // These take any position.
  ClassId ClassAfter(size_t at) const {
    return at == text_.size() ? alphabet_->edge_class() : After(at).id;
  }
  ClassId ClassBefore(size_t at) const { return at == 0 ? alphabet_->edge_class() : Before(at).id; }
  Context ContextAfter(size_t at) const { return alphabet_->ContextOfClass(ClassAfter(at)); }
  Context ContextBefore(size_t at) const { return alphabet_->ContextOfClass(ClassBefore(at)); }

 private:
  const Alphabet* alphabet_;
  Text text_;
  unsigned single_byte_limit_;
};

}  // namespace nerode::internal

#endif  // NERODE_NFA_CLASS_READER_H_

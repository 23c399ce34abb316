// The partition of all characters into the few classes that an NFA can tell apart.

#ifndef NERODE_NFA_ALPHABET_H_
#define NERODE_NFA_ALPHABET_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/id.h"
#include "syntax/look.h"
#include "unicode/char_set.h"
#include "unicode/utf8.h"

namespace nerode::internal {

enum class ClassId : uint32_t {};

// Classes are numbered in the order of their smallest members. kInvalidByte belongs with the
// characters that are in no set; kTextEdge has the last class to itself.
class Alphabet {
 public:
  // The coarsest partition in which each of `sets` is a union of classes, and all members of a
  // class look the same to `looks`.
  Alphabet(std::span<const CharSet> sets, LookSet looks, Encoding encoding = Encoding::kUtf8);

  // That of the texts. It is kept here so that a ClassReader need not hold it in a register.
  Encoding encoding() const { return encoding_; }

  size_t size() const { return classes_.size(); }

  ClassId ClassOf(char32_t c) const { return c < kTableLimit ? ClassOfBasic(c) : SearchClass(c); }
  // The class of a character of the Basic Multilingual Plane.
  ClassId ClassOfBasic(char32_t c) const {
    return blocks_[block_starts_[c / kBlockSize] + c % kBlockSize];
  }
  // The class of a byte that stands alone. In UTF-8, one beyond ASCII is then invalid.
  ClassId ClassOfByte(uint8_t byte) const { return byte_classes_[byte]; }
  const std::array<ClassId, 256>& byte_classes() const { return byte_classes_; }
  ClassId edge_class() const { return edge_class_; }

  // The smallest member.
  char32_t Representative(ClassId id) const { return classes_[id].representative; }
  Context ContextOfClass(ClassId id) const { return classes_[id].context; }

  // The members of every class, up to kMaxChar.
  IdVector<ClassId, CharSet> Members() const;

  size_t HeapBytes() const;

 private:
  static constexpr uint32_t kBlockSize = 64;
  static constexpr char32_t kTableLimit = 0x10000;

  struct ClassInfo {
    char32_t representative;
    Context context;
  };

  ClassId SearchClass(char32_t c) const;
  void Tabulate(size_t interval, char32_t first, std::span<ClassId> out) const;
  void BuildBlocks();

  IdVector<ClassId, ClassInfo> classes_;
  ClassId edge_class_ = {};
  Encoding encoding_;
  // Interval i runs from starts_[i] up to the next start, and lies within one class.
  std::vector<char32_t> starts_;
  std::vector<ClassId> interval_classes_;
  std::array<ClassId, 256> byte_classes_ = {};
  // A two-level table for the characters below kTableLimit.
  std::vector<uint32_t> block_starts_;
  std::vector<ClassId> blocks_;
};

}  // namespace nerode::internal

#endif  // NERODE_NFA_ALPHABET_H_

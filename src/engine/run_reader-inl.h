// The direct matcher's ways to read the text. Highway compiles this once for each instruction set.

#if defined(NERODE_ENGINE_RUN_READER_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NERODE_ENGINE_RUN_READER_INL_H_
#undef NERODE_ENGINE_RUN_READER_INL_H_
#else
#define NERODE_ENGINE_RUN_READER_INL_H_
#endif

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "base/assert.h"
#include "base/tuning.h"
#include "engine/contract.h"
#include "engine/step_program.h"
#include "nfa/class_reader.h"
#include "scan/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nerode::internal::HWY_NAMESPACE {

// Characters of one byte are read with vectors, and wider ones one at a time. What a method adds to
// `work` is in steps of the DFA.
class RunReader {
 public:
  struct Run {
    size_t end;
    size_t count;  // Of characters.
  };

  HWY_INLINE RunReader(const StepProgram& program, const Alphabet& alphabet, const Task& task)
      : program_(program),
        alphabet_(alphabet),
        task_(task),
        data_(task.text.data()),
        size_(task.text.size()),
        end_(task.end) {}

  HWY_INLINE size_t end() const { return end_; }
  HWY_INLINE size_t ByteOrEnd(size_t at) const { return at < end_ ? data_[at] : 256; }

  HWY_INLINE bool Allows(const Guard& guard, size_t at) const {
    return at < end_ ? guard.bytes.Contains(data_[at]) : guard.at_end;
  }

  HWY_INLINE bool HasLiteral(const Step& literal, size_t at) const {
    static_assert(std::endian::native == std::endian::little);
    if (end_ - at < literal.length) return false;
    uint64_t word = 0;
    if (HWY_LIKELY(size_ >= sizeof(word))) {
      const size_t from = std::min(at, size_ - sizeof(word));
      std::memcpy(&word, data_ + from, sizeof(word));
      word >>= 8 * (at - from);
    } else {
      for (size_t i = literal.length; i-- > 0;) word = word << 8 | data_[at + i];
    }
    return (word & literal.mask) == literal.value;
  }

  HWY_INLINE bool Holds(Look look, size_t at) const {
    if (look == Look::kTextStart) return at == 0;
    if (look == Look::kTextEnd) return at == size_;
    const ClassReader reader(alphabet_, task_.text);
    return internal::Holds(look, {reader.ContextBefore(at), reader.ContextAfter(at)});
  }

  // Moves `at` across a character of `set`, if one is there.
  HWY_INLINE bool TakeChar(const StepSet& set, size_t& at) const {
    if (at == end_) return false;
    if (set.narrow.Contains(data_[at])) return ++at, true;
    if (!MayBeWide(set, at)) return false;
    const Symbol symbol = ClassReader(alphabet_, task_.text).After(at);
    if (!program_.Has(set, symbol.id)) return false;
    at += symbol.length;
    return true;
  }

  HWY_INLINE size_t SkipChars(size_t at, size_t count) const {
    while (count-- > 0) at += task_.text.After(at).length;
    return at;
  }

  // Reads up to `max` characters of `set`.
  HWY_INLINE Run Cross(const StepSet& set, size_t at, size_t max, size_t& work) const {
    const size_t limit = at + std::min(end_ - at, max);
    const size_t end = NarrowRunEnd(set, at, limit);
    work += (end - at) / costs::kVectorBytes;
    if (HWY_LIKELY(end == limit || !MayBeWide(set, end))) return {end, end - at};
    const Run run = CrossWide(*this, set, {end, end - at}, max);
    work += run.count - (end - at);
    return run;
  }

  // Reads up to `left` characters of `set`, and counts them off, until `follow` allows the place.
  // Returns whether it does.
  HWY_INLINE bool CrossUntil(const StepSet& set, const Follow& follow, size_t& at, size_t& left,
                             size_t& work) const {
    for (; at < end_; ++work) {
      const Chunk chunk = Load(at);
      const uint64_t allowed = AllowedIn(chunk, follow, at);
      const size_t room = std::min({end_ - at, left, kLanes});
      const auto length =
          std::min<size_t>(std::countr_zero(allowed | ~chunk.BitsIn(set.narrow)), room);
      at += length;
      left -= length;
      if (length == kLanes || at == end_) continue;
      if ((allowed >> length & 1) != 0) return true;
      // Text that is not ASCII mostly goes on so.
      do {
        if (left == 0 || !TakeChar(set, at)) return false;
        --left;
        ++work;
      } while (at < end_ && data_[at] >= 0x80 && !StartsLike(follow, at));
    }
    return follow.at_end;
  }

  // The first place from `at` to `last` that `follow` allows, or something beyond `last`.
  HWY_INLINE size_t NextAllowed(const Follow& follow, size_t at, size_t last) const {
    for (; at <= last && at < end_; at += kLanes) {
      for (uint64_t allowed = AllowedIn(Load(at), follow, at); allowed != 0;
           allowed &= allowed - 1) {
        const size_t place = at + static_cast<size_t>(std::countr_zero(allowed));
        if (task_.text.IsBoundary(place)) return place;
      }
    }
    return follow.at_end ? end_ : kNowhere;
  }

  // The last place from `first` to `last` that `follow` allows, or kNowhere.
  HWY_INLINE size_t LastAllowed(const Follow& follow, size_t first, size_t last) const {
    if (last == end_ && follow.at_end) return last;
    // A vector reaches a little beyond the places that it is asked about.
    constexpr size_t kStride = kLanes > Follow::kMaxDepth ? kLanes - Follow::kMaxDepth + 1 : 1;
    for (size_t stop = std::min(last + 1, end_); stop > first;) {
      const size_t at = stop - std::min(stop - first, kStride);
      for (uint64_t allowed = AllowedIn(Load(at), follow, at) & FirstBits(stop - at);
           allowed != 0;) {
        const size_t lane = std::bit_width(allowed) - 1;
        if (task_.text.IsBoundary(at + lane)) return at + lane;
        allowed &= FirstBits(lane);
      }
      stop = at;
    }
    return kNowhere;
  }

 private:
  static constexpr size_t kLanes = hn::MaxLanes(ByteTag());

  // The bytes from some place on, after `shift` that come before it. Those beyond the text are
  // zero.
  struct Chunk {
    HWY_INLINE uint64_t BitsIn(const ByteSet& set) const { return MemberBits(set, bytes) >> shift; }

    Bytes bytes;
    size_t shift;
  };

  // Short lines end within most vectors, so this does not branch on where they do.
  HWY_INLINE Chunk Load(size_t at) const {
    NERODE_ASSERT(at < size_);
    if (kLanes == 64 || size_ < kLanes) return {PaddedText(data_, size_).Load(at), 0};
    const size_t from = std::min(at, size_ - kLanes);
    return {LoadBytes(data_ + from), at - from};
  }

  // A bit for each place before the end. What the chunk does not hold is taken to be right.
  HWY_INLINE uint64_t AllowedIn(const Chunk& chunk, const Follow& follow, size_t at) const {
    const uint64_t inside = FirstBits(std::min(end_ - at, kLanes));
    uint64_t allowed = chunk.BitsIn(follow.bytes[0]) & inside;
    for (size_t i = 1; i < follow.depth; ++i)
      allowed &= ~((~chunk.BitsIn(follow.bytes[i]) & inside) >> i);
    return allowed;
  }

  HWY_INLINE bool StartsLike(const Follow& follow, size_t at) const {
    return follow.bytes[0].Contains(data_[at]) &&
           (at + 1 == end_ || follow.bytes[1].Contains(data_[at + 1]));
  }

  HWY_INLINE bool MayBeWide(const StepSet& set, size_t at) const {
    return set.has_wide && data_[at] >= 0x80;
  }

  HWY_INLINE size_t NarrowRunEnd(const StepSet& set, size_t at, size_t limit) const {
    for (; at < limit; at += kLanes) {
      const auto length = static_cast<size_t>(std::countr_one(Load(at).BitsIn(set.narrow)));
      if (HWY_LIKELY(length < kLanes)) return std::min(at + length, limit);
    }
    return limit;
  }

  // Out of line, and on a copy, so that the loop keeps its registers.
  static HWY_NOINLINE Run CrossWide(const RunReader self, const StepSet& set, Run run, size_t max) {
    const ClassReader reader(self.alphabet_, self.task_.text);
    const uint8_t* const members = &self.program_.members[set.first_member];
    for (size_t narrow = 0; run.end < self.end_ && run.count < max;) {
      const Symbol symbol = reader.After(run.end);
      if (members[Index(symbol.id)] == 0) break;
      run = {run.end + symbol.length, run.count + 1};
      narrow = symbol.length == 1 ? narrow + 1 : 0;
      if (narrow < kNarrowStreak) continue;
      const size_t end =
          self.NarrowRunEnd(set, run.end, run.end + std::min(self.end_ - run.end, max - run.count));
      run = {end, run.count + (end - run.end)};
    }
    return run;
  }

  const StepProgram& program_;
  const Alphabet& alphabet_;
  const Task& task_;
  const uint8_t* data_;
  size_t size_;
  size_t end_;
};

}  // namespace nerode::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

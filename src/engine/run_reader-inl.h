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
#include <optional>

#include "absl/strings/ascii.h"
#include "base/assert.h"
#include "base/tuning.h"
#include "engine/contract.h"
#include "engine/step_program.h"
#include "nfa/class_reader.h"
#include "scan/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nerode::internal::HWY_NAMESPACE {

// Characters of one byte are read with vectors. So are wider ones, if a class has them all.
//
// It holds a block of the text, and moves that only when it must. Testing the block
// against a class then does not wait for the end of the run before, which would take thirty cycles.
class RunReader {
 public:
  struct Run {
    size_t end;
    size_t count;  // Of characters.
  };

  HWY_INLINE RunReader(const StepProgram& program, const Alphabet& alphabet, const Task& task,
                       size_t at, size_t end)
      : program_(program),
        alphabet_(alphabet),
        task_(task),
        data_(task.text.data()),
        size_(task.text.size()),
        end_(end) {
    Hold(at);
  }

  // In steps of the DFA. Its user may add to it, and take from it.
  HWY_INLINE size_t& work() { return work_; }

  HWY_INLINE size_t end() const { return end_; }
  HWY_INLINE size_t ByteOrEnd(size_t at) const { return at < end_ ? data_[at] : 256; }

  HWY_INLINE bool HasByte(uint8_t byte, size_t at) const { return at < end_ && data_[at] == byte; }

  HWY_INLINE bool HasLiteral(const Step& literal, size_t at) const {
    static_assert(std::endian::native == std::endian::little);
    uint64_t word = 0;
    if (HWY_LIKELY(end_ - at >= sizeof(word))) {
      std::memcpy(&word, data_ + at, sizeof(word));
    } else if (end_ - at < literal.length) {
      return false;
    } else if (HWY_LIKELY(end_ >= sizeof(word))) {
      std::memcpy(&word, data_ + end_ - sizeof(word), sizeof(word));
      word >>= 8 * (sizeof(word) - (end_ - at));
    } else {
      for (size_t i = literal.length; i-- > 0;) word = word << 8 | data_[at + i];
    }
    return (word & literal.mask) == literal.value;
  }

  HWY_INLINE bool Holds(Look look, size_t at) const {
    if (look == Look::kTextStart) return at == 0;
    if (look == Look::kTextEnd) return at == size_;
    if (look == Look::kLineStart) return at == 0 || data_[at - 1] == '\n';
    if (look == Look::kLineEnd) return at == size_ || data_[at] == '\n';
    if (look != Look::kWordBoundary) return HoldsBetween(look, at);
    const auto is_word = [&](size_t place) {
      return place < size_ && (absl::ascii_isalnum(data_[place]) || data_[place] == '_');
    };
    return is_word(at - 1) != is_word(at);
  }

  // Moves `at` across a character of the class of `step`, if one is there.
  HWY_INLINE bool TakeChar(const Step& step, size_t& at) const {
    if (at == end_) return false;
    if (step.narrow.Contains(data_[at])) return ++at, true;
    const size_t length = step.has_wide() && data_[at] >= 0x80 ? WideLength(step, at) : 0;
    at += length;
    return length != 0;
  }

  HWY_INLINE bool HasCharAhead(const Step& step, size_t at) const { return TakeChar(step, at); }

  HWY_INLINE bool HasCharBehind(const Step& step, size_t at) const {
    if (at == 0) return false;
    if (step.narrow.Contains(data_[at - 1])) return true;
    return step.has_wide() && data_[at - 1] >= 0x80 &&
           WideLength(step, task_.text.RoundDown(at - 1)) != 0;
  }

  // Goes back from `at` over up to `max` characters whose last bytes a lookbehind can read. Returns
  // where it stopped, and their number.
  HWY_INLINE Run EarliestStartBehind(const Step& step, size_t at, size_t max) {
    constexpr size_t kWord = sizeof(uint64_t);
    size_t count = 0;
    // The least that it reads need not be looked at here.
    for (uint64_t word = 0; count + kWord <= step.counts.min && at >= kWord; count += kWord) {
      std::memcpy(&word, data_ + at - kWord, kWord);
      if (task_.text.utf8() && (word & 0x8080'8080'8080'8080) != 0) break;
      at -= kWord;
    }
    const size_t unseen = count;
    for (; count < max && at > 0 && step.narrow.Contains(data_[at - 1]); ++count)
      at = task_.text.RoundDown(at - 1);
    work_ += unseen / kWord + (count - unseen);
    return {at, count};
  }

  HWY_INLINE bool EndsLastLine(size_t at) const {
    return at == size_ || (at + 1 == size_ && data_[at] == '\n');
  }

  // Where the first `count` characters of a run end. It has that many.
  HWY_NOINLINE size_t SkipChars(const Step& step, size_t at, size_t count) {
    if (count > kNarrowStreak) return Cross(step, at, count).end;
    while (count-- > 0) at += task_.text.After(at).length;
    return at;
  }

  // Reads up to `max` characters of the class of `step`. The block settles most runs at once.
  HWY_INLINE Run Cross(const Step& step, size_t at, size_t max) {
    const size_t offset = at - base_;
    if (HWY_LIKELY(offset < kBlockSize && (is_ascii_ || !step.has_wide()))) {
      const uint64_t stops = StopsOf(step) >> offset;
      const size_t length = std::min<size_t>(std::countr_zero(stops), max);
      if (HWY_LIKELY(stops != 0 || max <= kBlockSize - offset)) return {at + length, length};
    }
    if (step.wide == Step::Wide::kAll) return CrossAllWide(step, at, max);
    if (step.wide == Step::Wide::kSome) return CrossWide(step, at, max);
    const size_t end = NarrowRunEndApart(step, at, at + std::min(end_ - at, max));
    return {end, end - at};
  }

  // Takes fields in a row, as long as the block shows them to match, and returns the next step. It
  // counts its way from one to the next, as following their links would take most of the time.
  HWY_INLINE const Step* CrossFields(const Step* steps, const Step* step, size_t& at,
                                     ptrdiff_t* slots) {
    if (!is_ascii_) return step;
    // Copies, which no store to a slot can alias.
    const uint64_t inside = inside_;
    const uint8_t* const data = data_;
    const size_t base = base_;
    while (HWY_LIKELY(at - base < kBlockSize)) {
      const uint64_t stops = (~AsciiBitsIn(step->narrow) & inside) >> (at - base);
      const auto length = static_cast<size_t>(std::countr_zero(stops));
      const Step& byte = step[-1];
      if (HWY_UNLIKELY(stops == 0 || length < step->counts.min || data[at + length] != byte.value))
        break;
      at += length;
      slots[byte.saves[0]] = slots[byte.saves[1]] = static_cast<ptrdiff_t>(at++);
      if (!byte.goes_to_field) return steps + Index(byte.next);
      step -= 2;
      slots[step->saves[0]] = slots[step->saves[1]] = static_cast<ptrdiff_t>(at);
      ++work_;
    }
    return step;
  }

  // Reads up to `left` characters of the class of `step`, and counts them off, until `follow`
  // allows the place. Returns whether it does.
  HWY_INLINE bool CrossUntil(const Step& step, const Follow& follow, size_t& at, size_t& left) {
    if (const size_t offset = at - base_; HWY_LIKELY(offset < kBlockSize)) {
      const uint64_t allowed = Allowed(follow) >> offset;
      const auto length = static_cast<size_t>(std::countr_zero(allowed));
      const auto run = static_cast<size_t>(std::countr_zero(StopsOf(step) >> offset));
      if (HWY_LIKELY(allowed != 0 && length <= std::min(run, left))) {
        at += length;
        left -= length;
        return true;
      }
    }
    // Copies, so that the caller's can stay in registers.
    size_t far_at = at;
    size_t far_left = left;
    const bool is_allowed = CrossFarUntil(step, follow, far_at, far_left);
    at = far_at;
    left = far_left;
    return is_allowed;
  }

  // The first place from `at` to `last` where a match may begin, or something beyond `last`.
  HWY_INLINE size_t NextStart(size_t at, size_t last) {
    const Follow& follow = program_.follows[program_.start_follow];
    for (; at <= last && at < end_; at = base_ + kBlockSize) {
      const size_t offset = OffsetOf(at);
      uint64_t allowed = Allowed(follow);
      if (const std::optional<ByteSet>& behind = program_.start_behind)
        allowed &=
            BitsIn(*behind) << 1 | (base_ == 0 || behind->Contains(data_[base_ - 1]) ? 1 : 0);
      for (allowed >>= offset; allowed != 0; allowed &= allowed - 1) {
        const size_t place = at + static_cast<size_t>(std::countr_zero(allowed));
        if (is_ascii_ || task_.text.IsBoundary(place)) return place;
      }
    }
    return follow.at_end ? end_ : kNowhere;
  }

  // The last place from `first` to `last` that `follow` allows, or kNowhere.
  HWY_INLINE size_t LastAllowed(const Follow& follow, size_t first, size_t last) {
    NERODE_ASSERT(first <= last && last <= end_);
    if (last == end_ && follow.at_end) return last;
    if (HWY_UNLIKELY(!is_ascii_ || first < base_ || last - base_ >= kBlockSize))
      return LastAllowedFar(follow, first, last);
    const uint64_t allowed = Allowed(follow) << (63 - (last - base_));
    const size_t back = std::countl_zero(allowed);
    return back <= last - first ? last - back : kNowhere;
  }

 private:
  static constexpr size_t kLanes = hn::MaxLanes(ByteTag());
  static constexpr size_t kBlockSize = std::min<size_t>(64, 4 * kLanes);
  static constexpr size_t kVectors = kBlockSize / kLanes;
  static constexpr size_t kWorkPerBlock = std::max<size_t>(1, kBlockSize / costs::kVectorBytes);

  // Takes the block that begins at `at`. What it has beyond the end means nothing.
  HWY_INLINE void Hold(size_t at) {
    NERODE_ASSERT(at <= end_);
    base_ = at;
    inside_ = FirstBits(std::min(end_ - at, kBlockSize));
#if HWY_MAX_BYTES == 64
    block_[0] = LoadWhere(inside_, data_ + at);
#else
    if (size_ - at >= kBlockSize) {
      for (size_t i = 0; i < kVectors; ++i) block_[i] = LoadBytes(data_ + at + i * kLanes);
    } else {
      const PaddedText padded(data_, size_);
      for (size_t i = 0; i < kVectors; ++i) block_[i] = padded.Load(at, i * kLanes);
    }
#endif
    uint64_t high = 0;
    for (size_t i = 0; i < kVectors; ++i) {
      high |= HighBits(block_[i]);
      rows_[i] = RowBits(block_[i]);
    }
    is_ascii_ = high == 0;
  }

  // Where `at` is in the block, which is moved there if it is elsewhere.
  HWY_INLINE size_t OffsetOf(size_t at) {
    if (HWY_UNLIKELY(at - base_ >= kBlockSize)) Hold(at);
    return at - base_;
  }

  HWY_INLINE uint64_t AsciiBitsIn(const ByteSet& set) const {
    uint64_t bits = 0;
    for (size_t i = 0; i < kVectors; ++i)
      bits |= AsciiMemberBits(set, block_[i], rows_[i]) << (i * kLanes);
    return bits;
  }

  HWY_INLINE uint64_t BitsIn(const ByteSet& set) const {
    if (HWY_LIKELY(is_ascii_)) return AsciiBitsIn(set);
    uint64_t bits = 0;
    for (size_t i = 0; i < kVectors; ++i)
      bits |= MemberBits(set, block_[i], rows_[i]) << (i * kLanes);
    return bits;
  }

  // A bit for each place of the block before the end. What it does not hold is taken to be right.
  HWY_INLINE uint64_t Allowed(const Follow& follow) const {
    uint64_t allowed = BitsIn(follow.bytes[0]) & inside_;
    for (size_t i = 1; i < follow.depth; ++i)
      allowed &= ~((~BitsIn(follow.bytes[i]) & inside_) >> i);
    return allowed;
  }

  HWY_INLINE bool StartsLike(const Follow& follow, size_t at) const {
    return follow.bytes[0].Contains(data_[at]) &&
           (at + 1 == end_ || follow.bytes[1].Contains(data_[at + 1]));
  }

  HWY_NOINLINE bool HoldsBetween(Look look, size_t at) const {
    const ClassReader reader(alphabet_, task_.text);
    return internal::Holds(look, {reader.ContextBefore(at), reader.ContextAfter(at)});
  }

  // Of the character at `at`, if it is in the class. Otherwise zero.
  HWY_NOINLINE size_t WideLength(const Step& step, size_t at) const {
    const Symbol symbol = ClassReader(alphabet_, task_.text).After(at);
    return program_.Has(step, symbol.id) ? symbol.length : 0;
  }

  // The places of the block that end a run of narrow characters.
  HWY_INLINE uint64_t StopsOf(const Step& step) const {
    return ~(BitsIn(step.narrow) & inside_) & FirstBits(kBlockSize);
  }

  HWY_INLINE size_t NarrowRunEnd(const Step& step, size_t at, size_t limit) {
    for (;; work_ += kWorkPerBlock) {
      const size_t offset = OffsetOf(at);
      const uint64_t stops = StopsOf(step) >> offset;
      if (stops != 0) return std::min(at + static_cast<size_t>(std::countr_zero(stops)), limit);
      at = base_ + kBlockSize;
      if (at >= limit || step.narrow.IsFull()) return limit;
    }
  }

  HWY_NOINLINE size_t NarrowRunEndApart(const Step& step, size_t at, size_t limit) {
    return NarrowRunEnd(step, at, limit);
  }

  // The bytes of the block that make up whole characters of two or three bytes.
  HWY_INLINE uint64_t CommonWideBytes(uint64_t continuations) const {
    static constexpr ByteSet kLeadsOfTwo = ByteSet::Between(0xC2, 0xDF);
    static constexpr ByteSet kLeadsOfThree = ByteSet::Between(0xE0, 0xEF);
    static constexpr ByteSet kLowContinuations = ByteSet::Between(0x80, 0x9F);
    const uint64_t has_low_second = BitsIn(kLowContinuations) >> 1;
    // After E0 that would be a short character spelt long, and its opposite after ED a surrogate.
    const uint64_t invalid =
        (BitsOfByte(0xE0) & has_low_second) | (BitsOfByte(0xED) & ~has_low_second);
    const uint64_t two = BitsIn(kLeadsOfTwo) & continuations >> 1;
    const uint64_t three =
        BitsIn(kLeadsOfThree) & continuations >> 1 & continuations >> 2 & ~invalid;
    return two | two << 1 | three | three << 1 | three << 2;
  }

  HWY_INLINE uint64_t BitsOfByte(uint8_t byte) const {
    uint64_t bits = 0;
    for (size_t i = 0; i < kVectors; ++i)
      bits |= BitsOf(hn::Eq(block_[i], Splat(byte))) << (i * kLanes);
    return bits;
  }

  // Reads up to `left` characters, and counts them off, as far as the block shows them to be in the
  // class and they are not at one of `stops`. The block holds `at`.
  HWY_INLINE void CrossBlock(const Step& step, uint64_t stops, size_t& at, size_t& left) const {
    const size_t offset = at - base_;
    const bool has_wide = step.wide == Step::Wide::kAll && !is_ascii_;
    const uint64_t continuations = has_wide ? BitsIn(kContinuations) & inside_ : 0;
    const uint64_t members = BitsIn(step.narrow) | (has_wide ? CommonWideBytes(continuations) : 0);
    size_t length = std::countr_one((members & inside_ & ~stops) >> offset);
    uint64_t firsts = ~continuations >> offset & FirstBits(length);
    const auto count = std::min<size_t>(has_wide ? hwy::PopCount(firsts) : length, left);
    if (count == left && !has_wide) length = count;
    if (count == left && has_wide) {
      for (size_t i = 0; i < count; ++i) firsts &= firsts - 1;
      length = std::min<size_t>(length, std::countr_zero(firsts));
    }
    at += length;
    left -= count;
  }

  HWY_NOINLINE size_t LastAllowedFar(const Follow& follow, size_t first, size_t last) {
    // A new block reaches a little beyond the places that it is asked about.
    constexpr size_t kStride = kBlockSize - Follow::kMaxDepth + 1;
    for (size_t stop = std::min(last + 1, end_); stop > first; stop = base_) {
      if (stop - 1 - base_ >= kBlockSize) {
        Hold(stop - std::min(stop, kStride));
        work_ += kWorkPerBlock;
      }
      for (uint64_t allowed = Allowed(follow) & FirstBits(stop - base_); allowed != 0;) {
        const size_t offset = std::bit_width(allowed) - 1;
        if (base_ + offset < first) return kNowhere;
        if (is_ascii_ || task_.text.IsBoundary(base_ + offset)) return base_ + offset;
        allowed &= FirstBits(offset);
      }
    }
    return kNowhere;
  }

  HWY_NOINLINE bool CrossFarUntil(const Step& step, const Follow& follow, size_t& at,
                                  size_t& left) {
    for (; at < end_; work_ += kWorkPerBlock) {
      OffsetOf(at);
      const uint64_t allowed = Allowed(follow);
      CrossBlock(step, allowed, at, left);
      if (at - base_ == kBlockSize || at == end_) continue;
      if ((allowed >> (at - base_) & 1) != 0) return true;
      // Text that is not ASCII mostly goes on so.
      do {
        if (left == 0 || !TakeChar(step, at)) return false;
        --left;
        ++work_;
      } while (step.wide != Step::Wide::kAll && at < end_ && data_[at] >= 0x80 &&
               !StartsLike(follow, at));
    }
    return follow.at_end;
  }

  HWY_NOINLINE Run CrossAllWide(const Step& step, size_t at, size_t max) {
    size_t left = max;
    for (; left > 0 && at < end_; work_ += kWorkPerBlock) {
      OffsetOf(at);
      CrossBlock(step, 0, at, left);
      if (left == 0 || at - base_ == kBlockSize) continue;
      if (!TakeChar(step, at)) break;
      --left;
    }
    return {at, max - left};
  }

  HWY_NOINLINE Run CrossWide(const Step& step, size_t at, size_t max) {
    Run run = {at, 0};
    for (;;) {
      const size_t limit = run.end + std::min(end_ - run.end, max - run.count);
      const size_t end = NarrowRunEnd(step, run.end, limit);
      run = {end, run.count + (end - run.end)};
      if (end == limit || data_[end] < 0x80) return run;
      const ClassReader reader(alphabet_, task_.text);
      const uint8_t* const members = &program_.members[step.first_member];
      for (size_t narrow = 0; narrow < kNarrowStreak;) {
        const Symbol symbol = run.end < end_ && run.count < max ? reader.After(run.end) : Symbol{};
        // A step may have been narrowed, which its members do not show.
        if (symbol.length == 0 || (symbol.length == 1 ? !step.narrow.Contains(data_[run.end])
                                                      : members[Index(symbol.id)] == 0)) {
          work_ += (run.end - end) / 2;
          return run;
        }
        run = {run.end + symbol.length, run.count + 1};
        narrow = symbol.length == 1 ? narrow + 1 : 0;
      }
      work_ += (run.end - end) / 2;
    }
  }

  const StepProgram& program_;
  const Alphabet& alphabet_;
  const Task& task_;
  const uint8_t* data_;
  size_t size_;
  size_t end_;
  size_t base_;      // Where the block begins.
  uint64_t inside_;  // Its places before the end.
  bool is_ascii_;
  size_t work_ = 0;
  Bytes block_[kVectors];
  Bytes rows_[kVectors];
};

}  // namespace nerode::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

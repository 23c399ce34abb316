#include "scan/mask_program.h"

#include <algorithm>
#include <bit>

#include "base/id.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scan/mask_program.cc"
#include "hwy/foreach_target.h"  // IWYU pragma: keep
#include "scan/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nerode::internal::HWY_NAMESPACE {

using WordTag = hn::CappedTag<uint64_t, 8>;
using Words = hn::Vec<WordTag>;

constexpr size_t kTileWords = Hits::kCapacity;
constexpr size_t kMargin = 8;  // Words, and a whole number of vectors.
constexpr uint64_t kAll = ~uint64_t{0};

// A bit for each position of a tile, with a margin on either side.
class Mask {
 public:
  uint64_t& operator[](size_t i) { return words_[kMargin + i]; }

  HWY_INLINE Words Load(size_t i) const { return hn::Load(WordTag(), &words_[kMargin + i]); }
  HWY_INLINE void Store(size_t i, Words words) {
    hn::Store(words, WordTag(), &words_[kMargin + i]);
  }
  HWY_INLINE Words NextWords(size_t i) const {
    return hn::LoadU(WordTag(), &words_[kMargin + i + 1]);
  }

  // For each position, the bit of the one `distance` further on, which is from 1 to 63.
  HWY_INLINE Words Ahead(size_t i, int distance) const {
    return hn::Or(hn::ShiftRightSame(Load(i), distance),
                  hn::ShiftLeftSame(NextWords(i), 64 - distance));
  }
  // For each position, the bit of the one before it.
  HWY_INLINE Words Behind(size_t i) const {
    const Words previous = hn::LoadU(WordTag(), &words_[kMargin + i - 1]);
    return hn::Or(hn::ShiftLeft<1>(Load(i)), hn::ShiftRight<63>(previous));
  }

  // Sets the bits from position `size` on, as far as any step reads.
  void SetBeyond(size_t size) {
    words_[kMargin - 1] = kAll;
    (*this)[size / 64] = size % 64 == 0 ? kAll : (*this)[size / 64] | kAll << (size % 64);
    std::fill_n(&(*this)[size / 64 + 1], kMargin, kAll);
  }

 private:
  alignas(64) std::array<uint64_t, kTileWords + 3 * kMargin> words_;
};

class Tile {
 public:
  Tile(const MaskProgram& program, const uint8_t* text, size_t size)
      : size_(size), word_count_(hwy::DivCeil(size, Hits::kBlockSize)) {
    const bool is_ascii = FindRows(text);
    for (size_t i = 0; i < program.sets.size(); ++i) {
      const ByteSet& set = program.sets[i];
      occurs_[i] = is_ascii || set.IsAscii() ? Classify<true>(set, text, sets_[i])
                                             : Classify<false>(set, text, sets_[i]);
    }
    std::fill_n(&marks_[0], word_count_, kAll);
    marks_.SetBeyond(size);
  }

  void Apply(const MaskStep& step) {
    const Mask& set = sets_[Index(step.set)];
    switch (step.kind) {
      case MaskStep::Kind::kRun:
        return Run(set, step.count);
      case MaskStep::Kind::kMaybe:
        if (occurs_[Index(step.set)]) Maybe(set);
        return;
      case MaskStep::Kind::kStar:
        if (occurs_[Index(step.set)]) Star(set);
        return;
      case MaskStep::Kind::kAfter:
      case MaskStep::Kind::kBefore:
      case MaskStep::Kind::kBorder:
      case MaskStep::Kind::kDoubtfulBorder:
        return Assert(step.kind, set, sets_[Index(step.doubtful)]);
    }
  }

  void Report(size_t at, HitWriter& out) {
    marks_[word_count_ - 1] &= FirstBits(size_ - (word_count_ - 1) * 64);
    uint64_t used = 0;
    for (size_t i = 0; i < word_count_; i += WordLanes()) {
      uint64_t empty = 0;
      hn::StoreMaskBits(WordTag(), hn::Eq(marks_.Load(i), hn::Zero(WordTag())),
                        reinterpret_cast<uint8_t*>(&empty));
      used |= (empty ^ FirstBits(WordLanes())) << i;
    }
    for (used &= FirstBits(word_count_); used != 0; used &= used - 1) {
      const auto i = static_cast<size_t>(std::countr_zero(used));
      out.Add(at + 64 * i, marks_[i]);
    }
  }

 private:
  static size_t WordLanes() { return hn::Lanes(WordTag()); }

  // Does the part of classifying that all sets share. Returns whether the whole blocks are ASCII.
  bool FindRows(const uint8_t* text) {
    Bytes any = Splat(0);
    for (size_t at = 0, stop = size_ / 64 * 64; at < stop; at += 64) {
      Prefetch(text, at + kTileWords * 64);
      for (size_t lane = 0; lane < 64; lane += ByteLanes()) {
        const Bytes bytes = LoadBytes(text + at + lane);
        hn::Store(RowBits(bytes), ByteTag(), &rows_[at + lane]);
        any = hn::Or(any, bytes);
      }
    }
    return HighBits(any) == 0;
  }

  // Returns whether any byte is in the set.
  template <bool kIsAscii>
  bool Classify(ByteSet set, const uint8_t* text, Mask& mask) const {
    const size_t whole = size_ / 64;
    uint64_t any = 0;
    HWY_UNROLL(2)
    for (size_t i = 0; i < whole; ++i) {
      uint64_t bits = 0;
      for (size_t lane = 0; lane < 64; lane += ByteLanes()) {
        const Bytes bytes = LoadBytes(text + 64 * i + lane);
        const Bytes rows = hn::Load(ByteTag(), &rows_[64 * i + lane]);
        bits |= (kIsAscii ? AsciiMemberBits(set, bytes, rows) : MemberBits(set, bytes, rows))
                << lane;
      }
      any |= mask[i] = bits;
    }
    mask[whole] = 0;
    for (size_t at = 64 * whole; at < size_; at += ByteLanes()) {
      any |= mask[whole] |= MemberBits(set, PaddedText(text, size_).Load(at)) << (at % 64);
    }
    mask.SetBeyond(size_);
    return any != 0;
  }

  // Takes `count` apart into powers of two, doubling the length of the known runs as it goes.
  void Run(const Mask& set, unsigned count) {
    Mask doubled;
    const Mask* runs = &set;
    for (int length = 1;; length *= 2) {
      if ((count & length) != 0) Advance(*runs, marks_, length, marks_);
      if (count < 2U * length) return;
      Advance(*runs, *runs, length, doubled);
      doubled[hwy::RoundUpTo(word_count_, WordLanes())] = kAll;
      runs = &doubled;
    }
  }

  HWY_INLINE void Advance(const Mask& here, const Mask& ahead, int distance, Mask& out) const {
    for (size_t i = 0, n = word_count_; i < n; i += WordLanes()) {
      out.Store(i, hn::And(here.Load(i), ahead.Ahead(i, distance)));
    }
  }

  void Maybe(const Mask& set) {
    for (size_t i = 0, n = word_count_; i < n; i += WordLanes()) {
      marks_.Store(i, hn::OrAnd(marks_.Load(i), set.Load(i), marks_.Ahead(i, 1)));
    }
  }

  // Spreads each mark down through the run before it, by Kogge and Stone's doubling.
  void Star(const Mask& set) {
    const WordTag tag;
    for (size_t i = 0, n = word_count_; i < n; i += WordLanes()) {
      // A mark comes in from the next word if its first run reaches one, or may do so further on.
      const Words next = set.NextWords(i);
      const Words carried = hn::Add(next, hn::Set(tag, 1));
      const Words reached = hn::And(marks_.NextWords(i), hn::Xor(next, carried));
      const auto comes_in = hn::Or(hn::Ne(reached, hn::Zero(tag)), hn::Eq(carried, hn::Zero(tag)));
      Words runs = set.Load(i);
      Words marks =
          hn::OrAnd(marks_.Load(i), runs, hn::IfThenElseZero(comes_in, hn::Set(tag, kAll << 63)));
      for (int length = 1; length < 64; length *= 2) {
        marks = hn::OrAnd(marks, runs, hn::ShiftRightSame(marks, length));
        runs = hn::And(runs, hn::ShiftRightSame(runs, length));
      }
      marks_.Store(i, marks);
    }
  }

  void Assert(MaskStep::Kind kind, const Mask& set, const Mask& doubtful) {
    const uint64_t first = marks_[0] & 1;
    for (size_t i = 0, n = word_count_; i < n; i += WordLanes()) {
      Words holds = kind == MaskStep::Kind::kBefore ? set.Load(i) : set.Behind(i);
      if (kind >= MaskStep::Kind::kBorder) holds = hn::Xor(holds, set.Load(i));
      if (kind == MaskStep::Kind::kDoubtfulBorder) {
        holds = hn::Or3(holds, doubtful.Load(i), doubtful.Behind(i));
      }
      marks_.Store(i, hn::And(marks_.Load(i), holds));
    }
    marks_[0] |= first;
    marks_.SetBeyond(size_);
  }

  alignas(64) std::array<uint8_t, kTileWords * 64> rows_;
  Mask marks_;
  std::array<Mask, MaskProgram::kMaxSets> sets_;
  std::array<bool, MaskProgram::kMaxSets> occurs_ = {};
  size_t size_;
  size_t word_count_;
};

void ScanMasks(const MaskProgram& program, const ScanRange& range, Hits& hits) {
  const size_t size = std::min(range.stop - range.at, kTileWords * 64);
  Tile tile(program, range.text + range.at, size);
  for (size_t i = program.steps.size(); i-- > 0;) tile.Apply(program.steps[i]);
  HitWriter out(hits);
  tile.Report(range.at, out);
  out.Finish(range.at + size);
}

}  // namespace nerode::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nerode::internal {

MaskKernel ChooseMaskKernel(VectorTarget target) { return NERODE_DISPATCH(target, ScanMasks); }

}  // namespace nerode::internal
#endif

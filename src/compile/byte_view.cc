#include "compile/byte_view.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "unicode/char_set.h"
#include "unicode/utf8.h"
#include "unicode/word.h"

namespace nerode::internal {
namespace {

// The long characters of a set with more ranges have nearly every continuation byte anyway.
constexpr size_t kMaxSpeltRanges = 256;

// Adds the first `count` bytes of the characters of `range`, which all have the spelling's length.
void AddRange(CharRange range, uint32_t count, Spelling& spelling) {
  for (uint32_t i = 0; i < count; ++i) {
    const uint32_t shift = 6 * (spelling.length - 1 - i);
    const uint32_t first = range.first >> shift;
    const uint32_t last = std::min<uint32_t>(range.last >> shift, first + (i == 0 ? 0xFF : 0x3F));
    const uint32_t lead_marker = spelling.length == 1 ? 0 : (0xFF00 >> spelling.length) & 0xFF;
    if (i > 0 && spelling.bytes[i] == kContinuations) continue;
    for (uint32_t bits = first; bits <= last; ++bits) {
      spelling.bytes[i].Add(i == 0 ? lead_marker | bits : 0x80 | (bits & 0x3F));
    }
  }
}

void Spell(const CharSet& set, Encoding encoding, std::vector<Spelling>& spellings) {
  constexpr std::array<CharRange, 4> kByUtf8Length = {
      {{0, 0x7F}, {0x80, 0x7FF}, {0x800, 0xFFFF}, {0x10000, kMaxChar}}};
  constexpr std::array<CharRange, 1> kByLatin1Length = {{{0, 0xFF}}};
  const std::span<const CharRange> by_length =
      IsUtf8(encoding) ? std::span<const CharRange>(kByUtf8Length) : kByLatin1Length;

  std::span<const CharRange> ranges = set.ranges();
  for (uint32_t i = 0; i < by_length.size() && !ranges.empty(); ++i) {
    const CharRange part = by_length[i];
    if (ranges.front().first > part.last) continue;
    Spelling& spelling = spellings.emplace_back(Spelling{.bytes = {}, .length = i + 1});
    const uint32_t spelt = i >= 2 && set.ranges().size() > kMaxSpeltRanges ? 1 : i + 1;
    std::fill(spelling.bytes.begin() + spelt, spelling.bytes.begin() + i + 1, kContinuations);
    size_t characters = 0;
    for (; !ranges.empty() && ranges.front().first <= part.last; ranges = ranges.subspan(1)) {
      const CharRange range = {std::max(ranges.front().first, part.first),
                               std::min(ranges.front().last, part.last)};
      AddRange(range, spelt, spelling);
      characters += range.last - range.first + 1;
      if (ranges.front().last > part.last) break;
    }
    if (i == 0) continue;
    size_t combinations = 1;
    for (uint32_t j = 0; j < spelling.length; ++j) combinations *= spelling.bytes[j].size();
    spelling.exact = combinations == characters;
  }
}

}  // namespace

ByteSet AsciiWordBytes() {
  ByteSet bytes;
  for (const CharRange range : AsciiWordChars().ranges()) bytes.AddRange(range.first, range.last);
  return bytes;
}

ByteView::ByteView(const ExprPool& pool, Encoding encoding)
    : pool_(&pool), facts_(DeriveFacts(pool, encoding)) {
  spellings_.starts.reserve(pool_->sets().size() + 1);
  spellings_.values.reserve(pool_->sets().size() + 6);
  for (const CharSet& set : pool_->sets()) {
    Spell(set, encoding, spellings_.values);
    spellings_.EndList();
  }
  nodes_.reserve(pool_->size());
  for (uint32_t i = 0; i < pool_->size(); ++i) nodes_.Add(Describe(ExprId{i}));
}

ByteView::Node ByteView::Describe(ExprId id) const {
  const ExprKind kind = (*pool_)[id].kind;
  Node node;
  if (kind == ExprKind::kChars) {
    for (const Spelling& spelling : Spellings(id)) {
      node.first |= spelling.bytes[0];
      node.last |= spelling.bytes[spelling.length - 1];
      for (const ByteSet& bytes : spelling.bytes) node.all |= bytes;
    }
  }
  if (IsLookaround(kind)) return node;
  bool may_be_first = true;
  for (const ExprId child : pool_->Children(id)) {
    node.all |= nodes_[child].all;
    if (may_be_first) node.first |= nodes_[child].first;
    if (kind == ExprKind::kConcat && facts_[child].min_bytes > 0) {
      may_be_first = false;
      node.last = {};
    }
    node.last |= nodes_[child].last;
  }
  return node;
}

}  // namespace nerode::internal

#include "filter/speller.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "base/lasting.h"
#include "filter/frequencies.h"
#include "unicode/utf8.h"

namespace nerode::internal {
namespace {

// The chance in context of each byte: first alone, and then together with its other case.
using ByteChances = std::array<std::array<double, 2>, 256>;

ByteChances MakeByteChances() {
  const Frequencies usual({});
  ByteChances chances = {};
  for (unsigned byte = 0; byte < chances.size(); ++byte) {
    const double share = usual.Of(static_cast<uint8_t>(byte));
    chances[byte] = {ChanceInContext(share),
                     ChanceInContext(share + usual.Of(static_cast<uint8_t>(byte ^ 0x20)))};
  }
  return chances;
}

// One string for characters that are the same once folded.
SpeltString MergedString(std::span<const std::string> alike) {
  SpeltString merged;
  int free_bits = 0;
  for (size_t i = 0; i < alike.front().size(); ++i) {
    const auto byte = static_cast<uint8_t>(alike.front()[i]);
    uint8_t differences = 0;
    for (const std::string& other : alike) differences |= byte ^ static_cast<uint8_t>(other[i]);
    merged.bytes.Append(byte, static_cast<uint8_t>(~differences));
    merged.chance *= LastingValue<MakeByteChances>()[byte][differences != 0 ? 1 : 0];
    free_bits += std::popcount(differences);
  }
  merged.is_exact = alike.size() == size_t{1} << free_bits;
  return merged;
}

SpeltStrings StringsOfSet(const CharSet& set, Encoding encoding) {
  std::vector<std::string> chars;
  for (const CharRange range : set.ranges()) {
    for (char32_t c = range.first; c <= range.last; ++c) {
      std::string& bytes = chars.emplace_back();
      IsUtf8(encoding) ? AppendUtf8(c, bytes) : bytes.push_back(static_cast<char>(c));
    }
  }
  const auto folded = [](std::string bytes) {
    for (char& byte : bytes) byte = static_cast<char>(FoldByte(static_cast<uint8_t>(byte)));
    return bytes;
  };
  std::ranges::sort(chars, {}, folded);
  SpeltStrings strings;
  for (auto first = chars.begin(); first != chars.end();) {
    const auto end = std::ranges::upper_bound(first, chars.end(), folded(*first), {}, folded);
    strings.push_back(MergedString({std::exchange(first, end), end}));
  }
  return strings;
}

void CloseAll(SpeltStrings& strings) {
  for (SpeltString& string : strings) string.is_open = false;
}

bool IsAnyOpen(const SpeltStrings& strings) {
  return std::ranges::any_of(strings, &SpeltString::is_open);
}

void AppendChar(SpeltString& string, const SpeltString& next) {
  string.is_open = string.is_open && next.is_open &&
                   string.bytes.length() + next.bytes.length() <= MaskedString::kMaxLength;
  if (!string.is_open) return;
  string.bytes.Append(next.bytes);
  string.chance *= next.chance;
  string.is_exact = string.is_exact && next.is_exact;
}

}  // namespace

SpeltStrings Speller::Spell(std::span<const CountedExpr> items, bool whole) {
  whole_ = whole;
  SpeltStrings strings(1);
  for (size_t i = 0; i < items.size() && IsAnyOpen(strings); ++i) Extend(strings, items[i], 0);
  return strings;
}

bool Speller::IsLetter(const CountedExpr& item) {
  if (!item.IsOnce() || pool_[item.expr].kind != ExprKind::kChars) return false;
  const SpeltStrings& variants = VariantsOf(item.expr);
  return variants.size() <= kMaxLetterVariants && IsAnyOpen(variants);
}

const SpeltStrings& Speller::VariantsOf(ExprId chars) {
  std::optional<SpeltStrings>& known = variants_[pool_[chars].set];
  if (!known) {
    const CharSet& set = pool_.SetOf(chars);
    known = set.size() <= kMaxSpeltClass ? StringsOfSet(set, encoding_)
                                         : SpeltStrings{{.bytes = {}, .is_open = false}};
  }
  return *known;
}

// How many strings there may be after a choice of so many ways.
size_t Speller::RoomFor(const SpeltStrings& strings, size_t ways) const {
  const bool needs_more = whole_ || std::ranges::any_of(strings, [](const SpeltString& string) {
                            return string.is_open && string.chance > costs::kRareString;
                          });
  return needs_more ? std::max(tuning_.spelt_strings, kMaxLetterVariants * ways) : 0;
}

// Puts each open string through `extend(way, SpeltStrings&)` for every way.
template <typename Way>
void Speller::ExtendByAny(SpeltStrings& strings, size_t ways, Way extend) {
  const size_t room = RoomFor(strings, ways);
  SpeltStrings open;
  SpeltStrings all;
  for (const SpeltString& string : strings) (string.is_open ? open : all).push_back(string);
  if (all.size() + ways * open.size() > room) return CloseAll(strings);
  for (size_t way = 0; way < ways; ++way) {
    SpeltStrings extended = open;
    extend(way, extended);
    std::ranges::move(extended, std::back_inserter(all));
    if (all.size() > room) return CloseAll(strings);
  }
  strings = std::move(all);
}

void Speller::ExtendByChars(SpeltStrings& strings, ExprId chars) {
  const SpeltStrings& variants = VariantsOf(chars);
  const auto append = [&](size_t variant, SpeltStrings& extended) {
    for (SpeltString& string : extended) AppendChar(string, variants[variant]);
  };
  variants.size() == 1 ? append(0, strings) : ExtendByAny(strings, variants.size(), append);
}

void Speller::Extend(SpeltStrings& strings, const CountedExpr& item, size_t depth) {
  for (uint32_t copy = 0; copy < item.min && IsAnyOpen(strings); ++copy)
    Extend(strings, item.expr, depth);
  if (item.min == item.max || !IsAnyOpen(strings)) return;
  if (item.max - item.min > kMaxSpeltOptions) return CloseAll(strings);
  ExtendByAny(strings, item.max - item.min + 1, [&](size_t copies, SpeltStrings& extended) {
    for (; copies > 0; --copies) Extend(extended, item.expr, depth);
  });
}

void Speller::Extend(SpeltStrings& strings, ExprId id, size_t depth) {
  if (depth == tuning_.max_depth || work_left_ < strings.size()) return CloseAll(strings);
  work_left_ -= strings.size();
  const Expr& expr = pool_[id];
  const std::span<const ExprId> children = pool_.Children(id);
  switch (expr.kind) {
    case ExprKind::kEmpty:
    case ExprKind::kLook:
    case ExprKind::kLookahead:
    case ExprKind::kLookbehind:
    case ExprKind::kMark:
      return;
    case ExprKind::kChars:
      return ExtendByChars(strings, id);
    case ExprKind::kConcat:
    case ExprKind::kCapture:
    case ExprKind::kAtomic:
      for (size_t i = 0; i < children.size() && IsAnyOpen(strings); ++i)
        Extend(strings, children[i], depth + 1);
      return;
    case ExprKind::kAlternate:
      return ExtendByAny(strings, children.size(), [&](size_t branch, SpeltStrings& extended) {
        Extend(extended, children[branch], depth + 1);
      });
    case ExprKind::kRepeat:
      return Extend(strings, {children.front(), expr.min, expr.max}, depth + 1);
    case ExprKind::kAutomaton:
      return CloseAll(strings);
  }
}

}  // namespace nerode::internal

#include "automata/text/labels.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "automata/access.h"
#include "automata/text/lines.h"
#include "automata/text/symbol_text.h"
#include "nerode/automata_text.h"
#include "unicode/utf8.h"

namespace nerode {
namespace internal {
namespace {

std::optional<char32_t> OnlyCharacter(std::string_view text) {
  if (text.empty()) return std::nullopt;
  const DecodedChar first = Text(text, Encoding::kUtf8).After(0);
  if (first.length != text.size() || first.value > kMaxChar) return std::nullopt;
  return first.value;
}

// Adds one item of a label to `label`, or its symbols to `ranges`.
absl::Status ReadItem(std::string_view item, MoveLabel& label, std::vector<CharRange>& ranges) {
  if (IsEpsilonText(item) || ResemblesEpsilon(item) || item == "<eps>") {
    label.epsilon = true;
    return absl::OkStatus();
  }
  if (item == "Σ") {
    label.whole_alphabet = true;
    return absl::OkStatus();
  }
  const bool is_quoted = item.size() > 2 && (Within(item, '\'', '\'') || Within(item, '"', '"'));
  if (const auto c = OnlyCharacter(is_quoted ? item.substr(1, item.size() - 2) : item)) {
    ranges.push_back({*c, *c});
    return absl::OkStatus();
  }
  if (std::string_view rest = item; TakeRange(rest, ranges) && rest.empty()) {
    return absl::OkStatus();
  }
  const absl::StatusOr<SymbolToken> token = ReadSymbols(item);
  if (!token.ok()) return token.status();
  if (token->length < item.size() || token->set.empty()) {
    return absl::InvalidArgumentError("the symbol " + Quoted(item) +
                                      " is not one character, a class such as [a-z], or ε");
  }
  ranges.insert(ranges.end(), token->set.ranges().begin(), token->set.ranges().end());
  return absl::OkStatus();
}

// Cuts a label into its items. A comma is an item where one is due and a separator follows.
std::vector<std::string_view> LabelItems(std::string_view text) {
  constexpr std::string_view kSeparators = ", \t";
  std::vector<std::string_view> items;
  for (text = Trimmed(text); !text.empty(); TakeMark(text, {","})) {
    size_t end = text.starts_with('\\') || text.starts_with('\'') || text.starts_with('"') ? 2 : 1;
    const bool is_lone = text.size() == 1 || kSeparators.find(text[1]) != text.npos;
    // In `[,a]`, `\,` and `','` the comma is within the item.
    const bool holds_comma = text.find_first_of("[\\'\"") == 0 && text.substr(1).starts_with(',') &&
                             !text.substr(1).starts_with(", ");
    if (is_lone && !holds_comma && !text.starts_with("' '")) {
      end = 1;
    } else if (text.starts_with('[')) {
      const absl::StatusOr<SymbolToken> token = ReadSymbols(text);
      end = token.ok() ? token->length : text.size();
    }
    items.push_back(text.substr(0, text.find_first_of(kSeparators, end)));
    text = Trimmed(text.substr(items.back().size()));
  }
  return items;
}

// Whether `item` has only blanks between it and a letter or the like on each side.
bool JoinsTwoSymbols(std::string_view before, std::string_view item, std::string_view after) {
  const auto is_operand = [](std::string_view each) {
    return absl::ascii_isalnum(each.front()) || IsEpsilonText(each) || each == "Σ";
  };
  return is_operand(before) && is_operand(after) && Trimmed({before.end(), after.begin()}) == item;
}

// Returns the items of `text` without the bar of `a | b`. In `a + b` the sign could be a symbol.
absl::StatusOr<std::vector<std::string_view>> ChoicesOf(std::string_view text) {
  const std::vector<std::string_view> items = LabelItems(text);
  std::vector<std::string_view> choices;
  for (size_t i = 0; i < items.size(); ++i) {
    const std::string_view item = items[i];
    if (i > 0 && i + 1 < items.size() && JoinsTwoSymbols(items[i - 1], item, items[i + 1])) {
      if (item == "|" || item == "∪" || item == "or") continue;
      if (item == "+" || item == "/" || item == "-" || item == "–") {
        return absl::InvalidArgumentError(Quoted(item) + " has two readings in " + Quoted(text) +
                                          "; put commas between symbols, and write a range as 0-9");
      }
    }
    choices.push_back(item);
  }
  return choices;
}

}  // namespace

bool IsEllipsis(std::string_view text) { return text == "..." || text == "…" || text == ".."; }

std::optional<CharRange> RangeBetween(std::string_view first, std::string_view last) {
  const CharRange range = {OnlyCharacter(first).value_or(0), OnlyCharacter(last).value_or(0)};
  for (const CharRange kind : {CharRange{'0', '9'}, CharRange{'a', 'z'}, CharRange{'A', 'Z'}}) {
    if (kind.first <= range.first && range.first < range.last && range.last <= kind.last)
      return range;
  }
  return std::nullopt;
}

bool TakeRange(std::string_view& text, std::vector<CharRange>& ranges) {
  std::string_view rest = text.substr(std::min<size_t>(1, text.size()));
  if (!TakeMark(rest, {"-", "–", "...", "..", "…"}) || rest.empty()) return false;
  const std::optional<CharRange> range = RangeBetween(text.substr(0, 1), rest.substr(0, 1));
  if (!range) return false;
  ranges.push_back(*range);
  text = rest.substr(1);
  return true;
}

absl::StatusOr<MoveLabel> ReadLabel(std::string_view text) {
  const absl::StatusOr<std::vector<std::string_view>> choices = ChoicesOf(text);
  if (!choices.ok()) return choices.status();
  const std::vector<std::string_view>& items = *choices;
  if (items.empty()) return absl::InvalidArgumentError("a move has no symbol; write ε for none");
  MoveLabel label;
  std::vector<CharRange> ranges;
  for (size_t i = 0; i < items.size(); ++i) {
    if (!label.in_doubt) label.in_doubt = StandInForEpsilon(items[i]);
    const bool is_ellipsis = i > 0 && i + 1 < items.size() && IsEllipsis(items[i]);
    const std::optional<CharRange> range =
        is_ellipsis ? RangeBetween(items[i - 1], items[i + 1]) : std::nullopt;
    if (range) {
      ranges.push_back(*range);
    } else if (absl::Status status = ReadItem(items[i], label, ranges); !status.ok()) {
      return status;
    }
  }
  label.symbols = CharSet(std::move(ranges));
  return label;
}

std::optional<char32_t> StandInForEpsilon(std::string_view text) {
  const std::optional<char32_t> c = OnlyCharacter(text);
  return c && std::u32string_view(U"eE$^€").find(*c) != std::u32string_view::npos ? c
                                                                                  : std::nullopt;
}

bool MayBeEmptyWord(char32_t c, const CharSet& symbols) {
  const CharSet others = symbols - CharSet::Of(c);
  if (others.empty()) return false;
  if (c == 'e') return !others.Intersects(CharSet::Between('d', 'w'));
  const CharSet plain = CharSet::Between('0', '9') | CharSet::Between('a', 'z');
  return (others - plain).empty() && (c != 'E' || !others.Contains('e'));
}

}  // namespace internal

SymbolSet ParseAlphabet(std::string_view text) {
  using internal::Within;
  if (std::ranges::none_of(text, [](unsigned char c) { return absl::ascii_isalnum(c) || c > 127; }))
    return text;
  std::string_view list = internal::Trimmed(text);
  if (std::string_view rest = list;
      internal::TakeMark(rest, {"Σ"}) && internal::TakeMark(rest, {"="})) {
    list = rest;
  }
  list = Within(list, '{', '}').value_or(Within(list, '[', ']').value_or(list));
  const std::vector<std::string_view> items = internal::LabelItems(list);
  if (items.size() > 1) {
    const absl::StatusOr<internal::MoveLabel> label = internal::ReadLabel(list);
    if (label.ok() && !label->whole_alphabet) return internal::ToSymbolSet(label->symbols);
  }
  std::vector<internal::CharRange> ranges;
  std::string others;
  // A blank at an end is a symbol, unless brackets were around it.
  for (std::string_view rest = list == internal::Trimmed(text) ? text : list; !rest.empty();) {
    if (internal::TakeRange(rest, ranges)) continue;
    others += rest.front();
    rest.remove_prefix(1);
  }
  return internal::ToSymbolSet(internal::CharSet(std::move(ranges)) | internal::ToCharSet(others));
}

}  // namespace nerode

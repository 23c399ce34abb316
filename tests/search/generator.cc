#include "search/generator.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "unicode/utf8.h"

namespace nerode::test {
namespace {

constexpr size_t kNoMax = std::numeric_limits<size_t>::max();

constexpr std::array<std::string_view, 16> kLetters = {"a", "b", "a", "b", "c", "k", "s",  "Q",
                                                       "Z", "7", " ", "=", "é", "я", "语", "😀"};
constexpr std::array<std::string_view, 14> kFillers = {"a",  "b", "c", "K", "S", "q", "7",
                                                       "\n", " ", "_", "É", "ſ", "я", "语"};
constexpr std::array<std::string_view, 10> kRaw = {
    "\xFF", "\x80",         "\xD1",         "\r",       "\xE8\xAF",
    "\r\n", "\xE0\x9F\x80", "\xED\xA0\x80", "\xC1\x81", "\u0800\uD7FF"};
// The Kelvin sign and the long s take more bytes than the letters that they fold to.
constexpr std::array<std::pair<absl::string_view, absl::string_view>, 9> kCaseVariants = {
    {{"a", "A"},
     {"b", "B"},
     {"k", "K"},
     {"k", "\u212A"},
     {"s", "S"},
     {"s", "ſ"},
     {"Q", "q"},
     {"é", "É"},
     {"я", "Я"}}};

struct ClassSpecimen {
  std::string_view pattern;
  std::array<std::string_view, 3> members;
};
constexpr std::array<ClassSpecimen, 14> kClasses = {{
    {".", {"a", " ", "я"}},
    {"(?s:.)", {"\n", "b", "😀"}},
    {"[ab]", {"a", "b", "a"}},
    {"[a-c]", {"a", "b", "c"}},
    {"[^a]", {"b", "\n", "é"}},
    {"[^\\n=]", {"a", "b", " "}},
    {"\\w", {"a", "7", "_"}},
    {"\\W", {" ", "=", "я"}},
    {"\\d", {"7", "0", "9"}},
    {"\\s", {" ", "\n", " "}},
    {"[A-Z]", {"Q", "Z", "K"}},
    {"\\pL", {"a", "я", "语"}},
    {"[а-я]", {"а", "я", "р"}},
    {"[é语Q]", {"é", "语", "Q"}},
}};

// RE2 has none of these.
constexpr std::array<ClassSpecimen, 4> kPropertyClasses = {{
    {"\\p{Alphabetic}", {"a", "я", "语"}},
    {"\\p{scx=Han}", {"语", "、", "日"}},
    {"\\P{White_Space}", {"a", "=", "😀"}},
    {"[\\p{Emoji}\\p{Uppercase}]", {"😀", "7", "É"}},
}};

Specimen& operator+=(Specimen& left, const Specimen& right) {
  left.may_be_empty = left.may_be_empty && right.may_be_empty;
  left.empty_loop_depth = std::max(left.empty_loop_depth, right.empty_loop_depth);
  left.pattern += right.pattern;
  for (size_t i = 0; i < left.words.size(); ++i) left.words[i] += right.words[i];
  return left;
}

Specimen Enclosed(const char* opening, Specimen body) {
  body.pattern = absl::StrCat(opening, body.pattern, ")");
  return body;
}

}  // namespace

size_t Generator::Below(size_t limit) {
  if (script_.empty()) return random_() % limit;
  size_t choice = 0;
  for (size_t range = 1; range < limit && !script_.empty(); range <<= 8) {
    choice = choice << 8 | static_cast<uint8_t>(script_.front());
    script_.remove_prefix(1);
  }
  return choice % limit;
}

Specimen Generator::Pattern(Shape shape) {
  has_lookaround_ = shape == Shape::kLookaround;
  if (shape == Shape::kAnything || has_lookaround_) return Anything(4);
  std::vector<Specimen> branches(shape == Shape::kManyWords ? 20 + Below(150)
                                 : OneIn(2)                 ? 1
                                                            : 2 + Below(5));
  for (Specimen& branch : branches) branch = Branch(shape);
  return AnyOf(branches);
}

std::string Generator::Text(const Specimen& specimen, size_t size, size_t gap) {
  std::string text;
  while (text.size() < size) {
    for (size_t left = 1 + Below(2); left > 0; --left) {
      text += OneIn(3) ? Damaged(Pick(specimen.words)) : Pick(specimen.words);
    }
    if (text.size() >= size) break;
    for (size_t left = Below(4); left > 0; --left) text += Pick(kFillers);
    if (dialect_ == Dialect::kNerode && OneIn(8)) text += Pick(kRaw);
    const char padding = OneIn(4) ? 'x' : ',';
    text.append(Below(std::min(2 * gap, size) + 1), padding);
    if (OneIn(2)) text += Pick(kFillers);
  }
  return OneIn(2) || size == 0 ? text : std::string(Below(70), ',') + text;
}

Specimen Generator::Anything(int depth) {
  if (has_lookaround_ && depth > 0 && OneIn(depth == 4 ? 8 : 3)) return Lookaround(depth - 1);
  switch (Below(depth == 0 ? 4 : 12)) {
    case 0:
    case 1:
      return Word(1 + Below(2));
    case 2:
      return Class();
    case 3:
      return OneIn(4) ? Specimen() : OneIn(2) ? Assertion() : Class();
    case 4:
    case 5:
      return Group(Anything(depth - 1));
    case 6:
      return AnyOf({Anything(depth - 1), Anything(depth - 1)});
    case 7:
    case 8: {
      const size_t min = Below(OneIn(4) ? 4 : 2);
      const size_t max = OneIn(2) ? kNoMax : min + Below(4);
      return Repeat(Anything(depth - 1), min, max, 3);
    }
    default: {
      Specimen sequence;
      for (size_t left = 2 + Below(2); left > 0; --left) sequence += Anything(depth - 1);
      return sequence;
    }
  }
}

// The words have what a lookaround asks for, and as often what it forbids.
Specimen Generator::Lookaround(int depth) {
  constexpr std::array kOpenings = {"(?>", "(?>", "(?=", "(?!", "(?<=", "(?<!"};
  const size_t kind = Below(kOpenings.size());
  // A class, or a run of one, has ways of its own.
  Specimen body = OneIn(2) ? Anything(depth) : Class();
  if (kind == 0) {
    const size_t min = Below(3);
    body = Repeat(body, min, OneIn(2) ? kNoMax : min + Below(3), 3);
  }
  Specimen whole = Enclosed(kOpenings[kind], body);
  if (kind < 2) return whole;
  whole.may_be_empty = true;
  whole.words[0] = whole.words[1] = "";
  return whole;
}

Specimen Generator::Word(size_t length) {
  Specimen word = {.may_be_empty = length == 0};
  const size_t choices = OneIn(2) ? kLetters.size() : kLetters.size() - 4;
  while (length-- > 0) word.pattern += kLetters[Below(choices)];
  word.words.fill(word.pattern);
  if (dialect_ == Dialect::kPcre2 && OneIn(8)) {
    word.pattern = absl::StrCat(" ", absl::StrReplaceAll(word.pattern, {{" ", "\\ "}}), " # (\n");
    return Enclosed("(?x:", word);
  }
  // RE2 misses matches where an alternative that ignores case begins like one that does not.
  if (dialect_ == Dialect::kRe2 || !OneIn(6)) return word;
  for (std::string& spelling : word.words) {
    spelling = absl::StrReplaceAll(spelling, {Pick(kCaseVariants), Pick(kCaseVariants)});
  }
  return Enclosed("(?i:", word);
}

Specimen Generator::Class() {
  const ClassSpecimen& chosen =
      dialect_ == Dialect::kPcre2 && OneIn(6) ? Pick(kPropertyClasses) : Pick(kClasses);
  Specimen specimen = {.pattern = std::string(chosen.pattern), .may_be_empty = false};
  for (std::string& word : specimen.words) word = Pick(chosen.members);
  return specimen;
}

Specimen Generator::Group(const Specimen& body) {
  if (dialect_ != Dialect::kPcre2 || OneIn(2)) return Enclosed("(", body);
  return Enclosed(absl::StrCat("(?<name", names_used_++, ">").c_str(), body);
}

Specimen Generator::Assertion() {
  // RE2's \B also holds inside a character, and PCRE2 has no flags for the last four.
  constexpr std::array<std::string_view, 11> kAssertions = {
      "^",   "$",        "\\b",      "\\b",     "(?m:^)", "(?m:$)",
      "\\B", "(?u:\\b)", "(?u:\\B)", "(?mR:^)", "(?mR:$)"};
  constexpr std::array<size_t, 3> kCounts = {kAssertions.size(), 6, 7};
  return {.pattern = std::string(kAssertions[Below(kCounts[static_cast<size_t>(dialect_)])])};
}

// The words take at most `longest` optional turns.
Specimen Generator::Repeat(const Specimen& body, size_t min, size_t max, size_t longest) {
  Specimen repeat = Enclosed("(?:", body);
  if (body.may_be_empty && max == kNoMax) ++repeat.empty_loop_depth;
  if (min == 0) repeat.may_be_empty = true;
  if (max == kNoMax && min < 2) {
    repeat.pattern += min == 0 ? "*" : "+";
  } else {
    absl::StrAppend(&repeat.pattern, "{", min, ",", max == kNoMax ? "" : absl::StrCat(max), "}");
  }
  if (OneIn(4)) repeat.pattern += "?";
  for (std::string& word : repeat.words) {
    word.clear();
    for (size_t left = min + Below(std::min(max - min, longest) + 1); left > 0; --left) {
      word += Pick(body.words);
    }
  }
  return repeat;
}

Specimen Generator::Gap() {
  if (OneIn(4)) return OneIn(2) ? Specimen() : Assertion();
  const size_t min = Below(3);
  const size_t max = OneIn(2) ? kNoMax : min + Below(12);
  return Repeat(Class(), min, max, 12);
}

Specimen Generator::AnyOf(const std::vector<Specimen>& branches) {
  Specimen any = {.may_be_empty = false};
  for (const Specimen& branch : branches) {
    any.may_be_empty = any.may_be_empty || branch.may_be_empty;
    any.empty_loop_depth = std::max(any.empty_loop_depth, branch.empty_loop_depth);
    absl::StrAppend(&any.pattern, &branch == branches.data() ? "" : "|", branch.pattern);
  }
  for (std::string& word : any.words) word = Pick(Pick(branches).words);
  return Enclosed("(?:", any);
}

Specimen Generator::Branch(Shape shape) {
  Specimen branch;
  switch (shape) {
    case Shape::kLiterals:
      branch = Word(1 + Below(OneIn(4) ? 40 : 6));
      if (OneIn(3)) branch += Repeat(Word(1), 0, 1 + Below(2), 2);
      if (OneIn(3)) branch += AnyOf({Word(Below(3)), Word(Below(3))});
      if (OneIn(4)) branch += Class();
      break;
    case Shape::kInnerFactor:
      for (size_t left = Below(6); left > 0; --left) branch += Gap();
      branch += Word(1 + Below(5));
      branch += Gap();
      break;
    case Shape::kClassRuns:
      for (size_t left = 1 + Below(4); left > 0; --left) {
        const size_t min = Below(OneIn(8) ? 70 : 9);
        const size_t max = OneIn(2) ? kNoMax : min + Below(6);
        if (OneIn(3)) branch += Assertion();
        branch += Repeat(Class(), min, max, OneIn(4) ? 150 : 4);
      }
      if (OneIn(3)) branch += Assertion();
      break;
    case Shape::kLongLoops:
      for (size_t left = 1 + Below(3); left > 0; --left) {
        const Specimen body = OneIn(3) ? Enclosed("(", Class()) : Class();
        branch += Enclosed("(", Repeat(body, Below(2), kNoMax, OneIn(8) ? 1500 : 90));
        branch += Word(Below(3));
      }
      break;
    default:
      branch = Word(3 + Below(9));
  }
  return branch;
}

// Drops the beginning or the end of a word, or puts something else in.
std::string Generator::Damaged(std::string word) {
  const size_t cut = internal::Text(word, Encoding::kUtf8).RoundDown(Below(word.size() + 1));
  if (OneIn(3)) return word.substr(0, cut);
  return OneIn(2) ? word.substr(cut) : word.insert(cut, Pick(kFillers));
}

}  // namespace nerode::test

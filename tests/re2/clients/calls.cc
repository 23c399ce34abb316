// The part of both clients that prints the result of every call that matches or rewrites.

#include <re2/re2.h>
#include <re2/set.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iostream>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "client.h"

namespace client {
namespace {

using re2::StringPiece;

constexpr std::array kAnchors = {RE2::UNANCHORED, RE2::ANCHOR_START, RE2::ANCHOR_BOTH};

// The default options, each one changed alone, and those of POSIX syntax.
std::vector<RE2::Options> OptionSets() {
  std::vector<RE2::Options> sets = {RE2::DefaultOptions, RE2::Latin1, RE2::POSIX};
  for (const auto set : {&RE2::Options::set_posix_syntax, &RE2::Options::set_longest_match,
                         &RE2::Options::set_literal, &RE2::Options::set_never_nl,
                         &RE2::Options::set_dot_nl, &RE2::Options::set_never_capture}) {
    (sets.emplace_back().*set)(true);
  }
  sets.emplace_back().set_case_sensitive(false);
  for (const auto set : {&RE2::Options::set_perl_classes, &RE2::Options::set_word_boundary,
                         &RE2::Options::set_one_line}) {
    (sets.emplace_back(RE2::POSIX).*set)(true);
  }
  for (RE2::Options& options : sets) options.set_log_errors(false);
  return sets;
}

void PrintMatch(const RE2& re, const std::string& text, size_t begin, size_t end,
                RE2::Anchor anchor) {
  for (const int count : {0, 1, 4}) {
    std::array<StringPiece, 4> groups;
    if (!re.Match(text, begin, end, anchor, groups.data(), count)) continue;
    std::cout << " match";
    for (const StringPiece group : groups) {
      if (group.data() == nullptr) {
        std::cout << " -";
      } else {
        std::cout << ' ' << group.data() - text.data() << '+' << group.size();
      }
    }
  }
  std::cout << ';';
}

void Matching(const RE2::Options& options) {
  for (const char* pattern :
       {"",         "a",           "(a|ab)(c|bcd)?", "(a*?)(b*)",     "(a)|(b)", "^(a+)$",
        "(.+)",     "([^x]+)b",    "a\\nb",          "(\\w+) (\\d+)", "\\bb",    "[\\d]+",
        "a+?",      "(ab){1,2}?c", "(?P<x>a)(b)",    "[(](b)\\)",     "é+?",     "\\Q(a\\E",
        "\\x61{2}", "[[:upper:]]", "\\pL\\z"}) {
    const RE2 re(pattern, options);
    Print{re.pattern(), re.ok(), re.error_code(), re.error(), re.NumberOfCapturingGroups()};
    for (const auto& [name, group] : re.NamedCapturingGroups()) Print{name, group};
    for (const auto& [group, name] : re.CapturingGroupNames()) Print{group, name};
    for (const std::string text : {"", "a", "aa", "aab", "abcd", "ababc", "AB", "a\nb", "b\naa\n",
                                   "ab 12", "(b)(a", "xéé"}) {
      for (const RE2::Anchor anchor : kAnchors) {
        PrintMatch(re, text, 0, text.size(), anchor);
        PrintMatch(re, text, 1, 3, anchor);
      }
      std::string replaced = text;
      const int count = RE2::GlobalReplace(&replaced, re, "<\\0>");
      Print{count, replaced};
    }
  }
}

void Errors() {
  for (const char* pattern :
       {"a(b",   "a)",    "x[a",    "[z-a]",   "[[:foo:]]", "\\p{Foo}", "\\p{L",
        "a\\",   "\\q",   "(a)\\1", "\\8",     "\\xZ",      "[a-\\d]",  "*a",
        "(|+)",  "a**",   "a++",    "a{2}{3}", "a{2,1}",    "a{1001}",  "a{1,100000}",
        "(?=a)", "(?!a)", "(?>a)",  "(?P=n)",  "(?z)",      "(?P<>a)",  "(?P<a-b>c)",
        "(?P<a", "\xFF",  "(?i-)",  "(?i",     "(?é)",      "(?Pé",     "(?#é)",
        "\\é",   "\\xéé", "\\pé",   "[é-à]",   "(?P<€>a)"}) {
    const RE2 re(pattern, RE2::Quiet);
    Print{pattern,    re.ok(),        re.error_code(),
          re.error(), re.error_arg(), RE2::PartialMatch("a", re)};
  }
  RE2::Options small(RE2::Quiet);
  small.set_max_mem(4000);
  const RE2 large("(abcdefgh){1000}", small);
  Print{large.error_code(), large.error(), large.options().max_mem(), RE2("ab", small).ok()};
}

template <typename Number>
void Numbers() {
  const RE2 all("(.*)");
  for (const char* text : {"",
                           "0",
                           "7",
                           "-7",
                           "+7",
                           " 7",
                           "7 ",
                           "-0",
                           "017",
                           "0x1F",
                           "ff",
                           "1.5",
                           "1e3",
                           "1e40",
                           "1e999",
                           "32767",
                           "32768",
                           "-32769",
                           "65536",
                           "2147483648",
                           "-2147483648",
                           "4294967296",
                           "9223372036854775808",
                           "-9223372036854775808",
                           "18446744073709551616",
                           "00000000000000000000000000000000000000000042"}) {
    Number number = 1;
    const auto print = [&](const RE2::Arg& arg) {
      std::cout << RE2::FullMatch(text, all, arg) << ':' << +number << ' ';
    };
    print(&number);
    print(static_cast<Number*>(nullptr));
    if constexpr (std::is_integral_v<Number> && sizeof(Number) > 1) {
      print(RE2::Hex(&number));
      print(RE2::Octal(&number));
      print(RE2::CRadix(&number));
    }
    Print{text};
  }
}

struct Length {
  bool ParseFrom(const char* /*text*/, size_t size) { return (value = size) > 0; }
  size_t value = 0;
};

void Arguments() {
  std::string word = "old";
  StringPiece piece = "old";
  int number = 0;
  Length length;
  Print{RE2::FullMatch("ab:12", "(\\w+):(\\d+)", &word, &number), word, number};
  Print{RE2::FullMatch("cd:34", "(\\w+):(\\d+)", nullptr, &piece), piece};
  Print{RE2::FullMatch("a", "(a)", static_cast<void*>(nullptr)), RE2::FullMatch("ab", "a")};
  Print{RE2::PartialMatch("ab", std::string("(x)?(y)?b"), &word, &piece), word, piece.empty()};
  Print{RE2::PartialMatch("b", "(1)?b", &number), RE2::PartialMatch("1", "1", &number)};
  Print{RE2::PartialMatch("abc", "(b.)", &length), length.value};
  const RE2::Arg custom(&number, [](const char* text, size_t /*size*/, void* target) {
    *static_cast<int*>(target) = static_cast<unsigned char>(*text);
    return true;
  });
  const RE2::Arg first(&word);
  const std::array args = {&first, &custom};
  Print{RE2::FullMatchN("ab", "(.)(.)", args.data(), 2), word, number};
  Print{RE2::PartialMatchN("xyz", "(y)(.)", args.data(), 1), word, number};

  StringPiece input = "a=1 b=2 c=x d=4; e=5";
  while (RE2::Consume(&input, "(\\w)=(\\w) ?", &word, &number)) Print{word, number, input};
  while (RE2::FindAndConsume(&input, "(\\d)", &number)) Print{number, input};
  input = "abcdef";
  Print{RE2::ConsumeN(&input, "(.)(.)", args.data(), 2), RE2::Consume(&input, "^c"), input};
  Print{RE2::FindAndConsumeN(&input, "e", nullptr, 0), RE2::Consume(&input, "x*"), input};
}

void Rewriting() {
  for (const char* pattern : {"b+", "(b)(x)?", "b*", "^", "$", "\\b", "z"}) {
    const RE2 re(pattern, RE2::Quiet);
    for (const char* rewrite :
         {"", "-", "\\0\\0", "[\\1\\2]", "\\\\1", "\\3", "a\\x", "a\\", "$1"}) {
      std::string first = "abb éb";
      std::string all = first;
      std::string extracted = "old";
      std::string error;
      std::string appended = ">";
      const std::array<StringPiece, 2> groups = {"zero", "one"};
      Print{RE2::Extract(first, re, rewrite, &extracted), extracted};
      Print{RE2::Replace(&first, re, rewrite), first, RE2::GlobalReplace(&all, re, rewrite), all};
      Print{re.CheckRewriteString(rewrite, &error), error, RE2::MaxSubmatch(rewrite)};
      Print{re.Rewrite(&appended, rewrite, groups.data(), 2), appended};
    }
  }
  std::string bytes;
  for (int byte = 0; byte < 256; ++byte) bytes += static_cast<char>(byte);
  const std::string quoted = RE2::QuoteMeta(bytes);
  Print{quoted, RE2::FullMatch(bytes, RE2(quoted, RE2::Latin1))};
}

void Sets(const RE2::Options& options, RE2::Anchor anchor) {
  RE2::Set building(options, anchor);
  std::string error;
  for (const char* pattern : {"a", "a+b", "(", "b$", "a[^x]b", "a|ab", "a"}) {
    Print{building.Add(pattern, &error), error};
  }
  Print{building.Compile()};
  const RE2::Set set = std::move(building);
  for (const char* text : {"", "a", "ab", "AB", "xaab", "a\nb", "x"}) {
    std::vector<int> indices = {99};
    RE2::Set::ErrorInfo info = {RE2::Set::kInconsistent};
    Print{set.Match(text, nullptr), set.Match(text, &indices, &info), info.kind};
    std::sort(indices.begin(), indices.end());
    for (const int index : indices) Print{index};
  }
}

void Lazy() {
  static LazyRE2 digits = {"(\\d+)"};
  static LazyRE2 byte = {"\xE9", RE2::Latin1};
  Print{RE2::PartialMatch("a1", *digits), digits->pattern(), digits.get() == digits.get()};
  Print{RE2::FullMatch("\xE9", *byte), byte->options().encoding()};
}

}  // namespace

void PrintCalls() {
  for (const RE2::Options& options : OptionSets()) {
    Matching(options);
    for (const RE2::Anchor anchor : kAnchors) Sets(options, anchor);
  }
  Errors();
  Numbers<char>();
  Numbers<uint8_t>();
  Numbers<int16_t>();
  Numbers<uint16_t>();
  Numbers<int32_t>();
  Numbers<uint32_t>();
  Numbers<int64_t>();
  Numbers<uint64_t>();
  Numbers<float>();
  Numbers<double>();
  Arguments();
  Rewriting();
  Lazy();
}

}  // namespace client

// A client of Debian 12's RE2, in which re2::StringPiece is a class and a text may be null.

#include "client.h"

namespace re2 {
class StringPiece;
}  // namespace re2

#include <re2/filtered_re2.h>
#include <re2/re2.h>
#include <re2/set.h>
#include <re2/stringpiece.h>

#include <array>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace client {
namespace {

void PieceMethods() {
  const std::string whole = "key=value=1";
  re2::StringPiece piece(whole.data(), 9);
  std::string copy = "old";
  piece.CopyToString(&copy);
  piece.substr(3).AppendToString(&copy);
  Print{piece, piece.as_string(), piece.ToString(), copy, std::string(piece), piece[piece.size()]};
  Print{piece.substr(4, 2).as_string(), piece.substr(99).empty(), piece.length(),
        std::string(piece.rbegin(), piece.rend()), std::string(piece.begin(), piece.end())};
  for (const std::string other :
       {"", "key", "value", "e", "key=value", "key=value=", "z", "\xFF"}) {
    Print{piece.starts_with(other), piece.ends_with(other),
          piece.contains(other),    piece.compare(other),
          piece.find(other),        piece.find(other.c_str(), 2),
          piece.rfind(other),       piece.rfind(std::string_view(other), 7)};
    Print{piece == other, other != piece, piece > re2::StringPiece(other), piece >= other};
    Print{piece < other.c_str(), other.c_str() <= piece};
  }
  Print{piece.find('e'), piece.find('e', 2), piece.rfind('e', 99), piece.rfind('e', 2),
        piece.find('?') == re2::StringPiece::npos};
  std::array<char, 4> buffer = {};
  Print{piece.copy(buffer.data(), 3, 4), buffer.data()};
  piece.remove_prefix(1);
  piece.remove_suffix(2);
  const std::string_view view = piece;
  copy = piece;
  copy += piece;
  Print{view, copy, re2::StringPiece(view)};
  piece.set("set");
  Print{piece};
  piece.set("set", 2);
  const std::map<re2::StringPiece, int> ordered = {{"z", 1}, {piece, 2}, {whole, 3}};
  for (const auto& [key, value] : ordered) Print{key, value};
}

void NullTexts() {
  const char* const null = nullptr;
  re2::StringPiece piece = null;
  Print{piece.empty(), piece.data() == nullptr, piece == "", piece == null, piece.as_string()};
  piece.set(null);
  std::string text = "abc";
  Print{RE2::FullMatch(null, "(a*)", &text), text, RE2::PartialMatch(null, "a"),
        RE2::FullMatch(nullptr, ""), RE2::Consume(&piece, "x?")};
  const RE2 empty(null);
  Print{empty.ok(),
        empty.pattern(),
        RE2(null, RE2::Latin1).ok(),
        RE2::QuoteMeta(null),
        empty.Match(null, 0, 0, RE2::ANCHOR_BOTH, &piece, 1),
        piece.data() == nullptr};
  text = "abc";
  Print{RE2::Replace(&text, "a", null), RE2::GlobalReplace(&text, "c", null), text};
  Print{RE2::Extract(null, "", "x", &text), text, RE2::MaxSubmatch(null),
        empty.CheckRewriteString(null, &text), empty.Rewrite(&text, null, nullptr, 0)};

  RE2::Set set(RE2::DefaultOptions, RE2::UNANCHORED);
  Print{set.Add(null, nullptr), set.Compile(), set.Match(null, nullptr)};
  re2::FilteredRE2 filter;
  int id = -1;
  Print{filter.Add(null, RE2::DefaultOptions, &id), id, filter.SlowFirstMatch(null)};
}

void PiecesAsArguments() {
  const re2::StringPiece pattern = "(b+)(c)?";
  // More groups than a small buffer would hold.
  std::vector<re2::StringPiece> groups(40, "old");
  Print{RE2::PartialMatch(std::string_view("abb"), pattern, groups.data()), groups[0].as_string()};
  Print{RE2(pattern).Match("abbc", 0, 4, RE2::UNANCHORED, groups.data(), 40), groups[2],
        groups[39].data() == nullptr, GroupsOf(pattern)};
  // NOLINTNEXTLINE(modernize-use-nullptr): programs of this age write it so.
  Print{RE2(pattern).Match("b", 0, 1, RE2::ANCHOR_BOTH, NULL, 0)};

  bool (*const match)(const re2::StringPiece&, const RE2&, const RE2::Arg* const*, int) =
      &RE2::FullMatchN;
  bool (*const consume)(re2::StringPiece*, const RE2&, const RE2::Arg* const*, int) =
      &RE2::ConsumeN;
  re2::StringPiece input = "bbx";
  Print{match("bc", pattern, nullptr, 0), consume(&input, pattern, nullptr, 0), input};
}

}  // namespace
}  // namespace client

int main() {
  client::Print{__cplusplus, RE2("(?<=a)", RE2::Quiet).error()};
  client::PrintCalls();
  client::PrintFilters();
  client::PrintMeasures();
  client::PieceMethods();
  client::NullTexts();
  client::PiecesAsArguments();
}

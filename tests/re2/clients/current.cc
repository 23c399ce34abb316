// A client of the current RE2, in which every text is an absl::string_view.

#include "client.h"

// The forward declarations come first.
#include <re2/filtered_re2.h>
#include <re2/re2.h>
#include <re2/set.h>
#include <re2/stringpiece.h>

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "absl/hash/hash.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/string_view.h"
#include "absl/types/optional.h"

namespace client {
namespace {

struct Label {
  operator absl::string_view() const { return "label"; }  // NOLINT(google-explicit-constructor)
};

// `View` is one type in RE2, under three names.
template <typename View>
void Views() {
  const View pattern = R"((\w+)=(\d+)?;)";
  const RE2 re(pattern);
  View key;
  View value = "old";
  Print{RE2::FullMatch(View("a=;"), pattern, &key, &value), key, value.data() == nullptr};
  Print{RE2::PartialMatch(View(" b=2;"), RE2(pattern, RE2::Latin1), &key, &value), key, value};

  View input = "a=1;b=2; c=3; d=4;!";
  while (RE2::Consume(&input, re, &key)) Print{key, input};
  const RE2::Arg arg(&key);
  const std::array args = {&arg};
  Print{RE2::ConsumeN(&input, re, args.data(), 1), RE2::FindAndConsume(&input, re), input};
  Print{RE2::FindAndConsumeN(&input, re, args.data(), 1), key, input};
  Print{RE2::FullMatchN(View("e=;"), re, args.data(), 1), RE2::PartialMatchN(input, re, {}, 0),
        key};

  std::array<View, 4> groups = {"old", "old", "old", "old"};
  Print{re.Match(input, 0, 1, RE2::UNANCHORED, groups.data(), 4), groups[0]};
  Print{re.Match(View(" x=9;"), 0, 5, RE2::UNANCHORED, groups.data(), 4), groups[0], groups[2],
        groups[3].data() == nullptr, re.Match(input, 0, 1, RE2::UNANCHORED, nullptr, 0)};

  const View rewrite = R"(\2:\1)";
  std::string text = "a=1;b=2;c=3;";
  Print{RE2::Replace(&text, re, rewrite), RE2::GlobalReplace(&text, pattern, rewrite), text};
  Print{RE2::Extract(View("z=0;"), re, rewrite, &text),
        re.Rewrite(&text, rewrite, groups.data(), 3),
        text,
        re.CheckRewriteString(rewrite, &text),
        RE2::MaxSubmatch(rewrite),
        RE2::QuoteMeta(pattern)};

  RE2::Set set(RE2::DefaultOptions, RE2::ANCHOR_BOTH);
  Print{set.Add(pattern, nullptr), set.Compile(), set.Match(View("a=;"), nullptr)};
  re2::FilteredRE2 filter;
  int id = -1;
  std::vector<std::string> atoms;
  std::vector<int> ids;
  Print{filter.Add(View("d\\+\\)"), RE2::DefaultOptions, &id), filter.SlowFirstMatch(pattern)};
  filter.Compile(&atoms);
  Print{filter.FirstMatch(pattern, {0}), filter.AllMatches(pattern, {0}, &ids), PatternsOf(filter)};
}

void PieceAsView() {
  constexpr re2::StringPiece kPiece = "left/right";
  absl::string_view view = kPiece;
  re2::StringPiece piece = view;
  Print{piece == view, view != piece, piece<std::string_view("m"), std::string_view("m")> piece};
  Print{piece.front(),
        piece.back(),
        piece.at(1),
        piece.find_first_of("/t"),
        piece.find_last_not_of("th"),
        piece.compare(0, 4, "left"),
        piece.find("rx", 0, 1)};
  Print{absl::StrCat(piece, "!"), absl::StartsWith(piece, "left"), piece.empty() ? view : piece,
        absl::Hash<re2::StringPiece>()(piece) == absl::Hash<absl::string_view>()(view)};
  const std::unordered_set<re2::StringPiece> distinct = {piece, view, "other"};
  const auto shorten = [](absl::string_view* text) { text->remove_suffix(6); };
  shorten(&piece);
  view = piece;
  Print{distinct.size(), view, RE2::FullMatch(Label(), "l.*l"), GroupsOf(view)};
}

template <template <typename> typename Optional>
void Optionals() {
  Optional<int> number = 1;
  Optional<std::string> word;
  Optional<absl::string_view> view;
  for (const char* text : {"12ab-", "", "99999999999"}) {
    const bool matched = RE2::FullMatch(text, R"((\d+)?([a-z]*)(-)?)", &number, &word, &view);
    Print{matched, number.value_or(-1), word.value_or("none"), view.value_or("none")};
  }
  Print{RE2::FullMatch("ff", "(.+)", RE2::Hex(&number)), number.value_or(-1)};
}

void SetSizes() {
  RE2::Set set(RE2::Quiet, RE2::UNANCHORED);
  Print{set.Size()};
  for (const char* pattern : {"a", "(", "(?<name>b)"}) Print{set.Add(pattern, nullptr), set.Size()};
  Print{set.Compile(), set.Size()};
  const RE2::Set moved = std::move(set);
  Print{moved.Size(), set.Size()};  // NOLINT(bugprone-use-after-move): RE2 leaves it empty.
}

}  // namespace
}  // namespace client

int main() {
  client::Print{__cplusplus};
  client::PrintCalls();
  client::PrintFilters();
  client::PrintMeasures();
  client::Views<absl::string_view>();
  client::Views<re2::StringPiece>();
  client::Views<std::string_view>();
  client::PieceAsView();
  client::Optionals<std::optional>();
  client::Optionals<absl::optional>();
  client::SetSizes();
}

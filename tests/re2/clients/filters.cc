// The part of both clients that uses FilteredRE2, PossibleMatchRange and the measures of size.

#include <re2/filtered_re2.h>
#include <re2/re2.h>

#include <algorithm>
#include <cstddef>
#include <iostream>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "client.h"

namespace client {
namespace {

template <typename Value>
void PrintSorted(std::vector<Value> values) {
  std::sort(values.begin(), values.end());
  for (const Value& value : values) std::cout << value << '|';
  std::cout << '\n';
}

std::vector<int> AtomsIn(const std::string& text, const std::vector<std::string>& atoms) {
  RE2::Options any_case;
  any_case.set_literal(true);
  any_case.set_case_sensitive(false);
  std::vector<int> found;
  for (size_t i = 0; i < atoms.size(); ++i) {
    if (RE2::PartialMatch(text, RE2(atoms[i], any_case))) found.push_back(static_cast<int>(i));
  }
  return found;
}

void Filter(re2::FilteredRE2 building) {
  for (const char* pattern : {R"((GET|POST) /admin/\w+\.php)", "(?i)select .* from", "colou?r",
                              "Mozilla/[45]\\.0", "(", "ÉCOLE|Straße", "(?i)ΟΔΟΣ", R"(\w+)",
                              "x[a-c][d-f]y.*z+", "(ab){2}cd{2,3}", "^error: .+$"}) {
    int id = -1;
    const RE2::ErrorCode code = building.Add(pattern, RE2::Quiet, &id);
    Print{code, id, PatternsOf(building)};
  }
  Print{building.SlowFirstMatch("a color"), building.SlowFirstMatch("?")};
  std::vector<std::string> atoms = {"old"};
  building.Compile(&atoms);
  PrintSorted(atoms);

  const re2::FilteredRE2 filter = std::move(building);
  Print{filter.NumRegexps(), filter.GetRE2(1).pattern(), GroupsOf(filter.GetRE2(0))};
  for (const std::string text :
       {"", "?", "POST /admin/x.php", "post /admin/x.php", "SELECT 1 FROM t", "from select ",
        "colr", "Mozilla/5.0 colour", "l'ÉCOLE", "οδος", "xbey zz", "ababcdd", "error: 1"}) {
    const std::vector<int> found = AtomsIn(text, atoms);
    std::vector<int> ids = {99};
    Print{text, filter.FirstMatch(text, found), filter.AllMatches(text, found, &ids)};
    PrintSorted(ids);
    filter.AllPotentials(found, &ids);
    PrintSorted(ids);
  }
}

void Ranges() {
  for (const char* pattern :
       {"", "abc", "a+b", "(?i)key", "ab(c|de)*", "[b-y]z?", "é+", ".*", "("}) {
    const RE2 re(pattern, RE2::Quiet);
    for (const int most : {1, 2, 3, 20}) {
      std::string min;
      std::string max;
      std::cout << re.PossibleMatchRange(&min, &max, most) << ':';
      for (const std::string text : {"", "abc", "aaab", "KEY", "kEy", "abdec", "yz", "b", "ééé"}) {
        if (RE2::FullMatch(text, re)) std::cout << (min <= text && text <= max);
      }
      Print{min.size() <= static_cast<size_t>(most), max.size() <= static_cast<size_t>(most)};
    }
  }
  std::string min;
  std::string max;
  Print{RE2("(?s).*", RE2::Latin1).PossibleMatchRange(&min, &max, 10)};
  Print{RE2("id:(12|34)").PossibleMatchRange(&min, &max, 10), min, max};
}

// The numbers themselves belong to the engine, so this prints only how they compare.
void Growth(const char* small_pattern, const char* large_pattern) {
  const RE2 small(small_pattern);
  const RE2 large(large_pattern);
  Print{small.ProgramSize() > 0, small.ProgramSize() < large.ProgramSize(),
        small.ReverseProgramSize() > 0, small.ReverseProgramSize() < large.ReverseProgramSize()};
}

void Fanouts() {
  int forward = -1;
  int backward = -1;
  for (const int count : {1, 10, 100, 1000}) {
    const RE2 re("(?:(?:.?){" + std::to_string(count) + "})*");
    std::vector<int> histogram(99, 7);
    const int highest = re.ProgramFanout(&histogram);
    Print{highest > std::exchange(forward, highest), highest == re.ProgramFanout(nullptr),
          histogram.size() == static_cast<size_t>(highest) + 1, histogram.back() > 0,
          std::accumulate(histogram.begin(), histogram.end(), 0) >= count};
    const int reverse = re.ReverseProgramFanout(&histogram);
    Print{reverse > std::exchange(backward, reverse),
          histogram.size() == static_cast<size_t>(reverse) + 1};
  }
}

}  // namespace

int GroupsOf(const re2::RE2& re) { return re.NumberOfCapturingGroups(); }
int PatternsOf(const re2::FilteredRE2& filter) { return filter.NumRegexps(); }

void PrintFilters() {
  Filter(re2::FilteredRE2());
  Filter(re2::FilteredRE2(1));
  Filter(re2::FilteredRE2(6));
}

void PrintMeasures() {
  Ranges();
  Growth("a", "ab");
  Growth("a{10}", "a{11}");
  Growth("abc", "abc|xyz");
  Growth("ab", "a+b*");
  Growth("[a-z]", R"(\pL)");
  Growth("x.*y", "x.{1,500}y");
  Fanouts();
  const RE2 bad("(", RE2::Quiet);
  Print{bad.ProgramSize(), bad.ReverseProgramSize(), bad.ProgramFanout(nullptr),
        bad.ReverseProgramFanout(nullptr)};
}

}  // namespace client

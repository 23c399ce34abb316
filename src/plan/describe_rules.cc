#include "plan/describe_rules.h"

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"

namespace nerode::internal {
namespace {

// Its beginning, on one line.
std::string ShowRule(const RuleBook& book, RuleId rule) {
  constexpr size_t kMostBytes = 100;
  const std::string_view source = book.SourceOf(rule);
  const size_t size =
      Text(source, book.options.encoding).RoundDown(std::min(source.size(), kMostBytes));
  return absl::StrCat("  rule ", Index(rule), ": ",
                      absl::StrReplaceAll(std::string(source.substr(0, size)), {{"\n", "\\n"}}),
                      size < source.size() ? "..." : "", "\n");
}

}  // namespace

std::string Describe(const RuleBook& book) {
  std::string text = absl::StrCat("rules: ", book.rule_count());
  if (!book.errors.empty()) absl::StrAppend(&text, ", of which ", book.errors.size(), " skipped");
  text += "\n";
  if (!book.kept.empty()) {
    text += "so few that each is searched for by itself, on every text:\n";
  } else {
    const auto plain = std::ranges::count(book.plans, true, &RulePlan::is_plain);
    absl::StrAppend(
        &text,
        "with a required string: ", book.rule_count() - book.errors.size() - book.loners.size(),
        ", of which ", plain, " need no engine\nstrings: ", book.dictionary.size(), ", found by ",
        book.dictionary.filter().grams.entries.empty() ? "nibble shuffles" : "hashes",
        "\nwith no required string that is rare, and so run on every text: ", book.loners.size(),
        "\n");
  }
  for (const RuleBook::Loner& loner : book.loners) text += ShowRule(book, loner.rule);
  if (!book.far_rules.empty()) {
    text += "run on all of a stream, as a match may begin many lines before its string:\n";
    for (const RuleId rule : book.far_rules) text += ShowRule(book, rule);
  }
  return text;
}

}  // namespace nerode::internal

#include "search/rules_trial.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "api/rule_set_access.h"
#include "nerode/stream.h"
#include "search/answers.h"
#include "search/hot_paths.h"
#include "search/trial.h"

namespace nerode::test {
namespace {

using Lines = std::vector<std::string>;

// A part of a rule, with two texts that it may match.
struct RulePart {
  const char* pattern;
  std::array<const char*, 2> texts;
};

constexpr auto kRuleLetters = std::to_array<RulePart>({{"a", {"a", "A"}},
                                                       {"b", {"b", "B"}},
                                                       {"a", {"a", "a"}},
                                                       {"b", {"b", "b"}},
                                                       {"k", {"k", "K"}},
                                                       {"s", {"s", "ſ"}},
                                                       {"é", {"é", "É"}},
                                                       {"р", {"р", "Р"}},
                                                       {"σ", {"σ", "ς"}},
                                                       {"ā", {"ā", "Ā"}},
                                                       {"语", {"语", "语"}},
                                                       {"😀", {"😀", "😀"}},
                                                       {"-", {"-", "\r"}},
                                                       {" ", {" ", " "}},
                                                       {"\\n", {"\n", "\n"}},
                                                       {"[ab]", {"a", "b"}}});

constexpr auto kRuleJoints =
    std::to_array<RulePart>({{"", {"", ""}},
                             {"\\b", {"", ""}},
                             {"\\B", {"", ""}},
                             {"^", {"", ""}},
                             {"$", {"", "\n"}},
                             {"(?m:^)", {"", ""}},
                             {"(?m:$)", {"", ""}},
                             {".*", {"", "a b"}},
                             {".*?", {"b", "éé"}},
                             {"(?s:.*)", {"\n", "a"}},
                             {"\\w*", {"ab", ""}},
                             {"(\\w+) ", {"ab ", "1 "}},
                             {"\\s*", {" \n", ""}},
                             {"[^;]+", {"a\n", "语"}},
                             {".{0,5}", {"", "é语a"}},
                             {"(\\d{2,4})", {"12", "1234"}},
                             {"\\d{40}", {"1234567890123456789012345678901234567890", "1"}},
                             {"(a|bb)?", {"a", "bb"}},
                             {"(?:ab|\\d+ba)", {"ab", "12ba"}},
                             {"(?:\\w+\\W+){0,2}", {"a ", "a\nb "}},
                             {"(ab)+", {"ab", "abab"}},
                             {"(?=(.*);)", {"", ""}},
                             {"(?!a)", {"", ""}},
                             {"(?<=(b|éa))", {"", ""}},
                             {"(?<!\\d.*)", {"", ""}},
                             {"\\w++", {"ab", "1"}},
                             {"\\K", {"", ""}},
                             {"\\G", {"", ""}}});

void Append(const RulePart& part, Generator& generator, Specimen& rule) {
  rule.pattern += part.pattern;
  for (std::string& word : rule.words) word += part.texts[generator.OneIn(4) ? 1 : 0];
}

Specimen RuleOfWords(Generator& generator) {
  Specimen rule;
  if (generator.OneIn(3)) rule.pattern = "(?i)";
  const auto some_joint = [&] { return kRuleJoints[generator.Below(kRuleJoints.size())]; };
  const RulePart first = generator.OneIn(3) ? kRuleJoints[0] : some_joint();
  Append(first, generator, rule);
  const size_t letters = generator.OneIn(2) ? 4 : kRuleLetters.size();
  for (size_t words = generator.OneIn(2) ? 1 : 1 + generator.Below(3); words > 0; --words) {
    for (size_t left = 1 + generator.Below(generator.OneIn(30) ? 80 : 9); left > 0; --left)
      Append(kRuleLetters[generator.Below(letters)], generator, rule);
    Append(generator.OneIn(2) ? first : some_joint(), generator, rule);
  }
  return rule;
}

std::string ShowAs(int rule, const std::string& shown) {
  return rule == 0 ? shown : absl::StrCat("#", rule, " ", shown);
}

struct RuleAnswers {
  Lines matching;
  Lines each;
  Lines spans;
  Lines groups;
};

RuleAnswers AnswersOfEach(const std::vector<std::optional<Regex>>& rules, const Input& input) {
  RuleAnswers answers;
  std::vector<std::pair<Captures, int>> all;
  for (int rule = 0; rule < std::ssize(rules); ++rule) {
    if (!rules[rule]) continue;
    const size_t before = all.size();
    for (const Captures& groups : rules[rule]->CaptureAll(input)) all.emplace_back(groups, rule);
    if (all.size() == before) continue;
    answers.matching.push_back(absl::StrCat(rule));
    answers.each.push_back(ShowAs(rule, Show(all[before].first)));
  }
  std::ranges::stable_sort(all, {}, [](const auto& match) { return match.first[0]->begin; });
  for (const auto& [groups, rule] : all) {
    answers.spans.push_back(ShowAs(rule, Show(groups[0])));
    answers.groups.push_back(ShowAs(rule, Show(groups)));
  }
  return answers;
}

// Chunks have exactly their size, so that sanitizers notice a read past the end.
Lines StreamedRules(const RuleSet& rules, std::string_view text, bool with_groups,
                    Generator& generator) {
  Lines shown;
  size_t decided = 0;
  const auto check = [&](const std::optional<Match>& match) {
    if (match && match->text != text.substr(match->begin, match->end - match->begin))
      shown.emplace_back("a wrong text");
  };
  const auto on_match = [&](const Match& match) {
    check(match);
    if (match.begin < decided) shown.emplace_back("a match in what was decided");
    shown.push_back(Show(match));
  };
  const auto on_groups = [&](const Captures& groups) {
    for (size_t i = 0; i < groups.size(); ++i) check(groups[i]);
    rules.IsMatch(groups[0]->text);
    shown.push_back(Show(groups));
  };
  Stream stream(rules);
  const size_t longest = generator.OneIn(3) ? 1 + text.size() / 64 : 1 + text.size();
  for (size_t at = 0; at < text.size();) {
    const std::string_view piece = text.substr(at, generator.Below(longest + 1) + at % 2);
    const std::vector<char> bytes(piece.begin(), piece.end());
    const std::string_view chunk(bytes.data(), bytes.size());
    (with_groups ? stream.FeedCaptures(chunk, on_groups) : stream.Feed(chunk, on_match))
        .IgnoreError();
    at += chunk.size();
    decided = stream.DecidedBytes();
  }
  // A failure stays, so it shows here.
  const absl::Status status =
      with_groups ? stream.FinishCaptures(on_groups) : stream.Finish(on_match);
  if (!status.ok()) shown.emplace_back(status.message());
  return shown;
}

// Another search of the same rules comes between the steps.
Lines Interleaved(const RuleSet& rules, const Input& input) {
  Lines shown;
  for (const Captures& groups : rules.CaptureAll(input)) {
    if (shown.size() < 20) rules.FindAll(groups[0]->text).begin();
    shown.push_back(Show(groups));
  }
  return shown;
}

std::string CompareRulesOn(const RuleSet& set, const std::vector<std::optional<Regex>>& each,
                           const Input& input, Generator& generator) {
  const RuleAnswers expected = AnswersOfEach(each, input);
  std::string difference;
  const auto compare = [&](const char* call, const Lines& wanted, const Lines& actual) {
    if (difference.empty() && wanted != actual)
      difference = absl::StrCat(call, ": ", FirstDifference(wanted, actual));
  };
  const std::optional<Captures> first = set.CaptureFirst(input);
  compare("CaptureFirst", {expected.each.empty() ? "-" : expected.each.front()},
          {first ? Show(*first) : "-"});
  compare("IsMatch", {expected.each.empty() ? "no" : "yes"}, {set.IsMatch(input) ? "yes" : "no"});
  Lines matching;
  for (const int rule : set.Matching(input)) matching.push_back(absl::StrCat(rule));
  compare("Matching", expected.matching, matching);
  compare("CaptureEach", expected.each, ShowEach(set.CaptureEach(input)));
  compare("FindAll", expected.spans, ShowEach(set.FindAll(input)));
  compare("CaptureAll", expected.groups, Interleaved(set, input));
  if (!input.anchored() && input.end() - input.begin() == input.text().size()) {
    const bool with_groups = generator.OneIn(2);
    compare("Stream", with_groups ? expected.groups : expected.spans,
            StreamedRules(set, input.text(), with_groups, generator));
  }
  if (set.Memory().cache > set.options().max_cache_bytes) return "the cache is over its limit";
  return difference;
}

std::string TextForRules(Generator& generator, const std::vector<Specimen>& rules, size_t longest) {
  std::string text;
  for (const size_t size = generator.Below(longest); text.size() < size;) {
    const Specimen& rule = rules[generator.Below(rules.size())];
    text += generator.OneIn(2) ? rule.words[generator.Below(rule.words.size())]
                               : generator.Text(rule, generator.Below(24), generator.Below(12));
    text += std::array{"", "", " ", "\n", ";"}[generator.Below(5)];
  }
  return text.substr(0, 2 * longest);
}

}  // namespace

bool HasTaken(const RuleSet& rules, RuleEvent event) {
  return internal::RuleSetAccess::RulesOf(rules).caches().CountOf(event) > 0;
}

std::vector<Specimen> SomeRules(Generator& generator, size_t count) {
  std::vector<Specimen> rules;
  while (rules.size() < count) {
    if (!rules.empty() && generator.OneIn(12)) {
      rules.push_back(rules[generator.Below(rules.size())]);
    } else if (generator.OneIn(4)) {
      const Shape shape = generator.SomeShape();
      rules.push_back(generator.Pattern(shape == Shape::kManyWords ? Shape::kLiterals : shape));
    } else {
      rules.push_back(RuleOfWords(generator));
    }
  }
  return rules;
}

RulesTrial CompareRules(Generator& generator, const std::vector<Specimen>& rules,
                        const Options& options, const Tuning& tuning, size_t text_count,
                        size_t longest) {
  Options plain = options;
  plain.engine = Engine::kNfa;
  Lines patterns;
  Lines valid;
  std::vector<std::optional<Regex>> each;
  for (const Specimen& rule : rules) {
    const absl::StatusOr<Regex> alone = Regex::Compile(patterns.emplace_back(rule.pattern), plain);
    each.push_back(alone.ok() ? std::optional(*alone) : std::nullopt);
    if (alone.ok()) valid.push_back(rule.pattern);
  }
  const RuleSet set = internal::RuleSetAccess::CompileValid(patterns, options, tuning);
  const absl::StatusOr<Regex> many = CompileTuned(valid, options, tuning);
  const absl::StatusOr<Regex> plain_many = Regex::CompileMany(valid, plain);
  RulesTrial trial;
  for (size_t turn = 0; turn < text_count && trial.difference.empty(); ++turn) {
    const std::string text = TextForRules(generator, rules, longest);
    const std::vector<char> bytes(text.begin(), text.end());
    Input input = std::string_view(bytes.data(), bytes.size());
    if (generator.OneIn(5)) {
      const size_t begin = generator.Below(6);
      input = input.Range(begin, bytes.size() - generator.Below(4));
    }
    if (generator.OneIn(6)) input = input.Anchored();
    trial.difference = CompareRulesOn(set, each, input, generator);
    if (set.Errors().size() + valid.size() != rules.size()) trial.difference = "the errors differ";
    if (trial.difference.empty() && many.ok() && longest < 1000)
      trial.difference = FirstDifference(AnswersOf(*plain_many, input), AnswersOf(*many, input));
    if (trial.difference.empty()) continue;
    absl::StrAppend(&trial.difference, "\nrules ", absl::StrJoin(patterns, "  "), "\nrange ",
                    input.begin(), "-", input.end(), input.anchored() ? ", anchored," : "", " of ",
                    absl::CEscape(text.substr(0, 2000)), "\nsyntax ",
                    static_cast<int>(options.syntax), "\n", set.Explain());
  }
  for (size_t i = 0; i < trial.paths.size(); ++i)
    trial.paths[i] = HasTaken(set, static_cast<RuleEvent>(i));
  trial.has_raced = many.ok() && PathCounts(*many).Saw(Event::kRace) > 0;
  return trial;
}

RulesTrial CompareTinyRules(Generator& generator, const std::vector<Specimen>& rules) {
  Options options = SomeOptions(generator);
  if (generator.OneIn(8)) options.syntax = generator.OneIn(2) ? Syntax::kPerl : Syntax::kPython;
  options.optimizations.factor_filter = !generator.OneIn(12);
  options.max_nfa_states = 1500;
  Tuning tuning = TinyTuning(generator);
  if (generator.OneIn(2)) tuning.dfa_patience = 0;
  return CompareRules(generator, rules, options, tuning, 3, 150);
}

}  // namespace nerode::test

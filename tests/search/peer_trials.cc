#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <memory>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "re2/re2.h"
#include "search/answers.h"
#include "search/trial.h"
#include "unicode/utf8.h"

namespace nerode::test {
namespace {

using Groups = std::vector<std::optional<Match>>;

// Iterates as Nerode does: past an empty match where the last one ended, by a whole character.
// `find(size_t at)` returns no groups if there is no match.
template <typename Finder>
std::vector<std::string> Iterate(std::string_view text, Finder find) {
  std::vector<std::string> shown;
  size_t last_end = std::string::npos;
  for (size_t at = 0; at <= text.size();) {
    const Groups groups = find(at);
    if (groups.empty()) break;
    at = groups.front()->end;
    if (at == last_end) {
      at = at == text.size() ? at + 1 : internal::Text(text, Encoding::kUtf8).RoundUp(at + 1);
      continue;
    }
    last_end = at;
    std::string& line = shown.emplace_back();
    for (const std::optional<Match>& group : groups) {
      line.append(line.empty() ? "" : ",").append(Show(group));
    }
  }
  return shown;
}

std::vector<std::string> MatchesOfRe2(const RE2& re2, const std::string& text, bool with_groups) {
  std::vector<re2::StringPiece> pieces(with_groups ? 1 + re2.NumberOfCapturingGroups() : 1);
  return Iterate(text, [&](size_t at) {
    Groups groups;
    const auto count = static_cast<int>(pieces.size());
    if (!re2.Match(text, at, text.size(), RE2::UNANCHORED, pieces.data(), count)) return groups;
    for (const re2::StringPiece piece : pieces) {
      std::optional<Match>& group = groups.emplace_back();
      if (piece.data() == nullptr) continue;
      const auto begin = static_cast<size_t>(piece.data() - text.data());
      group = Match{begin, begin + piece.size()};
    }
    return groups;
  });
}

// `compare(const std::string& text)` describes a difference.
template <typename Comparison>
Trial CompareOnTexts(const Specimen& specimen, const Regex& regex, Generator& generator,
                     size_t longest_text, Comparison compare) {
  for (const size_t size : {size_t{0}, size_t{5}, size_t{40}, longest_text, size_t{300}}) {
    const std::string text = generator.Text(specimen, size, size < 1000 ? 3 : generator.Below(200));
    if (const std::string difference = compare(text); !difference.empty()) {
      return {absl::StrCat(specimen.pattern, "\n", difference, " in ",
                           absl::CEscape(text.substr(0, 400))),
              regex.Explain()};
    }
  }
  return {.plan = regex.Explain()};
}

}  // namespace

Trial CompareWithRe2(Generator& generator, Shape shape, size_t longest_text) {
  const Specimen specimen = generator.Pattern(shape);
  // See "Differences from RE2" in docs/syntax.md. The longest match is not in doubt.
  const bool longest = generator.OneIn(5) || specimen.empty_loop_depth > 1;
  RE2::Options re2_options;
  re2_options.set_longest_match(longest);
  re2_options.set_max_mem(1 << 28);
  const RE2 re2(specimen.pattern, re2_options);
  const auto regex = Regex::Compile(
      specimen.pattern,
      {.match_kind = longest ? MatchKind::kLeftmostLongest : MatchKind::kLeftmostFirst});
  if (!regex.ok()) return {.difference = regex.status().ToString()};
  if (re2.error_code() == RE2::ErrorRepeatSize) return {};
  return CompareOnTexts(specimen, *regex, generator, longest_text, [&](const std::string& text) {
    if (regex->IsFullMatch(text) != RE2::FullMatch(text, re2)) return std::string("IsFullMatch");
    // RE2 does not say which groups a longest match has.
    return FirstDifference(
        MatchesOfRe2(re2, text, !longest),
        longest ? ShowEach(regex->FindAll(text)) : ShowEach(regex->CaptureAll(text)));
  });
}

std::optional<std::vector<std::string>> MatchesOfPcre2(const std::string& pattern,
                                                       const Options& options,
                                                       std::string_view text) {
  // An oracle has no use for optimizations.
  const uint32_t flags = PCRE2_UTF | PCRE2_DOLLAR_ENDONLY | PCRE2_ALT_CIRCUMFLEX |
                         PCRE2_NO_AUTO_POSSESS | PCRE2_NO_START_OPTIMIZE | PCRE2_NO_DOTSTAR_ANCHOR |
                         (options.unicode_classes ? PCRE2_UCP : 0);
  const std::string limited = absl::StrCat("(*LIMIT_MATCH=100000)", pattern);
  int error = 0;
  size_t offset = 0;
  const std::unique_ptr<pcre2_code, decltype(&pcre2_code_free)> code(
      pcre2_compile(reinterpret_cast<PCRE2_SPTR>(limited.data()), limited.size(), flags, &error,
                    &offset, nullptr),
      &pcre2_code_free);
  if (code == nullptr) return std::nullopt;
  const std::unique_ptr<pcre2_match_data, decltype(&pcre2_match_data_free)> data(
      pcre2_match_data_create_from_pattern(code.get(), nullptr), &pcre2_match_data_free);
  int result = 0;
  std::vector<std::string> shown = Iterate(text, [&](size_t at) {
    result = pcre2_match(code.get(), reinterpret_cast<PCRE2_SPTR>(text.data()), text.size(), at,
                         PCRE2_NO_UTF_CHECK, data.get(), nullptr);
    Groups groups(result > 0 ? pcre2_get_ovector_count(data.get()) : 0);
    const size_t* bounds = pcre2_get_ovector_pointer(data.get());
    for (size_t i = 0; i < groups.size(); ++i) {
      if (bounds[2 * i] != PCRE2_UNSET) groups[i] = Match{bounds[2 * i], bounds[2 * i + 1]};
    }
    return groups;
  });
  if (result < 0 && result != PCRE2_ERROR_NOMATCH) return std::nullopt;
  return shown;
}

Trial CompareWithPcre2(Generator& generator, Shape shape, size_t longest_text) {
  const Specimen specimen = generator.Pattern(shape);
  // Perl takes an empty turn of a loop where RE2 and Nerode do not.
  if (specimen.empty_loop_depth > 0) return {};
  const Options options = {.unicode_classes = generator.OneIn(2),
                           .optimizations = {.deferred_planning = false}};
  const auto regex = Regex::Compile(specimen.pattern, options);
  if (!regex.ok()) return {.difference = regex.status().ToString()};
  bool gave_up = false;
  const Trial trial =
      CompareOnTexts(specimen, *regex, generator, longest_text, [&](const std::string& text) {
        const auto expected = MatchesOfPcre2(specimen.pattern, options, text);
        gave_up = gave_up || !expected;
        return expected ? FirstDifference(*expected, ShowEach(regex->CaptureAll(text))) : "";
      });
  return gave_up ? Trial{.difference = trial.difference} : trial;
}

}  // namespace nerode::test

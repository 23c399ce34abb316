#include "dialects/home_engines.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <oniguruma.h>
#include <pcre2.h>

#include <array>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string_view>

#include "cli/run_program.h"
#include "nlohmann/json.hpp"
#include "unicode/utf8.h"

namespace nerode::test {
namespace {

constexpr uint32_t kMostBacktracking = 200'000;

const uint8_t* BytesOf(const std::string& text) {
  return reinterpret_cast<const uint8_t*>(text.data());
}

// After an empty match, the next may begin at the same place but not be empty there.
std::optional<std::string> Pcre2Matches(const pcre2_code* code, const std::string& text) {
  const std::unique_ptr<pcre2_match_data, decltype(&pcre2_match_data_free)> data(
      pcre2_match_data_create_from_pattern(code, nullptr), pcre2_match_data_free);
  const std::unique_ptr<pcre2_match_context, decltype(&pcre2_match_context_free)> context(
      pcre2_match_context_create(nullptr), pcre2_match_context_free);
  pcre2_set_match_limit(context.get(), kMostBacktracking);
  const size_t* const spans = pcre2_get_ovector_pointer(data.get());
  std::string shown;
  uint32_t options = 0;
  for (size_t at = 0;; at = spans[1]) {
    const int set = pcre2_match(code, BytesOf(text), text.size(), at, options | PCRE2_NO_UTF_CHECK,
                                data.get(), context.get());
    if (set == PCRE2_ERROR_NOMATCH) return shown;
    if (set < 0) return std::nullopt;
    for (size_t i = 0; i < pcre2_get_ovector_count(data.get()); ++i) {
      shown += ShowGroup(i < static_cast<size_t>(set) ? static_cast<ptrdiff_t>(spans[2 * i]) : -1,
                         static_cast<ptrdiff_t>(spans[(2 * i) + 1]));
    }
    shown += "; ";
    options = spans[0] == spans[1] ? PCRE2_NOTEMPTY_ATSTART : 0;
  }
}

HomeAnswer AskPcre2(const Question& question) {
  // Its optimizations are meant to change no answer, but some do.
  const uint32_t options = PCRE2_UTF | PCRE2_NO_AUTO_POSSESS | PCRE2_NO_START_OPTIMIZE |
                           PCRE2_NO_DOTSTAR_ANCHOR | (question.unicode ? PCRE2_UCP : 0);
  int error = 0;
  size_t offset = 0;
  const std::unique_ptr<pcre2_code, decltype(&pcre2_code_free)> code(
      pcre2_compile(BytesOf(question.pattern), question.pattern.size(), options, &error, &offset,
                    nullptr),
      pcre2_code_free);
  HomeAnswer answer = {.accepts = code != nullptr};
  if (!answer.accepts) return answer;
  for (const std::string& text : question.texts) {
    answer.matches.push_back(Pcre2Matches(code.get(), text));
  }
  return answer;
}

// After an empty match, Ruby searches from the next character.
std::optional<std::string> OnigurumaMatches(OnigRegex regex, const std::string& text) {
  const auto free_region = [](OnigRegion* region) { onig_region_free(region, 1); };
  const std::unique_ptr<OnigRegion, decltype(free_region)> region(onig_region_new());
  const uint8_t* const begin = BytesOf(text);
  const uint8_t* const end = begin + text.size();
  std::string shown;
  for (size_t at = 0; at <= text.size();) {
    const int found = onig_search(regex, begin, end, begin + at, end, region.get(), 0);
    if (found == ONIG_MISMATCH) break;
    if (found < 0) return std::nullopt;
    for (int i = 0; i < region->num_regs; ++i) shown += ShowGroup(region->beg[i], region->end[i]);
    shown += "; ";
    at = static_cast<size_t>(region->end[0]);
    if (region->beg[0] == region->end[0]) {
      at += at == text.size() ? 1 : internal::Text(text, Encoding::kUtf8).After(at).length;
    }
  }
  return shown;
}

HomeAnswer AskOniguruma(const Question& question) {
  OnigEncoding encoding = ONIG_ENCODING_UTF8;
  onig_initialize(&encoding, 1);
  onig_set_retry_limit_in_search(kMostBacktracking);
  constexpr OnigOptionType kAscii = ONIG_OPTION_POSIX_IS_ASCII | ONIG_OPTION_IGNORECASE_IS_ASCII;
  const uint8_t* const pattern = BytesOf(question.pattern);
  OnigRegex regex = nullptr;
  OnigErrorInfo error;
  if (onig_new(&regex, pattern, pattern + question.pattern.size(), question.unicode ? 0 : kAscii,
               encoding, ONIG_SYNTAX_RUBY, &error) != ONIG_NORMAL) {
    return {};
  }
  HomeAnswer answer = {.accepts = true};
  for (const std::string& text : question.texts) {
    answer.matches.push_back(OnigurumaMatches(regex, text));
  }
  onig_free(regex);
  return answer;
}

std::vector<HomeAnswer> AskPython(std::span<const Question> questions) {
  nlohmann::json asked = nlohmann::json::array();
  for (const auto& [pattern, unicode, texts] : questions) {
    asked.push_back({{"pattern", pattern}, {"unicode", unicode}, {"texts", texts}});
  }
  const cli::Outcome outcome =
      cli::RunProgram({NERODE_HOME_PYTHON, NERODE_ASK_PYTHON}, asked.dump());
  if (outcome.status != 0) throw std::runtime_error("Python failed: " + outcome.err);
  std::vector<HomeAnswer> answers;
  for (const nlohmann::json& said : nlohmann::json::parse(outcome.out)) {
    HomeAnswer& answer = answers.emplace_back();
    answer.accepts = !said.is_null();
    for (const nlohmann::json& matches : said) {
      answer.matches.emplace_back();
      if (!matches.is_null()) answer.matches.back() = matches.get<std::string>();
    }
  }
  return answers;
}

}  // namespace

std::string ShowGroup(ptrdiff_t begin, ptrdiff_t end) {
  return begin < 0 ? "- " : std::to_string(begin) + '-' + std::to_string(end) + ' ';
}

std::vector<HomeAnswer> AskHomeEngine(Syntax dialect, std::span<const Question> questions) {
  if (dialect == Syntax::kPython) return AskPython(questions);
  std::vector<HomeAnswer> answers;
  for (const Question& question : questions) {
    answers.push_back(dialect == Syntax::kPerl ? AskPcre2(question) : AskOniguruma(question));
  }
  return answers;
}

bool HasRecentPcre2() {
  std::array<char, 64> version = {};
  pcre2_config(PCRE2_CONFIG_VERSION, version.data());
  return std::string_view(version.data()) >= "10.45";
}

}  // namespace nerode::test

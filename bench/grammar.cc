// Expands a grammar's rules at random, from a fixed seed.

#include "grammar.h"

#include <cstddef>
#include <random>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_split.h"

namespace nerode::bench {
namespace {

constexpr int kMaxDepth = 100;

}  // namespace

class Grammar::Expansion {
 public:
  explicit Expansion(const Grammar& grammar) : rules_(grammar.rules_) {}

  std::string& text() { return text_; }

  void AppendRule(std::string_view name, int depth) {
    const auto found = rules_.find(name);
    if (found == rules_.end() || found->second.choices.empty()) Fail("no rule is called", name);
    if (depth > kMaxDepth) Fail("endless recursion in the rule", name);
    const Rule& rule = found->second;
    size_t index = Below(rule.choices.size());
    if (rule.skewed) index = Below(index + 1);
    AppendChoice(rule.choices[index], depth);
  }

 private:
  [[noreturn]] static void Fail(const std::string& cause, std::string_view subject) {
    throw std::runtime_error(cause + " '" + std::string(subject) + "'");
  }

  // The standard fixes what mt19937 yields, but not what its distributions do.
  size_t Below(size_t limit) { return random_() % limit; }

  // Returns a number in a range such as "2-5", or the only one in "3".
  size_t Within(std::string_view range) {
    const size_t dash = range.find('-');
    size_t low = 0;
    size_t high = 0;
    if (!absl::SimpleAtoi(std::string(range.substr(0, dash)), &low) ||
        !absl::SimpleAtoi(std::string(range.substr(dash + 1)), &high) || high < low) {
      Fail("malformed range", range);
    }
    return low + Below(high - low + 1);
  }

  void AppendChoice(std::string_view choice, int depth) {
    for (size_t open = choice.find("$("); open != std::string::npos; open = choice.find("$(")) {
      const size_t close = choice.find(')', open);
      if (close == std::string::npos) Fail("no closing bracket in", choice);
      text_ += choice.substr(0, open);
      AppendReference(choice.substr(open + 2, close - open - 2), depth + 1);
      choice.remove_prefix(close + 1);
    }
    text_ += choice;
  }

  void AppendReference(std::string_view reference, int depth) {
    if (reference.find_first_of("0123456789") == 0) {
      const auto width = static_cast<int>(reference.substr(0, reference.find('-')).size());
      absl::StrAppendFormat(&text_, "%0*d", width, Within(reference));
      return;
    }
    const size_t star = reference.find('*');
    const size_t times = star == std::string::npos ? 1 : Within(reference.substr(star + 1));
    for (size_t i = 0; i < times; ++i) AppendRule(reference.substr(0, star), depth);
  }

  const decltype(Grammar::rules_)& rules_;
  std::mt19937 random_;
  std::string text_;
};

void Grammar::AddChoices(const std::string& name, std::vector<std::string> choices) {
  rules_[name] = {.choices = std::move(choices)};
}

void Grammar::AddWords(const std::string& name, const std::string& words) {
  rules_[name] = {.choices = absl::StrSplit(words, absl::ByAnyChar(" \n"), absl::SkipEmpty()),
                  .skewed = true};
}

std::string Grammar::Generate(std::string_view start, size_t size) const {
  Expansion expansion(*this);
  while (expansion.text().size() < size) expansion.AppendRule(start, 0);
  return std::move(expansion.text());
}

}  // namespace nerode::bench

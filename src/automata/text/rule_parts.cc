#include "automata/text/rule_parts.h"

#include <algorithm>
#include <cstddef>
#include <ranges>
#include <string>
#include <utility>

#include "absl/strings/str_join.h"

namespace nerode::internal {
namespace {

// Whether a nonterminal stands first in `parts`, and more comes after it.
bool IsLeftLinear(const PartSequence& parts, bool is_followed) {
  if (parts.empty()) return false;
  is_followed = is_followed || parts.size() > 1;
  if (parts.front().kind == RulePart::Kind::kNonterminal) return is_followed;
  return std::ranges::any_of(parts.front().alternatives, [&](const PartSequence& each) {
    return IsLeftLinear(each, is_followed);
  });
}

class PlainRuleWriter {
 public:
  explicit PlainRuleWriter(const std::set<std::string_view>& names) : names_(names) {}

  std::vector<Line> Write(const std::vector<RuleText>& rules,
                          const std::vector<RuleBody>& bodies) && {
    is_left_ = std::ranges::any_of(bodies | std::views::join, [](const PartSequence& parts) {
      return IsLeftLinear(parts, /*is_followed=*/false);
    });
    std::vector<Line> lines;
    for (size_t i = 0; i < rules.size(); ++i) {
      const RuleText& rule = rules[i];
      line_ = rule.line;
      lines.push_back(
          {line_, rule.head.empty() ? std::string(rule.body) : RuleLine(rule.head, bodies[i], "")});
    }
    lines.insert(lines.end(), added_.begin(), added_.end());
    return lines;
  }

 private:
  // The rule for `head`, with `next` at the open end of each alternative.
  std::string RuleLine(std::string_view head, const RuleBody& alternatives,
                       const std::string& next) {
    std::vector<std::string> texts;
    texts.reserve(alternatives.size());
    for (const PartSequence& parts : alternatives) texts.push_back(AlternativeText(parts, next));
    return std::string(head) + " -> " + absl::StrJoin(texts, " | ");
  }

  std::string AlternativeText(const PartSequence& parts, const std::string& next) {
    if (parts.empty()) return "";
    // The tokens are gathered from the end at which the nonterminal stands.
    std::vector<std::string> tokens;
    if (!next.empty()) tokens.push_back(next);
    const auto joined = [&] {
      if (!is_left_) std::ranges::reverse(tokens);
      return absl::StrJoin(std::exchange(tokens, {}), " ");
    };
    for (size_t i = 0; i < parts.size(); ++i) {
      const RulePart& part = parts[is_left_ ? i : parts.size() - 1 - i];
      const std::string token =
          part.kind == RulePart::Kind::kGroup ? AddGroup(part, joined()) : std::string(part.text);
      tokens.push_back(part.needs_quotes ? '"' + token + '"' : token);
    }
    return joined();
  }

  // Returns a new nonterminal for `group` together with `beyond`, which may be empty.
  std::string AddGroup(const RulePart& group, const std::string& beyond) {
    std::string name = NewName();
    const std::string next = group.repeats || !beyond.empty() ? NewName() : "";
    std::string line = RuleLine(name, group.alternatives, next);
    added_.push_back({line_, std::move(line)});
    if (next.empty()) return name;
    added_.push_back({line_, next + " -> " + (beyond.empty() ? "ε" : beyond) +
                                 (group.repeats ? " | " + name : "")});
    return group.repeats && !group.at_least_once ? next : name;
  }

  std::string NewName() {
    std::string name;
    do {
      name = 'X' + std::to_string(++serial_);
    } while (names_.contains(name));
    return name;
  }

  const std::set<std::string_view>& names_;
  bool is_left_ = false;
  size_t line_ = 0;
  std::vector<Line> added_;
  size_t serial_ = 0;
};

}  // namespace

std::vector<Line> PlainRules(const std::vector<RuleText>& rules,
                             const std::vector<RuleBody>& bodies,
                             const std::set<std::string_view>& names) {
  return PlainRuleWriter(names).Write(rules, bodies);
}

}  // namespace nerode::internal

// Finds the rules in the lines of a grammar as courses write it: `1. S := aA; A := b. // done`.

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/ascii.h"
#include "automata/text/declarations.h"
#include "automata/text/grammar_reader.h"
#include "automata/text/readers.h"

namespace nerode::internal {
namespace {

// Cuts a rule such as `S = aS | b` or `<s>: a`, whose head is short since the sign is so common.
std::optional<Sides> SplitAtEquals(std::string_view text) {
  const std::optional<Sides> sides = SplitAtFirst(text, {"=", ":"});
  if (!sides || sides->left.empty() || sides->right.empty() || sides->right.starts_with('{')) {
    return std::nullopt;
  }
  const std::string_view head = sides->left;
  const bool is_short = absl::ascii_isupper(head.front()) &&
                        std::ranges::none_of(head.substr(1), absl::ascii_isalpha);
  return is_short || Within(head, '<', '>') ? sides : std::nullopt;
}

// The nonterminal in `left`, after any number or label: `1. S`, `Rules: S`, `P = {S`.
std::string_view HeadOf(std::string_view left) {
  if (left.empty() || left.find_last_of(")]}") == left.size() - 1) return left;
  size_t cut = left.ends_with('>') ? left.find('<') : left.find_last_of(" \t{:=") + 1;
  if (cut == 0 && absl::ascii_isdigit(left.front())) cut = left.find_first_of(".)") + 1;
  if (cut == 0 || cut >= left.size()) return left;
  const std::string_view label = Trimmed(left.substr(0, cut));
  const bool is_label =
      label.find_last_of(".):={") == label.size() - 1 || label == "-" || label == "•";
  return is_label ? left.substr(cut) : left;
}

// Where a remark such as `% the end` begins: at a sign between blanks, with words after it.
size_t RemarkOffset(std::string_view text) {
  const std::optional<Sides> sides = SplitAtFirst(text, {" % ", " -- ", "; "});
  if (!sides || !SplitAtAnyArrow(sides->left) || SplitAtAnyArrow(sides->right) ||
      sides->right.find_first_of("|\"") != text.npos) {
    return text.size();
  }
  const auto is_word = [](std::string_view word) {
    return word.size() > 2 && std::ranges::all_of(word, absl::ascii_islower);
  };
  const bool is_prose = std::ranges::any_of(Fields(sides->right, " ,."), is_word);
  return is_prose ? sides->sign.data() - text.data() : text.size();
}

class RuleSplitter {
 public:
  RuleSplitter(bool has_arrows, std::vector<CourseNote>& notes)
      : has_arrows_(has_arrows), notes_(notes) {}

  void Add(const Line& line) {
    line_ = line.number;
    std::string_view text = BeforeSlashes(line.text);
    if (text.size() < line.text.size())
      Note(line.text.substr(text.size(), 2), "the start of a comment");
    if (const size_t remark = RemarkOffset(text); remark < text.size()) {
      Note(Fields(text.substr(remark), " ").front(), "the start of a comment");
      text = text.substr(0, remark);
    }
    text = WithoutMarkup(Trimmed(text), {"$$", "$", "`"});
    if (in_braces_ && text.ends_with('}')) {
      in_braces_ = false;
      text = Trimmed(text.substr(0, text.size() - 1));
    }
    if (text.empty()) return;
    if (!rules_.empty() && !rules_.back().head.empty() && TakeMark(text, {"|", "｜", "/"})) {
      return AddRule(rules_.back().head, text);
    }
    const std::optional<Sides> sides = has_arrows_ ? SplitAtAnyArrow(text) : SplitAtEquals(text);
    if (sides && !sides->left.empty()) return AddRules(*sides);
    if (text.ends_with('{')) {
      in_braces_ = true;
    } else {
      rules_.push_back({line_, "", text});
    }
  }

  std::vector<RuleText> Rules() && { return std::move(rules_); }

 private:
  void Note(std::string_view sign, std::string_view meaning) {
    notes_.push_back({line_, std::string(sign), meaning});
  }

  // Returns what lies within the `$ $` of LaTeX, or the like in Markdown.
  std::string_view WithoutMarkup(std::string_view text,
                                 std::initializer_list<std::string_view> marks) {
    for (const std::string_view mark : marks) {
      if (text.size() <= 2 * mark.size() || !text.starts_with(mark) || !text.ends_with(mark))
        continue;
      Note(mark, "markup");
      return Trimmed(text.substr(mark.size(), text.size() - 2 * mark.size()));
    }
    return text;
  }

  void AddRules(const Sides& first) {
    std::string_view head = HeadOf(first.left);
    std::string_view body = first.right;
    const std::string_view label = first.left.substr(0, first.left.size() - head.size());
    if (!label.empty()) Note(Trimmed(label), "a label before the rule");
    head = WithoutMarkup(head, {"**", "$", "`"});
    if (label.find('{') != label.npos) {
      in_braces_ = !body.ends_with('}');
      if (!in_braces_) body = Trimmed(body.substr(0, body.size() - 1));
    }
    while (const std::optional<Sides> next = SplitAtAnyArrow(body)) {
      const size_t cut = next->left.find_last_of(",;");
      if (cut == body.npos || cut + 1 == next->left.size()) break;
      const std::string_view next_head = HeadOf(Trimmed(next->left.substr(cut + 1)));
      if (next_head.find('"') != body.npos) break;
      Note(next->left.substr(cut, 1), "the end of a rule");
      rules_.push_back({line_, head, Trimmed(next->left.substr(0, cut))});
      head = next_head;
      body = next->right;
    }
    AddRule(head, body);
  }

  void AddRule(std::string_view head, std::string_view body) {
    if (body.size() > 1 && body.find_last_of(";,.") == body.size() - 1) {
      const std::string_view before = Trimmed(body.substr(0, body.size() - 1));
      if (!before.ends_with('|') && !before.ends_with('\\')) {
        Note(body.substr(body.size() - 1), "the end of a rule");
        body = before;
      }
    }
    rules_.push_back({line_, head, body});
  }

  const bool has_arrows_;
  std::vector<CourseNote>& notes_;
  size_t line_ = 0;
  bool in_braces_ = false;  // Those of `P = {`.
  std::vector<RuleText> rules_;
};

bool HasArrow(const Line& line) { return SplitAtAnyArrow(BeforeSlashes(line.text)).has_value(); }

}  // namespace

std::vector<RuleText> SplitIntoRules(const std::vector<Line>& lines,
                                     std::vector<CourseNote>& notes) {
  RuleSplitter splitter(std::ranges::any_of(lines, HasArrow), notes);
  for (const Line& line : lines) splitter.Add(line);
  return std::move(splitter).Rules();
}

bool HasRule(const std::vector<Line>& lines) {
  return std::ranges::any_of(lines, [](const Line& line) {
    return HasArrow(line) || (SplitAtEquals(Trimmed(line.text)) && ReadDeclarations(line).empty());
  });
}

}  // namespace nerode::internal

// What each function of nerode.arrow does with a row. A kernel has Add for a row and the engine
// that suits it, AddNull, and Finish. One for a pattern also has AddMatches, for a row whose
// matches are at hand, and says whether it `wants_groups`. Nothing here needs the GIL.

#ifndef NERODE_PYTHON_ARROW_KERNELS_H_
#define NERODE_PYTHON_ARROW_KERNELS_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "nerode/regex.h"
#include "nerode/rule_set.h"
#include "python/arrow/builders.h"
#include "python/subject.h"

namespace nerode::python {

// Groups of which the first that took part is meant.
using Namesakes = std::vector<size_t>;

inline std::optional<Match> FirstOf(const Namesakes& groups, const Captures& captures) {
  for (const size_t group : groups) {
    if (const std::optional<Match> match = captures[group]) return match;
  }
  return std::nullopt;
}

inline std::optional<Match> FirstOf(const Namesakes& groups, const Match& match) {
  return !groups.empty() && groups.front() == 0 ? std::optional(match) : std::nullopt;
}

// Returns the part of `rest` before a match in it, and leaves the part after.
inline std::string_view TakeBefore(const Match& match, std::string_view& rest) {
  const std::string_view before = rest.substr(0, match.text.data() - rest.data());
  rest.remove_prefix(before.size() + match.text.size());
  return before;
}

class TestKernel {
 public:
  static bool wants_groups() { return false; }

  template <typename Engine>
  void Add(std::string_view row, const Engine& engine) {
    validity_.Add(true);
    values_.Add(engine.IsMatch(row));
  }
  template <typename Matches>
  void AddMatches(std::string_view /*row*/, const Matches& matches) {
    validity_.Add(true);
    values_.Add(matches.begin() != matches.end());
  }
  void AddNull() {
    validity_.Add(false);
    values_.Add(false);
  }
  BuiltArray Finish() && { return std::move(validity_).Validate("b", std::move(values_).Finish()); }

 private:
  BitBuilder validity_;
  BitBuilder values_;
};

class CountKernel {
 public:
  static bool wants_groups() { return false; }

  void Add(std::string_view row, const Regex& regex) {
    validity_.Add(true);
    counts_.AppendNumber(static_cast<int64_t>(regex.Count(row)));
  }
  template <typename Matches>
  void AddMatches(std::string_view /*row*/, const Matches& matches) {
    int64_t count = 0;
    for (auto match = matches.begin(); match != matches.end(); ++match) ++count;
    validity_.Add(true);
    counts_.AppendNumber(count);
  }
  void AddNull() {
    validity_.Add(false);
    counts_.AppendNumber(int64_t{0});
  }
  BuiltArray Finish() && { return std::move(validity_).Validate("l", std::move(counts_)); }

 private:
  BitBuilder validity_;
  Buffer counts_;
};

class ExtractKernel {
 public:
  using Field = std::pair<std::string, Namesakes>;

  // Unless `is_struct`, there is one field, which is the result.
  ExtractKernel(std::span<const Field> fields, bool is_struct, TextType type)
      : fields_(fields), is_struct_(is_struct) {
    for (size_t i = 0; i < fields.size(); ++i) texts_.emplace_back(type);
  }

  bool wants_groups() const {
    return std::ranges::any_of(fields_, [](const Field& field) { return field.second.back() > 0; });
  }

  void Add(std::string_view row, const Regex& regex) {
    regex.CaptureInto(row, captures_) ? AddMatch(captures_) : AddNull();
  }
  template <typename Matches>
  void AddMatches(std::string_view /*row*/, const Matches& matches) {
    const auto first = matches.begin();
    first != matches.end() ? AddMatch(*first) : AddNull();
  }

  void AddNull() {
    validity_.Add(false);
    for (TextArrayBuilder& text : texts_) text.EndRow(/*is_valid=*/false);
  }

  BuiltArray Finish() && {
    if (!is_struct_) return std::move(texts_.front()).Finish();
    BuiltArray array = std::move(validity_).Validate("+s");
    for (size_t i = 0; i < fields_.size(); ++i)
      array.children.emplace_back(std::move(texts_[i]).Finish()).name = fields_[i].first;
    return array;
  }

 private:
  template <typename Value>
  void AddMatch(const Value& match) {
    validity_.Add(true);
    for (size_t i = 0; i < fields_.size(); ++i) {
      const std::optional<Match> group = FirstOf(fields_[i].second, match);
      if (group) texts_[i].Append(group->text);
      texts_[i].EndRow(group.has_value());
    }
  }

  std::span<const Field> fields_;
  bool is_struct_;
  Captures captures_;
  BitBuilder validity_;
  std::vector<TextArrayBuilder> texts_;
};

class ReplaceKernel {
 public:
  // A text, and then a group or none.
  struct Piece {
    std::string text;
    Namesakes groups;
  };

  ReplaceKernel(std::span<const Piece> pieces, bool has_groups, size_t limit, TextType type)
      : pieces_(pieces), has_groups_(has_groups), limit_(limit), out_(type) {}

  bool wants_groups() const { return has_groups_; }

  void Add(std::string_view row, const Regex& regex) {
    if (!has_groups_) return AddMatches(row, regex.FindAll(row));
    if (limit_ > 1) return AddMatches(row, regex.CaptureAll(row));
    AddMatches(row, std::span(&captures_, regex.CaptureInto(row, captures_) ? 1 : 0));
  }
  template <typename Matches>
  void AddMatches(std::string_view row, const Matches& matches) {
    size_t left = limit_;
    for (const auto& match : matches) {
      out_.Append(TakeBefore(WholeOf(match), row));
      for (const auto& [text, groups] : pieces_) {
        out_.Append(text);
        if (const std::optional<Match> group = FirstOf(groups, match)) out_.Append(group->text);
      }
      if (--left == 0) break;
    }
    out_.AddRow(row);
  }
  void AddNull() { out_.EndRow(/*is_valid=*/false); }
  BuiltArray Finish() && { return std::move(out_).Finish(); }

 private:
  std::span<const Piece> pieces_;
  bool has_groups_;  // Other than the whole match.
  size_t limit_;     // At least 1.
  Captures captures_;
  TextArrayBuilder out_;
};

class SplitKernel {
 public:
  SplitKernel(size_t limit, TextType type)
      : limit_(limit), is_small_(type.is_small), lists_(type.is_small), pieces_(type) {}

  static bool wants_groups() { return false; }

  void Add(std::string_view row, const Regex& regex) { AddMatches(row, regex.FindAll(row)); }
  template <typename Matches>
  void AddMatches(std::string_view row, const Matches& matches) {
    size_t left = limit_;
    for (const auto& match : matches) {
      pieces_.AddRow(TakeBefore(WholeOf(match), row));
      if (--left == 0) break;
    }
    pieces_.AddRow(row);
    lists_.Add(pieces_.count(), /*is_valid=*/true);
  }
  void AddNull() { lists_.Add(pieces_.count(), /*is_valid=*/false); }

  BuiltArray Finish() && {
    BuiltArray array = std::move(lists_).Finish(is_small_ ? "+l" : "+L");
    array.children.emplace_back(std::move(pieces_).Finish()).name = "item";
    return array;
  }

 private:
  size_t limit_;  // At least 1.
  bool is_small_;
  RowEnds lists_;
  TextArrayBuilder pieces_;
};

class FirstRuleKernel {
 public:
  void Add(std::string_view row, const RuleSet& rules) {
    if (!rules.CaptureFirstInto(row, captures_)) return AddNull();
    validity_.Add(true);
    rules_.AppendNumber(int32_t{captures_[0]->pattern});
  }
  void AddNull() {
    validity_.Add(false);
    rules_.AppendNumber(int32_t{0});
  }
  BuiltArray Finish() && { return std::move(validity_).Validate("i", std::move(rules_)); }

 private:
  Captures captures_;
  BitBuilder validity_;
  Buffer rules_;
};

class MatchingRulesKernel {
 public:
  void Add(std::string_view row, const RuleSet& rules) {
    for (const int32_t rule : rules.Matching(row)) {
      validity_.Add(true);
      rules_.AppendNumber(rule);
    }
    lists_.Add(validity_.count(), /*is_valid=*/true);
  }
  void AddNull() { lists_.Add(validity_.count(), /*is_valid=*/false); }

  BuiltArray Finish() && {
    BuiltArray array = std::move(lists_).Finish("+L");
    array.children.emplace_back(std::move(validity_).Validate("i", std::move(rules_))).name =
        "item";
    return array;
  }

 private:
  RowEnds lists_{/*is_small=*/false};
  BitBuilder validity_;
  Buffer rules_;
};

}  // namespace nerode::python

#endif  // NERODE_PYTHON_ARROW_KERNELS_H_

// What each function of nerode.arrow does with a row. A kernel has Add for a row and the engine
// that suits it, AddNull, and Finish. Nothing here needs the GIL.

#ifndef NERODE_PYTHON_ARROW_KERNELS_H_
#define NERODE_PYTHON_ARROW_KERNELS_H_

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

namespace nerode::python {

// Groups of which the first that took part is meant.
using Namesakes = std::vector<size_t>;

inline std::optional<Match> FirstOf(const Namesakes& groups, const Captures& captures) {
  for (const size_t group : groups) {
    if (const std::optional<Match> match = captures[group]) return match;
  }
  return std::nullopt;
}

class TestKernel {
 public:
  template <typename Engine>
  void Add(std::string_view row, const Engine& engine) {
    validity_.Add(true);
    values_.Add(engine.IsMatch(row));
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
  void Add(std::string_view row, const Regex& regex) {
    validity_.Add(true);
    counts_.AppendNumber(static_cast<int64_t>(regex.Count(row)));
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

  void Add(std::string_view row, const Regex& regex) {
    if (!regex.CaptureInto(row, captures_)) return AddNull();
    validity_.Add(true);
    for (size_t i = 0; i < fields_.size(); ++i) {
      const std::optional<Match> group = FirstOf(fields_[i].second, captures_);
      if (group) texts_[i].Append(group->text);
      texts_[i].EndRow(group.has_value());
    }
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

  void Add(std::string_view row, const Regex& regex) {
    copied_ = 0;
    if (!has_groups_) {
      ReplaceEach(row, regex.FindAll(row));
    } else if (limit_ > 1) {
      ReplaceEach(row, regex.CaptureAll(row));
    } else if (regex.CaptureInto(row, captures_)) {
      Replace(row, captures_);
    }
    out_.AddRow(row.substr(copied_));
  }
  void AddNull() { out_.EndRow(/*is_valid=*/false); }
  BuiltArray Finish() && { return std::move(out_).Finish(); }

 private:
  template <typename Range>
  void ReplaceEach(std::string_view row, const Range& matches) {
    size_t left = limit_;
    for (const auto& match : matches) {
      Replace(row, match);
      if (--left == 0) break;
    }
  }

  void Replace(std::string_view row, const Match& match) {
    SkipOver(row, match);
    for (const auto& [text, groups] : pieces_) {
      out_.Append(text);
      if (!groups.empty()) out_.Append(match.text);
    }
  }

  void Replace(std::string_view row, const Captures& captures) {
    SkipOver(row, *captures[0]);
    for (const auto& [text, groups] : pieces_) {
      out_.Append(text);
      if (const std::optional<Match> group = FirstOf(groups, captures)) out_.Append(group->text);
    }
  }

  void SkipOver(std::string_view row, const Match& match) {
    out_.Append({row.data() + copied_, match.begin - copied_});
    copied_ = match.end;
  }

  std::span<const Piece> pieces_;
  bool has_groups_;  // Other than the whole match.
  size_t limit_;     // At least 1.
  size_t copied_ = 0;
  Captures captures_;
  TextArrayBuilder out_;
};

class SplitKernel {
 public:
  SplitKernel(size_t limit, TextType type)
      : limit_(limit), is_small_(type.is_small), lists_(type.is_small), pieces_(type) {}

  void Add(std::string_view row, const Regex& regex) {
    size_t at = 0;
    size_t left = limit_;
    for (const Match& match : regex.FindAll(row)) {
      pieces_.AddRow(row.substr(at, match.begin - at));
      at = match.end;
      if (--left == 0) break;
    }
    pieces_.AddRow(row.substr(at));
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

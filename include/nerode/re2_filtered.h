// RE2's FilteredRE2, for a program that has many patterns and a string matcher of its own.
//
//   nerode::FilteredRE2 filter(/*min_atom_len=*/3);
//   int id;
//   for (const std::string& pattern : patterns) filter.Add(pattern, RE2::DefaultOptions, &id);
//   std::vector<std::string> atoms;
//   filter.Compile(&atoms);
//   const int first = filter.FirstMatch(text, IndicesOfThoseInTextIgnoringCase(atoms, text));
//
// It must compile as C++17. New code is better served by <nerode/rule_set.h>.

#ifndef NERODE_RE2_FILTERED_H_
#define NERODE_RE2_FILTERED_H_

#include <cstddef>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "nerode/re2.h"  // IWYU pragma: export

namespace nerode {

// Tells which of some patterns can match a text, given which of their atoms it holds. An atom is a
// string that a match may need. Cheap to copy; const methods are thread-safe.
class RE2Prefilter {
 public:
  // Keeps no pointer to the patterns. Sets `atoms`, which are distinct, case-folded, and neither
  // empty nor shorter than `min_atom_bytes`.
  RE2Prefilter(const std::vector<const RE2*>& patterns, int min_atom_bytes,
               std::vector<std::string>& atoms);
  // Knows no pattern.
  RE2Prefilter() = default;

  // `found` has the index of every atom that a text holds, in any case. Returns the patterns below
  // `count` that may match it, ascending. Those that the filter does not know are among them.
  std::vector<int> Candidates(const std::vector<int>& found, int count) const;

  bool empty() const { return circuit_ == nullptr; }

 private:
  struct Circuit;

  std::shared_ptr<const Circuit> circuit_;
};

// `Re` is RE2 or derives from it, and `Text` is the view that its calls take.
// Const methods are thread-safe. One that was moved from is empty and not compiled.
template <typename Re, typename Text>
class BasicFilteredRE2 {
 public:
  // No atom is shorter than `min_atom_len` bytes, which is 3 unless given. A pattern that needs
  // only shorter strings passes the filter for every text.
  BasicFilteredRE2() = default;
  explicit BasicFilteredRE2(int min_atom_len) : min_atom_len_(min_atom_len) {}
  BasicFilteredRE2(BasicFilteredRE2&& other) noexcept = default;
  BasicFilteredRE2& operator=(BasicFilteredRE2&& other) noexcept {
    min_atom_len_ = other.min_atom_len_;
    patterns_ = std::exchange(other.patterns_, {});
    filter_ = std::exchange(other.filter_, {});
    return *this;
  }
  ~BasicFilteredRE2() = default;

  // Adds the pattern and sets `*id` to its index, unless it has an error.
  RE2::ErrorCode Add(const Text& pattern, const RE2::Options& options, int* id) {
    auto added = std::make_unique<const Re>(pattern, options);
    if (!added->ok()) return added->error_code();
    patterns_.push_back(std::move(added));
    *id = NumRegexps() - 1;
    return RE2::NoError;
  }

  // Sets `*atoms` to the strings that the caller is to look for in each text, ignoring case. It
  // does nothing before the first Add, or a second time. A pattern that it has not seen is not
  // filtered.
  void Compile(std::vector<std::string>* atoms) {
    if (patterns_.empty() || !filter_.empty()) return;
    std::vector<const RE2*> patterns;
    patterns.reserve(patterns_.size());
    for (const auto& pattern : patterns_) patterns.push_back(pattern.get());
    filter_ = RE2Prefilter(patterns, min_atom_len_, *atoms);
  }

  // These return the lowest pattern that matches somewhere in `text`, or -1. The first tries each
  // one. Here and below, `found` has the index of every atom that the text holds.
  int SlowFirstMatch(const Text& text) const {
    for (int id = 0; id < NumRegexps(); ++id) {
      if (Re::PartialMatch(text, GetRE2(id))) return id;
    }
    return -1;
  }
  int FirstMatch(const Text& text, const std::vector<int>& found) const {
    for (const int id : filter_.Candidates(found, NumRegexps())) {
      if (Re::PartialMatch(text, GetRE2(id))) return id;
    }
    return -1;
  }

  // Sets `*ids` to all that match, ascending, and returns whether there are any.
  bool AllMatches(const Text& text, const std::vector<int>& found, std::vector<int>* ids) const {
    const std::vector<int> candidates = filter_.Candidates(found, NumRegexps());
    ids->clear();
    for (const int id : candidates) {
      if (Re::PartialMatch(text, GetRE2(id))) ids->push_back(id);
    }
    return !ids->empty();
  }

  // Sets `*ids` to all that pass the filter, ascending. No other pattern can match.
  void AllPotentials(const std::vector<int>& found, std::vector<int>* ids) const {
    *ids = filter_.Candidates(found, NumRegexps());
  }

  int NumRegexps() const { return static_cast<int>(patterns_.size()); }
  const Re& GetRE2(int id) const { return *patterns_[static_cast<size_t>(id)]; }

 private:
  int min_atom_len_ = 3;
  std::vector<std::unique_ptr<const Re>> patterns_;
  RE2Prefilter filter_;
};

using FilteredRE2 = BasicFilteredRE2<RE2, StringPiece>;

}  // namespace nerode

#endif  // NERODE_RE2_FILTERED_H_

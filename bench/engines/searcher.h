// What the benchmark asks of an engine, and the loops that every engine shares.

#ifndef NERODE_BENCH_ENGINES_SEARCHER_H_
#define NERODE_BENCH_ENGINES_SEARCHER_H_

#include <algorithm>
#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <string_view>

#include "nerode/regex.h"
#include "workload.h"

namespace nerode::bench {

// The count of a search that its engine could not finish.
inline constexpr size_t kGaveUp = std::numeric_limits<size_t>::max();

template <auto free>
struct Deleter {
  void operator()(auto* object) const { free(object); }
};

// An object of a C library, with the function that frees it.
template <typename T, auto free>
using Owned = std::unique_ptr<T, Deleter<free>>;

// A workload's patterns, compiled by one engine.
class Searcher {
 public:
  virtual ~Searcher() = default;

  // Returns what the workload's model counts in `text`.
  virtual size_t Run(std::string_view text) = 0;

  // The compiled pattern, if the engine is Nerode.
  virtual const Regex* regex() const { return nullptr; }
};

// Returns the sum of `count(line)`, over lines without their "\n" or "\r\n".
template <typename Count>
size_t SumOverLines(std::string_view text, Count count) {
  size_t sum = 0;
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (line.ends_with('\r')) line.remove_suffix(1);
    sum += count(line);
  }
  return sum;
}

// Runs a model with an engine's five operations. It is a template so that a line costs no engine a
// virtual call.
template <typename Operations>
size_t RunModel(Operations& engine, Model model, std::string_view text) {
  switch (model) {
    case Model::kCompile:
    case Model::kCount:
    case Model::kCountPatterns:  // An engine that enters has been set up to count them instead.
      return engine.Count(text);
    case Model::kCountSpans:
      return engine.CountSpans(text);
    case Model::kCountCaptures:
      return engine.CountCaptures(text);
    case Model::kGrep:
      return SumOverLines(text, [&](std::string_view line) { return engine.IsMatch(line); });
    case Model::kGrepCaptures:
      return SumOverLines(text, [&](std::string_view line) { return engine.CountCaptures(line); });
    case Model::kFirstCaptures:
      return engine.FirstCaptures(text);
    case Model::kFirstRule:
    case Model::kAllRules:
      break;  // These are RuleSearcher's.
  }
  return kGaveUp;
}

struct Span {
  size_t begin;
  size_t end;
};

// The base of an engine that finds one match a call, to which it adds Nerode's rule of iteration.
// `Derived` supplies:
//   std::optional<Span> Find(std::string_view text, size_t from, bool with_groups);
//   size_t GroupsSet() const;  // In the last match found with groups.
//   bool IsMatch(std::string_view text);
template <typename Derived>
class SteppingSearcher : public Searcher {
 public:
  size_t Run(std::string_view text) override { return RunModel(self(), model_, text); }

  size_t Count(std::string_view text) {
    return SumOverMatches(text, /*with_groups=*/false, [](Span) { return size_t{1}; });
  }
  size_t CountSpans(std::string_view text) {
    return SumOverMatches(text, /*with_groups=*/false, [](Span s) { return s.end - s.begin; });
  }
  size_t CountCaptures(std::string_view text) {
    return SumOverMatches(text, /*with_groups=*/true, [&](Span) { return self().GroupsSet(); });
  }
  size_t FirstCaptures(std::string_view text) {
    return self().Find(text, 0, /*with_groups=*/true) ? self().GroupsSet() : 0;
  }

 private:
  friend Derived;

  explicit SteppingSearcher(const Workload& workload)
      : model_(workload.model), utf8_(workload.unicode) {}

  Derived& self() { return static_cast<Derived&>(*this); }

  template <typename Weigh>
  size_t SumOverMatches(std::string_view text, bool with_groups, Weigh weigh) {
    size_t sum = 0;
    size_t previous_end = std::string_view::npos;
    for (size_t from = 0; from <= text.size();) {
      const std::optional<Span> match = self().Find(text, from, with_groups);
      if (!match) break;
      if (match->end != previous_end) sum += weigh(*match);
      from = previous_end = match->end;
      if (match->begin == match->end) from = NextCharacter(text, from);
    }
    return sum;
  }

  size_t NextCharacter(std::string_view text, size_t at) const {
    ++at;
    while (utf8_ && at < text.size() && (text[at] & 0xC0) == 0x80) ++at;
    return at;
  }

  Model model_;
  bool utf8_;
};

}  // namespace nerode::bench

#endif  // NERODE_BENCH_ENGINES_SEARCHER_H_

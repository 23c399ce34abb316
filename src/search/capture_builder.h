// Turns matches into Captures.

#ifndef NERODE_SEARCH_CAPTURE_BUILDER_H_
#define NERODE_SEARCH_CAPTURE_BUILDER_H_

#include <algorithm>
#include <cstddef>
#include <memory>
#include <string_view>

#include "engine/contract.h"
#include "engine/raw_match.h"
#include "nerode/match.h"
#include "nfa/nfa.h"
#include "search/one_match.h"
#include "search/thread_caches.h"
#include "unicode/utf8.h"

namespace nerode::internal {

// Fills in a Captures, which allocates only when it first meets a pattern with many groups.
class CaptureBuilder {
 public:
  explicit CaptureBuilder(Captures& captures) : captures_(captures) {}

  // To be called before the rest. The text is part of a longer one, in which it begins at `base`.
  void Prepare(ThreadCaches& caches, const Text& text, size_t base = 0) {
    Prepare(caches.group_names(), caches.compiled().slot_count,
            reinterpret_cast<const char*>(text.data()), base);
  }

  // The same, for the pattern and the text that `other` is prepared for.
  void PrepareLike(const Captures& other) {
    Prepare(other.names_, other.storage_.size(), other.text_, other.base_);
  }

  void Clear() { captures_.size_ = 0; }

  ptrdiff_t* slots() { return captures_.storage_.data(); }

  // Takes a match whose groups are in `filled` already. These may be other slots than its own.
  void Present(const RawMatch& match, ptrdiff_t* filled) {
    Present(match.origin, match.end, match.action.pattern(), filled);
  }

  // Finds the groups of a match.
  [[gnu::always_inline]] void Describe(ThreadCaches& caches, const Text& text,
                                       const RawMatch& match) {
    const size_t begin = BeginOf(caches, text, match);
    DescribeMatch(caches, text, begin, match, slots());
    Present(begin, match.end, match.action.pattern(), slots());
  }

  // Seeks the first match, and takes its groups. Returns whether there is one. It needs no Prepare.
  [[gnu::always_inline]] bool TakeFirst(ThreadCaches& caches, Opening opening, const Input& input) {
    Prepare(caches, TextOf(caches, input));
    Reply reply(slots());
    const Found found = SeekFirst(caches, opening, input, reply);
    if (found == Found::kGroups) Present(reply.match, reply.slots);
    if (found == Found::kMatch) DescribeApart(caches, input, reply.match);
    return found != Found::kNothing;
  }

  // Copies a match of a rule, whose groups `names` has. It needs no Prepare.
  void TakeRule(const std::shared_ptr<const GroupNames>& names, PatternId rule,
                std::string_view text, const FoundMatch& match, size_t base = 0) {
    const size_t count = 2 * names->Count(rule);
    if (captures_.storage_.size() < count) captures_.storage_.resize(std::max(count, kMinSlots));
    if (captures_.names_ != names) captures_.names_ = names;
    captures_.text_ = text.data();
    captures_.base_ = base;
    if (count > 2) std::copy_n(match.slots, count, slots());
    Present(match.begin, match.end, rule, slots());
  }

  size_t HeapBytes() const {
    return captures_.storage_.capacity() > kMinSlots
               ? captures_.storage_.capacity() * sizeof(ptrdiff_t)
               : 0;
  }

 private:
  [[gnu::always_inline]] void Prepare(const std::shared_ptr<const GroupNames>& names,
                                      size_t slot_count, const char* text, size_t base) {
    if (captures_.names_ != names) {
      captures_.size_ = 0;
      captures_.storage_.resize(slot_count);
      captures_.offsets_ = slots();
      captures_.names_ = names;
    }
    captures_.text_ = text;
    captures_.base_ = base;
  }

  [[gnu::noinline]] void DescribeApart(ThreadCaches& caches, const Input& input,
                                       const RawMatch& match) {
    Describe(caches, TextOf(caches, input), match);
  }

  void Present(size_t begin, size_t end, PatternId pattern, ptrdiff_t* filled) {
    captures_.size_ = captures_.names_->Count(pattern);
    captures_.pattern_ = static_cast<int>(Index(pattern));
    captures_.offsets_ = filled;
    filled[0] = static_cast<ptrdiff_t>(begin);
    filled[1] = static_cast<ptrdiff_t>(end);
  }

  Captures& captures_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_CAPTURE_BUILDER_H_

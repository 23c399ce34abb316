// Gives one match after another, as the spans of its groups.

#ifndef NERODE_PYTHON_MATCH_READER_H_
#define NERODE_PYTHON_MATCH_READER_H_

#include <cstddef>
#include <span>

#include "nerode/regex.h"
#include "python/pace.h"
#include "python/subject.h"

namespace nerode::python {

class MatchReader {
 public:
  // `regex` and the text outlive it.
  MatchReader(const Regex& regex, const Input& input) : regex_(regex), rest_(input) {}

  // Fills `spans`, which has the same size in every call, or returns false. It needs no GIL.
  bool Next(std::span<GroupSpan> spans) {
    return spans.size() == 1 ? Next(matches_, spans) : Next(captures_, spans);
  }

  // The same with the GIL, which it releases if the search is long.
  bool NextAtPace(std::span<GroupSpan> spans) {
    bool is_found = false;
    pace_.Run(rest_, [&] {
      is_found = Next(spans);
      return is_found ? rest_.begin() : rest_.end();
    });
    return is_found;
  }

  // Forgets what it has read ahead, as it must if the text may have changed.
  void Restart() { is_begun_ = false; }

  void SetAnchored(bool is_anchored) {
    if (is_anchored == rest_.anchored()) return;
    const Input loose = Input(rest_.text()).Range(rest_.begin(), rest_.end());
    rest_ = is_anchored ? loose.Anchored() : loose;
    Restart();
  }

 private:
  void Begin(MatchRange<Match>::Iterator& it) const { it = regex_.FindAll(rest_).begin(); }
  void Begin(MatchRange<Captures>::Iterator& it) const { it = regex_.CaptureAll(rest_).begin(); }

  template <typename Iterator>
  bool Next(Iterator& it, std::span<GroupSpan> spans) {
    if (is_begun_) {
      is_begun_ = false;  // In case it throws.
      ++it;
    } else {
      Begin(it);
      if (skips_empty_ && it != Iterator() && WholeOf(*it).end == rest_.begin()) ++it;
    }
    if (it == Iterator()) return false;
    CopySpans(*it, spans);
    is_begun_ = true;
    skips_empty_ = spans[0].begin == spans[0].end || !allows_empty_after_match();
    rest_ = rest_.Range(spans[0].end, rest_.end());
    return true;
  }

  bool allows_empty_after_match() const {
    return syntax_ == Syntax::kPython || syntax_ == Syntax::kPerl || syntax_ == Syntax::kOniguruma;
  }

  const Regex& regex_;
  const Syntax syntax_ = regex_.options().syntax;
  Input rest_;
  MatchRange<Match>::Iterator matches_;
  MatchRange<Captures>::Iterator captures_;
  bool is_begun_ = false;
  bool skips_empty_ = false;  // At the beginning of `rest_`.
  Pace pace_;
};

}  // namespace nerode::python

#endif  // NERODE_PYTHON_MATCH_READER_H_

// Gives one match after another, as the spans of its groups. A long text is searched without the
// GIL, a batch at a time.

#ifndef NERODE_PYTHON_MATCH_READER_H_
#define NERODE_PYTHON_MATCH_READER_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "nerode/regex.h"
#include "python/engines.h"
#include "python/pace.h"
#include "python/subject.h"

namespace nerode::python {

class MatchReader {
 public:
  // It reads the first `width` groups. `engines` and `subject` outlive it.
  MatchReader(Engines& engines, Subject& subject, size_t width)
      : regex_(engines.For(subject.is_wide())),
        rest_(CoveredInput(engines, subject)),
        spans_(width) {}

  // Promises that the caller goes through `count` matches, or all, and needs no more.
  void ExpectToRead(size_t count) { left_ = batch_size_ = count; }

  // Returns false at the end. Otherwise the match is in spans(), in bytes, until the next call.
  bool Next() {
    const bool is_found = next_ < batch_.size() ? TakeFromBatch()
                          : IsLong(rest_)       ? ReadLong()
                                                : Read();
    if (!is_found) return false;
    rest_ = rest_.Range(spans_[0].end, rest_.end());
    last_ = spans_[0].begin == spans_[0].end ? Last::kEmpty : Last::kNotEmpty;
    return true;
  }

  std::span<GroupSpan> spans() { return spans_; }

  // Forgets what it has read ahead, as it must if the text may have changed.
  void Restart();
  void SetAnchored(bool is_anchored) {
    if (is_anchored != rest_.anchored()) ChangeAnchoring();
  }

 private:
  enum class Last : uint8_t { kNone, kEmpty, kNotEmpty };
  enum class Progress : uint8_t { kNotBegun, kBegun, kEnded };

  static Input CoveredInput(Engines& engines, Subject& subject) {
    engines.Cover(subject);
    return subject.input();
  }

  // This needs no GIL.
  bool Read();
  template <typename Iterator>
  bool Read(Iterator& it);
  template <typename Iterator>
  void Begin(Iterator& it);

  bool ReadLong();
  bool TakeFromBatch() {
    for (GroupSpan& span : spans_) span = batch_[next_++];
    return true;
  }
  void ChangeAnchoring();

  const Regex& regex_;
  Input rest_;  // After the last match that was given out.
  Last last_ = Last::kNone;
  Progress progress_ = Progress::kNotBegun;
  GroupSpans spans_;
  MatchRange<Match>::Iterator matches_;
  MatchRange<Captures>::Iterator captures_;
  std::vector<GroupSpan> batch_;
  size_t next_ = 0;
  size_t batch_size_ = 1;
  size_t left_ = SIZE_MAX;
  Pace pace_;
};

}  // namespace nerode::python

#endif  // NERODE_PYTHON_MATCH_READER_H_

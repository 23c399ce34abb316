#include "python/match_reader.h"

#include <algorithm>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace nerode::python {

void MatchReader::Restart() {
  progress_ = Progress::kNotBegun;
  batch_.clear();
  batch_size_ = 1;
}

void MatchReader::ChangeAnchoring() {
  const Input loose = Input(rest_.text()).Range(rest_.begin(), rest_.end());
  rest_ = rest_.anchored() ? loose : loose.Anchored();
  Restart();
}

// A new search knows nothing of the last match, and may find an empty one that must be passed over.
template <typename Iterator>
void MatchReader::Begin(Iterator& it) {
  if constexpr (std::is_same_v<typename Iterator::value_type, Match>) {
    it = regex_.FindAll(rest_).begin();
  } else {
    it = regex_.CaptureAll(rest_).begin();
  }
  if (last_ == Last::kNone || it == Iterator() || WholeOf(*it).end != rest_.begin()) return;
  const Syntax syntax = regex_.options().syntax;
  const bool is_dialect =
      syntax == Syntax::kPython || syntax == Syntax::kPerl || syntax == Syntax::kOniguruma;
  if (last_ == Last::kEmpty || !is_dialect) ++it;
}

template <typename Iterator>
bool MatchReader::Read(Iterator& it) {
  if (progress_ == Progress::kEnded) return false;
  // If the search throws, the next begins afresh.
  if (std::exchange(progress_, Progress::kNotBegun) == Progress::kBegun) {
    ++it;
  } else {
    Begin(it);
  }
  progress_ = it == Iterator() ? Progress::kEnded : Progress::kBegun;
  if (progress_ == Progress::kEnded) return false;
  CopySpans(*it, spans_);
  return true;
}

bool MatchReader::Read() { return spans_.size() == 1 ? Read(matches_) : Read(captures_); }

// Batches double, so the GIL is seldom released, and a caller who stops early loses little.
bool MatchReader::ReadLong() {
  constexpr size_t kMostSpans = size_t{1} << 15;
  constexpr size_t kMostBytes = size_t{16} << 20;
  if (PyErr_CheckSignals() < 0) throw py::error_already_set();
  const size_t size = std::min({batch_size_, left_, kMostSpans / spans_.size() + 1});
  batch_size_ = 2 * size;
  bool is_found = false;
  if (size == 1) {
    pace_.Run(regex_, rest_, [&] {
      is_found = Read();
      return is_found ? static_cast<size_t>(spans_[0].end) : rest_.end();
    });
    return is_found;
  }
  batch_.clear();
  next_ = 0;
  const GilRelease release;
  for (size_t count = 0; count < size && Read(); ++count, --left_) {
    for (const GroupSpan span : spans_) batch_.push_back(span);
    if (static_cast<size_t>(spans_[0].end) - rest_.begin() > kMostBytes) break;
  }
  return !batch_.empty() && TakeFromBatch();
}

}  // namespace nerode::python

// Binds Stream. A match is given as its rule, and a tuple (begin, end, text) or None for each
// group.

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "nerode/stream.h"
#include "python/bindings.h"
#include "python/pace.h"
#include "python/pattern.h"
#include "python/rule_engines.h"

namespace nerode::python {
namespace {

// Turns the byte offsets of a stream in UTF-8 into indices. They are asked for in ascending order.
class IndexCounter {
 public:
  void Add(std::string_view bytes) { undecided_.append(bytes); }

  size_t IndexAt(size_t offset) {
    if (offset <= offset_) return index_;
    index_ += CountChars(std::string_view(undecided_).substr(counted_, offset - offset_));
    counted_ += offset - std::exchange(offset_, offset);
    return index_;
  }

  void ForgetBefore(size_t offset) {
    IndexAt(std::min(offset, offset_ + undecided_.size() - counted_));
    if (counted_ >= undecided_.size() / 2) undecided_.erase(0, std::exchange(counted_, 0));
  }

 private:
  std::string undecided_;
  size_t counted_ = 0;  // Where `offset_` is in that.
  size_t offset_ = 0;
  size_t index_ = 0;
};

class TextStream {
 public:
  TextStream(Stream stream, bool is_str) : stream_(std::move(stream)), is_str_(is_str) {}

  py::list Feed(const py::object& chunk) {
    const ExclusiveUse use(is_busy_);
    const Subject subject(chunk.ptr(), is_str_);
    // The stream reads a chunk more than once, so it gets one that no other thread can write to.
    const bool is_copied = subject.is_wide() || subject.is_writable();
    const std::string copy = is_copied ? SourceOf(chunk.ptr()) : std::string();
    const std::string_view bytes = is_copied ? copy : subject.input().text();
    if (is_str_) indices_.Add(bytes);
    std::vector<Found> found;
    absl::Status status;
    {
      const GilRelease release(IsLong(bytes));
      status =
          stream_.FeedCaptures(bytes, [&](const Captures& match) { found.push_back(Keep(match)); });
    }
    if (is_str_) indices_.ForgetBefore(status.ok() ? stream_.DecidedBytes() : SIZE_MAX);
    return Deliver(found, status);
  }

  py::list Finish() {
    const ExclusiveUse use(is_busy_);
    std::vector<Found> found;
    const absl::Status status =
        stream_.FinishCaptures([&](const Captures& match) { found.push_back(Keep(match)); });
    return Deliver(found, status);
  }

 private:
  struct Group {
    size_t begin;
    size_t end;
    std::string text;
  };

  struct Found {
    int rule;
    std::vector<std::optional<Group>> groups;
  };

  // A group in a lookbehind may lie before all that the counter has, but the stream still holds the
  // text between it and the match.
  Found Keep(const Captures& captures) {
    const Match whole = *captures[0];
    const size_t start = is_str_ ? indices_.IndexAt(whole.begin) : whole.begin;
    Found found = {whole.pattern, std::vector<std::optional<Group>>(captures.size())};
    for (size_t i = 0; i < captures.size(); ++i) {
      const std::optional<Match> group = captures[i];
      if (!group) continue;
      // A group in a lookaround may lie outside the match, but both are views of one text.
      const auto between = [&](const Match& first, const Match& second) {
        // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): the offsets give the length.
        return LengthOf({first.text.data(), second.begin - first.begin});
      };
      const size_t begin = group->begin < whole.begin ? start - between(*group, whole)
                                                      : start + between(whole, *group);
      found.groups[i] = {begin, begin + LengthOf(group->text), std::string(group->text)};
    }
    return found;
  }

  size_t LengthOf(std::string_view bytes) const {
    return is_str_ ? CountChars(bytes) : bytes.size();
  }

  // What was found before a failure is not lost: the stream fails again at the next call.
  py::list Deliver(const std::vector<Found>& found, const absl::Status& status) const {
    if (!status.ok() && found.empty()) RaiseStatus(status);
    py::list matches;
    for (const auto& [rule, groups] : found) {
      py::list shown;
      for (const std::optional<Group>& group : groups) {
        if (!group) {
          shown.append(py::none());
          continue;
        }
        const py::object text = is_str_ ? StrOfUtf8(group->text) : py::bytes(group->text);
        shown.append(py::make_tuple(group->begin, group->end, text));
      }
      matches.append(py::make_tuple(rule, shown));
    }
    return matches;
  }

  Stream stream_;
  bool is_str_;
  bool is_busy_ = false;
  IndexCounter indices_;
};

// Nobody knows what a stream of str will bring, so it is taken for wide.
TextStream StreamOfPattern(const py::object& pattern) {
  Engines& engines = AsPattern(pattern)->engines;
  return {Stream(engines.For(engines.is_str())), engines.is_str()};
}

TextStream StreamOfRules(RuleEngines& engines) {
  return {Stream(engines.For(engines.is_str())), engines.is_str()};
}

}  // namespace

void BindStreams(py::module_& module) {
  py::class_<TextStream>(module, "Stream")
      .def_static("of_pattern", &StreamOfPattern)
      .def_static("of_rules", &StreamOfRules)
      .def("feed", &TextStream::Feed)
      .def("finish", &TextStream::Finish);
}

}  // namespace nerode::python

#include "cli/scan/text_scan.h"

#include <array>
#include <cstddef>
#include <deque>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "cli/utf8_watch.h"
#include "nerode/stream.h"

namespace nerode::cli::scan {
namespace {

// Calls `take(chunk)`, which returns a status, on each piece of the text and then on an empty one.
template <typename Take>
absl::Status ReadChunks(ByteSource& text, const Listener& listener, Take take) {
  std::array<char, size_t{64} << 10> buffer;
  Utf8Watch watch;
  bool is_binary = false;
  while (listener.on_pause()) {
    const absl::StatusOr<size_t> count = text.Read(absl::MakeSpan(buffer));
    // What was read before a failure is still searched.
    absl::Status status = count.status();
    const std::string_view chunk(buffer.data(), count.value_or(0));
    is_binary = is_binary || chunk.find('\0') != std::string_view::npos;
    if (!is_binary && watch.FindsFault(chunk)) listener.on_not_utf8();
    status.Update(take(chunk));
    if (!status.ok() || *count == 0) return status;
  }
  return absl::OkStatus();
}

// Turns offsets, which come in order, into places.
class LineCounter {
 public:
  void Add(std::string_view chunk) {
    for (size_t at = chunk.find('\n'); at != std::string_view::npos; at = chunk.find('\n', at + 1))
      later_starts_.push_back(size_ + at + 1);
    size_ += chunk.size();
  }

  Place MoveTo(size_t offset) {
    for (; !later_starts_.empty() && later_starts_.front() <= offset; later_starts_.pop_front()) {
      ++line_;
      line_start_ = later_starts_.front();
    }
    return {line_, offset - line_start_ + 1, offset};
  }

 private:
  size_t size_ = 0;
  size_t line_ = 1;
  size_t line_start_ = 0;
  std::deque<size_t> later_starts_;
};

}  // namespace

absl::Status ScanWhole(const RuleSet& rules, ByteSource& text, Listener listener) {
  Stream stream(rules);
  LineCounter lines;
  const auto report = [&](const Captures& groups) {
    listener.on_match(lines.MoveTo(groups[0]->begin), groups);
  };
  return ReadChunks(text, listener, [&](std::string_view chunk) {
    if (chunk.empty()) return stream.FinishCaptures(report);
    lines.Add(chunk);
    absl::Status status = stream.FeedCaptures(chunk, report);
    lines.MoveTo(stream.DecidedBytes());
    return status;
  });
}

absl::Status ScanLines(const RuleSet& rules, ByteSource& text, Listener listener) {
  Place start;
  Captures groups;
  const auto take_line = [&](std::string_view line) {
    const std::string_view content = line.substr(0, line.size() - (line.ends_with('\r') ? 1 : 0));
    if (rules.CaptureFirstInto(content, groups)) {
      const size_t begin = groups[0]->begin;
      listener.on_match({start.line, begin + 1, start.offset + begin}, groups);
    }
    ++start.line;
    start.offset += line.size() + 1;
  };
  std::string unfinished;
  return ReadChunks(text, listener, [&](std::string_view chunk) {
    if (chunk.empty() && !unfinished.empty()) take_line(unfinished);
    for (size_t end = chunk.find('\n'); end != std::string_view::npos; end = chunk.find('\n')) {
      take_line(unfinished.empty() ? chunk.substr(0, end) : unfinished.append(chunk, 0, end));
      unfinished.clear();
      chunk.remove_prefix(end + 1);
    }
    unfinished += chunk;
    return absl::OkStatus();
  });
}

}  // namespace nerode::cli::scan

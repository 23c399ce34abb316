// Streams, with callbacks that can end them.

#include "nerode/stream.h"

#include <cstddef>

#include "c/boundary.h"
#include "c/handles.h"
#include "nerode/match.h"
#include "nerode/nerode.h"

struct nerode_stream {
  nerode::Stream value;
};

namespace nerode::c {
namespace {

// An exception is the one way out of a Stream in mid-chunk. This one is thrown once the callback
// has returned, so it passes through no frame of the caller's.
struct StopRequest {};

auto Reporter(nerode_match_callback report, void* context) {
  return [=](const Match& found) {
    const nerode_match match = ToC(found);
    if (report(context, &match) != 0) throw StopRequest();
  };
}

auto Reporter(nerode_captures_callback report, void* context) {
  return [=](const Captures& captures) {
    if (report(context, HandleOf(&captures)) != 0) throw StopRequest();
  };
}

// Guards `step(stream->value, reporter)`.
template <typename Callback, typename Step>
nerode_status Drive(nerode_stream* stream, Callback report, void* context, Step step) {
  if (stream == nullptr || report == nullptr) return NERODE_ERROR_ARGUMENT;
  return Guard([&]() -> nerode_status {
    try {
      return StatusOf(step(stream->value, Reporter(report, context)), NERODE_ERROR_CLOSED);
    } catch (const StopRequest&) {
      return NERODE_STOPPED;
    }
  });
}

template <typename Handle>
nerode_status OpenStream(const Handle* handle, nerode_stream** stream) {
  return Make(stream, nullptr, [&]() -> nerode_status {
    return handle != nullptr ? New(stream, Stream(handle->value)) : NERODE_ERROR_ARGUMENT;
  });
}

}  // namespace
}  // namespace nerode::c

namespace c = nerode::c;

nerode_status nerode_stream_new(const nerode_regex* regex, nerode_stream** stream) {
  return c::OpenStream(regex, stream);
}

nerode_status nerode_rules_stream_new(const nerode_rules* rules, nerode_stream** stream) {
  return c::OpenStream(rules, stream);
}

nerode_status nerode_stream_feed(nerode_stream* stream, const char* chunk, size_t length,
                                 nerode_match_callback report, void* context) {
  if (!c::IsString(chunk, length)) return NERODE_ERROR_ARGUMENT;
  return c::Drive(stream, report, context, [&](nerode::Stream& value, const auto& reporter) {
    return value.Feed(c::StringOf(chunk, length), reporter);
  });
}

nerode_status nerode_stream_finish(nerode_stream* stream, nerode_match_callback report,
                                   void* context) {
  return c::Drive(stream, report, context, [](nerode::Stream& value, const auto& reporter) {
    return value.Finish(reporter);
  });
}

nerode_status nerode_stream_feed_captures(nerode_stream* stream, const char* chunk, size_t length,
                                          nerode_captures_callback report, void* context) {
  if (!c::IsString(chunk, length)) return NERODE_ERROR_ARGUMENT;
  return c::Drive(stream, report, context, [&](nerode::Stream& value, const auto& reporter) {
    return value.FeedCaptures(c::StringOf(chunk, length), reporter);
  });
}

nerode_status nerode_stream_finish_captures(nerode_stream* stream, nerode_captures_callback report,
                                            void* context) {
  return c::Drive(stream, report, context, [](nerode::Stream& value, const auto& reporter) {
    return value.FinishCaptures(reporter);
  });
}

size_t nerode_stream_decided_bytes(const nerode_stream* stream) {
  return stream != nullptr ? stream->value.DecidedBytes() : 0;
}

void nerode_stream_free(nerode_stream* stream) { delete stream; }

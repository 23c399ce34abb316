// Joins the reader, the buffer and the selector, and reports what goes wrong with a file.

#include "cli/grep/file_search.h"

#include <cerrno>
#include <cstddef>
#include <new>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "cli/decompressor.h"
#include "cli/file.h"
#include "cli/grep/line_selector.h"
#include "cli/grep/printer.h"
#include "cli/grep/report.h"
#include "cli/grep/settings.h"
#include "cli/text_reader.h"
#include "cli/utf8_watch.h"
#include "cli/walk/file_walk.h"

namespace nerode::cli::grep {
namespace {

// To check all of the text would slow the search.
constexpr size_t kEncodingSampleSize = 1024;

}  // namespace

FileSearcher::FileSearcher(const Query& query)
    : query_(query),
      needs_utf8_(query.matcher.traits().reaches_beyond_ascii && !query.settings.bytes),
      may_read_own_output_(query.settings.listing != Listing::kLines ||
                           query.settings.max_count <= 1),
      buffer_(query.settings) {}

void FileSearcher::Search(const Target& target, Report& report, Checkpoint checkpoint) {
  absl::Status status = target.status;
  try {
    if (status.ok()) status = SearchPath(target, report, checkpoint);
  } catch (const std::bad_alloc&) {
    status = SystemError(target.path, ENOMEM);
  }
  report.failed = !status.ok();
  if (report.failed && !query_.settings.hide_file_errors) {
    report.messages.emplace_back(status.message());
  }
}

absl::Status FileSearcher::SearchPath(const Target& target, Report& report, Checkpoint checkpoint) {
  const Settings& settings = query_.settings;
  absl::StatusOr<File> file = File::Open(target.path);
  if (!file.ok()) return file.status();
  if (!may_read_own_output_ && file->is_standard_output()) {
    return absl::FailedPreconditionError(file->name() + ": input file is also the output");
  }
  const bool labelled = settings.label && target.path == kStandardInputPath;
  const FileName name = {labelled ? *settings.label : file->name(),
                         settings.with_names.value_or(target.one_of_many)};
  Decompressor decompressor(*file);
  ByteSource& bytes = settings.decompress ? static_cast<ByteSource&>(decompressor) : *file;
  TextReader reader(bytes, settings.encoding);
  return SearchText(settings.bytes ? bytes : reader, name, report, checkpoint);
}

absl::Status FileSearcher::SearchText(ByteSource& text, const FileName& name, Report& report,
                                      Checkpoint checkpoint) {
  LineSelector selector(query_, name, report, checkpoint);
  buffer_.Reset();
  Utf8Watch encoding(kEncodingSampleSize);
  absl::StatusOr<size_t> read = 0;
  for (size_t consumed = 0; !selector.done();) {
    const size_t known = buffer_.lines().size() - consumed;
    read = buffer_.Refill(text, consumed);
    if (!read.ok()) break;
    if (buffer_.binary() && query_.settings.binary_files == BinaryFiles::kSkip) {
      Summarize(name, 0, report);
      return absl::OkStatus();
    }
    if (needs_utf8_ && !buffer_.binary() && encoding.FindsFault(buffer_.lines().text.substr(known)))
      report.messages.push_back(NotUtf8Warning(name.text));
    // A match across lines may need the whole file.
    if (!query_.settings.across_lines || *read == 0) consumed = selector.Advance(buffer_);
    if (*read == 0 || !checkpoint(*read)) break;
  }
  Summarize(name, selector.count(), report);
  return read.status();
}

void FileSearcher::Summarize(const FileName& name, size_t count, Report& report) const {
  const Listing listing = query_.settings.listing;
  report.selected = count > 0;
  if (listing == Listing::kCount) query_.printer.PrintCount(name, count, report.out);
  if (listing == (report.selected ? Listing::kNameIfSelected : Listing::kNameIfNoneSelected)) {
    query_.printer.PrintName(name, report.out);
  }
}

}  // namespace nerode::cli::grep

// Each thread takes the next file of the walk, searches it, and hands its report to the output.

#include "cli/grep/search.h"

#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <mutex>
#include <new>
#include <optional>
#include <queue>
#include <string>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/command.h"
#include "cli/file.h"
#include "cli/grep/advice.h"
#include "cli/grep/file_search.h"
#include "cli/grep/line_matcher.h"
#include "cli/grep/line_selector.h"
#include "cli/grep/ordered_output.h"
#include "cli/grep/printer.h"
#include "cli/grep/report.h"
#include "cli/grep/settings.h"
#include "cli/grep/unicode_watch.h"
#include "cli/walk/file_walk.h"

namespace nerode::cli::grep {
namespace {

constexpr size_t kMaxThreads = 256;

// Deals out the files of a walk to threads. Whichever thread finds the walk free keeps it some
// files ahead, so that the others need not sleep while a directory is read.
class Dealer {
 public:
  struct Deal {
    Target target;
    Turn turn;
  };

  explicit Dealer(const Settings& settings) : walk_(settings.files) {}

  std::optional<Deal> Next() {
    if (const std::unique_lock walking(walk_mutex_, std::try_to_lock); walking) {
      while (Stock() < kAhead && WalkOn()) continue;
    }
    while (true) {
      if (std::optional<Deal> deal = Take()) return deal;
      const std::scoped_lock walking(walk_mutex_);
      if (Stock() == 0 && !WalkOn()) return std::nullopt;
    }
  }

 private:
  static constexpr size_t kAhead = 64;

  // Needs `walk_mutex_`. Returns false at the end of the walk.
  bool WalkOn() {
    std::optional<Target> target = walk_.Next();
    if (!target) return false;
    const std::scoped_lock lock(stock_mutex_);
    stock_.push({*std::move(target), turn_++});
    return true;
  }

  size_t Stock() {
    const std::scoped_lock lock(stock_mutex_);
    return stock_.size();
  }

  std::optional<Deal> Take() {
    const std::scoped_lock lock(stock_mutex_);
    if (stock_.empty()) return std::nullopt;
    Deal deal = std::move(stock_.front());
    stock_.pop();
    return deal;
  }

  std::mutex walk_mutex_;
  FileWalk walk_;
  Turn turn_ = 0;
  std::mutex stock_mutex_;
  std::queue<Deal> stock_;
};

void Work(const Query& query, Dealer& dealer, OrderedOutput& output) {
  FileSearcher searcher(query);
  Report report;
  while (const std::optional<Dealer::Deal> deal = dealer.Next()) {
    const Turn turn = deal->turn;
    if (deal->target.is_stream && !output.AwaitTurn(turn)) return;
    searcher.Search(deal->target, report,
                    [&](size_t bytes) { return output.Offer(turn, report, bytes); });
    if (!output.Finish(turn, report)) return;
  }
}

size_t ThreadCount(const Settings& settings) {
  const size_t files = settings.files.Recurses() ? kMaxThreads : settings.files.paths.size();
  if (files <= 1) return 1;
  const size_t wanted =
      settings.threads > 0 ? settings.threads : std::thread::hardware_concurrency();
  return std::min({wanted, files, kMaxThreads});
}

// In these cases GNU grep opens no file, so that even -c prints nothing.
bool PlainlySelectsNothing(const Settings& settings) {
  if (settings.listing == Listing::kNameIfNoneSelected) return false;
  if (settings.max_count == 0) return true;
  if (!settings.invert) return settings.patterns.empty();
  return settings.patterns == std::vector<std::string>{""} && !settings.whole_words &&
         !settings.whole_lines;
}

std::unique_ptr<Printer> MakePrinter(const Settings& settings) {
  return (settings.json ? MakeJsonPrinter : MakeTextPrinter)(settings);
}

void PrintHints(const Query& query, bool matched) {
  if (const auto hint = query.unicode_watch.Hint(matched)) PrintError(*hint);
  if (matched || query.settings.hide_file_errors) return;
  for (const std::string& hint : HintsForNoMatch(query.settings, query.matcher.options()))
    PrintError(hint);
}

void SearchInThreads(const Query& query, OrderedOutput& output) {
  Dealer dealer(query.settings);
  const auto work = [&] {
    try {
      Work(query, dealer, output);
    } catch (const std::bad_alloc&) {
      // The other threads may be waiting for this one's turn.
      std::fputs("nerode: out of memory\n", stderr);
      std::_Exit(static_cast<int>(ExitStatus::kError));
    }
  };
  std::vector<std::jthread> others;
  try {
    for (size_t count = ThreadCount(query.settings); count > 1; --count) others.emplace_back(work);
  } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch): fewer threads will do.
  }
  work();
}

}  // namespace

absl::StatusOr<ExitStatus> Search(const Settings& settings) {
  const absl::StatusOr<LineMatcher> matcher = LineMatcher::Compile(settings);
  if (!matcher.ok()) return matcher.status();
  const absl::StatusOr<std::vector<std::string>> warnings = Warnings(settings, matcher->options());
  if (!warnings.ok()) return warnings.status();
  for (const std::string& warning : *warnings) PrintError(warning);
  if (PlainlySelectsNothing(settings)) return ExitStatus::kNo;
  const std::unique_ptr<Printer> printer = MakePrinter(settings);
  UnicodeWatch unicode_watch(settings, *matcher);
  const Query query = {settings, *matcher, *printer, unicode_watch};
  OrderedOutput output(settings, printer->GroupSeparator());
  SearchInThreads(query, output);
  output.HideProgress();
  absl::StatusOr<ExitStatus> result = output.Result();
  if (result.ok()) PrintHints(query, output.matched());
  return result;
}

absl::StatusOr<ExitStatus> ListFiles(const Settings& settings) {
  constexpr size_t kBatchSize = size_t{32} << 10;
  const std::unique_ptr<Printer> printer = MakePrinter(settings);
  OrderedOutput output(settings, "");
  Report report;
  FileWalk walk(settings.files);
  while (const std::optional<Target> target = walk.Next()) {
    if (!target->status.ok()) {
      report.failed = true;
      if (!settings.hide_file_errors) report.messages.emplace_back(target->status.message());
      continue;
    }
    report.selected = true;
    if (settings.listing == Listing::kNothing) break;
    printer->PrintName({NameOfPath(target->path), /*shown=*/true}, report.out);
    if (report.out.size() >= kBatchSize && !output.Offer(0, report, 0)) break;
  }
  output.Finish(0, report);
  return output.Result();
}

}  // namespace nerode::cli::grep

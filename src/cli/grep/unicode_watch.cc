// The patterns are compiled a second time only once a line beyond ASCII has been seen.

#include "cli/grep/unicode_watch.h"

#include <cstddef>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/command.h"
#include "cli/decoder.h"
#include "cli/grep/line_matcher.h"
#include "cli/grep/lines.h"
#include "cli/grep/settings.h"
#include "nerode/match.h"

namespace nerode::cli::grep {
namespace {

constexpr size_t kMostScanned = size_t{16} << 20;
constexpr size_t kMostCompared = size_t{64} << 10;

std::vector<std::pair<size_t, size_t>> Spans(const LineMatcher& matcher, std::string_view line) {
  std::vector<std::pair<size_t, size_t>> spans;
  matcher.ForEachMatch(line, [&](const Match& match, std::string_view /*shown*/) {
    if (!match.text.empty()) spans.emplace_back(match.begin, match.end);
  });
  return spans;
}

}  // namespace

UnicodeWatch::UnicodeWatch(const Settings& settings, const LineMatcher& matcher)
    : settings_(settings),
      matcher_(matcher),
      applies_(matcher.traits().has_ascii_class && !settings.unicode && !settings.bytes &&
               !settings.hide_file_errors && !HasUnicodeClasses(settings.syntax)),
      watching_(applies_) {}

void UnicodeWatch::Inspect(const Lines& lines) {
  if (!watching_) return;
  for (size_t at = 0; watching_;) {
    const std::optional<size_t> found = FindNonAscii(lines.text.substr(at));
    if (!found) break;
    const LineSpan span = {lines.BeginOf(at + *found), lines.EndOf(at + *found)};
    const std::string_view line = lines[span].substr(0, kMostCompared);
    std::call_once(prepared_, [this] { Prepare(); });
    if (twin_ && Differs(*twin_, line)) differs_ = true;
    compared_ += line.size();
    if (differs_ || compared_ >= kMostCompared) watching_ = false;
    at = span.next();
  }
  scanned_ += lines.size();
  if (scanned_ >= kMostScanned) watching_ = false;
}

void UnicodeWatch::Prepare() {
  twin_settings_ = settings_;
  twin_settings_.unicode = true;
  absl::StatusOr<LineMatcher> twin = LineMatcher::Compile(twin_settings_);
  if (twin.ok()) twin_ = *std::move(twin);
}

bool UnicodeWatch::Differs(const LineMatcher& twin, std::string_view line) const {
  const bool matches = matcher_.Matches(line);
  if (matches != twin.Matches(line)) return true;
  const bool shows_matches =
      settings_.listing == Listing::kLines && !settings_.invert &&
      (settings_.only_matching || settings_.replacement || settings_.json || settings_.columns);
  return matches && shows_matches && Spans(matcher_, line) != Spans(twin, line);
}

std::optional<std::string> UnicodeWatch::Hint(bool matched) const {
  const bool stopped_early = applies_ && !watching_;
  if (!differs_ && (matched || !stopped_early || !matcher_.traits().spells_non_ascii))
    return std::nullopt;
  return "hint: a class or a word boundary in the pattern knows only ASCII, and the text has other "
         "characters; --unicode takes them in";
}

}  // namespace nerode::cli::grep

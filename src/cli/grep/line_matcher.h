// Says what the patterns match in one line.

#ifndef NERODE_CLI_GREP_LINE_MATCHER_H_
#define NERODE_CLI_GREP_LINE_MATCHER_H_

#include <optional>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "cli/grep/lines.h"
#include "cli/grep/pattern_traits.h"
#include "cli/grep/patterns.h"
#include "cli/grep/settings.h"
#include "nerode/regex.h"

namespace nerode::cli::grep {

// A line is given without its end. Patterns see it as a text of its own, less the \r of a CRLF.
class LineMatcher {
 public:
  // Fails for a malformed pattern or replacement. `settings` must outlive the matcher.
  static absl::StatusOr<LineMatcher> Compile(const Settings& settings);

  bool Matches(std::string_view line) const;

  // Visits the matches in a line that has one, empty ones too, each with the text to show for it:
  // its own, or what --replace makes of it.
  using MatchVisitor = absl::FunctionRef<void(const Match& match, std::string_view shown)>;
  void ForEachMatch(std::string_view line, MatchVisitor visit) const;

  // The same for some of `lines`, with offsets from their start. Across lines, they are a run that
  // ForEachRun gave, and a match may take in the end of the last.
  void ForEachMatch(const Lines& lines, LineSpan span, MatchVisitor visit) const;

  // Searches the whole of a file as one text. Visits each run of lines that matches tie together,
  // until `visit` returns false.
  void ForEachRun(const Lines& lines, absl::FunctionRef<bool(LineSpan)> visit) const;

  // Returns a match that begins leftmost.
  std::optional<Match> Find(const Input& input) const;

  // Whether every match in a line of `lines` is also a match for Find in all of them as one text.
  bool CanSearchWhole(std::string_view lines) const;

  // Whether such a `match`, which starts in `line`, shows that the line matches.
  bool Proves(const Match& match, const Lines& lines, LineSpan line) const;

  const Options& options() const { return regex_.options(); }
  const PatternTraits& traits() const { return traits_; }

 private:
  LineMatcher(const Settings& settings, const CompiledPatterns& patterns,
              std::optional<Replacement> replacement);

  std::string_view Content(std::string_view line) const;
  void Visit(const Captures& captures, std::string& scratch, MatchVisitor visit) const;
  void ForEachMatchIn(const Input& input, MatchVisitor visit) const;
  void MergeMatches(const Regex& of_bytes, const Input& input, MatchVisitor visit) const;

  const Settings* settings_;
  Regex regex_;
  std::optional<Regex> of_bytes_;
  std::optional<Replacement> replacement_;
  PatternTraits traits_;
  bool hides_carriage_return_;
  bool sees_text_edges_;  // It can tell the edge of a line from that of a text.
};

}  // namespace nerode::cli::grep

#endif  // NERODE_CLI_GREP_LINE_MATCHER_H_

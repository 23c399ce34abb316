#include "cli/scan/scan.h"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstddef>
#include <iostream>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "cli/decoder.h"
#include "cli/decompressor.h"
#include "cli/file.h"
#include "cli/scan/finding.h"
#include "cli/scan/rule_file.h"
#include "cli/scan/text_scan.h"
#include "cli/system_calls.h"
#include "cli/text_reader.h"
#include "cli/utf8_watch.h"
#include "cli/walk/file_choice.h"
#include "cli/walk/file_walk.h"

namespace nerode::cli {
namespace scan {
namespace {

struct ScanSettings {
  std::string rule_path;
  FileChoice files;
  Options options = {.multi_line = true, .crlf = true};
  std::string encoding;
  std::optional<bool> with_names;
  bool first = false;
  bool json = false;
  bool skips_bad = false;
  bool explains = false;
  bool decompresses = false;
};

class Scanner {
 public:
  Scanner(const ScanSettings& settings, const RuleFile& rules)
      : settings_(settings), rules_(rules) {}

  absl::StatusOr<ExitStatus> Run() {
    bool has_failed = false;
    FileWalk walk(settings_.files);
    for (std::optional<Target> target; !has_stopped_ && (target = walk.Next());) {
      const absl::Status status = target->status.ok() ? ScanFile(*target) : target->status;
      Flush();
      if (!status.ok()) PrintError(status);
      has_failed = has_failed || !status.ok();
    }
    if (!write_error_.ok()) return write_error_;
    return has_failed ? ExitStatus::kError : has_matched_ ? ExitStatus::kYes : ExitStatus::kNo;
  }

 private:
  absl::Status ScanFile(const Target& target) {
    constexpr size_t kBatchSize = size_t{64} << 10;
    absl::StatusOr<File> file = File::Open(target.path);
    if (!file.ok()) return file.status();
    if (file->is_standard_output())
      return absl::FailedPreconditionError(file->name() + ": input file is also the output");
    Decompressor decompressor(*file);
    TextReader text(settings_.decompresses ? static_cast<ByteSource&>(decompressor) : *file,
                    settings_.encoding);
    const bool with_path = settings_.with_names.value_or(target.one_of_many);
    const auto print = [&](Place place, const Captures& groups) {
      has_matched_ = true;
      const Finding finding = {file->name(), place, rules_.rules[groups[0]->pattern], groups};
      settings_.json ? AppendAsJson(finding, out_) : AppendAsText(finding, with_path, out_);
      if (out_.size() >= kBatchSize) Flush();
    };
    const auto flush = [&] { return Flush(); };
    const auto warn = [&] { PrintError(NotUtf8Warning(file->name())); };
    absl::Status status =
        (settings_.first ? ScanLines : ScanWhole)(rules_.set, text, {print, flush, warn});
    if (!absl::IsResourceExhausted(status)) return status;
    const std::optional<PatternError> culprit = PatternError::From(status);
    const std::string match =
        culprit ? "a match of " + rules_.rules[culprit->pattern].name : std::string("a match");
    return absl::ResourceExhaustedError(absl::StrCat(
        file->name(), ": the rest was not scanned: ", match, " is undecided after more than ",
        settings_.options.max_stream_bytes, " bytes; raise --max-stream-bytes"));
  }

  // Returns whether the output is still wanted.
  bool Flush() {
    if (!has_stopped_ && !WriteAll(STDOUT_FILENO, out_)) {
      // A reader that has seen enough is no error.
      if (errno != EPIPE) write_error_ = SystemError("write error");
      has_stopped_ = true;
    }
    out_.clear();
    return !has_stopped_;
  }

  const ScanSettings& settings_;
  const RuleFile& rules_;
  std::string out_;
  bool has_matched_ = false;
  bool has_stopped_ = false;
  absl::Status write_error_;
};

void Explain(const RuleFile& file, bool by_lines) {
  const std::vector<int> unfiltered =
      by_lines ? file.set.UnfilteredRules() : file.set.UnfilteredRulesOfStreams();
  std::cout << file.rules.size() - file.set.Errors().size() << " rules, of which "
            << unfiltered.size() << " cost time on every text\n";
  for (const int rule : unfiltered)
    std::cout << "line " << file.rules[rule].line << ": " << file.rules[rule].name << '\n';
}

absl::Status CheckSettings(const ScanSettings& settings) {
  const std::vector<std::string>& paths = settings.files.paths;
  const bool scans_input = (paths.empty() && !settings.files.Recurses()) ||
                           std::ranges::count(paths, kStandardInputPath) > 0;
  if (settings.rule_path == kStandardInputPath && scans_input && !settings.explains)
    return absl::InvalidArgumentError("the rules and the text cannot both be standard input");
  return settings.encoding.empty() ? absl::OkStatus() : Decoder::Open(settings.encoding).status();
}

absl::StatusOr<ExitStatus> Scan(ScanSettings& settings) {
  if (absl::Status sound = CheckSettings(settings); !sound.ok()) return sound;
  Options& options = settings.options;
  options.unicode_classes = options.unicode_posix_classes || HasUnicodeClasses(options.syntax);
  // A line is then a text of its own, and a rule with `^` need be tried in only one place.
  if (settings.first) options.multi_line = options.crlf = false;
  const absl::StatusOr<RuleFile> file = LoadRuleFile(settings.rule_path, options);
  if (!file.ok()) return file.status();
  for (const std::string& warning : file->warnings) PrintError(warning);
  for (const std::string& error : file->errors) PrintError(error);
  const std::string name = NameOfPath(settings.rule_path);
  if (file->rules.size() == file->set.Errors().size())
    return absl::InvalidArgumentError(name + ": there is no rule to run");
  if (!file->errors.empty() && !settings.skips_bad)
    return absl::InvalidArgumentError(name +
                                      ": nothing was scanned; --skip-bad runs the other rules");
  if (!settings.explains) return Scanner(settings, *file).Run();
  Explain(*file, settings.first);
  return ExitStatus::kYes;
}

}  // namespace
}  // namespace scan

Command ScanCommand() {
  auto owner = std::make_shared<scan::ScanSettings>();
  scan::ScanSettings& s = *owner;
  Command command = {
      .name = "scan",
      .summary = "Run a file of named rules over files or standard input",
      .operands = {{"RULES", "A file with a rule a line: `name: pattern`", Store(s.rule_path)},
                   {"PATH", "Files to scan; - or none for standard input", Store(s.files.paths),
                    Operand::Count::kAny}},
      .options = {{"--first", "", "Give only the first rule that matches each line", Set(s.first)},
                  {"--json", "", "Print one JSON object a line", Set(s.json)},
                  SyntaxOption(s.options.syntax),
                  {"-i,--ignore-case", "", "Ignore case", Set(s.options.case_insensitive)},
                  {"--unicode", "", R"(\w, \b, [:alpha:] and the like know every script)",
                   Set(s.options.unicode_posix_classes)},
                  {"--skip-bad", "", "Report the bad rules, and run the others", Set(s.skips_bad)},
                  {"--explain", "", "Only list the rules that cost time on every text",
                   Set(s.explains)},
                  {"-H,--with-filename", "", "Print file names", Set(s.with_names)},
                  {"-h,--no-filename", "", "Print no file names", Set(s.with_names, false)},
                  {"--encoding", "NAME", "Read files in this encoding, such as CP1252",
                   Store(s.encoding)},
                  {"--search-zip", "", "Decompress gzip and zstd files", Set(s.decompresses)},
                  {"--max-stream-bytes", "N", "Keep this much text for an undecided match (64 MiB)",
                   Store(s.options.max_stream_bytes)}},
      .run = [owner] { return scan::Scan(*owner); }};
  for (Option& option : FileChoiceOptions(s.files)) command.options.push_back(std::move(option));
  return command;
}

}  // namespace nerode::cli

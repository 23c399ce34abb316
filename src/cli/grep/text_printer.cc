// Prints as GNU grep does, down to the escape sequences of its default colors.

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "absl/strings/str_cat.h"
#include "cli/grep/line_matcher.h"
#include "cli/grep/printer.h"
#include "cli/grep/settings.h"
#include "nerode/match.h"

namespace nerode::cli::grep {
namespace {

constexpr std::string_view kMatchColor = "01;31";
constexpr std::string_view kNameColor = "35";
constexpr std::string_view kNumberColor = "32";
constexpr std::string_view kSeparatorColor = "36";

class TextPrinter final : public Printer {
 public:
  TextPrinter(const Settings& settings, const LineMatcher& matcher)
      : settings_(settings), matcher_(matcher) {}

  void PrintLine(const FileName& file, const FoundLine& line, std::string& out) const override {
    const bool has_matches = line.selected != settings_.invert;
    if (settings_.only_matching) {
      if (has_matches) PrintMatches(file, line, out);
      return;
    }
    PrintPrefix(file, line, line.offset, out);
    size_t printed = 0;
    if (has_matches && (settings_.color || settings_.replacement)) {
      matcher_.ForEachMatch(line.text, [&](const Match& match, std::string_view shown) {
        out += line.text.substr(printed, match.begin - printed);
        Paint(kMatchColor, shown, out);
        printed = match.end;
      });
    }
    out += line.text.substr(printed);
    out += settings_.line_end;
  }

  void PrintCount(const FileName& file, size_t count, std::string& out) const override {
    PrintNamePrefix(file, ":", out);
    absl::StrAppend(&out, count, "\n");
  }

  void PrintName(const FileName& file, std::string& out) const override {
    Paint(kNameColor, file.text, out);
    out += settings_.nul_after_name ? '\0' : '\n';
  }

  std::string GroupSeparator() const override {
    if (!settings_.lines_before && !settings_.lines_after) return "";
    std::string separator;
    Paint(kSeparatorColor, "--", separator);
    return separator + '\n';
  }

 private:
  void Paint(std::string_view color, std::string_view text, std::string& out) const {
    if (settings_.color && !text.empty()) {
      out.append("\33[").append(color).append("m\33[K").append(text).append("\33[m\33[K");
    } else {
      out += text;
    }
  }

  void PrintNamePrefix(const FileName& file, std::string_view separator, std::string& out) const {
    if (!file.shown) return;
    Paint(kNameColor, file.text, out);
    if (settings_.nul_after_name) {
      out += '\0';
    } else {
      Paint(kSeparatorColor, separator, out);
    }
  }

  void PrintPrefix(const FileName& file, const FoundLine& line, size_t offset,
                   std::string& out) const {
    const std::string_view separator = line.selected ? ":" : "-";
    const auto print_number = [&](const absl::AlphaNum& number) {
      Paint(kNumberColor, {number.data(), number.size()}, out);
      Paint(kSeparatorColor, separator, out);
    };
    PrintNamePrefix(file, separator, out);
    if (settings_.line_numbers) print_number(line.number);
    if (settings_.byte_offsets) print_number(offset);
  }

  void PrintMatches(const FileName& file, const FoundLine& line, std::string& out) const {
    matcher_.ForEachMatch(line.text, [&](const Match& match, std::string_view shown) {
      if (match.text.empty()) return;
      PrintPrefix(file, line, line.offset + match.begin, out);
      Paint(kMatchColor, shown, out);
      out += settings_.line_end;
    });
  }

  const Settings& settings_;
  const LineMatcher& matcher_;
};

}  // namespace

std::unique_ptr<Printer> MakeTextPrinter(const Settings& settings, const LineMatcher& matcher) {
  return std::make_unique<TextPrinter>(settings, matcher);
}

}  // namespace nerode::cli::grep

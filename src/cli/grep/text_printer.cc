// Prints as GNU grep does, down to the escape sequences of its default colors.

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "absl/strings/str_cat.h"
#include "cli/grep/printer.h"
#include "cli/grep/settings.h"
#include "nerode/match.h"

namespace nerode::cli::grep {
namespace {

constexpr std::string_view kMatchColor = "01;31";
constexpr std::string_view kNameColor = "35";
constexpr std::string_view kNumberColor = "32";
constexpr std::string_view kSeparatorColor = "36";

// How far the printing of a FoundLine has come.
struct Place {
  const FileName& file;
  const FoundLine& line;
  size_t number;  // Of the line that holds `at`.
  size_t at = 0;  // These two are offsets in the text.
  size_t line_begin = 0;
};

class TextPrinter final : public Printer {
 public:
  explicit TextPrinter(const Settings& settings) : settings_(settings) {}

  void PrintLine(const FileName& file, const FoundLine& line, std::string& out,
                 Spill spill) const override {
    const bool has_matches = line.selected != settings_.invert;
    Place place = {file, line, line.number};
    if (settings_.only_matching || (settings_.line_for_each_match && has_matches)) {
      if (!has_matches) return;
      line.for_each_match([&](const Match& match, std::string_view shown) {
        PrintMatch(place, match, shown, out);
        spill();
      });
      return;
    }
    PrintPrefix(place, 0, has_matches ? FirstColumn(line) : std::nullopt, out);
    if (has_matches && (settings_.color || settings_.replacement)) {
      line.for_each_match([&](const Match& match, std::string_view shown) {
        PrintUpTo(match.begin, "", place, out);
        if (settings_.replacement) {
          Paint(kMatchColor, shown, out);
          Pass(match.end, place);
        } else {
          PrintUpTo(match.end, kMatchColor, place, out);
        }
        spill();
      });
    }
    PrintUpTo(line.text.size(), "", place, out);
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
    if (!settings_.group_separator || (!settings_.lines_before && !settings_.lines_after))
      return "";
    std::string separator;
    Paint(kSeparatorColor, *settings_.group_separator, separator);
    return separator + '\n';
  }

 private:
  void Paint(std::string_view color, std::string_view text, std::string& out) const {
    if (settings_.color && !color.empty() && !text.empty()) {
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

  // `at` is the offset in the text that -b shows.
  void PrintPrefix(const Place& place, size_t at, std::optional<size_t> column,
                   std::string& out) const {
    const std::string_view separator = place.line.selected ? ":" : "-";
    const auto print_number = [&](const absl::AlphaNum& number) {
      Paint(kNumberColor, {number.data(), number.size()}, out);
      Paint(kSeparatorColor, separator, out);
    };
    PrintNamePrefix(place.file, separator, out);
    if (settings_.line_numbers) print_number(place.number);
    if (settings_.columns && column) print_number(*column);
    if (settings_.byte_offsets) print_number(place.line.offset + at);
  }

  std::optional<size_t> FirstColumn(const FoundLine& line) const {
    std::optional<size_t> column;
    if (!settings_.columns) return column;
    line.for_each_match([&](const Match& match, std::string_view /*shown*/) {
      if (!column) column = match.begin + 1;
    });
    return column;
  }

  // Moves on to `end`, or to the start of a line before it. Returns whether it has come to one.
  bool PassLine(size_t end, Place& place) const {
    end = std::min(end, place.line.text.size());
    const size_t found = settings_.across_lines
                             ? place.line.text.substr(0, end).find('\n', place.at)
                             : std::string_view::npos;
    if (found == std::string_view::npos) {
      place.at = end;
      return false;
    }
    place.at = place.line_begin = found + 1;
    ++place.number;
    return true;
  }

  void Pass(size_t end, Place& place) const {
    while (PassLine(end, place)) continue;
  }

  // Each further line begins inside a match, or just after one: hence its column.
  void PrintUpTo(size_t end, std::string_view color, Place& place, std::string& out) const {
    while (true) {
      const size_t from = place.at;
      const bool ends_line = PassLine(end, place);
      Paint(color, place.line.text.substr(from, place.at - from - (ends_line ? 1 : 0)), out);
      if (!ends_line) return;
      out += '\n';
      PrintPrefix(place, place.at, 1, out);
    }
  }

  // Prints a line of output for one match: the match alone, or within the line where it begins.
  void PrintMatch(Place& place, const Match& match, std::string_view shown,
                  std::string& out) const {
    if (settings_.only_matching && match.text.empty()) return;
    Pass(match.begin, place);
    const size_t before = match.begin - place.line_begin;
    PrintPrefix(place, match.begin, before + 1, out);
    if (settings_.only_matching && settings_.across_lines && !settings_.replacement) {
      PrintUpTo(match.end - (shown.ends_with('\n') ? 1 : 0), kMatchColor, place, out);
    } else if (settings_.only_matching) {
      Paint(kMatchColor, shown, out);
    } else {
      const std::string_view rest = place.line.text.substr(place.line_begin);
      const std::string_view text = rest.substr(0, rest.find(settings_.line_end));
      out += text.substr(0, before);
      Paint(kMatchColor, shown.substr(0, shown.find(settings_.line_end)), out);
      out += text.substr(std::min(before + match.text.size(), text.size()));
    }
    out += settings_.line_end;
  }

  const Settings& settings_;
};

}  // namespace

std::unique_ptr<Printer> MakeTextPrinter(const Settings& settings) {
  return std::make_unique<TextPrinter>(settings);
}

}  // namespace nerode::cli::grep

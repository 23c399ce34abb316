// Prints one JSON object a line, as docs/grep.md describes. An object is written piece by piece,
// since a tree of all the matches in a long line would take many times the line's memory.

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "absl/strings/str_cat.h"
#include "cli/grep/printer.h"
#include "cli/grep/settings.h"
#include "cli/json_text.h"
#include "nerode/match.h"

namespace nerode::cli::grep {
namespace {

void OpenObject(const char* type, const FileName& file, std::string& out) {
  absl::StrAppend(&out, R"({"type":")", type, R"(","path":)");
  AppendJsonString(file.text, out);
}

class JsonPrinter final : public Printer {
 public:
  explicit JsonPrinter(const Settings& settings) : settings_(settings) {}

  void PrintLine(const FileName& file, const FoundLine& line, std::string& out,
                 Spill spill) const override {
    OpenObject(line.selected ? "match" : "context", file, out);
    absl::StrAppend(&out, R"(,"line":)", line.number, R"(,"offset":)", line.offset, R"(,"text":)");
    AppendJsonString(line.text, out);
    out += R"(,"matches":[)";
    const char* comma = "";
    line.for_each_match([&](const Match& match, std::string_view shown) {
      absl::StrAppend(&out, std::exchange(comma, ","), R"({"begin":)", match.begin, R"(,"end":)",
                      match.end, R"(,"text":)");
      AppendJsonString(match.text, out);
      if (settings_.replacement) {
        out += R"(,"replacement":)";
        AppendJsonString(shown, out);
      }
      out += '}';
      spill();
    });
    out += "]}\n";
  }

  void PrintCount(const FileName& file, size_t count, std::string& out) const override {
    OpenObject("count", file, out);
    absl::StrAppend(&out, R"(,"count":)", count, "}\n");
  }

  void PrintName(const FileName& file, std::string& out) const override {
    OpenObject("file", file, out);
    out += "}\n";
  }

  std::string GroupSeparator() const override { return ""; }

 private:
  const Settings& settings_;
};

}  // namespace

std::unique_ptr<Printer> MakeJsonPrinter(const Settings& settings) {
  return std::make_unique<JsonPrinter>(settings);
}

}  // namespace nerode::cli::grep

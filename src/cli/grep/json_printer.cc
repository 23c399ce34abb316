// Prints one JSON object a line, as docs/grep.md describes.

#include <cstddef>
#include <memory>
#include <string>
#include <utility>

#include "cli/grep/line_matcher.h"
#include "cli/grep/printer.h"
#include "cli/grep/settings.h"
#include "nerode/match.h"
#include "nlohmann/json.hpp"

namespace nerode::cli::grep {
namespace {

using Json = nlohmann::ordered_json;

void Print(const Json& object, std::string& out) {
  out += object.dump(-1, ' ', /*ensure_ascii=*/false, Json::error_handler_t::replace);
  out += '\n';
}

class JsonPrinter final : public Printer {
 public:
  JsonPrinter(const Settings& settings, const LineMatcher& matcher)
      : settings_(settings), matcher_(matcher) {}

  void PrintLine(const FileName& file, const FoundLine& line, std::string& out) const override {
    Print({{"type", line.selected ? "match" : "context"},
           {"path", file.text},
           {"line", line.number},
           {"offset", line.offset},
           {"text", line.text},
           {"matches", Matches(line)}},
          out);
  }

  void PrintCount(const FileName& file, size_t count, std::string& out) const override {
    Print({{"type", "count"}, {"path", file.text}, {"count", count}}, out);
  }

  void PrintName(const FileName& file, std::string& out) const override {
    Print({{"type", "file"}, {"path", file.text}}, out);
  }

  std::string GroupSeparator() const override { return ""; }

 private:
  Json Matches(const FoundLine& line) const {
    Json matches = Json::array();
    matcher_.ForEachMatch(line.text, [&](const Match& match, std::string_view shown) {
      Json object = {{"begin", match.begin}, {"end", match.end}, {"text", match.text}};
      if (settings_.replacement) object["replacement"] = shown;
      matches.push_back(std::move(object));
    });
    return matches;
  }

  const Settings& settings_;
  const LineMatcher& matcher_;
};

}  // namespace

std::unique_ptr<Printer> MakeJsonPrinter(const Settings& settings, const LineMatcher& matcher) {
  return std::make_unique<JsonPrinter>(settings, matcher);
}

}  // namespace nerode::cli::grep

#include "cli/scan/finding.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "cli/json_text.h"

namespace nerode::cli::scan {
namespace {

// So that a finding is one line, its fields end at tabs, and no text can steer a terminal.
void AppendEscaped(std::string_view text, std::string& out) {
  constexpr std::string_view kSpecial = "\\\n\r\t";
  constexpr std::string_view kLetters = "\\nrt";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (c != '\\' && !absl::ascii_iscntrl(byte)) {
      out += c;
    } else if (const size_t place = kSpecial.find(c); place != std::string_view::npos) {
      out.append(1, '\\').append(1, kLetters[place]);
    } else {
      absl::StrAppend(&out, "\\x", absl::Hex(byte, absl::kZeroPad2));
    }
  }
}

// Calls `visit(name, text)` on each group that took part, but only the first of one name.
template <typename Visitor>
void ForEachGroup(const Finding& finding, Visitor visit) {
  const auto& names = finding.rule.groups;
  for (size_t i = 1; i < names.size(); ++i) {
    const std::optional<Match> group = finding.groups[i];
    if (!group) continue;
    bool is_repeated = false;
    for (size_t earlier = 1; earlier < i && !is_repeated; ++earlier)
      is_repeated = names[earlier] == names[i] && finding.groups[earlier].has_value();
    if (!is_repeated) visit(names[i], group->text);
  }
}

}  // namespace

void AppendAsText(const Finding& finding, bool with_path, std::string& out) {
  if (with_path) {
    AppendEscaped(finding.path, out);
    out += ':';
  }
  absl::StrAppend(&out, finding.place.line, ":", finding.place.column, ":", finding.rule.name, ":");
  AppendEscaped(finding.groups[0]->text, out);
  ForEachGroup(finding, [&](const std::string& name, std::string_view text) {
    absl::StrAppend(&out, "\t", name, "=");
    AppendEscaped(text, out);
  });
  out += '\n';
}

void AppendAsJson(const Finding& finding, std::string& out) {
  const std::string_view whole = finding.groups[0]->text;
  const Place& place = finding.place;
  out += R"({"path":)";
  AppendJsonString(finding.path, out);
  out += R"(,"rule":)";
  AppendJsonString(finding.rule.name, out);
  absl::StrAppend(&out, R"(,"line":)", place.line, R"(,"column":)", place.column, R"(,"begin":)",
                  place.offset, R"(,"end":)", place.offset + whole.size(), R"(,"text":)");
  AppendJsonString(whole, out);
  out += R"(,"groups":{)";
  const char* comma = "";
  ForEachGroup(finding, [&](const std::string& name, std::string_view text) {
    out += std::exchange(comma, ",");
    AppendJsonString(name, out);
    out += ':';
    AppendJsonString(text, out);
  });
  out += "}}\n";
}

}  // namespace nerode::cli::scan

// Turns rebar's TOML into workloads. Like toml++, the reader throws on bad input; the functions at
// the end of the file turn that into a status.

#include "definitions.h"

#include <toml++/toml.h>

#include <algorithm>
#include <cstddef>
#include <exception>
#include <filesystem>
#include <fstream>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "grammar.h"
#include "re2/re2.h"
#include "text.h"

namespace nerode::bench {
namespace {

namespace fs = std::filesystem;
using Node = toml::node_view<const toml::node>;

constexpr size_t kGeneratedBytes = size_t{512} << 10;

std::string ReadFile(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file || fs::is_directory(path)) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream contents;
  contents << file.rdbuf();
  return std::move(contents).str();
}

toml::table ReadToml(const fs::path& path) {
  try {
    return toml::parse(ReadFile(path));
  } catch (const toml::parse_error& error) {
    throw std::runtime_error(
        absl::StrCat(path.string(), ":", error.source().begin.line, ": ", error.what()));
  }
}

// Returns the value of `key`, or `fallback` if the table lacks it.
template <typename T>
T Get(Node table, const std::string& key, std::optional<T> fallback = std::nullopt) {
  std::optional<T> value = table[key] ? table[key].value<T>() : std::move(fallback);
  if (!value) throw std::runtime_error("'" + key + "' is missing or of the wrong type");
  return *std::move(value);
}

// Reads a string or a list of strings.
std::vector<std::string> Strings(Node node, const std::string& key) {
  if (node.is_string()) return {node.ref<std::string>()};
  const toml::array* list = node.as_array();
  if (list == nullptr || !(list->empty() || list->is_homogeneous<std::string>())) {
    throw std::runtime_error("'" + key + "' must be a string or a list of strings");
  }
  std::vector<std::string> strings;
  for (const toml::node& item : *list) strings.push_back(item.ref<std::string>());
  return strings;
}

Grammar ReadGrammar(const fs::path& path) {
  Grammar grammar;
  const toml::table rules = ReadToml(path);
  for (const auto& [key, rule] : rules) {
    const std::string name(key.str());
    if (rule.is_string()) {
      grammar.AddWords(name, rule.ref<std::string>());
    } else {
      grammar.AddChoices(name, Strings(Node(rule), name));
    }
  }
  return grammar;
}

// Adds the table's `prepend` and `append`.
std::string Surround(Node table, const std::string& text) {
  return Get<std::string>(table, "prepend", "") + text + Get<std::string>(table, "append", "");
}

// Escapes only what has a meaning, since the peers agree on no more than that.
std::string EscapeLiteral(std::string text) {
  static constexpr LazyRE2 kSpecial = {R"([\\.+*?()|\[\]{}^$])", RE2::Latin1};
  RE2::GlobalReplace(&text, *kSpecial, R"(\\\0)");
  return text;
}

size_t CountFor(Node row, const std::string& engine) {
  const toml::array* list = row["count"].as_array();
  if (list == nullptr) return Get<size_t>(row, "count");
  for (const toml::node& item : *list) {
    const RE2 engines(Get<std::string>(Node(item), "engine"), RE2::Quiet);
    if (!engines.ok()) throw std::runtime_error("'engine': " + engines.error());
    if (RE2::FullMatch(engine, engines)) return Get<size_t>(Node(item), "count");
  }
  throw std::runtime_error("no count for " + engine);
}

// Empty if Nerode does not take part.
ByEngine<size_t> ReadCounts(Node row) {
  ByEngine<size_t> counts;
  for (const std::string& engine : Strings(row["engines"], "engines")) {
    if (engine == kNerode || engine == kRust) {
      for (const std::string_view nerode : kNerodes) counts[nerode] = CountFor(row, engine);
    }
    for (const std::string_view peer : kPeers) {
      if (engine == peer) counts[peer] = CountFor(row, engine);
    }
  }
  const std::optional<Model> model = ParseModel(row["model"].value_or(""));
  if (model && HasRules(*model) && counts.contains(kHyperscan))
    counts[kHyperscanRe2] = counts[kHyperscan];
  if (!counts.contains(kNerode)) counts.clear();
  return counts;
}

class Reader {
 public:
  Reader(fs::path regexes, fs::path haystacks, Grammar grammar = {})
      : regexes_(std::move(regexes)),
        haystacks_(std::move(haystacks)),
        grammar_(std::move(grammar)) {}

  // Reads the wanted rows of `file`, whose names begin with `group`.
  void ReadRows(const fs::path& file, const std::string& group, const RowFilter& wanted) {
    const toml::table document = ReadToml(file);
    const toml::array* rows = document["bench"].as_array();
    if (rows == nullptr) throw std::runtime_error(file.string() + ": has no [[bench]]");
    for (const toml::node& row : *rows) {
      try {
        const std::string name = group + "/" + Get<std::string>(Node(row), "name");
        if (wanted(name)) ReadRow(name, Node(row));
      } catch (const std::runtime_error& error) {
        throw std::runtime_error(
            absl::StrCat(file.string(), ":", row.source().begin.line, ": ", error.what()));
      }
    }
  }

  std::vector<Workload> workloads() && { return std::move(workloads_); }

 private:
  void ReadRow(const std::string& name, Node row) {
    Workload workload{.name = name, .counts = ReadCounts(row)};
    const auto model_name = Get<std::string>(row, "model");
    // One of rebar's models is a whole program rather than a search.
    if (workload.counts.empty() || model_name == "regex-redux") return;
    const std::optional<Model> model = ParseModel(model_name);
    if (!model) throw std::runtime_error("no model is called '" + model_name + "'");
    workload.model = *model;
    workload.patterns = ReadPatterns(row["regex"]);
    workload.case_insensitive = Get<bool>(row, "case-insensitive", false);
    workload.unicode = Get<bool>(row, "unicode", false);
    const auto syntax = Get<std::string>(row, "syntax", "re2");
    if (syntax != "re2" && syntax != "perl") {
      throw std::runtime_error("'syntax' must be 're2' or 'perl'");
    }
    workload.perl = syntax == "perl";
    workload.text = SharedText(row["haystack"]);
    if (workload.unicode && RepairUtf8(*workload.text) != *workload.text) {
      // As they are run here, these two have undefined behaviour on ill-formed UTF-8.
      workload.counts.erase(kPcre2);
      workload.counts.erase(kHyperscan);
    }
    workloads_.push_back(std::move(workload));
  }

  std::vector<std::string> ReadPatterns(Node regex) const {
    if (!regex.is_table()) return Strings(regex, "regex");
    const auto per_line = Get<std::string>(regex, "per-line", "");
    if (!per_line.empty() && per_line != "alternate" && per_line != "pattern") {
      throw std::runtime_error("'per-line' must be 'alternate' or 'pattern'");
    }
    std::vector<std::string> patterns;
    if (regex["path"]) {
      std::string contents = ReadFile(regexes_ / Get<std::string>(regex, "path"));
      absl::StripAsciiWhitespace(&contents);
      patterns = {contents};
      if (!per_line.empty()) {
        patterns = absl::StrSplit(contents, absl::ByAnyChar("\r\n"), absl::SkipEmpty());
      }
    } else {
      patterns = Strings(regex["patterns"], "patterns");
    }
    for (std::string& pattern : patterns) {
      if (Get<bool>(regex, "literal", false)) pattern = EscapeLiteral(pattern);
      pattern = Surround(regex, pattern);
    }
    if (per_line != "alternate") return patterns;
    // The brackets keep a line's flags from reaching the next line.
    return {"(?:" + absl::StrJoin(patterns, ")|(?:") + ")"};
  }

  // Rows with the same haystack hold one copy of it.
  std::shared_ptr<const std::string> SharedText(Node haystack) {
    std::ostringstream key;
    key << haystack;
    std::shared_ptr<const std::string>& text = texts_[key.str()];
    if (text == nullptr) text = std::make_shared<const std::string>(ReadText(haystack));
    return text;
  }

  std::string ReadText(Node haystack) const {
    if (haystack.is_string()) return haystack.ref<std::string>();
    if (!haystack.is_table()) throw std::runtime_error("'haystack' must be a string or a table");
    std::string text;
    if (haystack["path"]) {
      text = ReadFile(haystacks_ / Get<std::string>(haystack, "path"));
    } else if (haystack["generate"]) {
      text = grammar_.Generate(Get<std::string>(haystack, "generate"), kGeneratedBytes);
    } else {
      text = Get<std::string>(haystack, "contents");
    }
    if (Get<bool>(haystack, "utf8-lossy", false)) text = RepairUtf8(text);
    if (Get<bool>(haystack, "trim", false)) absl::StripAsciiWhitespace(&text);
    const std::string_view lines =
        SliceLines(text, Get<size_t>(haystack, "line-start", 0),
                   Get<size_t>(haystack, "line-end", std::numeric_limits<size_t>::max()));
    return Surround(haystack, Repeat(lines, Get<size_t>(haystack, "repeat", 1)));
  }

  fs::path regexes_;
  fs::path haystacks_;
  Grammar grammar_;
  std::map<std::string, std::shared_ptr<const std::string>> texts_;
  std::vector<Workload> workloads_;
};

std::vector<fs::path> TomlFilesUnder(const fs::path& folder) {
  if (!fs::is_directory(folder)) throw std::runtime_error("no folder " + folder.string());
  std::vector<fs::path> files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    if (entry.path().extension() == ".toml") files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

}  // namespace

absl::StatusOr<std::vector<Workload>> LoadRebarFolder(const fs::path& folder,
                                                      const RowFilter& wanted) try {
  const fs::path definitions = folder / "definitions";
  Reader reader(folder / "regexes", folder / "haystacks");
  for (const fs::path& file : TomlFilesUnder(definitions)) {
    const fs::path group = file.lexically_relative(definitions).replace_extension();
    reader.ReadRows(file, group.generic_string(), wanted);
  }
  return std::move(reader).workloads();
} catch (const std::exception& error) {
  return absl::InvalidArgumentError(error.what());
}

absl::StatusOr<std::string> LoadText(const fs::path& file) try {
  return ReadFile(file);
} catch (const std::exception& error) {
  return absl::InvalidArgumentError(error.what());
}

absl::StatusOr<std::string> GenerateText(const fs::path& grammar, const std::string& rule,
                                         size_t size) try {
  return ReadGrammar(grammar).Generate(rule, size);
} catch (const std::exception& error) {
  return absl::InvalidArgumentError(error.what());
}

absl::StatusOr<std::vector<Workload>> LoadSuite(const fs::path& file, const fs::path& grammar,
                                                const RowFilter& wanted) try {
  Reader reader(file.parent_path(), file.parent_path(), ReadGrammar(grammar));
  reader.ReadRows(file, file.stem().string(), wanted);
  return std::move(reader).workloads();
} catch (const std::exception& error) {
  return absl::InvalidArgumentError(error.what());
}

}  // namespace nerode::bench

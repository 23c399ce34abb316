// The types have the names that they have in ripgrep.

#include "cli/walk/file_types.h"

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "cli/walk/glob.h"

namespace nerode::cli {
namespace {

struct FileType {
  const char* names;
  const char* globs;
};

constexpr auto kTypes = std::to_array<FileType>({
    {"asm", "*.asm *.s *.S"},
    {"bazel", "*.bazel *.bzl BUILD WORKSPACE"},
    {"c", "*.c *.h"},
    {"cmake", "*.cmake CMakeLists.txt"},
    {"cpp", "*.C *.cc *.cpp *.cxx *.H *.h *.hh *.hpp *.hxx *.inl"},
    {"cs csharp", "*.cs"},
    {"css", "*.css *.scss"},
    {"csv", "*.csv"},
    {"docker", "*Dockerfile*"},
    {"go", "*.go"},
    {"haskell", "*.hs *.lhs"},
    {"html", "*.htm *.html"},
    {"java", "*.java *.jsp"},
    {"js", "*.cjs *.js *.jsx *.mjs *.vue"},
    {"json", "*.json"},
    {"kotlin", "*.kt *.kts"},
    {"log", "*.log"},
    {"lua", "*.lua"},
    {"make", "*.mak *.mk GNUmakefile Makefile makefile Makefile.am Makefile.in"},
    {"md markdown", "*.markdown *.md *.mdx"},
    {"ocaml", "*.ml *.mli"},
    {"perl", "*.pl *.pm *.t"},
    {"php", "*.php *.phtml"},
    {"protobuf", "*.proto"},
    {"py python", "*.py *.pyi"},
    {"r", "*.R *.r *.Rmd"},
    {"rst", "*.rst"},
    {"ruby", "*.gemspec *.rb Gemfile Rakefile"},
    {"rust", "*.rs"},
    {"scala", "*.sbt *.scala"},
    {"sh", "*.bash *.ksh *.sh *.zsh .bashrc .profile .zshrc"},
    {"sql", "*.sql"},
    {"swift", "*.swift"},
    {"tex", "*.bib *.cls *.sty *.tex"},
    {"toml", "*.toml"},
    {"ts typescript", "*.cts *.mts *.ts *.tsx"},
    {"txt", "*.txt"},
    {"xml", "*.xml *.xsd *.xsl *.xslt"},
    {"yaml", "*.yaml *.yml"},
    {"zig", "*.zig"},
});

std::vector<std::string> Words(const char* text) { return absl::StrSplit(text, ' '); }

}  // namespace

absl::StatusOr<std::vector<Glob>> GlobsOfType(std::string_view type) {
  for (const FileType& known : kTypes) {
    if (std::ranges::count(Words(known.names), type) == 0) continue;
    std::vector<Glob> globs;
    for (const std::string& text : Words(known.globs)) {
      absl::StatusOr<Glob> glob = Glob::Compile(text, GlobSyntax::kName);
      if (!glob.ok()) return glob.status();
      globs.push_back(*std::move(glob));
    }
    return globs;
  }
  return absl::InvalidArgumentError("unknown type '" + std::string(type) +
                                    "'; --type-list prints the known ones");
}

std::string ListFileTypes() {
  std::string list;
  for (const FileType& type : kTypes) {
    for (const std::string& name : Words(type.names))
      absl::StrAppend(&list, name, ": ", type.globs, "\n");
  }
  return list;
}

}  // namespace nerode::cli

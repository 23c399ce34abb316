// Reads each text of the corpus from a rebar folder, or generates it.

#include "corpus.h"

#include <array>
#include <cstddef>
#include <random>
#include <system_error>

#include "absl/status/status.h"
#include "definitions.h"
#include "text.h"

namespace nerode::bench {
namespace {

constexpr size_t kMostCorpusBytes = size_t{2} << 20;
constexpr size_t kMadeCorpusBytes = size_t{512} << 10;

struct CorpusSource {
  std::string_view name;
  std::string_view letter;
  bool ascii_letters;
  bool spaced;
  const char* file;
  const char* rule;
};

constexpr auto kCorpusSources = std::to_array<CorpusSource>({
    {"english", "[A-Za-z]", true, true, "opensubtitles/en-sampled.txt", "prose"},
    {"russian", "[А-Яа-яё]", false, true, "opensubtitles/ru-sampled.txt", "russian"},
    {"chinese", "[ぁ-ヺ一-龥]", false, false, "opensubtitles/zh-sampled.txt", "japanese"},
    {"code", "[0-9A-Za-z_]", true, true, "python-stdlib.txt", "code"},
    {"logs", "[0-9A-Za-z]", true, true, "jobs/apache.log", "access_log"},
});

CorpusText CoinTosses() {
  CorpusText coins = {.name = "ab", .letter = "[ab]", .spaced = false, .source = "generated"};
  std::mt19937 random;
  while (coins.text.size() < kMadeCorpusBytes) coins.text += "ab"[random() % 2];
  return coins;
}

}  // namespace

absl::StatusOr<std::vector<CorpusText>> LoadCorpus(const std::filesystem::path& rebar_folder) {
  const std::filesystem::path haystacks = rebar_folder / "haystacks";
  std::error_code error;
  if (!rebar_folder.empty() && !is_directory(rebar_folder, error)) {
    return absl::NotFoundError("no folder " + rebar_folder.string());
  }
  std::vector<CorpusText> corpus;
  for (const CorpusSource& source : kCorpusSources) {
    const bool real = !rebar_folder.empty() && exists(haystacks / source.file, error);
    const absl::StatusOr<std::string> text =
        real ? LoadText(haystacks / source.file)
             : GenerateText(NERODE_WORKLOAD_DIR "/texts.toml", source.rule, kMadeCorpusBytes);
    if (!text.ok()) return text.status();
    corpus.push_back({source.name, source.letter, source.ascii_letters, source.spaced,
                      real ? source.file : "generated",
                      RepairUtf8(WholeCharacters(*text, kMostCorpusBytes))});
  }
  corpus.push_back(CoinTosses());
  return corpus;
}

}  // namespace nerode::bench

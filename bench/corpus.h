// Texts of several kinds and scripts, for the measurements that are not rows of a file.

#ifndef NERODE_BENCH_CORPUS_H_
#define NERODE_BENCH_CORPUS_H_

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace nerode::bench {

struct CorpusText {
  std::string_view name;
  std::string_view letter;  // The class of its letters, as a pattern.
  bool ascii_letters = true;
  bool spaced = true;  // Whether a run of letters is a word.
  std::string source;  // Its file under `haystacks`, or "generated".
  std::string text;    // Well-formed UTF-8, of at most 2 MiB.
};

// Returns "english", "russian", "chinese", "code", "logs" and "ab". A text that the rebar folder
// lacks is generated; in place of Chinese, that is Japanese. `rebar_folder` may be empty.
absl::StatusOr<std::vector<CorpusText>> LoadCorpus(const std::filesystem::path& rebar_folder);

}  // namespace nerode::bench

#endif  // NERODE_BENCH_CORPUS_H_

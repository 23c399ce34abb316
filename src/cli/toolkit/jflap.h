// Reads and writes the XML that JFLAP saves as `.jff`.

#ifndef NERODE_CLI_TOOLKIT_JFLAP_H_
#define NERODE_CLI_TOOLKIT_JFLAP_H_

#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "nerode/automata.h"

namespace nerode::cli {

// Reads a finite automaton, a regular grammar or a regular expression from UTF-8.
absl::StatusOr<ParsedLanguage> ParseJflap(std::string_view text, const ReadOptions& options);

// Fails past 100,000 moves, and for a symbol that XML cannot hold.
absl::StatusOr<std::string> ToJflap(const Nfa& nfa);

}  // namespace nerode::cli

#endif  // NERODE_CLI_TOOLKIT_JFLAP_H_

// What the targets that work on languages share: small limits, and checks that stop the run.

#ifndef NERODE_FUZZ_LANGUAGES_H_
#define NERODE_FUZZ_LANGUAGES_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "nerode/automata.h"

namespace nerode::fuzz {

inline constexpr Budget kBudget = {.max_states = 100, .max_pattern_length = 1000};

inline constexpr std::array kSyntaxes = {Syntax::kRe2, Syntax::kExtended, Syntax::kPosix,
                                         Syntax::kTextbook, Syntax::kLiteral};

// The two high bits of `mode` choose Latin-1 and ignoring case.
inline Options OptionsOf(Syntax syntax, uint8_t mode) {
  return {.syntax = syntax,
          .encoding = (mode & 0x80) != 0 ? Encoding::kLatin1 : Encoding::kUtf8,
          .case_insensitive = (mode & 0x40) != 0,
          .max_nfa_states = 100,
          .max_dfa_states = 50};
}

inline void Require(bool holds, const char* claim, std::string_view detail = "") {
  if (holds) return;
  std::fprintf(stderr, "It is not so that %s.\n%s\n", claim, std::string(detail).c_str());
  std::abort();
}

// Whether there is a result. The only failure allowed is a limit, with its name.
template <typename T>
bool Fits(const absl::StatusOr<T>& result) {
  if (result.ok()) return true;
  const std::string error = result.status().ToString();
  Require(absl::IsResourceExhausted(result.status()) && error.find("max_") != std::string::npos,
          "only a named limit makes this fail", error);
  return false;
}

inline void RequireSame(const Nfa& a, const Nfa& b, const char* claim) {
  const absl::StatusOr<Verdict> same = Equivalent(a, b, kBudget);
  if (Fits(same)) Require(same->holds, claim, same->witness.value_or(""));
}

// Prints `nfa` as a pattern, in UTF-8, which must read back as the same language.
inline void RequirePatternReadsBack(const Nfa& nfa, Syntax syntax, PatternMethod method) {
  const absl::StatusOr<std::string> pattern = ToPattern(nfa, syntax, method, kBudget);
  if (!Fits(pattern)) return;
  const absl::StatusOr<Nfa> read =
      Nfa::FromPattern(*pattern, {.syntax = syntax == Syntax::kLiteral ? Syntax::kRe2 : syntax});
  Require(read.ok(), "a printed pattern is well formed", read.status().ToString());
  RequireSame(nfa, *read, "a printed pattern keeps the language");
}

}  // namespace nerode::fuzz

#endif  // NERODE_FUZZ_LANGUAGES_H_

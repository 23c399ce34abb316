// How a pattern is read, what it may cost, and which machinery runs it.
//
//   auto re = nerode::Regex::Compile("straße", {.case_insensitive = true});

#ifndef NERODE_OPTIONS_H_
#define NERODE_OPTIONS_H_

#include <cstddef>
#include <optional>

namespace nerode {

enum class Syntax {
  kRe2,       // RE2's syntax, with the additions in docs/syntax.md.
  kExtended,  // kRe2 with intersection (`A&B`), complement (`~A`) and class operators.
  kPosix,     // POSIX extended regular expressions. Always leftmost-longest.
  kTextbook,  // The notation of automata courses: `+` is union, `ε` the empty word.
  kLiteral,   // Every character stands for itself.
  // The dialects of other engines. A pattern means what it does there, or it is refused.
  kPerl,       // PCRE2
  kPython,     // CPython's `re`
  kOniguruma,  // Oniguruma, in Ruby's syntax
  // POSIX basic regular expressions, as `grep -G` reads them. Always leftmost-longest.
  kPosixBasic,
};

enum class Encoding {
  kUtf8,
  kLatin1,  // A byte is a character, in the pattern and in the text.
  // As kUtf8, but each of U+D800 to U+DFFF is a character too, in three bytes, as Python's
  // `surrogatepass` writes it. A pair of them is two characters.
  kUtf8WithSurrogates,
};

// Which match wins among those that start at the leftmost possible place.
enum class MatchKind {
  kLeftmostFirst,    // The one that the pattern prefers, as in Perl.
  kLeftmostLongest,  // The longest, as in POSIX.
};

// The automaton that decides matches. Every choice gives the same answers.
enum class Engine {
  kAuto,          // The lazy DFA at first, and the minimized one once the text has repaid it.
  kNfa,           // Plain NFA simulation with no filter: the slow reference.
  kLazyDfa,       // States are made on demand, in each thread's cache.
  kMinimizedDfa,  // The table is built when compiling, which fails past `max_dfa_states`.
};

// Switches for the fast paths, for testing and measuring. None changes an answer.
struct Optimizations {
  bool factor_filter = true;      // Look first for byte strings of which every match holds one.
  bool start_filter = true;       // Work out where matches can start with bit masks of classes.
  bool exact_filters = true;      // Run no automaton where a filter is proven exact.
  bool state_skipping = true;     // Cross a stay in one DFA state faster than step by step.
  bool start_tracking = true;     // Note where a match began, to save the backward pass.
  bool match_batching = true;     // Collect crowded matches in one pass without branches.
  bool end_anchoring = true;      // Search backward for a pattern tied to the end of the text.
  bool tagged_dfa = true;         // Find groups with a DFA instead of NFA simulation.
  bool fixed_groups = true;       // Count off groups that lie at fixed distances from the ends.
  bool start_guessing = true;     // Look for groups at once where a match is likely to begin.
  bool set_lanes = true;          // Read several parts of a text at once for MatchingPatterns.
  bool prefix_sharing = true;     // Merge the common beginnings of alternatives.
  bool deferred_planning = true;  // Prepare filters only after some text, and to suit that text.
  int max_vector_bits = 512;      // On x86, 256 stops at AVX2, 128 at SSSE3, and 0 uses none.
  bool lanes = true;              // With no filter, run the DFA on several stretches at once.
  bool short_texts = true;        // Take short cuts where each call, or chunk, has little to do.
  bool class_masks = true;        // Read the matches of one class, repeated or not, off a mask.
};

struct Options {
  Syntax syntax = Syntax::kRe2;
  Encoding encoding = Encoding::kUtf8;
  MatchKind match_kind = MatchKind::kLeftmostFirst;
  bool case_insensitive = false;     // (?i)
  bool multi_line = false;           // (?m)
  bool dot_matches_newline = false;  // (?s)
  bool crlf = false;                 // (?R)  \r, \n and \r\n each end a line.
  bool unicode_classes = false;      // (?u)  \w \d \s \b follow Unicode (UTS #18).

  // Compiling fails if groups nest deeper than this.
  size_t max_nesting = 1000;
  // Compiling fails if the patterns, with counted repeats written out, need more NFA states.
  size_t max_nfa_states = 4'000'000;
  // The most states of a DFA that is built in full.
  size_t max_dfa_states = 100'000;
  // The most memory that one thread keeps in lazily built DFA states for one Regex.
  size_t max_cache_bytes = size_t{64} << 20;
  // The most text that a Stream keeps for a match that is still undecided.
  size_t max_stream_bytes = size_t{64} << 20;
  // Compiling fails if the patterns together are longer than this.
  size_t max_pattern_bytes = size_t{16} << 20;

  Engine engine = Engine::kAuto;
  Optimizations optimizations = {};

  // As `grep -w`: a match has no word character, of any script, just before it or just after it.
  bool whole_words = false;
  // As `grep -E`: \< and \> are the edges of a word, {,3} and {03} are counts, and kPosix takes the
  // escapes of kRe2 outside brackets, and a `)` that closes nothing for itself.
  bool gnu_extensions = false;
  // Where `unicode_classes` or (?u) holds, [:alpha:] and its like follow Unicode too, as in a UTF-8
  // locale. In a dialect they do so anyway.
  bool unicode_posix_classes = false;
  // A pattern that is malformed in `syntax` is read in this one, each pattern by itself. Neither
  // may be a dialect. ForEachToken does not use it.
  std::optional<Syntax> fallback_syntax = std::nullopt;
  // In kTextbook, signs such as ∪, ∗ and ∘ mean what they do in a course, and are not symbols.
  bool course_notation = false;
  // A match ends at the end of the text, as if the whole pattern were a group with \z after it.
  bool end_anchored = false;
  // Every class and character is cut down to ASCII. On a text that is ASCII this changes no answer,
  // and lets a pattern with Unicode's classes run as fast as one without.
  bool only_ascii = false;
};

}  // namespace nerode

#endif  // NERODE_OPTIONS_H_

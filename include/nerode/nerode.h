// Nerode for C99, and for any language that can call C. Link with `pkg-config nerode-c`.
//
//   nerode_regex* regex;
//   if (nerode_compile("[0-9]+", 6, NULL, &regex, NULL) != NERODE_OK) return;
//   nerode_match match;
//   if (nerode_find(regex, text, length, NULL, &match) == NERODE_OK) Use(match.begin, match.end);
//   nerode_regex_free(regex);
//
// A string is a pointer and a length in bytes. It may hold any bytes, and be null if it is empty.
// A call that makes a handle sets it to null if it fails. Each `_free` takes null, and handles may
// be freed in any order. Threads may share a handle wherever it is `const`. No exception leaves
// these functions. docs/c.md is the manual.

#ifndef NERODE_NERODE_H_
#define NERODE_NERODE_H_

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// No constant here ever changes its value, but each list may grow.

// What a call came to. Every failure is negative.
typedef int nerode_status;
enum {
  NERODE_OK = 0,                  // For a search, there is a match.
  NERODE_NO_MATCH = 1,            // Or no further match, or no such group.
  NERODE_STOPPED = 2,             // A callback has ended its stream.
  NERODE_ERROR_MEMORY = -1,       // The call may be repeated, unless it was on a stream.
  NERODE_ERROR_ARGUMENT = -2,     // A null that may not be one, or an unknown constant.
  NERODE_ERROR_PATTERN = -3,      // The pattern is malformed, or uses what is refused.
  NERODE_ERROR_REPLACEMENT = -4,  // It is malformed, or names a group that no pattern has.
  NERODE_ERROR_LIMIT = -5,        // Past a limit in the options, or on the states of a comparison.
  NERODE_ERROR_CLOSED = -6,       // The stream was finished or cut short, or is in a callback.
  NERODE_ERROR_EXCEPTION = -7     // Any other C++ exception, as from a callback.
};

// These two return static strings with terminators.
const char* nerode_status_message(nerode_status status);
const char* nerode_version(void);

// Errors. A call that takes `nerode_error** error` sets it to null, or to an error for the caller
// to free if it fails, even for want of memory. Pass null to have the status alone.

typedef struct nerode_error nerode_error;

// What is wrong with a pattern. <nerode/pattern.h> has an example of each.
typedef int nerode_kind;
enum {
  NERODE_KIND_NONE = 0,  // No one pattern is at fault, and the offsets are 0.
  NERODE_KIND_TOO_LARGE = 1,
  NERODE_KIND_INVALID_UTF8 = 2,
  NERODE_KIND_TRAILING_BACKSLASH = 3,
  NERODE_KIND_INVALID_ESCAPE = 4,
  NERODE_KIND_UNKNOWN_CLASS = 5,
  NERODE_KIND_INVALID_RANGE = 6,
  NERODE_KIND_UNCLOSED_CLASS = 7,
  NERODE_KIND_UNCLOSED_GROUP = 8,
  NERODE_KIND_UNOPENED_GROUP = 9,
  NERODE_KIND_INVALID_FLAGS = 10,
  NERODE_KIND_INVALID_GROUP_NAME = 11,
  NERODE_KIND_NOTHING_TO_REPEAT = 12,
  NERODE_KIND_INVALID_COUNT = 13,
  NERODE_KIND_STACKED_REPEAT = 14,
  NERODE_KIND_INVALID_OPERAND = 15,
  NERODE_KIND_BACKREFERENCE = 16,
  NERODE_KIND_RECURSION = 17,
  NERODE_KIND_CONDITIONAL = 18,
  NERODE_KIND_UNSUPPORTED_GROUP = 19,
  NERODE_KIND_VERB = 20,
  NERODE_KIND_UNSUPPORTED_ESCAPE = 21
};

nerode_status nerode_error_status(const nerode_error* error);
nerode_kind nerode_error_kind(const nerode_error* error);
// The number of the pattern or rule that is at fault, and the offsets of the fault in it.
int nerode_error_pattern(const nerode_error* error);
size_t nerode_error_begin(const nerode_error* error);
size_t nerode_error_end(const nerode_error* error);
// For people; the wording may change. It also has a terminator, and `length` may be null.
const char* nerode_error_message(const nerode_error* error, size_t* length);
void nerode_error_free(nerode_error* error);

// Buffers hold the strings that calls return. Each such call replaces what was there.

typedef struct nerode_buffer nerode_buffer;

nerode_status nerode_buffer_new(nerode_buffer** buffer);
// A terminator follows the bytes. They last until the buffer is written again or freed.
const char* nerode_buffer_data(const nerode_buffer* buffer);
size_t nerode_buffer_length(const nerode_buffer* buffer);
void nerode_buffer_free(nerode_buffer* buffer);

// Options. Each is the field of that name in <nerode/options.h>. Null stands for the defaults.

typedef struct nerode_options nerode_options;

typedef int nerode_option;
enum {
  NERODE_OPTION_SYNTAX = 1,           // NERODE_SYNTAX_*
  NERODE_OPTION_FALLBACK_SYNTAX = 2,  // The same, or NERODE_SYNTAX_NONE.
  NERODE_OPTION_ENCODING = 3,         // NERODE_ENCODING_*
  NERODE_OPTION_MATCH_KIND = 4,       // NERODE_LEFTMOST_*
  NERODE_OPTION_ENGINE = 5,           // NERODE_ENGINE_*
  // These are 0 or 1.
  NERODE_OPTION_CASE_INSENSITIVE = 100,
  NERODE_OPTION_MULTI_LINE = 101,
  NERODE_OPTION_DOT_MATCHES_NEWLINE = 102,
  NERODE_OPTION_CRLF = 103,
  NERODE_OPTION_UNICODE_CLASSES = 104,
  NERODE_OPTION_WHOLE_WORDS = 105,
  NERODE_OPTION_GNU_EXTENSIONS = 106,
  NERODE_OPTION_UNICODE_POSIX_CLASSES = 107,
  NERODE_OPTION_COURSE_NOTATION = 108,
  // These are limits.
  NERODE_OPTION_MAX_NESTING = 200,
  NERODE_OPTION_MAX_NFA_STATES = 201,
  NERODE_OPTION_MAX_DFA_STATES = 202,
  NERODE_OPTION_MAX_CACHE_BYTES = 203,
  NERODE_OPTION_MAX_STREAM_BYTES = 204,
  NERODE_OPTION_MAX_PATTERN_BYTES = 205
};
enum {
  NERODE_SYNTAX_RE2 = 0,
  NERODE_SYNTAX_EXTENDED = 1,
  NERODE_SYNTAX_POSIX = 2,
  NERODE_SYNTAX_TEXTBOOK = 3,
  NERODE_SYNTAX_LITERAL = 4,
  NERODE_SYNTAX_PERL = 5,
  NERODE_SYNTAX_PYTHON = 6,
  NERODE_SYNTAX_ONIGURUMA = 7,
  NERODE_SYNTAX_POSIX_BASIC = 8,
  NERODE_SYNTAX_NONE = 255
};
enum { NERODE_ENCODING_UTF8 = 0, NERODE_ENCODING_LATIN1 = 1 };
enum { NERODE_LEFTMOST_FIRST = 0, NERODE_LEFTMOST_LONGEST = 1 };
enum {
  NERODE_ENGINE_AUTO = 0,
  NERODE_ENGINE_NFA = 1,
  NERODE_ENGINE_LAZY_DFA = 2,
  NERODE_ENGINE_MINIMIZED_DFA = 3
};

nerode_status nerode_options_new(nerode_options** options);
// Fails with NERODE_ERROR_ARGUMENT, and changes nothing, if this release lacks the option or value.
nerode_status nerode_options_set(nerode_options* options, nerode_option option, size_t value);
void nerode_options_free(nerode_options* options);

// What a search takes and gives. These two structures never grow.

// Confines a search to bytes [begin, end), while ^ $ \b and lookaround still see the whole text.
// `end` is cut to the text's length. Null stands for all of the text.
typedef struct nerode_range {
  size_t begin;
  size_t end;
  uint32_t flags;
} nerode_range;
enum { NERODE_ANCHORED = 1 };  // The match must start at `begin`.

typedef struct nerode_match {
  size_t begin;  // Offsets in the whole text or stream.
  size_t end;
  const char* text;  // The first of the `end - begin` bytes that matched.
  int pattern;       // Which pattern or rule matched; 0 after nerode_compile.
} nerode_match;

// A match with its groups, of which 0 is the whole. It points into the text that was searched.
typedef struct nerode_captures nerode_captures;

nerode_status nerode_captures_new(nerode_captures** captures);
// Counts group 0 too. It is 0 after a search that found nothing or failed.
size_t nerode_captures_count(const nerode_captures* captures);
// These give NERODE_NO_MATCH if the group took no part or does not exist. Of several with one name,
// the first that took part counts. `match` may be null.
nerode_status nerode_captures_group(const nerode_captures* captures, size_t group,
                                    nerode_match* match);
nerode_status nerode_captures_named(const nerode_captures* captures, const char* name,
                                    size_t length, nerode_match* match);
void nerode_captures_free(nerode_captures* captures);

// Compiling and searching.

typedef struct nerode_regex nerode_regex;

nerode_status nerode_compile(const char* pattern, size_t length, const nerode_options* options,
                             nerode_regex** regex, nerode_error** error);
// Matches like the alternation of the patterns. Each keeps its own groups.
nerode_status nerode_compile_many(const char* const* patterns, const size_t* lengths, size_t count,
                                  const nerode_options* options, nerode_regex** regex,
                                  nerode_error** error);
void nerode_regex_free(nerode_regex* regex);

// Writes a pattern that matches exactly `text`, in the RE2, extended or POSIX syntax.
nerode_status nerode_escape(const char* text, size_t length, nerode_buffer* pattern);

// The groups of one pattern, group 0 included; 0 if there is no such pattern.
size_t nerode_group_count(const nerode_regex* regex, int pattern);
// Finds the lowest group with the name.
nerode_status nerode_group_index(const nerode_regex* regex, int pattern, const char* name,
                                 size_t length, size_t* group);
// The name is empty if the group has none.
nerode_status nerode_group_name(const nerode_regex* regex, int pattern, size_t group,
                                nerode_buffer* name);

// Finds the leftmost match. With a null `match` it only says whether there is one, which is faster.
nerode_status nerode_find(const nerode_regex* regex, const char* text, size_t length,
                          const nerode_range* range, nerode_match* match);
nerode_status nerode_capture(const nerode_regex* regex, const char* text, size_t length,
                             const nerode_range* range, nerode_captures* captures);
// Says whether the pattern can match the range from its first byte to its last.
nerode_status nerode_full_match(const nerode_regex* regex, const char* text, size_t length,
                                const nerode_range* range);
// Counts what nerode_find_all would yield. With none, it is still NERODE_OK.
nerode_status nerode_count(const nerode_regex* regex, const char* text, size_t length,
                           const nerode_range* range, size_t* count);

// Iterating over the matches that do not overlap, in linear time. The text must last meanwhile.

typedef struct nerode_iterator nerode_iterator;

nerode_status nerode_find_all(const nerode_regex* regex, const char* text, size_t length,
                              const nerode_range* range, nerode_iterator** iterator);
// The same, with groups.
nerode_status nerode_capture_all(const nerode_regex* regex, const char* text, size_t length,
                                 const nerode_range* range, nerode_iterator** iterator);
// Moves to the first match, or to the next. `match` may be null. After NERODE_ERROR_MEMORY, another
// call goes on and loses no match.
nerode_status nerode_iterator_next(nerode_iterator* iterator, nerode_match* match);
// The groups of that match, lent until the iterator moves or is freed. Null if it is at no match,
// or was made without groups.
const nerode_captures* nerode_iterator_captures(const nerode_iterator* iterator);
void nerode_iterator_free(nerode_iterator* iterator);

// Replacing.

typedef struct nerode_replacement nerode_replacement;

// `$1` or `${1}` is a group by number, `${name}` one by name, and `$$` a dollar sign.
nerode_status nerode_replacement_new(const nerode_regex* regex, const char* text, size_t length,
                                     nerode_replacement** replacement, nerode_error** error);
void nerode_replacement_free(nerode_replacement* replacement);

// These write the whole text with the first match, or every match, replaced. The text may lie in
// `out`. `count`, which may be null, gets the number of matches; with none, it is still NERODE_OK.
nerode_status nerode_replace(const nerode_regex* regex, const char* text, size_t length,
                             const nerode_range* range, const nerode_replacement* replacement,
                             nerode_buffer* out, size_t* count);
nerode_status nerode_replace_all(const nerode_regex* regex, const char* text, size_t length,
                                 const nerode_range* range, const nerode_replacement* replacement,
                                 nerode_buffer* out, size_t* count);

// Rule sets. Each rule matches as it would alone: none hides another's match.

typedef struct nerode_rules nerode_rules;

// The error is that of the first rule that fails, with a message that names them all.
nerode_status nerode_rules_compile(const char* const* patterns, const size_t* lengths, size_t count,
                                   const nerode_options* options, nerode_rules** rules,
                                   nerode_error** error);
// Skips the rules that fail. The others keep their numbers.
nerode_status nerode_rules_compile_valid(const char* const* patterns, const size_t* lengths,
                                         size_t count, const nerode_options* options,
                                         nerode_rules** rules);
// The errors of the skipped rules in order, and then null. They are lent until `rules` is freed.
const nerode_error* nerode_rules_error(const nerode_rules* rules, size_t index);
void nerode_rules_free(nerode_rules* rules);

// As for a regex.
size_t nerode_rules_group_count(const nerode_rules* rules, int rule);
nerode_status nerode_rules_group_index(const nerode_rules* rules, int rule, const char* name,
                                       size_t length, size_t* group);
nerode_status nerode_rules_group_name(const nerode_rules* rules, int rule, size_t group,
                                      nerode_buffer* name);

// Says whether any rule has a match.
nerode_status nerode_rules_any(const nerode_rules* rules, const char* text, size_t length,
                               const nerode_range* range);
// Counts the rules that have a match, and writes the lowest `capacity` of them, ascending.
nerode_status nerode_rules_matching(const nerode_rules* rules, const char* text, size_t length,
                                    const nerode_range* range, int* numbers, size_t capacity,
                                    size_t* count);
// Finds the leftmost match of the lowest such rule.
nerode_status nerode_rules_capture_first(const nerode_rules* rules, const char* text, size_t length,
                                         const nerode_range* range, nerode_captures* captures);
// These yield every rule's own matches, in the order of their beginnings and then of their rules.
nerode_status nerode_rules_find_all(const nerode_rules* rules, const char* text, size_t length,
                                    const nerode_range* range, nerode_iterator** iterator);
nerode_status nerode_rules_capture_all(const nerode_rules* rules, const char* text, size_t length,
                                       const nerode_range* range, nerode_iterator** iterator);

// Streams report what an iterator would on the whole text, wherever it is cut into chunks.

typedef struct nerode_stream nerode_stream;

// A callback returns 0 to go on. Its arguments, and the text that they point to, last until then.
// It may search, but must not free its stream or leave by longjmp.
typedef int (*nerode_match_callback)(void* context, const nerode_match* match);
typedef int (*nerode_captures_callback)(void* context, const nerode_captures* captures);

nerode_status nerode_stream_new(const nerode_regex* regex, nerode_stream** stream);
nerode_status nerode_rules_stream_new(const nerode_rules* rules, nerode_stream** stream);
// Any status but NERODE_OK and NERODE_ERROR_ARGUMENT ends the stream: every later call fails.
nerode_status nerode_stream_feed(nerode_stream* stream, const char* chunk, size_t length,
                                 nerode_match_callback report, void* context);
// Ends the text, and reports the matches that depended on how it would go on.
nerode_status nerode_stream_finish(nerode_stream* stream, nerode_match_callback report,
                                   void* context);
// The same two, with groups.
nerode_status nerode_stream_feed_captures(nerode_stream* stream, const char* chunk, size_t length,
                                          nerode_captures_callback report, void* context);
nerode_status nerode_stream_finish_captures(nerode_stream* stream, nerode_captures_callback report,
                                            void* context);
// No match that is still to be reported begins before this offset.
size_t nerode_stream_decided_bytes(const nerode_stream* stream);
void nerode_stream_free(nerode_stream* stream);

// Comparing languages. That of a pattern is the words that it matches in full.

typedef struct nerode_language nerode_language;

nerode_status nerode_language_new(const char* pattern, size_t length, const nerode_options* options,
                                  nerode_language** language, nerode_error** error);
// NERODE_OK if the word is in the language, and NERODE_NO_MATCH if not.
nerode_status nerode_language_accepts(const nerode_language* language, const char* word,
                                      size_t length);
void nerode_language_free(nerode_language* language);

// These set `holds` to 1 or 0. With 0, `witness`, which may be null, gets a shortest word that is
// in just one language, in `a` but not `b`, or in both. They fail with NERODE_ERROR_LIMIT past
// `max_states` states, for which 0 stands for a million.
nerode_status nerode_equivalent(const nerode_language* a, const nerode_language* b,
                                size_t max_states, int* holds, nerode_buffer* witness);
nerode_status nerode_subset(const nerode_language* a, const nerode_language* b, size_t max_states,
                            int* holds, nerode_buffer* witness);
nerode_status nerode_disjoint(const nerode_language* a, const nerode_language* b, size_t max_states,
                              int* holds, nerode_buffer* witness);

#ifdef __cplusplus
}  // extern "C"
#endif

#endif  // NERODE_NERODE_H_

// That each constant means what its name says, and what threads and callbacks may do.

#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "check.h"

// The first match, or else the status in words.
static Transcript Outcome(const char* pattern, const nerode_options* options, const char* text) {
  Transcript outcome = {""};
  nerode_regex* regex;
  nerode_match match;
  nerode_status status = nerode_compile(pattern, strlen(pattern), options, &regex, NULL);
  if (status == NERODE_OK) status = nerode_find(regex, text, strlen(text), NULL, &match);
  if (status == NERODE_OK) {
    snprintf(outcome.text, sizeof outcome.text, "%.*s", (int)(match.end - match.begin), match.text);
  } else {
    snprintf(outcome.text, sizeof outcome.text, "%s", nerode_status_message(status));
  }
  nerode_regex_free(regex);
  return outcome;
}

// An option, a search whose outcome it changes, and that outcome.
typedef struct Effect {
  nerode_option option;
  size_t value;
  const char* pattern;
  const char* text;
  const char* outcome;
} Effect;

static void ExpectEffect(nerode_options* options, Effect effect) {
  const Transcript before = Outcome(effect.pattern, options, effect.text);
  EXPECT_OK(nerode_options_set(options, effect.option, effect.value));
  const Transcript after = Outcome(effect.pattern, options, effect.text);
  EXPECT_STRING(after.text, effect.outcome);
  Expect(strcmp(before.text, after.text) != 0, effect.pattern, __FILE__, __LINE__);
  nerode_options_free(options);
}

static void EachOptionHasItsEffect(void) {
  const Effect effects[] = {
      {NERODE_OPTION_SYNTAX, NERODE_SYNTAX_EXTENDED, "a.&.b", "aab", "ab"},
      {NERODE_OPTION_SYNTAX, NERODE_SYNTAX_POSIX, "a|ab", "ab", "ab"},
      {NERODE_OPTION_SYNTAX, NERODE_SYNTAX_TEXTBOOK, "a+b", "b", "b"},
      {NERODE_OPTION_SYNTAX, NERODE_SYNTAX_LITERAL, "a*", "aa*", "a*"},
      {NERODE_OPTION_SYNTAX, NERODE_SYNTAX_PERL, "a\\K\\h", "a ", " "},
      {NERODE_OPTION_SYNTAX, NERODE_SYNTAX_PYTHON, "\\N{DIGIT ONE}", "21", "1"},
      {NERODE_OPTION_SYNTAX, NERODE_SYNTAX_ONIGURUMA, "\\h+", "x f0", "f0"},
      {NERODE_OPTION_SYNTAX, NERODE_SYNTAX_POSIX_BASIC, "a\\{2\\}", "aaa", "aa"},
      {NERODE_OPTION_FALLBACK_SYNTAX, NERODE_SYNTAX_LITERAL, "f(", "f(x)", "f("},
      {NERODE_OPTION_ENCODING, NERODE_ENCODING_LATIN1, ".", "é", "\xC3"},
      {NERODE_OPTION_MATCH_KIND, NERODE_LEFTMOST_LONGEST, "a|ab", "ab", "ab"},
      {NERODE_OPTION_CASE_INSENSITIVE, 1, "a", "A", "A"},
      {NERODE_OPTION_MULTI_LINE, 1, "^b", "a\nb", "b"},
      {NERODE_OPTION_DOT_MATCHES_NEWLINE, 1, ".+", "a\nb", "a\nb"},
      {NERODE_OPTION_CRLF, 1, "(?m)a$", "a\r\n", "a"},
      {NERODE_OPTION_UNICODE_CLASSES, 1, "\\w+", "né", "né"},
      {NERODE_OPTION_WHOLE_WORDS, 1, "a.", "abc ad", "ad"},
      {NERODE_OPTION_GNU_EXTENSIONS, 1, "a{,2}", "aaa", "aa"},
      {NERODE_OPTION_UNICODE_POSIX_CLASSES, 1, "(?u)[[:alpha:]]+", "né", "né"},
      {NERODE_OPTION_MAX_NESTING, 2, "(((a)))", "a", "past a limit"},
      {NERODE_OPTION_MAX_NFA_STATES, 9, "a{99}", "a", "past a limit"},
      {NERODE_OPTION_MAX_PATTERN_BYTES, 2, "a|a", "a", "past a limit"},
  };
  for (size_t i = 0; i < sizeof effects / sizeof *effects; ++i) {
    ExpectEffect(OptionsWith(NERODE_OPTION_SYNTAX, NERODE_SYNTAX_RE2), effects[i]);
  }
  ExpectEffect(OptionsWith(NERODE_OPTION_SYNTAX, NERODE_SYNTAX_TEXTBOOK),
               (Effect){NERODE_OPTION_COURSE_NOTATION, 1, "a∪b", "b", "b"});
  ExpectEffect(
      OptionsWith(NERODE_OPTION_FALLBACK_SYNTAX, NERODE_SYNTAX_LITERAL),
      (Effect){NERODE_OPTION_FALLBACK_SYNTAX, NERODE_SYNTAX_NONE, "(", "(", "invalid pattern"});
  // Any DFA for this has 32 states.
  ExpectEffect(OptionsWith(NERODE_OPTION_MAX_DFA_STATES, 9),
               (Effect){NERODE_OPTION_ENGINE, NERODE_ENGINE_MINIMIZED_DFA, "[ab]*a[ab]{4}", "",
                        "past a limit"});
}

static void EachKindOfErrorHasItsNumber(void) {
  const struct {
    const char* pattern;
    size_t syntax;
    nerode_kind kind;
  } faults[] = {
      {"\xFF", NERODE_SYNTAX_RE2, NERODE_KIND_INVALID_UTF8},
      {"a\\", NERODE_SYNTAX_RE2, NERODE_KIND_TRAILING_BACKSLASH},
      {"\\q", NERODE_SYNTAX_RE2, NERODE_KIND_INVALID_ESCAPE},
      {"\\p{Foo}", NERODE_SYNTAX_RE2, NERODE_KIND_UNKNOWN_CLASS},
      {"[z-a]", NERODE_SYNTAX_RE2, NERODE_KIND_INVALID_RANGE},
      {"[a", NERODE_SYNTAX_RE2, NERODE_KIND_UNCLOSED_CLASS},
      {"(a", NERODE_SYNTAX_RE2, NERODE_KIND_UNCLOSED_GROUP},
      {")", NERODE_SYNTAX_RE2, NERODE_KIND_UNOPENED_GROUP},
      {"(?i-)", NERODE_SYNTAX_RE2, NERODE_KIND_INVALID_FLAGS},
      {"(?P<>a)", NERODE_SYNTAX_RE2, NERODE_KIND_INVALID_GROUP_NAME},
      {"*", NERODE_SYNTAX_RE2, NERODE_KIND_NOTHING_TO_REPEAT},
      {"a{2,1}", NERODE_SYNTAX_RE2, NERODE_KIND_INVALID_COUNT},
      {"a**", NERODE_SYNTAX_RE2, NERODE_KIND_STACKED_REPEAT},
      {"a&", NERODE_SYNTAX_EXTENDED, NERODE_KIND_INVALID_OPERAND},
      {"(a)\\1", NERODE_SYNTAX_PERL, NERODE_KIND_BACKREFERENCE},
      {"(?<a>(?&a))", NERODE_SYNTAX_PERL, NERODE_KIND_RECURSION},
      {"(a)(?(1)b)", NERODE_SYNTAX_PERL, NERODE_KIND_CONDITIONAL},
      {"(?|a)", NERODE_SYNTAX_RE2, NERODE_KIND_UNSUPPORTED_GROUP},
      {"a(*SKIP)", NERODE_SYNTAX_PERL, NERODE_KIND_VERB},
      {"\\y", NERODE_SYNTAX_ONIGURUMA, NERODE_KIND_UNSUPPORTED_ESCAPE},
  };
  for (size_t i = 0; i < sizeof faults / sizeof *faults; ++i) {
    const char* const pattern = faults[i].pattern;
    nerode_options* const options = OptionsWith(NERODE_OPTION_SYNTAX, faults[i].syntax);
    nerode_regex* regex;
    nerode_error* error;
    EXPECT_STATUS(nerode_compile(pattern, strlen(pattern), options, &regex, &error),
                  NERODE_ERROR_PATTERN);
    Expect(nerode_error_kind(error) == faults[i].kind, pattern, __FILE__, __LINE__);
    nerode_error_free(error);
    nerode_options_free(options);
  }
}

static void* CountWords(void* regex) {
  for (int round = 0; round < 100; ++round) {
    size_t count;
    EXPECT_OK(nerode_count(regex, TEXT("one two three"), NULL, &count));
    EXPECT(count == 3);
  }
  return NULL;
}

static void ThreadsShareARegex(void) {
  nerode_regex* const regex = Compile("\\w+", NULL);
  pthread_t threads[4];
  for (int i = 0; i < 4; ++i) EXPECT(pthread_create(&threads[i], NULL, CountWords, regex) == 0);
  for (int i = 0; i < 4; ++i) EXPECT(pthread_join(threads[i], NULL) == 0);
  nerode_regex_free(regex);
}

static int EndThread(void* stream, const nerode_match* match) {
  (void)match;
  pthread_exit(stream);
}

static void* FeedUntilTheThreadEnds(void* stream) {
  nerode_stream_feed(stream, TEXT("ab "), EndThread, stream);
  return NULL;
}

static int FeedAgain(void* stream, const nerode_match* match) {
  (void)match;
  EXPECT_STATUS(nerode_stream_feed(stream, TEXT("ab "), FeedAgain, stream), NERODE_ERROR_CLOSED);
  return 0;
}

static void AStreamIsClosedByACallbackThatFeedsItOrEndsItsThread(void) {
  nerode_regex* const regex = Compile("ab", NULL);
  nerode_stream* fed;
  nerode_stream* abandoned;
  EXPECT_OK(nerode_stream_new(regex, &fed));
  EXPECT_OK(nerode_stream_new(regex, &abandoned));
  nerode_regex_free(regex);

  EXPECT_OK(nerode_stream_feed(fed, TEXT("....a"), FeedAgain, fed));
  EXPECT(nerode_stream_decided_bytes(fed) == 4);
  EXPECT_STATUS(nerode_stream_feed(fed, TEXT("b "), FeedAgain, fed), NERODE_ERROR_CLOSED);
  nerode_stream_free(fed);

  pthread_t thread;
  void* result = NULL;
  EXPECT(pthread_create(&thread, NULL, FeedUntilTheThreadEnds, abandoned) == 0);
  EXPECT(pthread_join(thread, &result) == 0 && result == abandoned);
  EXPECT_STATUS(nerode_stream_finish(abandoned, EndThread, NULL), NERODE_ERROR_CLOSED);
  nerode_stream_free(abandoned);
}

const Test kPlainTests[] = {
    TEST(EachOptionHasItsEffect),
    TEST(EachKindOfErrorHasItsNumber),
    TEST(ThreadsShareARegex),
    TEST(AStreamIsClosedByACallbackThatFeedsItOrEndsItsThread),
    {NULL, NULL},
};

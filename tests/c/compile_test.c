// Errors of compiling, and calls with arguments that are not allowed.

#include <string.h>

#include "check.h"

// As nerode_compile, but it checks the error that comes with a want of memory, and frees it.
static nerode_status TryCompile(const char* pattern, const nerode_options* options,
                                nerode_error** error) {
  nerode_regex* regex = (nerode_regex*)error;
  const nerode_status status = nerode_compile(pattern, strlen(pattern), options, &regex, error);
  EXPECT((regex != NULL) == (status == NERODE_OK));
  EXPECT((*error == NULL) == (status == NERODE_OK));
  EXPECT(nerode_error_status(*error) == status);
  if (status == NERODE_ERROR_MEMORY) {
    EXPECT_STRING(nerode_error_message(*error, NULL), "out of memory");
    nerode_error_free(*error);
  }
  nerode_regex_free(regex);
  return status;
}

static void AnErrorHasAKindOffsetsAndAMessage(void) {
  nerode_error* error;
  EXPECT_STATUS(TryCompile("ab[z-a]", NULL, &error), NERODE_ERROR_PATTERN);
  EXPECT(nerode_error_kind(error) == NERODE_KIND_INVALID_RANGE);
  EXPECT(nerode_error_begin(error) == 3 && nerode_error_end(error) == 6);
  size_t length;
  const char* const message = nerode_error_message(error, &length);
  EXPECT(length == strlen(message) && strstr(message, "ab[z-a]") != NULL);
  nerode_error_free(error);
  EXPECT_OK(TryCompile("ab", NULL, &error));
}

static void ALimitIsNotAWantOfMemory(void) {
  nerode_options* const options = OptionsWith(NERODE_OPTION_MAX_NFA_STATES, 50);
  nerode_error* error;
  EXPECT_STATUS(TryCompile("a{100}", options, &error), NERODE_ERROR_LIMIT);
  EXPECT(nerode_error_kind(error) == NERODE_KIND_TOO_LARGE);
  nerode_error_free(error);
  nerode_options_free(options);
}

static void AnErrorNamesOneOfManyPatterns(void) {
  const char* const patterns[] = {"a", "b", "cd)"};
  const size_t lengths[] = {1, 1, 3};
  nerode_regex* regex;
  nerode_error* error;
  EXPECT_STATUS(nerode_compile_many(patterns, lengths, 3, NULL, &regex, &error),
                NERODE_ERROR_PATTERN);
  EXPECT(regex == NULL && nerode_error_pattern(error) == 2 && nerode_error_begin(error) == 2);
  nerode_error_free(error);
  EXPECT_STATUS(nerode_compile_many(patterns, lengths, 3, NULL, &regex, NULL),
                NERODE_ERROR_PATTERN);
}

static void AnUnknownOptionOrValueChangesNothing(void) {
  nerode_options* const options = OptionsWith(NERODE_OPTION_CASE_INSENSITIVE, 1);
  const size_t refused[][2] = {{0, 0},
                               {9999, 1},
                               {NERODE_OPTION_CASE_INSENSITIVE, 2},
                               {NERODE_OPTION_SYNTAX, NERODE_SYNTAX_NONE},
                               {NERODE_OPTION_FALLBACK_SYNTAX, 100},
                               {NERODE_OPTION_ENCODING, 2},
                               {NERODE_OPTION_MATCH_KIND, 2},
                               {NERODE_OPTION_ENGINE, 4}};
  for (size_t i = 0; i < sizeof refused / sizeof *refused; ++i) {
    EXPECT_STATUS(nerode_options_set(options, (nerode_option)refused[i][0], refused[i][1]),
                  NERODE_ERROR_ARGUMENT);
  }
  nerode_regex* const regex = Compile("a+", options);
  nerode_options_free(options);
  EXPECT_OK(nerode_full_match(regex, TEXT("aA"), NULL));
  nerode_regex_free(regex);
}

static void AnEscapedTextMatchesItself(void) {
  nerode_buffer* const pattern = NewBuffer();
  EXPECT_OK(nerode_escape(TEXT("1+1 (or so).\0[the rest]"), pattern));
  nerode_regex* regex;
  EXPECT_OK(nerode_compile(nerode_buffer_data(pattern), nerode_buffer_length(pattern), NULL, &regex,
                           NULL));
  EXPECT_OK(nerode_full_match(regex, TEXT("1+1 (or so).\0[the rest]"), NULL));
  EXPECT_STATUS(nerode_full_match(regex, TEXT("1+1 (or so)!\0[the rest]"), NULL), NERODE_NO_MATCH);
  nerode_regex_free(regex);
  nerode_buffer_free(pattern);
}

#define EXPECT_REFUSED(call) EXPECT_STATUS(call, NERODE_ERROR_ARGUMENT)

static void ANullThatMayNotBeOneIsRefused(void) {
  nerode_regex* regex;
  nerode_error* error;
  EXPECT_REFUSED(nerode_compile(NULL, 1, NULL, &regex, &error));
  EXPECT(regex == NULL && nerode_error_status(error) == NERODE_ERROR_ARGUMENT);
  nerode_error_free(error);
  EXPECT_REFUSED(nerode_compile(TEXT("a"), NULL, NULL, NULL));
  const char* const missing[] = {NULL};
  const size_t lengths[] = {1};
  nerode_rules* rules;
  nerode_language* language;
  EXPECT_REFUSED(nerode_compile_many(missing, lengths, 1, NULL, &regex, NULL));
  EXPECT_REFUSED(nerode_rules_compile(missing, NULL, 1, NULL, &rules, NULL));
  EXPECT_REFUSED(nerode_rules_compile_valid(NULL, lengths, 1, NULL, &rules));
  EXPECT_REFUSED(nerode_language_new(NULL, 1, NULL, &language, NULL));

  regex = Compile("a", NULL);
  const nerode_range unknown_flag = {0, 1, 2};
  nerode_iterator* iterator;
  nerode_replacement* replacement;
  nerode_stream* stream;
  EXPECT_REFUSED(nerode_find(NULL, TEXT("a"), NULL, NULL));
  EXPECT_REFUSED(nerode_find(regex, NULL, 1, NULL, NULL));
  EXPECT_REFUSED(nerode_find(regex, TEXT("a"), &unknown_flag, NULL));
  EXPECT_REFUSED(nerode_capture(regex, TEXT("a"), NULL, NULL));
  EXPECT_REFUSED(nerode_count(regex, TEXT("a"), NULL, NULL));
  EXPECT_REFUSED(nerode_find_all(NULL, TEXT("a"), NULL, &iterator));
  EXPECT_REFUSED(nerode_iterator_next(iterator, NULL));
  EXPECT_REFUSED(nerode_group_index(regex, 0, TEXT("a"), NULL));
  EXPECT_REFUSED(nerode_group_name(regex, 0, 0, NULL));
  EXPECT_REFUSED(nerode_captures_group(NULL, 0, NULL));
  EXPECT_REFUSED(nerode_captures_named(NULL, TEXT("a"), NULL));
  EXPECT_REFUSED(nerode_replacement_new(NULL, TEXT("a"), &replacement, NULL));
  EXPECT_REFUSED(nerode_replace(regex, TEXT("a"), NULL, replacement, NULL, NULL));
  EXPECT_REFUSED(nerode_stream_new(NULL, &stream));
  EXPECT_REFUSED(nerode_stream_finish(stream, NULL, NULL));
  EXPECT_REFUSED(nerode_escape(TEXT("a"), NULL));
  EXPECT_REFUSED(nerode_options_set(NULL, NERODE_OPTION_CRLF, 1));
  EXPECT_REFUSED(nerode_language_accepts(language, TEXT("a")));
  EXPECT_REFUSED(nerode_equivalent(language, language, 0, NULL, NULL));
  nerode_regex_free(regex);

  nerode_buffer_free(NULL);
  nerode_captures_free(NULL);
  nerode_error_free(NULL);
  nerode_iterator_free(iterator);
  nerode_language_free(language);
  nerode_options_free(NULL);
  nerode_replacement_free(replacement);
  nerode_rules_free(rules);
  nerode_stream_free(stream);
}

const Test kCompileTests[] = {
    TEST(AnErrorHasAKindOffsetsAndAMessage),
    TEST(ALimitIsNotAWantOfMemory),
    TEST(AnErrorNamesOneOfManyPatterns),
    TEST(AnUnknownOptionOrValueChangesNothing),
    TEST(AnEscapedTextMatchesItself),
    TEST(ANullThatMayNotBeOneIsRefused),
    {NULL, NULL},
};

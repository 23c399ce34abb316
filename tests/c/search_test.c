// Searching with one regex: ranges, groups, iterators and replacing.

#include <stdint.h>
#include <string.h>

#include "check.h"

static void FindsTheLeftmostMatchInARange(void) {
  nerode_regex* const regex = Compile("\\b\\d+", NULL);
  const char text[] = "a12 345 6";
  nerode_match match;
  EXPECT_OK(nerode_find(regex, TEXT(text), NULL, &match));
  EXPECT(match.begin == 4 && match.end == 7 && match.text == text + 4 && match.pattern == 0);
  // The boundary looks at the `a` before the range.
  EXPECT_OK(nerode_find(regex, TEXT(text), &(nerode_range){1, 6, 0}, &match));
  EXPECT(match.begin == 4 && match.end == 6);
  EXPECT_OK(nerode_find(regex, TEXT(text), &(nerode_range){8, SIZE_MAX, NERODE_ANCHORED}, NULL));
  EXPECT_STATUS(nerode_find(regex, TEXT(text), &(nerode_range){7, 9, NERODE_ANCHORED}, NULL),
                NERODE_NO_MATCH);
  EXPECT_STATUS(nerode_find(regex, TEXT(text), &(nerode_range){50, 60, 0}, &match),
                NERODE_NO_MATCH);
  EXPECT_OK(nerode_full_match(regex, TEXT(text), &(nerode_range){4, 7, 0}));
  EXPECT_STATUS(nerode_full_match(regex, TEXT("12 "), NULL), NERODE_NO_MATCH);
  size_t count;
  EXPECT_OK(nerode_count(regex, TEXT(text), NULL, &count));
  EXPECT(count == 2);
  nerode_regex_free(regex);
}

static void LengthsCountAndTerminatorsDoNot(void) {
  nerode_regex* regex;
  nerode_match match;
  EXPECT_OK(nerode_compile("a\0b(", 3, NULL, &regex, NULL));
  EXPECT_OK(nerode_find(regex, TEXT("a\0a\0b"), NULL, &match));
  EXPECT(match.begin == 2 && match.end == 5);
  EXPECT_STATUS(nerode_find(regex, "a\0b", 2, NULL, &match), NERODE_NO_MATCH);
  nerode_regex_free(regex);
  EXPECT_OK(nerode_compile(NULL, 0, NULL, &regex, NULL));
  EXPECT_OK(nerode_find(regex, NULL, 0, NULL, &match));
  EXPECT(match.begin == 0 && match.end == 0 && match.text != NULL);
  nerode_regex_free(regex);
}

static void GivesGroupsByNumberAndByName(void) {
  nerode_regex* const regex = Compile("(?<key>\\w+)=(?:(\\d+)|(?<word>[a-z]+))", NULL);
  nerode_captures* captures;
  EXPECT_OK(nerode_captures_new(&captures));
  EXPECT_OK(nerode_capture(regex, TEXT("- id=xy"), NULL, captures));
  Transcript transcript = {""};
  NoteCaptures(&transcript, captures);
  EXPECT_STRING(transcript.text, "0:2-7=id=xy,0:2-4=id,-,0:5-7=xy ");
  nerode_match match;
  EXPECT_OK(nerode_captures_named(captures, "words", 4, &match));
  EXPECT(match.begin == 5 && match.end == 7);
  EXPECT_STATUS(nerode_captures_named(captures, TEXT("words"), &match), NERODE_NO_MATCH);
  EXPECT_STATUS(nerode_captures_group(captures, 4, &match), NERODE_NO_MATCH);
  EXPECT_STATUS(nerode_capture(NULL, TEXT("id=1"), NULL, captures), NERODE_ERROR_ARGUMENT);
  EXPECT(nerode_captures_count(captures) == 0);
  EXPECT_STATUS(nerode_capture(regex, TEXT("id="), NULL, captures), NERODE_NO_MATCH);
  nerode_captures_free(captures);
  nerode_regex_free(regex);
}

static void EachOfManyPatternsKeepsItsGroups(void) {
  const char* const patterns[] = {"if", "(\\w)(?<the_rest_of_the_word>\\w*)"};
  const size_t lengths[] = {strlen(patterns[0]), strlen(patterns[1])};
  nerode_regex* regex;
  EXPECT_OK(nerode_compile_many(patterns, lengths, 2, NULL, &regex, NULL));
  EXPECT(nerode_group_count(regex, 0) == 1 && nerode_group_count(regex, 1) == 3);
  EXPECT(nerode_group_count(regex, 2) == 0 && nerode_group_count(regex, -1) == 0);
  size_t group;
  EXPECT_OK(nerode_group_index(regex, 1, TEXT("the_rest_of_the_word"), &group));
  EXPECT(group == 2);
  EXPECT_STATUS(nerode_group_index(regex, 0, TEXT("the_rest_of_the_word"), &group),
                NERODE_NO_MATCH);
  nerode_buffer* const name = NewBuffer();
  EXPECT_OK(nerode_group_name(regex, 1, 2, name));
  EXPECT_STRING(nerode_buffer_data(name), "the_rest_of_the_word");
  EXPECT_OK(nerode_group_name(regex, 1, 1, name));
  EXPECT(nerode_buffer_length(name) == 0);
  EXPECT_STATUS(nerode_group_name(regex, 1, 3, name), NERODE_NO_MATCH);
  nerode_buffer_free(name);

  nerode_iterator* iterator;
  EXPECT_OK(nerode_capture_all(regex, TEXT("if so"), NULL, &iterator));
  EXPECT_YIELDS(iterator, "0:0-2=if 1:3-5=so,1:3-4=s,1:4-5=o ");
  nerode_regex_free(regex);
}

static void AnIteratorSkipsAnEmptyMatchAfterAMatchAndOutlivesItsRegex(void) {
  nerode_regex* const regex = Compile("a*", NULL);
  nerode_iterator* all;
  nerode_iterator* anchored;
  nerode_iterator* unfinished;
  EXPECT_OK(nerode_find_all(regex, TEXT("baab"), NULL, &all));
  EXPECT_OK(
      nerode_find_all(regex, TEXT("baaba"), &(nerode_range){1, 5, NERODE_ANCHORED}, &anchored));
  EXPECT_OK(nerode_capture_all(regex, TEXT("baab"), NULL, &unfinished));
  nerode_regex_free(regex);
  EXPECT_OK(nerode_iterator_next(unfinished, NULL));
  EXPECT_YIELDS(all, "0:0-0= 0:1-3=aa 0:4-4= ");
  EXPECT_YIELDS(anchored, "0:1-3=aa ");
  nerode_iterator_free(unfinished);
}

static void LookaroundHasGroups(void) {
  nerode_regex* const regex = Compile("(?<=(\\d+) )[a-z]++(?=.*(!))", NULL);
  nerode_iterator* iterator;
  EXPECT_OK(nerode_capture_all(regex, TEXT("12 kg, no m! 3 s"), NULL, &iterator));
  EXPECT_YIELDS(iterator, "0:3-5=kg,0:0-2=12,0:11-12=! ");
  nerode_regex_free(regex);
}

// The text is long enough for the library to prepare its filters on the way.
static void ALongTextLosesNoMatch(void) {
  static char text[70000];
  memset(text, '.', sizeof text);
  for (size_t at = 0; at < sizeof text; at += 1000) memcpy(text + at, "key=7", 5);
  nerode_regex* const regex = Compile("key=(\\d)", NULL);
  nerode_iterator* iterator;
  EXPECT_OK(nerode_capture_all(regex, text, sizeof text, NULL, &iterator));
  for (size_t at = 0; at < sizeof text; at += 1000) {
    nerode_match digit;
    EXPECT_OK(nerode_iterator_next(iterator, NULL));
    EXPECT_OK(nerode_captures_group(nerode_iterator_captures(iterator), 1, &digit));
    EXPECT(digit.begin == at + 4);
  }
  EXPECT_STATUS(nerode_iterator_next(iterator, NULL), NERODE_NO_MATCH);
  nerode_iterator_free(iterator);
  nerode_regex_free(regex);
}

static void ReplacesTheFirstMatchOrAll(void) {
  nerode_regex* const regex = Compile("(\\w+)=(?<value>\\w+)", NULL);
  nerode_replacement* swap;
  EXPECT_OK(nerode_replacement_new(regex, TEXT("${value}$$$1"), &swap, NULL));
  nerode_buffer* const out = NewBuffer();
  size_t count;
  EXPECT_OK(nerode_replace(regex, TEXT("width=1, height=2, depth=3"), NULL, swap, out, &count));
  EXPECT_STRING(nerode_buffer_data(out), "1$width, height=2, depth=3");
  EXPECT(count == 1);
  EXPECT_OK(nerode_replace_all(regex, nerode_buffer_data(out), nerode_buffer_length(out), NULL,
                               swap, out, &count));
  EXPECT_STRING(nerode_buffer_data(out), "1$width, 2$height, 3$depth");
  EXPECT(count == 2);
  EXPECT_OK(nerode_replace_all(regex, TEXT("a=1\0b=2"), &(nerode_range){3, 7, 0}, swap, out, NULL));
  EXPECT(nerode_buffer_length(out) == 7 && memcmp(nerode_buffer_data(out),
                                                  "a=1\0"
                                                  "2$b",
                                                  8) == 0);
  nerode_buffer_free(out);
  nerode_replacement_free(swap);

  nerode_error* error;
  EXPECT_STATUS(nerode_replacement_new(regex, TEXT("${other}"), &swap, &error),
                NERODE_ERROR_REPLACEMENT);
  EXPECT(swap == NULL && nerode_error_status(error) == NERODE_ERROR_REPLACEMENT);
  EXPECT(strstr(nerode_error_message(error, NULL), "other") != NULL);
  nerode_error_free(error);
  nerode_regex_free(regex);
}

const Test kSearchTests[] = {
    TEST(FindsTheLeftmostMatchInARange),
    TEST(LengthsCountAndTerminatorsDoNot),
    TEST(GivesGroupsByNumberAndByName),
    TEST(EachOfManyPatternsKeepsItsGroups),
    TEST(AnIteratorSkipsAnEmptyMatchAfterAMatchAndOutlivesItsRegex),
    TEST(LookaroundHasGroups),
    TEST(ALongTextLosesNoMatch),
    TEST(ReplacesTheFirstMatchOrAll),
    {NULL, NULL},
};

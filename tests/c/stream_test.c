// Streams, and the ways in which they end.

#include <string.h>

#include "check.h"
#include "shortage.h"

static int OnMatch(void* transcript, const nerode_match* match) {
  NoteMatch(transcript, match);
  return 0;
}

static int OnCaptures(void* transcript, const nerode_captures* captures) {
  NoteCaptures(transcript, captures);
  return 0;
}

static int OnMatchStop(void* transcript, const nerode_match* match) {
  NoteMatch(transcript, match);
  return 1;
}

static int OnMatchThrow(void* transcript, const nerode_match* match) {
  NoteMatch(transcript, match);
  ThrowFromCallback();
  return 0;
}

// A stream of `regex` or else `rules`, which reports to `on_match` or else OnCaptures.
typedef struct Feeding {
  const nerode_regex* regex;
  const nerode_rules* rules;
  nerode_match_callback on_match;
  Transcript transcript;
} Feeding;

// Feeds a new stream three bytes at a time. Returns how it ended, after which it must take no more.
static nerode_status FeedAll(Feeding* feeding, const char* text) {
  Transcript* const notes = &feeding->transcript;
  const nerode_match_callback on_match = feeding->on_match;
  notes->text[0] = '\0';
  nerode_stream* stream;
  nerode_status status = feeding->regex != NULL ? nerode_stream_new(feeding->regex, &stream)
                                                : nerode_rules_stream_new(feeding->rules, &stream);
  if (status != NERODE_OK) return status;
  while (status == NERODE_OK && *text != '\0') {
    const size_t length = strlen(text) < 3 ? strlen(text) : 3;
    char chunk[3];
    memcpy(chunk, text, length);
    text += length;
    status = on_match != NULL
                 ? nerode_stream_feed(stream, chunk, length, on_match, notes)
                 : nerode_stream_feed_captures(stream, chunk, length, OnCaptures, notes);
  }
  if (status == NERODE_OK) {
    status = on_match != NULL ? nerode_stream_finish(stream, on_match, notes)
                              : nerode_stream_finish_captures(stream, OnCaptures, notes);
  }
  const nerode_status later = nerode_stream_feed(stream, TEXT("1 "), OnMatch, notes);
  EXPECT(later == (status == NERODE_ERROR_LIMIT ? NERODE_ERROR_LIMIT : NERODE_ERROR_CLOSED) ||
         (later < 0 && ShortageWasFelt()));
  nerode_stream_free(stream);
  return status;
}

static void AMatchMaySpanChunks(void) {
  nerode_regex* const regex = Compile("(\\d)\\d*", NULL);
  Feeding feeding = {.regex = regex, .on_match = OnMatch};
  EXPECT_OK(FeedAll(&feeding, "1 23456 78"));
  EXPECT_STRING(feeding.transcript.text, "0:0-1=1 0:2-7=23456 0:8-10=78 ");
  feeding.on_match = NULL;
  EXPECT_OK(FeedAll(&feeding, "  234 5"));
  EXPECT_STRING(feeding.transcript.text, "0:2-5=234,0:2-3=2 0:6-7=5,0:6-7=5 ");
  nerode_regex_free(regex);
}

static void AStreamOfRulesReportsInOrder(void) {
  const char* const patterns[] = {"b+", "a(b)"};
  const size_t lengths[] = {2, 4};
  nerode_rules* rules;
  EXPECT_OK(nerode_rules_compile(patterns, lengths, 2, NULL, &rules, NULL));
  Feeding feeding = {.rules = rules};
  EXPECT_OK(FeedAll(&feeding, "..abb"));
  EXPECT_STRING(feeding.transcript.text, "1:2-4=ab,1:3-4=b 0:3-5=bb ");
  nerode_rules_free(rules);
}

static void ACallbackEndsAStreamByItsAnswerOrAnException(void) {
  nerode_regex* const regex = Compile("\\d", NULL);
  Feeding feeding = {.regex = regex, .on_match = OnMatchStop};
  EXPECT_STATUS(FeedAll(&feeding, "12345"), NERODE_STOPPED);
  EXPECT_STRING(feeding.transcript.text, "0:0-1=1 ");
  feeding.on_match = OnMatchThrow;
  EXPECT_STATUS(FeedAll(&feeding, "12345"), NERODE_ERROR_EXCEPTION);
  EXPECT_STRING(feeding.transcript.text, "0:0-1=1 ");
  nerode_regex_free(regex);
}

static void AStreamKeepsNoMoreThanItsLimit(void) {
  nerode_options* const options = OptionsWith(NERODE_OPTION_MAX_STREAM_BYTES, 8);
  nerode_regex* const regex = Compile("<a*>", options);
  Feeding feeding = {.regex = regex, .on_match = OnMatch};
  EXPECT_STATUS(FeedAll(&feeding, "<a> <aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa>"),
                NERODE_ERROR_LIMIT);
  EXPECT_STRING(feeding.transcript.text, "0:0-3=<a> ");
  nerode_regex_free(regex);
  nerode_options_free(options);
}

const Test kStreamTests[] = {
    TEST(AMatchMaySpanChunks),
    TEST(AStreamOfRulesReportsInOrder),
    TEST(ACallbackEndsAStreamByItsAnswerOrAnException),
    TEST(AStreamKeepsNoMoreThanItsLimit),
    {NULL, NULL},
};

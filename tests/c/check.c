// Expectations, and matches in writing.

#include "check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "shortage.h"

void Expect(bool holds, const char* claim, const char* file, int line) {
  if (holds) return;
  fprintf(stderr, "%s:%d: expected %s\n", file, line, claim);
  DescribeShortage();
  _Exit(EXIT_FAILURE);
}

void ExpectString(const char* actual, const char* expected, const char* file, int line) {
  if (strcmp(actual, expected) == 0) return;
  fprintf(stderr, "%s:%d: got      %s\n", file, line, actual);
  Expect(false, expected, file, line);
}

bool MayRepeat(nerode_status status) {
  if (status != NERODE_ERROR_MEMORY) return false;
  EXPECT(ShortageWasFelt());
  EndShortage();
  return true;
}

nerode_regex* Compile(const char* pattern, const nerode_options* options) {
  nerode_regex* regex;
  EXPECT_OK(nerode_compile(pattern, strlen(pattern), options, &regex, NULL));
  return regex;
}

nerode_options* OptionsWith(nerode_option option, size_t value) {
  nerode_options* options;
  EXPECT_OK(nerode_options_new(&options));
  EXPECT_OK(nerode_options_set(options, option, value));
  return options;
}

nerode_buffer* NewBuffer(void) {
  nerode_buffer* buffer;
  EXPECT_OK(nerode_buffer_new(&buffer));
  return buffer;
}

static void NoteGroup(Transcript* transcript, const nerode_match* match, char after) {
  char* const end = strchr(transcript->text, '\0');
  const size_t room = sizeof transcript->text - (size_t)(end - transcript->text);
  const int written =
      match == NULL ? snprintf(end, room, "-%c", after)
                    : snprintf(end, room, "%d:%zu-%zu=%.*s%c", match->pattern, match->begin,
                               match->end, (int)(match->end - match->begin), match->text, after);
  EXPECT((size_t)written < room);
}

void NoteMatch(Transcript* transcript, const nerode_match* match) {
  NoteGroup(transcript, match, ' ');
}

void NoteCaptures(Transcript* transcript, const nerode_captures* captures) {
  const size_t count = nerode_captures_count(captures);
  for (size_t group = 0; group < count; ++group) {
    nerode_match match;
    const bool is_set = nerode_captures_group(captures, group, &match) == NERODE_OK;
    NoteGroup(transcript, is_set ? &match : NULL, group + 1 < count ? ',' : ' ');
  }
}

void ExpectYields(nerode_iterator* iterator, const char* expected, const char* file, int line) {
  Transcript transcript = {""};
  EXPECT(nerode_iterator_captures(iterator) == NULL);
  for (;;) {
    nerode_match match;
    const nerode_status status = nerode_iterator_next(iterator, &match);
    const nerode_captures* const captures = nerode_iterator_captures(iterator);
    EXPECT(status == NERODE_OK || captures == NULL);
    if (status == NERODE_NO_MATCH) break;
    if (MayRepeat(status)) continue;
    EXPECT(status == NERODE_OK);
    if (captures == NULL) {
      NoteMatch(&transcript, &match);
    } else {
      nerode_match whole;
      EXPECT_OK(nerode_captures_group(captures, 0, &whole));
      EXPECT(whole.begin == match.begin && whole.end == match.end);
      NoteCaptures(&transcript, captures);
    }
  }
  EXPECT_STATUS(nerode_iterator_next(iterator, NULL), NERODE_NO_MATCH);
  nerode_iterator_free(iterator);
  ExpectString(transcript.text, expected, file, line);
}

// What the C tests share. Each is a function that runs both plainly and short of memory.
//
//   nerode_regex* regex = Compile("a+", NULL);
//   EXPECT_STATUS(nerode_find(regex, TEXT("baa"), NULL, NULL), NERODE_OK);

#ifndef NERODE_TESTS_C_CHECK_H_
#define NERODE_TESTS_C_CHECK_H_

#include <nerode/nerode.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct Test {
  const char* name;
  void (*run)(void);
} Test;

// Each list ends in an empty entry.
extern const Test kCompileTests[], kLanguageTests[], kRulesTests[], kSearchTests[], kStreamTests[];
// These are not run short of memory: they have threads, or allocate too often.
extern const Test kPlainTests[];

#define TEST(function) {#function, function}

// A literal's pointer and length.
#define TEXT(literal) (literal), (sizeof(literal) - 1)

// A failed expectation ends the program.
#define EXPECT(condition) Expect(condition, #condition, __FILE__, __LINE__)
#define EXPECT_STRING(actual, expected) ExpectString(actual, expected, __FILE__, __LINE__)

// Repeats the call if it ran out of memory, as the API allows.
#define EXPECT_STATUS(call, expected)                                                   \
  do {                                                                                  \
    nerode_status actual_status = (call);                                               \
    if (MayRepeat(actual_status)) actual_status = (call);                               \
    Expect(actual_status == (expected), #call " gives " #expected, __FILE__, __LINE__); \
  } while (0)
#define EXPECT_OK(call) EXPECT_STATUS(call, NERODE_OK)

void Expect(bool holds, const char* claim, const char* file, int line);
void ExpectString(const char* actual, const char* expected, const char* file, int line);

// Whether `status` is the report of an allocation that was made to fail. If so, no more will.
bool MayRepeat(nerode_status status);

// These must succeed.
nerode_regex* Compile(const char* pattern, const nerode_options* options);
nerode_options* OptionsWith(nerode_option option, size_t value);
nerode_buffer* NewBuffer(void);

// Matches in writing: `pattern:begin-end=text`, or `-` for a group that is unset. Commas part the
// groups of a match, and a space follows each match.
typedef struct Transcript {
  char text[512];
} Transcript;

void NoteMatch(Transcript* transcript, const nerode_match* match);
void NoteCaptures(Transcript* transcript, const nerode_captures* captures);

// Frees the iterator, and expects `transcript` of what it yielded, with any groups.
#define EXPECT_YIELDS(iterator, transcript) ExpectYields(iterator, transcript, __FILE__, __LINE__)
void ExpectYields(nerode_iterator* iterator, const char* expected, const char* file, int line);

#endif  // NERODE_TESTS_C_CHECK_H_

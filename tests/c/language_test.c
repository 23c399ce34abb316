// Comparing the languages of patterns.

#include <string.h>

#include "check.h"

typedef nerode_status (*Comparison)(const nerode_language*, const nerode_language*, size_t, int*,
                                    nerode_buffer*);

static nerode_language* LanguageOf(const char* pattern, const nerode_options* options) {
  nerode_language* language;
  EXPECT_OK(nerode_language_new(pattern, strlen(pattern), options, &language, NULL));
  return language;
}

// `expected` is the only shortest witness, or null if the claim holds.
static void ExpectWitness(Comparison compare, const char* first, const char* second,
                          const char* expected) {
  nerode_language* const a = LanguageOf(first, NULL);
  nerode_language* const b = LanguageOf(second, NULL);
  nerode_buffer* const witness = NewBuffer();
  int holds = -1;
  EXPECT_OK(compare(a, b, 0, &holds, witness));
  EXPECT(holds == (expected == NULL));
  EXPECT_STRING(nerode_buffer_data(witness), expected != NULL ? expected : "");
  nerode_buffer_free(witness);
  nerode_language_free(a);
  nerode_language_free(b);
}

static void EquivalentPatternsHaveNoWitness(void) {
  ExpectWitness(nerode_equivalent, "(ab)*a", "a(ba)*", NULL);
}

static void AWitnessOfADifferenceMayBeEmpty(void) {
  ExpectWitness(nerode_equivalent, "a*b*", "(a|b)*", "ba");
  ExpectWitness(nerode_equivalent, "a*", "a+", "");
}

static void ASubsetHasADirection(void) {
  ExpectWitness(nerode_subset, "a", "a|é", NULL);
  ExpectWitness(nerode_subset, "a|é", "a", "é");
}

static void DisjointLanguagesShareNoWord(void) {
  ExpectWitness(nerode_disjoint, "(aa)+", "a(aa)*", NULL);
  ExpectWitness(nerode_disjoint, "(aa)+", "(aaa)+", "aaaaaa");
}

static void ALanguageTakesOptionsAndALimit(void) {
  nerode_options* const options = OptionsWith(NERODE_OPTION_SYNTAX, NERODE_SYNTAX_TEXTBOOK);
  nerode_language* const a = LanguageOf("(a+b)*aab", options);
  nerode_options_free(options);
  EXPECT_OK(nerode_language_accepts(a, TEXT("baab")));
  EXPECT_STATUS(nerode_language_accepts(a, TEXT("aabb")), NERODE_NO_MATCH);
  nerode_language* b = LanguageOf("[ab]*aaab", NULL);
  int holds = -1;
  EXPECT_STATUS(nerode_equivalent(a, b, 1, &holds, NULL), NERODE_ERROR_LIMIT);
  EXPECT(holds == -1);
  nerode_language_free(a);
  nerode_language_free(b);

  nerode_error* error;
  EXPECT_STATUS(nerode_language_new(TEXT("a)"), NULL, &b, &error), NERODE_ERROR_PATTERN);
  EXPECT(b == NULL && nerode_error_kind(error) == NERODE_KIND_UNOPENED_GROUP);
  nerode_error_free(error);
}

const Test kLanguageTests[] = {
    TEST(EquivalentPatternsHaveNoWitness),
    TEST(AWitnessOfADifferenceMayBeEmpty),
    TEST(ASubsetHasADirection),
    TEST(DisjointLanguagesShareNoWord),
    TEST(ALanguageTakesOptionsAndALimit),
    {NULL, NULL},
};

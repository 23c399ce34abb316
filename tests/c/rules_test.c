// Rule sets.

#include <string.h>

#include "check.h"

// A set of more than three rules looks for their strings first.
static nerode_rules* CompileRules(void) {
  const char* const patterns[] = {"absent", "key=(?<value>\\d)", "\\d", "key"};
  size_t lengths[4];
  for (size_t i = 0; i < 4; ++i) lengths[i] = strlen(patterns[i]);
  nerode_rules* rules;
  EXPECT_OK(nerode_rules_compile(patterns, lengths, 4, NULL, &rules, NULL));
  return rules;
}

static void SaysWhichRulesMatch(void) {
  nerode_rules* const rules = CompileRules();
  EXPECT_OK(nerode_rules_any(rules, TEXT("a key"), NULL));
  EXPECT_STATUS(nerode_rules_any(rules, TEXT("a key"), &(nerode_range){0, 4, 0}), NERODE_NO_MATCH);
  int numbers[] = {-1, -1, -1};
  size_t count;
  EXPECT_OK(nerode_rules_matching(rules, TEXT("key=1"), NULL, numbers, 2, &count));
  EXPECT(count == 3 && numbers[0] == 1 && numbers[1] == 2 && numbers[2] == -1);
  EXPECT_OK(nerode_rules_matching(rules, TEXT("key 1"), NULL, NULL, 0, &count));
  EXPECT(count == 2);
  EXPECT_STATUS(nerode_rules_matching(rules, TEXT("none"), NULL, numbers, 3, &count),
                NERODE_NO_MATCH);
  EXPECT(count == 0);
  EXPECT_STATUS(nerode_rules_matching(rules, TEXT("1"), NULL, NULL, 1, &count),
                NERODE_ERROR_ARGUMENT);
  nerode_rules_free(rules);
}

static void CapturesTheLowestRule(void) {
  nerode_rules* const rules = CompileRules();
  nerode_captures* captures;
  EXPECT_OK(nerode_captures_new(&captures));
  EXPECT_OK(nerode_rules_capture_first(rules, TEXT("5 key=6"), NULL, captures));
  EXPECT(nerode_rules_group_count(rules, 1) == 2);
  size_t group;
  EXPECT_OK(nerode_rules_group_index(rules, 1, TEXT("value"), &group));
  EXPECT(group == 1);
  nerode_buffer* const name = NewBuffer();
  EXPECT_OK(nerode_rules_group_name(rules, 1, 1, name));
  EXPECT_STRING(nerode_buffer_data(name), "value");
  nerode_buffer_free(name);
  nerode_rules_free(rules);

  nerode_match value;
  EXPECT_OK(nerode_captures_named(captures, TEXT("value"), &value));
  EXPECT(value.pattern == 1 && value.begin == 6 && value.end == 7);
  nerode_captures_free(captures);
}

static void NoRuleHidesAnother(void) {
  nerode_rules* const rules = CompileRules();
  nerode_iterator* matches;
  nerode_iterator* groups;
  EXPECT_OK(nerode_rules_find_all(rules, TEXT("5 key=6"), NULL, &matches));
  EXPECT_OK(nerode_rules_capture_all(rules, TEXT("key=6"), NULL, &groups));
  nerode_rules_free(rules);
  EXPECT_YIELDS(matches, "2:0-1=5 1:2-7=key=6 3:2-5=key 2:6-7=6 ");
  EXPECT_YIELDS(groups, "1:0-5=key=6,1:4-5=6 3:0-3=key 2:4-5=6 ");
}

static void ABadRuleFailsTheSetOrIsSkipped(void) {
  const char* const patterns[] = {"a", "b)", "c", "(d)\\1"};
  const size_t lengths[] = {1, 2, 1, 5};
  nerode_rules* rules;
  nerode_error* error;
  EXPECT_STATUS(nerode_rules_compile(patterns, lengths, 4, NULL, &rules, &error),
                NERODE_ERROR_PATTERN);
  EXPECT(rules == NULL && nerode_error_pattern(error) == 1);
  EXPECT(nerode_error_kind(error) == NERODE_KIND_UNOPENED_GROUP);
  nerode_error_free(error);

  EXPECT_OK(nerode_rules_compile_valid(patterns, lengths, 4, NULL, &rules));
  EXPECT(nerode_error_pattern(nerode_rules_error(rules, 0)) == 1);
  const nerode_error* const second = nerode_rules_error(rules, 1);
  EXPECT(nerode_error_pattern(second) == 3 && nerode_error_begin(second) == 3);
  EXPECT(nerode_error_kind(second) == NERODE_KIND_BACKREFERENCE);
  EXPECT(nerode_rules_error(rules, 2) == NULL);
  nerode_iterator* iterator;
  EXPECT_OK(nerode_rules_find_all(rules, TEXT("cb)a"), NULL, &iterator));
  EXPECT_YIELDS(iterator, "2:0-1=c 0:3-4=a ");
  nerode_rules_free(rules);
}

const Test kRulesTests[] = {
    TEST(SaysWhichRulesMatch),
    TEST(CapturesTheLowestRule),
    TEST(NoRuleHidesAnother),
    TEST(ABadRuleFailsTheSetOrIsSkipped),
    {NULL, NULL},
};

// Checks properties and case folding against what the Unicode Standard says of them.

#include "unicode/property.h"

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "gtest/gtest.h"
#include "unicode/case_fold.h"
#include "unicode/tables.h"
#include "unicode/word.h"

namespace nerode::internal {
namespace {

CharSet Property(std::string_view query) { return FindProperty(query).value(); }

CharSet SetOf(std::u32string_view members) {
  CharSet set;
  for (const char32_t c : members) set = set | CharSet::Of(c);
  return set;
}

std::string ShortName(const PackedProperty& property) {
  return std::string(property.names.substr(0, property.names.find(' ')));
}

void ExpectPartitionOfUnicode(std::span<const std::string> queries) {
  CharSet covered;
  for (const std::string& query : queries) {
    EXPECT_FALSE(covered.Intersects(Property(query))) << query;
    covered = covered | Property(query);
  }
  EXPECT_EQ(covered, CharSet::Between(0, kMaxChar));
}

TEST(Property, EachCodePointHasOneMajorCategory) {
  ExpectPartitionOfUnicode(std::vector<std::string>{"C", "L", "M", "N", "P", "S", "Z"});
}

TEST(Property, EachCodePointHasOneScript) {
  std::vector<std::string> scripts;
  for (const PackedProperty& script : ScriptTable()) scripts.push_back(ShortName(script));
  ExpectPartitionOfUnicode(scripts);
}

TEST(Property, NoScriptOrCategoryHidesABinaryProperty) {
  for (const PackedProperty& property : BinaryPropertyTable()) {
    const std::string name = ShortName(property);
    EXPECT_EQ(Property(name), Property(name + "=yes")) << name;
  }
}

TEST(Property, DerivedPropertiesFollowTheirDefinitions) {
  EXPECT_EQ(Property("LC"), Property("Lu") | Property("Ll") | Property("Lt"));
  EXPECT_EQ(Property("Lowercase"), Property("Ll") | Property("Other_Lowercase"));
  EXPECT_EQ(Property("Math"), Property("Sm") | Property("Other_Math"));
  EXPECT_EQ(Property("Assigned"), ~Property("Cn"));
  EXPECT_EQ(UnicodeWordChars(), Property("Alphabetic") | Property("M") | Property("Nd") |
                                    Property("Pc") | Property("Join_Control"));
  EXPECT_EQ(AsciiWordChars(), UnicodeWordChars() & Property("ASCII"));
}

TEST(Property, StablePropertiesHaveTheirMembers) {
  EXPECT_EQ(Property("ASCII_Hex_Digit"), SetOf(U"0123456789ABCDEFabcdef"));
  EXPECT_EQ(Property("Regional_Indicator"), CharSet::Between(0x1F1E6, 0x1F1FF));
  EXPECT_EQ(Property("Noncharacter_Code_Point").size(), size_t{66});
  EXPECT_TRUE(Property("C").Contains(kMaxChar));
}

TEST(Property, ScriptExtensionsTakeCharactersFromCommon) {
  constexpr char32_t kProlongedSoundMark = U'ー';
  EXPECT_TRUE(Property("Common").Contains(kProlongedSoundMark));
  EXPECT_FALSE(Property("Hiragana").Contains(kProlongedSoundMark));
  EXPECT_FALSE(Property("scx=Common").Contains(kProlongedSoundMark));
  EXPECT_TRUE(Property("scx=Hira").Contains(kProlongedSoundMark));
  EXPECT_TRUE(Property("Script_Extensions=Katakana").Contains(kProlongedSoundMark));
  EXPECT_EQ(Property("scx=Braille"), CharSet::Between(0x2800, 0x28FF));
}

TEST(Property, NamesMayBeSpeltLoosely) {
  for (const char* query : {"Uppercase_Letter", "uppercase letter", "UPPERCASE-LETTER", "IsLu",
                            "gc=Lu", "General_Category : lu"}) {
    EXPECT_EQ(Property(query), Property("Lu")) << query;
  }
}

TEST(Property, ValuesMayBeNegated) {
  EXPECT_EQ(Property("sc!=Greek"), ~Property("Greek"));
  EXPECT_EQ(Property("Emoji=No"), ~Property("Emoji"));
  EXPECT_EQ(Property("Emoji!=F"), Property("Emoji"));
}

TEST(Property, UnknownNamesAreNotFound) {
  for (const char* query :
       {"", "is", "=", "!=", "Gree", "sc=Lu", "gc=Greek", "Greek=No", "Emoji=2"}) {
    EXPECT_FALSE(FindProperty(query).has_value()) << query;
  }
}

TEST(CaseFold, EachVariantLeadsToAllTheOthers) {
  for (const std::u32string_view variants : {U"aA", U"kK\u212A", U"sSſ", U"σςΣ", U"ßẞ", U"Ǆǅǆ",
                                             U"θϑΘϴ", U"𐐀𐐨", U"iI", U"ı", U"İ", U"7"}) {
    for (const char32_t c : variants) EXPECT_EQ(WithCaseVariants(CharSet::Of(c)), SetOf(variants));
  }
}

TEST(CaseFold, ASetFoldsAsItsMembersDo) {
  const CharSet set = Property("Lu") & CharSet::Between(0, 0x2200);
  CharSet expected;
  for (const CharRange range : set.ranges()) {
    for (char32_t c = range.first; c <= range.last; ++c) {
      expected = expected | WithCaseVariants(CharSet::Of(c));
    }
  }
  EXPECT_EQ(WithCaseVariants(set), expected);
}

// The parser counts on this to skip the folding of (?u)\w, \d and \s.
TEST(CaseFold, UnicodesPerlClassesHoldTheirVariants) {
  for (const char* query : {"Word", "Nd", "White_Space"}) {
    EXPECT_EQ(WithCaseVariants(Property(query)), Property(query)) << query;
  }
}

}  // namespace
}  // namespace nerode::internal

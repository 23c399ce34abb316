// Checks the reading and writing of UTF-8 against its definition.

#include "unicode/utf8.h"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "gtest/gtest.h"

namespace nerode::internal {
namespace {

TEST(Utf8, WritesEachLength) {
  std::string bytes;
  for (const char32_t c : std::u32string_view(U"$£€𐍈")) AppendUtf8(c, bytes);
  EXPECT_EQ(bytes, "$£€𐍈");
}

TEST(Utf8, ReadsBackEveryCharacterButTheSurrogates) {
  for (char32_t c = 0; c <= kMaxChar; ++c) {
    std::string bytes;
    AppendUtf8(c, bytes);
    const bool is_surrogate = c >= 0xD800 && c <= 0xDFFF;
    ASSERT_EQ(Text(bytes, Encoding::kUtf8).After(0).value, is_surrogate ? kInvalidByte : c);
  }
}

TEST(Utf8, TakesEachByteOfAMalformedSequenceAlone) {
  for (const std::string_view bytes : {"\x80", "\xC1\xBF", "\xE0\x9F\xBF", "\xF0\x8F\xBF\xBF",
                                       "\xF4\x90\x80\x80", "\xF8\x90\x80\x80", "\xE2\x82"}) {
    const Text text(bytes, Encoding::kUtf8);
    for (size_t at = 0; at < bytes.size(); ++at) {
      EXPECT_EQ(text.After(at).value, kInvalidByte);
      EXPECT_EQ(text.Before(at + 1).length, 1U);
    }
  }
}

TEST(Utf8, RoundsToTheBoundariesOfUnits) {
  const Text text("a€\x80é", Encoding::kUtf8);
  std::vector<size_t> down;
  std::vector<size_t> up;
  for (size_t at = 0; at <= text.size(); ++at) {
    down.push_back(text.RoundDown(at));
    up.push_back(text.RoundUp(at));
  }
  EXPECT_EQ(down, (std::vector<size_t>{0, 1, 1, 1, 4, 5, 5, 7}));
  EXPECT_EQ(up, (std::vector<size_t>{0, 1, 4, 4, 4, 5, 7, 7}));
}

TEST(Latin1, TakesEachByteForACharacter) {
  const Text text("\xC3\xA9", Encoding::kLatin1);
  EXPECT_EQ(text.Before(0).value, kTextEdge);
  EXPECT_EQ(text.After(0).value, U'Ã');
  EXPECT_EQ(text.Before(2).value, U'©');
  EXPECT_EQ(text.After(2).value, kTextEdge);
}

}  // namespace
}  // namespace nerode::internal

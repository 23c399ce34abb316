// Compares the classes that the engines read with those of the decoded characters.

#include "nfa/class_reader.h"

#include <array>
#include <cstddef>
#include <string>

#include "absl/strings/escaping.h"
#include "gtest/gtest.h"
#include "nfa/alphabet.h"
#include "unicode/char_set.h"
#include "unicode/utf8.h"

namespace nerode::internal {
namespace {

bool ReadsAsDecoded(const Alphabet& alphabet, const Text& text) {
  const ClassReader reader(alphabet, text);
  for (size_t at = 0; at < text.size();) {
    const DecodedChar decoded = text.After(at);
    for (const Symbol symbol : {reader.After(at), reader.Before(at + decoded.length)}) {
      if (symbol.id != alphabet.ClassOf(decoded.value) || symbol.length != decoded.length)
        return false;
    }
    at += decoded.length;
  }
  return true;
}

TEST(ClassReader, AgreesWithTheDecoderOnEveryPairOfBytes) {
  const std::array sets = {CharSet::Between('a', 'z'), CharSet::Between(0x80, 0xE9),
                           CharSet::Between(0xC0, 0xD900), CharSet::Between(0x900, kMaxChar)};
  for (const Encoding encoding :
       {Encoding::kUtf8, Encoding::kUtf8WithSurrogates, Encoding::kLatin1}) {
    const Alphabet alphabet(sets, {}, encoding);
    for (unsigned pair = 0; pair < 0x10000; ++pair) {
      for (const char* rest : {"", "a", "\xA0", "\xA0\x80z"}) {
        const std::string bytes =
            std::string{static_cast<char>(pair >> 8), static_cast<char>(pair)} + rest;
        ASSERT_TRUE(ReadsAsDecoded(alphabet, Text(bytes, encoding))) << absl::CHexEscape(bytes);
      }
    }
  }
}

}  // namespace
}  // namespace nerode::internal

// Small operations on the texts that definitions name.

#ifndef NERODE_BENCH_TEXT_H_
#define NERODE_BENCH_TEXT_H_

#include <cstddef>
#include <string>
#include <string_view>

namespace nerode::bench {

std::string Repeat(std::string_view text, size_t times);

// Returns lines [first, last), counted from 0, with their line ends.
std::string_view SliceLines(std::string_view text, size_t first, size_t last);

// Returns the longest prefix of at most `size` bytes that does not end inside a UTF-8 character.
std::string_view WholeCharacters(std::string_view text, size_t size);

// Replaces each ill-formed piece of UTF-8 by U+FFFD, as the Unicode standard recommends.
std::string RepairUtf8(std::string_view text);

}  // namespace nerode::bench

#endif  // NERODE_BENCH_TEXT_H_

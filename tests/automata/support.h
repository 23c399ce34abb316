// Shorthands for the toolkit's tests.

#ifndef NERODE_TESTS_AUTOMATA_SUPPORT_H_
#define NERODE_TESTS_AUTOMATA_SUPPORT_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "nerode/automata.h"

namespace nerode {

inline constexpr MinimizeMethod kMinimizeMethods[] = {
    MinimizeMethod::kHopcroft, MinimizeMethod::kTableFilling, MinimizeMethod::kBrzozowski};
inline constexpr PatternMethod kPatternMethods[] = {PatternMethod::kElimination,
                                                    PatternMethod::kKleene};
inline constexpr Syntax kPrintedSyntaxes[] = {Syntax::kRe2, Syntax::kExtended, Syntax::kPosix,
                                              Syntax::kTextbook};

// These throw if their text is malformed, which fails the test.
Nfa Pattern(std::string_view pattern, Syntax syntax = Syntax::kRe2);
Nfa Textbook(std::string_view pattern);
// A file of docs/examples.
Nfa ExampleTable(const std::string& name);
Grammar ExampleGrammar(const std::string& name);

bool Same(const Nfa& a, const Nfa& b);

// Every word of up to `max_length` of `symbols`, by length and then in their order.
std::vector<std::string> AllWords(const std::vector<std::string>& symbols, size_t max_length);

}  // namespace nerode

#endif  // NERODE_TESTS_AUTOMATA_SUPPORT_H_

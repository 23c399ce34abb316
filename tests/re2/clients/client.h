// What the two clients share. Each is a C++17 program written for RE2, with no word of Nerode in
// it, and must print the same whichever of the two libraries it is built against.

#ifndef NERODE_TESTS_RE2_CLIENTS_CLIENT_H_
#define NERODE_TESTS_RE2_CLIENTS_CLIENT_H_

#include <iostream>

// As a header does that wants to spare its users RE2's own. The clients include it first.
namespace re2 {
class FilteredRE2;
class RE2;
}  // namespace re2

namespace client {

// `Print{a, b}` prints a line. Unlike a call's arguments, those in braces are evaluated in order.
struct Print {
  template <typename... Values>
  explicit Print(const Values&... values) {
    ((std::cout << values << '|'), ...) << '\n';
  }
};

void PrintCalls();
void PrintFilters();
void PrintMeasures();

// Defined where the classes are complete.
int GroupsOf(const re2::RE2& re);
int PatternsOf(const re2::FilteredRE2& filter);

}  // namespace client

#endif  // NERODE_TESTS_RE2_CLIENTS_CLIENT_H_

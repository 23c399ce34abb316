#include "automata/support.h"

#include <fstream>
#include <iterator>

namespace nerode {
namespace {

std::string ExampleText(const std::string& name) {
  std::ifstream file(NERODE_EXAMPLES_DIR "/" + name);
  return {std::istreambuf_iterator<char>(file), {}};
}

}  // namespace

Nfa Pattern(std::string_view pattern, Syntax syntax) {
  return Nfa::FromPattern(pattern, {.syntax = syntax}).value();
}

Nfa Textbook(std::string_view pattern) { return Pattern(pattern, Syntax::kTextbook); }

Nfa ExampleTable(const std::string& name) { return ParseTable(ExampleText(name), name).value(); }

Grammar ExampleGrammar(const std::string& name) {
  return Grammar::Parse(ExampleText(name), name).value();
}

bool Same(const Nfa& a, const Nfa& b) { return Equivalent(a, b).value().holds; }

std::vector<std::string> AllWords(const std::vector<std::string>& symbols, size_t max_length) {
  std::vector<std::string> words = {""};
  for (size_t length = 0, shorter = 0; length < max_length; ++length) {
    for (const size_t end = words.size(); shorter < end; ++shorter) {
      for (const std::string& symbol : symbols) words.push_back(words[shorter] + symbol);
    }
  }
  return words;
}

}  // namespace nerode

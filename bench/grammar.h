// Makes texts from a grammar, the same on every machine.
//
//   Grammar grammar;
//   grammar.AddWords("verb", "GET POST PUT");
//   grammar.AddChoices("line", {"$(verb) /page/$(1-500) took $(000-999) ms\n"});
//   std::string text = grammar.Generate("line", 4096);

#ifndef NERODE_BENCH_GRAMMAR_H_
#define NERODE_BENCH_GRAMMAR_H_

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace nerode::bench {

// In a choice, `$(rule)` stands for one of that rule's choices, `$(rule*2-5)` for two to five of
// them, and `$(01-12)` for a number, padded with zeros to the width of the first bound.
class Grammar {
 public:
  // Adds a rule whose choices are equally likely.
  void AddChoices(const std::string& name, std::vector<std::string> choices);

  // Adds a rule whose choices are `words`, split at white space. As in a real language, the
  // earlier ones are much the more frequent.
  void AddWords(const std::string& name, const std::string& words);

  // Expands the rule called `start` again and again, until there are at least `size` bytes.
  // Throws std::runtime_error if a rule is missing or malformed.
  std::string Generate(std::string_view start, size_t size) const;

 private:
  class Expansion;

  struct Rule {
    std::vector<std::string> choices;
    bool skewed = false;
  };

  std::map<std::string, Rule, std::less<>> rules_;
};

}  // namespace nerode::bench

#endif  // NERODE_BENCH_GRAMMAR_H_

// The words that a breadth-first search has spelt, each stored as a shorter one and a symbol.

#ifndef NERODE_AUTOMATA_WORD_TREE_H_
#define NERODE_AUTOMATA_WORD_TREE_H_

#include <cstdint>
#include <ranges>
#include <string>

#include "automata/graph.h"
#include "base/id.h"

namespace nerode::internal {

enum class WordId : uint32_t {};
inline constexpr WordId kEmptyWord{0};

class WordTree {
 public:
  WordId Extend(WordId word, char32_t symbol) { return links_.Add({word, symbol}); }

  std::string Spell(WordId word, const Symbols& symbols) const {
    std::u32string backward;
    for (; word != kEmptyWord; word = links_[word].prefix) backward += links_[word].symbol;
    std::string text;
    for (const char32_t symbol : std::views::reverse(backward)) symbols.Append(symbol, text);
    return text;
  }

 private:
  struct Link {
    WordId prefix;
    char32_t symbol;
  };

  IdVector<WordId, Link> links_ = IdVector<WordId, Link>(1);
};

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_WORD_TREE_H_

// A lexer: one pattern for each kind of token, and anchored iteration.
//
//   lexer 'total = 3.5 * (n + 1)'

#include <array>
#include <cstddef>
#include <iostream>
#include <string>
#include <string_view>
#include <vector>

#include "nerode/regex.h"

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: lexer TEXT\n";
    return 2;
  }
  constexpr std::array kKinds = {"space", "keyword", "name", "number", "symbol"};
  const std::vector<std::string> patterns = {R"(\s+)", "if|else|while", R"([A-Za-z_]\w*)",
                                             R"(\d+(?:\.\d+)?)", "[-+*/()<>]|==?"};
  // The longest token wins, and of equally long ones the first kind.
  const absl::StatusOr<nerode::Regex> lexer =
      nerode::Regex::CompileMany(patterns, {.match_kind = nerode::MatchKind::kLeftmostLongest});
  if (!lexer.ok()) {
    std::cerr << lexer.status() << '\n';
    return 2;
  }

  const std::string_view text = argv[1];
  size_t end = 0;
  for (const nerode::Match& token : lexer->FindAll(nerode::Input(text).Anchored())) {
    if (token.pattern != 0) std::cout << kKinds[token.pattern] << ' ' << token.text << '\n';
    end = token.end;
  }
  if (end == text.size()) return 0;
  std::cerr << "no token at offset " << end << '\n';
  return 1;
}

// Gives the toolkit patterns, tables, lists and grammars as a course writes them.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <fstream>
#include <sstream>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "cli/run_program.h"

namespace nerode::cli {
namespace {

using ::testing::FieldsAre;
using ::testing::HasSubstr;

struct CourseForm {
  std::string kind;  // "pattern" or "file".
  std::string name;
  std::string language;
  std::string text;
};

std::vector<CourseForm> FormsIn(const std::string& file) {
  std::vector<CourseForm> forms;
  std::ifstream in(NERODE_CLI_TESTS_DIR "/" + file);
  for (std::string line; std::getline(in, line);) {
    if (line.starts_with("== ")) {
      CourseForm& form = forms.emplace_back();
      std::istringstream(line.substr(3)) >> form.kind >> form.name >> form.language;
    } else if (!forms.empty()) {
      forms.back().text += (forms.back().text.empty() ? "" : "\n") + line;
    }
  }
  return forms;
}

// Converts the form, and puts in `out` how the result compares with its language.
Outcome ReadForm(const CourseForm& form, bool course) {
  std::vector<std::string> words = {"convert", form.kind == "pattern" ? form.text : "@-"};
  words.insert(words.end(), {"--syntax", "textbook"});
  if (course) words.emplace_back("--course");
  Outcome outcome = RunNerode(words, form.text);
  if (outcome.status != 0) return outcome;
  outcome.out = RunNerode({"equal", "@-", form.language, "--syntax", "re2"}, outcome.out).out;
  return outcome;
}

TEST(CourseForms, AreReadRightlyWithTheOptionAndNeverSilentlyMisreadWithout) {
  const std::vector<CourseForm> forms = FormsIn("course_forms.txt");
  ASSERT_EQ(forms.size(), 50);
  for (const CourseForm& form : forms) {
    SCOPED_TRACE(form.name);
    const Outcome with = ReadForm(form, /*course=*/true);
    EXPECT_EQ(with.out, "equal\n") << with;
    const Outcome without = ReadForm(form, /*course=*/false);
    if (without.out != "equal\n") {
      EXPECT_THAT(without.err, HasSubstr("--course")) << without;
    }
  }
}

TEST(CourseForms, WithOneSensibleReadingNeedNoOption) {
  const std::vector<CourseForm> forms = FormsIn("unasked_forms.txt");
  ASSERT_FALSE(forms.empty());
  for (const CourseForm& form : forms) {
    EXPECT_EQ(ReadForm(form, /*course=*/false), (Outcome{0, "equal\n", ""})) << form.name;
  }
}

TEST(CourseForms, WithTwoReadingsKeepThePlainOneAndWarn) {
  // The text, its language as plain symbols, and its language in a course.
  const std::tuple<const char*, const char*, const char*, const char*> cases[] = {
      {"file", "S -> a / b", "a/b", "a|b"},
      {"file", "S -> a｜b", "a｜b", "a|b"},
      {"file", "S -> aS | b;", "a*b;", "a*b"},
      {"file", "S -> aS | b // end", "a*b//end", "a*b"},
      {"file", "S -> (a|b)S", R"((b\))*\(a)", R"([^\s\S])"},
      {"file", "S -> (ab)S | c", R"((\(ab\))*c)", "(ab)*c"},
      {"file", "S -> (ab)*c", R"(\(ab\)\*c)", "(ab)*c"},
      {"file", "S -> a, b or c + 0", R"(a,borc\+0)", "[abc0]"},
      {"file", "S -> a^+ b·“c”", R"(a\^\+b·“c”)", "a+bc"},
      {"file", "a Σ\n->p q -\n*q - q", "aΣ*", "a+"},
      {"file", "S -> aA | b", "aA|b", "b"},
      {"file", "q0 -> a q1 | b", "aq1|b", "b"},
      {"file", "S -> aS | ∈", "a*∈", "a*"},
      {"file", "a ɛ\n->p p q\n*q - -", "a*ɛ", "a*"},
      {"file", "a e\n->p p q\n*q - -", "a*e", "a*"},
      {"file", "a E\n->p p q\n*q - -", "a*E", "a*"},
      {"file", "a $\n->p p q\n*q - -", R"(a*\$)", "a*"},
      {"file", "a ^\n->p p q\n*q - -", R"(a*\^)", "a*"},
      {"file", "Start: p\nF = {q}\np --a,e--> q", "a|e", "a?"},
      {"file", "S -> aS | b % the end", "a*b%theend", "a*b"},
      {"file", "S -> aS | b -- the end", "a*b--theend", "a*b"},
      {"file", "S -> aS | b; the end", "a*b;theend", "a*b"},
      {"file", "$S -> aS | b$", R"(aS|b\$)", "a*b"},
      {"file", "`S -> aS | b`", "aS|b`", "a*b"},
      {"file", "**S** -> aS | b", "aS|b", "a*b"},
      {"file", "S -> a,b+c", R"(a,b\+c)", "[abc]"},
      {"file", "S -> aS | €", "a*€", "a*"},
      {"file", "S -> aS | NULL", "a*NULL", "a*"},
      {"file", "S -> aS | empty string", "a*emptystring", "a*"},
      {"file", "S -> 0 | ... | 9", R"([09]|\.\.\.)", "[0-9]"},
      {"file", "S -> 'a'S | … | 'd'S | 0", "[ad]*[0…]", "[a-d]*0"},
      {"file", "S -> 0-9 | a..c", R"(0-9|a\.\.c)", "[0-9a-c]"},
      {"file", "S -> a+ b?", R"(a\+b\?)", "a+b?"},
      {"file", "S -> (ab)+c", R"(\(ab\)\+c)", "(ab)+c"},
      {"file", "S -> A(ab)?\nA -> c", R"(c\(ab\)\?)", "c(ab)?"},
      {"file", "q1 -> a q₁ | b", "aq₁|b", "b"},
      {"pattern", "a∪b", "a∪b", "a|b"},
      {"pattern", "a∗", "a∗", "a*"},
      {"pattern", "a∘b", "a∘b", "ab"},
      {"pattern", "a+ɛ", "a|ɛ", "a?"},
      {"pattern", "a+𝜀", "a|𝜀", "a?"},
      {"pattern", "a+Ø", "a|Ø", "a"},
      {"pattern", "(a+e)b", "[ae]b", "a?b"},
      {"pattern", "(aUb)*", "(aUb)*", "[ab]*"},
  };
  for (const auto& [kind, text, plain, course] : cases) {
    const Outcome without = ReadForm({kind, "", plain, text}, /*course=*/false);
    EXPECT_EQ(without.out, "equal\n") << text;
    EXPECT_THAT(without.err, HasSubstr("--course")) << text;
    EXPECT_EQ(ReadForm({kind, "", course, text}, /*course=*/true).out, "equal\n") << text;
  }
}

TEST(CourseForms, ThatCannotBeTrustedAreRefusedWithTheCause) {
  const std::pair<const char*, const char*> cases[] = {
      {"S -> (S) | a", "not regular"},
      {"E -> E / T | T\nT -> a", "not regular"},
      {"S := aSb | ε", "not regular"},
      {"S := aA | b", "`A` has no rule; with --course"},
      {"S := (ab)S | c", "`(` has two readings"},
      {"S := (aS | b)c", "not regular"},
      {"δ(p,a) = q\nF = {q}", "names the start"},
      {"Start: p\nδ(p,a) = q", "names the accepting states"},
      {"Start: p\nF = {r}\nδ(p,a) = q", ":2: the state `r` occurs nowhere else"},
      {"Q = {p}\nStart: p\nF = {p}\nδ(p,a) = q", ":1: the state `q` is not among"},
      {"Σ = {b}\nStart: p\nF = {p}\nδ(p,a) = p", ":1: this alphabet lacks `a`"},
      {"Start: p\nF = {p}\nδ(p,a) = p\nδ(p,ab) = p", ":4: the symbol `ab`"},
      {"Start: p\nF = {p}\nδ(p,a) = p\nδ(p,b) p", ":4: expected a move"},
      {"also q accepts\nStart: p\nF = {p}\nδ(p,a) = q", ":1: expected a move"},
      {"Start: A\nF = {B}\nState 0 1\nA B A\nB A C", "the state `C` has no row"},
      {"Start: p\nF = {q}\nδ(p, a + b) = q", "`+` has two readings"},
      {"Start: p\nF = {q}\np -> q on a / 1", "`/` has two readings"},
      {"Start: p\nF = {q}\np -> q on 0 - 9", "`-` has two readings"},
      {"a\n->p *p\n*q q", "the state `*p` has no row"},
      {"S := a | ... | 9", "the ends of a range"},
      {"S := a^2 b", "no powers"},
      {"S := a²b", "no powers"},
      {R"(S := "a" ["b"])", "a class or an option"},
      {"0 1\n0 1 0\n1 0 1", "no row of the table is marked"},
  };
  for (const auto& [text, message] : cases) {
    const Outcome outcome = RunNerode({"info", "@-"}, text);
    EXPECT_EQ(outcome.status, 2) << text;
    EXPECT_THAT(outcome.err, HasSubstr(message)) << text;
  }
  for (const char* pattern : {"[ab]*", "a{2}", "a∩b", "0^21", "Σ*a"}) {
    EXPECT_EQ(RunNerode({"info", pattern, "--course"}).status, 2) << pattern;
  }
}

TEST(Titles, ThatCouldCarryMeaningAreNotDroppedSilently) {
  for (const char* text :
       {"q accepts too\na\n->*p q\nq p", "δ(p,b) = q\na\n->*p q\nq p", "F = {q}\na\n->*p q\nq p",
        "Begin with A\nS -> aA\nA -> b", "Start symbol: Z\nS -> a", "Root: B\nA -> aB\nB -> b",
        "Final: A\nS -> aA\nA -> b"}) {
    const Outcome outcome = RunNerode({"info", "@-"}, text);
    EXPECT_EQ(outcome.status, 0) << text;
    EXPECT_THAT(outcome.err, HasSubstr("warning: (standard input):1: ")) << text;
  }
}

TEST(Grammars, WarnOfAStartThatMayNotBeMeant) {
  EXPECT_THAT(RunNerode({"words", "@-"}, "A -> b\nS -> aA"),
              FieldsAre(0, "b\n", HasSubstr("never leads to `S`")));
  EXPECT_EQ(RunNerode({"words", "@-"}, "Start: A\nA -> b\nS -> aA"), (Outcome{0, "b\n", ""}));
  EXPECT_EQ(RunNerode({"words", "@-"}, "A -> bB\nB -> S\nS -> a"), (Outcome{0, "ba\n", ""}));
}

TEST(Grammars, WarnIfNoDerivationEnds) {
  EXPECT_THAT(RunNerode({"empty", "@-"}, "S -> aA\nA -> bS"),
              FieldsAre(0, "empty\n", HasSubstr("no derivation ends")));
  EXPECT_EQ(RunNerode({"empty", "@-"}, "S -> ∅"), (Outcome{0, "empty\n", ""}));
}

TEST(Hints, NameASymbolThatStandsWhereASignWould) {
  const std::pair<const char*, const char*> cases[] = {
      {"(a,b)*", ","},  {"(a u b)*", "u"}, {"0-9", "-"},    {"a×b", "×"},    {"(a+b)'", "'"},
      {"aⁿb", "ⁿ"},     {"(a+$)b", "$"},   {"(a+E)b", "E"}, {"L(a*b)", "L"}, {"RE: a*b", ":"},
      {"\"ab\"", "\""}, {"a*b.", "."},     {"0+…+9", "…"}};
  for (const auto& [pattern, sign] : cases) {
    for (const char* option : {"--syntax=textbook", "--course"}) {
      EXPECT_THAT(RunNerode({"info", pattern, option}).err,
                  HasSubstr('`' + std::string(sign) + "` is read as plain text"))
          << pattern;
    }
  }
  for (const char* pattern : {R"(a\,b)", "{a,b}*", "(ε+-)00*", "(D+E+F)*", "(aub)*"}) {
    EXPECT_EQ(RunNerode({"info", pattern, "--course"}).err, "") << pattern;
  }
}

TEST(ListsOfMoves, WarnOfAStateThatMayBeMistyped) {
  EXPECT_THAT(RunNerode({"info", "@-"}, "Start: p\nF = {q1}\nδ(p,a) = q₁\nδ(q1,a) = p").err,
              HasSubstr(":3: the state `q₁` has no move"));
}

TEST(Declarations, OfAnAlphabetWidenAComplement) {
  for (const char* text : {"Σ = {a, b}\nStart: p\nF = {p}\nδ(p,a) = p", "T = {a, b}\nS -> aS | ε",
                           "Alphabet: a, b\na\n->*p p"}) {
    const std::string complement = RunNerode({"op", "complement", "@-"}, text).out;
    EXPECT_EQ(RunNerode({"equal", "@-", "a*b[ab]*"}, complement).out, "equal\n") << text;
  }
}

TEST(Hints, PointFromTheDefaultSyntaxToTheTextbooks) {
  for (const char* pattern : {"(0+1)*", "0*+1*", "a+b", "01+10", "a+ε", "(a∪b)*"}) {
    EXPECT_THAT(RunNerode({"info", pattern}).err, HasSubstr("--syntax textbook")) << pattern;
    EXPECT_EQ(RunNerode({"info", pattern, "--syntax", "re2"}).err, "") << pattern;
  }
  for (const char* pattern : {"(a|b)+c", "a+", "go+gle", "[01]+(a+b)", "(a+)*", "é+"}) {
    EXPECT_EQ(RunNerode({"info", pattern}).err, "") << pattern;
  }
  EXPECT_EQ(RunNerode({"run", "(0+1)*", "0"}).status, 1);
}

TEST(Hints, PointToTheSignBeforeAFile) {
  const ScratchDirectory directory;
  directory.Write("m.fa", "a\n->*p p");
  const Outcome plain = RunNerode({"run", "m.fa", "m-fa"}, "", directory.path());
  EXPECT_EQ(plain.status, 0);
  EXPECT_THAT(plain.err, HasSubstr("@m.fa"));
  EXPECT_EQ(RunNerode({"equal", "m.fa", "a*", "--course"}, "", directory.path()),
            (Outcome{0, "equal\n", ""}));
}

TEST(Alphabet, IsItsCharactersUnlessTheOptionOrAnOperandSaysOtherwise) {
  const std::tuple<const char*, const char*, const char*> cases[] = {
      {"0-3", "-\n0\n3\n", "0\n1\n2\n3\n"},
      {"0,1", ",\n0\n1\n", "0\n1\n"},
      {"{a,b}", ",\na\nb\n{\n}\n", "a\nb\n"},
      {"1,...,3", ",\n.\n1\n3\n", "1\n2\n3\n"}};
  for (const auto& [alphabet, plain, course] : cases) {
    const Outcome without = RunNerode({"words", ".", "--alphabet", alphabet});
    EXPECT_EQ(without.out, plain);
    EXPECT_THAT(without.err, HasSubstr("--course"));
    EXPECT_EQ(RunNerode({"words", "Σ", "--alphabet", alphabet, "--course"}),
              (Outcome{0, course, ""}));
  }
  EXPECT_EQ(RunNerode({"words", ".", "--alphabet", "+-*"}), (Outcome{0, "*\n+\n-\n", ""}));
  EXPECT_EQ(RunNerode({"words", "5", "--syntax", "textbook", "--alphabet", "0-9"}),
            (Outcome{0, "5\n", ""}));
}

TEST(Printing, WritesSymbolsSoThatNeitherReadingTakesThemForNotation) {
  const std::string language = R"(a/b;|\(ab\)\*|A|e|∈|a∪b|aUb|a\.b)";
  const std::pair<const char*, const char*> targets[] = {{"min", "file"},
                                                         {"right-grammar", "file"}};
  for (const auto& [target, kind] : targets) {
    const std::string text =
        RunNerode({"convert", language, "--to", target, "--syntax", "re2"}).out;
    for (const bool course : {false, true}) {
      EXPECT_EQ(ReadForm({kind, "", language, text}, course), (Outcome{0, "equal\n", ""})) << text;
    }
  }
  const std::string table = RunNerode({"convert", R"(a\.b∪aUb∗)"}).out;
  const std::string pattern =
      RunNerode({"convert", "@-", "--to", "regex", "--syntax", "textbook"}, table).out;
  EXPECT_EQ(RunNerode({"equal", "@-", pattern, "--course"}, table), (Outcome{0, "equal\n", ""}));
}

TEST(Printing, WritesNoSymbolThatCouldStandForTheEmptyWord) {
  for (const char* language : {"a|e", "ae*", "aE", R"(a\$)", R"(a\^)", "a€", "a-b:"}) {
    for (const char* how :
         {"--format=table", "--format=csv", "--format=dot", "--to=left-grammar"}) {
      const std::string text = RunNerode({"convert", language, how}).out;
      for (const bool course : {false, true}) {
        EXPECT_EQ(ReadForm({"file", "", language, text}, course), (Outcome{0, "equal\n", ""}))
            << text;
      }
    }
    const std::string table = RunNerode({"convert", language}).out;
    const std::string pattern =
        RunNerode({"convert", "@-", "--to=regex", "--syntax=textbook"}, table).out;
    EXPECT_EQ(RunNerode({"equal", "@-", pattern, "--course"}, table), (Outcome{0, "equal\n", ""}))
        << pattern;
  }
}

}  // namespace
}  // namespace nerode::cli

// Fills the holes of a family's shapes with words of a text, classes and counts.

#include "cliffs/families.h"

#include <algorithm>
#include <cmath>
#include <random>
#include <set>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "re2/re2.h"

namespace nerode::bench {
namespace {

// The shapes of each family, a line each. A hole is `%` and a letter:
//   w a word        l one letter      c the class of letters     k some class
//   n a count       m a small count   r a range of counts        f a few words, as alternatives
//   a many words    g many words, each a group                   s a run of fields, each a group
//   o a run of optional groups                                     b a word boundary, if ASCII
constexpr std::array<std::string_view, kFamilies.size()> kShapes = {
    R"(%w.{0,%n}%w
(?s)%w.%r%w
%l.{%n}%l
(?s)%l.{%m}%l.{%m}%l
(?:%f)%k{0,%n}(?:%f)
(?s)(%w)(.{0,%n})(%w)
(?i)%w.{0,%m}%w.{0,%m}%w
%c+.{0,%n}[0-9]{2})",
    R"(%k{%n}
%k%r
%l%k{%m}%l
%c{%m,}
(?:%c+[^\n]){%m}
%c*%l%c{%m}
(?:%k{%m}%l){2,5}
(%k%r)(%l))",
    R"(%c+(?:.{0,%n}[0-9]{4})?
%w(?:%k{0,%n}%w)?
%c+(?:.*%w)?
(%c+)(?:(%k%r)(%w))?
%l(?:%k{%m}%l)?(?:%k{%m}%l)?
%c(?:[^~]{0,%n}%w)?
%c+(?: %c+){0,%m})",
    R"(%a
(?i)%a
(?:%a)%c*
%c+ ?(?:%a)
(?:%a).{0,%m}(?:%f)
(%a)(%k)
(?:%f)+%l)",
    R"(%g
%s
(?m)^%s
%o%l
(?:(%w)|(%c+)|([0-9]+)|(.))
(.*)(%l)(.*)(%l)(.*)
((%c)(%c)?)+(%k))",
    R"(%w.*?%w
(?s)%w.*?%w
(%c+?)(%l)(.*?)(%l)
%l.{0,%n}?%w
(?m)^(.*?)%l(.*?)%l(.+)$
(?:%c+?.){1,%m}?%w
%k+?(?:%f))",
    R"((?m)^%w
(?m)%w.{0,%m}$
(?m)^.{0,%n}%w
(?m)^%k%r$
(?m)^.*%w.*$
(?m)%l.{%m}$
(?m)^ *([^ \n].*?) *$
%c+.{0,%m}\z
%b(?:%f)%b.{0,%m}%b%c+)"};

// Uses no distribution of the standard library, since those differ from one library to the next.
class ShapeFiller {
 public:
  ShapeFiller(std::mt19937& random, const CorpusText& home,
              const std::vector<std::string_view>& runs)
      : random_(random), home_(home), runs_(runs) {}

  std::string Fill(std::string_view shape) {
    std::string pattern;
    for (size_t i = 0; i < shape.size(); ++i) {
      pattern += shape[i] == '%' ? Hole(shape[++i]) : std::string(1, shape[i]);
    }
    return pattern;
  }

 private:
  std::string Hole(char kind) {
    switch (kind) {
      case 'w':
        return Word();
      case 'l':
        return Letters(1);
      case 'c':
        return std::string(home_.letter);
      case 'k':
        return Class();
      case 'b':
        return home_.ascii_letters ? R"(\b)" : "";
      case 'n':
        return absl::StrCat(Spread(8, 1000));
      case 'm':
        return absl::StrCat(Spread(3, 40));
      case 'r':
        return Range();
      case 'f':
        return Alternatives(Spread(2, 12), "", "");
      case 'a':
        return Alternatives(Spread(20, 3000), "", "");
      case 'g':
        return Alternatives(Spread(5, 500), "(", ")");
      case 's':
        return Run("(%c+)(%k)", Spread(2, 12));
      default:
        return Run("(%l?)", Spread(4, 100));
    }
  }

  // Each doubling from `low` to `high` is as likely as the next.
  size_t Spread(double low, double high) {
    return std::lround(low * std::pow(high / low, static_cast<double>(random_() % 1000) / 999));
  }

  std::string Range() {
    const size_t low = Spread(1, 100);
    return absl::StrCat("{", low, ",", low + Spread(2, 400), "}");
  }

  std::string Class() {
    const std::array<std::string_view, 6> classes = {home_.letter, home_.letter, ".",
                                                     "[^~]",       R"([^ \n])",  R"([^,.\n])"};
    return std::string(classes[random_() % classes.size()]);
  }

  // Up to `count` letters that follow each other in the text.
  std::string Letters(size_t count) {
    const std::string_view run = runs_[random_() % runs_.size()];
    const auto inside = [&](size_t at) { return at < run.size() && (run[at] & 0xC0) == 0x80; };
    size_t begin = random_() % run.size();
    while (inside(begin)) --begin;
    size_t end = begin;
    while (end < run.size() && count > 0) count -= !inside(++end);
    return std::string(run.substr(begin, end - begin));
  }

  std::string Word() {
    if (home_.spaced) return std::string(runs_[random_() % runs_.size()]);
    return Letters(home_.ascii_letters ? Spread(4, 20) : Spread(2, 5));
  }

  // Distinct words; fewer than `count` if the text is short of them.
  std::string Alternatives(size_t count, std::string_view open, std::string_view close) {
    std::set<std::string> seen;
    std::string list;
    for (size_t tries = 0; tries < 10 * count && seen.size() < count; ++tries) {
      const std::string word = Word();
      if (!seen.insert(word).second) continue;
      list.append(list.empty() ? "" : "|").append(open).append(word).append(close);
    }
    return list;
  }

  std::string Run(std::string_view shape, size_t times) {
    std::string run;
    for (size_t i = 0; i < times; ++i) run += Fill(shape);
    return run;
  }

  std::mt19937& random_;
  const CorpusText& home_;
  const std::vector<std::string_view>& runs_;
};

std::vector<std::string_view> LetterRuns(const CorpusText& text) {
  const RE2 run(absl::StrCat("(", std::string(text.letter), "{2,})"));
  std::vector<std::string_view> runs;
  re2::StringPiece rest(text.text);
  for (re2::StringPiece found; RE2::FindAndConsume(&rest, run, &found);) {
    runs.emplace_back(found.data(), found.size());
  }
  if (runs.empty()) runs.emplace_back("absent");
  return runs;
}

}  // namespace

PatternDrawer::PatternDrawer(const std::vector<CorpusText>& corpus) : corpus_(corpus) {
  for (const CorpusText& text : corpus) letter_runs_.push_back(LetterRuns(text));
}

std::vector<CliffRow> PatternDrawer::Draw(uint32_t seed, size_t pattern) const {
  std::seed_seq seeds = {seed, static_cast<uint32_t>(pattern)};
  std::mt19937 random(seeds);
  const std::vector<std::string> shapes =
      absl::StrSplit(std::string(kShapes[pattern % kShapes.size()]), '\n');
  const std::string& shape = shapes[random() % shapes.size()];
  size_t text = random() % corpus_.size();
  const CorpusText& home = corpus_[text];

  Workload workload = {.patterns = {ShapeFiller(random, home, letter_runs_[text]).Fill(shape)}};
  const std::string& regex = workload.patterns.front();
  const bool has_groups = FamilyOf(pattern) == "groups" || RE2::PartialMatch(shape, R"(\([^?])");
  const Model whole_matches = random() % 2 == 0 ? Model::kCount : Model::kCountSpans;
  workload.model = has_groups ? Model::kCountCaptures : whole_matches;
  // With Unicode, RE2 alone keeps \b to ASCII.
  workload.unicode =
      !home.ascii_letters || (regex.find(R"(\b)") == std::string::npos && random() % 2 == 0);

  std::vector<CliffRow> rows;
  for (int i = 0; i < 3; ++i) {
    workload.name = absl::StrCat(std::string(FamilyOf(pattern)), "/", pattern, "/",
                                 std::string(corpus_[text].name));
    rows.push_back({workload, &corpus_[text]});
    // Two such steps cannot come round to the first of six texts.
    text = (text + 1 + random() % 2) % corpus_.size();
  }
  return rows;
}

}  // namespace nerode::bench

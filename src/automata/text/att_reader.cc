// Reads the AT&T text of foma and OpenFst: a line for each move and for each accepting state.

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "automata/text/draft.h"
#include "automata/text/readers.h"
#include "unicode/utf8.h"

namespace nerode::internal {
namespace {

using AttFields = std::vector<std::string_view>;

// Where there are tabs, a space is a symbol.
AttFields AttFieldsOf(std::string_view line) {
  if (Trimmed(line).empty()) return {};
  AttFields fields = Fields(line, line.find('\t') == line.npos ? " " : "\t");
  for (std::string_view& field : fields) field = Trimmed(field).empty() ? field : Trimmed(field);
  return fields;
}

bool IsStateNumber(std::string_view field) {
  return std::ranges::all_of(field, absl::ascii_isdigit);
}

std::optional<double> WeightOf(std::string_view field) {
  double weight = 0;
  return absl::SimpleAtod(std::string(field), &weight) ? std::optional(weight) : std::nullopt;
}

bool IsAttLine(const AttFields& fields) {
  constexpr size_t kMostFields = 5;
  if (fields.size() > kMostFields || !IsStateNumber(fields.front())) return false;
  if (fields.size() == 2 || fields.size() == kMostFields) {
    if (!WeightOf(fields.back())) return false;
  }
  return fields.size() <= 2 || IsStateNumber(fields[1]);
}

class AttReader {
 public:
  explicit AttReader(Reading& reading) : reading_(reading) {}

  absl::StatusOr<Nfa> Read(std::string_view text) && {
    std::vector<AttFields> lines;
    for (const std::string_view line : SplitLines(text)) lines.push_back(AttFieldsOf(line));
    has_one_label_ = std::ranges::any_of(lines, [](const AttFields& f) { return f.size() == 3; });
    for (const AttFields& fields : lines) {
      ++line_;
      if (fields.empty()) continue;
      if (absl::Status status = ReadLine(fields); !status.ok()) return status;
    }
    if (!on_others_.empty()) {
      const Draft::LabelNumber others = draft_.AddLabel(
          {.symbols = CharSet::All(Encoding::kUtf8) - CharSet(std::move(mentioned_))}, line_);
      for (const auto& [from, to] : on_others_) draft_.AddMove(from, others, to);
    }
    if (draft_.Find("0").value_or(State{0}) != State{0} && text.find("<eps>") == text.npos) {
      reading_.Warn(1, "the start is this line's state, as in OpenFst; foma would start at 0");
    }
    if (draft_.size() == 0) reading_.Warn(1, "the file is empty, so no word is accepted");
    draft_.AddStart(draft_.size() == 0 ? draft_.StateNamed("0") : State{0});
    return std::move(draft_).Build(reading_);
  }

 private:
  absl::Status Error(const std::string& cause) const { return reading_.Error(line_, cause); }

  State StateOf(std::string_view number) {
    return draft_.StateNamed(
        number.substr(std::min(number.find_first_not_of('0'), number.size() - 1)));
  }

  // An infinite weight is OpenFst's way to say "never".
  bool IsPossible(std::string_view field) {
    const double weight = WeightOf(field).value_or(0);
    if (weight > std::numeric_limits<double>::max()) return false;
    if (weight != 0 && !std::exchange(has_weights_, true)) {
      reading_.Warn(line_, "weights are ignored");
    }
    return true;
  }

  absl::Status ReadLine(const AttFields& fields) {
    if (!IsAttLine(fields)) {
      return Error("expected `FROM TO SYMBOL` or an accepting state, with numbers for the states");
    }
    const State from = StateOf(fields[0]);
    if (fields.size() <= 2) {
      if (fields.size() == 1 || IsPossible(fields[1])) draft_.Accept(from);
      return absl::OkStatus();
    }
    const State to = StateOf(fields[1]);
    const bool has_output = fields.size() > 3 && !(has_one_label_ && WeightOf(fields[3]));
    if (has_output && fields[2] != fields[3]) {
      return Error("the move reads " + Quoted(fields[2]) + " and writes " + Quoted(fields[3]) +
                   "; project the transducer to one side first");
    }
    if (fields.size() > (has_output ? 4 : 3) && !IsPossible(fields.back())) return absl::OkStatus();
    return AddMove(from, fields[2], to);
  }

  absl::Status AddMove(State from, std::string_view symbol, State to) {
    if (symbol == "@_IDENTITY_SYMBOL_@") {
      on_others_.emplace_back(from, to);
      return absl::OkStatus();
    }
    if (symbol == "@_SPACE_@" || symbol == "<space>") symbol = " ";
    if (symbol == "@_TAB_@") symbol = "\t";
    MoveLabel label = {.epsilon = symbol == "@0@" || symbol == "@_EPSILON_SYMBOL_@" ||
                                  symbol == "<eps>" || symbol == "<epsilon>"};
    if (!label.epsilon) {
      const auto [c, length] = Text(symbol, Encoding::kUtf8).After(0);
      if (length < symbol.size()) {
        return Error("the symbol " + Quoted(symbol) +
                     " is not one character; fstprint needs a table of symbols to print them");
      }
      mentioned_.push_back({c, c});
      label.symbols = CharSet::Of(c);
    }
    draft_.AddMove(from, draft_.AddLabel(std::move(label), line_), to);
    return absl::OkStatus();
  }

  Reading& reading_;
  Draft draft_;
  size_t line_ = 0;
  bool has_one_label_ = false;  // So a fourth field is a weight.
  bool has_weights_ = false;
  std::vector<CharRange> mentioned_;
  std::vector<std::pair<State, State>> on_others_;  // The moves on any symbol not mentioned.
};

}  // namespace

// A table of numbers that lacks its marks has neither a lone number nor every symbol twice.
bool LooksLikeAtt(std::string_view text) {
  bool has_move = false;
  bool has_lone_state = false;
  bool has_each_twice = true;
  bool begins_with_weight = false;
  for (const std::string_view line : SplitLines(text)) {
    const AttFields fields = AttFieldsOf(line);
    if (fields.empty()) continue;
    if (!IsAttLine(fields)) return false;
    if (fields.size() == 2 && !has_move) begins_with_weight = true;
    has_lone_state = has_lone_state || fields.size() == 1;
    has_move = has_move || fields.size() > 2;
    if (fields.size() > 2)
      has_each_twice = has_each_twice && fields.size() > 3 && fields[2] == fields[3];
  }
  if (!has_move) return Fields(text, " \t\r\n") == AttFields{"0"};
  return has_lone_state || (has_each_twice && !begins_with_weight);
}

absl::StatusOr<Nfa> ReadAtt(std::string_view text, Reading& reading) {
  return AttReader(reading).Read(text);
}

}  // namespace nerode::internal

// Reads an automaton that is given a move at a time: `δ(q0, a) = q1`, `q0 --a--> q1`, `q0 a q1`.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "automata/text/declarations.h"
#include "automata/text/draft.h"
#include "automata/text/labels.h"
#include "automata/text/readers.h"
#include "automata/text/symbol_text.h"
#include "automata/text/table_cells.h"

namespace nerode::internal {
namespace {

struct MoveText {
  enum class Form : uint8_t { kTriple, kArrow, kFunction };

  Form form;
  std::string_view from;
  std::string_view label;
  std::string_view to;
};

// Whether `text` could be the name of one state, with its marks.
bool IsOneState(std::string_view text) {
  return !text.empty() && SplitOutsideBrackets(text, " \t,|=:<").size() == 1;
}

// Cuts "p, a" or "p a" after the state.
std::optional<MoveText> StateAndLabel(std::string_view text, MoveText::Form form,
                                      std::string_view to) {
  const std::string_view from = SplitOutsideBrackets(text, ", \t").front();
  std::string_view label = Trimmed(text.substr(from.size()));
  TakeMark(label, {","});
  if (!IsOneState(from) || label.empty() || to.find('|') != to.npos) return std::nullopt;
  return MoveText{form, from, Within(label, '{', '}').value_or(label), to};
}

// δ(p, a) = q, or (p, a) -> q.
std::optional<MoveText> ReadFunctionMove(std::string_view text) {
  const bool is_named =
      TakeMark(text, {"δ", "Δ", "∂", "𝛿", "ẟ", "\\delta", "delta", "Delta", "d", "f", "t", "T"});
  if (!text.starts_with('(')) return std::nullopt;
  // The symbol may itself be a parenthesis, so the arguments end at the one before the operator.
  for (size_t close = text.find(')'); close != text.npos; close = text.find(')', close + 1)) {
    std::string_view to = Trimmed(text.substr(close + 1));
    const std::optional<Sides> arrow = SplitAtAnyArrow(to.substr(0, sizeof "\\rightarrow"));
    if (!(arrow && arrow->left.empty() && TakeMark(to, {arrow->sign})) &&
        !TakeMark(to, {"=", ":"})) {
      continue;
    }
    return StateAndLabel(Trimmed(text.substr(1, close - 1)),
                         is_named ? MoveText::Form::kFunction : MoveText::Form::kArrow, to);
  }
  return std::nullopt;
}

// The label in `p -(a)-> q` or `p -[a, b]-> q`. Brackets around what is no label make a class.
std::string_view LabelOnShaft(std::string_view text) {
  const std::optional<std::string_view> inner = Within(text, '[', ']');
  if (inner && !StandInForEpsilon(*inner) && ReadLabel(*inner).ok()) return *inner;
  return Within(text, '(', ')').value_or(text);
}

// p --a--> q, or p, a -> q, or p -> q on a.
std::optional<MoveText> ReadArrowMove(const Sides& arrow) {
  constexpr auto kForm = MoveText::Form::kArrow;
  if (const std::optional<Sides> shaft = SplitAtFirst(arrow.left, {"--", "-", "—", "–", "─"});
      shaft && IsOneState(shaft->left) && !shaft->right.empty()) {
    return MoveText{kForm, shaft->left, LabelOnShaft(shaft->right), arrow.right};
  }
  if (!IsOneState(arrow.left)) return StateAndLabel(arrow.left, kForm, arrow.right);
  const std::optional<Sides> end =
      SplitAtFirst(arrow.right, {" on input ", " on ", " with ", " via ", ":", " ("});
  if (!end || !IsOneState(end->left) || end->right.empty()) return std::nullopt;
  std::string_view label = end->right;
  if (end->sign == " (" && label.ends_with(')')) label.remove_suffix(1);
  return MoveText{kForm, arrow.left, label, end->left};
}

std::optional<MoveText> ReadMove(std::string_view text) {
  if (text.ends_with('.')) text.remove_suffix(1);
  if (const std::optional<MoveText> move = ReadFunctionMove(text)) return move;
  if (const std::optional<Sides> arrow = SplitAtAnyArrow(text)) return ReadArrowMove(*arrow);
  std::vector<std::string_view> parts =
      SplitOutsideBrackets(Within(text, '(', ')').value_or(text), ", \t");
  std::erase(parts, "");
  if (parts.size() != 3 || !IsOneState(parts[0]) || parts[1] == "=") return std::nullopt;
  if (!ReadLabel(parts[1]).ok()) return std::nullopt;
  return MoveText{MoveText::Form::kTriple, parts[0], parts[1], parts[2]};
}

// Returns `text` without a `1.` before it, or a `δ = {` and `}` around it.
std::string_view WithoutLabel(std::string_view text) {
  std::string_view rest = text.substr(std::min(text.find_first_not_of("0123456789"), text.size()));
  if (rest.size() < text.size() && TakeMark(rest, {". ", ") "})) return rest;
  rest = text;
  if (!TakeMark(rest, {"δ", "Δ"}) || !TakeMark(rest, {"=", ":"})) return text;
  return Within(rest, '{', '}').value_or(rest);
}

// p: a -> q, b -> r
std::vector<MoveText> ReadMovesOfOneState(std::string_view text) {
  const std::optional<Sides> head = SplitAtFirst(text, {":"});
  if (!head || !IsOneState(head->left) || SplitAtAnyArrow(head->left)) return {};
  std::vector<MoveText> moves;
  for (const std::string_view statement : Statements(head->right)) {
    const std::optional<Sides> arrow = SplitAtAnyArrow(statement);
    // In `R1: S -> a` the head is the label of a rule.
    if (!arrow || !ReadLabel(arrow->left).ok() || absl::ascii_isupper(arrow->left.front()) ||
        !(IsOneState(arrow->right) || Within(arrow->right, '{', '}'))) {
      return {};
    }
    moves.push_back({MoveText::Form::kArrow, head->left, arrow->left, arrow->right});
  }
  return moves;
}

// Returns the moves of `line`, or none if any of it is something else.
std::vector<MoveText> ReadMoves(const Line& line) {
  const std::string_view text = WithoutLabel(Trimmed(BeforeSlashes(line.text)));
  if (std::vector<MoveText> moves = ReadMovesOfOneState(text); !moves.empty()) return moves;
  std::vector<std::string_view> statements = SplitOutsideBrackets(text, ",");
  const auto is_triple = [](std::string_view piece) {
    return Within(piece, '(', ')') && std::ranges::count(piece, ',') == 2 && ReadMove(piece);
  };
  if (!std::ranges::all_of(statements, is_triple)) statements = Statements(text);
  std::vector<MoveText> moves;
  for (const std::string_view statement : statements) {
    const std::optional<MoveText> move = ReadMove(statement);
    if (!move) return {};
    moves.push_back(*move);
  }
  return moves;
}

class ListReader {
 public:
  explicit ListReader(Reading& reading) : reading_(reading) {}

  absl::StatusOr<Nfa> Read(const std::vector<Line>& lines) && {
    takes_triples_ = std::ranges::all_of(lines, [](const Line& line) {
      const std::vector<MoveText> moves = ReadMoves(line);
      return moves.empty() || moves.front().form == MoveText::Form::kTriple;
    });
    for (const Line& line : lines) {
      if (absl::Status status = ReadLine(line); !status.ok()) return status;
    }
    if (absl::Status status = draft_.Declare(declarations_, reading_); !status.ok()) return status;
    if (absl::Status status = CheckWhole(); !status.ok()) return status;
    WarnOfDeadEnds();
    return std::move(draft_).Build(reading_);
  }

 private:
  absl::Status ReadLine(const Line& line) {
    if (IsDecoration(BeforeSlashes(line.text))) return absl::OkStatus();
    std::vector<MoveText> moves = ReadMoves(line);
    if (!takes_triples_ && !moves.empty() && moves[0].form == MoveText::Form::kTriple)
      moves.clear();
    const std::vector<Declaration> found = ReadDeclarations(line);
    // "start a end" is a move, but "final 1 2" is none.
    const bool is_move = !moves.empty() && (found.empty() || draft_.Find(moves.front().from));
    if (!is_move) {
      declarations_.insert(declarations_.end(), found.begin(), found.end());
      if (found.empty() && draft_.size() > 0) return NotUnderstood(line);
      if (found.empty()) titles_.push_back(&line);
      return absl::OkStatus();
    }
    for (const MoveText& move : moves) {
      if (absl::Status status = AddMove(move, line.number); !status.ok()) return status;
    }
    return absl::OkStatus();
  }

  absl::Status NotUnderstood(const Line& line) const {
    return reading_.Error(line.number,
                          "expected a move such as `δ(p, a) = q`, a line such as `F = {q}`, or a "
                          "comment after #");
  }

  State StateOf(std::string_view text) {
    const Row row = SplitRow(text, '\n');
    const State state = draft_.StateNamed(StateName(row.name));
    if (row.is_start) draft_.AddStart(state);
    if (row.accepting) draft_.Accept(state);
    return state;
  }

  absl::Status AddMove(const MoveText& move, size_t line) {
    absl::StatusOr<MoveLabel> label = ReadLabel(move.label);
    if (!label.ok()) return reading_.Error(line, std::string(label.status().message()));
    if (move.form == MoveText::Form::kTriple) triples_.emplace_back(move.label, line);
    if (move.to.empty()) return reading_.Error(line, "the move leads nowhere; write ∅ for none");
    if (move.from.starts_with('{')) states_are_sets_ = true;
    const State from = StateOf(move.from);
    explained_.insert(from);
    const Draft::LabelNumber number = draft_.AddLabel(*std::move(label), line);
    if (IsEmptyCell(move.to) || ResemblesEmptySet(move.to)) return absl::OkStatus();
    const std::string_view targets =
        states_are_sets_ ? move.to : Within(move.to, '{', '}').value_or(move.to);
    if (targets.empty()) return absl::OkStatus();
    for (const std::string_view to : SplitOutsideBrackets(targets, ",")) {
      if (!IsOneState(to) || to.starts_with('(') != move.from.starts_with('(') ||
          to.find_first_of("{}") != (states_are_sets_ ? 0 : to.npos)) {
        return reading_.Error(line, Quoted(move.to) + " is not a state or a set such as {p, q}");
      }
      const State target = StateOf(to);
      draft_.AddMove(from, number, target);
      first_entries_.try_emplace(target, to, line);
    }
    return absl::OkStatus();
  }

  absl::Status CheckWhole() {
    const auto is_name = [&](std::string_view word) { return draft_.Find(word).has_value(); };
    for (const Line* title : titles_) {
      if (CouldCarryMeaning(title->text, is_name)) return NotUnderstood(*title);
    }
    const bool has_alphabet = Declares(Declaration::Kind::kAlphabet);
    for (const auto& [symbol, line] : triples_) {
      if (has_alphabet || !is_name(symbol)) continue;
      return reading_.Error(line, Quoted(symbol) +
                                      " is both a symbol and a state; if the lines are "
                                      "`from symbol to`, add a line such as `Σ = {0, 1}`");
    }
    if (!draft_.has_start()) {
      const std::string_view usual = is_name("q0") ? "q0" : "q₀";
      if (!is_name(usual)) return reading_.Error(1, "no line such as `Start: p` names the start");
      reading_.Warn(1, "no line such as `Start: q0` names the start, so it is " + Quoted(usual));
      draft_.AddStart(draft_.StateNamed(usual));
    }
    if (draft_.knows_accepting()) return absl::OkStatus();
    return reading_.Error(1, "no line such as `F = {q}` names the accepting states");
  }

  // With no list of the states, a name that is only ever a target is likely mistyped.
  void WarnOfDeadEnds() {
    if (Declares(Declaration::Kind::kStates)) return;
    explained_.insert(draft_.accepting().begin(), draft_.accepting().end());
    for (const auto& [state, entry] : first_entries_) {
      if (explained_.contains(state)) continue;
      reading_.Warn(entry.second, "the state " + Quoted(entry.first) +
                                      " has no move and does not accept; if that is right, list it "
                                      "in a line such as `Q = {p, q}`");
    }
  }

  bool Declares(Declaration::Kind kind) const {
    return std::ranges::count(declarations_, kind, &Declaration::kind) > 0;
  }

  Reading& reading_;
  std::set<State> explained_;
  std::map<State, std::pair<std::string_view, size_t>> first_entries_;  // The name and the line.
  Draft draft_;
  bool takes_triples_ = false;  // Beside other moves, "Exercise 2 DFA" is a title.
  std::vector<Declaration> declarations_;
  std::vector<const Line*> titles_;
  std::vector<std::pair<std::string_view, size_t>> triples_;  // The symbol and the line of each.
  bool states_are_sets_ = false;                              // As in a subset construction.
};

}  // namespace

ListEvidence EvidenceOfList(const std::vector<Line>& lines) {
  bool has_move = false;
  bool has_arrow_move = false;
  bool has_rule = false;
  bool has_accepting = false;
  for (const Line& line : lines) {
    const std::vector<MoveText> moves = ReadMoves(line);
    for (const MoveText& move : moves) {
      if (move.form == MoveText::Form::kFunction && ReadLabel(move.label).ok()) {
        return ListEvidence::kCertain;
      }
      has_move = true;
      has_arrow_move = has_arrow_move || move.form == MoveText::Form::kArrow;
    }
    has_rule = has_rule || (moves.empty() && SplitAtAnyArrow(line.text));
    for (const Declaration& declaration : ReadDeclarations(line)) {
      has_accepting = has_accepting || declaration.kind == Declaration::Kind::kAccepting;
    }
  }
  if (has_arrow_move && has_accepting) return ListEvidence::kCertain;
  if (has_arrow_move && !has_rule) return ListEvidence::kLikely;
  return has_move && has_accepting ? ListEvidence::kPossible : ListEvidence::kNone;
}

absl::StatusOr<Nfa> ReadTransitionList(const std::vector<Line>& lines, Reading& reading) {
  return ListReader(reading).Read(lines);
}

}  // namespace nerode::internal

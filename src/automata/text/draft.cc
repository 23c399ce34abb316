#include "automata/text/draft.h"

#include <algorithm>
#include <utility>

#include "automata/access.h"
#include "automata/text/symbol_text.h"
#include "automata/text/table_cells.h"
#include "base/deduplicate.h"
#include "unicode/utf8.h"

namespace nerode::internal {

State Draft::AddState(std::string name) { return names_.Add(std::move(name)); }

State Draft::StateNamed(std::string_view name) {
  const auto [entry, is_new] = states_.try_emplace(std::string(name));
  if (is_new) entry->second = AddState(entry->first);
  return entry->second;
}

std::optional<State> Draft::Find(std::string_view name) const {
  const auto entry = states_.find(std::string(name));
  return entry == states_.end() ? std::nullopt : std::optional(entry->second);
}

Draft::LabelNumber Draft::AddLabel(MoveLabel label, size_t line) {
  return labels_.Add({std::move(label), line});
}

absl::Status Draft::Declare(std::vector<Declaration> declarations, const Reading& reading) {
  using enum Declaration::Kind;
  std::ranges::stable_sort(declarations, {}, [](const Declaration& each) {
    return std::pair(each.kind, each.may_be_a_placeholder);
  });
  const StateSet marked_starts = starts_;
  const StateSet marked_accepting = accepting_;
  for (const Declaration& declaration : declarations) {
    absl::Status status;
    if (declaration.kind == kStates || declaration.kind == kNonterminals) {
      status = DeclareStates(declaration);
    } else if (declaration.kind == kAlphabet) {
      status = DeclareAlphabet(declaration);
    } else if (declaration.kind == kStart) {
      status = DeclareMarks(declaration, marked_starts, starts_);
    } else if (declaration.kind == kAccepting) {
      status = DeclareMarks(declaration, marked_accepting, accepting_);
      declared_accepting_ = declared_accepting_ || !declaration.may_be_a_placeholder;
    }
    if (!status.ok()) return reading.Error(declaration.line, std::string(status.message()));
  }
  return absl::OkStatus();
}

absl::Status Draft::DeclareStates(const Declaration& declaration) {
  HashSet<std::string> listed;
  for (const std::string& value : declaration.values) {
    if (IsEllipsis(value)) return absl::OkStatus();
    listed.insert(names_[StateNamed(StateName(value))]);
  }
  for (const std::string& name : names_) {
    if (listed.contains(name)) continue;
    return absl::InvalidArgumentError("the state " + Quoted(name) + " is not among these states");
  }
  return absl::OkStatus();
}

absl::Status Draft::DeclareAlphabet(const Declaration& declaration) {
  const absl::StatusOr<MoveLabel> members = ReadLabel(declaration.text);
  if (!members.ok()) return members.status();
  alphabet_ = members->symbols;
  const CharSet outside = Mentioned(/*with_those_in_doubt=*/false) - *alphabet_;
  if (outside.empty()) return absl::OkStatus();
  return absl::InvalidArgumentError("this alphabet lacks " + Quoted(SymbolText(outside)) +
                                    ", on which there is a move");
}

absl::Status Draft::DeclareMarks(const Declaration& declaration, const StateSet& marked,
                                 StateSet& all) {
  if (declaration.may_be_a_placeholder && !all.empty()) return absl::OkStatus();
  // In a subset construction, `{p, q}` is the name of one state.
  const std::string as_set = '{' + declaration.text + '}';
  const bool is_one = !declaration.values.empty() && !Find(StateName(declaration.values.front())) &&
                      Find(StateName(as_set));
  StateSet named;
  for (const std::string& value : is_one ? std::vector{as_set} : declaration.values) {
    const std::optional<State> state = Find(StateName(value));
    if (state) named.push_back(*state);
    if (state || declaration.may_be_a_placeholder) continue;
    return absl::InvalidArgumentError("the state " + Quoted(value) + " occurs nowhere else");
  }
  SortAndDeduplicate(named);
  for (const State state : marked) {
    if (std::ranges::binary_search(named, state)) continue;
    return absl::InvalidArgumentError("the state " + Quoted(names_[state]) +
                                      " has the mark, but is not named here");
  }
  all.insert(all.end(), named.begin(), named.end());
  return absl::OkStatus();
}

CharSet Draft::Mentioned(bool with_those_in_doubt) const {
  std::vector<CharRange> ranges;
  for (const auto& [label, line] : labels_) {
    const CharSet symbols = label.in_doubt && !with_those_in_doubt
                                ? label.symbols - CharSet::Of(*label.in_doubt)
                                : label.symbols;
    ranges.insert(ranges.end(), symbols.ranges().begin(), symbols.ranges().end());
  }
  return CharSet(std::move(ranges));
}

void Draft::SettleDoubts(Reading& reading) {
  const CharSet mentioned = Mentioned(/*with_those_in_doubt=*/true);
  HashSet<char32_t> settled;  // Those that stay symbols.
  for (auto& [label, line] : labels_) {
    if (!label.in_doubt || settled.contains(*label.in_doubt)) continue;
    const char32_t c = *label.in_doubt;
    std::string sign;
    AppendUtf8(c, sign);
    if (alphabet_ ? alphabet_->Contains(c)
                  : StandInForEpsilon(sign) && !MayBeEmptyWord(c, mentioned)) {
      settled.insert(c);
    } else if (alphabet_ || reading.course_notation) {
      label.symbols = label.symbols - CharSet::Of(c);
      (c == U'Σ' ? label.whole_alphabet : label.epsilon) = true;
    } else {
      settled.insert(c);
      reading.Warn(line, Quoted(sign) + " is read as a symbol; course_notation reads it as " +
                             (c == U'Σ' ? "any symbol" : "ε") + ", and " +
                             Quoted(ClassText(CharSet::Of(c))) + " is always the symbol");
    }
  }
}

Nfa Draft::Build(Reading& reading) && {
  SettleDoubts(reading);
  const CharSet alphabet = alphabet_.value_or(Mentioned(/*with_those_in_doubt=*/true));
  GraphBuilder builder(Encoding::kUtf8, alphabet);
  for (std::string& name : names_) builder.AddState(/*accepting=*/false, std::move(name));
  for (const State state : accepting_) builder.set_accepting(state, true);
  IdVector<LabelNumber, std::optional<LabelId>> ids;
  for (const auto& [label, line] : labels_) {
    if (label.whole_alphabet && !alphabet_) {
      reading.Warn(line, "no line such as `Σ = {a, b}` says what Σ is, so it is read as " +
                             Quoted(SymbolText(alphabet)));
    }
    const CharSet& symbols = label.whole_alphabet ? alphabet : label.symbols;
    ids.push_back(symbols.empty() ? std::nullopt : std::optional(builder.Label(symbols)));
  }
  for (const auto [from, label, to] : moves_) {
    if (ids[label]) builder.AddEdge(from, *ids[label], to);
    if (labels_[label].label.epsilon) builder.AddEdge(from, kEpsilon, to);
  }
  SortAndDeduplicate(starts_);
  State start = starts_.front();
  if (starts_.size() > 1) {
    start = builder.AddState(/*accepting=*/false, "start");
    for (const State state : starts_) builder.AddEdge(start, kEpsilon, state);
  }
  return MakeNfa(std::move(builder).Build(start));
}

}  // namespace nerode::internal

// An automaton as it is read: states by name, and labels that the rest of the file may settle.

#ifndef NERODE_AUTOMATA_TEXT_DRAFT_H_
#define NERODE_AUTOMATA_TEXT_DRAFT_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "automata/graph.h"
#include "automata/text/declarations.h"
#include "automata/text/labels.h"
#include "automata/text/lines.h"
#include "base/hash_map.h"
#include "base/id.h"
#include "nerode/automata_values.h"

namespace nerode::internal {

class Draft {
 public:
  enum class LabelNumber : uint32_t {};

  // Adds a state that cannot be found by its name.
  State AddState(std::string name);
  // Returns the state called `name`, which is added if it is new.
  State StateNamed(std::string_view name);
  std::optional<State> Find(std::string_view name) const;
  void AddStart(State state) { starts_.push_back(state); }
  void Accept(State state) { accepting_.push_back(state); }
  LabelNumber AddLabel(MoveLabel label, size_t line);
  void AddMove(State from, LabelNumber label, State to) { moves_.push_back({from, label, to}); }

  // Applies `declarations`, after all moves. Fails where one disagrees with what is known.
  absl::Status Declare(std::vector<Declaration> declarations, const Reading& reading);

  size_t size() const { return names_.size(); }
  const StateSet& accepting() const { return accepting_; }
  bool has_start() const { return !starts_.empty(); }
  // Whether any state accepts, or a declaration says that none does.
  bool knows_accepting() const { return !accepting_.empty() || declared_accepting_; }

  // There is a start. Several get a new one, with ε-moves to them.
  Nfa Build(Reading& reading) &&;

 private:
  struct PlacedLabel {
    MoveLabel label;
    size_t line;
  };
  struct Move {
    State from;
    LabelNumber label;
    State to;
  };

  // These give only the cause of an error.
  absl::Status DeclareStates(const Declaration& declaration);
  absl::Status DeclareAlphabet(const Declaration& declaration);
  absl::Status DeclareMarks(const Declaration& declaration, const StateSet& marked, StateSet& all);

  CharSet Mentioned(bool with_those_in_doubt) const;
  void SettleDoubts(Reading& reading);

  IdVector<State, std::string> names_;
  HashMap<std::string, State> states_;
  StateSet starts_;
  StateSet accepting_;
  bool declared_accepting_ = false;
  IdVector<LabelNumber, PlacedLabel> labels_;
  std::vector<Move> moves_;
  std::optional<CharSet> alphabet_;
};

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_TEXT_DRAFT_H_

// Splits overlapping labels into classes: the symbols that no edge of a graph tells apart.

#ifndef NERODE_AUTOMATA_CLASSES_H_
#define NERODE_AUTOMATA_CLASSES_H_

#include <vector>

#include "automata/graph.h"
#include "base/id.h"

namespace nerode::internal {

struct SymbolClasses {
  explicit SymbolClasses(const Symbols& original);

  Symbols symbols;  // The labels are the classes, as in class form.
  IdVector<LabelId, std::vector<LabelId>> of_label;  // The classes in each original label.
};

// Returns the same automaton in class form, with an edge for each class of each label.
Graph InClassForm(const Graph& graph);

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_CLASSES_H_

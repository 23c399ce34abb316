// Reads transition tables in the plain notation: a header of symbols, and rows with marks.

#ifndef NERODE_AUTOMATA_TEXT_TABLE_READER_H_
#define NERODE_AUTOMATA_TEXT_TABLE_READER_H_

#include <cstddef>
#include <span>

#include "absl/status/statusor.h"
#include "automata/text/draft.h"
#include "automata/text/lines.h"

namespace nerode::internal {

struct Table {
  Draft draft;
  size_t header_line;  // The lines above it were not read.
};

// None of `lines` is a decoration.
absl::StatusOr<Table> ReadPlainTable(std::span<const Line> lines, const Reading& reading);

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_TEXT_TABLE_READER_H_

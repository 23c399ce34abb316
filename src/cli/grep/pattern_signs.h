// What grep can tell about its patterns from their spelling.

#ifndef NERODE_CLI_GREP_PATTERN_SIGNS_H_
#define NERODE_CLI_GREP_PATTERN_SIGNS_H_

#include "cli/grep/settings.h"

namespace nerode::cli::grep {

// Each is true if it holds for any pattern.
bool SpellsCarriageReturn(const Settings& settings);
bool HasLazyRepeat(const Settings& settings);

// These may also be true where they need not be.
bool MaySeeTextEdges(const Settings& settings);  // By an anchor that does not hold at each line.
bool MaySeeLineEnd(const Settings& settings);
bool MayMatchNonAscii(const Settings& settings);

}  // namespace nerode::cli::grep

#endif  // NERODE_CLI_GREP_PATTERN_SIGNS_H_

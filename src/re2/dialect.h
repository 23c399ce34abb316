// Expresses RE2's options in Nerode's terms.

#ifndef NERODE_RE2_DIALECT_H_
#define NERODE_RE2_DIALECT_H_

#include <string>
#include <string_view>

#include "nerode/options.h"
#include "nerode/re2.h"
#include "re2/error.h"

namespace nerode::internal {

Options TranslateOptions(const RE2::Options& options);

struct Translation {
  std::string pattern;
  Re2Error error;
};

// Applies the options that only a change to the pattern can: never_capture and posix_syntax.
// It finds the errors that are RE2's alone, and leaves the rest to Regex::Compile.
Translation TranslatePattern(std::string_view pattern, const RE2::Options& options);

}  // namespace nerode::internal

#endif  // NERODE_RE2_DIALECT_H_

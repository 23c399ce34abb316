// Notices an operand that was read as one thing and may have been meant as another.

#ifndef NERODE_CLI_TOOLKIT_HINTS_H_
#define NERODE_CLI_TOOLKIT_HINTS_H_

#include <optional>
#include <string>

#include "nerode/options.h"

namespace nerode::cli {

// For a textbook pattern: the first symbol that --course reads as something else.
std::optional<std::string> CourseHint(const std::string& pattern);

// For a textbook pattern: a symbol that stands where a sign would, and is one in neither reading.
std::optional<std::string> StraySignHint(const std::string& pattern);

// For a pattern in the default syntax that looks like a textbook's, as `(0+1)*` does.
std::optional<std::string> TextbookHint(const std::string& pattern);

// Whether a pattern in a course's notation has Σ.
bool MentionsTheAlphabet(const std::string& pattern);

// Whether there is such a file, and its name has a folder or an extension.
bool IsSurelyAFile(const std::string& operand);

// For a pattern that looks like the name of a file.
std::optional<std::string> FileHint(const std::string& operand);

}  // namespace nerode::cli

#endif  // NERODE_CLI_TOOLKIT_HINTS_H_

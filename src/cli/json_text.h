// Writes text as a JSON string.

#ifndef NERODE_CLI_JSON_TEXT_H_
#define NERODE_CLI_JSON_TEXT_H_

#include <string>
#include <string_view>

namespace nerode::cli {

// What is not UTF-8 becomes U+FFFD.
void AppendJsonString(std::string_view text, std::string& out);

}  // namespace nerode::cli

#endif  // NERODE_CLI_JSON_TEXT_H_

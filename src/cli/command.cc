// The sinks and options that commands share.

#include "cli/command.h"

#include <unistd.h>

#include <charconv>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "absl/status/status.h"
#include "cli/system_calls.h"
#include "nerode/options.h"

namespace nerode::cli {
namespace {

template <typename Target>
Sink StoreText(Target& target) {
  return [&target](const std::string& word) {
    target = word;
    return absl::OkStatus();
  };
}

template <typename Target>
Sink StoreNumber(Target& target) {
  return [&target](const std::string& word) {
    size_t number = 0;
    const char* const end = word.data() + word.size();
    const auto [stop, error] = std::from_chars(word.data(), end, number);
    if (error == std::errc::result_out_of_range) {
      return absl::InvalidArgumentError("'" + word + "' is too large");
    }
    if (error != std::errc() || stop != end) {
      return absl::InvalidArgumentError("'" + word + "' is not a whole number of 0 or more");
    }
    target = number;
    return absl::OkStatus();
  };
}

}  // namespace

Sink Store(std::string& target) { return StoreText(target); }
Sink Store(std::optional<std::string>& target) { return StoreText(target); }
Sink Store(size_t& target) { return StoreNumber(target); }
Sink Store(std::optional<size_t>& target) { return StoreNumber(target); }

Sink Store(std::vector<std::string>& target) {
  return [&target](const std::string& word) {
    target.push_back(word);
    return absl::OkStatus();
  };
}

Option SyntaxOption(Syntax& target) {
  return {"--syntax", "SYNTAX",
          "re2 (the default), perl, python, oniguruma, extended, posix, textbook or literal",
          Choose<Syntax>(target, {{"re2", Syntax::kRe2},
                                  {"extended", Syntax::kExtended},
                                  {"posix", Syntax::kPosix},
                                  {"textbook", Syntax::kTextbook},
                                  {"literal", Syntax::kLiteral},
                                  {"perl", Syntax::kPerl},
                                  {"python", Syntax::kPython},
                                  {"oniguruma", Syntax::kOniguruma}})};
}

bool HasUnicodeClasses(Syntax syntax) {
  return syntax == Syntax::kPython || syntax == Syntax::kOniguruma;
}

void PrintError(std::string_view message) {
  WriteAll(STDERR_FILENO, "nerode: " + std::string(message) + "\n");
}

void PrintError(const absl::Status& error) { PrintError(std::string(error.message())); }

}  // namespace nerode::cli

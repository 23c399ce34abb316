// Reads numbers as the C library does, but only those that fill their text.

#include <cerrno>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

#include "absl/strings/ascii.h"
#include "nerode/re2_arg.h"

namespace nerode {
namespace {

template <typename Number, typename Reader, typename... Radix>
bool ReadWhole(std::string_view text, Number& number, Reader read, Radix... radix) {
  const std::string terminated(text);
  char* end = nullptr;
  errno = 0;
  number = read(terminated.c_str(), &end, radix...);
  return !text.empty() && errno == 0 && end == terminated.c_str() + terminated.size();
}

bool StartsWithSpace(std::string_view text) {
  return !text.empty() && absl::ascii_isspace(static_cast<unsigned char>(text.front()));
}

}  // namespace

bool RE2Arg::ReadNumber(std::string_view text, int radix, int64_t& number) {
  return !StartsWithSpace(text) && ReadWhole(text, number, std::strtoll, radix);
}

bool RE2Arg::ReadNumber(std::string_view text, int radix, uint64_t& number) {
  return !StartsWithSpace(text) && !text.starts_with('-') &&
         ReadWhole(text, number, std::strtoull, radix);
}

bool RE2Arg::ReadNumber(std::string_view text, float& number) {
  return ReadWhole(text, number, std::strtof);
}

bool RE2Arg::ReadNumber(std::string_view text, double& number) {
  return ReadWhole(text, number, std::strtod);
}

}  // namespace nerode

#include "cli/json_text.h"

#include <algorithm>
#include <string>
#include <string_view>

#include "nlohmann/json.hpp"

namespace nerode::cli {

void AppendJsonString(std::string_view text, std::string& out) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::ranges::all_of(text, is_plain)) {
    out.append(1, '"').append(text).append(1, '"');
  } else {
    out += nlohmann::json(text).dump(-1, ' ', /*ensure_ascii=*/false,
                                     nlohmann::json::error_handler_t::replace);
  }
}

}  // namespace nerode::cli

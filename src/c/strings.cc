// Strings on their way in and out: lists of patterns, buffers, and the version.

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "c/boundary.h"
#include "c/handles.h"
#include "nerode/nerode.h"
#include "nerode/regex.h"

namespace c = nerode::c;

std::optional<std::vector<std::string>> c::StringsOf(const char* const* strings,
                                                     const size_t* lengths, size_t count) {
  if (count > 0 && (strings == nullptr || lengths == nullptr)) return std::nullopt;
  std::vector<std::string> copies;
  copies.reserve(count);
  for (size_t i = 0; i < count; ++i) {
    if (!IsString(strings[i], lengths[i])) return std::nullopt;
    copies.emplace_back(StringOf(strings[i], lengths[i]));
  }
  return copies;
}

const char* nerode_version() { return NERODE_VERSION; }

nerode_status nerode_buffer_new(nerode_buffer** buffer) {
  return c::Make(buffer, nullptr, [&] { return c::New(buffer); });
}

const char* nerode_buffer_data(const nerode_buffer* buffer) {
  return buffer != nullptr ? buffer->value.c_str() : "";
}

size_t nerode_buffer_length(const nerode_buffer* buffer) {
  return buffer != nullptr ? buffer->value.size() : 0;
}

void nerode_buffer_free(nerode_buffer* buffer) { delete buffer; }

nerode_status nerode_escape(const char* text, size_t length, nerode_buffer* pattern) {
  if (!c::IsString(text, length) || pattern == nullptr) return NERODE_ERROR_ARGUMENT;
  return c::Guard([&] {
    pattern->value = nerode::Regex::Escape(c::StringOf(text, length));
    return NERODE_OK;
  });
}

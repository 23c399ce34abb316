// Compiling a regex, searching with it, and replacing its matches.

#include "nerode/regex.h"

#include <cstddef>

#include "c/boundary.h"
#include "c/handles.h"
#include "nerode/nerode.h"

namespace c = nerode::c;

struct nerode_replacement {
  nerode::Replacement value;
};

namespace {

// `replace` is the method of Regex that does the work.
template <auto replace>
nerode_status ReplaceBy(const nerode_regex* regex, const char* text, size_t length,
                        const nerode_range* range, const nerode_replacement* replacement,
                        nerode_buffer* out, size_t* count) {
  if (replacement == nullptr || out == nullptr) return NERODE_ERROR_ARGUMENT;
  return c::Search(regex, text, length, range, [&](const auto& value, const auto& input) {
    const size_t replaced = (value.*replace)(input, replacement->value, out->value);
    if (count != nullptr) *count = replaced;
    return NERODE_OK;
  });
}

}  // namespace

nerode_status nerode_compile(const char* pattern, size_t length, const nerode_options* options,
                             nerode_regex** regex, nerode_error** error) {
  return c::Make(regex, error, [&]() -> nerode_status {
    if (!c::IsString(pattern, length)) return NERODE_ERROR_ARGUMENT;
    return c::NewOrFail(
        regex, error, nerode::Regex::Compile(c::StringOf(pattern, length), c::OptionsOf(options)));
  });
}

nerode_status nerode_compile_many(const char* const* patterns, const size_t* lengths, size_t count,
                                  const nerode_options* options, nerode_regex** regex,
                                  nerode_error** error) {
  return c::Make(regex, error, [&]() -> nerode_status {
    const auto strings = c::StringsOf(patterns, lengths, count);
    if (!strings) return NERODE_ERROR_ARGUMENT;
    return c::NewOrFail(regex, error, nerode::Regex::CompileMany(*strings, c::OptionsOf(options)));
  });
}

void nerode_regex_free(nerode_regex* regex) { delete regex; }

nerode_status nerode_find(const nerode_regex* regex, const char* text, size_t length,
                          const nerode_range* range, nerode_match* match) {
  return c::Search(regex, text, length, range, [&](const auto& value, const auto& input) {
    return match != nullptr ? c::Give(value.Find(input), match) : c::Found(value.IsMatch(input));
  });
}

nerode_status nerode_full_match(const nerode_regex* regex, const char* text, size_t length,
                                const nerode_range* range) {
  return c::Search(regex, text, length, range, [](const auto& value, const auto& input) {
    return c::Found(value.IsFullMatch(input));
  });
}

nerode_status nerode_count(const nerode_regex* regex, const char* text, size_t length,
                           const nerode_range* range, size_t* count) {
  if (count == nullptr) return NERODE_ERROR_ARGUMENT;
  return c::Search(regex, text, length, range, [&](const auto& value, const auto& input) {
    *count = value.Count(input);
    return NERODE_OK;
  });
}

nerode_status nerode_replacement_new(const nerode_regex* regex, const char* text, size_t length,
                                     nerode_replacement** replacement, nerode_error** error) {
  return c::Make(replacement, error, [&]() -> nerode_status {
    if (regex == nullptr || !c::IsString(text, length)) return NERODE_ERROR_ARGUMENT;
    return c::NewOrFail(replacement, error,
                        regex->value.ParseReplacement(c::StringOf(text, length)),
                        NERODE_ERROR_REPLACEMENT);
  });
}

void nerode_replacement_free(nerode_replacement* replacement) { delete replacement; }

nerode_status nerode_replace(const nerode_regex* regex, const char* text, size_t length,
                             const nerode_range* range, const nerode_replacement* replacement,
                             nerode_buffer* out, size_t* count) {
  return ReplaceBy<&nerode::Regex::ReplaceInto>(regex, text, length, range, replacement, out,
                                                count);
}

nerode_status nerode_replace_all(const nerode_regex* regex, const char* text, size_t length,
                                 const nerode_range* range, const nerode_replacement* replacement,
                                 nerode_buffer* out, size_t* count) {
  return ReplaceBy<&nerode::Regex::ReplaceAllInto>(regex, text, length, range, replacement, out,
                                                   count);
}

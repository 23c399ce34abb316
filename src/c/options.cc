// Options, which are set by number so that new ones change no layout that callers know.

#include "nerode/options.h"

#include <cstddef>
#include <initializer_list>
#include <optional>

#include "c/boundary.h"
#include "c/handles.h"
#include "nerode/nerode.h"

namespace nerode::c {
namespace {

template <typename Value>
struct Field {
  nerode_option option;
  Value Options::* member;
};

constexpr Field<bool> kFlags[] = {
    {NERODE_OPTION_CASE_INSENSITIVE, &Options::case_insensitive},
    {NERODE_OPTION_MULTI_LINE, &Options::multi_line},
    {NERODE_OPTION_DOT_MATCHES_NEWLINE, &Options::dot_matches_newline},
    {NERODE_OPTION_CRLF, &Options::crlf},
    {NERODE_OPTION_UNICODE_CLASSES, &Options::unicode_classes},
    {NERODE_OPTION_WHOLE_WORDS, &Options::whole_words},
    {NERODE_OPTION_GNU_EXTENSIONS, &Options::gnu_extensions},
    {NERODE_OPTION_UNICODE_POSIX_CLASSES, &Options::unicode_posix_classes},
    {NERODE_OPTION_COURSE_NOTATION, &Options::course_notation},
};

constexpr Field<size_t> kLimits[] = {
    {NERODE_OPTION_MAX_NESTING, &Options::max_nesting},
    {NERODE_OPTION_MAX_NFA_STATES, &Options::max_nfa_states},
    {NERODE_OPTION_MAX_DFA_STATES, &Options::max_dfa_states},
    {NERODE_OPTION_MAX_CACHE_BYTES, &Options::max_cache_bytes},
    {NERODE_OPTION_MAX_STREAM_BYTES, &Options::max_stream_bytes},
    {NERODE_OPTION_MAX_PATTERN_BYTES, &Options::max_pattern_bytes},
};

// `choices` are in the order of their constants in C.
template <typename Choice, typename Target>
bool Choose(size_t value, std::initializer_list<Choice> choices, Target& target) {
  if (value >= choices.size()) return false;
  target = choices.begin()[value];
  return true;
}

template <typename Target>
bool ChooseSyntax(size_t value, Target& target) {
  using enum Syntax;
  return Choose(
      value,
      {kRe2, kExtended, kPosix, kTextbook, kLiteral, kPerl, kPython, kOniguruma, kPosixBasic},
      target);
}

bool SetOption(Options& options, nerode_option option, size_t value) {
  for (const Field<bool>& flag : kFlags) {
    if (flag.option == option) return Choose(value, {false, true}, options.*flag.member);
  }
  for (const Field<size_t>& limit : kLimits) {
    if (limit.option != option) continue;
    options.*limit.member = value;
    return true;
  }
  switch (option) {
    case NERODE_OPTION_SYNTAX:
      return ChooseSyntax(value, options.syntax);
    case NERODE_OPTION_FALLBACK_SYNTAX:
      if (value != NERODE_SYNTAX_NONE) return ChooseSyntax(value, options.fallback_syntax);
      options.fallback_syntax = std::nullopt;
      return true;
    case NERODE_OPTION_ENCODING:
      return Choose(value, {Encoding::kUtf8, Encoding::kLatin1}, options.encoding);
    case NERODE_OPTION_MATCH_KIND:
      return Choose(value, {MatchKind::kLeftmostFirst, MatchKind::kLeftmostLongest},
                    options.match_kind);
    case NERODE_OPTION_ENGINE:
      return Choose(value, {Engine::kAuto, Engine::kNfa, Engine::kLazyDfa, Engine::kMinimizedDfa},
                    options.engine);
    default:
      return false;
  }
}

}  // namespace
}  // namespace nerode::c

namespace c = nerode::c;

nerode_status nerode_options_new(nerode_options** options) {
  return c::Make(options, nullptr, [&] { return c::New(options); });
}

nerode_status nerode_options_set(nerode_options* options, nerode_option option, size_t value) {
  const bool is_set = options != nullptr && c::SetOption(options->value, option, value);
  return is_set ? NERODE_OK : NERODE_ERROR_ARGUMENT;
}

void nerode_options_free(nerode_options* options) { delete options; }

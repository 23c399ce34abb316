// The languages of patterns, and comparisons of two that come with a witness.

#include <cstddef>
#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "c/boundary.h"
#include "c/handles.h"
#include "nerode/automata.h"
#include "nerode/nerode.h"

namespace c = nerode::c;

struct nerode_language {
  nerode::Nfa value;
};

namespace {

template <auto decide>
nerode_status Compare(const nerode_language* a, const nerode_language* b, size_t max_states,
                      int* holds, nerode_buffer* witness) {
  if (a == nullptr || b == nullptr || holds == nullptr) return NERODE_ERROR_ARGUMENT;
  return c::Guard([&]() -> nerode_status {
    nerode::Budget budget;
    if (max_states != 0) budget.max_states = max_states;
    absl::StatusOr<nerode::Verdict> verdict = decide(a->value, b->value, budget);
    if (!verdict.ok()) return c::StatusOf(verdict.status());
    if (witness != nullptr) witness->value = std::move(verdict->witness).value_or(std::string());
    *holds = verdict->holds ? 1 : 0;
    return NERODE_OK;
  });
}

}  // namespace

nerode_status nerode_language_new(const char* pattern, size_t length, const nerode_options* options,
                                  nerode_language** language, nerode_error** error) {
  return c::Make(language, error, [&]() -> nerode_status {
    if (!c::IsString(pattern, length)) return NERODE_ERROR_ARGUMENT;
    return c::NewOrFail(
        language, error,
        nerode::Nfa::FromPattern(c::StringOf(pattern, length), c::OptionsOf(options)));
  });
}

nerode_status nerode_language_accepts(const nerode_language* language, const char* word,
                                      size_t length) {
  if (language == nullptr || !c::IsString(word, length)) return NERODE_ERROR_ARGUMENT;
  return c::Guard([&] { return c::Found(language->value.Accepts(c::StringOf(word, length))); });
}

void nerode_language_free(nerode_language* language) { delete language; }

nerode_status nerode_equivalent(const nerode_language* a, const nerode_language* b,
                                size_t max_states, int* holds, nerode_buffer* witness) {
  return Compare<nerode::Equivalent>(a, b, max_states, holds, witness);
}

nerode_status nerode_subset(const nerode_language* a, const nerode_language* b, size_t max_states,
                            int* holds, nerode_buffer* witness) {
  return Compare<nerode::IsSubset>(a, b, max_states, holds, witness);
}

nerode_status nerode_disjoint(const nerode_language* a, const nerode_language* b, size_t max_states,
                              int* holds, nerode_buffer* witness) {
  return Compare<nerode::Disjoint>(a, b, max_states, holds, witness);
}

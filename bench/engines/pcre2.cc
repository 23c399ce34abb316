// PCRE2 as pcre2jit(3) and pcre2perform(3) advise: the JIT's fast path, which checks no UTF-8, with
// one match block and one stack for all calls, and no capturing where the model needs none.

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "engines/engines.h"

namespace nerode::bench {
namespace {

using Code = Owned<pcre2_code, pcre2_code_free>;

PCRE2_SPTR Units(std::string_view text) { return reinterpret_cast<PCRE2_SPTR>(text.data()); }

// The default stack and match limit are too small for some rows. The context lasts for the whole
// run, so that no compile row pays for it.
pcre2_match_context* SharedContext() {
  static pcre2_match_context* const kContext = [] {
    pcre2_match_context* context = pcre2_match_context_create(nullptr);
    pcre2_jit_stack_assign(context, nullptr, pcre2_jit_stack_create(1 << 20, 64 << 20, nullptr));
    pcre2_set_match_limit(context, std::numeric_limits<uint32_t>::max());
    return context;
  }();
  return kContext;
}

class Pcre2Searcher final : public SteppingSearcher<Pcre2Searcher> {
 public:
  Pcre2Searcher(const Workload& workload, Code code)
      : SteppingSearcher(workload),
        code_(std::move(code)),
        match_(pcre2_match_data_create_from_pattern(code_.get(), nullptr)),
        offsets_(pcre2_get_ovector_pointer(match_.get())) {}

  size_t Run(std::string_view text) override {
    const size_t count = SteppingSearcher::Run(text);
    return gave_up_ ? kGaveUp : count;
  }

  bool IsMatch(std::string_view text) { return Find(text, 0, /*with_groups=*/false).has_value(); }

  std::optional<Span> Find(std::string_view text, size_t from, bool /*with_groups*/) {
    pairs_ =
        pcre2_jit_match(code_.get(), Units(text), text.size(), from, 0, match_.get(), context_);
    if (pairs_ >= 0) return Span{offsets_[0], offsets_[1]};
    gave_up_ |= pairs_ != PCRE2_ERROR_NOMATCH;
    return std::nullopt;
  }

  size_t GroupsSet() const {
    size_t set = 0;
    for (int i = 0; i < pairs_; ++i) set += offsets_[2 * i] != PCRE2_UNSET;
    return set;
  }

 private:
  Code code_;
  Owned<pcre2_match_data, pcre2_match_data_free> match_;
  const PCRE2_SIZE* offsets_;
  pcre2_match_context* context_ = SharedContext();
  int pairs_ = 0;
  bool gave_up_ = false;
};

uint32_t Pcre2Flags(const Workload& workload) {
  uint32_t flags = workload.perl ? 0 : PCRE2_DOLLAR_ENDONLY;
  if (workload.case_insensitive) flags |= PCRE2_CASELESS;
  if (workload.unicode) flags |= PCRE2_UTF | PCRE2_UCP;
  const Model model = workload.model;
  if (model == Model::kCount || model == Model::kCountSpans || model == Model::kGrep) {
    flags |= PCRE2_NO_AUTO_CAPTURE;
  }
  return flags;
}

absl::Status Error(int code) {
  std::array<PCRE2_UCHAR, 256> message{};
  pcre2_get_error_message(code, message.data(), message.size());
  return absl::InvalidArgumentError(reinterpret_cast<const char*>(message.data()));
}

}  // namespace

SearcherOr CompilePcre2(const Workload& workload) {
  if (workload.patterns.size() != 1) return absl::UnimplementedError("takes exactly one pattern");
  const std::string& pattern = workload.patterns.front();
  int error = 0;
  PCRE2_SIZE offset = 0;
  Code code(pcre2_compile(Units(pattern), pattern.size(), Pcre2Flags(workload), &error, &offset,
                          nullptr));
  if (code == nullptr) return Error(error);
  error = pcre2_jit_compile(code.get(), PCRE2_JIT_COMPLETE);
  if (error != 0) return Error(error);
  return std::make_unique<Pcre2Searcher>(workload, std::move(code));
}

}  // namespace nerode::bench

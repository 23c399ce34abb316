// The compiled forms of a nerode.RuleSet.

#ifndef NERODE_PYTHON_RULE_ENGINES_H_
#define NERODE_PYTHON_RULE_ENGINES_H_

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "nerode/rule_set.h"
#include "python/engines.h"

namespace nerode::python {

// As Engines, but it skips the rules that do not compile.
class RuleEngines {
 public:
  RuleEngines(std::vector<std::string> sources, const Options& options)
      : sources_(std::move(sources)), options_(options), narrow_(Compile(/*is_wide=*/false)) {}

  bool is_str() const { return options_.encoding != Encoding::kLatin1; }

  const RuleSet& For(bool is_wide) {
    if (!is_wide) return narrow_;
    if (wide_) return *wide_;
    RuleSet rules = Compile(/*is_wide=*/true);
    // A rule may be past a limit only with Unicode's classes. It must not be skipped in silence.
    for (const RuleError& error : rules.Errors()) {
      if (narrow_.GroupCount(error.rule) > 0) RaisePatternError(error.status);
    }
    return wide_ ? *wide_ : wide_.emplace(std::move(rules));
  }

 private:
  RuleSet Compile(bool is_wide) const {
    const GilRelease release;
    return RuleSet::CompileValid(sources_, ForTexts(options_, is_wide));
  }

  std::vector<std::string> sources_;
  Options options_;
  RuleSet narrow_;
  std::optional<RuleSet> wide_;
};

}  // namespace nerode::python

#endif  // NERODE_PYTHON_RULE_ENGINES_H_

// Binds RuleSet. Each function that gives matches takes `patterns`, which has each rule's Pattern.

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "pybind11/stl.h"
#include "python/bindings.h"
#include "python/match.h"
#include "python/pace.h"
#include "python/rule_engines.h"

namespace nerode::python {
namespace {

// A text, ready for the rules that suit it.
struct RuleSearch {
  RuleSearch(RuleEngines& engines, py::object new_text)
      : text(std::move(new_text)),
        subject(text.ptr(), engines.is_str()),
        rules(engines.For(subject.is_wide())) {
    if (subject.is_wide()) subject.Cover(0, subject.length());
  }

  template <typename Result>
  Result Ask(Result (RuleSet::*question)(const Input&) const) const {
    const Input input = subject.input();
    const GilRelease release(IsLong(input));
    return (rules.*question)(input);
  }

  py::object ToMatch(const Captures& captures, const py::object& patterns) const {
    const int rule = captures[0]->pattern;
    const py::object pattern = patterns[py::int_(rule)];
    PatternObject& own = AsPattern(pattern);
    GroupSpans spans(own->engines.group_count());
    CopySpans(captures, spans);
    return NewMatch(own, subject, spans, rule);
  }

  py::object text;
  Subject subject;
  const RuleSet& rules;
};

class RuleScanner {
 public:
  RuleScanner(RuleEngines& engines, const py::object& text, py::object patterns)
      : search_(std::in_place, engines, Unchanging(text)), patterns_(std::move(patterns)) {}

  py::object Next() {
    const ExclusiveUse use(is_busy_);
    if (search_ && next_ == batch_.size()) Refill();
    if (next_ < batch_.size()) return search_->ToMatch(batch_[next_++], patterns_);
    search_.reset();  // That frees the buffer.
    throw py::stop_iteration();
  }

 private:
  using Iterator = RuleRange<Captures>::Iterator;

  // Batches double, so the GIL is seldom released, and a caller who stops early loses little.
  void Refill() {
    constexpr size_t kLargestBatch = 1024;
    const bool is_first = batch_.empty();
    const size_t size = std::clamp<size_t>(2 * batch_.size(), 1, kLargestBatch);
    const Input input = search_->subject.input();
    const GilRelease release(IsLong(input));
    if (is_first) at_ = search_->rules.CaptureAll(input).begin();
    batch_.clear();
    next_ = 0;
    if (!is_first && at_ != Iterator()) ++at_;
    while (at_ != Iterator()) {
      batch_.push_back(*at_);
      if (batch_.size() == size) break;
      ++at_;
    }
  }

  // A pass over rules reads ahead, and cannot be taken up again from a match.
  static py::object Unchanging(const py::object& text) {
    const Chars chars(text.ptr());
    return chars.is_writable() ? chars.Slice(0, chars.length()) : text;
  }

  std::optional<RuleSearch> search_;
  py::object patterns_;
  Iterator at_;
  std::vector<Captures> batch_;
  size_t next_ = 0;
  bool is_busy_ = false;
};

std::unique_ptr<RuleEngines> CompileRules(const py::list& rules, int flags,
                                          const std::string& syntax, bool is_str) {
  std::vector<std::string> sources;
  for (const py::handle rule : rules) sources.push_back(SourceOf(rule.ptr()));
  return std::make_unique<RuleEngines>(std::move(sources), OptionsOf(flags, syntax, is_str));
}

std::vector<int> SkippedRules(RuleEngines& engines) {
  std::vector<int> rules;
  for (const RuleError& error : engines.For(/*is_wide=*/false).Errors())
    rules.push_back(error.rule);
  return rules;
}

}  // namespace

void BindRules(py::module_& module) {
  using Text = const py::object&;
  py::class_<RuleScanner>(module, "RuleScanner")
      .def("__iter__", [](const py::object& self) { return self; })
      .def("__next__", &RuleScanner::Next);
  py::class_<RuleEngines>(module, "Rules")
      .def(py::init(&CompileRules))
      .def("skipped", &SkippedRules)
      .def("explain",
           [](RuleEngines& self) { return StrOfMessage(self.For(/*is_wide=*/false).Explain()); })
      .def("is_match", [](RuleEngines& self,
                          Text text) { return RuleSearch(self, text).Ask(&RuleSet::IsMatch); })
      .def("matching", [](RuleEngines& self,
                          Text text) { return RuleSearch(self, text).Ask(&RuleSet::Matching); })
      .def("first",
           [](RuleEngines& self, Text text, const py::object& patterns) {
             const RuleSearch search(self, text);
             const std::optional<Captures> first = search.Ask(&RuleSet::CaptureFirst);
             return first ? search.ToMatch(*first, patterns) : py::none();
           })
      .def("each",
           [](RuleEngines& self, Text text, const py::object& patterns) {
             const RuleSearch search(self, text);
             py::list matches;
             for (const Captures& each : search.Ask(&RuleSet::CaptureEach))
               matches.append(search.ToMatch(each, patterns));
             return matches;
           })
      .def(
          "finditer",
          [](RuleEngines& self, Text text, const py::object& patterns) {
            return std::make_unique<RuleScanner>(self, text, patterns);
          },
          py::keep_alive<0, 1>());
}

}  // namespace nerode::python

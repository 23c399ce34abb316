// Binds the functions of nerode.arrow: each runs a kernel over a column, in one thread or several.

#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <future>
#include <memory>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

#include "pybind11/stl.h"
#include "python/arrow/kernels.h"
#include "python/arrow/result.h"
#include "python/arrow/row_joiner.h"
#include "python/arrow/text_column.h"
#include "python/bindings.h"
#include "python/pattern.h"
#include "python/rule_engines.h"
#include "python/template.h"

namespace nerode::python {
namespace {

bool joins_rows = true;

// A column, with the engines for its rows. `Source` is Engines or RuleEngines.
template <typename Source>
class ColumnSearch {
 public:
  ColumnSearch(const py::object& column, Source& source)
      : is_str_(source.is_str()),
        column_(column, is_str_),
        narrow_(source.For(/*is_wide=*/false)),
        wide_(source.For(is_str_)) {
    if constexpr (kHasPattern)
      may_join_ = joins_rows && is_str_ && !source.Outline(/*is_wide=*/true).has_anchors;
  }

  TextType type() const { return {is_str_, column_.is_small()}; }

  // Each range of rows gets a kernel that is made from `arguments`, and gives a chunk.
  template <typename Kernel, typename... Arguments>
  ColumnResult Run(size_t threads, const Arguments&... arguments) const {
    const GilRelease release;
    const std::vector<RowRange> ranges = column_.Cut(threads);
    ColumnResult result;
    result.chunks.resize(ranges.size());
    std::atomic<size_t> next = 0;
    const auto work = [&] {
      for (size_t i = next++; i < ranges.size(); i = next++)
        result.chunks[i] = std::make_shared<BuiltArray>(RunOn(ranges[i], Kernel(arguments...)));
    };
    std::vector<std::future<void>> others;
    for (size_t i = 1; i < std::min(threads, ranges.size()); ++i)
      others.push_back(std::async(std::launch::async, work));
    work();
    for (std::future<void>& other : others) other.get();
    return result;
  }

 private:
  using Engine = std::remove_reference_t<decltype(std::declval<Source>().For(false))>;
  static constexpr bool kHasPattern = std::is_same_v<Source, Engines>;

  template <typename Kernel>
  BuiltArray RunOn(RowRange range, Kernel kernel) const {
    std::array<std::string_view, 1024> room;
    RowJoiner joiner;
    for (size_t at = range.begin; at < range.end; at += room.size()) {
      const std::span<std::string_view> rows(room.data(), std::min(room.size(), range.end - at));
      column_.Read(range.chunk, at, rows);
      if constexpr (kHasPattern) {
        if (may_join_ && joiner.Join(rows)) {
          joiner.Search(joiner.is_ascii() ? narrow_ : wide_, kernel);
          continue;
        }
      }
      for (const std::string_view row : rows) {
        if (row.data() == nullptr) {
          kernel.AddNull();
        } else {
          kernel.Add(row, !is_str_ || IsAscii(row) ? narrow_ : wide_);
        }
      }
    }
    return std::move(kernel).Finish();
  }

  bool is_str_;
  TextColumn column_;
  Engine& narrow_;
  Engine& wide_;
  bool may_join_ = false;
};

template <typename Kernel>
ColumnResult RunPattern(const py::object& column, const py::object& pattern, size_t threads) {
  return ColumnSearch(column, AsPattern(pattern)->engines).template Run<Kernel>(threads);
}

template <typename Kernel>
ColumnResult RunRules(const py::object& column, RuleEngines& rules, size_t threads) {
  return ColumnSearch(column, rules).template Run<Kernel>(threads);
}

ColumnResult ExtractColumn(const py::object& column, const py::object& pattern,
                           const std::vector<ExtractKernel::Field>& fields, bool is_struct,
                           size_t threads) {
  const ColumnSearch search(column, AsPattern(pattern)->engines);
  return search.Run<ExtractKernel>(threads, fields, is_struct, search.type());
}

ColumnResult ReplaceColumn(const py::object& column, const py::object& pattern,
                           const py::object& replacement, size_t limit, size_t threads) {
  PatternObject& own = AsPattern(pattern);
  const Template parsed(own, replacement.ptr());
  std::vector<ReplaceKernel::Piece> pieces(1);
  for (PyObject* const piece : parsed.pieces()) {
    if (PyTuple_CheckExact(piece)) {
      pieces.back().groups = py::handle(piece).cast<Namesakes>();
      pieces.emplace_back();
    } else {
      // Arrow's strings hold no surrogates, which the cast refuses.
      pieces.back().text += own->engines.is_str() ? std::string(py::str(piece)) : SourceOf(piece);
    }
  }
  if (pieces.back().text.empty()) pieces.pop_back();
  const ColumnSearch search(column, own->engines);
  return search.Run<ReplaceKernel>(threads, pieces, parsed.group_count() > 1, limit, search.type());
}

ColumnResult SplitColumn(const py::object& column, const py::object& pattern, size_t limit,
                         size_t threads) {
  const ColumnSearch search(column, AsPattern(pattern)->engines);
  return search.Run<SplitKernel>(threads, limit, search.type());
}

}  // namespace

void BindColumns(py::module_& module) {
  py::class_<ColumnResult>(module, "Column",
                           "A column that any library with Arrow's C interface can take.")
      .def(
          "__arrow_c_stream__",
          [](const ColumnResult& self, const py::object& /*wish*/) { return self.Export(); },
          py::arg("requested_schema") = py::none());
  module.def("set_joins_rows", [](bool is_on) { joins_rows = is_on; })
      .def("test_column", &RunPattern<TestKernel>)
      .def("count_column", &RunPattern<CountKernel>)
      .def("extract_column", &ExtractColumn)
      .def("replace_column", &ReplaceColumn)
      .def("split_column", &SplitColumn)
      .def("test_column_by_rules", &RunRules<TestKernel>)
      .def("first_rule_column", &RunRules<FirstRuleKernel>)
      .def("matching_rules_column", &RunRules<MatchingRulesKernel>);
}

}  // namespace nerode::python

// Searches many short rows as one text, since a call costs more than a short row does.
//
// Between the rows goes a byte that is never valid in UTF-8. It matches nothing and is no word
// character, so a pattern with no anchors cannot tell it from the edge of the text.

#ifndef NERODE_PYTHON_ARROW_ROW_JOINER_H_
#define NERODE_PYTHON_ARROW_ROW_JOINER_H_

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "nerode/regex.h"
#include "python/arrow/builders.h"
#include "python/subject.h"
#include "python/utf8_copy.h"

namespace nerode::python {

class RowJoiner {
 public:
  // Returns false if these rows are better searched one by one. A null has a null data().
  bool Join(std::span<const std::string_view> rows) {
    if (rest_ > 0) {
      --rest_;
      return false;
    }
    size_t size = 0;
    for (const std::string_view row : rows) size += row.size() + 1;
    if (size > kLongestMeanRow * rows.size()) return false;
    text_.resize(size);
    char* out = text_.data();
    for (const std::string_view row : rows) {
      CopyBytes(row, out);
      out += row.size();
      *out++ = '\0';
    }
    is_ascii_ = IsAscii(text_);
    out = text_.data();
    for (const std::string_view row : rows) {
      out += row.size();
      *out++ = kSeparator;
    }
    rows_ = rows;
    return true;
  }

  bool is_ascii() const { return is_ascii_; }

  // Gives each row that was joined to `kernel`.
  template <typename Kernel>
  void Search(const Regex& regex, Kernel& kernel) {
    kernel.wants_groups() ? Distribute(regex.CaptureAll(text_), kernel)
                          : Distribute(regex.FindAll(text_), kernel);
  }

 private:
  static constexpr char kSeparator = '\xFF';
  static constexpr size_t kLongestMeanRow = 256;
  // The batches that are not joined after one in which most matches were of no use.
  static constexpr size_t kRest = 32;

  // The matches that begin by `last`. Going through them moves the search of all rows on.
  template <typename Iterator>
  struct RowMatches {
    struct End {};

    RowMatches begin() const { return *this; }
    End end() const { return {}; }
    const auto& operator*() const { return **next; }
    void operator++() { ++*next; }
    bool operator==(End /*end*/) const { return *next == *no_more || WholeOf(**next).begin > last; }

    Iterator* next;
    const Iterator* no_more;
    size_t last;
  };

  template <typename Range, typename Kernel>
  void Distribute(const Range& all, Kernel& kernel) {
    auto next = all.begin();
    const auto no_more = all.end();
    size_t at = 0;
    size_t passed_over = 0;
    for (const std::string_view row : rows_) {
      RowMatches<decltype(next)> matches = {&next, &no_more, at + row.size()};
      row.data() == nullptr ? kernel.AddNull()
                            : kernel.AddMatches({text_.data() + at, row.size()}, matches);
      for (; matches != matches.end(); ++matches) ++passed_over;
      at += row.size() + 1;
    }
    // A kernel that takes only a row's first match leaves that one behind too.
    if (passed_over > 2 * rows_.size()) rest_ = kRest;
  }

  std::span<const std::string_view> rows_;
  std::string text_;
  bool is_ascii_ = false;
  size_t rest_ = 0;
};

}  // namespace nerode::python

#endif  // NERODE_PYTHON_ARROW_ROW_JOINER_H_

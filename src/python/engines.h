// The compiled forms of one Python pattern, each made when it is first needed.

#ifndef NERODE_PYTHON_ENGINES_H_
#define NERODE_PYTHON_ENGINES_H_

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "nerode/options.h"
#include "nerode/outline.h"
#include "nerode/regex.h"
#include "python/subject.h"

namespace nerode::python {

// The options for a pattern with `re`'s flags, in the syntax of that name. The flags for spacing
// and debugging do not count.
Options OptionsOf(int flags, std::string_view syntax, bool is_str);

// The same, for texts that are all ASCII unless `is_wide`.
inline Options ForTexts(Options options, bool is_wide) {
  options.only_ascii = !is_wide && options.encoding != Encoding::kLatin1;
  return options;
}

// The bytes of a pattern: those of a bytes, or a str in UTF-8.
std::string SourceOf(PyObject* pattern);

// Its methods need the GIL. A Regex that one has returned does not, and stays where it is.
class Engines {
 public:
  // Raises nerode.error if it does not compile.
  Engines(std::string source, const Options& options);

  const Options& options() const { return options_; }
  bool is_str() const { return options_.encoding != Encoding::kLatin1; }
  size_t group_count() const { return group_count_; }  // Group 0 included.

  const Regex& For(bool is_wide, bool is_end_anchored = false) {
    const std::optional<Regex>& regex = regexes_[is_wide][is_end_anchored];
    return regex ? *regex : Compile(is_wide, is_end_anchored);
  }

  const PatternOutline& Outline(bool is_wide);

  // Makes `subject` ready for a search that reads no character from `last` on.
  void Cover(Subject& subject, Py_ssize_t last);
  void Cover(Subject& subject) {
    if (subject.is_wide()) Cover(subject, subject.endpos());
  }

  // The last index from which an attempt surely reads only what is covered of a wide `subject`, and
  // so fares as in the whole. It is before pos() if there is none.
  Py_ssize_t LastSafeStart(const Subject& subject);

 private:
  const Regex& Compile(bool is_wide, bool is_end_anchored);

  std::string source_;
  Options options_;
  std::array<std::array<std::optional<Regex>, 2>, 2> regexes_;
  std::array<std::optional<PatternOutline>, 2> outlines_;
  size_t group_count_;
};

}  // namespace nerode::python

#endif  // NERODE_PYTHON_ENGINES_H_

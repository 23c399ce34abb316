// Moves about in a run of whole lines.

#ifndef NERODE_CLI_GREP_LINES_H_
#define NERODE_CLI_GREP_LINES_H_

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace nerode::cli::grep {

// Bytes [begin, end) of some Lines. The byte that ends the line is at `end`.
struct LineSpan {
  size_t begin;
  size_t end;

  size_t next() const { return end + 1; }
};

// Text in which every line, the last one too, is ended by `line_end`.
struct Lines {
  std::string_view text;
  char line_end = '\n';
  bool last_end_is_added = false;  // The file did not have it.

  size_t size() const { return text.size(); }
  std::string_view operator[](LineSpan line) const {
    return {text.data() + line.begin, line.end - line.begin};
  }

  std::string_view AsInFile() const { return text.substr(0, size() - (last_end_is_added ? 1 : 0)); }

  // Where the line that holds byte `at` begins, and where it ends.
  size_t BeginOf(size_t at) const {
    const auto* const found = static_cast<const char*>(memrchr(text.data(), line_end, at));
    return found == nullptr ? 0 : static_cast<size_t>(found - text.data()) + 1;
  }
  size_t EndOf(size_t at) const { return text.find(line_end, at); }

  LineSpan LineFrom(size_t begin) const { return {begin, EndOf(begin)}; }

  // Goes back `count` lines from the start of a line, but not past `floor`.
  size_t Back(size_t at, size_t count, size_t floor) const {
    for (; count > 0 && at > floor; --count) at = BeginOf(at - 1);
    return at;
  }

  // The number of lines that end in [begin, end).
  size_t Count(size_t begin, size_t end) const {
    size_t count = CountInStrides<128>(begin, end);
    count += CountInStrides<16>(begin, end);
    return count + CountInStrides<1>(begin, end);
  }

 private:
  // Counts in as many whole strides as there are, and moves `at` past them. Sums that fit in a byte
  // let the compiler use a vector lane for each byte of text.
  template <size_t Stride>
  size_t CountInStrides(size_t& at, size_t end) const {
    size_t count = 0;
    for (; end - at >= Stride; at += Stride) {
      uint8_t sum = 0;
      for (size_t i = 0; i < Stride; ++i) sum += text[at + i] == line_end ? 1 : 0;
      count += sum;
    }
    return count;
  }
};

}  // namespace nerode::cli::grep

#endif  // NERODE_CLI_GREP_LINES_H_

// Notices that a text, which is read in pieces, is not UTF-8.

#ifndef NERODE_CLI_UTF8_WATCH_H_
#define NERODE_CLI_UTF8_WATCH_H_

#include <cstddef>
#include <string>
#include <string_view>

namespace nerode::cli {

class Utf8Watch {
 public:
  Utf8Watch() = default;
  // Checks only `sample_size` bytes of each piece, from the first that is not ASCII.
  explicit Utf8Watch(size_t sample_size) : sample_size_(sample_size) {}

  // Returns true once, at the first fault. A piece may end within a character, unless the next is
  // empty.
  bool FindsFault(std::string_view piece);

 private:
  bool IsSound(std::string_view piece);

  size_t sample_size_ = std::string_view::npos;
  std::string last_character_;  // The next piece may go on with it.
  bool has_found_ = false;
};

// What a search says of a file with such a fault.
std::string NotUtf8Warning(std::string_view name);

}  // namespace nerode::cli

#endif  // NERODE_CLI_UTF8_WATCH_H_

// A path that is too long for one call is followed in pieces, each from the directory before it.

#include "cli/system_calls.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "absl/types/span.h"

namespace nerode::cli {
namespace {

template <typename Call>
auto Uninterrupted(Call call) {
  while (true) {
    const auto result = call();
    if (result >= 0 || errno != EINTR) return result;
  }
}

// Another process may have made a shared pipe or terminal non-blocking.
template <typename Call>
ssize_t WhenReady(pollfd wanted, Call call) {
  while (true) {
    const ssize_t count = Uninterrupted(call);
    if (count >= 0 || errno != EAGAIN) return count;
    poll(&wanted, 1, -1);
  }
}

void CloseDirectory(int directory) {
  const int error = errno;
  if (directory != AT_FDCWD) close(directory);
  errno = error;
}

// Returns `call(directory, rest)`, where the two together name `path`, or -1.
template <typename Call>
int AtPath(const std::string& path, Call call) {
  int directory = AT_FDCWD;
  size_t from = 0;
  while (path.size() - from >= PATH_MAX) {
    const size_t slash = path.rfind('/', from + PATH_MAX - 2);
    if (slash == std::string::npos || slash < from) break;
    const std::string piece = path.substr(from, slash + 1 - from);
    const int inner =
        Uninterrupted([&] { return openat(directory, piece.c_str(), O_PATH | O_DIRECTORY); });
    CloseDirectory(std::exchange(directory, inner));
    if (inner < 0) return -1;
    from = std::min(path.find_first_not_of('/', slash), path.size());
  }
  const char* const rest = from > 0 && from == path.size() ? "." : path.c_str() + from;
  const int result = Uninterrupted([&] { return call(directory, rest); });
  CloseDirectory(directory);
  return result;
}

}  // namespace

int OpenPath(const std::string& path, int flags) {
  return AtPath(
      path, [flags](int directory, const char* rest) { return openat(directory, rest, flags); });
}

std::optional<struct stat> StatPath(const std::string& path, Links links) {
  struct stat facts = {};
  const int result = AtPath(path, [&](int directory, const char* rest) {
    return fstatat(directory, rest, &facts, links == Links::kFollow ? 0 : AT_SYMLINK_NOFOLLOW);
  });
  return result == 0 ? std::optional(facts) : std::nullopt;
}

ssize_t ReadSome(int descriptor, absl::Span<char> buffer) {
  return WhenReady({.fd = descriptor, .events = POLLIN},
                   [&] { return read(descriptor, buffer.data(), buffer.size()); });
}

bool WriteAll(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = WhenReady({.fd = descriptor, .events = POLLOUT},
                                    [&] { return write(descriptor, bytes.data(), bytes.size()); });
    if (count < 0) return false;
    bytes.remove_prefix(static_cast<size_t>(count));
  }
  return true;
}

}  // namespace nerode::cli

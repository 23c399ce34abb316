// Stands in for libFuzzer: runs a fuzz target once on each file of a folder.

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <system_error>
#include <vector>

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);

namespace {

// Returns whether `file` could be read. A target that finds a fault does not return.
bool Replay(const std::filesystem::path& file) {
  std::fprintf(stderr, "%s\n", file.c_str());
  std::error_code error;
  const size_t size = std::filesystem::file_size(file, error);
  if (error) return false;
  // Of the exact size, so that a sanitizer sees any read past the end.
  std::vector<char> bytes(size);
  std::ifstream stream(file, std::ios::binary);
  if (!stream.read(bytes.data(), static_cast<std::streamsize>(size))) return false;
  LLVMFuzzerTestOneInput(reinterpret_cast<const uint8_t*>(bytes.data()), size);
  return true;
}

int Fail(const char* problem, const char* subject) {
  std::fprintf(stderr, "%s %s\n", problem, subject);
  return 1;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) return Fail("usage:", "fuzz_NAME FOLDER");
  std::error_code error;
  const std::filesystem::directory_iterator files(argv[1], error);
  if (files == end(files)) return Fail("no inputs in", argv[1]);
  for (const std::filesystem::directory_entry& file : files) {
    if (!Replay(file.path())) return Fail("cannot read", file.path().c_str());
  }
  return 0;
}

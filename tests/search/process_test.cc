// Searches in a process that forks, or that unloads the library.

#include <dlfcn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <latch>
#include <stop_token>
#include <thread>

#include "gtest/gtest.h"
#include "nerode/regex.h"

namespace nerode::test {
namespace {

TEST(Process, AChildSearchesThoughAnotherThreadWasCompiling) {
  const Regex before = *Regex::Compile("(a+)b");
  const std::jthread compiler([](const std::stop_token& stop) {
    while (!stop.stop_requested()) Regex::Compile(R"((?u)\bx)")->IsMatch("x");
  });
  for (int i = 0; i < 300; ++i) {
    const pid_t child = fork();
    ASSERT_GE(child, 0);
    if (child == 0) {
      // A child that hangs is ended, and so fails.
      alarm(30);
      const bool found = before.Capture("aab").has_value();
      _exit(found && Regex::Compile(R"((?u)\bé)")->IsMatch("é") ? 0 : 1);
    }
    int status = 0;
    ASSERT_EQ(waitpid(child, &status, 0), child);
    ASSERT_EQ(status, 0) << "child " << i;
  }
}

TEST(Process, AThreadEndsAfterThePluginThatItUsedIsUnloaded) {
  void* const plugin = dlopen(NERODE_TEST_PLUGIN, RTLD_NOW);
  ASSERT_NE(plugin, nullptr) << dlerror();
  const auto count_calls = reinterpret_cast<int (*)()>(dlsym(plugin, "CountCalls"));
  std::latch used(1);
  std::latch unloaded(1);
  const std::jthread thread([&] {
    EXPECT_EQ(count_calls(), 1);
    EXPECT_EQ(count_calls(), 2);
    used.count_down();
    unloaded.wait();
  });
  used.wait();
  EXPECT_EQ(count_calls(), 1);
  EXPECT_EQ(dlclose(plugin), 0);
  EXPECT_EQ(dlopen(NERODE_TEST_PLUGIN, RTLD_NOW | RTLD_NOLOAD), nullptr);
  unloaded.count_down();
}

}  // namespace
}  // namespace nerode::test

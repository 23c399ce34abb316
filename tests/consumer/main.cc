// Searches a text as a program outside the project would, and prints the hosts that it finds.

#include <nerode/regex.h>

#include <iostream>

int main() {
  const auto regex = nerode::Regex::Compile(R"((?<user>\w+)@(?<host>[\w.]+))");
  if (!regex.ok()) {
    std::cerr << regex.status() << '\n';
    return 1;
  }
  for (const nerode::Captures& groups : regex->CaptureAll("ann@example.org, bo@example.net")) {
    std::cout << groups["host"]->text << '\n';
  }
}

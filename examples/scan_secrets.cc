// Looks for credentials in standard input, of any length, and prints where they are.
//
//   git log -p | scan_secrets

#include <array>
#include <iostream>
#include <string>
#include <string_view>
#include <vector>

#include "nerode/rule_set.h"
#include "nerode/stream.h"

namespace {

absl::Status Scan(std::istream& input) {
  static constexpr std::array kKinds = {"access key", "password", "private key"};
  const std::vector<std::string> patterns = {
      R"(\b(?<secret>AKIA[A-Z2-7]{16})\b)",
      R"re((?i)password\s{0,8}[:=]\s{0,8}"(?<secret>[^"\n]{6,64})")re",
      R"(-----BEGIN (?<secret>[A-Z ]{0,20}PRIVATE KEY)-----)"};
  const absl::StatusOr<nerode::RuleSet> rules = nerode::RuleSet::Compile(patterns);
  if (!rules.ok()) return rules.status();

  const auto print = [](const nerode::Captures& captures) {
    const nerode::Match secret = *captures["secret"];
    std::cout << kKinds[secret.pattern] << " at " << secret.begin << ": "
              << secret.text.substr(0, 4) << "...\n";
  };
  nerode::Stream stream(*rules);
  std::string buffer(64 << 10, '\0');
  while (input.read(buffer.data(), std::ssize(buffer)) || input.gcount() > 0) {
    const std::string_view chunk(buffer.data(), input.gcount());
    if (absl::Status status = stream.FeedCaptures(chunk, print); !status.ok()) return status;
  }
  return input.bad() ? absl::DataLossError("cannot read the input") : stream.FinishCaptures(print);
}

}  // namespace

int main() {
  const absl::Status status = Scan(std::cin);
  if (!status.ok()) std::cerr << status << '\n';
  return status.ok() ? 0 : 2;
}

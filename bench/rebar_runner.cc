// Enters Nerode in rebar: reads one benchmark from stdin as `key:length:value\n` records, and
// prints `nanoseconds,count` for each sample.

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <iostream>
#include <iterator>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "engines/engines.h"
#include "workload.h"

namespace nerode::bench {
namespace {

using Clock = std::chrono::steady_clock;

// Sampling stops at whichever is reached first.
struct Budget {
  int64_t iterations = 0;
  int64_t nanoseconds = 0;
};

struct Request {
  Workload workload;
  Budget warm_up;
  Budget measured;
};

struct Sample {
  int64_t nanoseconds;
  size_t count;
};

int64_t NanosecondsSince(Clock::time_point start) {
  return std::chrono::nanoseconds(Clock::now() - start).count();
}

// Returns whether `key` is known and `value` suits it.
bool SetField(Request& request, std::string_view key, std::string value) {
  Workload& workload = request.workload;
  if (key == "case-insensitive") return absl::SimpleAtob(value, &workload.case_insensitive);
  if (key == "unicode") return absl::SimpleAtob(value, &workload.unicode);
  if (key == "max-iters") return absl::SimpleAtoi(value, &request.measured.iterations);
  if (key == "max-time") return absl::SimpleAtoi(value, &request.measured.nanoseconds);
  if (key == "max-warmup-iters") return absl::SimpleAtoi(value, &request.warm_up.iterations);
  if (key == "max-warmup-time") return absl::SimpleAtoi(value, &request.warm_up.nanoseconds);
  if (key == "model") {
    const std::optional<Model> model = ParseModel(value);
    if (model) workload.model = *model;
    return model.has_value();
  }
  if (key == "pattern") {
    workload.patterns.push_back(std::move(value));
  } else if (key == "haystack") {
    workload.text = std::make_shared<const std::string>(std::move(value));
  } else if (key != "name") {
    return false;
  }
  return true;
}

absl::StatusOr<Request> ParseRequest(std::string_view input) {
  Request request;
  for (size_t at = 0; at < input.size();) {
    const size_t key_end = input.find(':', at);
    const size_t length_end = input.find(':', key_end + 1);
    size_t length = 0;
    if (length_end == std::string_view::npos || key_end == std::string_view::npos ||
        !absl::SimpleAtoi({&input[key_end + 1], length_end - key_end - 1}, &length) ||
        length >= input.size() - length_end - 1 || input[length_end + 1 + length] != '\n') {
      return absl::InvalidArgumentError(absl::StrCat("no key:length:value record at byte ", at));
    }
    const std::string key(input.substr(at, key_end - at));
    if (!SetField(request, key, std::string(input.substr(length_end + 1, length)))) {
      return absl::InvalidArgumentError("unknown key or unsupported value in record '" + key + "'");
    }
    at = length_end + length + 2;
  }
  if (request.workload.text == nullptr) return absl::InvalidArgumentError("no haystack record");
  return request;
}

// rebar's compile model times compiling alone, and counts afterwards.
Sample TimeCompile(const Workload& workload) {
  const Clock::time_point start = Clock::now();
  const SearcherOr searcher = CompileNerode(workload);
  const int64_t nanoseconds = NanosecondsSince(start);
  return {nanoseconds, (*searcher)->Run(*workload.text)};
}

Sample TimeSearch(Searcher& searcher, std::string_view text) {
  const Clock::time_point start = Clock::now();
  const size_t count = searcher.Run(text);
  return {NanosecondsSince(start), count};
}

std::vector<Sample> TakeSamples(const Workload& workload, Searcher& searcher, Budget budget) {
  std::vector<Sample> samples;
  const Clock::time_point start = Clock::now();
  while (std::ssize(samples) < budget.iterations) {
    samples.push_back(workload.model == Model::kCompile ? TimeCompile(workload)
                                                        : TimeSearch(searcher, *workload.text));
    if (NanosecondsSince(start) >= budget.nanoseconds) break;
  }
  return samples;
}

absl::Status Serve() {
  const absl::StatusOr<Request> request =
      ParseRequest(std::string(std::istreambuf_iterator<char>(std::cin), {}));
  if (!request.ok()) return request.status();
  const SearcherOr searcher = CompileNerode(request->workload);
  if (!searcher.ok()) return searcher.status();
  TakeSamples(request->workload, **searcher, request->warm_up);
  for (const Sample& sample : TakeSamples(request->workload, **searcher, request->measured)) {
    std::cout << sample.nanoseconds << ',' << sample.count << '\n';
  }
  return absl::OkStatus();
}

}  // namespace
}  // namespace nerode::bench

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  if (argc == 2 && std::string_view(argv[1]) == "--version") {
    std::cout << NERODE_VERSION "\n";
    return 0;
  }
  const absl::Status status =
      argc == 1 ? nerode::bench::Serve()
                : absl::InvalidArgumentError("takes rebar's records on stdin, or --version");
  if (status.ok()) return 0;
  std::cerr << "nerode_rebar: " << status.message() << '\n';
  return 2;
}

// Lists the engines: those linked into this build, and the modules in the peers' folder.

#include "engines/engines.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "modules/loader.h"
#include "scan/dispatch.h"

namespace nerode::bench {
namespace {

// A module that is there but does not load is reported, and counts as missing.
std::optional<Contender> PeerModule(std::string_view name, const char* file, Libraries libraries) {
  const char* folder = std::getenv("NERODE_PEERS");
  const auto path = std::filesystem::path(folder == nullptr ? NERODE_PEERS_DIR : folder) / file;
  if (std::error_code error; !std::filesystem::exists(path, error)) return std::nullopt;
  absl::StatusOr<Contender> peer = LoadModule(name, path, libraries);
  if (peer.ok()) return *peer;
  absl::FPrintF(stderr, "Cannot load %s: %s\n", std::string(name), peer.status().message());
  return std::nullopt;
}

std::vector<Contender> LoadPeers() {
  const Contender re2 = PeerModule(kRe2, "re2.so", Libraries::kSeparate)
                            .value_or(Contender{kRe2, CompileRe2, NERODE_RE2_VERSION});
  Contender re2_set = re2;
  re2_set.name = kRe2Set;
  const Contender pcre2 = PeerModule(kPcre2, "pcre2.so", Libraries::kSeparate)
                              .value_or(Contender{kPcre2, CompilePcre2, NERODE_PCRE2_VERSION});
  std::vector<Contender> peers = {re2, re2_set, pcre2};
  if (const auto rust = PeerModule(kRust, "rust.so", Libraries::kShared)) peers.push_back(*rust);
#ifdef NERODE_HYPERSCAN_VERSION
  const auto hyperscan = [pcre2](auto& row) { return CompileHyperscan(row, pcre2.compile); };
  peers.push_back({kHyperscan, hyperscan, NERODE_HYPERSCAN_VERSION});
  const auto with_re2 = [re2](const Workload& row) { return CompileHyperscan(row, re2.compile); };
  peers.push_back({kHyperscanRe2, with_re2, NERODE_HYPERSCAN_VERSION});
#endif
  return peers;
}

const std::vector<Contender>& InstalledPeers() {
  static const std::vector<Contender> kInstalled = LoadPeers();
  return kInstalled;
}

const char* VectorInstructions(int max_bits) {
  const internal::VectorTarget target = internal::BestVectorTarget(max_bits);
  if (target == internal::VectorTarget::kAvx512) return "AVX-512";
  if (target == internal::VectorTarget::kAvx2) return "AVX2";
  if (target == internal::VectorTarget::kSsse3) return "SSSE3";
#ifdef __ARM_NEON
  return "NEON";
#else
  return "none";
#endif
}

}  // namespace

Contender NerodeContender(std::string_view name, const Options& options) {
  return {name, [options](auto& row) { return CompileNerode(row, options); }, NERODE_VERSION};
}

std::vector<Contender> AvailableContenders(const Options& options) {
  std::vector<Contender> all = {NerodeContender(kNerode, options)};
#ifdef __x86_64__
  Options avx2 = options;
  avx2.optimizations.max_vector_bits = 256;
  all.push_back(NerodeContender(kNerodeAvx2, avx2));
#endif
  all.insert(all.end(), InstalledPeers().begin(), InstalledPeers().end());
  return all;
}

void PrintVersions(const std::vector<Contender>& contenders, const Options& options) {
  std::vector<std::string> present;
  for (const Contender& engine : contenders) {
    if (engine.name == kNerodeAvx2 || IsForRules(engine.name)) continue;
    present.push_back(std::string(engine.name) + " " + engine.version);
  }
  absl::PrintF("Engines: %s\n", absl::StrJoin(present, ", "));
  for (const std::string_view peer : kPeers) {
    if (IsForRules(peer) || std::ranges::count(InstalledPeers(), peer, &Contender::name) > 0)
      continue;
    absl::PrintF("Not installed: %s (see bench/README.md)\n", std::string(peer));
  }
  absl::PrintF("Nerode's vector instructions: %s\n\n",
               VectorInstructions(options.optimizations.max_vector_bits));
}

}  // namespace nerode::bench

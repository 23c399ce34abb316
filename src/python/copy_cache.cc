#include "python/copy_cache.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace nerode::python {
namespace {

// A str of up to so many characters is converted whole, and only the latest is kept.
constexpr size_t kShortText = 256;
// What a call on a stretch costs beyond its characters, in the time of as many.
constexpr size_t kCostOfCall = 128;
// The whole is converted once the stretches have cost this share of it.
constexpr size_t kShareDivisor = 4;
// The latest few copies are kept whatever their size.
constexpr size_t kFewestCopies = 4;
constexpr size_t kMostCopies = 64;
constexpr size_t kMostBytes = size_t{64} << 20;
constexpr size_t kMostSpareBytes = size_t{64} << 10;

struct KeptCopy {
  bool IsOrphan() const { return Py_REFCNT(str.ptr()) == 1; }

  py::object str;
  std::shared_ptr<Utf8Copy> copy;
};

// Letting go of a str can run any code, which may search. So the cache is put in order first, and
// what has left it is destroyed afterwards.
class CopyCache {
 public:
  std::shared_ptr<Utf8Copy> Get(PyObject* str, size_t first, size_t last) {
    const auto length = static_cast<size_t>(PyUnicode_GET_LENGTH(str));
    if (length <= kShortText) {
      if (short_text_.ptr() == str) return spare_;
      return Convert(str, 0, length, /*is_short=*/true);
    }
    const auto known =
        std::ranges::find(kept_, str, [](const KeptCopy& kept) { return kept.str.ptr(); });
    if (known != kept_.end()) {
      if (known != kept_.begin()) std::rotate(kept_.begin(), known, known + 1);
      return kept_.front().copy;
    }
    // An instance of a subclass may refer to itself, and would never become an orphan.
    if (!PyUnicode_CheckExact(str) ||
        Charge(str, length, last - first + kCostOfCall) < length / kShareDivisor)
      return Convert(str, first, last, /*is_short=*/false);
    return Keep(str, length);
  }

  void Drop(bool all) noexcept {
    for (size_t i = 0, bytes = 0; i < kept_.size();) {
      const size_t size = kept_[i].copy->bytes().size();
      const bool fits = i < kFewestCopies || (i < kMostCopies && bytes + size <= kMostBytes);
      if (!all && fits && !kept_[i].IsOrphan()) {
        bytes += size;
        ++i;
      } else {
        const KeptCopy dropped = std::move(kept_[i]);
        kept_.erase(kept_.begin() + static_cast<ptrdiff_t>(i));
      }
    }
    if (all) short_text_ = py::object();
  }

 private:
  // It owns nothing, so it may be mistaken for a later str. That only costs a conversion.
  struct Account {
    const PyObject* str;
    size_t length;
    size_t spent;
  };

  size_t Charge(const PyObject* str, size_t length, size_t cost) {
    constexpr uint64_t kSpreader = 0x9E37'79B9'7F4A'7C15;
    Account& account = accounts_[reinterpret_cast<uintptr_t>(str) * kSpreader >> 56];
    if (account.str != str || account.length != length) account = {str, length, 0};
    account.spent += cost;
    return account.spent < length / kShareDivisor ? account.spent : std::exchange(account.spent, 0);
  }

  std::shared_ptr<Utf8Copy> Convert(PyObject* str, size_t first, size_t last, bool is_short) {
    const py::object earlier = std::move(short_text_);
    if (spare_.use_count() != 1) spare_ = std::make_shared<Utf8Copy>();
    spare_->Assign(str, first, last);
    if (spare_->capacity() > kMostSpareBytes) return std::move(spare_);
    if (is_short && PyUnicode_CheckExact(str)) short_text_ = Borrow(str);
    return spare_;
  }

  std::shared_ptr<Utf8Copy> Keep(PyObject* str, size_t length) {
    auto copy = std::make_shared<Utf8Copy>();
    {
      constexpr size_t kLongText = size_t{1} << 20;
      const GilRelease release(length >= kLongText);
      copy->Assign(str, 0, length);
    }
    // Another thread may have been quicker, and two entries would keep each other from being
    // orphans.
    if (std::ranges::any_of(kept_, [&](const KeptCopy& kept) { return kept.str.ptr() == str; }))
      return copy;
    kept_.insert(kept_.begin(), {Borrow(str), copy});
    Drop(/*all=*/false);
    return copy;
  }

  std::vector<KeptCopy> kept_;  // The latest first.
  std::shared_ptr<Utf8Copy> spare_;
  py::object short_text_;  // The str of which `spare_` is the whole, if any.
  std::array<Account, 256> accounts_ = {};
};

// It is never destroyed, as Python has ended by then.
CopyCache& TheCache() {
  static auto* const cache = new CopyCache();
  return *cache;
}

}  // namespace

std::shared_ptr<Utf8Copy> CopyOf(PyObject* str, size_t first, size_t last) {
  return TheCache().Get(str, first, last);
}

void DropCopies(bool all) { TheCache().Drop(all); }

}  // namespace nerode::python

// Exact copies of Singular's data, by which a later call recognises a ring or an ideal.
//
// An address would not do: Singular changes objects in place, gives the address of a killed one to the next, and tells
// a module of neither. Taking a snapshot costs one pass over the terms, with no arithmetic.
#pragma once

#include <algorithm>
#include <cstdint>
#include <list>

#include "owners.hpp"

namespace pbw_singular {

using Snapshot = std::vector<uint64_t>;

/// Equal for two rings only if they have the same field, order, relations and quotient, and pack their
/// exponents alike. The names of the variables play no part. `for_modules` is as for order_text().
/// It replaces `words`, whose room serves again: every call takes one, and allocating would be much of the cost.
void take_ring_snapshot(Snapshot &words, ring r, bool for_modules);

/// Equal only for the same generators, among rings with equal snapshots.
Snapshot ideal_snapshot(ideal generators, ring r);

/// The entries that were used last.
template <class Entry, size_t CAPACITY> class Recent {
  public:
    /// An entry that `matches`, or else nullptr.
    template <class Predicate> const Entry *find(Predicate matches) {
        const auto found = std::find_if(entries_.begin(), entries_.end(), matches);
        if (found == entries_.end()) return nullptr;
        entries_.splice(entries_.begin(), entries_, found);
        return &*found;
    }

    const Entry &add(Entry entry) {
        if (entries_.size() == CAPACITY) entries_.pop_back();
        return entries_.emplace_front(std::move(entry));
    }

  private:
    std::list<Entry> entries_;
};

}  // namespace pbw_singular

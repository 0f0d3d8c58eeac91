// Singular's monomial orderings in the library's notation.
#pragma once

#include "snapshot.hpp"

namespace pbw_singular {

/// The ordering of `r` as text for pbw_algebra_new(), which decides whether it is global.
/// Weights on components are refused if the order is `for_modules`, and mean nothing otherwise.
std::string order_text(ring r, bool for_modules);

/// Appends all that order_text() depends on. This is much quicker than making the text.
void record_order(Snapshot &words, ring r, bool for_modules);

/// Throws an error that names the ordering of `r`.
[[noreturn]] void refuse_order(ring r, const std::string &reason);

}  // namespace pbw_singular

// Calls that were meant for Singular's own routines, answered in its conventions.
#pragma once

#include "../call.hpp"

namespace pbw_singular {

/// The basis of `generators` in the basering, as std gives it, for any ordering that Singular itself makes.
OwnedIdeal served_basis(const Call &call, ideal generators);

/// Generators of the elements of the span of `vectors` that are zero in the first `rank` components.
///
/// syz and modulo ask for this after they have tagged the first vectors, each with the next unit vector beyond `rank`.
/// For vectors of any other shape the result is null.
OwnedIdeal served_kernel(const Call &call, ideal vectors, int rank);

}  // namespace pbw_singular

// Calls that were meant for Singular's own routines, answered in its conventions.
#pragma once

#include "arguments.hpp"

namespace pbw_singular {

/// The basis of `generators` in the basering, as std gives it, for any ordering that Singular itself makes.
OwnedIdeal served_basis(ideal generators);

/// As the interpreter's slimgb.
void served_slimgb(sleftv &result, Arguments &arguments);

}  // namespace pbw_singular

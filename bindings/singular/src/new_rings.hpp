// The rings in which results come back that the basering cannot hold.
#pragma once

#include "terms.hpp"

namespace pbw_singular {

using Names = std::vector<std::string>;

/// Adds a variable, with as many @ in front as it takes to differ from `names` and the basering's parameters.
void add_name(Names &names, std::string name);

/// The ring `field, (names), (dp, C)`, which takes over `field`.
OwnedRing polynomial_ring(Names names, coeffs field = nCopyCoeff(currRing->cf));

/// The algebra in which each of the first `pairs` variables has its derivation `pairs` places later.
OwnedRing weyl_algebra(const Names &names, int pairs);

/// Gives the ring `target`, in which the ideal `name` is `basis`.
void assign_ring(sleftv &result, OwnedRing target, const char *name, const pbw_basis *basis);

}  // namespace pbw_singular

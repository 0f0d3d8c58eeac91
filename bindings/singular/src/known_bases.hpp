// The bases that the module keeps between calls, so that each is computed and prepared once for many normal forms.
#pragma once

#include "basering.hpp"

namespace pbw_singular {

/// Computes the basis of what `generators` span from the side of `call`, and keeps it until the next is computed.
/// The pointer is valid until the next call of either function here.
const pbw_basis *compute_basis(const Call &call, const Generators &generators);

/// The same basis. It is not computed if `generators` are those of a recent call, or the result of compute_basis().
const pbw_basis *find_basis(const Call &call, const Generators &generators);

}  // namespace pbw_singular

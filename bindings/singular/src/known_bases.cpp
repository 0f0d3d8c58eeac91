#include "known_bases.hpp"

#include "snapshot.hpp"

namespace pbw_singular {
namespace {

struct KnownBasis {
    /// Being shared, it keeps its address, which therefore tells algebras apart.
    Algebra algebra;
    Handle<pbw_basis> handle;
    pbw_verify level;
    /// Generators that the basis belongs to.
    Snapshot generators;

    /// Whether the basis would do for `call`, if it had the right generators.
    bool suits(const Call &call, const Algebra &wanted, size_t rank) const {
        const pbw_basis *basis = handle.get();
        if (algebra != wanted || get<size_t>(pbw_basis_rank, basis) != rank) return false;
        if (get<pbw_side>(pbw_basis_side, basis) != call.settings().side) return false;
        return level >= call.settings().verify || is_proved(basis);
    }
};

/// The last result. Most are never reduced by, so its snapshot waits until one is asked for.
KnownBasis last_result;

/// A few, for loops that reduce by several bases in turn.
Recent<KnownBasis, 8> reducers;

KnownBasis computed(const Call &call, const Generators &generators, const Algebra &algebra) {
    const auto input = to_ideal(call, generators, algebra.get());
    return {algebra, call.run(make<pbw_job>(pbw_job_groebner, input.get())), call.settings().verify, {}};
}

}  // namespace

const pbw_basis *compute_basis(const Call &call, const Generators &generators) {
    last_result = {};
    last_result = computed(call, generators, read_basering(call, generators.rank > 0));
    return last_result.handle.get();
}

const pbw_basis *find_basis(const Call &call, const Generators &generators) {
    const ring r = currRing;
    const Algebra algebra = read_basering(call, generators.rank > 0);
    Snapshot given = ideal_snapshot(generators.elements.get(), r);
    const auto suits = [&](const KnownBasis &known) { return known.suits(call, algebra, generators.rank); };
    const auto matches = [&](const KnownBasis &known) { return suits(known) && known.generators == given; };
    if (const KnownBasis *known = reducers.find(matches)) return known->handle.get();

    if (suits(last_result) && last_result.generators.empty()) {
        last_result.generators = ideal_snapshot(from_basis(last_result.handle.get(), r, all_variables(r)).get(), r);
    }
    KnownBasis known = matches(last_result) ? std::exchange(last_result, {}) : computed(call, generators, algebra);
    known.generators = std::move(given);
    return reducers.add(std::move(known)).handle.get();
}

}  // namespace pbw_singular

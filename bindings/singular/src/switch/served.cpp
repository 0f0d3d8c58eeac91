#include "served.hpp"

#include "../basering.hpp"
#include "../order.hpp"

namespace pbw_singular {
namespace {

OwnedIdeal basis_for_rows(const Call &call, const Generators &generators) {
    const ring r = currRing;
    const int rank = static_cast<int>(generators.rank);
    const std::vector<int64_t> rows = module_rows(r, rank);
    // The rows decide everything, so the algebra needs no order on components.
    const auto input = to_ideal(call, generators, read_basering(call, false).get());
    pbw_list *made = nullptr;
    const auto guarantee =
        get<pbw_guarantee>(pbw_ideal_weighted_basis, input.get(), rows.data(), rows.size(), call.options(), &made);
    const Handle<pbw_list> elements(made);
    OwnedIdeal basis = from_list(made, rank, r, all_variables(r), Sorting::OTHER);
    // A basis for one order is one for any other that gives it the same leading terms.
    for (int index = 0; index < IDELEMS(basis.get()); index++) {
        if (!falls_in_rows(basis->m[index], r, rank, rows))
            refuse_order(r, "Singular and libpbw sort terms differently");
    }
    call.note(guarantee);
    return basis;
}

OwnedIdeal plain_basis(const Call &call, const Generators &generators) {
    const auto input = to_ideal(call, generators, read_basering(call, generators.rank > 0).get());
    return from_basis(call.run(make<pbw_job>(pbw_job_groebner, input.get())).get(), currRing, all_variables(currRing));
}

/// Makes the generators monic, or under option(intStrategy) free of denominators and common factors.
void scale(ideal generators) {
    for (int index = 0; index < IDELEMS(generators); index++) {
        poly &element = generators->m[index];
        if (element == nullptr) continue;
        if (TEST_OPT_INTSTRATEGY) {
            element = p_Cleardenom(element, currRing);
        } else {
            p_Norm(element, currRing);
        }
    }
}

/// Takes the terms beyond the first `rank` components off `vector`. The ordering puts them last.
OwnedIdeal cut_tag(poly &vector, int rank) {
    poly *link = &vector;
    while (*link != nullptr && p_GetComp(*link, currRing) <= rank) link = &pNext(*link);
    OwnedIdeal tag(idInit(1, 1), {currRing});
    tag->m[0] = std::exchange(*link, nullptr);
    return tag;
}

bool is_unit_vector(poly vector, int component) {
    const ring r = currRing;
    const bool is_constant = pNext(vector) == nullptr && p_LmIsConstantComp(vector, r);
    return is_constant && p_GetComp(vector, r) == component && n_IsOne(pGetCoeff(vector), r->cf);
}

}  // namespace

OwnedIdeal served_basis(const Call &call, ideal generators) {
    const ring r = currRing;
    const Generators given{borrow(generators), static_cast<size_t>(id_RankFreeModule(generators, r))};
    OwnedIdeal basis = given.rank > 0 && weighs_components(r) ? basis_for_rows(call, given) : plain_basis(call, given);
    scale(basis.get());
    basis->rank = std::max(basis->rank, generators->rank);
    return basis;
}

OwnedIdeal served_kernel(const Call &call, ideal vectors, int rank) {
    const ring r = currRing;
    // Singular has made vectors of polynomials too.
    const Generators untagged{OwnedIdeal(id_Copy(vectors, r), {r}), rank == 1 ? 0 : static_cast<size_t>(rank)};
    int tagged = 0;
    for (int index = 0; index < IDELEMS(vectors); index++) {
        const OwnedIdeal tag = cut_tag(untagged.elements->m[index], rank);
        if (tag->m[0] == nullptr) continue;
        if (index != tagged || !is_unit_vector(tag->m[0], rank + 1 + index)) return nullptr;
        tagged++;
    }
    if (tagged == 0) return nullptr;

    const auto input = to_ideal(call, untagged, read_basering(call, false).get());
    pbw_list *made = nullptr;
    const auto guarantee = get<pbw_guarantee>(pbw_ideal_kernel, input.get(), tagged, call.options(), &made);
    const Handle<pbw_list> elements(made);
    call.note(guarantee);
    OwnedIdeal kernel = from_list(made, tagged, r, all_variables(r), Sorting::OTHER);
    for (int index = 0; index < IDELEMS(kernel.get()); index++) {
        for (poly term = kernel->m[index]; term != nullptr; pIter(term)) {
            p_AddComp(term, rank, r);
            p_Setm(term, r);
        }
        kernel->m[index] = p_SortMerge(kernel->m[index], r);
    }
    scale(kernel.get());
    kernel->rank = vectors->rank;
    return kernel;
}

}  // namespace pbw_singular

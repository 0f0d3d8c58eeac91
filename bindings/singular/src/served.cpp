#include "served.hpp"

#include "basering.hpp"
#include "order.hpp"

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

}  // namespace

OwnedIdeal served_basis(ideal generators) {
    const ring r = currRing;
    const Call call(defaults());
    const Generators given{borrow(generators), static_cast<size_t>(id_RankFreeModule(generators, r))};
    OwnedIdeal basis = given.rank > 0 && weighs_components(r) ? basis_for_rows(call, given) : plain_basis(call, given);
    for (int index = 0; TEST_OPT_INTSTRATEGY && index < IDELEMS(basis.get()); index++) {
        if (basis->m[index] != nullptr) basis->m[index] = p_Cleardenom(basis->m[index], r);
    }
    basis->rank = std::max(basis->rank, generators->rank);
    return basis;
}

void served_slimgb(sleftv &result, Arguments &arguments) {
    const Generators generators = arguments.generators();
    assign(result, generators.type(), served_basis(generators.elements.get()).release());
    setFlag(&result, FLAG_STD);
}

}  // namespace pbw_singular

// Annihilators, Bernstein-Sato ideals and b-functions, in the shapes that dmod.lib and bfun.lib give them, and the rank
// and the connection matrices of a system.
#include <algorithm>
#include <sstream>

#include "basering.hpp"
#include "procedures.hpp"

#include <polys/ext_fields/transext.h>
#include <polys/nc/nc.h>

namespace pbw_singular {
namespace {

using Names = std::vector<std::string>;

/// Adds a variable, with as many @ in front as it takes to make it new.
void add_name(Names &names, std::string name) {
    while (std::count(names.begin(), names.end(), name) > 0) name.insert(0, "@");
    names.push_back(name);
}

/// Adds s for one polynomial, and s(1), s(2), .. for several.
void add_exponent_names(Names &names, const Generators &polynomials) {
    const int count = IDELEMS(polynomials.elements.get());
    for (int index = 1; index <= count; index++) add_name(names, count == 1 ? "s" : "s(" + std::to_string(index) + ")");
}

/// The ring `field, (names), (dp, C)`, which takes over `field`.
OwnedRing polynomial_ring(Names names, coeffs field = nCopyCoeff(currRing->cf)) {
    std::vector<char *> pointers;
    for (std::string &name : names) pointers.push_back(name.data());
    // The ring takes over these arrays, which end in a block of zeros.
    constexpr int BLOCKS = 3;
    auto *kinds = static_cast<rRingOrder_t *>(omAlloc0(BLOCKS * sizeof(rRingOrder_t)));
    auto *first = static_cast<int *>(omAlloc0(BLOCKS * sizeof(int)));
    auto *last = static_cast<int *>(omAlloc0(BLOCKS * sizeof(int)));
    kinds[0] = ringorder_dp;
    kinds[1] = ringorder_C;
    first[0] = 1;
    last[0] = static_cast<int>(names.size());
    return OwnedRing(rDefault(field, last[0], pointers.data(), BLOCKS, kinds, first, last));
}

/// The algebra in which each of the first `pairs` variables has its derivation `pairs` places later.
OwnedRing weyl_algebra(const Names &names, int pairs) {
    OwnedRing owner = polynomial_ring(names);
    const ring r = owner.get();
    matrix tails = mpNew(rVar(r), rVar(r));
    for (int variable = 1; variable <= pairs; variable++) MATELEM(tails, variable, pairs + variable) = p_One(r);
    poly scale = p_One(r);
    const bool failed = nc_CallPlural(nullptr, tails, scale, nullptr, r, false, true, true, r);
    mp_Delete(&tails, r);
    p_Delete(&scale, r);
    if (failed) throw Error("Singular could not set up the Weyl algebra");
    return owner;
}

/// Gives the ring `target`, in which the ideal `name` is `basis`.
void assign_ring(sleftv &result, OwnedRing target, const char *name, const pbw_basis *basis) {
    OwnedIdeal elements = from_basis(basis, target.get(), all_variables(target.get()));
    idhdl entry = enterid(name, 0, IDEAL_CMD, &target->idroot, FALSE, FALSE);
    IDIDEAL(entry) = elements.release();
    setFlag(entry, FLAG_STD);
    assign(result, RING_CMD, target.release());
}

poly constant_from_text(const char *text, ring r) {
    const bool is_negative = *text == '-';
    number value = nullptr;
    n_Read(text + is_negative, &value, r->cf);
    return p_NSet(is_negative ? n_InpNeg(value, r->cf) : value, r);
}

/// The factor without rational roots, as Singular prints a polynomial in s.
std::string cofactor_text(const pbw_roots *roots) {
    const auto cofactor = make<pbw_element>(pbw_roots_cofactor, roots);
    const pbw_element *element = cofactor.get();
    const OwnedRing r = polynomial_ring({"s"});
    const OwnedIdeal converted = from_list(make<pbw_list>(pbw_list_new, &element, 1).get(), 0, r.get(), {1});
    return take_text(p_String(converted->m[0], r.get()));
}

/// Gives the list of roots, multiplicities and perhaps cofactor for the one element of `basis`.
void assign_roots(sleftv &result, const Call &call, const Handle<pbw_basis> &basis) {
    const ring r = currRing;
    const auto polynomial = make<pbw_element>(pbw_basis_get, basis.get(), 0);
    const auto roots = make<pbw_roots>(pbw_element_rational_roots, polynomial.get(), call.options());
    const int count = static_cast<int>(get<size_t>(pbw_roots_len, roots.get()));
    // Neither an ideal nor an intvec can be empty: no roots are written as the root 0 of multiplicity 0.
    OwnedIdeal values(idInit(std::max(count, 1), 1), {r});
    auto multiplicities = std::make_unique<intvec>(std::max(count, 1));
    for (int index = 0; index < count; index++) {
        values->m[index] = constant_from_text(make<char>(pbw_roots_value, roots.get(), index).get(), r);
        (*multiplicities)[index] = static_cast<int>(get<size_t>(pbw_roots_multiplicity, roots.get(), index));
    }
    const std::string cofactor = cofactor_text(roots.get());
    const bool shows_cofactor = count == 0 || cofactor != "1";
    lists list = new_list(shows_cofactor ? 3 : 2);
    assign(list->m[0], IDEAL_CMD, values.release());
    assign(list->m[1], INTVEC_CMD, multiplicities.release());
    if (shows_cofactor) assign(list->m[2], Value(cofactor));
    assign(result, LIST_CMD, list);
}

/// Passes over the integers with which Singular's own procedures choose an engine, and reads the options.
Settings read_settings_after_hints(Arguments &arguments, Extra extra = Extra::NOTHING) {
    while (arguments.next_is(INT_CMD) || arguments.next_is(INTVEC_CMD)) arguments.integers();
    return read_settings(arguments, extra);
}

/// Runs the job that `describe` makes from the list of `polynomials`.
template <class Describe> Handle<pbw_basis> run_on(const Call &call, const Generators &polynomials, Describe describe) {
    const auto algebra = read_basering(call, false);
    return call.run(make<pbw_job>(describe, to_list(call, polynomials, currRing, algebra.get()).get()));
}

/// The system of `generators` over the rational functions, with the order dp on the derivations.
Handle<pbw_ideal> over_fractions(const Call &call, const Generators &generators) {
    const auto algebra = make<pbw_algebra>(pbw_algebra_with_order, read_basering(call, generators.rank > 0).get(), "dp");
    return make<pbw_ideal>(pbw_ideal_over_fractions, to_ideal(call, generators, algebra.get()).get(), call.options());
}

/// The commutative ring on the variables of `algebra` over its field, with the names of the basering.
OwnedRing ring_over_fractions(const pbw_algebra *algebra) {
    Names parameters, variables;
    std::istringstream lines(make<char>(pbw_algebra_parameters, algebra).get());
    for (std::string line; std::getline(lines, line);) parameters.push_back(with_ring_names(line));
    for (size_t index = 0; index < get<size_t>(pbw_algebra_variable_count, algebra); index++) {
        variables.push_back(with_ring_names(make<char>(pbw_algebra_variable, algebra, index).get()));
    }
    std::vector<char *> pointers;
    for (std::string &name : parameters) pointers.push_back(name.data());
    TransExtInfo extension{rDefault(rChar(currRing), static_cast<int>(pointers.size()), pointers.data())};
    return polynomial_ring(variables, nInitChar(n_transExt, &extension));
}

}  // namespace

void holonomic_rank(sleftv &result, Arguments &arguments) {
    const Generators generators = arguments.generators();
    const Call call(read_settings(arguments, Extra::NOTHING));
    const auto basis = call.run(make<pbw_job>(pbw_job_groebner, over_fractions(call, generators).get()));
    const std::string rank = make<char>(pbw_basis_vector_space_dimension, basis.get(), call.options()).get();
    assign(result, Value(rank == "infinity" ? -1 : std::stoi(rank)));
}

void connection(sleftv &result, Arguments &arguments) {
    const Generators generators = arguments.generators();
    const Call call(read_settings(arguments, Extra::NOTHING));
    const auto system = over_fractions(call, generators);
    pbw_list *first = nullptr, *second = nullptr;
    const auto guarantee = get<pbw_guarantee>(pbw_ideal_connection, system.get(), nullptr, call.options(), &first, &second);
    const Handle<pbw_list> monomials(first), all_rows(second);
    call.note(guarantee);
    OwnedRing target = ring_over_fractions(make<pbw_algebra>(pbw_ideal_algebra, system.get()).get());
    const ring r = target.get();
    const size_t rank = get<size_t>(pbw_list_len, monomials.get());
    OwnedIdeal basis = from_list(monomials.get(), generators.rank, r, all_variables(r));
    OwnedIdeal rows = from_list(all_rows.get(), rank, r, all_variables(r));
    lists matrices = new_list(rank > 0 ? rVar(r) : 0);
    for (int variable = 0; variable <= matrices->nr; variable++) {
        ideal columns = idInit(rank, rank);
        std::swap_ranges(columns->m, columns->m + rank, rows->m + variable * rank);
        matrix transposed = id_Module2Matrix(columns, r);
        assign(matrices->m[variable], MATRIX_CMD, mp_Transp(transposed, r));
        mp_Delete(&transposed, r);
    }
    IDIDEAL(enterid("B", 0, generators.type(), &r->idroot, FALSE, FALSE)) = basis.release();
    IDLIST(enterid("A", 0, LIST_CMD, &r->idroot, FALSE, FALSE)) = matrices;
    assign(result, RING_CMD, target.release());
}

void annihilator(sleftv &result, Arguments &arguments) {
    const Generators polynomials = arguments.polynomials();
    const Call call(read_settings_after_hints(arguments));
    const auto basis = run_on(call, polynomials, pbw_job_annihilator);
    const ring r = currRing;
    Names names(r->names, r->names + rVar(r));
    for (int index = 0; index < rVar(r); index++) add_name(names, "D" + names[index]);
    add_exponent_names(names, polynomials);
    assign_ring(result, weyl_algebra(names, rVar(r)), "LD", basis.get());
}

void bernstein_sato(sleftv &result, Arguments &arguments) {
    const Generators polynomials = arguments.polynomials();
    const Call call(read_settings(arguments, Extra::NOTHING));
    const auto basis = run_on(call, polynomials, pbw_job_bernstein_sato);
    Names names;
    add_exponent_names(names, polynomials);
    assign_ring(result, polynomial_ring(names), "BS", basis.get());
}

void b_function(sleftv &result, Arguments &arguments) {
    const Generators polynomial = arguments.polynomial();
    const Call call(read_settings_after_hints(arguments, Extra::METHOD));
    const pbw_method method = call.settings().method;
    const auto describe = [method](const pbw_list *list, pbw_job **job_out) {
        return pbw_job_b_function(make<pbw_element>(pbw_list_get, list, 0).get(), method, 0, job_out);
    };
    assign_roots(result, call, run_on(call, polynomial, describe));
}

void weight_b_function(sleftv &result, Arguments &arguments) {
    const Generators generators = arguments.polynomials();
    const std::vector<int64_t> weights = arguments.integers();
    const Call call(read_settings_after_hints(arguments));
    const auto algebra = read_basering(call, false);
    const auto input = to_ideal(call, generators, algebra.get());
    const auto job = make<pbw_job>(pbw_job_weight_b_function, input.get(), weights.data(), weights.size());
    assign_roots(result, call, call.run(job));
}

}  // namespace pbw_singular
